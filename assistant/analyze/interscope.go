package analyze

import (
	"slices"
	"strings"

	"lispx/assistant"
	"lispx/assistant/internal/interscope"
	"lispx/dwim/spell"
	"lispx/internal/code"
	"lispx/internal/index"
	"lispx/interp"
	"lispx/interp/sexp"
)

// Listen has the assistant take INTERSCOPE's questions at every prompt, and defines INTERSCOPE
// itself. Install must have been called.
func Listen(m *interp.Machine, a *assistant.Assistant) {
	z := interp.Shared(m, newAnalyzer)
	a.Understand(interscope.Starts, func(words []sexp.Value) func() sexp.Value {
		if answer := z.understand(words, false); answer != nil {
			return func() sexp.Value { return answer().Value }
		}
		return nil
	})
	m.Define(interp.Primitive{
		Name: "INTERSCOPE", Later: true, Fn: func(*interp.Machine, []sexp.Value) sexp.Value { return z.converse(a) },
		Help: "A top level for questions in English about the program, until GOODBYE or OK.",
	})
}

func (z *analyzer) interscopeTable() []interp.Primitive {
	const route = "X Y [TYPE] [MUST] [AVOID] [ONLY]"
	return []interp.Primitive{
		{Name: "CLUMPGET", Args: "OBJECT RELATION [UNIVERSE]", Later: true, Fn: z.clumpget,
			Help: "The functions or variables that have a RELATION, such as CALLERS or SMASHVARS, to OBJECT."},
		{Name: "PATHS", Args: route, Later: true,
			Help: "The paths of calls from X to Y, or with TYPE CALLEDBY from Y to X; *** stands for several ways.",
			Fn:   func(_ *interp.Machine, a []sexp.Value) sexp.Value { return z.scope().Paths(z.route(a)) }},
		{Name: "TREEPATHS", Args: route, Later: true, Help: "Prints what PATHS finds, as a tree.",
			Fn: func(_ *interp.Machine, a []sexp.Value) sexp.Value {
				z.printLines(z.scope().Tree(z.route(a)))
				return sexp.Nil()
			}},
		{Name: "LOOKAT", Args: "X", Later: true, Help: "The functions that X stands for, and all below them.",
			Fn: func(m *interp.Machine, a []sexp.Value) sexp.Value { return m.List(z.scope().System(a[0])...) }},
		{Name: "CALLTREE", Args: "FN [UPFLG]", Later: true,
			Help: "Shows the tree of all that FN calls or, with UPFLG, of all that call it.",
			Fn: func(m *interp.Machine, a []sexp.Value) sexp.Value {
				return z.showTree(spell.MustFunction(m, a[0]), !a[1].IsNil())
			}},
	}
}

func (z *analyzer) printLines(lines []string) {
	file := z.streams.Output(sexp.Nil())
	for _, line := range lines {
		file.Write(line + "\n")
	}
}

func (z *analyzer) showTree(fn sexp.Value, up bool) sexp.Value {
	if show := z.index.Screen.Tree; show != nil {
		z.program().Callers(fn) // the first time may take long, which the pane cannot
		show(fn, up)
	} else {
		z.printLines(z.scope().CallTree(fn, up))
	}
	return fn
}

func (z *analyzer) respell(wrong string, words []string) (string, bool) {
	return spell.Command(z.m, spell.Site{TypeIn: true}, wrong, words)
}

func (z *analyzer) clumpget(m *interp.Machine, a []sexp.Value) sexp.Value {
	object, relation, universe := a[0], a[1], a[2]
	if s := relation.Symbol(); s != nil && !interscope.IsRelation(m, relation) {
		if right, ok := z.respell(s.Name(), interscope.Relations(m)); ok {
			relation = m.Intern(right)
		}
	}
	s := z.scope()
	answer := m.List(s.Clumpget(object, relation, universe)...)
	z.showAnswer(s, m.Text(relation, false)+" OF "+m.Brief(object, 1, 4), answer)
	return answer
}

func (z *analyzer) showAnswer(s *interscope.Scope, title string, answer sexp.Value) {
	answer = z.m.Copy(answer) // its receiver may change it
	z.index.Show(index.Results{Title: title, More: func(most int) []index.Hit { return s.Hits(answer, most) }})
}

// route takes the arguments of PATHS.
func (z *analyzer) route(a []sexp.Value) interscope.Route {
	a, s := slices.Clone(a), z.scope()
	for _, end := range a[:2] {
		if end.Symbol() == nil {
			sexp.Fail(sexp.ErrNotAtom, end)
		}
	}
	kind := strings.ToUpper(z.m.Text(a[2], false))
	if !a[2].IsNil() && kind != "CALLS" && kind != "CALLEDBY" {
		sexp.Failf(sexp.ErrIllegalArg, a[2], "the types are CALLS and CALLEDBY")
	}
	// A list of functions looks like a form. It is one if a built-in heads it, or if it has a list in it.
	functions := func(x sexp.Value) *code.Set {
		if x.IsCell() && interp.AsPrimitive(z.definition(x.Car(), false)) != nil && x.Cdr().IsCell() &&
			z.definition(x.Nth(1), false).IsNil() || slices.ContainsFunc(z.m.Elements(x), sexp.Value.IsCell) {
			x = z.m.Eval(x)
		}
		return s.Members(x, true)
	}
	return interscope.Route{
		From: a[0], To: a[1], Reversed: kind == "CALLEDBY",
		Must: functions(a[3]), Avoid: functions(a[4]), Only: functions(a[5]),
	}
}

