package source

import (
	"fmt"
	"slices"
	"strings"

	"lispx/internal/kinds"
	"lispx/interp"
	"lispx/interp/sexp"
	"lispx/prettyprint/files/internal/lastcheck"
	"lispx/prettyprint/files/internal/textfile"
	"lispx/prettyprint/internal/layout"
)

// Edits are the changes to be made to a text. All their values must be finite.
type Edits struct {
	// Order, unless it is nil, is the row of units that the text is to have before the other edits.
	Order []Unit

	Set    []Setting
	Remove []Key
	Add    []Addition

	// These find a form at the top level, or in a declaration there.
	Replace []Replacement
	Drop    []sexp.Value
}

// A Replacement makes one form into another.
type Replacement struct{ Old, New sexp.Value }

// A Setting gives something that the text defines another definition or value.
type Setting struct {
	Key
	Value sexp.Value
	// Input is written if the text has no place for Value, or in place of an input
	// that defines nothing else if Whole is set.
	Input []sexp.Value
	Whole bool
}

// An Addition is a new input.
type Addition struct {
	Input []sexp.Value
	// After is the function that a new function is to follow. If the text does not
	// define that, it follows the last one.
	After *sexp.Symbol
	// Before is the form that anything else is to precede, if the text has that.
	Before sexp.Value
	// Last has it follow all else, whatever it is.
	Last bool
	// Text, if it reads as Input, is written as it is.
	Text string
}

// Rewrite returns text with the edits made and every other byte as it was, but for
// a FILEMAP. The last check must agree that nothing else is lost or added.
func Rewrite(m *interp.Machine, text textfile.Text, e Edits) (textfile.Text, error) {
	r := rewriter{m: m, Edits: e, width: usualWidth(text.Content), intent: newIntent(m)}
	for _, added := range e.Add {
		r.intent.moved = append(r.intent.moved, m.CommentLines(m.List(added.Input...))...)
	}
	result := text
	for _, pass := range []struct {
		splices func(textfile.Text) ([]splice, error)
		whole   bool // it moves whole forms in or out; one that patches notes its own intent
	}{
		{r.patchUnits, false}, {r.orderUnits, true}, {r.set, false}, {r.replace, false},
		{r.drop, true}, {r.remove, true}, {r.add, true},
	} {
		splices, err := pass.splices(result)
		if err != nil {
			return text, err
		}
		if pass.whole {
			r.intent.whole(result, splices)
		}
		result = spliced(result, splices)
	}
	if result.Content == text.Content {
		return text, nil
	}
	damage := lastcheck.OnlyIntended(checkRules(m.Dialect.Syntax.Table()), text.Content,
		result.Content, &r.intent.Intent)
	if err := refusal(text, damage); err != nil {
		return text, err
	}
	result, _ = refreshFileMap(m, result, r.width)
	return result, nil
}

type splice struct {
	Span
	text string
}

func spliced(text textfile.Text, splices []splice) textfile.Text {
	if len(splices) == 0 {
		return text
	}
	slices.SortStableFunc(splices, func(a, b splice) int { return a.Start - b.Start })
	var b strings.Builder
	at := 0
	for _, s := range splices {
		b.WriteString(text.Content[at:max(at, s.Start)])
		b.WriteString(s.text)
		at = max(at, s.End)
	}
	return text.With(b.String() + text.Content[at:])
}

type rewriter struct {
	m *interp.Machine
	Edits
	width    int
	intent   *intent
	comments map[string]bool // the text's, once they are needed

	match    []int       // see pair
	original map[Key]int // what the text defined at first
}

// A survey is the inputs of a text, as far as it can be read without loading it.
type survey struct {
	writer
	inputs []Input
	last   map[Key]int // the input that has the last word on each thing
	end    int         // where LOAD would stop

	// These are made when first needed, so that many edits cost one pass over the text.
	details map[int]*detail       // by input
	forms   map[string][]location // by printed text
}

