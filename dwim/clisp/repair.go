package clisp

import (
	"slices"
	"strings"

	"lispx/dwim/clisp/internal/dwimify"
	"lispx/dwim/clisp/internal/infix"
	"lispx/dwim/clisp/internal/scope"
	"lispx/dwim/spell"
	"lispx/internal/code"
	"lispx/interp"
	"lispx/interp/sexp"
)

// A repair is the translation of CLISP that the evaluator has just run into.
type repair struct {
	scope.Scope
	language *dwimify.Language
	at       *sexp.Cell   // the unbound atom, or the form with an undefined head
	path     []*sexp.Cell // the places of the lists around it, and then its own
	code     sexp.Value   // the definition or the input that it is in
	keeps    bool         // the code is to stay as it is, with the translation beside it

	mistake *scope.Mistake // is held until the other corrections have been tried
	culprit sexp.Value     // the list that has the mistake
	confirm func() interp.Resume
}

func retry() interp.Resume { return interp.Resume{Action: interp.Retry} }

// Repair mends an unbound variable or an undefined function that is due to CLISP.
// It calls others for DWIM's remaining corrections at the point where section 23.14
// has them tried; doubtful says that the word might be CLISP after all. If nothing
// helps, its Action is Abandon.
func (t *Translator) Repair(f *interp.Fault, others func(doubtful bool) interp.Resume) interp.Resume {
	if f.Call != nil {
		return t.repairApply(f, others)
	}
	if f.Err.Number == sexp.ErrIllegalGo {
		return others(false)
	}
	if t.scope().IsKeyword(f.At.Car()) {
		return interp.Resume{Action: interp.Return, Value: f.At.Car()}
	}
	r, wrong := t.newRepair(f.At), f.At.Car()
	if resume, fits := r.shorthand(); fits {
		return resume
	}
	if resume := r.attempt(r.translate); resume.Action != interp.Abandon {
		return resume
	}
	if r.mistake != nil && wrong.IsCell() && r.language.IsUnmistakable(r.Scope, wrong) {
		r.report(f.Err)
		return interp.Resume{}
	}
	if resume := others(r.confirm != nil); resume.Action != interp.Abandon {
		return resume
	}
	if resume := r.attempt(r.lastResort); resume.Action != interp.Abandon {
		return resume
	}
	r.report(f.Err)
	return interp.Resume{}
}

// repairApply takes a typed line such as X_(LIST 1 2) for the form that it spells.
func (t *Translator) repairApply(f *interp.Fault, others func(doubtful bool) interp.Resume) interp.Resume {
	s, head, args := t.scope(), f.Call.Car(), f.Call.Cdr()
	s.Site.TypeIn = true
	form := s.Cons(head, args)
	if !t.language.IsStatement(s, form) {
		form = s.List(head, args)
		if !infix.EndsInOperator(s, head) && !head.Is("~") ||
			!infix.NewParser(s, s.Elements(form), infix.Options{}).HasOperators() {
			return others(false)
		}
	}
	if _, outside := s.Policy(); s.Frames() > outside {
		return others(false)
	}
	return interp.Resume{Action: interp.Return, Value: s.Eval(form)}
}

// repairAhead translates an infix expression before the list at operand, which
// may be a part of it, is evaluated.
func (t *Translator) repairAhead(operand, operator *sexp.Cell) interp.Resume {
	if t.m.Var("DWIMFLG").IsNil() || t.m.Var("CLISPFLG").IsNil() {
		return interp.Resume{}
	}
	r := t.newRepair(operand)
	row, ok := r.row()
	if !ok || row.role == lone {
		return interp.Resume{}
	}
	r.at = operator
	resume := r.attempt(func() interp.Resume { return r.operators(row, operand) })
	if resume.At == nil { // there was only a respelling
		resume.At = operand
	}
	return resume
}

