package source

import (
	"slices"
	"strings"

	"lispx/internal/kinds"
	"lispx/interp"
	"lispx/interp/sexp"
	"lispx/prettyprint/files/internal/textfile"
	"lispx/prettyprint/internal/layout"
)

// add puts each new function beside the others, and any other input where it is
// loaded in time.
func (r *rewriter) add(text textfile.Text) (splices []splice, err error) {
	if len(r.Add) == 0 {
		return nil, nil
	}
	s := r.survey(text)
	order := s.loadOrder()
	var atEnd []string
	for _, a := range r.Add {
		fresh, err := s.input(a.Input)
		if err != nil {
			return nil, err
		}
		if a.Text != "" && len(a.Input) == 1 && s.readsAs(a.Text, a.Input[0]) {
			fresh = a.Text
		}
		var key Key
		if defined := Definitions(r.m, a.Input); len(defined) == 1 {
			key = defined[0].Key
		}
		next := order.place(key)
		switch listed := s.inputOf(a.Before); {
		case a.Last:
			atEnd = append(atEnd, fresh)
		case key.Name != nil && key.Kind == kinds.Function && order.lastFunction >= 0:
			i, ok := s.last[Key{Name: a.After}]
			if !ok {
				i = order.lastFunction
			}
			splices = append(splices, s.beside(i, a, fresh))
		case listed >= order.earliest(key):
			splices = append(splices, s.above(listed, fresh+"\n"))
		case next == len(s.inputs) || key.Name == nil:
			atEnd = append(atEnd, fresh)
		case next == 0:
			splices = append(splices, s.above(0, fresh+"\n\n"))
		default:
			splices = append(splices, s.below(next-1, fresh))
		}
	}
	if atEnd != nil {
		splices = append(splices, s.ending(strings.Join(atEnd, "\n\n")))
	}
	return splices, nil
}

// inputOf returns the input that has a form, if it starts a line, or else -1.
func (s *survey) inputOf(form sexp.Value) int {
	found := s.locate(form)
	if len(found) == 0 || !layout.StartsLine(s.content, s.inputs[found[0].input].Start) {
		return -1
	}
	return found[0].input
}

// above puts lines before an input and its header.
func (s *survey) above(input int, lines string) splice {
	in := s.inputs[input]
	at := len(strings.TrimRight(s.content[:s.withComments(in.Span, in.gap).Start], " \t"))
	return splice{Span{at, at}, s.text.Lines(lines)}
}

// input returns the text of a new input.
func (s *survey) input(forms []sexp.Value) (string, error) {
	texts := make([]string, len(forms))
	column := 0
	for i, form := range forms {
		text, ok := s.fresh(s.inStyle(form), layout.Code, column)
		if texts[i], column = text, column+len(text)+1; !ok {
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
			entry, _ := s.fresh(a.Input[0].Nth(1), layout.Entry, column) // it reads back, as the whole input does
			at = s.withComments(at, at.Start)
			return splice{Span{at.End, at.End}, s.text.Lines("\n\n" + strings.Repeat(" ", column) + entry)}
		}
	}
	return s.below(input, fresh)
}

// below puts text after an input, and after any comment on its last line.
func (s *survey) below(input int, fresh string) splice {
	_, at := s.lineTail(s.inputs[input].End)
	return splice{Span{at, at}, s.text.Lines("\n\n" + fresh)}
}

// ending puts text after all that LOAD evaluates, but before a FILEMAP and closing cards.
func (s *survey) ending(text string) splice {
	at := s.end
	for _, in := range slices.Backward(s.inputs) {
		if in.Forms != nil &&
			(!s.m.Dialect.Has(interp.FileCommands) || !s.m.Last(in.Forms[0]).Value().Car().Car().Is("FILEMAP")) {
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
