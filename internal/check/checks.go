package check

import (
	"slices"
	"strings"
	"unicode"

	"lispx/dwim/spell"
	"lispx/internal/code"
	"lispx/internal/kinds"
	"lispx/interp"
	"lispx/interp/sexp"
)

// The checks that look at whole files.
const (
	definedTwice   = "defined-twice"
	unusedFunction = "unused-function"
)

// All returns the checks.
func All() []Check {
	return []Check{
		{Name: "undefined-function", Doc: "a call of a function that nothing defines", run: undefinedFunction},
		{Name: "argument-count", Doc: "too many arguments, or too few where that is an error", run: argumentCount},
		{Name: "unbound-variable", Doc: "a variable that nothing binds or sets", run: unboundVariable},
		{Name: "missing-label", Doc: "a GO whose label no PROG around it has", run: missingLabel},
		{Name: "dead-clause", Doc: "a clause after one whose test is T", run: deadClause},
		{Name: "unknown-field", Doc: "a field or a record that is not declared", run: unknownField},
		{Name: definedTwice, Doc: "a function, a macro or a record that is given twice"},
		{Name: "unused-variable", Doc: "a variable that is bound and never read", OnRequest: true, run: unusedVariable},
		{Name: unusedFunction, Doc: "a function that nothing else mentions", OnRequest: true},
	}
}

func (p *Pass) isComment(x value) bool {
	return p.Dialect.Has(interp.ListComments) && x.Car().Symbol() != nil && x.Car() == p.Var("COMMENTFLG")
}

// isCall reports whether a place is a form that calls a function by name.
func isCall(place *code.Place) bool {
	return place.Role.Evaluated() && !place.Expanded && place.Expr.Car().Symbol() != nil
}

// isUndefined reports whether a name at the head of a form can be nothing but a mistake.
func (p *Pass) isUndefined(name value, scope *code.Binding) bool {
	_, resolves := p.Dialect.Resolve(p.Machine, name)
	return !resolves && p.definition(name).IsNil() && !p.IsLambda(p.List(name)) && scope.Find(name) == nil &&
		p.Template(name) == nil && !p.mayDefine(name) && !p.isClisp(name)
}

// isClisp reports whether an atom that has not been translated is CLISP all the same.
func (p *Pass) isClisp(name value) bool {
	return p.Dialect.Has(interp.Clisp) && (!p.Prop(name, p.Intern("CLISPWORD")).IsNil() ||
		strings.ContainsAny(name.Symbol().Name(), "_←:<>=~'") || p.Hooks.Operator != nil &&
		p.Hooks.Operator(name.Symbol()) &&
		!strings.ContainsFunc(name.Symbol().Name(), unicode.IsLetter))
}

// isObscure reports whether it cannot be told which parts of a form are evaluated.
func (p *Pass) isObscure(place *code.Place) bool {
	head := place.Expr.Car()
	return isCall(place) && p.definition(head).IsNil() && p.Template(head) == nil && place.Scope.Find(head) == nil &&
		!p.isUndefined(head, nil)
}

// isUnsure reports whether a place may well not be evaluated: it is among the arguments of
// another Lisp's function, or the fields of a record that is not declared.
func (p *Pass) isUnsure(place *code.Place) bool {
	for up := place.Up; up != nil; up = up.Up {
		if code.Head(up.Expr) == "CREATE" && up.Expanded && !p.Prop(up.Expr.Nth(1), p.Intern("CLISPRECORD")).IsCell() {
			return true
		}
		if head := up.Expr.Car(); isCall(up) && head != place.Expr && p.isUndefined(head, up.Scope) {
			if remark, _ := spell.Foreign(p.Machine, head.Symbol().Name()); remark != "" {
				return true
			}
		}
	}
	return false
}

func undefinedFunction(p *Pass, place *code.Place) {
	name := place.Expr
	if place.Role != code.Function || name.Symbol() == nil || !p.isUndefined(name, place.Scope) || p.isUnsure(place) {
		return
	}
	// (AND FN (FN ...)) is how a program calls a function that its user may define.
	for up := place.Up; up != nil; up = up.Up {
		if code.Head(up.Expr) == "AND" && p.Memb(name, up.Expr) != nil {
			return
		}
	}
	if remark, _ := spell.Foreign(p.Machine, name.Symbol().Name()); remark != "" {
		p.report(place.At, "", "undefined function %s: %s", name, remark)
		return
	}
	meant := ""
	if guess, ok := spell.GuessFunction(p.Machine, name, false); ok {
		meant = p.Text(guess, true)
	}
	p.report(place.At, meant, "undefined function %s", name)
}

