// Package dwimify translates all the CLISP in a piece of code (section 23.13).
//
// A Pass goes through the code as the evaluator would. A statement stays as it is,
// and gets a translation beside it that shares its operands, so that a breakpoint
// or an edit in an operand counts for both. Operators and IF are treated likewise
// in code that must be kept as it is, and elsewhere are rewritten in place.
package dwimify

import (
	"slices"

	"lispx/dwim/clisp/internal/infix"
	"lispx/dwim/clisp/internal/scope"
	"lispx/dwim/clisp/internal/shape"
	"lispx/dwim/spell"
	"lispx/internal/code"
	"lispx/interp"
	"lispx/interp/sexp"
)

// A Mode says what a Pass does with what it is not sure of.
type Mode uint8

// The modes.
const (
	Wary     Mode = iota // it leaves that until the code runs, when more is known
	Scouting             // the same, but it looks into the calls of undefined functions too
	Asking               // it respells and asks, as DWIM would
	Bold                 // it takes whatever parses for CLISP, and says nothing
)

// A Pass is one walk through code.
type Pass struct {
	Language *Language
	Mode     Mode
	// Running says that the code is about to run. An IF in lower case then stays beside
	// its translation, as in the later Interlisps that wrote it so.
	Running bool
	// Keeps says that no cell of the code may change. A list with operators among its
	// elements is then overridden by a copy, which shares all that it can.
	Keeps bool
	// OnForm, if set, is told each list that is a form.
	OnForm func(s scope.Scope, form sexp.Value)
	// Unknown holds the unbound atoms and the calls of undefined functions that it left.
	Unknown []sexp.Value

	mistakes  int
	statement sexp.Value // the innermost one whose translation is being walked
}

// Form translates a list in place.
func (p *Pass) Form(s scope.Scope, form sexp.Value) {
	if !form.IsCell() {
		return
	}
	if p.OnForm != nil {
		p.OnForm(s, form)
	}
	if p.statement.IsCell() {
		p.noteOrigin(s, form, s.Elements(form), sexp.Nil())
	}
	s.Quiet = p.Mode != Asking
	p.attempt(s, form, func() { p.form(s, form) })
}

// noteOrigin tells the machine of a form that was made from some elements of the
// statement, or else of the list, that is being translated.
func (p *Pass) noteOrigin(s scope.Scope, form sexp.Value, elements []sexp.Value, list sexp.Value) {
	if p.Mode == Bold || !form.IsCell() { // a Bold pass works on a copy
		return
	}
	at := findRun(s, p.statement.Cdr(), elements, 0)
	if at == nil && p.Keeps {
		at = findRun(s, list, elements, 2) // as far down as the first value of a variable
	}
	if at != nil {
		NoteOrigin(s, form, at, elements)
	}
}

// NoteOrigin tells the machine that a form was made from the elements that start at a place.
func NoteOrigin(s scope.Scope, form sexp.Value, at *sexp.Cell, elements []sexp.Value) {
	words := elements[0]
	if len(elements) > 1 {
		words = s.List(elements...)
	}
	if form.IsCell() {
		s.NoteOrigin(form.Cell(), interp.Origin{At: at, Words: words})
	}
}

// findRun returns the place where some elements stand in a list, or in the lists
// up to depth levels inside it, or nil.
func findRun(s scope.Scope, list sexp.Value, elements []sexp.Value, depth int) *sexp.Cell {
	for c := range s.Cells(list) {
		if startsWith(c.Value(), elements) {
			return c
		}
	}
	for c := range s.Cells(list) {
		if depth == 0 {
			break
		}
		if at := findRun(s, c.Car(), elements, depth-1); at != nil {
			return at
		}
	}
	return nil
}

func startsWith(list sexp.Value, elements []sexp.Value) bool {
	for _, x := range elements {
		if !list.IsCell() || list.Car() != x {
			return false
		}
		list = list.Cdr()
	}
	return true
}

