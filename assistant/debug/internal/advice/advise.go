// Package advice is the advising of section 19.
//
// An advised function is on ADVISEDFNS. Its property ADVICE lists each piece as
// (when where what) in the order given, and ADVICEORDER has the same lists in the
// order in which they run.
package advice

import (
	"slices"

	"lispx/assistant/debug/internal/data"
	"lispx/assistant/debug/internal/place"
	"lispx/assistant/debug/internal/record"
	"lispx/assistant/debug/internal/registry"
	"lispx/assistant/debug/internal/stack"
	"lispx/editor"
	"lispx/interp"
	"lispx/interp/sexp"
	"lispx/prettyprint"
)

// An Advisor gives functions advice, and runs it.
type Advisor struct {
	data.Access
	Editor   *editor.Editor
	Stack    *stack.Stack
	Recorder *record.Recorder
	Registry *registry.Registry

	prog, progReturn sexp.Value // built-ins that a user cannot redefine or break
}

// Primitives returns ADVISE and its kin.
func (ad *Advisor) Primitives() []interp.Primitive {
	return []interp.Primitive{
		{Name: "ADVISE", Args: "FN WHEN [WHERE] [WHAT]", Fn: data.Fn(ad.advise),
			Help: "Has the form WHAT run BEFORE each call of FN, AFTER it with !VALUE, or AROUND it with * for the " +
				"call; WHEN and WHERE may be left out."},
		{Name: "UNADVISE", Args: "FN...", Quoted: true, Template: "NIL", Fn: data.Fn(ad.unadviseAll),
			Help: "Takes the advice off each FN: off the latest for T, and off all for none."},
		{Name: "READVISE", Args: "FN...", Quoted: true, Template: "NIL", Fn: data.Fn(ad.readviseAll),
			Help: "Gives each FN its saved advice again, and keeps that for good: the latest unadvised for T, and " +
				"all for none."},
		{Name: "ADVISEDUMP", Args: "FNS [FLG]", Fn: data.Fn(ad.advisedump),
			Help: "Prints forms that save the advice of FNS and, with FLG, put it in force."},
	}
}

func (ad *Advisor) advise(a []sexp.Value) sexp.Value {
	fn, when, where, what := a[0], a[1], a[2], a[3]
	switch {
	case what.IsNil() && where.IsNil():
		when, what = sexp.Nil(), when
	case what.IsNil():
		where, what = sexp.Nil(), where
	}
	if when.IsNil() {
		when = ad.M.Intern("BEFORE")
	}
	if !slices.Contains([]string{"BEFORE", "AFTER", "AROUND", "BIND"}, data.Word(when)) {
		sexp.Failf(sexp.ErrIllegalArg, when, "advice goes BEFORE, AFTER or AROUND, or is variables to BIND")
	}
	return ad.Registry.Distribute(fn, func(t registry.Target) sexp.Value {
		return ad.adviseTarget(t, ad.M.CopyAsWritten(ad.M.List(when, where, what)))
	})
}

func (ad *Advisor) adviseTarget(t registry.Target, piece sexp.Value) sexp.Value {
	name, ok := ad.Registry.Register(t)
	if !ok {
		return name
	}
	pieces := ad.arrange(ad.M.Elements(ad.Prop(name, "ADVICEORDER")), piece)
	ad.SetProp(name, "ADVISED", name) // the function that has the original definition
	ad.AddProp(name, "ADVICE", piece)
	ad.SetProp(name, "ADVICEORDER", ad.M.List(pieces...))
	ad.Enlist("ADVISEDFNS", name)
	if ad.IsOn("BROKENFNS", name) {
		ad.Registry.Unbreak(name)
	}
	return name
}

