package code

import (
	"iter"

	"lispx/internal/template"
	"lispx/interp"
	"lispx/interp/sexp"
)

// A Place is one expression of a definition, or of an expansion inside it. It stays
// good after the walk, until the code changes.
type Place struct {
	Expr sexp.Value
	Part
	// At is the cell of the definition that holds Expr, if it is Written. Otherwise an
	// expansion has made Expr, and At holds what that came from: an atom such as X+1,
	// or else the whole form that was expanded. It is nil for the definition itself.
	At      *sexp.Cell
	Written bool
	// Expanded says that Expr is a macro's call or has CLISP in it. Its elements are
	// not visited, but for a macro's name. Its expansion is, with this place as its Up.
	Expanded bool
	Up       *Place
	Scope    *Binding // the variables that the definition has bound here

	isBlock bool
	source  *source
}

// A Binding is a variable, and through Outer all that are bound around it. Nil is none.
type Binding struct {
	Name  sexp.Value
	Form  *Place // that binds it
	Outer *Binding
	cell  *sexp.Cell // nil if the form does not mention it
}

// Find returns the innermost binding of a name, or nil.
func (b *Binding) Find(name sexp.Value) *Binding {
	for b != nil && b.Name != name {
		b = b.Outer
	}
	return b
}

// Names returns the variables, innermost first.
func (b *Binding) Names() (names []sexp.Value) {
	for ; b != nil; b = b.Outer {
		names = append(names, b.Name)
	}
	return names
}

// Path returns the cells that lead from the definition down to At.
func (p *Place) Path() []*sexp.Cell { return p.source.pathTo(p.At) }

// IsVariable reports whether the place uses or sets a variable.
func (p *Place) IsVariable() bool {
	return p.Expr.Symbol() != nil && p.Expr != p.source.m.T && (p.Role == Assigned || p.Role.Evaluated())
}

// Blocks yields the forms around a place that a GO or a RETURN there can mean, innermost first.
func (p *Place) Blocks() iter.Seq[*Place] {
	return func(yield func(*Place) bool) {
		for up := p.Up; up != nil; up = up.Up {
			if up.isBlock && !yield(up) {
				return
			}
		}
	}
}

// A Walker goes through code. Only its Machine is required.
type Walker struct {
	*interp.Machine
	// NoEval keeps it from running a macro's code, which it otherwise does in such a way
	// that nothing is changed or printed. The arguments of such a macro are taken for forms.
	NoEval bool
	// Arguments, if set, may overrule what is known of a function: it returns Argument
	// or Data for all its arguments, and whether it does.
	Arguments func(fn sexp.Value) (Role, bool)
}

// Walk visits each place of a function or a form, a list before its elements. If
// visit returns false, it passes over what is inside. Data has no places inside it.
func (w Walker) Walk(code sexp.Value, visit func(*Place) bool) {
	w.walk(code, Whole(w.Machine, code), false, visit)
}

// Roles returns the role of each place on a path that leads down from code. What
// never becomes a part of the running code is Data.
func (w Walker) Roles(code sexp.Value, path []*sexp.Cell) []Role {
	roles, index := make([]Role, len(path)), make(map[*sexp.Cell]int, len(path))
	for i, at := range path {
		index[at] = i
	}
	w.Walk(code, func(p *Place) bool {
		i, onPath := index[p.At]
		if onPath && p.Written && roles[i] == Data {
			roles[i] = p.Role
		}
		return onPath || !p.Written || p.At == nil
	})
	return roles
}

// Rewritten is Walk, but visit also returns what is to stand at each written place. Code
// stays as it is: the result has new lists on the way to each change, and shares the rest.
func (w Walker) Rewritten(code sexp.Value, visit func(*Place) (with sexp.Value, goInside bool)) sexp.Value {
	changes, onTheWay := map[*sexp.Cell]sexp.Value{}, map[*sexp.Cell]bool{}
	w.Walk(code, func(p *Place) bool {
		with, goInside := visit(p)
		if with == p.Expr || !p.Written {
			return goInside
		}
		changes[p.At] = with
		for _, at := range p.Path() {
			onTheWay[at] = true
		}
		return false
	})
	var rebuild func(at *sexp.Cell, x sexp.Value) sexp.Value
	rebuild = func(at *sexp.Cell, x sexp.Value) sexp.Value {
		if with, changed := changes[at]; changed {
			return with
		}
		if at != nil && !onTheWay[at] || len(changes) == 0 {
			return x
		}
		var list sexp.Builder
		for c := range w.Cells(x) {
			list.Add(&w.Heap, rebuild(c, c.Car()))
		}
		return list.End(&w.Heap, w.Last(x).Cdr())
	}
	return rebuild(nil, code)
}

// A walk is one under way.
type walk struct {
	Walker
	expansions
	visit func(*Place) bool
	depth int
}

