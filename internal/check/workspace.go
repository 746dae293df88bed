package check

import (
	"lispx/internal/code"
	"lispx/internal/index"
	"lispx/internal/kinds"
	"lispx/interp"
	"lispx/interp/sexp"
)

// workspace is the program that a machine has loaded.
type workspace struct{ m *interp.Machine }

func (w workspace) definition(name value) value {
	if def := w.m.Dialect.Definition(w.m, name.Symbol()); !def.IsNil() {
		return def
	}
	def, _ := kinds.Key{Name: name.Symbol()}.Root(w.m)
	return def
}

func (w workspace) mayDefine(name value) bool { return code.IsMacro(w.m, name) }

func (w workspace) mayBind(name value) bool {
	return w.any(name, func(f code.Fact) bool { return index.Binds(f) || index.Sets(f) || f.Is&code.Quoted != 0 })
}

func (w workspace) mayUse(name value) bool { return w.any(name, index.UsesFreely) }

func (w workspace) any(name value, r index.Relation) bool {
	for _, e := range index.Of(w.m).Now().Code() {
		for other := range e.Related(r) {
			if other == name {
				return true
			}
		}
	}
	return false
}

// Definition returns the findings of some code in a workspace, which need not be part of it yet.
func Definition(m *interp.Machine, d code.Definition) []Finding {
	return run(code.Walker{Machine: m}, workspace{m}, d, false)
}

// Install defines CHECKFNS.
func Install(m *interp.Machine) {
	m.Define(interp.Primitive{Name: m.Dialect.InCase("CHECKFNS"), Args: "[FNS] [UNUSEDFLG]", Fn: checkfns, Later: true,
		Help: "Prints the likely mistakes in FNS, or in all code, and counts them; UNUSEDFLG adds unused variables."})
}

func checkfns(m *interp.Machine, a []value) value {
	ix, results := index.Of(m), index.Results{Title: "Findings"}
	entries := ix.Now().Code()
	ix.Each(len(entries), func(i int) {
		e := entries[i]
		if !a[0].IsNil() && a[0] != e.Name && m.Memb(e.Name, a[0]) == nil {
			return
		}
		for _, f := range run(code.Walker{Machine: m}, workspace{m}, e.Definition, !a[1].IsNil()) {
			results.Hits = append(results.Hits, index.Hit{Place: e.Place(f.At), Note: f.Message})
			m.Terminal.Say(interp.StyleRemark, e.Key.String()+": "+f.Message)
		}
	})
	ix.Show(results)
	return sexp.Int(len(results.Hits))
}