func (t *Translator) newRepair(at *sexp.Cell) *repair {
	r := &repair{language: t.language, at: at, path: pathTo(t.m, at)}
	site, whole := t.Hooks.Site(at)
	r.Scope, r.code = t.scopeIn(site, whole), whole
	r.keeps = !isOwn(t.m, site, whole) || at.Car() != whole && code.PathTo(whole, at) == nil
	return r
}

// isOwn reports whether code is type-in or a function that is in no file. Only those
// are rewritten in place, as the manual has it. Whatever else is run, such as a
// macro, advice or a property, may be saved, and running it is no edit.
func isOwn(m *interp.Machine, site spell.Site, code sexp.Value) bool {
	if site.TypeIn || site.Fn.Symbol() == nil || site.Fn.Symbol().Def() != code {
		return site.TypeIn
	}
	if m.Hooks.Filed == nil || m.Hooks.Filed(site.Fn.Symbol()) {
		return m.Hooks.Filed == nil
	}
	for name := range m.Symbols() { // MOVD may have given the definition other names
		if name.Def() == code && m.Hooks.Filed(name) {
			return false
		}
	}
	return true
}

// shorthand spells out F/L, and a ' that the reader has left in an atom or as one.
// They hold even where CLISPFLG has turned the operators off.
func (r *repair) shorthand() (resume interp.Resume, fits bool) {
	x := r.at.Car()
	if x.Car().Is("F/L") {
		r.pass().Replace(r.Scope, x, dwimify.FunctionLambda(r.Scope, x))
		r.refresh()
		return retry(), true
	}
	if x.Symbol() == nil || !strings.HasPrefix(x.Symbol().Name(), "'") {
		return resume, false
	}
	row, ok := r.row()
	if !ok {
		row = loneRow(r.at)
	}
	i := slices.Index(row.cells(r.Scope), r.at)
	run := infix.Run{First: i, Last: i, Form: r.Form("QUOTE", r.Atom(x.Symbol().Name()[1:]))}
	if x.Is("'") {
		if r.at.Next() == nil || row.role == lone {
			return resume, true
		}
		run.Last, run.Form = i+1, r.Form("QUOTE", r.at.Next().Car())
	}
	return r.replace(row, run, r.at), true
}

// refresh has analysed code take in the translations that were put beside it. Code
// that a program makes and evaluates once is never analysed, and must not cost the
// rest of the program its closures.
func (r *repair) refresh() {
	if n := r.Frames(); r.keeps && (n == 0 || r.Frame(n-1).Kind != interp.EvalFrame) {
		r.Invalidate()
	}
}

// attempt runs a step of the repair, and holds its mistake if it has one.
func (r *repair) attempt(step func() interp.Resume) (resume interp.Resume) {
	if mistake := scope.Attempt(func() { resume = step() }); mistake != nil && !mistake.Postponed() {
		r.mistake = mistake
	}
	return resume
}

func (r *repair) pass() *dwimify.Pass {
	return &dwimify.Pass{Language: r.language, Running: true, Keeps: r.keeps}
}

// noticing returns the scope for translating forms that have not been reached
// yet, by which time the code may have set more variables.
func (r *repair) noticing() scope.Scope { return r.With(dwimify.Assigned(r.Scope, r.code)...) }

func (r *repair) translate() interp.Resume {
	form := r.at.Car()
	if !form.IsCell() {
		if row, ok := r.row(); ok {
			return r.operators(row, r.at)
		}
		return interp.Resume{}
	}
	r.culprit = form
	if r.language.IsStatement(r.Scope, form) ||
		r.language.RespellHead(r.Scope, form) && r.language.IsStatement(r.Scope, form) {
		r.pass().Statement(r.noticing(), form)
		r.refresh()
		return retry()
	}
	return r.operators(row{list: form, form: r.at, role: call}, form.Cell())
}

