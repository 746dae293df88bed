// Package dialect lists the Lisps that lispx can be.
package dialect

import (
	"lispx/interp"
	"lispx/interp/lib"
)

// A Lisp is one dialect, ready for one machine.
type Lisp struct {
	*interp.Dialect
	// Install defines its library. It is called after the tools are installed,
	// so that the dialect's own names win.
	Install func(*interp.Machine, *lib.Streams)
}

// Names returns the names that New knows, the default first.
func Names() []string { return []string{"interlisp"} }

// New returns the dialect with the given name.
func New(name string) (Lisp, bool) {
	return Lisp{interp.Interlisp(), lib.Install}, name == "interlisp"
}
