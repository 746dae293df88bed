// Package screen is the full-screen console.
//
// Lisp runs on a goroutine of its own, for which the screen is just a console
// (console.go). What it writes, and word that it waits, come over in order as
// events. While it waits, the screen hands it one request at a time: a pane's
// query, or the input that it is waiting for (dispatch.go).
//
// The root model knows no pane's business. It lays the panes out (layout.go),
// draws their boxes and the lines around them (view.go, title.go, hints.go), and
// routes keys by their tables (bindings.go, route.go).
package screen
