package screen

import (
	"slices"

	"lispx/assistant"
	"lispx/ui/internal/pane"
	"lispx/ui/internal/text"
)

const (
	wideScreen = 110 // columns from which there is a side column
	padding    = 2   // columns that a border and its space take at each side
	leastBox   = 3   // rows: the borders and one more
)

type rectangle struct{ x, y, width, height int }

func (r rectangle) holds(x, y int) bool {
	return r.x <= x && x < r.x+r.width && r.y <= y && y < r.y+r.height
}

// top takes rows off the top of r, and returns them.
func (r *rectangle) top(rows int) rectangle {
	taken := *r
	taken.height = max(0, min(rows, r.height))
	r.y, r.height = r.y+taken.height, r.height-taken.height
	return taken
}

// A box is where a pane is drawn. It has a border if it has tabs, and is only a
// row of tabs if none of them is in front.
type box struct {
	rectangle
	tabs  []pane.Pane
	front pane.Pane
}

func (b box) inside() rectangle {
	if b.tabs == nil {
		return rectangle{b.x + 1, b.y, max(b.width-1, 0), b.height}
	}
	return rectangle{b.x + padding, b.y + 1, max(b.width-2*padding, 0), max(b.height-2, 0)}
}

// A layout is the boxes, left column first, and which other lines there is room for.
type layout struct {
	boxes                 []box
	width, side           int // side is 0 on a narrow screen
	sideShowing           bool
	title, hint, keysLine bool
}

// innerWidth returns the width that a pane in a place has, or would have.
func (l *layout) innerWidth(place pane.Place) int {
	width := l.width
	switch {
	case l.side == 0 || place == pane.Banner || place == pane.Overlay:
	case place == pane.Upper || place == pane.Lower:
		width = l.side
	case l.sideShowing:
		width -= l.side
	}
	return max(width-2*padding, 1)
}

func (l *layout) add(r rectangle, front pane.Pane, tabs ...pane.Pane) {
	if r.height > 0 {
		l.boxes = append(l.boxes, box{r, tabs, front})
	}
}

// arrange works out the layout from what the panes have to show.
func (m *model) arrange() {
	m.trackShowing()
	l := &m.layout
	*l = layout{width: m.width, title: m.height >= 8, hint: m.height >= 6, keysLine: m.height >= 3}
	if m.width >= wideScreen {
		l.width-- // rows that leave the last column free take fewer bytes to draw
		l.side, l.sideShowing = min(m.width*2/5, m.width-74, 76)-1, len(m.showing(pane.Upper, pane.Lower)) > 0
	}
	body := rectangle{0, oneIf(l.title), l.width, m.height - oneIf(l.title) - oneIf(l.hint) - oneIf(l.keysLine)}
	boxed := m.width >= 20 && body.height > leastBox
	if m.overlaid() && boxed && len(m.dialogs) == 0 {
		l.add(body, m.focus, m.focus)
		return
	}
	if banners := m.showing(pane.Banner); len(banners) > 0 && boxed {
		l.add(body.top(min(banners[0].Status().Rows+2, body.height-1)), banners[0], banners[0])
	}
	switch {
	case !boxed:
	case l.side == 0:
		m.arrangeNarrow(&body)
	case l.sideShowing:
		side := rectangle{l.width - l.side, body.y, l.side, body.height}
		defer m.arrangeSide(side)
		body.width -= l.side
		fallthrough
	default:
		m.arrangeTop(&body, m.showing(pane.Main))
	}
	rows := min(m.promptHeight(body.width-1), max(body.height-2, 1))
	l.add(body.top(body.height-rows), m.transcript)
	l.add(body, m.prompt)
}

// trackShowing raises the panes that have started to show, and takes the focus
// from one that has stopped.
func (m *model) trackShowing() {
	clear(m.shown)
	for _, p := range m.panes {
		if status := p.Status(); status.Showing {
			m.shown[p] = status.Place
		}
	}
	hidden := func(p pane.Pane) bool {
		_, showing := m.shown[p]
		return !showing
	}
	m.raised = slices.DeleteFunc(m.raised, hidden)
	for _, place := range []pane.Place{pane.Main, pane.Upper, pane.Lower} {
		for _, p := range m.showing(place) {
			switch {
			case slices.Contains(m.raised, p):
			case place == pane.Lower:
				m.raised = slices.Insert(m.raised, 0, p)
			default:
				m.Raise(p)
			}
		}
	}
	if hidden(m.comeBack) {
		m.comeBack = nil
	}
	if hidden(m.focus) {
		m.Focus(m.comeBack)
	}
}

