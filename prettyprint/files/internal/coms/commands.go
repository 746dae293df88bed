package coms

import (
	"slices"

	"lispx/internal/kinds"
	"lispx/interp/lib"
	"lispx/interp/sexp"
	"lispx/prettyprint/files/internal/source"
)

type command struct {
	name   string
	expand func(x *expander, com sexp.Value)
}

func table() []command {
	return []command{
		{"FNS", each(func(x *expander, name sexp.Value) { x.thing(kinds.Function, name) })},
		{"VARS", each((*expander).variable)},
		{"PROP", properties(false)},
		{"IFPROP", properties(true)},
		{"COMPROP", declared("DECLARE: DOEVAL@COMPILE", properties(false))},
		{"COMPROP*", declared("DECLARE: DOEVAL@COMPILE DONTCOPY", properties(false))},
		{"ARRAY", each((*expander).array)},
		{"P", each((*expander).literal)},
		{"PD", each(func(x *expander, form sexp.Value) {
			x.literal(form)
			x.literal(x.form("DECLARE", form))
		})},
		{"E", each(func(x *expander, form sexp.Value) { x.add(Entry{Role: Action, Form: form}) })},
		{"ADVISE", each(func(x *expander, name sexp.Value) { x.advice(name, x.m.T) })},
		{"ADVICE", each(func(x *expander, name sexp.Value) { x.advice(name, sexp.Nil()) })},
		{"BLOCKS", declared("DECLARE", each(headed("BLOCK:")))},
		{"COMS", func(x *expander, com sexp.Value) { x.commands(x.list("COMS", com.Cell())) }},
		{"ADDVARS", each(headed("ADDTOVAR"))},
		{"USERMACROS", (*expander).userMacros},

		{"RECORDS", (*expander).records},
		{"TRANSAVE", (*expander).transformations},

		// Those of later Interlisps.
		{"*", (*expander).literal},
		{"DECLARE:", (*expander).declaration},
		{"INITVARS", each(func(x *expander, v sexp.Value) {
			if !v.IsCell() {
				v = x.m.List(v, sexp.Nil())
			}
			headed("RPAQ?")(x, v)
		})},
		{"MACROS", each(func(x *expander, name sexp.Value) { x.property(name, x.m.Intern("MACRO"), true) })},
		{"INITRECORDS", func(*expander, sexp.Value) {}},
		{"SYSRECORDS", func(*expander, sexp.Value) {}},
		{"EXPORT", func(x *expander, com sexp.Value) { x.commands(x.list("COMS", com.Cell())) }},
		{"PROPS", each(func(x *expander, pair sexp.Value) { x.property(pair.Car(), pair.Nth(1), false) })},
		{"ALISTS", each((*expander).associations)},
		{"CONSTANTS", whole("CONSTANTS")},
		{"APPENDVARS", each(headed("APPENDTOVAR"))},
		{"FILES", whole("FILESLOAD")},
		{"GLOBALVARS", declared("DECLARE: DOEVAL@COMPILE DONTCOPY", whole("GLOBALVARS"))},
		{"SPECVARS", declared("DECLARE: DOEVAL@COMPILE DONTCOPY", whole("SPECVARS"))},
		{"LOCALVARS", declared("DECLARE: DOEVAL@COMPILE DONTCOPY", whole("LOCALVARS"))},
	}
}

type expansion = func(x *expander, v sexp.Value)

// each makes a command that treats its arguments one by one.
func each(expand expansion) expansion {
	return func(x *expander, com sexp.Value) {
		for _, v := range x.arguments(com) {
			expand(x, v)
		}
	}
}

// whole makes a command that writes all its arguments in one call.
func whole(function string) expansion {
	return func(x *expander, com sexp.Value) {
		headed(function)(x, x.list(TypeOf(x.m, com.Car()), com.Cell()).Get(x.m))
	}
}

func headed(function string) expansion {
	return func(x *expander, args sexp.Value) { x.literal(x.m.Cons(x.m.Intern(function), args)) }
}

func declared(start string, expand expansion) expansion {
	return func(x *expander, com sexp.Value) { x.inside(x.form(start), func() { expand(x, com) }) }
}

func (x *expander) variable(v sexp.Value) {
	if v.IsCell() {
		headed("RPAQ")(x, v)
	} else {
		x.thing(kinds.Variable, v)
	}
}

// transformations writes all that TRANSOR goes by. Unless MERGE is T, loading that
// first erases the transformations and notes that were there.
func (x *expander) transformations(sexp.Value) {
	m := x.m
	erase, _ := sexp.ReadAll(&m.Heap, sexp.Interlisp(), `(COND ((NEQ (EVALV (QUOTE MERGE)) T)
		(MAPC (LISTP (EVALV (QUOTE TRANSFORMATIONS))) (FUNCTION (LAMBDA (FN) (REMPROP FN (QUOTE XFORM)))))
		(SETQ TRANSFORMATIONS (SETQ USERNOTES NIL))))`)
	x.literal(erase[0])
	for _, name := range m.Elements(m.Words("DUMPFILE NLISTPCOMS LAMBDACOMS")) {
		x.variable(name)
	}
	for _, name := range m.Elements(m.Words("TRANSFORMATIONS USERNOTES")) {
		x.madeFrom(kinds.Key{Kind: kinds.Variable, Name: name.Symbol()},
			m.Cons(m.Intern("ADDTOVAR"), m.Cons(name, m.Var(name.Symbol().Name()))))
	}
	for _, fn := range m.Elements(m.Var("TRANSFORMATIONS")) {
		x.property(fn, m.Intern("XFORM"), true)
	}
}

