package layout

import "strings"

// PrintForm lays out a form at the top level of an INTERLISP file, starting at
// the left margin. The forms that PRETTYDEF writes have shapes of their own.
func (p *Printer) PrintForm(t *Tree) {
	p.begin(t)
	p.form(t.root, 0)
	p.endLine()
}

func (p *Printer) form(n index, left int) {
	e := &p.nodes[n]
	at := place{margin: left}
	head := ""
	if e.kind == list && e.text == "" {
		head = strings.ToUpper(strings.ReplaceAll(p.nodes[e.first].text, "%", ""))
	}
	if head == "PROGN" && strings.EqualFold(p.nodes[p.nodes[p.lastOf(n)].first].text, "FILEMAP") {
		head = "DECLARE:" // the form that held the map before there was one
	}
	switch head {
	case "FILECREATED", "DECLARE:", "DEFINEQ", "DEFLIST", "FILEMAP":
		p.before(n, at)
		p.fileForm(n, head, at)
		p.after(n, at)
	default:
		if IsStatement(head) {
			p.element(n, Statement, at)
		} else {
			p.whole(n, Code, at)
		}
	}
}

// IsStatement reports whether a word heads a form of a file that holds a name and data.
func IsStatement(head string) bool {
	return head == "RPAQQ" || head == "SETQQ" || head == "ADDTOVAR" || head == "PUTPROPS"
}

func (p *Printer) fileForm(n index, head string, at place) {
	switch head {
	case "FILECREATED":
		p.heading(n)
	case "DECLARE:":
		p.declaration(n, at.margin)
	case "DEFINEQ":
		p.definitions(n)
	case "DEFLIST":
		p.properties(n, at)
	default:
		p.fill(n, at, 0, p.Width)
	}
}

// heading prints a FILECREATED, where each label starts a paragraph.
func (p *Printer) heading(n index) {
	const indent = 5
	p.put('(')
	p.fresh = true
	margin, afterList := indent, false
	for i := p.nodes[n].first; i != 0; i = p.nodes[i].next {
		e := &p.nodes[i]
		at := place{margin: margin}
		if label := strings.ToLower(e.text); label == "changes" || label == "previous" {
			p.NewLine(0)
			p.NewLine(indent)
			at.margin, afterList = indent, false
		}
		p.follow(i, Data, at, afterList)
		if afterList = e.kind == list; strings.HasSuffix(e.text, ":") {
			margin = p.Column + 1
		}
	}
	p.closeParenthesis(indent)
}

// declaration prints a DECLARE:, whose words stay on its first line.
func (p *Printer) declaration(n index, left int) {
	p.put('(')
	p.fresh = true
	forms := false
	for i := p.nodes[n].first; i != 0; i = p.nodes[i].next {
		e := &p.nodes[i]
		if e.kind == word {
			p.follow(i, Data, place{margin: left + 2}, forms)
			forms = false
			continue
		}
		p.NewLine(left + 2)
		if forms = true; left < p.deepest() {
			p.form(i, left+2)
		} else {
			p.whole(i, Code, place{margin: left})
		}
	}
	p.closeParenthesis(left)
}

// definitions prints a DEFINEQ, with each function at the left margin.
func (p *Printer) definitions(n index) {
	head := &p.nodes[p.nodes[n].first]
	p.put('(')
	p.element(p.nodes[n].first, Data, place{})
	for i := head.next; i != 0; i = p.nodes[i].next {
		p.NewLine(0)
		p.NewLine(0)
		p.whole(i, Entry, place{})
	}
	p.NewLine(0)
	p.put(')')
}

// properties prints (DEFLIST (QUOTE pairs) name) with each pair on its own lines,
// so that adding one touches no other.
func (p *Printer) properties(n index, at place) {
	head := &p.nodes[p.nodes[n].first]
	quoted := &p.nodes[head.next]
	quote := &p.nodes[quoted.first]
	pairs := &p.nodes[quote.next]
	opening, closing := " ("+quote.text+" (", "))"
	if quoted.text == "'" {
		quote, pairs, opening, closing = &node{role: roleQuote}, &node{kind: list, first: quoted.first}, " '(", ")"
	}
	if quote.role != roleQuote || quoted.text != "" && quoted.text != "'" || quoted.kind != list ||
		pairs.kind != list || pairs.text != "" || pairs.next != 0 ||
		head.remarks+quoted.remarks+quote.remarks+pairs.remarks != 0 {
		p.bare(n, Code, at)
		return
	}
	p.Write("(" + head.text + opening)
	for i := pairs.first; i != 0; i = p.nodes[i].next {
		p.NewLine(at.margin + 2)
		p.element(i, Data, place{margin: at.margin + 2})
	}
	p.NewLine(at.margin)
	p.Write(closing)
	p.run(quoted.next, Code, at.margin+2, place{after: 1}, false)
	p.closeParenthesis(at.margin)
}
