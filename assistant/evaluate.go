package assistant

import (
	"iter"

	"lispx/assistant/internal/history"
	"lispx/dwim/spell"
	"lispx/interp"
	"lispx/interp/sexp"
)

// carryOut does what an input asks, and returns its value: bell for a command.
func (a *Assistant) carryOut(l *level, in input) sexp.Value {
	if l.kind == EditLevel {
		a.edit(l, in)
		return history.Bell(a.m)
	}
	if a.runClaimed(l, in) || a.runCommand(l, in) {
		return history.Bell(a.m)
	}
	in, corrected := a.respellCommand(l, in)
	if corrected && (a.runClaimed(l, in) || a.runCommand(l, in)) {
		return history.Bell(a.m)
	}
	return a.lispEvent(l, in, true)
}

// runClaimed carries out an input if it is a command of the break.
func (a *Assistant) runClaimed(l *level, in input) bool {
	if l.Claim == nil {
		return false
	}
	taken, run := l.Claim(in.words)
	if taken == 0 {
		return false
	}
	in = a.keep(in, taken)
	in.looks = l.Looks != nil && !in.Group.Exists() && l.Looks(in.words[0])
	in.computed = true // run has the very expressions
	a.asEvent(l, in, func(r *Running) {
		run()
		r.complete()
	})
	return true
}

// lispEvent evaluates an input as an event.
func (a *Assistant) lispEvent(l *level, in input, show bool) (v sexp.Value) {
	a.count(statInputs)
	a.asEvent(l, in, func(r *Running) {
		defer r.effects.WatchBindings()()
		if l.Around != nil {
			v = l.Around(r.value)
		} else {
			v = r.value()
		}
		if r.entry.SetResult(v); show {
			a.m.ShowValue(v)
		}
	})
	return v
}

// value offers the input to the user's macros and LISPXUSERFN, and then evaluates it.
func (r *Running) value() sexp.Value {
	a, m := r.a, r.a.m
	if macro, line, ok := a.macro(r.level, r.live); ok {
		return a.runMacro(macro, line)
	}
	if v, ok := a.offerToUser(r.level, r.live); ok {
		return v
	}
	v := r.evaluate()
	if r.asEdit {
		a.unread([][]sexp.Value{r.in.words}, history.LineEnd{})
		return m.Apply(m.BuiltIn("EDITF"), sexp.Nil())
	}
	r.noteNames(v)
	return v
}

// isApply reports whether an input is a function and the list of its arguments.
func (a *Assistant) isApply(input sexp.Value) bool {
	args := input.Cdr()
	return args.IsCell() && args.Cdr().IsNil() && (args.Car().IsCell() || args.Car().IsNil())
}

func (r *Running) evaluate() sexp.Value {
	m, input := r.a.m, r.live
	switch words := m.Elements(input); {
	case m.Dialect.Reading != interp.ReadsLines && len(words) == m.Dialect.InputLength():
		return m.EvalRoot(m.List(m.InputForm(words)).Cell())
	case r.a.isApply(input):
		return m.Apply(r.a.undoable(words[0]), words[1])
	case len(words) > 1:
		return m.EvalRoot(m.List(input).Cell())
	}
	if own := m.Var("LISPXFNS"); !own.IsNil() {
		m.SetCar(input.Cell(), slasher{Assistant: r.a, rename: r.a.undoable}.form(input.Car(), 0))
	}
	return m.EvalRoot(input.Cell())
}

// takeAsEdit decides whether an input that means nothing to Lisp is an edit
// command for the function or variable that the user last referred to.
func (r *Running) takeAsEdit() bool {
	a, m, first := r.a, r.a.m, r.in.words[0]
	last := m.Var("LASTWORD").Symbol()
	if last == nil || m.BuiltIn("EDITF").IsNil() || history.IsWord(first, "OK", "STOP", "SAVE", "E") {
		return false
	}
	editable := m.Dialect.Definition(m, last).IsCell() || m.TopValue(last).IsCell()
	r.asEdit = editable && !first.Car().IsCell() && (first.IsCell() || first.Symbol() != nil || len(r.in.words) > 1) && a.editor.IsCommand(first)
	return r.asEdit
}

