package loop

import (
	"lispx/assistant/internal/history"
	"lispx/assistant/internal/levels"
	"lispx/assistant/internal/reading"
	"lispx/assistant/internal/stats"
	"lispx/assistant/internal/underway"
	"lispx/assistant/internal/workspace"
	"lispx/dwim/spell"
	"lispx/interp"
	"lispx/interp/sexp"
)

// lispEvent evaluates an input as an event.
func (lp *Loop) lispEvent(l *levels.Level, in reading.Input, show bool) (v sexp.Value) {
	stats.Count(lp.M, stats.Inputs)
	lp.Events.Run(l, in, func(r *underway.Event) {
		defer r.Effects.WatchBindings()()
		if l.Around != nil {
			v = l.Around(func() sexp.Value { return lp.value(r) })
		} else {
			v = lp.value(r)
		}
		if r.Entry.SetResult(v); show {
			lp.M.ShowValue(v)
		}
	})
	return v
}

// value offers the input to the user's macros and LISPXUSERFN, and then evaluates it.
func (lp *Loop) value(r *underway.Event) sexp.Value {
	m := lp.M
	if macro, line, ok := lp.Levels.Macro(r.Level, r.Live); ok {
		return lp.Levels.RunMacro(macro, line)
	}
	if v, ok := lp.offerToUser(r.Level, r.Live); ok {
		return v
	}
	if answer := lp.sentence(m.Elements(r.Live)); answer != nil {
		return answer()
	}
	v := lp.Events.Evaluate(r.Live, lp.evaluate)
	if r.AsEdit {
		lp.Reader.Unread([][]sexp.Value{r.In.Words}, history.LineEnd{})
		return m.Apply(m.BuiltIn("EDITF"), sexp.Nil())
	}
	lp.noteNames(r, v)
	return v
}

// sentence returns what answers an input if it is a question in English, or else nil.
func (lp *Loop) sentence(words []sexp.Value) func() sexp.Value {
	if len(words) < 2 || !lp.Commands.MayStartSentence(words[0]) {
		return nil
	}
	return lp.Parse(words)
}

func (lp *Loop) evaluate(input sexp.Value) sexp.Value {
	m := lp.M
	switch words := m.Elements(input); {
	case m.Dialect.Reading != interp.ReadsLines && len(words) == m.Dialect.InputLength():
		return m.EvalRoot(m.List(m.InputForm(words)).Cell())
	case lp.IsApply(input):
		return m.Apply(lp.Undoable.Substitute(words[0]), words[1])
	case len(words) > 1:
		return m.EvalRoot(m.List(input).Cell())
	}
	if own := m.Var("LISPXFNS"); !own.IsNil() {
		m.SetCar(input.Cell(), lp.Undoable.WithUsersOwn(input.Car()))
	}
	return m.EvalRoot(input.Cell())
}

// offerToUser returns the value that LISPXUSERFN gave an input, if it took it.
func (lp *Loop) offerToUser(l *levels.Level, input sexp.Value) (sexp.Value, bool) {
	m, fn := lp.M, l.UserFunction
	if fn.IsNil() {
		if m.Var("LISPXUSERFN").IsNil() || !lp.IsFunction(m.Intern("LISPXUSERFN")) {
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
func (lp *Loop) noteNames(r *underway.Event, v sexp.Value) {
	m, input := lp.M, r.Live
	operator, operands := history.Operator(input), input.Cdr()
	switch {
	case input.Car().IsCell():
		operands = input.Car().Cdr()
	case lp.IsApply(input):
		operands = operands.Car()
	case operands.IsNil():
		if s := operator.Symbol(); s != nil && !s.IsBound() && operator != m.T {
			spell.NoteVariable(m, operator)
		}
		return
	}
	if lp.IsFunction(operator) {
		spell.NoteCall(m, operator, !input.Car().IsCell())
	}
	var typed map[sexp.Value]bool
	var reset sexp.Change
	for _, c := range r.Effects.Now().List {
		if c.Field != sexp.FieldValue {
			continue
		}
		if typed == nil {
			typed = workspace.AtomsOf(m, r.Typed)
		}
		if typed[c.Owner] {
			spell.NoteVariable(m, c.Owner)
		}
		named := (operator.Is("SETQ") || operator.Is("SETQQ")) && operands.Car() == c.Owner ||
			operator.Is("SET") && c.After == v
		if named && reset.Owner != c.Owner {
			reset = c
		}
	}
	if !reset.Owner.IsNil() && lp.M.Dialect.Has(interp.AssistantFunctions) {
		spell.NoteVariable(m, reset.Owner)
		lp.Undoable.SaveOldValue(reset.Owner, reset.Before, v, true)
	}
}
