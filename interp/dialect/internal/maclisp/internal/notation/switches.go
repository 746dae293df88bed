package notation

import (
	"lispx/interp/dialect/internal/maclisp/internal/lisp"
	"lispx/interp/sexp"
)

// statusCode returns the character of a status function: a list is evaluated.
func (sx *Notation) statusCode(v sexp.Value) rune {
	if v.IsCell() {
		v = sx.M.Eval(v)
	}
	return tableCode(v)
}

// Statuses hands to add what status and sstatus can do with the reader and the printer.
// Get and set take the other arguments, not evaluated.
func (sx *Notation) Statuses(add func(name string, get, set func(args sexp.Value) sexp.Value)) {
	m := sx.M
	for which, name := range []string{
		switchPlus: "+", switchShift: "_", switchTerpri: "terpri", switchTTYRead: "ttyread",
	} {
		add(name,
			func(sexp.Value) sexp.Value { return m.Bool(sx.readtable().isOn(rune(which))) },
			func(args sexp.Value) sexp.Value {
				v := m.Bool(!m.Eval(args.Car()).IsNil())
				sx.setEntry(rowSwitches, rune(which), v)
				return v
			})
	}
	entry := func(name string, row int, argument func(sexp.Value) sexp.Value) {
		add(name,
			func(args sexp.Value) sexp.Value { return sx.readtable().At(row + int(sx.statusCode(args.Car()))) },
			func(args sexp.Value) sexp.Value {
				c, v := sx.statusCode(args.Car()), argument(args.Nth(1))
				sx.unmacro(c)
				sx.setEntry(row, c, v)
				return v
			})
	}
	entry("chtran", rowTranslation, func(v sexp.Value) sexp.Value { return sexp.Int(sx.statusCode(v)) })
	entry("syntax", rowBits, func(v sexp.Value) sexp.Value { return syntaxBits(m.Eval(v)) })
	add("macro", sx.statusMacro, func(args sexp.Value) sexp.Value {
		sx.setMacro(sx.statusCode(args.Car()), m.Eval(args.Nth(1)), lisp.FirstRune(args.Nth(2)) == 's')
		return m.T
	})
	add("abbreviate", func(sexp.Value) sexp.Value { return sx.Get("abbreviate") }, func(args sexp.Value) sexp.Value {
		v := m.Eval(args.Car())
		switch v {
		case sexp.Nil():
			v = sexp.Int(abbreviateAlways)
		case m.T:
			v = sexp.Int(abbreviateFiles | abbreviateExploding)
		}
		return sx.Set("abbreviate", lisp.CheckFixnum(v))
	})
}

func (sx *Notation) statusMacro(args sexp.Value) sexp.Value {
	t, c := sx.readtable(), sx.statusCode(args.Car())
	switch {
	case t.bits(c)&bitMacro == 0:
		return sexp.Nil()
	case t.bits(c)&bitAlternate == 0:
		return sx.M.List(t.macro(c), sexp.Nil())
	}
	return sx.M.List(t.macro(c), sx.M.Intern("s"))
}