func (r *rewriter) survey(text textfile.Text) *survey {
	s := &survey{
		writer: writer{Scanner: NewScanner(r.m, text), width: r.width, intent: r.intent}, last: map[Key]int{},
		details: map[int]*detail{},
	}
	s.keep, s.longCommas = sexp.KeepProse, strings.Contains(text.Content, `(\,`)
	s.quotes = strings.Count(text.Content, " '") > strings.Count(text.Content, "(QUOTE")+
		strings.Count(text.Content, "(quote")
	s.anyRadix = s.setsRadix()
	for {
		in, err := s.Next()
		if err != nil {
			s.end = in.Start
			return s
		}
		for _, d := range Definitions(r.m, in.Forms) {
			s.last[d.Key] = len(s.inputs)
		}
		s.inputs = append(s.inputs, in)
	}
}

func (r *rewriter) set(text textfile.Text) (splices []splice, err error) {
	if len(r.Set) == 0 {
		return nil, nil
	}
	s := r.survey(text)
	byInput := make([][]Setting, len(s.inputs))
	for _, setting := range r.Set {
		if i, ok := s.last[setting.Key]; ok {
			byInput[i] = append(byInput[i], setting)
		} else {
			r.Add = append(r.Add, Addition{Input: setting.Input})
		}
	}
	for i, settings := range byInput {
		if settings == nil {
			continue
		}
		p, in := s.reread(s.inputs[i])
		changed, err := r.changed(text, in.Forms, settings)
		if err != nil {
			return nil, err
		}
		for k, now := range changed {
			more, err := p.form(in.Forms[k], p.inStyle(now), in.spans[k], layout.Code)
			if splices = append(splices, more...); err != nil {
				return nil, err
			}
		}
	}
	return splices, nil
}

// changed returns a copy of an input with the settings made. One that it has no
// place for is left to be removed and added.
func (r *rewriter) changed(text textfile.Text, input []sexp.Value, settings []Setting) ([]sexp.Value, error) {
	now := r.m.Elements(r.m.CopyAsWritten(r.m.List(input...)))
	places := map[Key]Definition{}
	for _, d := range Definitions(r.m, now) {
		places[d.Key] = d
	}
	for _, s := range settings {
		d := places[s.Key]
		whole := d.alone && d.form == nil
		if d.Holds() {
			s.Value = r.withoutHeader(text.Content, s.Value, d.Get(r.m))
		}
		switch {
		case (!whole || !s.Whole) && d.Hold(r.m, s.Value):
		case s.Input == nil:
			return nil, fmt.Errorf("the form that defines %s cannot hold %s", s.Key, r.m.Brief(s.Value, 2, 3))
		case whole:
			return s.Input, nil
		default:
			r.Remove, r.Add = append(r.Remove, s.Key), append(r.Add, Addition{Input: s.Input})
		}
	}
	return now, nil
}

// form patches a top-level form. One that holds several definitions is taken apart,
// so that nothing that is done to one can touch another.
func (p *patcher) form(old, now sexp.Value, at Span, mode layout.Mode) (splices []splice, err error) {
	if Same(p.m, old, now) {
		return nil, nil
	}
	inner := layout.Code
	if p.isDefinitions(old) {
		inner = layout.Entry
	}
	holdsSeveral := mode != layout.Entry && (inner == layout.Entry || IsGroup(p.m, old))
	if !holdsSeveral || now.Car() != old.Car() || p.m.Length(old) != p.m.Length(now) {
		fresh, err := p.unit(old, now, at, mode)
		return []splice{fresh}, err
	}
	for c := range p.m.Cells(old) {
		more, err := p.form(c.Car(), now.Car(), p.spans[c], inner)
		if err != nil {
			return nil, err
		}
		splices, now = append(splices, more...), now.Cdr()
	}
	return splices, nil
}

