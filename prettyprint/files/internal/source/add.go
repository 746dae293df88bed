package source

import (
	"slices"
	"strings"

	"lispx/interp/sexp"
	"lispx/prettyprint/files/internal/textfile"
	"lispx/prettyprint/internal/layout"
)

// add puts each new function beside the others, and any other input at the end.
func (r *rewriter) add(text textfile.Text) (splices []splice, err error) {
	if len(r.Add) == 0 {
		return nil, nil
	}
	s := r.survey(text)
	s.quotes = s.quotes || strings.Count(text.Content, " '") > strings.Count(strings.ToUpper(text.Content), "(QUOTE")
	lastFunction := -1
	for key, i := range s.last {
		if key.Kind == Function {
			lastFunction = max(lastFunction, i)
		}
	}
	var atEnd []string
	places := map[sexp.Value]int{} // by the form that is to follow
	for _, a := range r.Add {
		fresh, err := s.input(a.Input)
		if err != nil {
			return nil, err
		}
		if a.Text != "" && len(a.Input) == 1 && s.readsAs(a.Text, a.Input[0]) {
			fresh = a.Text
		}
		defined := Definitions(r.m, a.Input)
		if lastFunction < 0 || len(defined) != 1 || defined[0].Kind != Function {
			at, looked := places[a.Before]
			if !looked {
				at = s.lineBefore(a.Before)
				places[a.Before] = at
			}
			if at >= 0 {
				splices = append(splices, splice{Span{at, at}, s.text.Lines(fresh + "\n")})
			} else {
				atEnd = append(atEnd, fresh)
			}
			continue
		}
		i, ok := s.last[Key{Name: a.After}]
		if !ok {
			i = lastFunction
		}
		splices = append(splices, s.beside(i, a, fresh))
	}
	if atEnd != nil {
		splices = append(splices, s.ending(strings.Join(atEnd, "\n\n")))
	}
	return splices, nil
}

// lineBefore returns where the line starts that a form starts, or else -1.
func (s *survey) lineBefore(form sexp.Value) int {
	found := s.locate(form)
	if len(found) == 0 || !layout.StartsLine(s.content, s.inputs[found[0].input].Start) {
		return -1
	}
	return len(strings.TrimRight(s.content[:s.inputs[found[0].input].Start], " \t"))
}

// input returns the text of a new input.
func (s *survey) input(forms []sexp.Value) (string, error) {
	texts := make([]string, len(forms))
	column := 0
	for i, form := range forms {
		texts[i] = s.lay(s.flat(form), layout.Code, column, true)
		if column += len(texts[i]) + 1; !s.readsAs(s.text.Lines(texts[i]), form) {
			return "", s.unwritable(s.end, form)
		}
	}
	return strings.Join(texts, " "), nil
}

// beside puts a new function into the DEFINEQ of its neighbour, if that has its
// functions one below another, and otherwise after the neighbour's input.
func (s *survey) beside(input int, a Addition, fresh string) splice {
	neighbour := s.inputs[input]
	if s.isDefinitions(neighbour.Forms[0]) && s.isDefinitions(a.Input[0]) {
		if at := s.detail(input).entry(a.After); layout.StartsLine(s.content, at.Start) && !s.sharesCloser(at) {
			column := columnAt(s.content, at.Start)
			entry := s.lay(s.flat(a.Input[0].Nth(1)), layout.Entry, column, false)
			return splice{Span{at.End, at.End}, s.text.Lines("\n\n" + strings.Repeat(" ", column) + entry)}
		}
	}
	at := neighbour.End
	rest := len(s.content) - len(strings.TrimLeft(s.content[at:], " \t"))
	if rest < len(s.content) && s.classAt(rest) == sexp.Comment {
		at = rest + lineLength(s.content[rest:])
	}
	return splice{Span{at, at}, s.text.Lines("\n\n" + fresh)}
}

// ending puts text after all that LOAD evaluates, but before a FILEMAP and closing cards.
func (s *survey) ending(text string) splice {
	at := s.end
	for _, in := range slices.Backward(s.inputs) {
		if in.Forms != nil && (!isInterlisp(s.m) || !s.m.Last(in.Forms[0]).Value().Car().Car().Is("FILEMAP")) {
			break
		}
		at = in.Start
	}
	before := strings.TrimRight(s.content[:at], " \t\x00\x1a")
	switch {
	case before == "", strings.HasSuffix(before, s.text.LineEnd()+s.text.LineEnd()):
	case strings.HasSuffix(before, "\n") || strings.HasSuffix(before, "\r"):
		text = "\n" + text
	default:
		text = "\n\n" + text
	}
	return splice{Span{len(before), len(before)}, s.text.Lines(text + "\n")}
}
