package transcript

import (
	"slices"
	"strings"
	"sync/atomic"

	"lispx/internal/inspect"
	"lispx/interp"
	"lispx/interp/sexp"
	"lispx/ui/internal/folded"
	"lispx/ui/internal/pane"
	"lispx/ui/internal/text"
)

const (
	valueLines = 16  // a value that needs more is folded
	keptValues = 200 // no history is longer, unless the user makes it so
)

// values is where the values of inputs stand in the transcript.
type values struct {
	shown []shownValue
	room  atomic.Int32 // the width, for Lisp's goroutine
	// OnValue is called when a value is clicked.
	OnValue func(plant func(*pane.Tools) bool)
	rowLine []int // the line of each row that was drawn last
}

// A shownValue is known by its address, so that only the history keeps it alive.
type shownValue struct {
	first, end int // its lines
	address    uint64
}

// Start has the values of inputs marked, and the long ones prettyprinted.
func (t *Transcript) Start(tools *pane.Tools) {
	d := tools.Machine.Dialect
	own := d.Show
	d.Show = func(m *interp.Machine, v sexp.Value) {
		m.Terminal.FreshLine()
		first, address := 0, v.Address()
		t.host.Post(func() { first = t.end() })
		// The dialect prints as ever, for its other effects and for a dribble file.
		plain := &valueCatcher{Console: m.Terminal.Console}
		func() {
			self := d.Show
			defer func() { d.Show, m.Terminal.Console = self, plain.Console }()
			d.Show, m.Terminal.Console = own, plain
			m.ShowValue(v)
		}()
		shown, isFolded := plain.text.String(), false
		// A limit that the user has set on printing stands.
		limited := m.Terminal.Length > 0 || m.Terminal.Level < 100
		if plain.cut || v.IsCell() && !limited && strings.Count(shown, "\n") > 1 {
			var lines []string
			lines, isFolded = folded.Lines(m, v, max(int(t.room.Load())-1, 20), valueLines)
			shown = strings.Join(lines, "\n") + "\n"
		}
		m.Terminal.Console.Write(interp.StyleValue, shown)
		t.host.Post(func() {
			if isFolded {
				t.write(text.Faint, t.host.KeyFor("inspector.inspect")+" or a click unfolds it\n")
			}
			t.shown = append(t.shown[max(0, len(t.shown)-keptValues):], shownValue{first, t.end(), address})
		})
	}
}

// A valueCatcher is a console that keeps back the start of a value's text.
type valueCatcher struct {
	interp.Console
	text strings.Builder
	cut  bool
}

func (c *valueCatcher) Write(style interp.Style, s string) {
	const most = 16 << 10
	if style != interp.StyleValue {
		c.Console.Write(style, s)
	} else if c.cut = c.cut || c.text.Len()+len(s) > most; !c.cut {
		c.text.WriteString(s)
	}
}

func (s shownValue) plant(t *pane.Tools) bool {
	in := inspect.Of(t.Machine)
	for _, v := range in.Results {
		if v.Address() == s.address {
			in.Plant(v)
			return true
		}
	}
	return false
}

// Chosen implements pane.Subject with the value that a search has come to, or else the last in sight.
func (t *Transcript) Chosen() func(*pane.Tools) bool {
	i := len(t.shown) - 1
	switch {
	case t.wanted.Text != "" && !t.wanted.Missing: // the hit may be in the input
		i = slices.IndexFunc(t.shown, func(s shownValue) bool { return s.end > t.hit })
	case t.scrolled:
		for i >= 0 && t.shown[i].first > t.bottom.line {
			i--
		}
	}
	if i < 0 {
		return func(*pane.Tools) bool { return false }
	}
	return t.shown[i].plant
}

// Click inspects a value. Elsewhere it does nothing, so that a stray click leaves the focus in the prompt.
func (t *Transcript) Click(x, y int) {
	for _, s := range t.shown {
		if y < len(t.rowLine) && s.first <= t.rowLine[y] && t.rowLine[y] < s.end && x < t.line(t.rowLine[y]).Width() {
			t.OnValue(s.plant)
		}
	}
}
