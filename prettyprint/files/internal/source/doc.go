// Package source reads and rewrites the text of a Lisp file. It evaluates nothing.
//
// A Scanner yields the file's inputs with the bytes that each takes, and
// Definitions says what an input defines. Format lays the whole text out afresh.
// Rewrite does the opposite: it compares each edited definition with what the text
// says (patch.go), and replaces only the elements that differ, so that spacing,
// comments and spelling elsewhere stay as they are. All new text is read back and
// compared before it is returned, and a FILEMAP is brought up to date (filemap.go).
package source
