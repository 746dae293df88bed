package results

import (
	"fmt"
	"maps"
	"slices"
	"strings"

	"lispx/internal/index"
	"lispx/interp"
	"lispx/interp/sexp"
	"lispx/ui/internal/command"
	"lispx/ui/internal/pane"
	"lispx/ui/internal/text"
)

// calls is the pane with the tree of calls. Only what is unfolded is worked out, anew after
// each input, so a program of any size or shape costs little.
type calls struct {
	host pane.Host
	list pane.List
	view
	nodes []node
}

// A view is what the tree is to show.
type view struct {
	root sexp.Value // NIL while the pane is closed
	up   bool
	open map[string]bool // by the path of a node
}

type node struct {
	fn         sexp.Value
	name, path string // the path is the names from the root
	depth      int
	branches   int
	remark     string
}

func (c *calls) Start(t *pane.Tools) {
	index.Of(t.Machine).Screen.Tree = func(fn sexp.Value, up bool) {
		c.host.Post(func() {
			c.plant(fn, up)
			c.host.Raise(c)
		})
	}
}

func (c *calls) plant(root sexp.Value, up bool) {
	c.view = view{root, up, map[string]bool{"": true}}
	c.list.SetCursor(0)
}

func (c *calls) Status() pane.Status {
	const leastRows = 6
	status := pane.Status{
		Name: "Calls", Place: pane.Upper, Showing: !c.root.IsNil(), Rows: max(len(c.nodes), leastRows),
	}
	if status.Footer = text.New(text.Faint, "down: what each calls"); c.up {
		status.Footer = text.New(text.Faint, "up: who calls each")
	}
	return status
}

func (c *calls) Look(int) pane.Query {
	if c.root.IsNil() {
		return nil
	}
	v := view{c.root, c.up, maps.Clone(c.open)}
	return func(t *pane.Tools) func() {
		nodes := v.grow(t.Machine, index.Of(t.Machine).Now(), []sexp.Value{v.root}, "")
		return func() {
			c.nodes = nodes
			c.list.SetLen(len(nodes))
		}
	}
}

// grow returns the node of the last function of a line of calls, and all that is unfolded below it.
func (v view) grow(m *interp.Machine, p *index.Program, line []sexp.Value, path string) []node {
	fn, step := line[len(line)-1], p.Callees
	if v.up {
		step = p.Callers
	}
	branches := slices.DeleteFunc(slices.Clone(step(fn)), func(other sexp.Value) bool {
		return len(p.Named(other)) == 0 && !m.Dialect.Definition(m, other.Symbol()).IsNil() // it is built in
	})
	n := node{fn: fn, name: m.Text(fn, true), path: path, depth: len(line) - 1, branches: len(branches)}
	if slices.Contains(line[:n.depth], fn) {
		n.branches, n.remark = 0, "recursive"
	} else if len(p.Named(fn)) == 0 && m.Dialect.Definition(m, fn.Symbol()).IsNil() {
		n.remark = "not defined"
	}
	nodes := []node{n}
	if v.open[path] {
		for _, next := range branches[:n.branches] {
			nodes = append(nodes, v.grow(m, p, append(slices.Clip(line), next), path+" "+m.Text(next, true))...)
		}
	}
	return nodes
}

func (c *calls) View(width, height int, focused bool) []text.Line {
	return c.list.View(width, height, focused, func(i int) text.Line {
		n, sign, count := c.nodes[i], "  ", ""
		if n.branches > 0 && c.open[n.path] {
			sign = "▾ "
		} else if n.branches > 0 {
			sign, count = "▸ ", fmt.Sprint(" ", n.branches)
		}
		return text.New(text.Border, strings.Repeat("│", min(n.depth, width/2))).Add(text.Accent, sign).
			Add(text.Function, n.name).Add(text.Faint, count).Add(text.Warning, strings.TrimRight(" "+n.remark, " "))
	})
}

func (c *calls) chosen() node { return c.nodes[c.list.Cursor()] }

func (c *calls) unfold(open bool) {
	c.open[c.chosen().path] = open
	c.host.Query(c.Look(0))
}

// foldOrClimb folds the chosen function or, if that does nothing, chooses the one that it is under.
func (c *calls) foldOrClimb() {
	n := c.chosen()
	if n.branches > 0 && c.open[n.path] {
		c.unfold(false)
		return
	}
	for c.list.Cursor() > 0 && c.chosen().depth >= n.depth {
		c.list.Move(-1)
	}
}

func (c *calls) Click(_, y int) {
	if before := c.list.Cursor(); c.list.Click(y) && c.list.Cursor() == before {
		c.unfold(!c.open[c.chosen().path])
	}
}

func (c *calls) Scroll(rows int) { c.list.Scroll(rows) }

func (c *calls) Keys() []pane.Key {
	some := func() bool { return len(c.nodes) > 0 }
	from := func(up bool) func() {
		return func() {
			c.plant(c.chosen().fn, up)
			c.host.Query(c.Look(0))
		}
	}
	return append(c.list.Keys(), []pane.Key{
		{Name: "fold", Keys: []string{"left"}, Hint: "fold", When: some, Do: c.foldOrClimb,
			Help: "Folds the chosen function, or goes to the one that it is under."},
		{Name: "unfold", Keys: []string{"right", "space"}, Hint: "fold", When: some, Do: func() { c.unfold(true) },
			Help: "Unfolds the chosen function."},
		{Name: "edit", Keys: []string{"enter", "e"}, Hint: "edit", When: some,
			Help: "Edits the chosen function (EDITF).",
			Do:   func() { c.host.Send(command.New("EDITF", command.Value(c.chosen().fn))) }},
		{Name: "callers", Keys: []string{"u"}, Hint: "up", When: some, Do: from(true),
			Help: "Shows the tree of those that call the chosen function."},
		{Name: "callees", Keys: []string{"d"}, Hint: "down", When: some, Do: from(false),
			Help: "Shows the tree of what the chosen function calls."},
		{Name: "close", Keys: []string{"x", "q"}, Hint: "close",
			Do:   func() { c.view, c.nodes = view{}, nil; c.list.SetLen(0) },
			Help: "Closes the pane."},
	}...)
}
