package layout

import "strings"

// A Mode says what kind of expression is laid out.
type Mode uint8

// The modes.
const (
	Code       Mode = iota // special forms and comments have their shapes
	Data                   // no list is special
	Entry                  // (name definition), as in a DEFINEQ
	Statement              // a top-level form of a file that holds a name and data
	Clause                 // of a COND
	selection              // a clause of a SELECTQ
	Definition             // the LAMBDA of an Entry
	bindings               // the variables of a PROG
)

// A Printer appends layouts to Text.
type Printer struct {
	Style
	Text   []byte
	Column int // where the last line of Text stands
	// Poll, if set, is called now and then.
	Poll func()
	// KeepSpans asks for what Builder.Spans needs.
	KeepSpans bool

	nodes   []node
	extents []extent // by node
	fresh   bool     // the line holds only its indentation
	ended   bool     // nothing more may stand on the line

	remarks   []remarks
	trailing  remark   // is to end the line, once its closing parentheses are written
	printed   []remark // with KeepSpans
	closeAt   int      // the column for a closing parenthesis that a comment has put on a new line
	templates int      // the backquotes around the element being printed
}

type extent struct{ start, end int }

// A place is where an element stands in its list.
type place struct {
	margin  int  // where the list's further lines start
	after   int  // the parentheses that will directly follow the element
	inside  bool // it is the last element, so the list around it decides on brackets
	bracket bool // a list around it has decided on them
}

// Print lays out t from the present column. Further lines start at left or
// beyond.
func (p *Printer) Print(t *Tree, mode Mode, left int) {
	p.begin(t)
	p.whole(t.root, mode, place{margin: left})
	p.endLine()
}

// whole prints an expression that is no part of another's layout.
func (p *Printer) whole(n index, mode Mode, at place) {
	switch e := &p.nodes[n]; {
	case mode != Data && p.isComment(e) && p.Hidden == "":
		p.before(n, at)
		p.fill(n, at, p.Column+3, p.Width)
		p.after(n, at)
	case mode == Code && p.headRole(n) == roleLambda && e.text == "":
		p.element(n, Definition, at)
	default:
		p.element(n, mode, at)
	}
}

// PrintTail lays out a tree that was built as the rest of a list.
func (p *Printer) PrintTail(t *Tree, mode Mode) {
	p.begin(t)
	start, dots := len(p.Text), &p.nodes[p.nodes[t.root].first]
	p.Write(dots.text)
	margin := p.Column + 1
	p.run(dots.next, mode, margin, place{after: 1}, false)
	p.closeParenthesis(margin)
	p.record(t.root, start)
	p.endLine()
}

func (p *Printer) closeParenthesis(margin int) {
	if p.ended {
		p.NewLine(margin)
	}
	p.put(')')
}

func (p *Printer) begin(t *Tree) {
	p.nodes, p.remarks, p.printed, p.fresh, p.ended = t.nodes, t.remarks, nil, true, false
	if p.KeepSpans {
		p.extents = make([]extent, len(t.nodes))
	}
}

// NewLine ends the line and indents the next. Indentation stops growing near
// the right margin, which keeps the text linear in the depth.
func (p *Printer) NewLine(indent int) {
	p.endLine()
	p.closeAt = 0
	p.Text, p.Column, p.fresh, p.ended = append(p.Text, '\n'), 0, true, false
	p.spaceTo(min(indent, p.deepest()))
	if p.Poll != nil {
		p.Poll()
	}
}

func (p *Printer) deepest() int { return max(min(p.Width-p.Width/8, maxIndent), 2) }

const maxIndent = 200

func (p *Printer) spaceTo(column int) {
	const spaces = "                                "
	for p.Column < column {
		n := min(column-p.Column, len(spaces))
		p.Text, p.Column = append(p.Text, spaces[:n]...), p.Column+n
	}
}

// Write appends text as it is.
func (p *Printer) Write(text string) {
	p.Text, p.fresh = append(p.Text, text...), false
	if i := strings.LastIndexByte(text, '\n'); i >= 0 {
		p.Column, text = 0, text[i+1:]
	}
	p.Column += columns(text)
}

func (p *Printer) put(c byte) { p.Text, p.Column, p.fresh = append(p.Text, c), p.Column+1, false }

