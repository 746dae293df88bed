// Package source reads and rewrites the text of a Lisp file. It evaluates nothing.
//
// A Scanner yields the file's inputs with the bytes that each takes, and
// Definitions says what an input defines. Format lays the tokens of the whole text
// out afresh. Rewrite does the opposite: it compares each edited definition with what
// the text says (diff.go, patch.go) and replaces only the elements that differ, so that
// spacing and spelling elsewhere stay as they are. Line comments then follow their
// elements (comments_plan.go, comments_place.go).
//
// All new text is read back and compared, the whole must pass the last check
// (check.go), and a FILEMAP is brought up to date (filemap.go).
package source