func (m *model) showing(places ...pane.Place) (panes []pane.Pane) {
	for _, p := range m.panes {
		if place, showing := m.shown[p]; showing && slices.Contains(places, place) {
			panes = append(panes, p)
		}
	}
	return panes
}

// front returns which of some tabs is open: the one in use, or the last raised.
// With folded set, that is never one whose place is Lower.
func (m *model) front(tabs []pane.Pane, folded bool) pane.Pane {
	for _, p := range []pane.Pane{m.focus, m.comeBack} {
		if slices.Contains(tabs, p) {
			return p
		}
	}
	for _, p := range slices.Backward(m.raised) {
		if slices.Contains(tabs, p) && (!folded || m.shown[p] != pane.Lower) {
			return p
		}
	}
	return nil
}

// wanted returns how many rows the box of a pane should have, given at most so many.
func wanted(p pane.Pane, most int) int {
	if rows := p.Status().Rows; rows > 0 {
		return min(rows+2, most)
	}
	return most
}

func (m *model) overlaid() bool { return m.focus.Status().Place == pane.Overlay }

// boxRows returns how much of the body boxes may take: the transcript keeps a few rows.
func boxRows(body *rectangle) int { return body.height - max(4, body.height*3/10) }

// arrangeNarrow folds all panes into one box. But the stack goes under its code if
// both fit, or if the code is only being looked at.
func (m *model) arrangeNarrow(body *rectangle) {
	const leastStack, leastCode, tall = leastBox + 3, leastBox + 5, 24
	code, side := m.showing(pane.Main), m.showing(pane.Upper, pane.Lower)
	stack, most := m.front(side, true), boxRows(body)
	if code != nil && stack != nil && m.shown[stack] == pane.Upper && (stack != m.focus || stack.Status().Rows > 0) {
		front := m.front(code, true)
		rows := wanted(front, most)
		if most >= tall || front != m.focus && m.situation.status.Kind == assistant.BreakLevel {
			rows = min(rows, max(most-leastStack, leastCode))
		}
		if rows+leastStack <= most {
			m.layout.add(body.top(rows), front, code...)
			m.layout.add(body.top(wanted(stack, most-rows)), stack, side...)
			return
		}
	}
	m.arrangeTop(body, append(code, side...))
}

// arrangeTop puts a box above the transcript.
func (m *model) arrangeTop(body *rectangle, tabs []pane.Pane) {
	front, most := m.front(tabs, true), boxRows(body)
	if front != nil && (front == m.focus || front == m.comeBack) {
		most = max(most, min(body.height-1, 2*leastBox))
	}
	switch {
	case front != nil && most >= leastBox:
		m.layout.add(body.top(wanted(front, most)), front, tabs...)
	case tabs != nil && body.height > leastBox:
		m.layout.add(body.top(1), nil, tabs...)
	}
}

func (m *model) arrangeSide(side rectangle) {
	upper, lower := m.showing(pane.Upper), m.showing(pane.Lower)
	if upper != nil && lower != nil && side.height >= 4*leastBox {
		front := m.front(upper, false)
		m.layout.add(side.top(max(wanted(front, side.height*3/5), 2*leastBox)), front, upper...)
		upper = nil
	}
	const roomy = 10 // rows, with which each pane gets a box of its own
	tabs := append(upper, lower...)
	for len(tabs) > 1 && side.height >= roomy*len(tabs) {
		m.layout.add(side.top(side.height/len(tabs)), tabs[0], tabs[0])
		tabs = tabs[1:]
	}
	if side.height >= leastBox {
		m.layout.add(side, m.front(tabs, false), tabs...)
	}
}

// promptHeight also settles what stands in front of the prompt: the line that the
// program has left open, and Lisp's own prompt.
func (m *model) promptHeight(width int) int {
	switch {
	case m.asking():
		m.prompt.Lead = m.transcript.Lend(width - 2)
	case m.waiting != nil:
		m.prompt.Lead = m.transcript.Lend(width/2).Add(text.Accent, m.waiting.prompt).Cut(width * 2 / 3)
	default:
		if m.transcript.Lend(-1); m.Busy() || m.prompt.Lead.Width() > 1 {
			m.prompt.Lead = nil
		}
	}
	m.prompt.Raw = m.reading()
	if stand := m.inPlaceOfPrompt(width); stand != nil {
		return len(stand)
	}
	return m.prompt.Height(width)
}

func oneIf(holds bool) int {
	if holds {
		return 1
	}
	return 0
}
