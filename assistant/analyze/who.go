package analyze

import (
	"strings"

	"lispx/editor"
	"lispx/internal/code"
	"lispx/internal/index"
	"lispx/interp"
	"lispx/interp/sexp"
)

// A relation is one that a function can have to a name.
type relation struct {
	verb, help string
	part       func(*code.Uses) *code.Set
}

// relations starts with that of calling.
func relations() []relation {
	return []relation{
		{"CALLS", "call the function X", func(u *code.Uses) *code.Set { return &u.Calls }},
		{"BINDS", "bind the variable X", func(u *code.Uses) *code.Set { return &u.Bound }},
		{"SETS", "set the variable X", func(u *code.Uses) *code.Set { return &u.Assigned }},
		{"USES", "use or set the variable X", func(u *code.Uses) *code.Set { return &u.Used }},
		{"USESFREELY", "use or set the variable X without binding it",
			func(u *code.Uses) *code.Set { return &u.Free }},
	}
}

func (z *analyzer) questionTable() []interp.Primitive {
	table := []interp.Primitive{{
		Name: "WHO", Args: "WORD...", Quoted: true, Template: "NIL", Fn: z.answer,
		Help: "Answers " + questions + ".",
	}}
	for _, r := range relations() {
		table = append(table, interp.Primitive{
			Name: "WHO" + r.verb, Args: "X [FNS]",
			Help: "The names, among FNS or all, whose functions, macros or properties " + r.help + ".",
			Fn:   func(_ *interp.Machine, a []sexp.Value) sexp.Value { return z.who(a[0], a[1], r) },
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
		if bare, asked := strings.CutSuffix(text, "?"); asked && i == len(names)-1 &&
			z.definition(name, false).IsNil() {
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

// who returns the names that have code which stands in a relation to x.
func (z *analyzer) who(x, among sexp.Value, r relation) sexp.Value {
	if !x.IsLitAtom() {
		sexp.Fail(sexp.ErrNotAtom, x)
	}
	var found code.Set
	for _, e := range index.Of(z.m).Now().Code() {
		if (among.IsNil() || among == e.Name || z.m.Memb(e.Name, among) != nil) && r.part(e.Uses()).Has(x) {
			found.Add(e.Name)
		}
	}
	return z.list(&found)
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