func (w Walker) walk(code sexp.Value, part Part, summing bool, visit func(*Place) bool) *walk {
	k := &walk{Walker: w, visit: visit}
	root := &Place{Expr: code, Part: part, Written: true, source: &source{m: w.Machine, code: code}}
	root.source.summing = summing
	if part.Role == Group { // a macro's variables and body
		k.translate(root, w.Cons(w.Intern("LAMBDA"), code))
	} else {
		k.translate(root, code)
	}
	k.place(root, nil, nil)
	return k
}

// place visits p and what is inside it. From maps the expansion that p is in, if it
// is not written. Around is the scope outside the form that p is a group of.
func (w *walk) place(p *Place, from *mapping, around *Binding) {
	if !p.Expr.IsCell() || p.Role == Data || p.isInsideItself() {
		w.visit(p)
		return
	}
	w.Descend(w.depth)
	w.depth += 2 // a level of code takes more stack than a level of data
	defer func() { w.depth -= 2 }()
	if p.Written {
		from = nil
	}
	expansion, isMacro := w.expand(p)
	switch {
	case !w.visit(p):
	case !p.Expanded:
		w.elements(p, from, around)
	default:
		if isMacro {
			w.visit(p.element(p.Expr.Cell(), Part{Role: Macro}, from))
		}
		if from == nil {
			from = &mapping{form: p, expansion: expansion, isMacro: isMacro}
		}
		w.nesting++
		w.place(p.element(expansion, p.Part, from), from, around)
		w.nesting--
	}
}

func (p *Place) isInsideItself() bool {
	for up := p.Up; up != nil; up = up.Up {
		if up.Expr == p.Expr {
			return true
		}
	}
	return false
}

// element returns the place of what a cell inside p holds.
func (p *Place) element(c *sexp.Cell, part Part, from *mapping) *Place {
	return p.elementIn(new(Place), c, part, from)
}

func (p *Place) elementIn(inner *Place, c *sexp.Cell, part Part, from *mapping) *Place {
	*inner = Place{Expr: c.Car(), Part: part, At: c, Written: true, Up: p, Scope: p.Scope, source: p.source}
	if from != nil {
		inner.At, inner.Written = from.origin(c)
	}
	return inner
}

// elements visits those of a list. A form's variables are all found first, since a
// part may see one that is written after it, as the steps of a do loop may.
func (w *walk) elements(p *Place, from *mapping, around *Binding) {
	list := p.Expr
	w.Length(list) // a circular one is an error
	if p.Role == Quasi {
		for c, part := range quasiParts(list, p.Depth) {
			w.place(p.element(c, part, from), from, nil)
		}
		return
	}
	r, inside := w.read(p), p.Scope
	if t := r.template; t != nil && p.Role != Variables {
		if p.isBlock, around = t.Labelled, p.Scope; t.Binds {
			inside = w.bind(p, r)
		}
	}
	scope, inner := p.Scope, (*Place)(nil)
	for c, part := range r.parts(list) {
		if part.Role == Bound || part.Role == Variables || r.template != nil && r.template.Implicit != nil {
			scope = inside
		}
		if inner == nil || !p.source.summing {
			inner = new(Place)
		}
		p.elementIn(inner, c, part, from)
		switch inner.Scope = scope; {
		case part.Role == Bound:
			inner.Scope = scope.madeAt(c, inner.Expr)
		case part.Sight == template.SeesNone:
			inner.Scope = around
		case part.Sight == template.SeesEarlier:
			if own := scope.madeAt(list.Cell(), list.Car()); own != nil {
				inner.Scope = own.Outer
			}
		}
		w.place(inner, from, around)
		if p.Role == Variables && c.Cdr().Symbol() != nil {
			last := *inner
			last.Expr, last.Part, last.Written, last.Scope = c.Cdr(), Part{Role: Bound}, false, scope.madeAt(c, c.Cdr())
			w.visit(&last)
		}
	}
}

func (w *walk) read(p *Place) reading {
	if w.Arguments != nil && p.Role.Evaluated() {
		if role, overruled := w.Arguments(p.Expr.Car()); overruled {
			return reading{head: Function, rest: role}
		}
	}
	return read(w.Machine, p.Expr, p.Part)
}

// bind returns the scope inside the form at p.
func (w *walk) bind(p *Place, r reading) *Binding {
	scope := p.Scope
	for _, name := range r.template.Implicit {
		scope = &Binding{Name: w.Intern(name), Form: p, Outer: scope}
	}
	r.variables(w.Machine, p.Expr, func(c *sexp.Cell, name sexp.Value) bool {
		scope = &Binding{Name: name, Form: p, Outer: scope, cell: c}
		return true
	})
	return scope
}

// madeAt returns the binding of the variable that a cell holds, or else b.
func (b *Binding) madeAt(c *sexp.Cell, name sexp.Value) *Binding {
	for own := b; own != nil; own = own.Outer {
		if own.cell == c && own.Name == name {
			return own
		}
	}
	return b
}
