package prettyprint

import (
	"strings"

	"lispx/interp"
	"lispx/interp/syntax"
	"lispx/prettyprint/internal/layout"
)

// Reflow lays out a text that is being typed. It changes only the blanks, so the text need
// not read, and it writes no brackets. Of the options it heeds Width and Left. It reports
// false if the text is unbalanced.
func Reflow(m *interp.Machine, text string, o Options) (string, bool) {
	source := layout.NewSource(m, m.Dialect.Syntax.Table(), text)
	p := &layout.Printer{Style: layout.StyleOf(m, o.Width), Poll: m.Poll}
	p.Brackets, p.Column = 0, o.Left
	for first, newLine := true, false; source.Next.Kind != syntax.End; first = false {
		next := source.Next
		isComment := next.Kind == syntax.Comment
		switch {
		case first:
		case isComment && next.FirstOnLine, !isComment && (newLine || next.Kind == syntax.Open):
			p.NewLine(o.Left)
		default:
			p.Write(" ")
		}
		if isComment {
			p.Write(strings.TrimRight(text[next.Start:next.End], " \t"))
			source.Skip()
		} else if !source.Read() {
			return "", false
		} else if source.IsEntry() {
			p.Print(&source.Tree, layout.Entry, o.Left)
		} else {
			p.Print(&source.Tree, layout.Code, o.Left)
		}
		newLine = isComment || source.IsList()
	}
	return string(p.Text), true
}
