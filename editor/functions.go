package editor

import (
	"lispx/editor/internal/atoms"
	"lispx/editor/internal/chain"
	"lispx/editor/internal/display"
	"lispx/editor/internal/pattern"
	"lispx/editor/internal/search"
	"lispx/interp"
	"lispx/interp/sexp"
)

// utilityFunctions lend the editor's parts to programs.
func (e *Editor) utilityFunctions() []interp.Primitive {
	return []interp.Primitive{
		{Name: "##", Args: "COMMAND...", Quoted: true, Template: "NIL", Fn: e.glance,
			Help: "What the editor's current expression would be after the COMMANDs."},
		{Name: "EDIT4E", Args: "PAT X", Help: "T if the editor's pattern PAT, as EDITFPAT gives it, matches X.",
			Fn: func(m *interp.Machine, a []sexp.Value) sexp.Value {
				matcher := pattern.New(m)
				matcher.Converted = true
				return m.Bool(matcher.Matches(a[0], a[1]))
			}},
		{Name: "EDITFPAT", Args: "PAT", Help: "A copy of PAT with its alt-mode atoms spelt out for EDIT4E.",
			Fn: func(m *interp.Machine, a []sexp.Value) sexp.Value { return pattern.New(m).Convert(a[0]) }},
		{Name: "EDITFINDP", Args: "X PAT [FLG]", Fn: editfindp,
			Help: "T if PAT matches X or something in it; FLG says that PAT is from EDITFPAT."},
		{Name: "ESUBST", Args: "NEW OLD EXPR [ERRORFLG] [CHARFLG]", Fn: e.esubst,
			Help: "Does the edit command (R OLD NEW) on EXPR, or with CHARFLG (RC OLD NEW)."},
		{Name: "CHANGENAME", Args: "FN FROM TO", Fn: e.changename,
			Help: "Replaces FROM by TO throughout the definition of FN; NIL if there is none."},
		{Name: "EDITRACEFN", Args: "COM", Fn: e.editracefn,
			Help: "Shows an edit command about to run, while the variable EDITRACEFN is TRACE or BREAK."},
	}
}

func (e *Editor) glance(m *interp.Machine, a []sexp.Value) sexp.Value {
	s := e.running
	if s == nil {
		return m.Complain("## IS ONLY FOR USE IN THE EDITOR", sexp.Nil())
	}
	v, err := s.glance(a[0])
	if f := failure(err); f != nil && s.evaluation == nil {
		s.report(f)
	}
	return e.orAbort(v, err)
}

func editfindp(m *interp.Machine, a []sexp.Value) sexp.Value {
	f := search.New(m, a[1])
	f.Converted = !a[2].IsNil()
	return m.Bool(f.HereOrNext(chain.New(a[0])) != nil)
}

func (e *Editor) esubst(m *interp.Machine, a []sexp.Value) sexp.Value {
	with, pattern, expr, loud, chars := a[0], a[1], a[2], !a[3].IsNil(), !a[4].IsNil()
	holder := expr
	if !expr.IsCell() {
		holder = m.List(expr)
	}
	if !e.Substitute(with, pattern, holder, chars) {
		if loud {
			m.Terminal.Say(interp.StyleError, m.Text(pattern, true)+" ?")
		}
		m.Abort()
	}
	if !expr.IsCell() {
		return holder.Car()
	}
	return expr
}

func (e *Editor) changename(_ *interp.Machine, a []sexp.Value) sexp.Value {
	if fn := a[0].Symbol(); fn != nil && e.Substitute(a[2], a[1], e.definition(fn), false) {
		return fn.Atom()
	}
	return sexp.Nil()
}

func (e *Editor) editracefn(m *interp.Machine, a []sexp.Value) sexp.Value {
	s, mode := e.running, atoms.Word(atoms.Option(e.m, "EDITRACEFN"))
	if s == nil || mode != "TRACE" && mode != "BREAK" {
		return sexp.Nil()
	}
	m.Terminal.Say(interp.StyleTrace, "COM = "+s.show(a[0]))
	m.Terminal.Say(interp.StyleTrace, "C-EXP = "+display.Text(m, s.chain, display.Brief))
	if open := m.BuiltIn("BREAK1"); mode == "BREAK" && !open.IsNil() {
		m.Eval(m.List(open, sexp.Nil(), m.T, atoms.Named(e.m, "EDITRACEFN")))
	}
	return sexp.Nil()
}
