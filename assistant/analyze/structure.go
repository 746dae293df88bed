package analyze

import (
	"slices"
	"strings"
	"unicode/utf8"

	"lispx/dwim/spell"
	"lispx/internal/code"
	"lispx/interp/lib"
	"lispx/interp/sexp"
)

// A tree is (function tree...).

// A treeBuilder makes the trees of one PRINTSTRUCTURE.
type treeBuilder struct {
	*analyzer
	preferExpr  bool
	interesting func(sexp.Value) bool
	reserved    code.Set // the functions that get trees of their own
	done        code.Set
	donelst     []sexp.Value
	maxDepth    int64
}

func (z *analyzer) printstructure(a []sexp.Value) sexp.Value {
	m, x, name := z.m, a[0], a[2]
	if s := x.Symbol(); s != nil && z.definition(x, false).IsNil() && !m.ValueBelow(s, m.Bindings()).IsCell() {
		x = spell.MustFunction(z.m, x)
	}
	if !x.IsNil() {
		m.SetVar("LAST-PRINTSTRUCTURE", z.analyse(z.roots(x), !a[1].IsNil()))
	}
	if name.Is("NIL:") {
		return x
	}
	file := z.streams.Output(sexp.Nil())
	if !name.IsNil() {
		file = z.streams.Find(name, lib.Writing)
	}
	if file == nil {
		file = z.streams.Open(name, lib.Writing)
		defer file.Close()
	}
	result := m.Var("LAST-PRINTSTRUCTURE")
	for c := range m.Cells(result.Cdr()) {
		z.printTree(file, c.Car(), 0)
		file.Write("\n")
	}
	file.Write(strings.Repeat("+", 70) + "\n\n")
	z.printVariables(file, result.Car(), result.Cdr())
	return x
}

func (z *analyzer) roots(x sexp.Value) sexp.Value {
	if s := x.Symbol(); s != nil && z.definition(x, false).IsNil() {
		if list, _ := s.Value(); list.IsCell() {
			return list
		}
	}
	if x.IsCell() {
		return x
	}
	return z.m.List(x)
}

// analyse returns (donelst . treelst).
func (z *analyzer) analyse(roots sexp.Value, preferExpr bool) sexp.Value {
	m := z.m
	p := &treeBuilder{
		analyzer: z, preferExpr: preferExpr, interesting: z.interest(preferExpr), maxDepth: sexp.MaxNesting,
	}
	if depth, ok := m.Var("PRDEPTH").Int64(); ok {
		p.maxDepth = depth
	}
	var names, trees []sexp.Value
	for c := range m.Cells(roots) {
		name := c.Car()
		if name.IsCell() {
			name = spell.MustFunction(z.m, name.Car())
			p.reserved.Add(name)
		}
		names = append(names, spell.MustFunction(z.m, name))
	}
	for _, name := range names {
		if !p.done.Has(name) {
			trees = append(trees, p.tree(name, 0))
		}
	}
	return m.Cons(m.List(p.donelst...), m.List(trees...))
}

func (p *treeBuilder) tree(name sexp.Value, depth int) sexp.Value {
	m, def := p.m, p.definition(name, p.preferExpr)
	m.Descend(depth)
	tree := []sexp.Value{name}
	if p.done.Has(name) || depth > 0 && (p.reserved.Has(name) || p.listed("NOTRACEFNS", name) ||
		int64(depth) >= p.maxDepth || !def.IsCell() && !def.IsNil()) {
		return m.List(tree...)
	}
	p.done.Add(name)
	uses := p.survey(code.Definition{Code: def})
	p.donelst = append(p.donelst, name, m.Cons(p.list(&uses.Bound), p.list(&uses.Free)))
	for _, callee := range uses.Calls.All() {
		if p.interesting(callee) {
			tree = append(tree, p.tree(callee, depth+1))
		}
	}
	for _, form := range uses.Suspects {
		p.donelst = append(p.donelst, form, name)
	}
	return m.List(tree...)
}

func rootOf(tree sexp.Value) sexp.Value {
	if tree.IsCell() {
		return tree.Car()
	}
	return tree
}

// printTree prints each function with the first that it calls to its right, and
// the others below that one.
func (z *analyzer) printTree(file *lib.File, tree sexp.Value, column int) {
	const step = 10
	z.m.Descend(column / step)
	name := z.m.Text(rootOf(tree), true)
	file.Write(strings.Repeat(" ", max(0, column-file.Column())) + name)
	column += (utf8.RuneCountInString(name)/step + 1) * step
	for c := range z.m.Cells(tree.Cdr()) {
		z.printTree(file, c.Car(), column)
	}
	if !tree.Cdr().IsCell() {
		file.Write("\n")
	}
}

// callersIn returns who calls each function in a list of trees.
func (z *analyzer) callersIn(trees sexp.Value) map[sexp.Value]*code.Set {
	callers := map[sexp.Value]*code.Set{}
	var climb func(tree sexp.Value, depth int)
	climb = func(tree sexp.Value, depth int) {
		z.m.Descend(depth)
		for c := range z.m.Cells(tree.Cdr()) {
			callee := rootOf(c.Car())
			if callers[callee] == nil {
				callers[callee] = &code.Set{}
			}
			callers[callee].Add(tree.Car())
		}
		for c := range z.m.Cells(tree.Cdr()) {
			climb(c.Car(), depth+1)
		}
	}
	for c := range z.m.Cells(trees) {
		climb(c.Car(), 0)
	}
	return callers
}

func (z *analyzer) printVariables(file *lib.File, donelst, trees sexp.Value) {
	m, callers := z.m, z.callersIn(trees)
	for pair := range slices.Chunk(m.Elements(donelst), 2) {
		name, facts := m.Text(pair[0], true), pair[len(pair)-1]
		def := z.definition(pair[0], true)
		switch {
		case pair[0].IsCell():
			file.Write("P.P.E. IN " + m.Text(facts, true) + " - " + name + "\n\n")
		case def.IsNil():
			file.Write(name + " IS NOT DEFINED.\n\n")
		default:
			bound := m.Elements(facts.Car())
			count := min(len(bound), len(z.survey(code.Definition{Code: m.List(def.Car(), def.Nth(1))}).Bound.All()))
			fill(file, name+strings.Repeat(" ", max(1, 9-utf8.RuneCountInString(name)))+
				"["+z.join(bound[:count], ",")+"; "+z.join(bound[count:], ",")+"; "+
				z.join(m.Elements(facts.Cdr()), ",")+"]")
			fill(file, strings.TrimRight("   CALLED BY: "+z.join(callers[pair[0]].All(), ","), " "))
			file.Write("\n")
		}
	}
}

func (z *analyzer) join(names []sexp.Value, separator string) string {
	texts := make([]string, len(names))
	for i, name := range names {
		texts[i] = z.m.Text(name, true)
	}
	return strings.Join(texts, separator)
}

// fill writes a line, which it breaks after a comma where it is too long.
func fill(file *lib.File, line string) {
	for piece := range strings.SplitAfterSeq(line, ",") {
		if file.Column() > 0 && file.Column()+utf8.RuneCountInString(piece) > file.Width() {
			file.Write("\n      ")
		}
		file.Write(piece)
	}
	file.Write("\n")
}
