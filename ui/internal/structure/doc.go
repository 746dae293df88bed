// Package structure is the pane that shows code: the expression being edited, the
// source of a break's chosen frame, or the place that DWIM is asking about.
//
// On Lisp's goroutine a surveyor prettyprints that code into a page, and notes on it
// what stands out: the selection, search hits, the last change, the running form.
// The result is a scene, which is plain data and never changes. The pane paints
// the rows of a scene that are in sight, and nothing else.
//
// The pane changes no cell. A key or a click works out an edit command from the
// scene and sends it as if it had been typed. While a command is being typed, the
// editor tries it, a second scene is made of the result, and the journal takes it back.
package structure
