package editor

import (
	"strings"

	"lispx/interp/sexp"
)

func replaceCommands() []Command {
	replaces := func(chars, once bool) func(*Session, sexp.Value) error {
		return func(s *Session, a sexp.Value) error {
			if !a.Cdr().IsCell() {
				return failf("it needs what to replace, and what by")
			}
			return s.substitute(a.Car(), a.Nth(1), chars, once)
		}
	}
	return []Command{
		{Name: "R", List: true, Args: "pattern e", Help: "Replaces every match in the current expression; $ in e is what matched.", Run: replaces(false, false)},
		{Name: "R1", List: true, Args: "pattern e", Help: "Replaces the first match from here on.", Run: replaces(false, true)},
		{Name: "RC", List: true, Args: "old new", Help: "Replaces characters in every atom and string of the current expression.", Run: replaces(true, false)},
		{Name: "RC1", List: true, Args: "old new", Help: "Replaces characters in the first atom or string that has them.", Run: replaces(true, true)},
	}
}

// substitute is R and its kin.
func (s *Session) substitute(pattern, with sexp.Value, chars, once bool) error {
	written := pattern
	if chars {
		pattern, with = s.amidWild(pattern), s.amidWild(with)
	}
	f, c, found := s.newSearch(pattern), s.chain, false
	f.written = written
	f.visit = func(h hit) verdict {
		found = true
		if f.replace(h, with); once {
			_ = s.jump(f.chainOf(h), nil)
			return stop
		}
		return goPast
	}
	where := "in the current expression"
	switch at := c.position(); {
	case !c.expr.IsCell() && at.cell != nil && f.tryElement(c.up, at.cell) != goInto:
		s.chain = c.up.element(at.cell)
	case once:
		where = "from here on"
		f.onward(c)
	default:
		f.inside(c)
	}
	if !found {
		return f.missing(where)
	}
	return nil
}

func (s *Session) amidWild(x sexp.Value) sexp.Value {
	return s.m.NewString("$" + s.m.Text(x, false) + "$")
}

func (f *search) replace(h hit, with sexp.Value) {
	s, old := f.s, h.expr()
	r := replacement{s: s, old: old}
	wild, isWild := wildText(f.pattern)
	if _, near := nearStem(wild); isWild && !near {
		text, _ := textOf(old)
		r.parts, _ = captures(wild, text)
	}
	x := r.fill(with)
	if isWild && s.e.option("EDITQUIETFLG").IsNil() {
		s.say(f.m.Text(old, true) + "->" + f.m.Text(x, true))
	} else {
		f.announce()
	}
	if h.tail {
		f.m.SetCdr(h.cell, x)
		s.noteRun(x.Cell(), len(cellsOf(x)))
	} else {
		f.m.SetCar(h.cell, x)
		s.note(h.cell)
	}
}

// A replacement makes the new expression for one match.
type replacement struct {
	s     *Session
	old   sexp.Value
	parts []string // what the pattern's alt-modes stood for, if it is such an atom
	used  int      // how many alt-modes have been filled in
}

func (r *replacement) fill(with sexp.Value) sexp.Value {
	return r.s.rebuild(with, 0, func(x sexp.Value) sexp.Value {
		wild, ok := wildText(x)
		switch {
		case !ok && r.parts != nil && r.old.Str() != nil && x == with && x.Symbol() != nil:
			return r.s.m.NewString(x.Symbol().Name())
		case !ok:
			return x
		case r.parts == nil && wild == "$" && x.Str() == nil:
			return r.s.copy(r.old)
		case r.parts == nil && r.old.IsCell():
			return x
		case r.old.Str() != nil || r.parts == nil && x.Str() != nil:
			return r.s.m.NewString(r.spell(wild))
		}
		return pack(r.s.m, r.spell(wild))
	})
}

// spell fills in the alt-modes of a text. Those beyond the pattern's start over.
func (r *replacement) spell(wild string) string {
	parts := r.parts
	if parts == nil {
		parts = []string{r.s.m.Text(r.old, false)}
	}
	var text strings.Builder
	for _, c := range wild {
		if c != '$' {
			text.WriteRune(c)
			continue
		}
		text.WriteString(parts[r.used%len(parts)])
		r.used++
	}
	return text.String()
}

// rebuild returns a copy of x with each atom but a list's final NIL put through change.
func (s *Session) rebuild(x sexp.Value, depth int, change func(sexp.Value) sexp.Value) sexp.Value {
	if !x.IsCell() {
		return change(x)
	}
	s.m.Descend(depth)
	var list sexp.Builder
	for cell := range s.m.Cells(x) {
		list.Add(&s.m.Heap, s.rebuild(cell.Car(), depth+1, change))
		x = cell.Cdr()
	}
	if !x.IsNil() {
		x = change(x)
	}
	return list.End(&s.m.Heap, x)
}
