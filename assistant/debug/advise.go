package debug

import (
	"slices"

	"lispx/interp"
	"lispx/interp/sexp"
	"lispx/prettyprint"
)

// An advised function is on ADVISEDFNS. Its property ADVICE lists each piece as
// (when where what) in the order given, and ADVICEORDER has the same lists in the
// order in which they run.

func (d *Debugger) advicePrimitives() []interp.Primitive {
	return []interp.Primitive{
		{Name: "ADVISE", Args: "FN WHEN [WHERE] [WHAT]", Fn: primitive(d.advise),
			Help: "Has the form WHAT run BEFORE each call of FN, AFTER it with !VALUE, or AROUND it with * for the call; WHEN and WHERE may be left out."},
		{Name: "UNADVISE", Args: "FN...", Quoted: true, Fn: primitive(d.unadviseAll),
			Help: "Takes the advice off each FN: off the latest for T, and off all for none."},
		{Name: "READVISE", Args: "FN...", Quoted: true, Fn: primitive(d.readviseAll),
			Help: "Gives each FN its saved advice again, and keeps that for good: the latest unadvised for T, and all for none."},
		{Name: "ADVISEDUMP", Args: "FNS [FLG]", Fn: primitive(d.advisedump),
			Help: "Prints forms that save the advice of FNS and, with FLG, put it in force."},
	}
}

func (d *Debugger) advise(a []sexp.Value) sexp.Value {
	fn, when, where, what := a[0], a[1], a[2], a[3]
	switch {
	case what.IsNil() && where.IsNil():
		when, what = sexp.Nil(), when
	case what.IsNil():
		where, what = sexp.Nil(), where
	}
	if when.IsNil() {
		when = d.m.Intern("BEFORE")
	}
	if !slices.Contains([]string{"BEFORE", "AFTER", "AROUND", "BIND"}, word(when)) {
		sexp.Failf(sexp.ErrIllegalArg, when, "advice goes BEFORE, AFTER or AROUND, or is variables to BIND")
	}
	return d.distribute(fn, func(t target) sexp.Value {
		return d.adviseTarget(t, d.m.Copy(d.m.List(when, where, what)))
	})
}

func (d *Debugger) adviseTarget(t target, piece sexp.Value) sexp.Value {
	name, ok := d.adopt(t)
	if !ok {
		return name
	}
	pieces := d.arrange(d.m.Elements(d.prop(name, "ADVICEORDER")), piece)
	d.setProp(name, "ADVISED", name) // the function that has the original definition
	d.addProp(name, "ADVICE", piece)
	d.setProp(name, "ADVICEORDER", d.m.List(pieces...))
	d.enlist("ADVISEDFNS", name)
	if d.isOn("BROKENFNS", name) {
		d.unbreak(name)
	}
	return name
}

// arrange puts a new piece of advice where it asks to be among the others.
func (d *Debugger) arrange(pieces []sexp.Value, piece sexp.Value) []sexp.Value {
	m, where := d.m, piece.Nth(1)
	switch word(where) {
	case "FIRST", "TOP":
		return slices.Insert(pieces, 0, piece)
	case "LAST", "BOTTOM", "END":
		return append(pieces, piece)
	}
	if where.IsNil() {
		return append(pieces, piece)
	}
	peers := map[*sexp.Cell]int{} // the index of each piece that runs at the same time
	var list sexp.Builder
	for i, p := range pieces {
		if word(p.Car()) == word(piece.Car()) {
			list.Add(&m.Heap, p.Nth(2))
			peers[m.Last(list.List())] = i
		}
	}
	i, found := 0, false
	if chain, err := d.editor.Locate(list.List(), where.Cdr()); err == nil {
		if path := pathOf(chain); len(path) > 0 {
			i, found = peers[path[0]]
		}
	}
	if !found {
		sexp.Failf(sexp.ErrIllegalArg, where, "there is no such place in the advice")
	}
	switch word(where.Car()) {
	case "BEFORE":
		return slices.Insert(pieces, i, piece)
	case "AFTER":
		return slices.Insert(pieces, i+1, piece)
	case ":", "FOR":
		return slices.Replace(pieces, i, i+1, piece)
	}
	sexp.Failf(sexp.ErrIllegalArg, where, "it must start with BEFORE, AFTER or :")
	return nil
}

