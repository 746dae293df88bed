package outline

import (
	"slices"

	"lispx/internal/kinds"
	"lispx/interp"
	"lispx/interp/sexp"
	"lispx/prettyprint/files/internal/ledger"
	"lispx/prettyprint/files/internal/source"
)

// isLinked reports whether the workspace has a thing, or would have, for the list's sake.
func (o *Outline) isLinked(key kinds.Key) bool { return key.Name != nil && o.file.Mirrors(key) }

// A place is where the list has the last word on a thing.
type place struct {
	source.Definition
	*element
}

func (o *Outline) places(elements []element) (all []place) {
	index := make(map[kinds.Key]int, len(elements))
	for i := range elements {
		for _, d := range elements[i].defined {
			if k, again := index[d.Key]; again {
				all[k] = place{d, &elements[i]}
			} else {
				index[d.Key], all = len(all), append(all, place{d, &elements[i]})
			}
		}
	}
	return slices.DeleteFunc(all, func(p place) bool { return !p.Holds() || !o.isLinked(p.Key) })
}

// sum returns what tells whether a place has been edited, unless that is in cells that it shares.
func (o *Outline) sum(p place) uint64 {
	switch {
	case p.Kind != kinds.Function:
		return source.Sum(o.M, p.Get(o.M))
	case p.Entry || len(p.defined) > 1:
		return 0
	}
	var words []string // such as defun, the name and fexpr
	for form := p.at.Car(); form.Car().Symbol() != nil && form != p.Get(o.M).Cdr(); form = form.Cdr() {
		words = append(words, form.Car().Symbol().Name())
	}
	return source.Sum(o.M, sexp.Nil(), words...)
}

// shares reports whether a function in the list is the live one.
func (o *Outline) shares(p place) bool {
	live, _ := p.Root(o.M)
	def := p.Get(o.M)
	return def == live || p.IsSpliced() && def.Cdr() == live.Cdr() && live.IsCell()
}

// Pull makes the list show the workspace. No UNDO takes that back, since the next Pull will.
func (o *Outline) Pull() {
	if o.isInStep() {
		return
	}
	m, changes := o.M, o.Glance().Of(o.file)
	elements, links := o.elements(false), make(map[kinds.Key]*link, len(o.links))
	gone, leaving := map[*sexp.Cell]bool{}, map[kinds.Key]bool{}
	for _, key := range changes.Removed {
		leaving[key] = true
	}
	places, shown := o.places(elements), false
	for _, p := range places {
		key, own := p.Key, o.Ledger.Own(p.Key)
		l := o.links[key]
		if unsaved := o.file.Item(key) == nil; leaving[key] ||
			unsaved && (own == nil || !changes.Now.Has(key)) && o.wasLinked[key] {
			gone[p.at] = len(p.defined) == 1
			continue
		}
		if l == nil {
			l = &link{}
		}
		live, defined := key.Get(m)
		switch {
		case key.Kind == kinds.Function && defined && !o.shares(p):
			o.show(p, live)
			shown = true
		case key.Kind != kinds.Function && own.Copied() && (own != l.shown || l.sum != o.sum(p)):
			if !source.Same(m, own.Value, p.Get(m)) || !source.Same(m, p.Get(m), own.Value) {
				o.show(p, source.Copy(m, own.Value))
				shown = true
			}
		}
		l.shown, links[key] = own, l
	}
	var missing []kinds.Key
	for _, key := range changes.Things() {
		if links[key] == nil && !leaving[key] && o.isLinked(key) && o.Ledger.Own(key) != nil &&
			changes.Now.Writes(key) {
			missing = append(missing, key)
		}
	}
	if len(missing)+len(gone) > 0 {
		// The functions go first, since the others must come before any form that calls them.
		isFunction := func(key kinds.Key) bool { return key.Kind == kinds.Function }
		others := slices.DeleteFunc(slices.Clone(missing), isFunction)
		o.insert(slices.DeleteFunc(elements, func(e element) bool { return gone[e.at] }),
			slices.DeleteFunc(missing, func(key kinds.Key) bool { return !isFunction(key) }))
		if len(others) > 0 {
			o.insert(o.elements(false), others)
		}
	}
	if len(missing)+len(gone) > 0 || shown {
		places = o.places(o.elements(false))
		o.Forget() // it was made of the list as it was
	}
	o.links = make(map[kinds.Key]*link, len(links))
	for _, p := range places {
		if key := p.Key; !leaving[key] || len(p.defined) > 1 {
			o.links[key] = &link{shown: o.Ledger.Own(key), sum: o.sum(p)}
			o.wasLinked[key] = o.wasLinked[key] || changes.Now.Has(key)
		}
	}
	o.stepped, _, _ = o.Ledger.Refresh(o.stepped)
	m.Renew() // so that a write to its newest cells is heard
}

// isInStep reports whether nothing has happened but edits inside functions, which the list shares.
func (o *Outline) isInStep() bool {
	_, _, only := o.Ledger.Refresh(o.stepped)
	return only
}

