package analyze

import (
	"slices"
	"strings"

	"lispx/editor"
	"lispx/interp"
	"lispx/interp/sexp"
)

// A relation is one that a function can have to a name.
type relation struct {
	verb, help string
	part       func(*survey) *set
}

// relations starts with that of calling.
func relations() []relation {
	return []relation{
		{"CALLS", "call the function X", func(s *survey) *set { return &s.calls }},
		{"BINDS", "bind the variable X", func(s *survey) *set { return &s.bound }},
		{"SETS", "set the variable X", func(s *survey) *set { return &s.assigned }},
		{"USES", "use or set the variable X", func(s *survey) *set { return &s.used }},
		{"USESFREELY", "use or set the variable X where they have not bound it", func(s *survey) *set { return &s.free }},
	}
}

func (z *analyzer) questionTable() []interp.Primitive {
	table := []interp.Primitive{{
		Name: "WHO", Args: "WORD...", Quoted: true, Fn: z.answer,
		Help: "Answers " + questions + ".",
	}}
	for _, r := range relations() {
		table = append(table, interp.Primitive{
			Name: "WHO" + r.verb, Args: "X [FNS]", Help: "The functions, among FNS or all, that " + r.help + ".",
			Fn: func(_ *interp.Machine, a []sexp.Value) sexp.Value { return z.who(a[0], a[1], r) },
		})
	}
	return table
}

const questions = "WHO CALLS FN, WHO DOES FN CALL, WHO BINDS VAR, WHO SETS VAR, WHO USES VAR and WHO USES VAR FREELY"

// answer is WHO. A question mark at the end is no part of the question.
func (z *analyzer) answer(m *interp.Machine, a []sexp.Value) sexp.Value {
	names := m.Elements(a[0])
	var words []string
	for i, name := range names {
		text := m.Text(name, false)
		if bare, asked := strings.CutSuffix(text, "?"); asked && i == len(names)-1 && z.definition(name, false).IsNil() {
			text, names[i] = bare, m.Intern(bare)
		}
		if text != "" {
			words = append(words, strings.ToUpper(text))
		}
	}
	if len(words) > 1 {
		asked := words[0] + strings.Join(words[2:], "")
		if asked == "DOESCALL" {
			return z.calls(names[1], sexp.Nil(), true).Car()
		}
		for _, r := range relations() {
			if r.verb == asked {
				return z.who(names[1], sexp.Nil(), r)
			}
		}
	}
	return sexp.Failf(sexp.ErrIllegalArg, a[0], "the questions are %s", questions)
}

// who returns the functions that stand in a relation to x.
func (z *analyzer) who(x, among sexp.Value, r relation) sexp.Value {
	if !x.IsLitAtom() {
		sexp.Fail(sexp.ErrNotAtom, x)
	}
	names := z.m.Elements(among)
	if !among.IsCell() && !among.IsNil() {
		names = []sexp.Value{among}
	} else if among.IsNil() {
		for s := range z.m.Symbols() {
			names = append(names, s.Atom())
		}
	}
	return z.m.List(slices.DeleteFunc(names, func(name sexp.Value) bool {
		def := z.definition(name, false)
		return !def.IsCell() || !r.part(z.survey(def)).has(x)
	})...)
}

// printCallers is the edit command (CALLERS).
func (z *analyzer) printCallers(s *editor.Session, _ sexp.Value) error {
	name := s.Chain().Current()
	for depth := 0; name.IsCell(); depth++ {
		z.m.Descend(depth)
		name = name.Car()
	}
	if z.definition(name, false).IsNil() {
		name = s.Name()
	}
	if name.Symbol() == nil {
		return &editor.Failure{Reason: "no function is named here"}
	}
	text := " IS CALLED BY NO FUNCTION"
	if callers := z.who(name, sexp.Nil(), relations()[0]); callers.IsCell() {
		text = " IS CALLED BY " + z.join(z.m.Elements(callers), ", ")
	}
	z.m.Terminal.Say(interp.StyleRemark, z.m.Text(name, true)+text)
	return nil
}