func (d *Debugger) unadviseAll(a []sexp.Value) sexp.Value {
	return d.undoAll(a[0], "ADVISEDFNS", "ADVINFOLST", func(t target) sexp.Value {
		return d.unadvise(d.among("ADVISEDFNS", d.nameOf(t)))
	})
}

// savedAdvice returns (alias piece...), as READVICE and ADVINFOLST hold it.
func (d *Debugger) savedAdvice(name sexp.Value) sexp.Value {
	return d.m.Cons(d.prop(name, "ALIAS"), d.prop(name, "ADVICE"))
}

func (d *Debugger) unadvise(name sexp.Value) sexp.Value {
	if !d.isOn("ADVISEDFNS", name) {
		return d.words("NOT ADVISED")
	}
	d.saveInfo("ADVINFOLST", name, d.savedAdvice(name))
	if !d.prop(name, "READVICE").IsNil() {
		d.setProp(name, "READVICE", d.savedAdvice(name))
	}
	d.dropAdvice(name)
	return name
}

func (d *Debugger) dropAdvice(name sexp.Value) {
	for _, property := range []string{"ADVISED", "ADVICE", "ADVICEORDER"} {
		d.setProp(name, property, sexp.Nil())
	}
	d.delist("ADVISEDFNS", name)
	d.disown(name)
}

func (d *Debugger) readviseAll(a []sexp.Value) sexp.Value {
	return d.redoAll(a[0], "ADVINFOLST", func(name sexp.Value) []sexp.Value {
		saved := d.prop(name, "READVICE")
		if saved.IsNil() {
			saved = d.m.Assoc(name, d.list("ADVINFOLST")).Cdr()
		}
		if !saved.Cdr().IsCell() {
			return []sexp.Value{d.words("% - NO ADVICE SAVED", name)}
		}
		d.setProp(name, "READVICE", saved)
		d.dropAdvice(name)
		value := name
		for c := range d.m.Cells(saved.Cdr()) {
			value = d.adviseTarget(targetOf(name, saved.Car()), c.Car())
		}
		return []sexp.Value{value}
	})
}

func (d *Debugger) advisedump(a []sexp.Value) sexp.Value {
	m := d.m
	if a[0].IsNil() {
		return sexp.Nil()
	}
	var names, entries []sexp.Value
	for _, t := range d.targets(a[0], 0) {
		name := d.nameOf(t)
		if d.isOn("ADVISEDFNS", name) {
			d.setProp(name, "READVICE", d.savedAdvice(name))
		} else if d.prop(name, "READVICE").IsNil() {
			d.setProp(name, "READVICE", m.Assoc(name, d.list("ADVINFOLST")).Cdr())
		}
		if saved := d.prop(name, "READVICE"); saved.IsNil() {
			d.remark(d.text(d.words("% - NO ADVICE SAVED", name)))
		} else {
			names, entries = append(names, name), append(entries, m.List(name, saved))
		}
	}
	if len(names) == 0 {
		return sexp.Nil()
	}
	dump := []sexp.Value{d.words("DEFLIST % %", d.words("QUOTE %", m.List(entries...)), d.words("QUOTE READVICE"))}
	if !a[1].IsNil() {
		dump = append(dump, m.Cons(m.Intern("READVISE"), m.List(names...)))
	}
	for _, form := range dump {
		d.primary().line(prettyprint.Text(m, form, prettyprint.Options{Data: true}))
	}
	return m.List(names...)
}