// show has a place hold a value.
func (o *Outline) show(p place, v sexp.Value) {
	m := o.M
	m.Unlogged(func() {
		if !p.Hold(m, v) && len(p.defined) == 1 {
			comments := m.OwnComments(p.at.Car())
			m.SetCar(p.at, o.formFor(p.Key, v))
			m.SetOwnComments(p.at.Car(), comments)
		}
	})
}

func (o *Outline) formFor(key kinds.Key, v sexp.Value) sexp.Value {
	if key.Kind == kinds.Function && o.M.Dialect.Has(interp.GroupedDefinitions) {
		return o.M.List(key.Name.Atom(), v)
	}
	return o.form(source.Unit{Forms: key.Input(o.M, v)})
}

// insert makes the list of some elements, and of new ones for things where they are loaded in time.
func (o *Outline) insert(elements []element, keys []kinds.Key) {
	m := o.M
	inputs, arrivals := make([][]sexp.Value, len(elements)), make([][]*sexp.Cell, len(elements)+1)
	has := map[kinds.Key]bool{}
	for i, e := range elements {
		if e.defined != nil || m.Dialect.InputLength() == len(e.Forms) && !m.Circular(e.at.Car()) {
			inputs[i] = e.Input(m)
		}
		for _, d := range e.defined {
			has[d.Key] = true
		}
	}
	place := source.Placer(m, inputs)
	for _, key := range keys {
		v, _ := key.Get(m)
		if own := o.Ledger.Own(key); key.Kind != kinds.Function && own.Copied() {
			v = source.Copy(m, own.Value)
		} else if key.Kind != kinds.Function || !v.IsCell() {
			continue
		}
		if !has[key] {
			arrivals[place(key)] = append(arrivals[place(key)], m.List(o.formFor(key, v)).Cell())
		}
	}
	cells := arrivals[0]
	for i, e := range elements {
		cells = append(append(cells, e.at), arrivals[i+1]...)
	}
	m.Unlogged(func() { o.link(cells) })
}

// Push makes the workspace follow the changes to the list since the last Pull. It defines
// what is new or changed, and takes out of the file what is gone, which stays defined.
func (o *Outline) Push() {
	if o.isInStep() {
		return
	}
	m := o.M
	defer m.ActAsUser()()
	var arrived, left []kinds.Key
	present := map[kinds.Key]bool{}
	for _, p := range o.places(o.elements(false)) {
		key := p.Key
		l := o.links[key]
		present[key] = true
		if l != nil && l.sum == o.sum(p) && (key.Kind != kinds.Function || o.shares(p)) {
			continue
		}
		if l == nil && key.Kind == kinds.Function && o.shares(p) || o.define(p, l) {
			if l == nil || o.file.Item(key) == nil {
				arrived = append(arrived, key)
			}
		}
	}
	for key := range o.links {
		if !present[key] {
			left = append(left, key)
		}
	}
	if len(left) > 0 {
		o.Ledger.Settle()
		o.file.Delist(left)
		for _, key := range left {
			o.Dismiss(key)
		}
	}
	if len(arrived) > 0 {
		o.file.Enlist(arrived)
	}
	o.stepped = ledger.Moment{}
	o.Pull()
}

// define gives a thing what a place holds, and reports whether it could. A form that is only
// half written stays text for now.
func (o *Outline) define(p place, l *link) bool {
	m, key, v := o.M, p.Key, p.Get(o.M)
	defer m.SetLastError(m.LastError())
	return m.Catch(interp.Quiet, func() {
		live, _ := key.Root(m)
		switch {
		case key.Kind != kinds.Function:
			key.Put(m, source.Copy(m, v))
		case len(p.defined) == 1 && (l == nil || l.sum != o.sum(p) || !live.IsCell()):
			m.Eval(m.InputForm(p.Unit.Input(m)))
		case p.IsSpliced() && live.IsCell():
			m.SetCdr(live.Cell(), v.Cdr())
		default:
			key.Put(m, v)
		}
	}) == nil
}

// Rename has a thing that the workspace now has under another name take the place of the old one.
func (o *Outline) Rename(old, now kinds.Key) {
	m := o.M
	for _, e := range o.elements(false) {
		for _, d := range e.defined {
			if d.Key != old || d.Rename(m, e.at.Car(), now.Name) || len(e.defined) > 1 {
				continue
			}
			if v, defined := now.Get(m); defined {
				form := o.formFor(now, source.Copy(m, v))
				m.SetOwnComments(form, m.OwnComments(e.at.Car()))
				m.SetCar(e.at, form)
			}
		}
	}
	o.file.Rename(old, now)
	o.stepped = ledger.Moment{}
}

// Follow moves the unit of one thing to just after that of another.
func (o *Outline) Follow(key, leader kinds.Key) {
	o.Pull()
	at := map[kinds.Key]*sexp.Cell{}
	var cells []*sexp.Cell
	for _, p := range o.places(o.elements(false)) {
		at[p.Key] = p.at
	}
	if at[key] == nil || at[leader] == nil || at[key] == at[leader] {
		return
	}
	for c := range o.M.Cells(o.list.Cdr()) {
		if c != at[key] {
			cells = append(cells, c)
		}
		if c == at[leader] {
			cells = append(cells, at[key])
		}
	}
	o.link(cells)
}
