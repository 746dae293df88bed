package files

import (
	"errors"
	"fmt"
	"slices"

	"lispx/interp/sexp"
	"lispx/prettyprint/files/internal/coms"
	"lispx/prettyprint/files/internal/source"
	"lispx/prettyprint/files/internal/textfile"
	"lispx/prettyprint/internal/listing"
)

// A plan is the edits that would bring a file's text up to date.
type plan struct {
	source.Edits
	written []source.Key
	// unwritable holds the things that must stay unsaved. They do not keep the rest
	// from being saved.
	unwritable []string
}

// save brings a file up to date, and reports whether that changed it.
func (p *Package) save(f *file) bool {
	c := p.changesTo(f)
	for _, i := range c.added {
		if e := c.now.Entries[i]; e.Role == coms.Unknown {
			coms.Respell(p.m, e.Form)
			return p.save(f)
		}
	}
	if p.needsPrinting(c) {
		before := f.text.Content
		p.reprint(f)
		return f.text.Content != before
	}
	for _, key := range c.keys() {
		if def, ok := key.Live(p.m); ok && key.Kind == source.Function && p.interlisp() {
			listing.LowerComments(p.m, def)
		}
	}
	plan := p.plan(c)
	text, err := source.Rewrite(p.m, f.text, plan.Edits)
	p.check(f.label(), err)
	changed := text.Content != f.text.Content || !isRegular(f.path)
	if changed {
		p.store(f, text)
		for _, key := range plan.written {
			delete(f.items, key)
		}
		p.index(f, f.items, p.accept)
		p.giveAll(c.removed)
	}
	if old := f.baseline; old != nil {
		p.setBaseline(f, func(key source.Key) bool { return old.things[key] })
	}
	p.setFileProperty(f, nil)
	for _, name := range plan.unwritable {
		p.remark("%s is not saved: it is circular or holds an array. SYSOUT can keep it.", name)
	}
	return changed
}

// reprint makes a file afresh from its lists of contents.
func (p *Package) reprint(f *file) {
	commands := p.commandsFor(p.lists(f))
	if f.text.Content == "" {
		commands = p.m.Prepend(p.m.Elements(commands), p.m.TopValue(f.unlisted))
	}
	p.writeWhole(f.path, f, coms.Expand(p.m, p.streams, commands, coms.Writing).Entries)
	p.setFileProperty(f, nil)
}

func (p *Package) hasLists(f *file) bool { return !p.commandsFor(p.lists(f)).IsNil() }

// needsPrinting reports whether a file must be made as a whole: because it is new,
// or because an E command prints something that the text does not have.
func (p *Package) needsPrinting(c *changes) bool {
	if c.text.Content == "" {
		return p.hasLists(c.file)
	}
	actions := slices.DeleteFunc(slices.Clone(c.now.Entries), func(e coms.Entry) bool { return e.Role != coms.Action })
	if len(actions) == 0 {
		return false
	}
	s := source.NewScanner(p.m, textfile.Text{Content: p.printed(c.path, actions)})
	var forms []sexp.Value
	for in, err := s.Next(); err == nil; in, err = s.Next() {
		forms = append(forms, in.Forms...)
	}
	return !source.Contains(p.m, c.text, forms...)
}

// plan evaluates nothing of the user's but CLISPIFY, where that is asked for.
func (p *Package) plan(c *changes) (pl plan) {
	m := p.m
	pl.Remove = c.removed
	edited := c.edited
	if listing.Rewords(m) {
		edited = slices.DeleteFunc(slices.Clone(c.order), func(key source.Key) bool {
			_, live := key.Live(m)
			it := c.items[key]
			reworded := key.Kind == source.Function && live && !it.dormant && it.hiddenBy == nil && c.now.things[key]
			return !reworded && !slices.Contains(c.edited, key)
		})
	}
	for _, key := range edited {
		it := c.items[key]
		live, _ := p.valueOf(it)
		if v, ok := p.written(&pl, key, live); ok {
			pl.Set = append(pl.Set, source.Setting{Key: key, Value: v, Input: key.Input(m, v), Whole: p.changedManner(it)})
		}
	}
	dropped := slices.DeleteFunc(slices.Clone(c.dropped), func(e coms.Entry) bool { return e.Role != coms.Literal })
	for _, i := range c.added {
		switch e := c.now.Entries[i]; e.Role {
		case coms.Thing:
			live, _ := e.Live(m)
			if v, ok := p.written(&pl, e.Key, live); ok {
				pl.Add = append(pl.Add, p.addition(c, i, e.Input(m, v)))
			}
		case coms.Literal:
			if _, finite := source.Snapshot(m, e.Form); !finite {
				sexp.Failf(sexp.ErrIllegalArg, e.Form, "it is circular or holds an array, and cannot be written")
			}
			k := slices.IndexFunc(dropped, func(old coms.Entry) bool { return supersedes(e.Form, old.Form) })
			if k >= 0 && source.Contains(m, c.text, dropped[k].Form) {
				pl.Replace = append(pl.Replace, source.Replacement{Old: dropped[k].Form, New: e.Form})
				dropped = slices.Delete(dropped, k, k+1)
			} else {
				pl.Add = append(pl.Add, p.addition(c, i, []sexp.Value{e.Form}))
			}
		}
	}
	for _, e := range dropped {
		if source.Contains(m, c.text, e.Form) {
			pl.Drop = append(pl.Drop, e.Form)
			continue
		}
		for _, d := range source.Definitions(m, []sexp.Value{e.Form}) { // another Interlisp wrote it otherwise
			pl.Remove = append(pl.Remove, d.Key)
		}
	}
	return pl
}