// macrosOf yields a level's LISPXMACROS. A circular list must not be an error, or
// no input could put it right.
func (a *Assistant) macrosOf(l *level) iter.Seq[sexp.Value] {
	macros := l.macros
	if macros.IsNil() {
		macros = a.m.Var("LISPXMACROS")
	}
	return func(yield func(sexp.Value) bool) {
		for c := range macros.Laps() {
			if !yield(c.Car()) {
				return
			}
		}
	}
}

// macro returns the user's macro that an input starts with, and the rest of the input.
func (a *Assistant) macro(l *level, input sexp.Value) (macro, line sexp.Value, ok bool) {
	word, line := input.Car(), input.Cdr()
	if word.IsCell() {
		word, line = word.Car(), word.Cdr()
	}
	for macro := range a.macrosOf(l) {
		if macro.Car() == word && word.Symbol() != nil {
			return macro, line, true
		}
	}
	return sexp.Nil(), line, false
}

func (a *Assistant) runMacro(macro, line sexp.Value) (v sexp.Value) {
	m := a.m
	defer m.UnbindTo(m.Bindings())
	m.Bind(m.Intern("LISPXLINE").Symbol(), line)
	for c := range m.Cells(macro.Cdr()) {
		v = m.EvalRoot(c)
	}
	return v
}

// offerToUser returns the value that LISPXUSERFN gave an input, if it took it.
func (a *Assistant) offerToUser(l *level, input sexp.Value) (sexp.Value, bool) {
	m, fn := a.m, l.userFunction
	if fn.IsNil() {
		if m.Var("LISPXUSERFN").IsNil() || !a.isFunction(m.Intern("LISPXUSERFN")) {
			return sexp.Nil(), false
		}
		if input.Car().Car().Is("SETQ") && input.Car().Nth(1).Is("LISPXUSERFN") {
			return sexp.Nil(), false // there must be a way to switch it off
		}
		fn = m.Intern("LISPXUSERFN")
	}
	defer m.UnbindTo(m.Bindings())
	m.Bind(m.Intern("LISPXVALUE").Symbol(), sexp.Nil())
	// A mistake in the function would otherwise break at every input, those to the break too.
	m.Bind(m.Intern("LISPXUSERFN").Symbol(), sexp.Nil())
	taken := !m.Call(fn, input.Car(), input.Cdr()).IsNil()
	return m.Var("LISPXVALUE"), taken
}

// noteNames tells the spelling lists what an input referred to, and keeps the old
// value of a variable that it reset.
func (r *Running) noteNames(v sexp.Value) {
	a, m, input := r.a, r.a.m, r.live
	operator, operands := history.Operator(input), input.Cdr()
	switch {
	case input.Car().IsCell():
		operands = input.Car().Cdr()
	case a.isApply(input):
		operands = operands.Car()
	case operands.IsNil():
		if s := operator.Symbol(); s != nil && !s.IsBound() && operator != m.T {
			spell.NoteVariable(m, operator)
		}
		return
	}
	if a.isFunction(operator) {
		spell.NoteCall(m, operator, !input.Car().IsCell())
	}
	var typed map[sexp.Value]bool
	var reset sexp.Change
	for _, c := range r.effects.Now().List {
		if c.Field != sexp.FieldValue {
			continue
		}
		if typed == nil {
			typed = atomsOf(m, r.typed)
		}
		if typed[c.Owner] {
			spell.NoteVariable(m, c.Owner)
		}
		named := (operator.Is("SETQ") || operator.Is("SETQQ")) && operands.Car() == c.Owner || operator.Is("SET") && c.After == v
		if named && reset.Owner != c.Owner {
			reset = c
		}
	}
	if !reset.Owner.IsNil() && a.interlisp() {
		spell.NoteVariable(m, reset.Owner)
		a.saveOldValue(reset.Owner, reset.Before, v, true)
	}
}
