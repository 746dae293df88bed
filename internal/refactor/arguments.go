package refactor

import (
	"fmt"
	"slices"

	"lispx/internal/code"
	"lispx/internal/index"
	"lispx/internal/kinds"
	"lispx/interp/sexp"
)

// A signature is a function's new parameters, and where each gets its value.
type signature struct {
	*job
	fn         value
	old, names []value
	from       []int   // the index among the old ones, or -1 for one that is added
	forms      []value // for those that are added
}

// parameters returns those of a LAMBDA expression that takes a fixed number of evaluated arguments.
func (j *job) parameters(name, def value) []value {
	callee, ok := j.Dialect.Resolve(j.Machine, name)
	list := def.Nth(1)
	switch {
	case !def.IsCell():
		j.refuse("%s is not a function that is written in Lisp", name)
	case !code.Evaluates(j.Machine, name) || code.IsMacro(j.Machine, name):
		j.refuse("%s does not have its arguments evaluated", name)
	case !j.IsLambda(def) || j.Circular(def) || ok && (callee.Rest != nil || callee.Count != nil) ||
		!list.IsNil() && (!list.IsCell() || !j.Last(list).Cdr().IsNil()) ||
		slices.ContainsFunc(j.Elements(list), func(v value) bool { return v.Symbol() == nil }):
		j.refuse("%s does not take a fixed list of arguments", name)
	}
	return j.Elements(list)
}

func (j *job) changeArgs(fn, args value) {
	j.mustName(fn)
	key := kinds.Key{Name: fn.Symbol()}
	def, _ := key.Root(j.Machine)
	s := &signature{job: j, fn: fn, old: j.parameters(fn, def)}
	j.Title, j.value, j.subject = j.sprintf("Change the arguments of %s", fn), fn, fn
	if j.isDefined(kinds.Macro, fn) {
		j.refuse("%s has a macro as well", fn)
	}
	s.read(args)
	s.mustKeepMeaning(def)
	j.hit(index.Place{Key: key, Root: def, At: def.Cdr().Cell()}, j.List(s.names...))
	units := j.mentioning(fn)
	var changes []func()
	for _, u := range units {
		changes = append(changes, s.plan(u)...)
	}
	for _, change := range slices.Backward(changes) { // inner calls first
		change()
	}
	if list := def.Nth(1); list.IsCell() && len(s.names) > 0 { // its first cell has the comments
		j.SetCar(list.Cell(), s.names[0])
		j.SetCdr(list.Cell(), j.List(s.names[1:]...))
	} else if def.Cdr().IsCell() {
		j.SetCar(def.Cdr().Cell(), j.List(s.names...))
	}
}

func (s *signature) read(args value) {
	if !args.IsCell() && !args.IsNil() {
		s.refuse("%s is not a list of parameters", args)
	}
	for _, arg := range s.Elements(args) {
		name := arg
		if arg.IsCell() {
			name = arg.Car()
		}
		s.mustName(name)
		switch from := slices.Index(s.old, name); {
		case slices.Contains(s.names, name):
			s.refuse("%s is there twice", name)
		case arg.IsCell() && from >= 0:
			s.refuse("%s is a parameter already", name)
		case !arg.IsCell() && from < 0 || s.Length(arg) > 2:
			s.refuse("%s is not a parameter of %s; a new one is (name form)", arg, s.fn)
		default:
			s.names, s.from, s.forms = append(s.names, name), append(s.from, from), append(s.forms, arg.Nth(1))
		}
	}
}

// mustKeepMeaning refuses to take away a binding that is used, or to add one that would hide
// another. A free variable can become a parameter, as in (DEPTH DEPTH), unless it is set.
func (s *signature) mustKeepMeaning(def value) {
	body := s.ofForm(s.sequence(s.Elements(def.Cdr().Cdr()), true))
	body.owner = "the body"
	for _, v := range s.old {
		if slices.Contains(s.names, v) {
			continue
		}
		if s.mustNotBeWatched(s.fn, v); s.user(body, v) != "" {
			s.refuse("%s uses %s", s.user(body, v), v)
		}
	}
	for i, v := range s.names {
		if s.from[i] >= 0 || s.forms[i] == v && !s.sets(body, v) {
			continue
		}
		if s.mustNotBeWatched(s.fn, v); s.user(body, v) != "" {
			s.refuse("%s uses another %s, which this would hide", s.user(body, v), v)
		}
	}
}

