package source

import (
	"strings"

	"lispx/interp"
	"lispx/interp/sexp"
	"lispx/prettyprint/files/internal/textfile"
	"lispx/prettyprint/internal/layout"
)

// Finder returns a function that reports whether a text has a form, at the top level or in
// a declaration there. It reads the text once, when it is first called.
func Finder(m *interp.Machine, text textfile.Text) func(form sexp.Value) bool {
	var s *survey
	return func(form sexp.Value) bool {
		if s == nil {
			s = (&rewriter{m: m}).survey(text)
		}
		return len(s.locate(form)) > 0
	}
}

// TextsOf returns the text of each input that defines just one thing, with the comments around it.
func TextsOf(m *interp.Machine, text textfile.Text) map[Key]string {
	s, texts := (&rewriter{m: m}).survey(text), map[Key]string{}
	for _, in := range s.inputs {
		if defined := Definitions(m, in.Forms); len(defined) == 1 {
			whole := s.withComments(in.Span, in.gap)
			texts[defined[0].Key] = strings.ReplaceAll(text.Content[whole.Start:whole.End], text.LineEnd(), "\n")
		}
	}
	return texts
}

// OffsetOf returns where a text defines a function.
func OffsetOf(m *interp.Machine, text textfile.Text, key Key) int {
	s := (&rewriter{m: m}).survey(text)
	i, ok := s.last[key]
	if !ok {
		return 0
	}
	if s.isDefinitions(s.inputs[i].Forms[0]) {
		return s.detail(i).entry(key.Name).Start
	}
	return s.inputs[i].Start
}

// A detail is an input that has been read again, with the places of all its parts.
type detail struct {
	*patcher
	Input
	entries map[*sexp.Symbol]Span // of a DEFINEQ; the last is also under nil
	forms   []*sexp.Cell          // of a declaration
}

func (s *survey) detail(input int) *detail {
	if d := s.details[input]; d != nil {
		return d
	}
	d := &detail{entries: map[*sexp.Symbol]Span{}}
	d.patcher, d.Input = s.reread(s.inputs[input])
	for c := range s.m.Cells(d.Forms[0]) {
		d.entries[c.Car().Car().Symbol()], d.entries[nil] = d.patcher.spans[c], d.patcher.spans[c]
	}
	d.forms = declared(s.m, d.Forms[0], nil)
	s.details[input] = d
	return d
}

// entry returns where a DEFINEQ has a function, or else its last one.
func (d *detail) entry(name *sexp.Symbol) Span {
	if at, ok := d.entries[name]; ok {
		return at
	}
	return d.entries[nil]
}

// declared appends the places of all that a declaration holds, at every level.
func declared(m *interp.Machine, form sexp.Value, places []*sexp.Cell) []*sexp.Cell {
	if head := form.Car(); head.Is("DECLARE:") || head.Is("DECLARE") {
		for c := range m.Cells(form) {
			places = declared(m, c.Car(), append(places, c))
		}
	}
	return places
}

// A location names a form of a text.
type location struct {
	input int
	part  int // counts among what the input declares; wholeInput if it is the input itself
	form  sexp.Value
}

const wholeInput = -1

// locate returns the places where the text has a form, in order.
func (s *survey) locate(form sexp.Value) []location {
	if form.IsNil() {
		return nil
	}
	if s.forms == nil {
		s.forms = map[string][]location{}
		note := func(l location) {
			text := s.m.Text(l.form, true)
			s.forms[text] = append(s.forms[text], l)
		}
		for i, in := range s.inputs {
			if in.Forms == nil {
				continue
			}
			note(location{i, wholeInput, in.Forms[0]})
			for k, c := range declared(s.m, in.Forms[0], nil) {
				note(location{i, k, c.Car()})
			}
		}
	}
	found := s.forms[s.m.Text(form, true)]
	for len(found) > 0 && !SameValue(s.m, found[0].form, form) { // it only prints alike
		found = found[1:]
	}
	return found
}

// take returns the first place of a form that it has not returned before.
func (s *survey) take(form sexp.Value) (location, bool) {
	found := s.locate(form)
	if len(found) == 0 {
		return location{}, false
	}
	s.forms[s.m.Text(form, true)] = found[1:]
	return found[0], true
}

// form returns the form at a location in d, and its bytes.
func (d *detail) form(l location) (sexp.Value, Span) {
	if l.part == wholeInput {
		return d.Forms[0], d.Input.spans[0]
	}
	return d.forms[l.part].Car(), d.patcher.spans[d.forms[l.part]]
}

func (r *rewriter) replace(text textfile.Text) (splices []splice, err error) {
	if len(r.Replace) == 0 {
		return nil, nil
	}
	s := r.survey(text)
	for _, change := range r.Replace {
		l, ok := s.take(change.Old)
		if !ok {
			continue
		}
		d := s.detail(l.input)
		old, at := d.form(l)
		fresh, err := d.unit(old, change.New, at, layout.Code)
		if err != nil {
			return nil, err
		}
		splices = append(splices, fresh)
	}
	return splices, nil
}

func (r *rewriter) drop(text textfile.Text) (splices []splice, err error) {
	if len(r.Drop) == 0 {
		return nil, nil
	}
	s := r.survey(text)
	for _, form := range r.Drop {
		switch l, ok := s.take(form); {
		case !ok:
		case l.part == wholeInput:
			splices = append(splices, splice{Span: s.withItsLines(s.inputs[l.input].Span)})
		default:
			d := s.detail(l.input)
			_, at := d.form(l)
			splices = append(splices, d.erase(at, at))
		}
	}
	return splices, nil
}