// understand returns what answers a sentence, or nil if it makes no sense of it. It does
// nothing until then. Inside INTERSCOPE a name that the program does not have is respelled.
func (z *analyzer) understand(words []sexp.Value, inside bool) func() interscope.Answer {
	m := z.m
	guess := func(wrong string, words []string) (string, bool) {
		right, ok := spell.Choose(wrong, words)
		return right, ok && spell.Enabled(m)
	}
	if meaning, _ := interscope.Parse(m, words, guess); meaning == nil {
		return nil
	}
	return func() interscope.Answer {
		meaning, _ := interscope.Parse(m, words, z.respell)
		if meaning == nil { // a correction was declined
			m.Abort()
		}
		s, title := z.scope(), z.join(words, " ")
		if fields := strings.Fields(strings.ToUpper(strings.TrimRight(title, "?"))); inside {
			s.Respell = z.respell
		} else if len(fields) == 4 && fields[0]+fields[1]+fields[3] == "WHODOESCALL" { // it is as CALLS has it
			s.Interesting = func(fn sexp.Value) bool { return !z.listed("NOFNS", fn) && !z.isSyntax(fn) }
			s.Respell = z.respell
		}
		answer := meaning(s)
		z.showAnswer(s, title, answer.Value)
		if z.printLines(answer.Lines); answer.Printed {
			answer.Value = sexp.Nil()
		}
		return answer
	}
}

// converse is INTERSCOPE.
func (z *analyzer) converse(a *assistant.Assistant) sexp.Value {
	m, done := z.m, false
	say := func(text string) { m.Terminal.Say(interp.StyleRemark, text) }
	const invitation = "what would you like to know?"
	say("Hello. All that is loaded is analyzed, so " + invitation)
	claim := func(line []sexp.Value) func() {
		first := strings.ToUpper(strings.TrimRight(m.Brief(line[0], 1, 1), ".!"))
		switch answer := z.understand(line, true); {
		case len(line) == 1 && (first == "OK" || first == "GOODBYE"):
			return func() { done = true; say("Goodbye.") }
		case len(line) == 1 && (first == "NO" || first == "YES"):
			return func() { say("Ok, " + invitation) }
		case answer != nil:
			return func() { z.remember(answer)() }
		case z.namesSystem(line):
			return func() { z.remember(z.understand(append([]sexp.Value{m.Intern("ANALYZE")}, line...), true))() }
		case interscope.IsPunctuated(line) && len(line) > 1:
			return func() {
				_, stuck := interscope.Parse(m, line, nil)
				if say("I didn't understand that."); stuck != "" {
					say("I could not place " + strings.TrimRight(stuck, "?.!") + ".")
				}
			}
		}
		return nil
	}
	a.RunExecutive(assistant.Break{
		Prompt: "&", Done: func() bool { return done },
		Commands: []assistant.Command{
			{Name: "GOODBYE", Help: "Leaves INTERSCOPE."}, {Name: "OK", Help: "Leaves INTERSCOPE."},
		},
		Claim: func(line []sexp.Value) (int, func()) {
			if run := claim(line); run != nil {
				return len(line), run
			}
			return 0, nil
		},
	})
	return sexp.Nil()
}

// namesSystem reports whether a line is only functions and lists of them, as in FOO AND FIEFNS.
func (z *analyzer) namesSystem(line []sexp.Value) bool {
	for i, v := range line {
		name, _ := z.m.Lookup(strings.TrimSuffix(z.m.Brief(v, 1, 1), "."))
		if i%2 == 1 && !strings.EqualFold(z.m.Brief(v, 1, 1), "AND") || name.Symbol() == nil {
			return false
		}
		// A variable alone, without a full stop, is for Lisp.
		list, hasValue := name.Symbol().Value()
		if i%2 == 0 && (hasValue || !z.definition(name, false).IsCell()) &&
			(!list.IsCell() || len(line) == 1 && name == v) {
			return false
		}
	}
	return len(line)%2 == 1
}

// remember makes a question the definition of MEANING, unless that is the user's function.
// It returns what prints the answer.
func (z *analyzer) remember(answer func() interscope.Answer) (show func()) {
	m := z.m
	if name := m.Intern(m.Dialect.InCase("MEANING")); !z.definition(name, false).IsCell() {
		m.Dialect.SetDefinition(m, name.Symbol(), sexp.Wrap(&interp.Primitive{
			Name: "MEANING", Later: true, Help: "Answers the latest question to INTERSCOPE again.",
			Fn: func(*interp.Machine, []sexp.Value) sexp.Value { return answer().Value },
		}))
	}
	return func() {
		if a := answer(); a.Lines == nil {
			m.ShowValue(a.Value)
		}
	}
}
