package analyze

import (
	"cmp"
	"errors"
	"fmt"
	"slices"

	"lispx/editor"
	"lispx/internal/code"
	"lispx/internal/index"
	"lispx/internal/kinds"
	"lispx/interp"
	"lispx/interp/sexp"
)

// A tour goes from hit to hit in the editor.
type tour struct {
	*analyzer
	editor *editor.Editor
	// The editor of one hit is left before that of the next is opened, so that they do not pile up.
	root    sexp.Value // that the tour's innermost editor has
	pending *index.Hit // where to go when that has been left
}

func (z *analyzer) installTour(e *editor.Editor) {
	t := &tour{analyzer: z, editor: e}
	z.m.Define(
		interp.Primitive{Name: "VISITHIT", Args: "[N]", Later: true, Fn: t.visitFromLisp,
			Help: "Edits hit N of the latest search or question: the next for NIL, and the one before for -1."},
		interp.Primitive{Name: "SHOWHITS", Later: true, Fn: t.print,
			Help: "Prints the hits of the latest search or question, each with its number and its context."})
	e.Define(
		editor.Command{Name: "CALLERS", List: true, Evaluates: true, Run: t.printCallers,
			Help: "Prints the functions that call the one that the current expression names or calls."},
		editor.Command{Name: "USES", List: true, Evaluates: true, Run: t.findUses,
			Help: "Finds the uses of the name that the current expression is, or starts with."},
		editor.Command{Name: "VISITHIT", Args: "n", List: true, Evaluates: true, Run: t.visitFromEditor,
			Help: "Goes to hit n of the latest search or question: the next without n, and the one before for -1."},
		editor.Command{Name: "CALLTREE", Args: "up", List: true, Evaluates: true, Run: t.tree,
			Help: "Shows all that the selected function, or this one, calls; with T, all that call it."})
}

func (t *tour) print(m *interp.Machine, _ []sexp.Value) sexp.Value {
	var lines []string
	for i, hit := range t.index.Latest.All() {
		before, text, after := index.Context(m, hit.Place)
		line := fmt.Sprintf("%3d %s  %s%s%s", i+1, hit.Key, before, text, after)
		if hit.Note != "" {
			line += "  ; " + hit.Note
		}
		lines = append(lines, line)
	}
	t.printLines(lines)
	return sexp.Int(len(lines))
}

// choose makes a hit the current one.
func (t *tour) choose(which sexp.Value) (index.Hit, error) {
	latest := &t.index.Latest
	count := len(latest.All())
	n, isNumber := which.Int64()
	switch {
	case count == 0:
		return index.Hit{}, errors.New("the latest search has no hits")
	case which.IsNil():
		n = int64(latest.Current%count + 1)
	case isNumber && n == -1:
		n = int64((max(latest.Current, 1)+count-2)%count + 1)
	case !isNumber || n < 1 || n > int64(count):
		return index.Hit{}, fmt.Errorf("the hits are numbered from 1 to %d", count)
	}
	latest.Current = int(n)
	hit := latest.Hits[n-1]
	if hit.Key.Name == nil || !hit.Stands(t.m) {
		return hit, fmt.Errorf("hit %d is no longer in %s", n, hit.Key)
	}
	// The editor knows a property only as a part of its atom's list.
	for c := range hit.Key.Name.Plist().Props() {
		if c.Cdr().Car() == hit.Root && hit.Key.Kind != kinds.Function && hit.Key.Kind != kinds.Variable {
			hit.Root, hit.At = hit.Key.Name.Plist(), cmp.Or(hit.At, c.Next())
			break
		}
	}
	if !hit.Root.IsCell() {
		return hit, fmt.Errorf("hit %d is all of %s, which is no list", n, hit.Key)
	}
	return hit, nil
}

func (t *tour) visitFromLisp(_ *interp.Machine, a []sexp.Value) sexp.Value {
	which := a[0]
	hit, err := t.choose(which)
	if err != nil {
		sexp.Failf(sexp.ErrIllegalArg, which, "%v", err)
	}
	return t.open(hit)
}

// open edits a hit, and then each that the user goes on to.
func (t *tour) open(hit index.Hit) sexp.Value {
	defer func(outer sexp.Value) { t.root = outer }(t.root)
	for {
		t.root, t.pending = hit.Root, nil
		name := hit.Key.Name.Atom()
		if hit.Key.Kind == kinds.EditMacro { // which is no part of the atom of its name
			name = sexp.Nil()
		}
		if t.editor.EditAt(name, hit.Root, hit.At); t.pending == nil {
			return hit.Key.Name.Atom()
		}
		hit = *t.pending
	}
}

func (t *tour) visitFromEditor(s *editor.Session, args sexp.Value) error {
	switch hit, err := t.choose(args.Car()); {
	case err != nil:
		return err
	case hit.Root == s.Chain().Top():
		s.Goto(hit.Path())
	case t.root == s.Chain().Top():
		t.pending = &hit
		return s.Do(t.m.List(t.m.Intern("OK")))
	default:
		t.open(hit)
	}
	return nil
}