// supersedes reports whether a form looks like a new version of another.
func supersedes(form, old sexp.Value) bool {
	return form.Car() == old.Car() && (form.Nth(1) == old.Nth(1) || form.Nth(1).Symbol() == nil || form.Car().Is("*"))
}

// written returns what is to stand in the text for a live value.
func (p *Package) written(pl *plan, key source.Key, v sexp.Value) (sexp.Value, bool) {
	if key.Kind == source.Function {
		v = listing.Reworded(p.m, v)
	}
	v, finite := source.Snapshot(p.m, v)
	if !finite {
		pl.unwritable = append(pl.unwritable, key.String())
		return v, false
	}
	pl.written = append(pl.written, key)
	return v, true
}

// addition places entry i: a function after the one that is listed before it, and
// anything else before the next form, which may need it.
func (p *Package) addition(c *changes, i int, input []sexp.Value) source.Addition {
	entries := c.now.Entries
	if within := entries[i].Within; !within.IsNil() {
		input = []sexp.Value{p.m.Prepend(p.m.Elements(within), p.m.List(input...))}
	}
	a := source.Addition{Input: input}
	for _, e := range slices.Backward(entries[:i]) {
		if e.Role == coms.Thing && e.Kind == source.Function && c.items[e.Key] != nil {
			a.After = e.Name
			break
		}
	}
	for k, e := range entries[i:] {
		if e.Role == coms.Literal && !slices.Contains(c.added, i+k) {
			a.Before = e.Form
			break
		}
	}
	if e := entries[i]; e.Role == coms.Thing {
		a.Text = p.originalText(e.Key, c.file)
	}
	return a
}

// originalText returns the text that another file has for a function that is moved,
// so that its comments go with it.
func (p *Package) originalText(key source.Key, to *file) string {
	for _, f := range slices.Backward(p.files) {
		if it := f.items[key]; f != to && it != nil && it.holds && !p.interlisp() {
			v, _ := key.Live(p.m)
			text, err := source.Rewrite(p.m, f.text, source.Edits{Set: []source.Setting{{Key: key, Value: v, Input: key.Input(p.m, v), Whole: p.changedManner(it)}}})
			if err == nil {
				return source.TextOf(p.m, text, key)
			}
		}
	}
	return ""
}

// store writes a file's new text. It asks before it destroys a text that it has
// not seen, and before it changes the encoding.
func (p *Package) store(f *file, text textfile.Text) {
	data, err := text.Encode()
	if _, ok := errors.AsType[*textfile.CharacterError](err); ok && p.ask("%s: %v. Save it in UTF-8?", f.label(), err) {
		text = text.AsUTF8()
		data, err = text.Encode()
	}
	p.check(f.label(), err)
	overwritten := f.overwritten()
	if overwritten && !f.replaces && !p.ask("%s has changed on disk. Overwrite it?", f.label()) {
		p.check(f.label(), errors.New("not saved, since it has changed on disk; RELOADFILE takes in the changes"))
	}
	if overwritten || text.Content != f.text.Content || !isRegular(f.path) {
		p.check(f.label(), p.streams.Save(f.path, data))
	}
	f.setText(text, true)
	f.replaces = false
}

func (p *Package) ask(format string, args ...any) bool {
	return p.m.Terminal.Ask(fmt.Sprintf(format, args...))
}
