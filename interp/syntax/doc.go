// Package syntax cuts Lisp text into tokens. It is the only scanner in lispx: READ,
// the prompt, saving and fmt all go through it, so they agree on what a text says.
//
// A [Table] gives the part that each character plays in a dialect. A [Cursor] gives
// the characters, from a string or a stream, and a [Scanner] makes [Token]s of them.
// The scanner knows nothing of values. It keeps the span of each token, passes on
// comments and separators that a reader would skip, and takes unfinished text.
//
// Its tokens are balanced: a bracket that ends several lists comes as one Close for
// each of them, so that no client needs to know a dialect's rule for brackets.
package syntax
