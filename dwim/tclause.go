package dwim

import (
	"strings"

	"lispx/dwim/spell"
	"lispx/internal/code"
	"lispx/interp"
	"lispx/interp/sexp"
)

// safeToRepeat is the first value of OKREEVALST: functions that may be called a
// second time without asking.
const safeToRepeat = `AND OR PROGN SETQ CAR CDR CAAR CADR CDAR CDDR CADDR CDDDR CONS LIST APPEND EQ NEQ EQUAL NULL
	NOT ATOM LISTP NLISTP NUMBERP ZEROP MINUSP ADD1 SUB1 IPLUS IDIFFERENCE ITIMES IQUOTIENT IGREATERP ILESSP PLUS
	DIFFERENCE TIMES QUOTIENT GREATERP LESSP LENGTH LAST MEMB MEMBER ASSOC GETP`

// strayT puts a T clause that is being evaluated as a form where it belongs.
func (f *fault) strayT() (interp.Resume, bool) {
	if f.word().Car() != f.m.T {
		return noMatch()
	}
	if !f.mayCorrect() {
		return giveUp()
	}
	s := f.site()
	path := code.PathTo(s.code, f.At)
	if path == nil {
		return giveUp()
	}
	var previous *sexp.Cell
	for c := range f.m.Cells(s.around(path)) {
		if c.Next() == f.At {
			previous = c
		}
	}
	inClause := len(path) > 1 && s.around(path[:len(path)-1]).Car().Is("COND")
	switch sibling := previous.Value().Car(); {
	case sibling.Car().Is("COND") && f.m.Last(sibling).Car().Car() != f.m.T:
		return f.afterCond(previous, path)
	case inClause && previous != nil:
		return f.insideClause(previous, path[len(path)-2])
	case inClause:
		return f.doubled()
	}
	return giveUp()
}

// approveT follows the protocol for U.D.F. T errors.
func (f *fault) approveT(wrong, right string) bool {
	m, s := f.m, f.site()
	if f.unattended {
		f.suggest("did you mean " + right + " for " + wrong + "?")
		return false
	}
	if f.beginEdit(); s.TypeIn {
		m.Terminal.Say(interp.StyleRemark, "T FIXED")
		m.Announce(interp.Repair{Wrong: wrong, Right: right})
		return true
	}
	in := "[IN " + m.Text(s.Fn, true) + "] "
	if spell.Cautious(m) && !f.ask(f.At, "U.D.F. T "+in+"FIX?", wrong+" -> "+right+" ?") {
		return false
	}
	m.Terminal.Say(interp.StyleRemark, in+wrong+" ->\n"+strings.Repeat(" ", len([]rune(in)))+right)
	m.Announce(interp.Repair{Fn: s.Fn, Wrong: "T " + wrong, Right: right})
	return true
}

func (f *fault) ask(at *sexp.Cell, question, note string) bool {
	return f.asking(f.site(), at, note, func() bool { return f.m.Terminal.Ask(question) })
}

// doubled mends (COND -- ((T --))). The outer list becomes the clause, because
// that is the one that COND is looking at.
func (f *fault) doubled() (interp.Resume, bool) {
	if !f.approveT("(COND -- ((T --)))", "(COND -- (T --))") {
		return giveUp()
	}
	body := f.At.Car().Cdr()
	if f.At.Next() != nil {
		body = f.m.Prepend(f.m.Elements(body), f.At.Cdr())
	}
	f.m.SetCar(f.At, f.m.T)
	f.m.SetCdr(f.At, body)
	return retry()
}

// insideClause mends (COND -- (-- & (T --))). The value of the COND is that of &,
// which is gone by now.
func (f *fault) insideClause(previous, clause *sexp.Cell) (interp.Resume, bool) {
	m := f.m
	if !f.approveT("(COND -- (-- & (T --)))", "(COND -- (-- &) (T --))") {
		return giveUp()
	}
	m.SetCdr(clause, m.Prepend(m.Elements(f.At.Value()), clause.Cdr()))
	m.SetCdr(previous, sexp.Nil())
	m.SetCdr(f.At, sexp.Nil())
	if !f.idle && !f.mayRepeat(previous) {
		return giveUp()
	}
	return f.goOnWith(previous.Car())
}

// goOnWith has a form evaluated instead of the T clause, whose cell is no longer
// part of the program.
func (f *fault) goOnWith(form sexp.Value) (interp.Resume, bool) {
	f.m.SetCar(f.At, form)
	return retry()
}

// afterCond mends (COND --) (T --). Whether the COND had chosen a clause is not known.
func (f *fault) afterCond(cond *sexp.Cell, path []*sexp.Cell) (interp.Resume, bool) {
	m, clause, parent := f.m, f.At.Car(), f.site().around(path)
	if !f.approveT("(COND --) (T --)", "(COND -- (T --))") {
		return giveUp()
	}
	last := m.Last(cond.Car())
	m.SetCdr(last, m.List(clause))
	m.SetCdr(cond, f.At.Cdr())
	if f.idle {
		return retry()
	}
	if callee, ok := m.Dialect.Resolve(m, parent.Car()); ok && len(path) > 1 && evaluatesArguments(callee) {
		// The clause was counted as an argument, so the call has to start again at the COND.
		if !f.mayRepeat(cond) {
			return giveUp()
		}
		return interp.Resume{
			Action: interp.Retry, At: path[len(path)-2], Keep: m.Length(parent) - m.Length(cond.Value()) - 1,
		}, true
	}
	if !f.ask(last.Next(), "CONTINUE WITH T CLAUSE ?", "continue with this clause ?") {
		return interp.Resume{Action: interp.Return}, true
	}
	return f.goOnWith(m.Cons(m.BuiltIn("PROGN"), clause.Cdr()))
}

func evaluatesArguments(c interp.Callee) bool {
	if c.Primitive != nil {
		return !c.Primitive.Quoted
	}
	return !c.Quoted
}

// mayRepeat reports whether the form at a place may be evaluated a second time.
func (f *fault) mayRepeat(at *sexp.Cell) bool {
	return f.isSafe(at.Car(), 0) ||
		f.ask(at, "OK TO REEVALUATE "+f.m.Brief(at.Car(), 3, 8)+" ?", "evaluate this again ?")
}

func (f *fault) isSafe(form sexp.Value, depth int) bool {
	f.m.Descend(depth)
	if !form.IsCell() || form.Car().Is("QUOTE") {
		return true
	}
	if f.m.Memb(form.Car(), f.m.Var("OKREEVALST")) == nil {
		return false
	}
	// (SETQ N (ADD1 N)) would count twice.
	if form.Car().Is("SETQ") && code.Mentions(form.Cdr().Cdr(), form.Nth(1)) {
		return false
	}
	for c := range f.m.Cells(form.Cdr()) {
		if !f.isSafe(c.Car(), depth+1) {
			return false
		}
	}
	return true
}