// selectedName returns the atom that the current expression is or starts with, and its cell.
func (t *tour) selectedName(s *editor.Session) (name sexp.Value, at *sexp.Cell) {
	name, at = s.Chain().Current(), s.Chain().Place()
	for depth := 0; name.IsCell(); depth++ {
		t.m.Descend(depth)
		if head := code.Head(name); (head == "QUOTE" || head == "FUNCTION") && name.Cdr().IsCell() {
			name = name.Cdr()
		}
		name, at = name.Car(), name.Cell()
	}
	if at != nil && at == t.definition(s.Name(), true).Cell() { // the whole definition stands for its name
		return s.Name(), nil
	}
	return name, at
}

func (t *tour) selectedFunction(s *editor.Session) (sexp.Value, error) {
	name, _ := t.selectedName(s)
	if t.definition(name, false).IsNil() {
		name = s.Name()
	}
	if name.Symbol() == nil {
		return name, &editor.Failure{Reason: "no function is named here"}
	}
	return name, nil
}

func (t *tour) printCallers(s *editor.Session, _ sexp.Value) error {
	name, err := t.selectedFunction(s)
	if err != nil {
		return err
	}
	text := " IS CALLED BY NO FUNCTION"
	if callers := t.who("WHO CALLS", name, sexp.Nil(), index.Calls).All(); callers != nil {
		text = " IS CALLED BY " + t.join(callers, ", ")
	}
	t.m.Terminal.Say(interp.StyleRemark, t.m.Text(name, true)+text)
	return nil
}

func (t *tour) tree(s *editor.Session, args sexp.Value) error {
	name, err := t.selectedFunction(s)
	if err == nil {
		if !t.definition(name, false).IsCell() && args.Car().IsNil() && s.Name().Symbol() != nil {
			name = s.Name() // a built-in has nothing below it
		}
		t.showTree(name, !args.Car().IsNil())
	}
	return err
}

// findUses goes by what the name is where it is selected. The uses of a variable that is bound
// there are those of that binding, and the free ones in the functions below. For any other
// name they are all its mentions, but for those as something else of the same spelling.
func (t *tour) findUses(s *editor.Session, _ sexp.Value) error {
	name, at := t.selectedName(s)
	if name.Symbol() == nil {
		return &editor.Failure{Reason: "there is no name here"}
	}
	program, fact := t.program(), code.Fact{}
	var hits []index.Hit
	for _, e := range program.Named(s.Name()) {
		if own, f := boundUses(e, name, at); f.Is != 0 {
			hits, fact = own, f
		}
	}
	isName := func(other sexp.Value) bool { return other == name }
	if hits != nil {
		for _, fn := range program.Below(s.Name()).All() {
			for _, e := range program.Named(fn) {
				hits = append(hits, noted(hitsAt(e.Places(index.UsesFreely, isName)), "free")...)
			}
		}
	} else {
		hits = t.mentions(program, name, fact, at == nil)
	}
	t.index.Show(index.Results{Title: "USES OF " + t.m.Text(name, true), Hits: hits})
	t.index.Latest.Current = 1 + slices.IndexFunc(hits, func(h index.Hit) bool { return h.At == at })
	var names code.Set
	for _, hit := range hits {
		names.Add(hit.Key.Name.Atom())
	}
	text := t.m.Text(name, true) + " IS NOT USED"
	if hits != nil {
		text = fmt.Sprintf("%s: %d IN %s", t.m.Text(name, true), len(hits), t.m.Brief(t.list(&names), 1, 10))
	}
	t.m.Terminal.Say(interp.StyleRemark, text)
	return nil
}

func noted(hits []index.Hit, note string) []index.Hit {
	for i := range hits {
		hits[i].Note = note
	}
	return hits
}

// boundUses returns what a cell of some code does with a name and, if that is a variable
// which the code has bound there, all the places of that binding.
func boundUses(e *index.Entry, name sexp.Value, at *sexp.Cell) (hits []index.Hit, fact code.Fact) {
	places, selected := map[*code.Binding][]index.Place{}, (*code.Binding)(nil)
	e.Walk(func(p *code.Place) bool {
		if f := p.Fact(); f.Name == name && f.Is != 0 && f.Is&code.Quoted == 0 {
			binding := p.Scope.Find(name)
			if index.Calls(f) {
				binding = nil
			}
			if place := e.Place(p.At); !slices.Contains(places[binding], place) {
				places[binding] = append(places[binding], place)
			}
			if p.At == at {
				selected, fact = binding, f
			}
		}
		return true
	})
	if selected == nil {
		return nil, fact
	}
	return hitsAt(places[selected]), fact
}

// mentions returns the uses of a function or of a free variable, or of either if fact is of neither.
func (t *tour) mentions(program *index.Program, name sexp.Value, fact code.Fact, isFunction bool) (hits []index.Hit) {
	isFunction = isFunction || index.Calls(fact)
	wanted := func(f code.Fact) bool {
		return f.Is&code.Quoted == 0 && (fact.Is == 0 && !isFunction || index.Calls(f) == isFunction)
	}
	hits = hitsAt(program.Places(name, wanted))
	known := map[*sexp.Cell]bool{}
	for _, p := range program.Places(name, func(f code.Fact) bool { return f.Is&code.Quoted == 0 }) {
		known[p.At] = true
	}
	for _, hit := range t.matches(t.m.Cons(t.m.Intern("=="), name), program.Things()) {
		if hit.Note = "as data"; !known[hit.At] || hit.At == nil {
			hits = append(hits, hit)
		}
	}
	return hits
}
