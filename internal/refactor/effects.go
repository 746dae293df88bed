package refactor

import (
	"slices"
	"strings"

	"lispx/internal/code"
	"lispx/internal/index"
	"lispx/internal/kinds"
	"lispx/interp"
	"lispx/interp/sexp"
)

// A deed is a set of the things that code may do, beside using variables.
type deed uint8

const (
	looks    deed = 1 << iota // at data that something else may change
	makes                     // new data, so that two evaluations are not EQ
	acts                      // changes data, does input or output, or leaves by another way than its end
	computes                  // calls a function that is computed
	evals                     // evaluates a form, or reaches a variable, that is computed
	unknown                   // calls a function that is not defined
	inspects                  // its own frame, so that it cannot move to another function

	opaque = computes | evals | unknown
)

// deedsOf knows the built-ins that do less than act, or more, by their names in any dialect.
func deedsOf(name string, p *interp.Primitive) deed {
	among := func(names string) bool { return strings.Contains(" "+names+" ", " "+strings.ToUpper(name)+" ") }
	switch op := p.Op; {
	case op == interp.OpCons || op == interp.OpList || among("CONS LIST LIST* NCONS XCONS"):
		return makes
	case op == interp.OpCxr || op == interp.OpGetp || op == interp.OpEqual || op == interp.OpMapc ||
		among("CAR CDR EQUAL LENGTH LAST NTH MEMB FMEMB MEMQ MEMBER ASSOC FASSOC ASSQ SASSOC GET GETP GETPROP GETHASH "+
			"ELT LISTGET NCHARS NTHCHAR STREQUAL MAP MAPC SOME EVERY NOTANY NOTEVERY GETD"):
		return looks
	case op == interp.OpMapcar || among("APPEND REVERSE COPY SUBST REMOVE UNION INTERSECTION LDIFFERENCE MKLIST "+
		"CONCAT MKSTRING PACK PACK* UNPACK EXPLODE MAPCAR MAPLIST SUBSET BQUOTE"):
		return looks | makes
	case op != 0 && op != interp.OpRplaca && op != interp.OpRplacd ||
		among("QUOTE FUNCTION COND IF AND OR NOT NULL EQ EQP ATOM LITATOM NUMBERP FIXP FLOATP STRINGP ZEROP MINUSP "+
			"PLUS DIFFERENCE TIMES QUOTIENT REMAINDER MINUS ADD1 SUB1 ABS MAX MIN LESSP GREATERP IGEQ ILEQ GEQ LEQ "+
			"+ - * / = < > 1+ 1- SETQ SETQQ LAMBDA LET LET* PROG PROG1 PROG2 PROGN COMMENT DECLARE CONSTANT "+
			"DO PROG* CL:IF CL:WHEN CL:UNLESS SELECTC"):
		return 0
	case among("EVAL EVALA EVALV E SET SAVESET BOUNDP SYMEVAL MAKUNBOUND ERRORSET RPT STKEVAL ENVEVAL RETEVAL"):
		return evals
	case among("ARG SETARG LISTIFY RETFROM STKPOS STKNTH STKNAME STKARGS"):
		return acts | inspects
	}
	return acts
}

// The effects of a piece of code are what it does itself, and the calls through which it does more.
type effects struct {
	owner         string   // whose code it is
	reads, writes code.Set // the variables that it does not bind
	binds, quoted code.Set
	lent, kept    code.Set // free in a LAMBDA expression that it hands on; and in one that may outlive the call
	deeds         deed
	exit          *code.Place // a GO or a RETURN that leaves it
	calls         []*code.Place
	base          *code.Binding // what is bound around it
}

// callees returns e without its own uses of variables.
func (e effects) callees() *effects {
	e.reads, e.writes = code.Set{}, code.Set{}
	return &e
}

// An analysis answers questions about the program as it was when a job began.
type analysis struct {
	m       *interp.Machine
	program *index.Program
	subject value // the function that is being changed
	known   map[*index.Entry]*effects
	passed  *code.Set // see isPassed
}

