// Package screen is the full-screen console.
//
// The root model knows no pane's business. It decides what happens next (dispatch.go),
// routes keys and clicks (route.go, question.go), and draws the lines around the panes
// (view.go, title.go, hints.go). The parts that it joins are internal packages: link is
// the way to Lisp's goroutine, frame places the panes and draws their boxes, keymap holds
// the bindings, and dialog tells which keys answer a question.
package screen