func (w *writer) isDefinitions(form sexp.Value) bool {
	return w.m.Dialect.Has(interp.GroupedDefinitions) && form.Car().Is("DEFINEQ")
}

func (w *writer) unwritable(offset int, v sexp.Value) error {
	return w.errorAt(offset, "%s cannot be written so that it reads back", w.m.Brief(v, 2, 4))
}

func (r *rewriter) remove(text textfile.Text) (splices []splice, err error) {
	if len(r.Remove) == 0 {
		return nil, nil
	}
	s := r.survey(text)
	keys := make(map[Key]bool, len(r.Remove))
	for _, key := range r.Remove {
		keys[key] = true
	}
	doomed := func(d Definition) bool { return keys[d.Key] }
	for _, in := range s.inputs {
		all := Definitions(r.m, in.Forms)
		switch {
		case !slices.ContainsFunc(all, doomed):
		case all[0].form == nil && !slices.ContainsFunc(all, func(d Definition) bool { return !doomed(d) }):
			splices = append(splices, splice{Span: s.withItsLines(s.withComments(in.Span, in.gap))})
		default:
			p, in := s.reread(in)
			gone := slices.DeleteFunc(Definitions(r.m, in.Forms), func(d Definition) bool { return !doomed(d) })
			splices = append(splices, p.without(gone)...)
		}
	}
	return splices, nil
}

// withItsLines widens a top-level span to the lines that it has to itself, and to
// one of the blank lines if it stands between two.
func (s *survey) withItsLines(at Span) Span {
	skipLine := func(offset int) (int, bool) {
		rest := strings.TrimLeft(s.content[offset:], " \t")
		after, ok := strings.CutPrefix(rest, s.text.LineEnd())
		if !ok {
			return offset, false
		}
		return len(s.content) - len(after), true
	}
	end, alone := skipLine(at.End)
	if !alone || !layout.StartsLine(s.content, at.Start) {
		return at
	}
	before := strings.TrimRight(s.content[:at.Start], " \t")
	if blank := s.text.LineEnd() + s.text.LineEnd(); before == "" || strings.HasSuffix(before, blank) {
		if end, _ = skipLine(end); end == len(s.content) {
			before = strings.TrimSuffix(before, s.text.LineEnd())
		}
	}
	return Span{len(before), end}
}

// without returns the splices that take some definitions out of an input that stays.
func (p *patcher) without(gone []Definition) (splices []splice) {
	holder := map[*sexp.Cell]*sexp.Cell{}   // of each list, by its first cell
	previous := map[*sexp.Cell]*sexp.Cell{} // of each cell
	for c := range p.spans {
		holder[c.Car().Cell()], previous[c.Next()] = c, c
	}
	for _, d := range gone {
		first, last := d.form, d.form
		switch at, before := d.place.At, previous[d.place.At]; {
		case d.alone || at == nil:
		case d.Kind == kinds.EditMacro:
			first, last = at, at
		case at.Car() == d.Name.Atom() && holder[at] != nil: // (name args form...)
			first, last = holder[at], holder[at]
		case before != nil && before.Car() == d.Name.Atom() && holder[before] != nil: // (name definition)
			first, last = holder[before], holder[before]
		default: // a name and a value, among other pairs
			first, last = before, at
		}
		if first != nil {
			from, to := p.spans[first], p.spans[last]
			if before := previous[first]; before != nil {
				from = p.withComments(from, p.spans[before].End)
			}
			splices = append(splices, p.erase(from, to))
		}
	}
	return splices
}

func (p *patcher) erase(first, last Span) splice {
	start := len(strings.TrimRight(p.content[:first.Start], " \t\r\n"))
	end := p.pastNote(p.endOf(last), true)
	if len(p.notesIn(Span{start - 1, start})) > 0 && lineLength(p.content[end:]) > 0 {
		start = first.Start // what follows must not join the comment
	}
	return splice{Span: Span{start, end}}
}