// associations takes (variable key...), and writes the entries for those keys.
func (x *expander) associations(spec sexp.Value) {
	m, name := x.m, spec.Car()
	var entries sexp.Builder
	for c := range m.Cells(spec.Cdr()) {
		if name.Symbol() != nil && m.Assoc(c.Car(), m.TopValue(name.Symbol())).IsCell() {
			entries.Add(&m.Heap, m.Assoc(c.Car(), m.TopValue(name.Symbol())))
		}
	}
	form := m.Cons(m.Intern("ADDTOVAR"), m.Cons(name, entries.List()))
	x.madeFrom(kinds.Key{Kind: kinds.Variable, Name: name.Symbol()}, form)
}

func properties(optional bool) expansion {
	return func(x *expander, com sexp.Value) {
		m, wanted := x.m, com.Nth(1)
		if !com.Cdr().IsCell() {
			return
		}
		atoms := m.Elements(x.list(TypeOf(m, com.Car()), com.Cdr().Cell()).Get(m))
		names := []sexp.Value{wanted}
		if wanted.IsCell() {
			names = m.Elements(wanted)
		}
		for _, name := range names {
			for _, atom := range atoms {
				if TypeOf(m, name) == "ALL" {
					x.userProperties(atom)
				} else {
					x.property(atom, name, optional)
				}
			}
		}
	}
}

func (x *expander) userProperties(atom sexp.Value) {
	if atom.Symbol() == nil {
		return
	}
	x.Vacant = append(x.Vacant, kinds.Key{Kind: kinds.Property, Name: atom.Symbol()})
	for i, name := range x.m.Elements(atom.Symbol().Plist()) {
		if i%2 == 0 && x.m.Memb(name, x.m.Var(x.m.Dialect.InCase("SYSPROPS"))) == nil {
			x.property(atom, name, false)
		}
	}
}

// property adds a property that is there. If it is optional, one that is NIL is
// not. Otherwise one that is missing is listed only so that PRETTYDEF can say so.
func (x *expander) property(atom, name sexp.Value, optional bool) {
	m := x.m
	if name.Symbol() == nil || atom.Symbol() == nil {
		if name.Symbol() != nil && !optional {
			x.thing(kinds.Property, atom) // which complains
		}
		return
	}
	key := kinds.PropertyOf(m, atom.Symbol(), name.Symbol())
	v, present := key.Root(m)
	if x.instead != nil {
		if other, given := x.instead(key); given {
			v, present = other, true
		}
	}
	if !v.IsNil() || !optional && (present || x.purpose == Writing) {
		x.add(Entry{Key: key})
	} else {
		x.Vacant = append(x.Vacant, key)
	}
}

// declaration expands a DECLARE:, whose atoms are tags for the commands after them.
func (x *expander) declaration(com sexp.Value) {
	tags := []sexp.Value{com.Car()}
	var start sexp.Value
	for _, v := range x.arguments(com) {
		if last := tags[len(tags)-1]; !v.IsCell() || source.TakesCondition(last) {
			tags, start = append(tags, v), sexp.Nil()
			continue
		}
		if start.IsNil() {
			start = x.m.List(tags...)
		}
		x.inside(start, func() { x.commands(List{Type: "COMS", computed: x.m.List(v)}) })
	}
}

// advice takes the forms that ADVISEDUMP writes.
func (x *expander) advice(name, reinstate sexp.Value) {
	m := x.m
	dump := m.BuiltIn("ADVISEDUMP")
	hasAdvice := name.IsCell() || m.Memb(name, m.Var("ADVISEDFNS")) != nil ||
		!m.Prop(name, m.Intern("READVICE")).IsNil()
	if dump.IsNil() || x.purpose == Asking && !hasAdvice {
		return
	}
	key := kinds.Key{Kind: kinds.Advice, Name: name.Symbol()}
	if x.instead != nil && !reinstate.IsNil() {
		if advice, given := x.instead(key); given && advice.IsNil() {
			return
		}
	}
	if x.purpose == Asking {
		defer m.Rollback(m.Mark())
	}
	text := x.streams.Capture("ADVICE", func(*lib.File) { m.Call(dump, m.List(name), reinstate) })
	forms, _ := sexp.ReadAll(&m.Heap, m.Dialect.Syntax, text) // what was printed reads
	for _, form := range forms {
		x.madeFrom(key, form)
	}
}

// named returns the things of a kind that a command names. With no name it names all.
func (x *expander) named(kind kinds.Kind, com sexp.Value) (keys []kinds.Key) {
	for _, name := range x.arguments(com) {
		if name.Symbol() != nil {
			keys = append(keys, kind.Named(x.m, name.Symbol())...)
		}
	}
	if com.Cdr().IsNil() {
		return slices.Collect(kind.All(x.m))
	}
	return keys
}

func (x *expander) records(com sexp.Value) {
	for _, key := range x.named(kinds.Record, com) {
		if declaration, ok := key.Get(x.m); ok {
			x.madeFrom(key, declaration)
		} else if x.purpose == Writing {
			x.m.Complain("NOT A RECORD", key.Name.Atom())
		}
	}
}

func (x *expander) userMacros(com sexp.Value) {
	for _, key := range x.named(kinds.EditMacro, com) {
		if macro, ok := key.Get(x.m); ok {
			x.madeFrom(key, key.Input(x.m, macro)[0])
			x.madeFrom(key, x.form("ADDTOVAR", key.Property.Atom(), key.Name.Atom()))
		}
	}
}