func newAnalysis(m *interp.Machine) analysis {
	return analysis{m: m, program: index.Of(m).Now(), known: map[*index.Entry]*effects{}}
}

// of returns the effects of the code at a place.
func (a *analysis) of(t *tree, p *code.Place) *effects { return a.ofPlaces(t, t.within(p), p.Scope) }

// ofScope returns the effects of the code that runs while a binding is in force.
func (a *analysis) ofScope(t *tree, b *code.Binding) *effects {
	outside := func(p *code.Place) bool {
		scope := p.Scope
		for scope != nil && scope != b {
			scope = scope.Outer
		}
		return scope == nil
	}
	return a.ofPlaces(t, slices.DeleteFunc(slices.Clone(t.within(b.Form)), outside), b)
}

func (a *analysis) ofForm(form value) *effects {
	t := treeOf(a.m, code.Definition{Code: form})
	return a.of(t, t.places[0])
}

func (a *analysis) ofEntry(entry *index.Entry) *effects {
	if a.known[entry] == nil {
		e := &effects{deeds: unknown}
		if !a.m.Circular(entry.Code) {
			t := treeOf(a.m, entry.Definition)
			e = a.of(t, t.places[0])
		}
		e.owner, a.known[entry] = entry.Key.String(), e
		if entry.Key.Kind == kinds.Advice {
			e.owner = "the advice of " + e.owner
		}
	}
	return a.known[entry]
}

func (a *analysis) ofPlaces(t *tree, places []*code.Place, base *code.Binding) *effects {
	e := &effects{owner: "this code", base: base}
	for _, p := range places {
		switch x := p.Expr; {
		case p.Role == code.Data || p.Role == code.Quasi && !x.IsCell():
			if !isComment(a.m, p.Up) {
				eachAtom(a.m, x, func(_ *sexp.Cell, atom value) { e.quoted.Add(atom) })
				e.quoted.Add(x)
			}
		case p.Role == code.Bound:
			e.binds.Add(x)
		case isVariable(a.m, p):
			if form := lender(t, p); a.mayOutlive(form) {
				e.lent.Add(x)
				e.kept.Add(x)
			} else if form != nil {
				e.lent.Add(x)
			}
			if outer := p.Scope.Find(x) == base.Find(x); outer && p.Role == code.Assigned {
				e.writes.Add(x)
			} else if outer {
				e.reads.Add(x)
			}
		case p.Role == code.Function && x.Symbol() != nil:
			a.call(e, p)
		}
		if a.isComputed(t, p) {
			e.deeds |= computes
		}
		if target, jumps := jumpOf(a.m, t, p); jumps && (target == nil || !t.contains(places[0], target)) {
			e.exit, e.deeds = p.Up, e.deeds|acts
		}
	}
	return e
}

func (a *analysis) call(e *effects, p *code.Place) {
	e.calls = append(e.calls, p)
	name := p.Expr.Symbol()
	if builtIn := interp.AsPrimitive(a.m.Dialect.Definition(a.m, name)); builtIn != nil {
		e.deeds |= deedsOf(name.Name(), builtIn)
	} else if len(a.run(p.Expr)) == 0 {
		e.deeds |= unknown
	}
}

// run returns the code that runs when a name is called.
func (a *analysis) run(name value) []*index.Entry {
	return slices.DeleteFunc(slices.Clone(a.program.Named(name)), func(e *index.Entry) bool {
		return e.Key.Kind != kinds.Function && e.Key.Kind != kinds.Advice
	})
}

// isComputed reports whether the value of a place is called, and could be any function.
func (a *analysis) isComputed(t *tree, p *code.Place) bool {
	if p.Role != code.Applied && (!t.isHead(p) || !p.Role.Evaluated() && !isVariable(a.m, p)) || p.Expanded {
		return false
	}
	head := code.Head(p.Expr)
	return !p.Expr.IsNil() && head != "QUOTE" && head != "FUNCTION" && !a.m.IsLambda(p.Expr)
}

