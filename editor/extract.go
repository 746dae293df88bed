package editor

import (
	"slices"

	"lispx/interp/sexp"
)

func extractCommands() []Command {
	embedAt := func(s *Session, a sexp.Value) error {
		location, template, err := s.divide(a, "IN", "WITH")
		if err != nil {
			return err
		}
		return s.elsewhere(location, func() error { return s.embed(template) })
	}
	return []Command{
		{Name: "XTR", List: true, Args: "@", Help: "Replaces the current expression by what is at a location in it.", Run: (*Session).extract},
		{Name: "EXTRACT", List: true, Args: "@1 FROM @2", Help: "Does (XTR @1) at the location @2.", Run: (*Session).extractAt},
		{Name: "MBD", List: true, Args: "e...", Help: "Wraps the current expression, which goes in for each *, or else at the end.", Run: (*Session).embed},
		{Name: "EMBED", List: true, Args: "@ IN e...", Help: "Does (MBD e...) at a location.", Run: embedAt},
		{Name: "SURROUND", List: true, Args: "@ WITH e...", Help: "The same as EMBED.", Run: embedAt},
		{Name: "from THRU", List: true, Args: "to", Help: "As a location, a run of elements; without to, all the rest.",
			Run: func(s *Session, a sexp.Value) error { return s.group(a, false) }},
		{Name: "from TO", List: true, Args: "to", Help: "Like THRU, but stops short of to.",
			Run: func(s *Session, a sexp.Value) error { return s.group(a, true) }},
	}
}

func (s *Session) extract(location sexp.Value) error {
	if _, err := s.chain.placed(); err != nil {
		return err
	}
	defer s.segmentScope()()
	found, err := s.local(s.chain.form(), location, s.follow)
	if err != nil {
		return err
	}
	x := found.form().expr
	items := s.meaning(x)
	if err := s.putInstead(items); err != nil || !x.IsCell() || items[0] != x {
		return err
	}
	return s.enterFirst()
}

func (s *Session) extractAt(args sexp.Value) error {
	inner, outer, err := s.divide(args, "FROM")
	if err != nil {
		return err
	}
	return s.elsewhere(outer, func() error { return s.extract(inner) })
}

func (s *Session) embed(template sexp.Value) error {
	if !template.IsCell() {
		return errNothingToPut()
	}
	b := embedding{s: s, inner: s.meaning(s.chain.form().expr)}
	items := elementsOf(b.fill(template, 0))
	if !b.used {
		items = []sexp.Value{s.m.List(slices.Concat(items, b.copies())...)}
	}
	if err := s.putInstead(items); err != nil {
		return err
	}
	return s.enterFirst()
}

// An embedding puts expressions in for each * of a template.
type embedding struct {
	s     *Session
	inner []sexp.Value
	used  bool
}

func (b *embedding) copies() []sexp.Value {
	b.used = true
	copies := slices.Clone(b.inner)
	for i, x := range copies {
		copies[i] = b.s.copy(x)
	}
	return copies
}

func (b *embedding) fill(template sexp.Value, depth int) sexp.Value {
	m := b.s.m
	m.Descend(depth)
	var list sexp.Builder
	for cell := range m.Cells(template) {
		if template = cell.Cdr(); !cell.Car().Is("*") {
			list.Add(&m.Heap, b.fill(cell.Car(), depth+1))
			continue
		}
		for _, x := range b.copies() {
			list.Add(&m.Heap, x)
		}
	}
	if template.Is("*") {
		template = b.copies()[0]
	}
	return list.End(&m.Heap, template)
}
