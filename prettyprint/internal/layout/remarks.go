package layout

import (
	"strings"

	"lispx/interp/sexp"
)

// remarks are the line comments of a node.
type remarks struct {
	sexp.Comments
	// enclosed keeps what comes after the last element inside its list. Otherwise it
	// goes to the end of the line, past the closing parentheses.
	enclosed bool
}

// A remark is one line comment, and where it was printed.
type remark struct {
	owner index
	text  string
	start int
}

// annotate adds line comments to a node that is in no list yet.
func (t *Tree) annotate(n index, c sexp.Comments, enclosed bool) {
	if strings.Trim(c.After, "\n") == "" {
		c.After = ""
	}
	if c == (sexp.Comments{}) {
		return
	}
	e := &t.nodes[n]
	if e.remarks == 0 {
		e.remarks, t.remarks = int32(len(t.remarks)), append(t.remarks, remarks{})
	}
	r := &t.remarks[e.remarks]
	r.Comments = r.Join(c)
	r.enclosed = enclosed || strings.Contains(r.After, "\n")
	e.trails = e.trails || r.After != ""
}

// needsLines reports whether a node's comments keep the list around it from fitting on a line.
func (t *Tree) needsLines(e *node) bool {
	r := &t.remarks[e.remarks]
	return r.Before != "" || r.enclosed || e.trails && e.next != 0
}

// before prints the comments above a node, and leaves a fresh line for the node itself.
func (p *Printer) before(n index, at place) {
	text := p.remarks[p.nodes[n].remarks].Before
	if text == "" {
		return
	}
	margin := p.Column
	switch last := len(p.Text) - 1; {
	case p.fresh:
	case p.Text[last] == '(' || p.Text[last] == '[':
		p.put(' ') // directly after a parenthesis, a semicolon may be an atom
	default:
		if p.Text[last] == ' ' {
			p.Text = p.Text[:last]
		}
		p.NewLine(at.margin)
		margin = p.Column
	}
	for line := range strings.SplitSeq(text, "\n") {
		p.remark(n, line)
		p.NewLine(margin)
	}
}

// after sees to the comments after a node.
func (p *Printer) after(n index, at place) {
	r := &p.remarks[p.nodes[n].remarks]
	if r.After == "" {
		return
	}
	for i, line := range strings.Split(r.After, "\n") {
		switch {
		case i == 0 && line == "":
		case i == 0 && p.trailing.text == "":
			p.trailing = remark{owner: n, text: line}
		default:
			p.NewLine(at.margin)
			p.remark(n, line)
			p.ended = true
		}
	}
	if r.enclosed {
		p.ended, p.closeAt = true, at.margin
	}
}

// endLine writes the comment that has waited for the end of the line.
func (p *Printer) endLine() {
	if waiting := p.trailing; waiting.text != "" {
		p.trailing = remark{}
		p.put(' ')
		p.remark(waiting.owner, waiting.text)
	}
}

func (p *Printer) remark(owner index, text string) {
	if p.KeepSpans {
		p.printed = append(p.printed, remark{owner, text, len(p.Text)})
	}
	p.Write(text)
}

// mustBreak reports whether the next element cannot stand on this line.
func (p *Printer) mustBreak() bool { return p.ended || p.trailing.text != "" }