// element prints n where the line stands, with its line comments.
func (p *Printer) element(n index, mode Mode, at place) {
	if p.nodes[n].remarks == 0 {
		p.bare(n, mode, at)
		return
	}
	p.before(n, at)
	p.bare(n, mode, at)
	p.after(n, at)
}

func (p *Printer) bare(n index, mode Mode, at place) {
	e := &p.nodes[n]
	if e.kind == word {
		start := len(p.Text)
		p.Write(e.text)
		p.record(n, start)
		return
	}
	if mode != Data && mode != selection && p.isComment(e) {
		p.comment(n, at)
		return
	}
	if e.text != "" {
		// A template is most often code, but for what looks like a comment in it.
		if mode = Code; strings.HasSuffix(e.text, "'") && !strings.HasSuffix(e.text, "#'") {
			mode = Data
		} else if strings.Contains(e.text, "`") {
			p.templates++
			defer func() { p.templates-- }()
		}
	}
	start, at := p.open(n, mode, at)
	p.contents(e, mode, p.Column-1, at)
	p.close(n, start, at)
}

func (p *Printer) record(n index, start int) {
	if p.KeepSpans {
		p.extents[n] = extent{start, len(p.Text)}
	}
}

// open starts a list, and returns its place as its last element is to see it.
func (p *Printer) open(n index, mode Mode, at place) (start int, inner place) {
	e := &p.nodes[n]
	start = len(p.Text)
	p.Write(e.text)
	opener := byte('(')
	if p.Brackets > 0 && (mode == Definition || !at.inside && mode != Entry && int(e.closers) >= p.Brackets) {
		opener, at.bracket = '[', true
	}
	if opener == '[' || !at.bracket {
		at.after++
	}
	p.put(opener)
	return start, at
}

func (p *Printer) close(n index, start int, at place) {
	e := &p.nodes[n]
	bracket := p.Text[start+len(e.text)] == '['
	if bracket || !at.bracket {
		if p.ended || p.Column > p.Width+maxIndent {
			p.NewLine(max(at.margin, p.closeAt))
		}
		if bracket {
			p.put(']')
		} else {
			p.put(')')
		}
	}
	p.record(n, start)
	if !bracket || !p.KeepSpans {
		return
	}
	for last := n; p.nodes[last].kind == list && p.extents[last].end != 0; last = p.lastOf(last) {
		p.extents[last].end = len(p.Text)
	}
}

// lastOf returns the last element of a list, or 0.
func (p *Printer) lastOf(n index) (last index) {
	for e := p.nodes[n].first; e != 0; e = p.nodes[e].next {
		last = e
	}
	return last
}

// within returns the place of element e in a list that has the given place.
func (at place) within(e *node, margin int) place {
	if e.next != 0 {
		return place{margin: margin}
	}
	return place{margin: margin, after: at.after, inside: true, bracket: at.bracket}
}

// follow prints n after what stands on the line, or else on a new one.
func (p *Printer) follow(n index, mode Mode, at place, newLine bool) {
	e := &p.nodes[n]
	switch {
	case mode != Data && mode != selection && p.isComment(e): // it finds its own place
	case newLine || p.mustBreak() || p.remarks[e.remarks].Before != "" || !p.fits(e, mode, at):
		indent := at.margin
		if over := indent + int(e.width) + at.after - p.Width; e.kind == word && over > 0 {
			indent = max(indent-over, min(indent, 2))
		}
		p.NewLine(indent)
	case !p.fresh:
		p.put(' ')
	}
	p.element(n, mode, at)
}

// fits reports whether e is to start on the present line, after a word.
func (p *Printer) fits(e *node, mode Mode, at place) bool {
	column := p.Column + 1
	if column <= at.margin {
		return e.kind != word || column+int(e.width) <= p.Width || int(e.width) > p.Width-2
	}
	if e.kind == word {
		return column+int(e.width)+at.after <= p.Width
	}
	return p.listFits(e, mode, column)
}

// listFits reports whether a list is to start at column, after a word.
func (p *Printer) listFits(e *node, mode Mode, column int) bool {
	if role := p.nodes[e.first].role; mode != Data && (role == roleCond || role == roleLambda || role == roleFunction) {
		return column+int(p.nodes[e.first].width)+12 <= p.Width
	}
	return column+int(e.need) <= p.Width
}
