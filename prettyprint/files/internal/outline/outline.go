// Package outline gives a whole file as one list, which any editor of lists can change.
//
// The list is the file's name, and then its units: each top-level form, but each function
// of a DEFINEQ by itself, as (name definition). It says in which order they stand, and it
// alone has the forms that define nothing. What is defined stays the workspace's. A
// function in the list shares its cells with the live one, and anything else is a copy of the
// user's version. Pull brings the list up to date with the workspace, and Push the workspace
// with the list (sync.go). What is not loaded is just text, and is not evaluated.
package outline

import (
	"slices"

	"lispx/internal/kinds"
	"lispx/interp/sexp"
	"lispx/prettyprint/files/internal/catalog"
	"lispx/prettyprint/files/internal/ledger"
	"lispx/prettyprint/files/internal/source"
)

// An Outline is that of one file.
type Outline struct {
	*catalog.Catalog
	file *catalog.File
	list sexp.Value

	base       []mark              // of the units of the file's text
	statements map[*sexp.Cell]bool // the forms of the text that only look like functions
	links      map[kinds.Key]*link // the things that the list had when it was last in step
	wasLinked  map[kinds.Key]bool  // all that it has ever had so
	stepped    ledger.Moment       // when that was
}

// A mark tells a unit from others.
type mark struct {
	key     kinds.Key // if it holds one thing and nothing else
	shape   uint64    // all but the definition or value of that
	content uint64
}

type link struct {
	shown *ledger.Version
	sum   uint64 // of what the list had for it; for a function, of what comes before the definition
}

// Of returns the outline of a file, in step with the workspace.
func Of(c *catalog.Catalog, f *catalog.File) *Outline {
	o, made := f.Outline.(*Outline)
	if !made {
		o = &Outline{Catalog: c, file: f, list: c.M.List(f.Name), statements: map[*sexp.Cell]bool{},
			wasLinked: map[kinds.Key]bool{}}
		f.Outline = o
		o.Rebase()
	}
	o.Pull()
	return o
}

// List returns the list, which is always the same.
func (o *Outline) List() sexp.Value { return o.list }

// An element is a unit of the list.
type element struct {
	source.Unit
	at      *sexp.Cell
	defined []source.Definition
}

// elements returns the units of the list. One that no file could hold is an error only if it is to be strict.
func (o *Outline) elements(strict bool) (all []element) {
	m := o.M
	comments := m.CommentsIn(o.list)
	all = make([]element, 0, len(o.base)+1)
	for c := range m.Cells(o.list.Cdr()) {
		form := c.Car()
		e := element{at: c, Unit: source.Unit{Forms: []sexp.Value{form}, Comments: comments[c]}}
		if e.Entry = source.IsEntry(m, form) && !o.statements[form.Cell()]; m.Dialect.InputLength() > 1 {
			e.Forms = m.Elements(form)
		}
		if len(e.Forms) == m.Dialect.InputLength() && (e.Entry || !m.Circular(form)) {
			e.defined = source.Definitions(m, e.Input(m))
		} else if strict {
			sexp.Failf(sexp.ErrIllegalArg, form, "it cannot stand at the top level of %s", o.file.Label())
		}
		all = append(all, e)
	}
	return all
}

func (o *Outline) form(u source.Unit) sexp.Value {
	if len(u.Forms) == 1 {
		return u.Forms[0]
	}
	return o.M.List(u.Forms...)
}

// markOf leaves out the content of a unit for which isLinked holds.
func (o *Outline) markOf(u source.Unit, defined []source.Definition, isLinked func(kinds.Key) bool) (k mark) {
	if len(defined) == 1 && defined[0].Holds() && !source.IsGroup(o.M, u.Forms[0]) ||
		len(defined) == 1 && defined[0].Kind == kinds.Advice {
		k.key = defined[0].Key
		k.shape = source.Sum(o.M, u.Forms[0].Car(), append(u.Comments.Lines(), k.key.String(), k.key.Kind.Type())...)
		if isLinked(k.key) {
			return k
		}
	}
	if k.content = source.Sum(o.M, o.form(u), u.Comments.Lines()...); k.key.Name == nil {
		k.shape = k.content
	}
	return k
}

// Differs reports whether the list differs from the text otherwise than the workspace does.
func (o *Outline) Differs() bool {
	inText, inList := make(map[kinds.Key]bool, len(o.base)), make(map[kinds.Key]bool, len(o.base))
	for _, k := range o.base {
		inText[k.key] = true
	}
	now := make([]mark, 0, len(o.base))
	for _, e := range o.elements(false) {
		k := o.markOf(e.Unit, e.defined, o.isLinked)
		if inList[k.key] = true; inText[k.key] || !o.isLinked(k.key) {
			now = append(now, k)
		}
	}
	was := slices.DeleteFunc(slices.Clone(o.base), func(k mark) bool { return !inList[k.key] && o.isLinked(k.key) })
	return !slices.EqualFunc(was, now, func(a, b mark) bool {
		return a.shape == b.shape && (b.content == 0 || a.content == b.content)
	})
}

// Units returns the row of units that the text is to have.
func (o *Outline) Units() []source.Unit {
	o.Pull()
	elements := o.elements(true)
	units, last := make([]source.Unit, len(elements)), map[kinds.Key]bool{}
	for i, e := range slices.Backward(elements) {
		if len(e.defined) == 1 {
			key := e.defined[0].Key
			e.Kept, last[key] = key.Kind == kinds.Function && o.isLinked(key) && !last[key], true
		}
		if !e.Kept || o.file.Item(e.defined[0].Key) == nil {
			if _, finite := source.Snapshot(o.M, o.form(e.Unit)); !finite {
				sexp.Failf(sexp.ErrIllegalArg, e.at.Car(), "it is circular or holds an array, and cannot be written")
			}
		}
		units[i] = e.Unit
	}
	return units
}

// dress gives an element of the list the comments that the text has for it.
func (o *Outline) dress(at *sexp.Cell, u source.Unit) {
	m, form := o.M, at.Car()
	if m.SetOwnComments(form, u.Comments); u.Entry && u.Header != (sexp.Comments{}) {
		m.SetOwnComments(form.Nth(1), u.Header)
	} else if !u.Entry && source.IsEntry(m, form) {
		o.statements[form.Cell()] = true
	}
}

// link makes the list of these cells, with as few changes as it can.
func (o *Outline) link(cells []*sexp.Cell) {
	last := o.list.Cell()
	for _, c := range append(cells, nil) {
		if last.Next() != c && c != nil {
			o.M.SetCdr(last, c.Value())
		} else if last.Next() != c {
			o.M.SetCdr(last, sexp.Nil())
		}
		last = c
	}
}

// Statements returns the cells that hold the forms which define nothing that the workspace has.
func (o *Outline) Statements() (cells []*sexp.Cell) {
	for _, e := range o.elements(false) {
		if !slices.ContainsFunc(e.defined, func(d source.Definition) bool { return d.Holds() && o.isLinked(d.Key) }) {
			cells = append(cells, e.at)
		}
	}
	return cells
}
