// Package dialect lists the Lisps that lispx can be.
package dialect

import (
	"lispx/interp"
	"lispx/interp/dialect/internal/b6700"
	"lispx/interp/dialect/internal/maclisp"
	"lispx/interp/dialect/internal/mblisp"
	"lispx/interp/dialect/internal/univac"
	"lispx/interp/lib"
)

// A Lisp is one dialect, ready for one machine.
type Lisp struct {
	*interp.Dialect
	// Install defines its library. It is called after the tools are installed,
	// so that the dialect's own names win.
	Install func(*interp.Machine, *lib.Streams)
}

// A maker returns a dialect for one machine, and what installs its library there.
type maker func() (*interp.Dialect, func(*interp.Machine, *lib.Streams))

func interlisp() (*interp.Dialect, func(*interp.Machine, *lib.Streams)) {
	return interp.Interlisp(), lib.Install
}

// Names returns the names that New knows, the default first.
func Names() []string { return []string{"interlisp", "maclisp", "univac", "b6700", "mblisp"} }

// New returns the dialect with the given name.
func New(name string) (Lisp, bool) {
	newDialect := map[string]maker{
		"interlisp": interlisp, "maclisp": maclisp.New, "univac": univac.New, "b6700": b6700.New, "mblisp": mblisp.New,
	}[name]
	if newDialect == nil {
		return Lisp{}, false
	}
	d, install := newDialect()
	return Lisp{d, install}, true
}