// isVariable is Place.IsVariable, and true too for a bound variable that heads a form.
func isVariable(m *interp.Machine, p *code.Place) bool {
	if s := p.Expr.Symbol(); s != nil && p.Role == code.Function && p.Up != nil && p.Up.Expr.Car() == p.Expr {
		return p.Scope.Find(p.Expr) != nil && m.Dialect.Definition(m, s).IsNil()
	}
	return p.IsVariable()
}

// lender returns the form that hands on a LAMBDA expression in which a variable is free, or
// nil. The variable then means whichever binding is the newest when that comes to be called.
func lender(t *tree, p *code.Place) (form *code.Place) {
	own := p.Scope.Find(p.Expr)
	for up := p.Up; up != nil && (own == nil || up != own.Form); up = up.Up {
		if up.Expanded || up.Role == code.Variables || !strings.HasSuffix(code.Head(up.Expr), "LAMBDA") {
			continue
		}
		fn := up
		for fn.Up != nil && fn.Up.Expanded && fn.Up.Role == code.Function {
			fn = fn.Up
		}
		if fn.Up == nil || t.isHead(fn) {
			continue
		}
		if !fn.Role.Evaluated() { // it is inside FUNCTION
			fn = fn.Up
		}
		if fn.Role != code.Applied {
			form = fn
		}
	}
	return form
}

// mayOutlive reports whether the LAMBDA expression of a lender is kept or returned, and not
// just given to a function of the user's.
func (a *analysis) mayOutlive(form *code.Place) bool {
	return form != nil && (form.Role != code.Argument || form.Up == nil || len(a.run(form.Up.Expr.Car())) == 0 ||
		interp.AsPrimitive(a.m.Dialect.Definition(a.m, form.Up.Expr.Car().Symbol())) != nil)
}

// jumpOf reports whether a place is the head of a GO or a RETURN, and returns the block that it means.
func jumpOf(m *interp.Machine, t *tree, p *code.Place) (target *code.Place, jumps bool) {
	if p.Role != code.Function || !t.isHead(p) {
		return nil, false
	}
	head, label := code.Head(p.Up.Expr), p.Up.Expr.Nth(1)
	if head != "GO" && head != "RETURN" {
		return nil, false
	}
	for block := range p.Blocks() {
		if head == "RETURN" || label.IsCell() || m.Memb(label, block.Expr.Cdr()) != nil {
			return block, true
		}
	}
	return nil, true
}

// reach returns the first of the effects that e leads to for which found is true. It goes
// only where the variable v, unless that is NIL, has not been bound again.
func (a *analysis) reach(e *effects, v value, found func(*effects) bool) *effects {
	seen := map[value]bool{}
	for todo := []*effects{e}; len(todo) > 0; todo = todo[1:] {
		if a.m.Poll(); found(todo[0]) {
			return todo[0]
		}
		for _, call := range todo[0].calls {
			if !seen[call.Expr] && call.Scope.Find(v) == todo[0].base.Find(v) {
				seen[call.Expr] = true
				for _, entry := range a.run(call.Expr) {
					todo = append(todo, a.ofEntry(entry))
				}
			}
		}
	}
	return nil
}

// deeds returns all that code may do, at any depth of call.
func (a *analysis) deeds(e *effects) (all deed) {
	a.reach(e, sexp.Nil(), func(e *effects) bool { all |= e.deeds; return false })
	if all&opaque != 0 {
		all |= looks | makes
	}
	return all
}

// user says who may use the binding of v that is in force where e starts, or returns "".
func (a *analysis) user(e *effects, v value) string {
	return a.who(e, v, func(e *effects) bool { return e.reads.Has(v) || e.writes.Has(v) })
}

// sets reports whether e may set that binding.
func (a *analysis) sets(e *effects, v value) bool {
	return a.who(e, v, func(e *effects) bool { return e.writes.Has(v) }) != ""
}