// arrange puts a new piece of advice where it asks to be among the others.
func (ad *Advisor) arrange(pieces []sexp.Value, piece sexp.Value) []sexp.Value {
	m, where := ad.M, piece.Nth(1)
	switch data.Word(where) {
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
		if data.Word(p.Car()) == data.Word(piece.Car()) {
			list.Add(&m.Heap, p.Nth(2))
			peers[m.Last(list.List())] = i
		}
	}
	i, found := 0, false
	if chain, err := ad.Editor.Locate(list.List(), where.Cdr()); err == nil {
		if path := place.PathOf(chain); len(path) > 0 {
			i, found = peers[path[0]]
		}
	}
	if !found {
		sexp.Failf(sexp.ErrIllegalArg, where, "there is no such place in the advice")
	}
	switch data.Word(where.Car()) {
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

func (ad *Advisor) unadviseAll(a []sexp.Value) sexp.Value {
	return ad.Registry.UndoAll(a[0], "ADVISEDFNS", "ADVINFOLST", func(t registry.Target) sexp.Value {
		return ad.Unadvise(ad.Registry.Among("ADVISEDFNS", ad.Registry.NameOf(t)))
	})
}

// savedAdvice returns (alias piece...), as READVICE and ADVINFOLST hold it.
func (ad *Advisor) savedAdvice(name sexp.Value) sexp.Value {
	return ad.M.Cons(ad.Prop(name, "ALIAS"), ad.Prop(name, "ADVICE"))
}

// Unadvise takes the advice off a name, and keeps it for READVISE.
func (ad *Advisor) Unadvise(name sexp.Value) sexp.Value {
	if !ad.IsOn("ADVISEDFNS", name) {
		return ad.Words("NOT ADVISED")
	}
	ad.SaveInfo("ADVINFOLST", name, ad.savedAdvice(name))
	if !ad.Prop(name, "READVICE").IsNil() {
		ad.SetProp(name, "READVICE", ad.savedAdvice(name))
	}
	ad.dropAdvice(name)
	return name
}

func (ad *Advisor) dropAdvice(name sexp.Value) {
	for _, property := range []string{"ADVISED", "ADVICE", "ADVICEORDER"} {
		ad.SetProp(name, property, sexp.Nil())
	}
	ad.Delist("ADVISEDFNS", name)
	ad.Registry.DropAlias(name)
}

func (ad *Advisor) readviseAll(a []sexp.Value) sexp.Value {
	return ad.Registry.RedoAll(a[0], "ADVINFOLST", func(name sexp.Value) []sexp.Value {
		saved := ad.Prop(name, "READVICE")
		if saved.IsNil() {
			saved = ad.M.Assoc(name, ad.List("ADVINFOLST")).Cdr()
		}
		if !saved.Cdr().IsCell() {
			return []sexp.Value{ad.Words("% - NO ADVICE SAVED", name)}
		}
		ad.SetProp(name, "READVICE", saved)
		ad.dropAdvice(name)
		value := name
		for c := range ad.M.Cells(saved.Cdr()) {
			value = ad.adviseTarget(registry.TargetOf(name, saved.Car()), c.Car())
		}
		return []sexp.Value{value}
	})
}

func (ad *Advisor) advisedump(a []sexp.Value) sexp.Value {
	m := ad.M
	if a[0].IsNil() {
		return sexp.Nil()
	}
	var names, entries []sexp.Value
	for _, t := range ad.Registry.Targets(a[0], 0) {
		name := ad.Registry.NameOf(t)
		if ad.IsOn("ADVISEDFNS", name) {
			ad.SetProp(name, "READVICE", ad.savedAdvice(name))
		} else if ad.Prop(name, "READVICE").IsNil() {
			ad.SetProp(name, "READVICE", m.Assoc(name, ad.List("ADVINFOLST")).Cdr())
		}
		if saved := ad.Prop(name, "READVICE"); saved.IsNil() {
			ad.Remark(ad.Text(ad.Words("% - NO ADVICE SAVED", name)))
		} else {
			names, entries = append(names, name), append(entries, m.List(name, saved))
		}
	}
	if len(names) == 0 {
		return sexp.Nil()
	}
	dump := []sexp.Value{ad.Words("DEFLIST % %", ad.Words("QUOTE %", m.List(entries...)), ad.Words("QUOTE READVICE"))}
	if !a[1].IsNil() {
		dump = append(dump, m.Cons(m.Intern("READVISE"), m.List(names...)))
	}
	for _, form := range dump {
		ad.Primary().Line(prettyprint.Text(m, form, prettyprint.Options{Data: true}))
	}
	return m.List(names...)
}