// attempt reports whether translate succeeded, and tells the user why not if it may.
func (p *Pass) attempt(s scope.Scope, form sexp.Value, translate func()) bool {
	mistake := scope.Attempt(translate)
	if mistake == nil || mistake.Postponed() {
		return mistake == nil
	}
	if p.mistakes++; p.Mode == Asking {
		if p.statement.IsCell() && !s.Mentions(p.statement, form) {
			form = p.statement
		}
		s.Terminal.Say(interp.StyleError, s.Describe(mistake, form))
	}
	return false
}

func (p *Pass) form(s scope.Scope, form sexp.Value) {
	s = s.Inner() // which also bounds how often one form is rewritten
	replacement, overridden := s.Overridden(form)
	switch head := form.Car(); {
	case overridden && p.Keeps:
		p.form(s, replacement)
	case shape.IsLambda(form):
		p.parts(s, form)
	case head.Is("F/L") && !s.IsFunction(head):
		p.become(s, form, FunctionLambda(s, form))
	case !scope.IsDefined(head) && !s.Macro(head).IsNil():
		// Only the expansion can tell which arguments are forms, and a survey is given that.
		kind := s.Macro(head).Car()
		if kind.Is("LAMBDA") || kind.Is("OPENLAMBDA") || s.Template(head) != nil || p.Mode == Bold && s.Survey == nil {
			p.parts(s, form)
		}
	case p.Language.IsStatement(s, form):
		if s.Survey == nil {
			p.Statement(s, form)
		} else if scope.Attempt(func() { p.Statement(s, form) }) != nil {
			p.become(s, form, p.Language.operands(s, form))
		}
	case code.Evaluates(s.Machine, head) && p.whole(s, form):
	case s.IsFunction(head) || shape.IsLambda(head):
		p.parts(s, form)
	default:
		p.undefined(s, form)
	}
}

// parts translates what a form evaluates.
func (p *Pass) parts(s scope.Scope, form sexp.Value) {
	p.Replace(s, form, shape.Rewrite(s, form, rewriter{p, form}))
}

// Replace has a list evaluate as another form, for everyone who holds it.
func (p *Pass) Replace(s scope.Scope, list, form sexp.Value) {
	if !form.IsCell() {
		form = s.Form("PROGN", form)
	}
	switch {
	case form == list:
	case p.Keeps:
		s.Override(list, form)
	default:
		defer s.Rescue(s.CommentLines(list), list)
		s.SetCar(list.Cell(), form.Car())
		s.SetCdr(list.Cell(), form.Cdr())
	}
}

// become is Replace, and goes on to translate the other form.
func (p *Pass) become(s scope.Scope, list, form sexp.Value) {
	p.Replace(s, list, form)
	p.form(s, list)
}

// whole translates a list whose operators take in its first element, and reports
// whether it is one.
func (p *Pass) whole(s scope.Scope, form sexp.Value) bool {
	elements := s.Elements(form)
	parser := infix.NewParser(s, elements, infix.Options{})
	if !parser.HasOperators() || parser.IsCall() || scope.IsDecrement(form) {
		return false
	}
	if p.Mode == Asking && !s.IsKnown(form.Car()) &&
		scope.Attempt(func() { infix.NewParser(s, elements, infix.Options{}).Whole() }) != nil &&
		p.respellHead(s, form) {
		p.form(s, form)
		return true
	}
	run := parser.Whole()
	switch respelled, sure := p.settle(s, elements, run); {
	case respelled != nil:
		Overwrite(s, form, respelled)
		p.form(s, form)
	case sure:
		p.become(s, form, run.Form)
	}
	return true
}

// settle deals with the doubts about a run. It returns new elements to parse, or
// says whether the run stands.
func (p *Pass) settle(s scope.Scope, elements []sexp.Value, run infix.Run) (respelled []sexp.Value, sure bool) {
	if len(run.Doubts) == 0 || p.Mode == Bold {
		return nil, true
	}
	if p.Mode != Asking {
		p.Unknown = append(p.Unknown, elements[run.Doubts[0].Element])
		return nil, false
	}
	i := run.Doubts[0].Element
	if respelled = RespellOperand(s, elements, run); respelled == nil {
		whole := s
		whole.Site.Insist = !s.Site.TypeIn // the atom might be CLISP after all
		if right, ok := p.respellVariable(whole, elements[i]); ok {
			respelled = slices.Replace(slices.Clone(elements), i, i+1, right)
		}
	}
	if len(respelled) == len(elements) {
		Correct(s, p.statement, elements[i], respelled[i])
	}
	return respelled, respelled == nil && Confirm(s, elements, run)
}

