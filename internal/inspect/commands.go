package inspect

import (
	"fmt"
	"slices"
	"strings"

	"lispx/interp"
	"lispx/interp/lib"
	"lispx/interp/sexp"
)

// Install defines the inspector's functions, and those that print and make circular lists.
func Install(m *interp.Machine, streams *lib.Streams) {
	table := slices.Concat(Of(m).primitives(), (&circles{m: m, streams: streams}).primitives())
	for i := range table {
		table[i].Name = m.Dialect.InCase(table[i].Name)
	}
	m.Define(table...)
}

func (in *Inspector) primitives() []interp.Primitive {
	onPart := func(name, help string, do func(n *node) value) interp.Primitive {
		return interp.Primitive{Name: name, Args: "STEP...", Quoted: true, Template: "NIL", Help: help,
			Fn: func(_ *interp.Machine, a []value) value { return do(in.follow(a[0])) }}
	}
	folding := func(unfolded bool) func(*node) value {
		return func(n *node) value {
			n.unfolded = unfolded
			return in.present(n, false)
		}
	}
	return []interp.Primitive{
		{Name: "INSPECT", Args: "[X] [VIEW]", Unpadded: true, Fn: in.inspect,
			Help: "Shows X as a tree of its parts; with no X, the chosen frame of a break, or the latest value."},
		onPart("OPENPART", "Unfolds the part of the inspected value that some numbers or labels lead to.",
			folding(true)),
		onPart("CLOSEPART", "Folds a part of the inspected value.", folding(false)),
		onPart("GETPART", "A part of the inspected value. WATCH and WHENCE take this form as a place.",
			func(n *node) value { return n.Value }),
		onPart("EDITPART", "Edits a list that is a part of the inspected value.", in.edit),
		{Name: "SETPART", Args: "STEPS FORM", Quoted: true, Template: "NIL EVAL", Fn: in.set,
			Help: "Puts the value of FORM in the part of the inspected value that a list of STEPS leads to."},
		{Name: "VIEWPART", Args: "STEPS [VIEW]", Quoted: true, Template: "NIL",
			Help: "Shows a part as LIST, ALIST, PLIST, CELL or a record; with no VIEW, as the next that fits.",
			Fn: func(_ *interp.Machine, a []value) value {
				n := in.follow(a[0])
				in.setView(n, a[1])
				return in.present(n, false)
			}},
		{Name: "MOREPARTS", Args: "[N]", Fn: in.more,
			Help: "Goes on with the inspector's latest listing, from part N if that is given."},
		{Name: "DRAWCELLS", Args: "X", Help: "Draws the cells of X as boxes and arrows; returns how many it drew.",
			Fn: func(m *interp.Machine, a []value) value {
				lines, cells := Picture(m, a[0], m.Terminal.Width)
				m.Terminal.Say(interp.StyleOutput, strings.Join(lines, "\n"))
				return sexp.Int(cells)
			}},
	}
}

func (in *Inspector) inspect(m *interp.Machine, a []value) value {
	if len(a) > 0 {
		in.Plant(a[0])
	} else if !in.PlantDefault() {
		m.Complain("NOTHING TO INSPECT", sexp.Nil())
	}
	if len(a) > 1 && !a[1].IsNil() {
		in.setView(in.root, a[1])
	}
	return in.present(in.root, true)
}

func (in *Inspector) set(m *interp.Machine, a []value) value {
	steps, v := a[0], m.Eval(a[1])
	switch n := in.follow(steps); {
	case !n.canChange():
		sexp.Failf(sexp.ErrIllegalArg, steps, "that is no place that can be changed")
	case n.store != nil:
		n.store(v)
	default:
		m.Store(n.place, v)
	}
	return v
}

func (in *Inspector) edit(n *node) value {
	m := in.m
	if !n.Value.IsCell() {
		sexp.Failf(sexp.ErrIllegalArg, n.Value, "only a list can be edited: SETPART replaces anything")
	}
	if n.parent != nil && n.parent.name == "ATOM" && n.store != nil { // it is a definition
		return m.Apply(m.BuiltIn(m.Dialect.InCase("EDITF")), m.List(n.parent.Value))
	}
	return m.Call(m.BuiltIn(m.Dialect.InCase("EDITE")), n.Value)
}

// Accessor returns the variable, or the CAR, CDR, GETP, ELT or GETHASH of constants, that a part is.
func (t *Tree) Accessor(steps value) value {
	form := t.follow(steps).accessor(t.m)
	if form.IsNil() {
		sexp.Failf(sexp.ErrIllegalArg, steps, "that part is no place that can be watched")
	}
	return form
}

// present shows a node, and returns the name of its view, since its value may be vast.
func (in *Inspector) present(n *node, planted bool) value {
	n.keep()
	in.listed = n
	return in.list(0, planted)
}

func (in *Inspector) more(m *interp.Machine, a []value) value {
	in.follow(sexp.Nil())
	n := in.listed
	for n != nil && n.parent != nil && n.parent.kept[n.index] == n {
		n = n.parent
	}
	if n != in.root { // a change has taken it out of the tree
		in.listed, in.next = in.root, 0
	}
	if !a[0].IsNil() {
		i := in.listed.find(a[0])
		if i < 0 {
			sexp.Failf(sexp.ErrIllegalArg, a[0], "there is no such part")
		}
		in.listed.unfolded, in.next = true, in.listed.rowsBefore(i)
	}
	return in.list(in.next, false)
}

// list shows a page of the listed node's rows.
func (in *Inspector) list(from int, planted bool) value {
	const page = 21
	m, n := in.m, in.listed
	top, rows := n.row(), n.rows()
	if in.next = min(from+page, rows); in.Show != nil {
		in.Show(top+min(from, rows-1), planted)
		return word(m, n.name)
	}
	depth := in.Row(top).Depth
	for i := from; i < in.next; i++ {
		m.Terminal.Say(interp.StyleOutput, in.Row(top+i).line(depth, m.Terminal.Width))
	}
	if rows > in.next {
		m.Terminal.Say(interp.StyleRemark, fmt.Sprintf("  … %d more: %s", rows-in.next, m.Dialect.InCase("MOREPARTS")))
	}
	return word(m, n.name)
}

// Sign says whether a row is folded.
func (r Row) Sign() string {
	switch {
	case r.Parts == 0:
		return " "
	case r.Unfolded:
		return "▾"
	}
	return "▸"
}

func (r Row) line(depth, width int) string {
	const least = 20
	join := func(separator string, words ...string) string {
		return strings.Join(slices.DeleteFunc(words, func(w string) bool { return w == "" }), separator)
	}
	label := r.Label
	if label != "" && label != "." && r.Depth > 0 {
		label = clip(label, least+least) + ":"
	}
	if r.Depth > 0 {
		label = join(" ", "["+r.Number+"]", label)
	}
	before, after := strings.Repeat("  ", r.Depth-depth)+join(" ", r.Sign(), label), join(" ", r.Summary, r.Sharing)
	text := clip(r.Text, max(width-len([]rune(before+after))-4, least))
	if text == "" {
		return join(" ", before, after)
	}
	return join("   ", before+" "+text, after)
}
