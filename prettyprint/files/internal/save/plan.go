package save

import (
	"fmt"
	"slices"

	"lispx/internal/kinds"
	"lispx/interp"
	"lispx/interp/sexp"
	"lispx/prettyprint/files/internal/catalog"
	"lispx/prettyprint/files/internal/coms"
	"lispx/prettyprint/files/internal/source"
	"lispx/prettyprint/internal/listing"
)

// A plan is the edits that would bring a file's text up to date.
type plan struct {
	source.Edits
	written map[kinds.Key]catalog.Edit
	remarks []string

	s       Saver
	changes *catalog.Changes
}

// plan evaluates nothing of the user's but CLISPIFY, where that is asked for.
func (s Saver) plan(c *catalog.Changes) *plan {
	p := &plan{s: s, changes: c, written: map[kinds.Key]catalog.Edit{}}
	for _, key := range c.Removed {
		if c.Item(key) != nil && !c.WasFormed(key) {
			p.Remove = append(p.Remove, key)
		}
	}
	if c.FollowsOutline() {
		p.Order = c.Outline.Units()
	}
	rewords := listing.Rewords(s.M)
	for _, key := range c.Defined() {
		edit, edited := c.Edits[key]
		if !edited && rewords && key.Kind == kinds.Function && c.IsSaved(key) && c.Now.Has(key) {
			edit, edited = catalog.Edit{Version: s.Ledger.Own(key)}, true
		}
		if edited {
			p.set(key, edit)
		}
	}
	p.add()
	return p
}

// write returns what is to stand in the text for a version. What cannot be written
// stays unsaved, and does not keep the rest from being saved.
func (p *plan) write(key kinds.Key, edit catalog.Edit) (input []sexp.Value, v sexp.Value, holds bool) {
	m := p.s.M
	if input, v, holds = edit.Written(m, key); input == nil {
		p.remarks = append(p.remarks,
			fmt.Sprintf("%s is not saved: it is circular or holds an array. SYSOUT can keep it.", key))
		return nil, v, false
	}
	if key.Kind == kinds.Function && listing.Rewords(m) {
		// The translations are those of the live cells.
		if live, _ := key.Get(m); !p.s.Ledger.Drifted(key) && edit.Version == p.s.Ledger.Own(key) {
			v, _ = source.Snapshot(m, listing.Reworded(m, live))
			input = key.Input(m, v)
		}
	}
	if input[0].Car().Is("PUTPROPS") && !p.changes.Commands().IsNil() {
		input[0] = kinds.Deflist(m, key.Property.Atom(), m.List(key.Name.Atom(), v))
	}
	p.written[key] = edit
	return input, v, holds
}

func (p *plan) set(key kinds.Key, edit catalog.Edit) {
	switch input, v, holds := p.write(key, edit); {
	case input == nil:
	case edit.Last:
		p.Add = append(p.Add, source.Addition{Input: input, Last: true})
		p.remarks = append(p.remarks,
			fmt.Sprintf("Loading %s changes %s after it defines it, so it now ends by giving %[2]s your version.",
				p.changes.Label(), key))
	case !holds && p.changes.Item(key).Holds():
		p.Remove, p.Add = append(p.Remove, key), append(p.Add, source.Addition{Input: input})
	default:
		whole := !p.changes.Item(key).HasManner(edit.Version)
		p.Set = append(p.Set, source.Setting{Key: key, Value: v, Input: input, Whole: whole})
	}
}

// add plans for the entries that the text lacks, and for the forms that it has too many.
// A function goes after the one that is listed before it, and anything else before the
// next form that is listed, which may need it.
func (p *plan) add() {
	m, c := p.s.M, p.changes
	entries, inText := c.Now.Entries, source.Finder(m, c.Text)
	isAdded, following := make([]bool, len(entries)), make([]sexp.Value, len(entries)+1)
	for _, i := range c.Added {
		isAdded[i] = true
	}
	for i, e := range slices.Backward(entries) {
		if following[i] = following[i+1]; e.Role == coms.Literal && !isAdded[i] {
			following[i] = e.Form
		}
	}
	dropped := slices.DeleteFunc(slices.Clone(c.Dropped), func(e coms.Entry) bool { return e.Role != coms.Literal })
	moved := p.movedTexts()
	var previous *sexp.Symbol
	for i, e := range entries {
		if e.Role == coms.Thing && e.Kind == kinds.Function && c.Item(e.Key) != nil {
			previous = e.Name
		}
		a := source.Addition{After: previous, Before: following[i], Text: moved[e.Key]}
		switch {
		case !isAdded[i]:
		case e.Role == coms.Thing:
			a.Input, _, _ = p.write(e.Key, catalog.Edit{Version: p.s.Ledger.Own(e.Key)})
		case e.Role == coms.Literal:
			if _, finite := source.Snapshot(m, e.Form); !finite {
				sexp.Failf(sexp.ErrIllegalArg, e.Form, "it is circular or holds an array, and cannot be written")
			}
			k := slices.IndexFunc(dropped, func(old coms.Entry) bool { return supersedes(e, old) })
			if k >= 0 && inText(dropped[k].Form) {
				p.Replace = append(p.Replace, source.Replacement{Old: dropped[k].Form, New: e.Form})
				dropped = slices.Delete(dropped, k, k+1)
			} else {
				a.Input = []sexp.Value{e.Form}
			}
		}
		if a.Input != nil && !e.Within.IsNil() {
			a.Input = []sexp.Value{m.Prepend(m.Elements(e.Within), m.List(a.Input...))}
		}
		if a.Input != nil {
			p.Add = append(p.Add, a)
		}
	}
	for _, e := range dropped {
		if inText(e.Form) {
			p.Drop = append(p.Drop, e.Form)
			continue
		}
		for _, d := range source.Definitions(m, []sexp.Value{e.Form}) { // another Interlisp wrote it otherwise
			p.Remove = append(p.Remove, d.Key)
		}
	}
}

// supersedes reports whether a form looks like a new version of another.
func supersedes(e, old coms.Entry) bool {
	form := e.Form
	return e.Key == old.Key && form.Car() == old.Form.Car() &&
		(form.Nth(1) == old.Form.Nth(1) || form.Nth(1).Symbol() == nil || form.Car().Is("*"))
}

// movedTexts returns the texts that other files have for the things that arrive, so that their
// layout and comments go with them. Where functions are grouped, they are laid out for the group.
func (p *plan) movedTexts() map[kinds.Key]string {
	m, texts := p.s.M, map[kinds.Key]string{}
	for _, f := range p.s.Noticed() {
		var settings []source.Setting
		for _, key := range p.changes.Arrived {
			own := p.s.Ledger.Own(key)
			grouped := key.Kind == kinds.Function && m.Dialect.Has(interp.GroupedDefinitions)
			if it := f.Item(key); f != p.changes.File && it != nil && own.Copied() && !grouped {
				input, v, _ := own.Written(m, key)
				settings = append(settings, source.Setting{Key: key, Value: v, Input: input, Whole: !it.HasManner(own)})
			}
		}
		if settings == nil {
			continue
		}
		if text, err := source.Rewrite(m, f.Text, source.Edits{Set: settings}); err == nil {
			all := source.TextsOf(m, text)
			for _, setting := range settings {
				texts[setting.Key] = all[setting.Key]
			}
		}
	}
	return texts
}