// arity returns how many arguments a function must have and can use, if there is a most.
func (p *Pass) arity(def value) (least, most int, ok bool) {
	if builtIn := interp.AsPrimitive(def); builtIn != nil {
		names := strings.Fields(builtIn.Args)
		optional := strings.Count(builtIn.Args, "[")
		// Where extra arguments are ignored, later versions gave many a function more. Those on lists
		// and numbers, whose arguments have a letter for a name, stayed as they were.
		isSettled := p.Dialect.CountsArguments || builtIn.Op != 0 ||
			!slices.ContainsFunc(names, func(name string) bool { return len(name) > 1 })
		return len(names) - optional, len(names), isSettled && builtIn.Spread() &&
			builtIn.Expand == nil && !builtIn.Quoted
	}
	if !p.IsLambda(def) {
		return 0, 0, false
	}
	list := def.Nth(1)
	for ; list.IsCell() && list.Car().IsLitAtom() && most < 1000; list = list.Cdr() {
		if s := list.Car().Symbol(); s != nil && strings.HasPrefix(s.Name(), "&") {
			return 0, 0, false
		}
		most++
	}
	return most, most, list.IsNil()
}

func argumentCount(p *Pass, place *code.Place) {
	head := place.Expr.Car()
	if !isCall(place) || !place.Written && (place.Up == nil || place.Up.Expr.Car() != head) || p.isUnsure(place) {
		return
	}
	least, most, ok := p.arity(p.definition(head))
	if !ok || p.Dialect.CountsArguments && (!code.Evaluates(p.Machine, head) || code.IsMacro(p.Machine, head)) {
		return
	}
	// Old listings mark their changed lines with a bar.
	args := slices.DeleteFunc(p.Elements(place.Expr.Cdr()), func(x value) bool { return x.Is("|") })
	for !p.Dialect.CountsArguments && len(args) > 0 && (p.isComment(args[len(args)-1]) || args[len(args)-1].IsNil()) {
		args = args[:len(args)-1]
	}
	at := place.At
	if at == nil {
		at = place.Expr.Cell()
	}
	if len(args) > most {
		p.report(at, "", "too many arguments: %s takes %d, and has %d", head, most, len(args))
	} else if len(args) < least && p.Dialect.CountsArguments {
		p.report(at, "", "too few arguments: %s needs %d, and has %d", head, least, len(args))
	}
}

// lent are the variables that the system binds around the functions of the user's that it calls.
const lent = "FAULTX FAULTARGS FAULTAPPLYFLG MAPDLPOS !VALUE RPTN LISPXX LISPXLINE LISPXHIST DATUM NEWVALUE"

func (p *Pass) isUnbound(place *code.Place) bool {
	name := place.Expr
	if !place.IsVariable() || place.Role == code.Assigned || place.Scope.Find(name) != nil || p.isFragment {
		return false
	}
	_, hasValue := name.Symbol().Value()
	return !hasValue && !code.IsTemporary(name.Symbol().Name()) &&
		!slices.ContainsFunc(strings.Fields(lent), name.Is) && !p.mayBind(name)
}

func unboundVariable(p *Pass, place *code.Place) {
	if name := place.Expr; p.isUnbound(place) && !p.isClisp(name) && !p.isUnsure(place) {
		meant, ok := spell.Choose(name.Symbol().Name(), texts(place.Scope.Names()))
		if guess, found := spell.GuessVariable(p.Machine, name); !ok && found {
			meant = p.Text(guess, true)
		}
		p.report(place.At, meant, "nothing binds or sets %s", name)
	}
}

func texts(atoms []value) (names []string) {
	for _, atom := range atoms {
		if s := atom.Symbol(); s != nil && !code.IsTemporary(s.Name()) {
			names = append(names, s.Name())
		}
	}
	return names
}

func missingLabel(p *Pass, place *code.Place) {
	if place.Role != code.Jump || place.Expr.IsCell() || p.isFragment {
		return
	}
	var labels []value
	for block := range place.Blocks() {
		labels = append(labels, p.Elements(block.Expr.Cdr())...)
	}
	if !slices.ContainsFunc(labels, func(label value) bool { return !label.IsCell() && p.Equal(label, place.Expr) }) {
		meant, _ := spell.Choose(p.Text(place.Expr, false), texts(labels))
		p.report(place.At, meant, "there is no label %s to go to", place.Expr)
	}
}

func deadClause(p *Pass, place *code.Place) {
	if place.Role != code.Clause || place.Expr.Car() != p.T || !place.Written || !place.Up.Written {
		return
	}
	for c := range place.At.Cdr().Laps() {
		if !p.isComment(c.Car()) && c.Car().IsCell() {
			p.report(c, "", "this clause is never reached: it follows one whose test is T")
			return
		}
	}
}

