// Package layout is the prettyprinter's engine.
//
// It works in two passes, each linear. The first builds a Tree of words and
// lists, from list structure (values.go) or from tokens (source.go), and
// measures each list as it is completed. The second walks the tree once and
// writes the text (print.go), deciding each line break from those measures and
// the column, with no trial and no going back.
//
// The habits are those of the 1974 prettyprinter: whatever follows a list starts
// a new line, arguments line up under the first if there is room, a few special
// forms have shapes of their own (forms.go), comments stand in the right margin
// (comment.go), and a run of closing parentheses becomes one square bracket.
// Line comments are no elements, but hang on the node that they belong to (remarks.go).
package layout
