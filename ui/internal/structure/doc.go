// Package structure is the pane that shows code: the expression being edited, the
// source of a break's chosen frame, or the place that DWIM is asking about.
//
// Its work goes round in internal packages. On Lisp's goroutine, survey lays the
// code out and notes what stands out on it: the selection, search hits, the last change,
// the running form. The result is a scene, which is plain data and never changes, and
// which package scene paints. For a key or a click, edits works out an edit command from
// the scene, and this package sends it. So the pane itself changes no cell.
//
// Typing in place (typing.go) makes the code around the caret a caret.Draft, which is text.
// Each key changes that, and survey lays it out and reviews it; the pane draws it over the
// scene. At the end edits.Patch turns the difference into one command.
//
// While a command is being typed, the editor tries it, a second scene is made of the
// result, and the journal takes it back.
//
// When nothing waits for the user the pane rests on a whole file, of which only the forms near
// the selection are laid out. It opens the editor there for as long as it has the focus (file.go).
package structure
