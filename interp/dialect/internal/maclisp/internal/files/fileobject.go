package files

import (
	"lispx/interp/lib"
	"lispx/interp/sexp"
)

// A file is a file object, or the terminal, which Lisp calls nil.
type file struct {
	*lib.File
	value  sexp.Value // that wraps it
	path   string
	access lib.Access // 0 once it is closed
	size   int64      // of an input file

	// The terminal's are the defaults for new files.
	eoffn, endpagefn sexp.Value

	linel, pagel, linenum, pagenum int
	skew                           int // what charpos has added to the true column
}

// PrintName is how a file object prints.
func (f *file) PrintName() string { return "#" + f.path }

func asFile(v sexp.Value) *file {
	f, _ := v.Object().(*file)
	return f
}

func (f *file) close() {
	if !f.IsTerminal() {
		f.access = 0
		f.Close()
	}
}

// flush sends a file's buffered output on its way.
func flush(f *lib.File) {
	if !f.IsTerminal() {
		f.SetOffset(f.Offset())
	}
}

// IsOpen reports whether v is a file object that has not been closed.
func IsOpen(v sexp.Value) bool { return asFile(v) != nil && asFile(v).access != 0 }
