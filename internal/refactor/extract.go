package refactor

import (
	"slices"

	"lispx/internal/code"
	"lispx/internal/index"
	"lispx/internal/kinds"
	"lispx/interp"
	"lispx/interp/sexp"
)

// extractFunction passes the variables that the selection reads. One that it sets stays free,
// since a parameter would be a copy: variables are dynamic, so the new function reaches it anyway.
func (j *job) extractFunction(name, count value) {
	j.mustName(name)
	s := j.selection()
	p := j.form(s)
	isRun := !count.IsNil() && count != sexp.Int(1)
	if isRun {
		j.group(s, p, count)
		s = j.selection()
		p = j.form(s)
	}
	j.Title, j.local = j.sprintf("Extract the function %s", name), true
	if j.isCallable(name) || j.IsLambda(j.List(name)) {
		j.refuse("%s is defined already", name)
	}
	var parameters, free []value
	for _, p := range s.at(p.At) {
		e := j.of(s.tree, p)
		if e.exit != nil {
			j.refuse("%s would leave the new function", e.exit.Expr)
		}
		if e.deeds&inspects != 0 && slices.ContainsFunc(e.calls, func(call *code.Place) bool {
			return isAmong(call.Expr, "ARG SETARG LISTIFY STKNTH")
		}) {
			j.refuse("it looks at the frame of %s", s.key)
		}
		for _, v := range slices.Backward(p.Scope.Names()) {
			switch {
			case !e.reads.Has(v) && !e.writes.Has(v) || slices.Contains(parameters, v) || slices.Contains(free, v):
			case code.IsTemporary(v.Symbol().Name()):
			case j.sets(e, v) || e.kept.Has(v) || e.lent.Has(v) && s.assigns(v): // a closure would keep the copy
				free = append(free, v)
			default:
				parameters = append(parameters, v)
			}
		}
	}
	old, body := s.outline(p, nil), j.detached(p.Expr)
	def, key := j.lambda(parameters, body), kinds.Key{Name: name.Symbol()}
	if r := s.text.Nth(2); j.Dialect.Has(interp.Clisp) && r.Car().Is("CLISP:") { // its declarations
		def = j.lambda(parameters, j.CopyAsWritten(r), body)
	}
	key.Put(j.Machine, def)
	j.put(s.unit, p.At, j.Cons(name, j.List(parameters...)), body)
	t := treeOf(j.Machine, code.Definition{Code: def})
	found := t.at(j.Last(def))
	if len(found) != 1 ||
		p.Role != code.Applied && !old.equals(j.Machine, t.outline(found[0], nil)) {
		j.refuse("%s would mean something else outside the macro or CLISP around it", body)
	}
	if isRun && body.Car().Symbol() != nil { // a LAMBDA needs no PROGN
		j.SetCdr(j.Last(def), body.Cdr().Cdr())
		j.SetCar(found[0].At, body.Nth(1))
	}
	index.Of(j.Machine).Files.FileBeside(key, s.key)
	for _, v := range free {
		j.note("%s uses %s freely, since a copy would not do.", name, v)
	}
}

// group makes one form of some statements, of which p is the first.
func (j *job) group(s *selection, p *code.Place, count value) {
	n, _ := count.Int64()
	var forms []value
	rest := p.At.Value()
	for ; int64(len(forms)) < n && rest.IsCell(); forms, rest = append(forms, rest.Car()), rest.Cdr() {
		if found := s.at(rest.Cell()); len(found) != 1 || found[0].Role != code.Statement {
			j.refuse("%s is not a statement", rest.Car())
		}
	}
	if n < 1 || int64(len(forms)) < n {
		j.refuse("there are not %s statements from here on", count)
	}
	j.SetCar(p.At, j.sequence(forms, true))
	j.SetCdr(p.At, rest)
}

func (s *selection) assigns(v value) bool {
	return slices.ContainsFunc(s.places, func(p *code.Place) bool { return p.Expr == v && p.Role == code.Assigned })
}

