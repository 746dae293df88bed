package sexp

// InList reports whether the reader is inside a list, for a macro character's use.
func (r *Reader) InList() bool { return len(r.brackets) > 0 }