// plan returns the changes to one unit, outermost first.
func (s *signature) plan(u unit) (changes []func()) {
	t, seen := treeOf(s.Machine, u.def), map[*sexp.Cell]bool{}
	for _, k := range t.outline(t.places[0], nil) {
		p := k.place
		if k.atom != s.fn || seen[k.at] && p.Written || isComment(s.Machine, p.Up) {
			continue
		}
		isUse := p.Role == code.Function && !isVariable(s.Machine, p) || s.isConstant(s.fn) && p.IsVariable()
		switch seen[k.at] = p.Written; {
		case k.isData() && (s.isMacro(u) || u.key.Kind == kinds.Record):
			s.refuse("%s makes calls of %s; change those first", u.key, s.fn)
		case !isUse && s.namesFunction(k) != namedForCalling:
			if k.isData() && p.Written {
				s.leave(u.where(k.at), "it is quoted, and may name the function")
			}
		case !p.Written && s.isFromSubstitution(p):
		case !p.Written || u.key.Kind == kinds.Record:
			s.refuse("in %s a macro or CLISP makes a call of %s", u.key, s.fn)
		case t.isHead(p):
			changes = append(changes, s.call(u, t, p))
		case !s.servesOldCalls():
			with := s.adapter(len(s.old))
			s.hit(u.where(p.At), with)
			changes = append(changes, func() { s.SetCar(p.At, with) })
		}
	}
	return changes
}

// isFromSubstitution reports whether a place comes from a macro that has the call written
// out, so that it changes with that.
func (s *signature) isFromSubstitution(p *code.Place) bool {
	for ; p != nil; p = p.Up {
		if name := p.Expr.Car(); p.Expanded && name.Symbol() != nil && s.isDefined(kinds.Macro, name) {
			if macro := s.Prop(name, s.Intern("MACRO")); macro.Car().Symbol() == nil || s.IsLambda(macro) {
				return code.Mentions(macro, s.fn)
			}
		}
	}
	return false
}

// servesOldCalls reports whether all that is new is parameters at the end that are NIL if left out.
func (s *signature) servesOldCalls() bool {
	for i, from := range s.from {
		if from != i && (i < len(s.old) || from >= 0 || !s.forms[i].IsNil() || s.Dialect.CountsArguments) {
			return false
		}
	}
	return len(s.from) >= len(s.old)
}

// arrange returns the new arguments, given the old.
func (s *signature) arrange(args []value) (arranged []value) {
	needed := 0
	for i, from := range s.from {
		arg := s.CopyAsWritten(s.forms[i])
		if from >= 0 && from < len(args) {
			arg = args[from]
		}
		if arranged = append(arranged, arg); from < len(args) || s.Dialect.CountsArguments {
			needed = i + 1
		}
	}
	return arranged[:needed]
}

// adapter returns a LAMBDA expression that takes n arguments in the old order, and calls the function.
func (s *signature) adapter(n int) value {
	added := s.ofForm(s.Cons(s.word("LIST"), s.List(s.forms...)))
	var variables []value
	for i := range n {
		// The function binds its own parameters at once, or else does not use them.
		if i < len(s.old) && s.user(added, s.old[i]) == "" {
			variables = append(variables, s.old[i])
			continue
		}
		for k := i + 1; len(variables) == i; k++ {
			v := s.word(fmt.Sprint("ARG", k))
			if !slices.Contains(variables, v) && !slices.Contains(s.old, v) && !added.reads.Has(v) &&
				len(s.program.Who(v, index.UsesFreely)) == 0 {
				variables = append(variables, v)
			}
		}
	}
	return s.lambda(variables, s.Cons(s.fn, s.List(s.arrange(variables)...)))
}

// call returns the change to the call whose head is at a place. Where moving or dropping an
// argument could matter, the arguments stay as they are, and the head becomes an adapter.
func (s *signature) call(u unit, t *tree, head *code.Place) func() {
	form, args := head.At.Value(), t.elements(head.Up)[1:]
	path := code.PathTo(u.text, head.At)
	var at *sexp.Cell
	if len(path) > 1 {
		at = path[len(path)-2]
	}
	if u.where(at).Expr() != form && u.text != form || s.Length(form.Cdr()) != len(args) {
		s.refuse("in %s CLISP hides where the arguments of %s begin and end; DWIMIFY it first", u.key, s.fn)
	}
	effectsOf := make([]*effects, len(args))
	for i, arg := range args {
		if effectsOf[i] = s.of(t, arg); s.isMacro(u) && arg.Scope.Names() != nil && len(effectsOf[i].reads.All()) > 0 {
			effectsOf[i].deeds |= unknown // a parameter stands for any form
		}
	}
	inPlace := true
	for i, e := range effectsOf {
		to := slices.Index(s.from, i)
		inPlace = inPlace && (to >= 0 || s.isIdle(e))
		for k, from := range s.from[:max(to, 0)] { // those that will come before it
			if from < 0 {
				inPlace = inPlace && s.commute(e, s.ofForm(s.forms[k]))
			} else if from > i && from < len(args) {
				inPlace = inPlace && s.commute(e, effectsOf[from])
			}
		}
	}
	if !inPlace {
		with := s.adapter(len(args))
		s.hit(u.where(head.At), with)
		return func() { s.SetCar(head.At, with) }
	}
	arranged := func() value { return s.List(s.arrange(s.Elements(form.Cdr()))...) }
	if s.Equal(arranged(), form.Cdr()) {
		return func() {}
	}
	s.hit(u.where(at), s.Cons(s.fn, arranged()))
	return func() { s.SetCdr(head.At, arranged()) }
}