// leadingForm returns the form around p if that evaluates p exactly once and under the same
// bindings, with the forms that it evaluates first. Otherwise it returns nil.
func (j *job) leadingForm(t *tree, p *code.Place) (form *code.Place, earlier []*code.Place) {
	form = p.Up
	if form == nil || !p.Role.Evaluated() || !p.Written || !form.Written || form.Expanded {
		return nil, nil
	}
	if cond := form.Up; p.Role == code.Test && form.Role == code.Clause {
		if code.Head(cond.Expr) != "COND" || cond.Expr.Nth(1) != form.Expr || !cond.Written {
			return nil, nil
		}
		return cond, nil
	}
	for _, before := range t.elements(form) {
		if before == p {
			break
		} else if before.Role.Evaluated() {
			earlier = append(earlier, before)
		}
	}
	head := form.Expr.Car()
	isStrict := code.Evaluates(j.Machine, head) && !j.IsLambda(form.Expr) && j.Template(head) == nil ||
		isAmong(head, "PROGN RETURN") || isAmong(head, "SETQ") && j.Length(form.Expr) == 3
	if builtIn := interp.AsPrimitive(j.BuiltIn(code.Head(form.Expr))); builtIn != nil {
		isStrict = (isStrict || !builtIn.Quoted && builtIn.Fn != nil) && (earlier == nil || !builtIn.SkipsExtras)
	}
	if !form.Role.Evaluated() || !isStrict && (earlier != nil || !isAmong(head, "AND OR SELECTQ")) {
		return nil, nil
	}
	return form, earlier
}

// hoist returns the largest form around p, up to a limit, before which e can be evaluated
// in place of p.
func (j *job) hoist(t *tree, p *code.Place, e *effects, isLimit func(*code.Place) bool) *code.Place {
	for !isLimit(p) {
		form, earlier := j.leadingForm(t, p)
		if form == nil || slices.ContainsFunc(earlier, func(q *code.Place) bool { return !j.commute(e, j.of(t, q)) }) {
			break
		}
		p = form
	}
	return p
}

// extractVariable binds the variable as far out as the statement, if the order of evaluation
// allows. Equal forms in its scope are replaced too, where they must have the same value.
func (j *job) extractVariable(name value) {
	j.mustName(name)
	s := j.selection()
	p := j.form(s)
	j.Title, j.local = j.sprintf("Extract the variable %s", name), true
	e := j.of(s.tree, p)
	around := j.hoist(s.tree, p, e, func(p *code.Place) bool { return p.Role == code.Statement || p.Up == s.places[0] })
	rest := j.ofPlaces(s.tree, slices.DeleteFunc(slices.Clone(s.within(around)),
		func(q *code.Place) bool { return s.contains(p, q) }), around.Scope)
	if who := j.user(rest, name); who != "" {
		j.refuse("%s uses another %s, which this would hide", who, name)
	} else if j.isConstant(name) {
		j.refuse("%s is a constant", name)
	}
	form, holders := p.Expr, []*code.Place{p}
	if form.IsCell() && j.isIdle(e) && j.deeds(e)&makes == 0 {
		holders = append(holders, j.repeats(s, around, p)...)
	}
	if around == p {
		j.put(s.unit, p.At, j.let([]value{name}, []value{j.detached(form)}, []value{name}), name)
		return
	}
	before := outlineOf(j.Machine, s.def, around.At)
	for _, q := range holders {
		j.SetCar(q.At, name)
	}
	if !before.equals(j.Machine, outlineOf(j.Machine, s.def, around.At)) {
		j.refuse("the macro or CLISP around it would read %s otherwise", name)
	}
	j.put(s.unit, around.At, j.let([]value{name}, []value{form}, []value{j.detached(around.Expr)}), name)
}

// repeats returns the other forms inside around that are sure to have the value of p.
func (j *job) repeats(s *selection, around, p *code.Place) (same []*code.Place) {
	e := j.of(s.tree, p)
	for _, q := range s.within(around) {
		if q == p || !q.Role.Evaluated() || q.Scope != p.Scope || !j.Equal(q.Expr, p.Expr) || q.Expanded != p.Expanded {
			continue
		}
		// All that may run between the two: what comes before q, and in a loop anything.
		isSafe := q.Written
		for up := q; up != around && isSafe; up = up.Up {
			head := up.Up.Expr.Car()
			isSafe = !up.Up.Expanded &&
				(j.Template(head) == nil || isAmong(head, "COND AND OR PROGN SETQ SELECTQ IF"))
			for _, before := range s.elements(up.Up) {
				if before == up {
					break
				}
				isSafe = isSafe && (before.Role == code.Assigned || s.isHead(before) && !before.Role.Evaluated() ||
					!j.disturbs(j.of(s.tree, before), e))
			}
		}
		if isSafe {
			same = append(same, q)
		}
	}
	return same
}
