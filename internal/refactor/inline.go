package refactor

import (
	"slices"

	"lispx/internal/code"
	"lispx/internal/kinds"
	"lispx/interp/sexp"
)

// An inlining is a copy of a function's body on its way into a call.
type inlining struct {
	*job
	*tree      // of the copy
	body       *effects
	parameters []value
	args       []value
	effects    []*effects // of each argument
	bound      []bool     // for each parameter, whether it still needs its binding
}

func (j *job) inline() {
	s := j.selection()
	p := j.form(s)
	j.Title, j.local = "Inline", true
	head := p.Expr.Car()
	if p.Expanded && code.IsMacro(j.Machine, head) {
		elements := s.elements(p)
		j.put(s.unit, p.At, j.detached(j.CopyAsWritten(elements[len(elements)-1].Expr)), sexp.Nil())
		return
	}
	call := p
	for call.Expanded && call.Expr.Car() == head { // CLISP among the arguments
		call = s.elements(call)[0]
	}
	def, args := j.callee(s, call)
	def = j.CopyAsWritten(def)
	in := &inlining{job: j, tree: treeOf(j.Machine, code.Definition{Code: def}), parameters: j.Elements(def.Nth(1))}
	if in.tree.places[0].Expanded || def.Nth(2).Car().Is("CLISP:") {
		j.refuse("%s has CLISP among the forms of its body; DWIMIFY it first", head)
	}
	for _, arg := range args {
		in.args, in.effects = append(in.args, j.CopyAsWritten(arg.Expr)), append(in.effects, j.of(s.tree, arg))
	}
	whole := in.of(in.tree, in.places[0])
	if head.Symbol() != nil && j.Template(head) == nil {
		if whole.exit != nil {
			j.refuse("%s would mean something else here", whole.exit.Expr)
		}
		if by := j.reach(whole, sexp.Nil(), func(e *effects) bool {
			return e.deeds&inspects != 0 && (e == whole || e.quoted.Has(head))
		}); by != nil {
			j.refuse("the frame of %s is looked for on the stack", head)
		}
	}
	j.put(s.unit, p.At, in.expand(def), sexp.Nil())
}

// callee returns the LAMBDA expression that a form applies, and the places of its arguments.
func (j *job) callee(s *selection, call *code.Place) (def value, args []*code.Place) {
	head := call.Expr.Car()
	switch elements := s.elements(call); {
	case !call.Expr.IsCell():
		j.refuse("%s is not a call", call.Expr)
	case code.Head(call.Expr) == "LET" && j.Template(head) != nil && len(elements) > 1:
		var variables []value
		for _, pair := range s.elements(elements[1]) {
			if len(s.elements(pair)) != 2 {
				j.refuse("%s is not a variable with one value", pair.Expr)
			}
			variables, args = append(variables, pair.Expr.Car()), append(args, s.elements(pair)[1])
		}
		return j.lambda(variables, j.Elements(call.Expr.Cdr().Cdr())...), args
	case head.Symbol() == nil:
		def = head
	case j.isDefined(kinds.Advice, head):
		j.refuse("%s has advice", head)
	default:
		def, _ = kinds.Key{Name: head.Symbol()}.Root(j.Machine)
	}
	j.parameters(head, def)
	return def, s.elements(call)[1:]
}

// expand returns the body with arguments in place of parameters, where that means the same,
// and with the other parameters bound around it.
func (in *inlining) expand(def value) value {
	n := len(in.parameters)
	for i := n; i < len(in.args); i++ {
		if !in.isIdle(in.effects[i]) {
			in.refuse("the argument %s is one too many, and may have an effect", in.args[i])
		}
	}
	for len(in.args) < n {
		in.args, in.effects = append(in.args, sexp.Nil()), append(in.effects, &effects{})
	}
	in.body, in.bound = in.ofForm(in.sequence(in.Elements(def.Cdr().Cdr()), true)), make([]bool, n)
	// A parameter that stays bound may hide a variable of another's argument, so this goes round.
	for again := true; again; {
		again = false
		for i := range n {
			if !in.bound[i] && !in.canDoWithout(i) {
				in.bound[i], again = true, true
			}
		}
	}
	var variables, forms []value
	for i, v := range in.parameters {
		if in.bound[i] {
			variables, forms = append(variables, v), append(forms, in.args[i])
		} else if in.args[i] != v {
			for _, use := range in.uses(v) {
				in.SetCar(use.At, in.args[i])
			}
		}
	}
	return in.let(variables, forms, in.Elements(def.Cdr().Cdr()))
}

// uses returns where the body reads or sets a parameter.
func (in *inlining) uses(v value) []*code.Place {
	return slices.DeleteFunc(slices.Clone(in.places), func(p *code.Place) bool {
		return p.Expr != v || !isVariable(in.Machine, p) || p.Scope.Find(v).Form != in.places[0]
	})
}

// canDoWithout reports whether parameter i needs no binding.
func (in *inlining) canDoWithout(i int) bool {
	v, arg, e, uses := in.parameters[i], in.args[i], in.effects[i], in.uses(in.parameters[i])
	if in.sets(in.body, v) || slices.Index(in.parameters, v) != i || slices.Contains(in.parameters[i+1:], v) {
		return false
	}
	// It will be evaluated after the arguments that stay, and in the body's order among the others.
	for k, other := range in.effects[:len(in.parameters)] {
		if k != i && (k > i || !in.bound[k]) && !in.commute(e, other) {
			return false
		}
	}
	if arg == v {
		return !in.body.lent.Has(v)
	}
	if in.user(in.body.callees(), v) != "" {
		return false
	}
	for _, use := range uses {
		isLabel := !arg.IsCell() && use.Role == code.Statement && use.Up != in.places[0]
		if !isPlain(use) || in.isHead(use) || lender(in.tree, use) != nil || isLabel || in.hides(use, e) ||
			e.exit != nil && use.Scope.Form != in.places[0] {
			return false
		}
	}
	switch isConstant := !arg.IsCell() || code.Head(arg) == "QUOTE" && !arg.Nth(1).IsCell(); {
	case len(uses) == 0:
		return in.isIdle(e)
	case isConstant:
		return arg.Symbol() == nil || !in.sets(in.body, arg)
	case len(uses) > 1:
		return false
	}
	// Any other form must still be evaluated exactly once, and before anything that it could matter to.
	first := in.hoist(in.tree, uses[0], e, func(p *code.Place) bool { return p.Up == in.places[0] })
	for _, p := range in.elements(in.places[0])[2:] {
		if p == first || !isComment(in.Machine, p) {
			return p == first
		}
	}
	return false
}

// hides reports whether a variable that an argument needs is bound again where it would go.
func (in *inlining) hides(use *code.Place, arg *effects) bool {
	for b := use.Scope; b != nil; b = b.Outer {
		i := slices.Index(in.parameters, b.Name)
		if (b.Form != in.places[0] || i < 0 || in.bound[i]) && in.user(arg, b.Name) != "" {
			return true
		}
	}
	return false
}
