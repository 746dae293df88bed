package frame

import (
	"cmp"

	"lispx/ui/internal/pane"
)

const (
	wideScreen = 110 // columns from which there is a side column
	padding    = 2   // columns that a border and its space take at each side
	leastBox   = 3   // rows: the borders and one more
)

// A Rectangle is a part of the screen.
type Rectangle struct{ X, Y, Width, Height int }

// Holds reports whether a point is in r.
func (r Rectangle) Holds(x, y int) bool {
	return r.X <= x && x < r.X+r.Width && r.Y <= y && y < r.Y+r.Height
}

// top takes rows off the top of r, and returns them.
func (r *Rectangle) top(rows int) Rectangle {
	taken := *r
	taken.Height = max(0, min(rows, r.Height))
	r.Y, r.Height = r.Y+taken.Height, r.Height-taken.Height
	return taken
}

// A Box is where a pane is drawn. It has a border if it has tabs, and is only a
// row of tabs if none of them is in front.
type Box struct {
	Rectangle
	Tabs  []pane.Pane
	Front pane.Pane
}

// Inside returns what the pane itself draws in.
func (b Box) Inside() Rectangle {
	if b.Tabs == nil {
		return Rectangle{b.X + 1, b.Y, max(b.Width-1, 0), b.Height}
	}
	return Rectangle{b.X + padding, b.Y + 1, max(b.Width-2*padding, 0), max(b.Height-2, 0)}
}

// Needs is what a layout goes by, beside the panes.
type Needs struct {
	Width, Height int
	Dialog        bool // one is open, so the prompt must show
	InBreak       bool // code is only being looked at, unless it has the focus
	Editing       bool // the editor is waiting
	PromptRows    func(width int) int
}

// A Layout is the boxes, left column first, and which other lines there is room for.
type Layout struct {
	Boxes             []Box
	Title, Hint, Keys bool

	panes       *Panes
	width, side int // side is 0 on a narrow screen
	sideShowing bool
	slim        bool // the side column is beside a whole file, and has one box
	border, end int  // the first row that is the transcript's, and the first that is below the prompt
	kept        int  // how many rows the boxes leave those two
}

