package results

import (
	"fmt"
	"sync/atomic"

	"lispx/internal/index"
	"lispx/interp"
	"lispx/ui/internal/pane"
	"lispx/ui/internal/text"
)

// A preview shows all the places of a change while Lisp waits to be told whether to make it.
// That is an ordinary question, so it can also be answered at the prompt.
type preview struct {
	host   pane.Host
	list   pane.List
	change *change // nil unless Lisp is waiting
}

type change struct {
	title    string
	rows     []row
	optional bool
	skipped  []atomic.Bool // set on the screen's goroutine, and read on Lisp's
}

func (p *preview) Start(t *pane.Tools) {
	m := t.Machine
	index.Of(m).Screen.Choose = func(r index.Results) ([]bool, bool) {
		all := r.All()
		if len(all) == 0 || m.Author() != interp.ByUser { // a program's change needs no approval
			return r.Every(), true
		}
		c := &change{r.Title, make([]row, len(all)), r.Optional, make([]atomic.Bool, len(all))}
		index.Of(m).Each(len(all), func(i int) { c.rows[i] = rowOf(m, all[i]) })
		p.host.Post(func() {
			p.change, p.list = c, pane.List{}
			p.list.SetLen(len(c.rows))
			p.host.Focus(p)
		})
		defer p.host.Post(func() { p.change = nil })
		ok, accepted := m.Terminal.Ask(r.Title+" ?"), make([]bool, len(all))
		for i := range accepted {
			accepted[i] = ok && !c.skipped[i].Load()
		}
		return accepted, ok
	}
}

func (p *preview) Status() pane.Status {
	status := pane.Status{Name: "Preview", Place: pane.Overlay, Showing: p.change != nil}
	if c := p.change; c != nil {
		kept := 0
		for i := range c.skipped {
			if !c.skipped[i].Load() {
				kept++
			}
		}
		status.Title = text.New(text.Strong, c.title)
		status.Footer = text.New(text.Faint, fmt.Sprintf("%d of %d places", kept, len(c.rows)))
	}
	return status
}

func (*preview) Look(int) pane.Query { return nil }

// Type keeps stray letters from the prompt, where one of them would answer the question.
func (*preview) Type(string) {}

func (p *preview) View(width, height int, focused bool) []text.Line {
	c := p.change
	if c == nil {
		return nil
	}
	// The chosen place is shown whole below the list, if its row has to cut it.
	var whole []text.Line
	if r := c.rows[p.list.Cursor()]; text.Width(r.name+r.hit+r.with+r.note) > width*2/3 {
		whole = append([]text.Line{text.Rule(width)}, r.line(text.Width(r.name), width*height).Wrap(width)...)
		whole = whole[:min(len(whole), height/3)]
	}
	column := 0
	for i, to := p.list.Window(height - len(whole)); i < to; i++ {
		column = min(max(column, text.Width(c.rows[i].name)), width/4)
	}
	return append(p.list.View(width, height-len(whole), focused, func(i int) text.Line {
		var box text.Line
		if c.optional && c.skipped[i].Load() {
			box = text.New(text.Faint, "[ ] ")
		} else if c.optional {
			box = text.New(text.Good, "[x] ")
		}
		return text.Join(box, c.rows[i].line(column, width-box.Width()))
	}), whole...)
}

func (p *preview) optional() bool { return p.change != nil && p.change.optional }

func (p *preview) toggle() {
	skipped := &p.change.skipped[p.list.Cursor()]
	skipped.Store(!skipped.Load())
}

func (p *preview) Click(_, y int) {
	if p.list.Click(y) && p.optional() {
		p.toggle()
	}
}

func (p *preview) Scroll(rows int) { p.list.Scroll(rows) }

func (p *preview) Keys() []pane.Key {
	answer := func(yes bool) func() {
		return func() {
			p.change = nil
			p.host.Answer(yes)
		}
	}
	decide := func(skip bool) func() {
		return func() {
			p.change.skipped[p.list.Cursor()].Store(skip)
			p.list.Move(1)
		}
	}
	toggleAll := func() {
		skip := !p.change.skipped[p.list.Cursor()].Load()
		for i := range p.change.skipped {
			p.change.skipped[i].Store(skip)
		}
	}
	return append([]pane.Key{
		{Name: "apply", Keys: []string{"enter"}, Hint: "apply", Do: answer(true), Help: "Makes the change."},
		{Name: "cancel", Keys: []string{"esc"}, Hint: "cancel", Do: answer(false), Help: "Changes nothing."},
		{Name: "accept", Keys: []string{"y"}, Hint: "accept", When: p.optional, Do: decide(false),
			Help: "Accepts the chosen place, and goes to the next."},
		{Name: "skip", Keys: []string{"n"}, Hint: "skip", When: p.optional, Do: decide(true),
			Help: "Skips the chosen place, and goes to the next."},
		{Name: "toggle", Keys: []string{"space"}, Hint: "toggle", When: p.optional, Do: p.toggle,
			Help: "Skips the chosen place, or accepts it again."},
		{Name: "toggle-all", Keys: []string{"a"}, Hint: "all", When: p.optional, Do: toggleAll,
			Help: "Skips all the places, or accepts them again."},
	}, p.list.Keys()...)
}
