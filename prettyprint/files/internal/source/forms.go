package source

import (
	"slices"
	"strings"

	"lispx/interp"
	"lispx/interp/sexp"
	"lispx/prettyprint/files/internal/textfile"
	"lispx/prettyprint/internal/layout"
)

// Contains reports whether a text has all the forms, at the top level or in
// declarations there.
func Contains(m *interp.Machine, text textfile.Text, forms ...sexp.Value) bool {
	s := (&rewriter{m: m}).survey(text)
	return !slices.ContainsFunc(forms, func(form sexp.Value) bool {
		_, _, ok := s.locate(form)
		return !ok
	})
}

// TextOf returns the text of the input that defines a thing, if it defines no other.
func TextOf(m *interp.Machine, text textfile.Text, key Key) string {
	s := (&rewriter{m: m}).survey(text)
	i, ok := s.last[key]
	if !ok || len(Definitions(m, s.inputs[i].Forms)) > 1 {
		return ""
	}
	return strings.ReplaceAll(text.Content[s.inputs[i].Start:s.inputs[i].End], text.LineEnd(), "\n")
}

// LineOf returns the line on which a text defines a function.
func LineOf(m *interp.Machine, text textfile.Text, key Key) int {
	s := (&rewriter{m: m}).survey(text)
	i, ok := s.last[key]
	if !ok {
		return 1
	}
	p, in := s.reread(s.inputs[i])
	start := in.Start
	for c := range m.Cells(in.Forms[0]) {
		if s.isDefinitions(in.Forms[0]) && c.Car().Car() == key.Name.Atom() {
			start = p.spans[c].Start
		}
	}
	return text.LineAt(start)
}

// locate returns the first input that is or declares a form, and whether it is that.
func (s *survey) locate(form sexp.Value) (in Input, whole, ok bool) {
	for _, in := range s.inputs {
		if in.Forms == nil || form.IsNil() {
			continue
		}
		if whole := Same(s.m, in.Forms[0], form); whole || s.declared(in.Forms[0], form) != nil {
			return in, whole, true
		}
	}
	return Input{}, false, false
}

// declared returns the place of a form in a declaration, or nil.
func (s *survey) declared(declaration, form sexp.Value) *sexp.Cell {
	if head := declaration.Car(); !head.Is("DECLARE:") && !head.Is("DECLARE") {
		return nil
	}
	for c := range s.m.Cells(declaration) {
		if Same(s.m, c.Car(), form) {
			return c
		}
		if inner := s.declared(c.Car(), form); inner != nil {
			return inner
		}
	}
	return nil
}

func (r *rewriter) replace(text textfile.Text) (splices []splice, err error) {
	if len(r.Replace) == 0 {
		return nil, nil
	}
	s := r.survey(text)
	for _, change := range r.Replace {
		in, whole, ok := s.locate(change.Old)
		if !ok {
			continue
		}
		p, in := s.reread(in)
		old, at := in.Forms[0], in.spans[0]
		if !whole {
			c := s.declared(old, change.Old)
			old, at = c.Car(), p.spans[c]
		}
		fresh, ok := p.unit(old, change.New, at, layout.Code)
		if !ok {
			return nil, p.unwritable(at.Start, change.New)
		}
		splices = append(splices, splice{at, fresh})
	}
	return splices, nil
}

func (r *rewriter) drop(text textfile.Text) (splices []splice, err error) {
	if len(r.Drop) == 0 {
		return nil, nil
	}
	s := r.survey(text)
	for _, form := range r.Drop {
		switch in, whole, ok := s.locate(form); {
		case whole:
			splices = append(splices, splice{Span: s.withItsLines(in.Span)})
			s.inputs = slices.DeleteFunc(s.inputs, func(other Input) bool { return other.Span == in.Span })
		case ok:
			p, in := s.reread(in)
			at := p.spans[s.declared(in.Forms[0], form)]
			splices = append(splices, p.erase(at, at))
		}
	}
	return splices, nil
}
