package pane

// A Subject is a pane in which a value is chosen, for the inspector.
type Subject interface {
	// Chosen returns what puts that value in the inspector, on Lisp's goroutine, and reports
	// whether there is one.
	Chosen() func(t *Tools) bool
}