// InnerWidth returns the width that a pane in a place has, or would have.
func (l *Layout) InnerWidth(place pane.Place) int {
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

func (l *Layout) add(r Rectangle, front pane.Pane, tabs ...pane.Pane) {
	if r.Height > 0 {
		l.Boxes = append(l.Boxes, Box{r, tabs, front})
	}
}

// Arrange works out the layout from what the panes have to show. Boxes are taken off
// the top of the body in turn, and the transcript and the prompt share what is left.
func (ps *Panes) Arrange(n Needs) *Layout {
	l := &Layout{panes: ps, width: n.Width, Title: n.Height >= 8, Hint: n.Height >= 6, Keys: n.Height >= 3}
	if l.side, l.slim = ps.sideWidth(n.Width); n.Width >= wideScreen {
		l.width-- // rows that leave the last column free take fewer bytes to draw
	}
	l.sideShowing = l.side > 0 && len(ps.Showing(pane.Upper, pane.Lower)) > 0
	body := Rectangle{0, rowIf(l.Title), l.width, n.Height - rowIf(l.Title) - rowIf(l.Hint) - rowIf(l.Keys)}
	boxed := n.Width >= 20 && body.Height > leastBox
	if ps.FocusPlace() == pane.Overlay && boxed && !n.Dialog {
		l.add(body, ps.Focused, ps.Focused)
		return l
	}
	if banners := ps.Showing(pane.Banner); len(banners) > 0 && boxed {
		l.add(body.top(min(banners[0].Status().Rows+2, body.Height-1)), banners[0], banners[0])
	}
	l.kept, l.end = ps.keptRows(n, body.Height), body.Y+body.Height
	switch inUse := ps.inUse(); {
	case !boxed:
	case ps.Zoomed:
		if place := inUse.Status().Place; place != pane.Unboxed {
			l.add(body.top(max(body.Height-n.PromptRows(body.Width-1), leastBox)), inUse, inUse)
		}
	case l.side == 0:
		l.arrangeNarrow(&body, n.InBreak)
	case l.sideShowing:
		defer l.arrangeSide(Rectangle{l.width - l.side, body.Y, l.side, body.Height})
		body.Width -= l.side
		fallthrough
	default:
		l.arrangeTop(&body, ps.Showing(pane.Main))
	}
	l.border = body.Y
	rows := min(n.PromptRows(body.Width-1), body.Height)
	if ps.FocusPlace() != pane.Question && !ps.Zoomed {
		rows = min(rows, max(body.Height-2, 1))
	}
	l.add(body.top(body.Height-rows), ps.Transcript)
	l.add(body, ps.Prompt)
	return l
}

// inUse returns the pane that has the focus, or has only lent it. Code that another pane has had
// shown counts in place of a prompt.
func (ps *Panes) inUse() pane.Pane {
	p := cmp.Or(ps.ComeBack, ps.Focused)
	if code := ps.Showing(pane.Main); p == ps.Prompt && ps.Focused.Status().Previews && code != nil {
		return code[0]
	}
	return p
}

// sideWidth returns that of the side column, or 0 if there is none. Beside a whole file it is
// slim, unless the user is at work there or in a break.
func (ps *Panes) sideWidth(width int) (columns int, isSlim bool) {
	const leastForTwo, slim = 64, 28
	focus, code := ps.Focused.Status(), ps.Showing(pane.Main)
	previews := focus.Place == pane.Lower && focus.Previews
	switch {
	case ps.Zoomed:
	case width < wideScreen && width >= leastForTwo && previews && code != nil:
		return slim, true
	case width < wideScreen:
	case code != nil && code[0].Status().Rows == 0 && ps.Showing(pane.Upper) == nil &&
		(focus.Place != pane.Lower || previews):
		return max(width/4, slim), true
	default:
		return min(width*2/5, width-74, 76) - 1, false
	}
	return 0, false
}

// keptRows returns how many rows of the body are not for boxes. Code that is being edited gets most.
func (ps *Panes) keptRows(n Needs, height int) int {
	kept := max(4, height*3/10)
	if ps.below > 0 {
		kept = min(ps.below, height-leastBox)
	} else if n.Editing && (n.Width >= wideScreen || ps.Showing(pane.Upper) == nil) {
		kept = max(4, height/7)
	}
	if ps.FocusPlace() == pane.Question {
		kept = max(kept, n.PromptRows(n.Width-1))
	}
	return kept
}

// Border returns the row of the border above the transcript.
func (l *Layout) Border() int { return l.border - 1 }

// MoveBorder puts that at another row from the next layout on, as far as there is room.
func (l *Layout) MoveBorder(row int) { l.panes.below = max(l.end-row-1, 1) }

func rowIf(showing bool) int {
	if showing {
		return 1
	}
	return 0
}

// wanted returns how many rows the box of a pane should have, given at most so many.
func wanted(p pane.Pane, most int) int {
	if rows := p.Status().Rows; rows > 0 {
		return min(rows+2, most)
	}
	return most
}

// arrangeNarrow folds all panes into one box. But the stack goes under its code if
// both fit, or if the code is only being looked at.
func (l *Layout) arrangeNarrow(body *Rectangle, inBreak bool) {
	const leastStack, leastCode, tall = leastBox + 3, leastBox + 5, 24
	ps := l.panes
	code, side := ps.Showing(pane.Main), ps.Showing(pane.Upper, pane.Lower)
	stack, most := ps.front(side, true), body.Height-l.kept
	if code != nil && stack != nil && ps.shown[stack] == pane.Upper &&
		(stack != ps.Focused || stack.Status().Rows > 0) {
		front := ps.front(code, true)
		rows := wanted(front, most)
		if most >= tall || front != ps.Focused && inBreak {
			rows = min(rows, max(most-leastStack, leastCode))
		}
		if rows+leastStack <= most {
			l.add(body.top(rows), front, code...)
			l.add(body.top(wanted(stack, most-rows)), stack, side...)
			return
		}
	}
	l.arrangeTop(body, append(code, side...))
}

// arrangeTop puts a box above the transcript.
func (l *Layout) arrangeTop(body *Rectangle, tabs []pane.Pane) {
	front, most := l.panes.front(tabs, true), body.Height-l.kept
	if front != nil && (front == l.panes.Focused || front == l.panes.ComeBack) {
		most = max(most, min(body.Height-1, 2*leastBox))
	}
	switch {
	case front != nil && most >= leastBox && l.panes.below > 0:
		l.add(body.top(most), front, tabs...)
	case front != nil && most >= leastBox:
		l.add(body.top(wanted(front, most)), front, tabs...)
	case tabs != nil && body.Height > leastBox:
		l.add(body.top(1), nil, tabs...)
	}
}

func (l *Layout) arrangeSide(side Rectangle) {
	upper, lower := l.panes.Showing(pane.Upper), l.panes.Showing(pane.Lower)
	if upper != nil && lower != nil && side.Height >= 4*leastBox {
		front := l.panes.front(upper, false)
		l.add(side.top(max(wanted(front, side.Height*3/5), 2*leastBox)), front, upper...)
		upper = nil
	}
	const roomy = 10 // rows, with which each pane gets a box of its own
	tabs := append(upper, lower...)
	for len(tabs) > 1 && !l.slim && side.Height >= roomy*len(tabs) {
		l.add(side.top(side.Height/len(tabs)), tabs[0], tabs[0])
		tabs = tabs[1:]
	}
	if side.Height >= leastBox {
		l.add(side, l.panes.front(tabs, false), tabs...)
	}
}
