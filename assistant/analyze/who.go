package analyze

import (
	"slices"

	"lispx/assistant/internal/interscope"
	"lispx/internal/code"
	"lispx/internal/index"
	"lispx/interp"
	"lispx/interp/sexp"
)

func (z *analyzer) questionTable() []interp.Primitive {
	table := []interp.Primitive{{
		Name: "WHO", Args: "WORD...", Quoted: true, Template: "NIL", Fn: z.answerWho,
		Help: "Answers " + questions + ".",
	}}
	for _, q := range []struct {
		verb, help string
		relation   index.Relation
	}{
		{"CALLS", "call the function X", index.Calls},
		{"BINDS", "bind the variable X", index.Binds},
		{"SETS", "set the variable X", index.Sets},
		{"USES", "use or set the variable X", index.Uses},
		{"USESFREELY", "use or set the variable X without binding it", index.UsesFreely},
	} {
		table = append(table, interp.Primitive{
			Name: "WHO" + q.verb, Args: "X [FNS]",
			Help: "The names, among FNS or all, whose functions, macros or properties " + q.help + ".",
			Fn: func(m *interp.Machine, a []sexp.Value) sexp.Value {
				return z.list(z.who("WHO"+q.verb, a[0], a[1], q.relation))
			},
		})
	}
	return table
}

const questions = "WHO CALLS FN, WHO DOES FN CALL, WHO BINDS VAR, WHO SETS VAR, WHO USES VAR FREELY, " +
	"and all others of INTERSCOPE's that start so"

func (z *analyzer) answerWho(m *interp.Machine, a []sexp.Value) sexp.Value {
	words := append([]sexp.Value{m.Intern("WHO")}, m.Elements(a[0])...)
	if answer := z.understand(words, false); answer != nil {
		return answer().Value
	}
	return sexp.Failf(sexp.ErrIllegalArg, a[0], "the questions are %s", questions)
}

// program returns the code as it is now. The shared index knows nothing of QUOTEFNS.
func (z *analyzer) program() *index.Program {
	if z.expand == nil && z.quoting() == nil {
		return z.index.Now()
	}
	own := index.New(z.m)
	own.Files, own.Screen, own.Survey = z.index.Files, z.index.Screen, z.survey
	return own.Now()
}

func (z *analyzer) scope() *interscope.Scope {
	return &interscope.Scope{M: z.m, Program: z.program(), Interesting: z.interest(false)}
}

// chosen returns a test for the names that an optional argument allows.
func (z *analyzer) chosen(among sexp.Value) func(name sexp.Value) bool {
	if among.IsNil() {
		return func(sexp.Value) bool { return true }
	}
	return z.scope().Members(among, true).Has
}

// who returns the names that have code which stands in a relation to x, and shows where.
func (z *analyzer) who(title string, x, among sexp.Value, r index.Relation) *code.Set {
	if !x.IsLitAtom() {
		sexp.Fail(sexp.ErrNotAtom, x)
	}
	found, isChosen := &code.Set{}, z.chosen(among)
	entries := slices.DeleteFunc(z.program().Who(x, r), func(e *index.Entry) bool { return !isChosen(e.Name) })
	for _, e := range entries {
		found.Add(e.Name)
	}
	z.index.Show(index.Results{Title: title + " " + z.m.Text(x, true), More: func(most int) (hits []index.Hit) {
		for _, e := range entries {
			if len(hits) <= most {
				hits = append(hits, hitsAt(e.Places(r, func(name sexp.Value) bool { return name == x }))...)
			}
		}
		return hits
	}})
	return found
}

func hitsAt(places []index.Place) []index.Hit {
	hits := make([]index.Hit, len(places))
	for i, p := range places {
		hits[i].Place = p
	}
	return hits
}