func (p *Pass) undefined(s scope.Scope, form sexp.Value) {
	if p.Mode == Asking && (p.Language.RespellHead(s, form) || RespellOperator(s, form.Cell(), form.Cdr().Cell()) ||
		p.respellHead(s, form)) {
		p.form(s, form)
		return
	}
	p.Unknown = append(p.Unknown, form)
	if p.Mode == Asking {
		notice(s, "NOFIXFNSLST", form.Car())
	}
	// The function may yet be defined as an NLAMBDA.
	if p.Mode != Wary && form.Car().Symbol() != nil {
		p.parts(s, form)
	}
}

// notice has an atom count as a function or a variable from now on. Whoever runs
// an Asking pass binds the list.
func notice(s scope.Scope, list string, atom sexp.Value) {
	if atom.Symbol() != nil {
		s.SetVar(list, s.Cons(atom, s.Var(list)))
	}
}

func (p *Pass) respellHead(s scope.Scope, form sexp.Value) bool {
	right, ok := spell.GuessFunction(s.Machine, form.Car(), false)
	if ok = ok && s.Approve(form.Car(), s.Text(right, true)); ok {
		s.SetCar(form.Cell(), right)
	}
	return ok
}

func (p *Pass) respellVariable(s scope.Scope, wrong sexp.Value) (sexp.Value, bool) {
	right, ok := guessVariable(s, wrong)
	return right, ok && s.Approve(wrong, s.Text(right, true))
}

// A rewriter takes a Pass through the parts of one form.
type rewriter struct {
	*Pass
	parent sexp.Value
}

// Forms translates the runs of a row. A row with a mistake stays as it is.
func (r rewriter) Forms(s scope.Scope, elements []sexp.Value, role shape.Role) []sexp.Value {
	var runs []infix.Run
	if !r.attempt(s, r.parent, func() { runs = infix.NewParser(s, elements, infix.Options{}).Rest() }) {
		return elements
	}
	var forms []sexp.Value
	for _, run := range runs {
		var respelled []sexp.Value
		sure := false
		r.attempt(s, r.parent, func() { respelled, sure = r.settle(s, elements, run) })
		switch {
		case respelled != nil:
			return append(forms, r.Forms(s, respelled[run.First:], role)...)
		case sure:
			if run.Operators > 0 {
				r.noteOrigin(s, run.Form, elements[run.First:run.Last+1], r.parent)
			}
			forms = append(forms, r.element(s, run.Form))
		default:
			forms = append(forms, elements[run.First:run.Last+1]...)
		}
	}
	return forms
}

func (r rewriter) element(s scope.Scope, x sexp.Value) sexp.Value {
	if x.Symbol() == nil || s.IsVariable(x) {
		r.Form(s, x)
		return x
	}
	if r.Unknown = append(r.Unknown, x); r.Mode != Asking {
		return x
	}
	right, ok := r.respellVariable(s, x)
	if !ok {
		notice(s, "NOFIXVARSLST", x)
		return x
	}
	Correct(s, r.statement, x, right)
	return right
}

func (r rewriter) Statement(s scope.Scope, form sexp.Value) sexp.Value {
	r.Form(s, form)
	return form
}

func (r rewriter) List(s scope.Scope, old sexp.Value, elements []sexp.Value) sexp.Value {
	if r.Keeps {
		return shape.Rebuilt(s, old, elements)
	}
	Overwrite(s, old, elements)
	return old
}

// Elements returns the translation of some elements of a list, whose own lists are translated in place.
func (p *Pass) Elements(s scope.Scope, l shape.List, from, to int) []sexp.Value {
	s.Quiet = p.Mode != Asking
	return l.Rewrite(s, from, to, rewriter{p, l.Value})
}

// Row translates the elements of a list from one cell on, in place.
func (p *Pass) Row(s scope.Scope, tail sexp.Value) {
	s.Quiet = p.Mode != Asking
	Overwrite(s, tail, rewriter{p, tail}.Forms(s, s.Elements(tail), shape.Sequence))
}
