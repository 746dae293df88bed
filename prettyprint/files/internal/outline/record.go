package outline

import (
	"lispx/internal/kinds"
	"lispx/interp/sexp"
	"lispx/prettyprint/files/internal/recovery"
	"lispx/prettyprint/files/internal/source"
)

// Record returns the list for a recovery record, which has the things of the workspace elsewhere.
func (o *Outline) Record() *recovery.Outline {
	m, r := o.M, &recovery.Outline{}
	o.Pull()
	for _, e := range o.elements(false) {
		unit := recovery.Unit{Before: e.Comments.Before, After: e.Comments.After}
		if e.Entry && o.isLinked(e.defined[0].Key) && o.shares(place{e.defined[0], &e}) {
			unit.Function = e.defined[0].Name.Name()
		} else if form, finite := source.Snapshot(m, e.at.Car()); finite {
			unit.Source = source.Text(m, form)
		}
		r.Units = append(r.Units, unit)
	}
	for _, k := range o.base {
		r.Base = append(r.Base, recovery.Mark{Name: recovery.NameOf(k.key), Shape: k.shape, Content: k.content})
	}
	return r
}

// Restore makes the list what a record has, with the changes that the text has had since.
func (o *Outline) Restore(r *recovery.Outline) {
	m := o.M
	var cells []*sexp.Cell
	for _, unit := range r.Units {
		var form sexp.Value
		if name := m.Intern(unit.Function).Symbol(); unit.Function != "" && name != nil {
			def, _ := kinds.Key{Name: name}.Get(m)
			if form = m.List(name.Atom(), def); !def.IsCell() {
				continue
			}
		} else if forms, err := source.Read(m, unit.Source); err == nil && len(forms) == 1 {
			form = forms[0]
		} else {
			continue
		}
		m.SetOwnComments(form, sexp.Comments{Before: unit.Before, After: unit.After})
		cells = append(cells, m.List(form).Cell())
	}
	m.Unlogged(func() { o.link(cells) })
	o.base = nil
	for _, k := range r.Base {
		o.base = append(o.base, mark{k.Name.Key(m), k.Shape, k.Content})
	}
	o.Rebase()
}