// lastResort is for when no other correction has been found.
func (r *repair) lastResort() interp.Resume {
	if r.confirm != nil {
		return r.confirm()
	}
	if form := r.at.Car(); form.IsCell() {
		if dwimify.RespellOperator(r.Scope, form.Cell(), form.Cdr().Cell()) {
			return retry()
		}
	} else if row, ok := r.row(); ok {
		cells := row.cells(r.Scope)
		if i := slices.Index(cells, r.at); i > 0 && dwimify.RespellOperator(r.Scope, cells[i-1], r.at) {
			return retry()
		}
	}
	return interp.Resume{}
}

// operators translates the infix expression that the fault is in. The evaluator
// has come as far as the cell reached.
func (r *repair) operators(row row, reached *sexp.Cell) interp.Resume {
	r.culprit = row.list
	if row.role == call {
		elements := r.Elements(row.list)
		parser := infix.NewParser(r.Scope, elements, infix.Options{})
		if !parser.HasOperators() || parser.IsCall() && row.form == r.at || scope.IsDecrement(row.list) {
			return interp.Resume{}
		}
		if !parser.IsCall() {
			return r.settle(row.list, elements, parser.Whole(), func(run infix.Run) interp.Resume {
				r.pass().Replace(r.Scope, row.list, run.Form)
				r.pass().Form(r.noticing(), row.list)
				r.refresh()
				return interp.Resume{Action: interp.Retry, At: row.form}
			})
		}
	}
	cells := row.cells(r.Scope)
	elements, i := r.Between(cells[0], cells[len(cells)-1].Next()), slices.Index(cells, r.at)
	parser := infix.NewParser(r.Scope, elements, infix.Options{})
	run := parser.Next()
	for run.Last < i {
		run = parser.Next()
	}
	if run.Operators == 0 || run.First > slices.Index(cells, reached) {
		return interp.Resume{}
	}
	return r.settle(cells[0].Value(), elements, run, func(run infix.Run) interp.Resume {
		r.pass().Form(r.noticing(), run.Form)
		return r.replace(row, run, reached)
	})
}

// settle has a run replaced if there is no doubt about it. Otherwise it offers a
// respelling, and failing that leaves the question for last.
func (r *repair) settle(
	list sexp.Value, elements []sexp.Value, run infix.Run, replace func(infix.Run) interp.Resume,
) interp.Resume {
	inside, cells := r.With(r.boundVariables()...), slices.Collect(r.Cells(list))
	if len(run.Doubts) == 0 {
		if dwimify.RespellTarget(r.Scope, cells[run.First], run.Form, inside.Variables()) {
			return retry()
		}
		return replace(run)
	}
	if respelled := dwimify.RespellOperand(inside, elements, run); respelled != nil {
		defer r.ActAsUser()()
		if i := run.Doubts[0].Element; len(respelled) == len(elements) {
			r.Amend(cells[i], respelled[i])
		}
		dwimify.Overwrite(r.Scope, list, slices.Concat(respelled, r.Elements(list)[len(elements):]))
		return retry()
	}
	r.confirm = func() interp.Resume {
		if mode, _ := r.Policy(); mode == interp.Quiet || !dwimify.Confirm(r.Scope, elements, run) {
			return interp.Resume{}
		}
		return replace(run)
	}
	return interp.Resume{}
}

// report tells the user of the mistake, which comes before the error that it causes.
func (r *repair) report(err *sexp.Error) {
	mode, _ := r.Policy()
	if r.mistake == nil || mode == interp.Quiet {
		return
	}
	isStatement := r.language.IsStatement(r.Scope, r.culprit)
	if statement := r.statement(); statement.IsCell() && !r.Mentions(statement, r.culprit) {
		r.culprit, isStatement = statement, true
	}
	switch text := r.Describe(r.mistake, r.culprit); {
	case !spell.Enabled(r.Machine):
		err.Detail = text
	case isStatement || !r.Site.TypeIn: // a typed atom is more likely just a wrong name
		r.Terminal.Say(interp.StyleError, text)
	}
}