func (a *analysis) who(e *effects, v value, touches func(*effects) bool) string {
	var deeds deed
	quoted := false
	if found := a.reach(e, v, func(e *effects) bool {
		deeds, quoted = deeds|e.deeds, quoted || e.quoted.Has(v)
		return touches(e)
	}); found != nil {
		return found.owner
	}
	if deeds&acts != 0 && isSystems(a.m, v) {
		return "a built-in function"
	}
	if deeds&(computes|evals) == 0 {
		return ""
	}
	// What is computed could be any function that is passed around. It could also be a LAMBDA
	// expression or a quoted form that comes from one of the subject's callers.
	above := a.program.Above(a.subject)
	var suspects code.Set
	for _, entry := range a.program.Code() {
		isAbove := above.Has(entry.Name) && entry.Name != a.subject
		if entry.Uses().Free.Has(v) {
			suspects.Add(entry.Name)
		}
		if entry.Uses().Used.Has(v) && (a.ofEntry(entry).kept.Has(v) || isAbove && a.ofEntry(entry).lent.Has(v)) {
			return "a LAMBDA expression of " + entry.Key.String()
		}
		quoted = quoted || (isAbove || entry.Name == a.subject) && a.ofEntry(entry).quoted.Has(v)
	}
	suspects.Add(a.program.Above(suspects.All()...).All()...)
	for _, name := range suspects.All() {
		isEntry := len(a.program.Callers(name)) == 0 && !above.Has(name) && name != a.subject // the user may pass it
		for _, entry := range a.program.Named(name) {
			if isEntry || entry.Key.Kind != kinds.Function || a.isPassed(name) {
				if found := a.reach(a.ofEntry(entry), v, touches); found != nil {
					return found.owner + ", through a computed call,"
				}
			}
		}
	}
	if quoted && deeds&evals != 0 {
		return "a quoted form, through EVAL or SET,"
	}
	return ""
}

// isPassed reports whether a name stands anywhere in code but at the head of a list, or in data.
func (a *analysis) isPassed(name value) bool {
	if a.passed == nil {
		a.passed = &code.Set{}
		for _, thing := range a.program.Things() {
			if a.passed.Add(thing.Root); !a.m.Circular(thing.Root) {
				a.notePassed(thing.Root, !thing.Key.Kind.IsCode())
			}
		}
	}
	return a.passed.Has(name)
}

func (a *analysis) notePassed(list value, isData bool) {
	for c := range list.Laps() {
		if a.notePassed(c.Car(), isData || code.Head(list) == "QUOTE"); c.Car().Symbol() != nil &&
			(isData || c != list.Cell()) {
			a.passed.Add(c.Car())
		}
	}
}

// isSystems reports whether a variable is one of lispx's own.
func isSystems(m *interp.Machine, v value) bool {
	key := kinds.Key{Kind: kinds.Variable, Name: v.Symbol()}
	_, hasValue := key.Root(m)
	return hasValue && !index.Of(m).Files.IsUsers(key)
}

// changes reports whether running e has a known effect beside its value.
func (a *analysis) changes(e *effects) bool {
	var written code.Set
	a.reach(e, sexp.Nil(), func(e *effects) bool { written.Add(e.writes.All()...); return false })
	return a.deeds(e)&(acts|computes|evals) != 0 ||
		slices.ContainsFunc(written.All(), func(v value) bool { return a.sets(e, v) })
}

// isIdle reports whether e can be left out if its value is not wanted.
func (a *analysis) isIdle(e *effects) bool { return a.deeds(e)&unknown == 0 && !a.changes(e) }

// commute reports whether two pieces of code, under the same bindings, may run in either order.
func (a *analysis) commute(x, y *effects) bool { return !a.disturbs(x, y) && !a.disturbs(y, x) }

// disturbs reports whether running x may alter what y does, or keep it from running.
func (a *analysis) disturbs(x, y *effects) bool {
	if a.isIdle(x) {
		return false
	}
	if a.deeds(x)&(acts|opaque) != 0 && (a.deeds(y)&looks != 0 || !a.isIdle(y)) {
		return true
	}
	var variables code.Set
	a.reach(x, sexp.Nil(), func(e *effects) bool { variables.Add(e.writes.All()...); return false })
	a.reach(y, sexp.Nil(), func(e *effects) bool { variables.Add(e.reads.All()...); return false })
	return slices.ContainsFunc(variables.All(), func(v value) bool { return a.sets(x, v) && a.user(y, v) != "" })
}