// unknownField looks at the record operations that CLISP could not translate.
func unknownField(p *Pass, place *code.Place) {
	if !p.Dialect.Has(interp.Clisp) {
		return
	}
	x := place.Expr
	if !place.Role.Evaluated() || x.Cdr().Cell() == nil || x.Car().Symbol() == nil ||
		!p.definition(x.Car()).IsNil() {
		return
	}
	at := x.Cdr().Cell()
	switch name := at.Car(); strings.TrimPrefix(code.Head(x), "/") {
	case "FETCH", "FFETCH", "REPLACE", "FREPLACE":
		if !name.IsCell() && !place.Written {
			p.field(atomWith(p.Machine, place.At, ":"+p.Text(name, false)), sexp.Nil(), name)
		} else if !name.IsCell() {
			p.field(at, sexp.Nil(), name)
		} else if p.record(name.Cell()) && name.Cdr().IsCell() {
			p.field(name.Cdr().Cell(), name.Car(), name.Nth(1))
		}
	case "TYPE?", "WITH":
		p.record(at)
	case "CREATE":
		for c := at; c != nil && p.record(at); c = c.Next() {
			if c.Car().Symbol() == nil {
				continue
			}
			field, _, joined := strings.Cut(strings.ReplaceAll(c.Car().Symbol().Name(), "←", "_"), "_")
			if next := c.Cdr().Car(); field != "" && (joined || next.Is("_") || next.Is("←")) {
				p.field(c, name, p.Intern(field))
			}
		}
	}
}

// atomWith returns the cell of the first atom at or inside a place whose name has some text, or else the place.
func atomWith(m *interp.Machine, at *sexp.Cell, text string) *sexp.Cell {
	for c := range m.Cells(at.Value().Car()) {
		if inner := atomWith(m, c, text); inner.Car().Symbol() != nil &&
			strings.Contains(inner.Car().Symbol().Name(), text) {
			return inner
		}
	}
	return at
}

// fields returns those of a record, or for NIL of all records.
func (p *Pass) fields(record value) (all []value) {
	for key := range kinds.Record.All(p.Machine) {
		if record.IsNil() || key.Name == record.Symbol() {
			_ = p.Catch(interp.Quiet, func() { // a faulty declaration has none
				all = append(all, p.Elements(p.Call(p.BuiltIn("RECORDFIELDNAMES"), key.Name.Atom()))...)
			})
		}
	}
	return all
}

// hasOwnRecords reports whether the definition declares any for itself.
func (p *Pass) hasOwnRecords() bool { return p.places[0].Expr.Nth(2).Car().Is("CLISP:") }

func (p *Pass) field(at *sexp.Cell, record, name value) {
	isField := p.Prop(name, p.Intern("CLISPRECORDFIELD")).IsCell()
	if name.Symbol() == nil || isField && record.IsNil() || p.hasOwnRecords() ||
		strings.Contains(name.Symbol().Name(), ".") {
		return
	}
	fields := p.fields(record)
	meant, _ := spell.Choose(name.Symbol().Name(), texts(fields))
	if record.IsNil() {
		p.report(at, meant, "no record has a field %s", name)
	} else if !slices.Contains(fields, name) {
		p.report(at, meant, "the record %s has no field %s", record, name)
	}
}

// record reports whether a cell names a record. A field may stand there too, at the start of a path.
func (p *Pass) record(at *sexp.Cell) bool {
	name := at.Car()
	if p.Prop(name, p.Intern("CLISPRECORD")).IsCell() {
		return true
	}
	if name.Symbol() != nil && !p.Prop(name, p.Intern("CLISPRECORDFIELD")).IsCell() && !p.hasOwnRecords() {
		meant, _ := spell.Choose(name.Symbol().Name(), kinds.Names(slices.Collect(kinds.Record.All(p.Machine))))
		p.report(at, meant, "there is no record %s", name)
	}
	return false
}

func unusedVariable(p *Pass, place *code.Place) {
	name := place.Expr
	if place.Role != code.Bound || !place.Written || name.Symbol() == nil || p.isFragment {
		return
	}
	b := place.Scope.Find(name)
	for _, other := range p.places {
		isUse := other.Expr == name && other.Role != code.Bound && other.Role != code.Assigned
		isHidden := (other.Role == code.Data || p.isObscure(other)) && code.Mentions(other.Expr, name) &&
			(other.Up == nil || !p.isComment(other.Up.Expr))
		if other.Scope.Find(name) == b && (isHidden || isUse && (other.Up == nil || !p.isComment(other.Up.Expr))) {
			return
		}
	}
	if _, hasValue := name.Symbol().Value(); !hasValue && !p.mayUse(name) {
		p.report(place.At, "", "%s is bound and never read", name)
	}
}
