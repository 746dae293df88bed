package layout

const (
	longCommentColumn = 10
	commentRoom       = 24 // the least that a comment in the right margin gets
	narrowest         = 60 // a narrower page has no right margin for comments
)

func (p *Printer) isComment(e *node) bool {
	return e.kind == list && e.text == "" && p.templates == 0 && p.CommentFlag != "" &&
		p.nodes[e.first].text == p.CommentFlag
}

// comment prints a comment: a short one in the right margin, and a long one as a
// paragraph of its own.
func (p *Printer) comment(n index, at place) {
	switch column := min(p.CommentColumn, p.Width-commentRoom); {
	case p.Hidden != "":
		p.hidden(n, at)
		return
	case p.Width < narrowest:
		p.NewLine(at.margin)
		p.fill(n, at, p.Column+1, p.Width)
	case int(p.nodes[n].count) > p.LongComment:
		p.NewLine(0)
		p.NewLine(longCommentColumn)
		p.fill(n, at, longCommentColumn, p.Width-longCommentColumn)
		if !at.inside {
			p.NewLine(0)
		}
	default:
		if p.Column >= column || p.mustBreak() {
			p.NewLine(0)
		}
		p.spaceTo(column)
		p.fill(n, at, column, p.Width)
	}
	p.ended = true
}

func (p *Printer) hidden(n index, at place) {
	if p.mustBreak() || p.Column+columns(p.Hidden)+2+at.after > p.Width {
		p.NewLine(at.margin)
	} else if !p.fresh {
		p.Write("  ")
	}
	start := len(p.Text)
	p.Write(p.Hidden)
	p.record(n, start)
	p.ended = !at.inside
}

// fill prints a list as running text between two columns. Past the middle of a
// line, a new sentence or a list starts the next.
func (p *Printer) fill(n index, at place, left, right int) {
	at.inside = true // so that it opens no bracket
	start, at := p.open(n, Data, at)
	var last *node
	for i := p.nodes[n].first; i != 0; i = last.next {
		e := &p.nodes[i]
		inner := at.within(e, left)
		late := p.Column > (left+right)/2
		switch {
		case last == nil && p.Column <= p.Width:
		case last == nil, p.mustBreak(), p.Column+1+int(e.width) > min(right, p.Width-inner.after),
			last.text == "-" && late,
			late && (e.kind == list || p.EndsSentence(last.text)):
			p.NewLine(left)
		default:
			p.put(' ')
		}
		if e.kind == list {
			p.before(i, inner)
			p.fill(i, inner, left, right)
			p.after(i, inner)
		} else {
			p.element(i, Data, inner)
		}
		last = e
	}
	p.close(n, start, at)
}
