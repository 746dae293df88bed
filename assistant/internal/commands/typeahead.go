package commands

import (
	"slices"
	"strings"

	"lispx/assistant/internal/history"
	"lispx/assistant/internal/levels"
	"lispx/interp"
	"lispx/interp/sexp"
)

// typeAhead collects inputs, and unreads them all at $GO.
func (q *request) typeAhead() {
	m := q.M
	var lines [][]sexp.Value
	l := &levels.Level{Prompt: ">", Code: q.level.Code}
	if q.level.Kind == levels.Edit {
		l.Kind = levels.Edit
	}
	for done := false; !done; {
		_ = m.Catch(interp.Prompt, func() { // an error has been reported, and loses only its line
			in, ok := q.Reader.Read(l)
			if !ok {
				return
			}
			word := ""
			if s := in.Words[0].Symbol(); s != nil && len(in.Words) == 1 {
				word = strings.ReplaceAll(strings.ToUpper(s.Name()), "\x1b", "$")
			}
			switch {
			case word == "$GO":
				q.Reader.Unread(lines, history.LineEnd{})
				done = true
			case word == "$STOP":
				done = true
			case word == "$Q" && len(lines) > 0:
				m.Terminal.Say(interp.StyleRemark, `\\`+m.Brief(history.Operator(m.List(lines[len(lines)-1]...)), 2, 4))
				lines = lines[:len(lines)-1]
			case word == "??":
				for _, line := range lines {
					m.Terminal.Say(interp.StyleOutput, "   >"+q.LineText(line))
				}
			case word == "FIX" && len(lines) > 0:
				lines = q.fixTypeAhead(lines)
			case word != "$Q" && word != "FIX":
				lines = append(lines, in.Words)
			}
		})
	}
}

// fixTypeAhead lets the user edit the list of the lines, the latest first.
func (q *request) fixTypeAhead(lines [][]sexp.Value) [][]sexp.Value {
	m, list := q.M, sexp.Nil()
	for _, line := range lines {
		list = m.Cons(m.CopyAsWritten(m.List(line...)), list)
	}
	if !q.editInput(list, sexp.Nil()) {
		return lines
	}
	lines = nil
	for _, line := range slices.Backward(m.Elements(list)) {
		if !line.IsCell() {
			line = m.List(line)
		}
		lines = append(lines, m.Elements(line))
	}
	return lines
}
