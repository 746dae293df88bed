package dwim

import "lispx/interp"

// Words describes the words that start CLISP's statements, for help. They are no
// functions, so the entries have no code. A dialect without CLISP has none.
func (d *DWIM) Words() []interp.Primitive {
	if d.translator == nil {
		return nil
	}
	return d.translator.Words()
}
