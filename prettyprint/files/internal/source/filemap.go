package source

import (
	"strconv"
	"strings"

	"lispx/interp"
	"lispx/interp/sexp"
	"lispx/prettyprint/files/internal/textfile"
	"lispx/prettyprint/internal/layout"
)

// A FILEMAP gives the address of each DEFINEQ and of each function in it, and the
// FILECREATED at the top gives the address of the FILEMAP. lispx trusts neither,
// but other Interlisps do.

// An outline is a list in a text, with those inside it if they can matter to a FILEMAP.
type outline struct {
	Span
	value sexp.Value
	inner []outline
}

type fileMap struct {
	pointer Span // the number in the FILECREATED
	table   outline
	blocks  []outline // the DEFINEQs
}

// refreshFileMap returns text with a true FILEMAP, if it has one at all. It reports
// whether the address of the map has changed its length.
func refreshFileMap(m *interp.Machine, text textfile.Text, width int) (textfile.Text, bool) {
	if !m.Dialect.Has(interp.FileCommands) ||
		!strings.Contains(text.Content, "FILEMAP") && !strings.Contains(text.Content, "filemap") {
		return text, false
	}
	s := NewScanner(m, text)
	s.keep = sexp.KeepProse
	fm := s.findFileMap()
	if fm.table.End == 0 || len(fm.blocks) > 0 && fm.blocks[len(fm.blocks)-1].End > fm.table.Start {
		return text, false // there is none, or its own length would move what it maps
	}
	// A longer or shorter pointer moves everything after it.
	content, pointer, shift := text.Content, "", 0
	if fm.pointer.End > 0 {
		for pointer = content[fm.pointer.Start:fm.pointer.End]; ; {
			shift = len(pointer) - (fm.pointer.End - fm.pointer.Start)
			content = text.Content[:fm.pointer.Start] + pointer + text.Content[fm.pointer.End:]
			address := strconv.Itoa(text.With(content).Addresses()(fm.table.Start + shift))
			if address == pointer {
				break
			}
			pointer = address
		}
	}
	addresses := text.With(content).Addresses()
	table := fm.build(m, func(offset int) sexp.Value { return sexp.Int(addresses(offset + shift)) })
	if SameValue(m, table, fm.table.value) {
		return text.With(content), shift != 0
	}
	start, end := fm.table.Start+shift, fm.table.End+shift
	if s.sharesCloser(fm.table.Span) {
		end--
	}
	w := writer{Scanner: s, width: width}
	fresh := w.lay(w.flat(table), layout.Code, columnAt(content, start), true)
	return text.With(content[:start] + text.Lines(fresh) + content[end:]), shift != 0
}

func (s *Scanner) findFileMap() (fm fileMap) {
	var loose []outline
	add := func(v sexp.Value, start, end int) {
		first := len(loose)
		for first > 0 && loose[first-1].Start >= start {
			first--
		}
		o := outline{Span: Span{start, end}, value: v}
		if head := v.Car(); head.Is("DEFINEQ") || head.Is("DECLARE:") || head.Is("PROGN") || head.Is("FILECREATED") {
			o.inner = append(o.inner, loose[first:]...)
		}
		loose = append(loose[:first], o)
	}
	s.onElement = func(c *sexp.Cell, start, end int) { add(c.Car(), start, end) }
	defer func() { s.onElement = nil }()
	for {
		if s.skipGap(); s.atDefinitions() {
			fm.blocks = append(fm.blocks, s.outlineDefinitions())
			continue
		}
		in, err := s.Next()
		if err != nil {
			return fm
		}
		add(in.Forms[0], in.Start, in.End)
		fm.note(loose[0])
		loose = loose[:0]
	}
}

// outlineDefinitions passes over a DEFINEQ, and reads only the names of its functions.
func (s *Scanner) outlineDefinitions() outline {
	block := outline{Span: Span{Start: s.at}}
	for _, e := range s.skimDefinitions() {
		name, _ := s.sibling(s.text, max(e.name.Start, e.Start+1)).expression()
		block.inner = append(block.inner, outline{Span: e.Span, value: s.m.List(name.value)})
	}
	block.End = s.at
	return block
}

func (fm *fileMap) note(o outline) {
	switch head := o.value.Car(); {
	case head.Is("DEFINEQ"):
		fm.blocks = append(fm.blocks, o)
	case head.Is("FILEMAP"):
		fm.table = o
	case head.Is("FILECREATED"):
		if len(o.inner) > 3 && o.inner[3].value.IsInteger() && fm.pointer.End+len(fm.blocks)+fm.table.End == 0 {
			fm.pointer = o.inner[3].Span
		}
	default:
		for _, inner := range o.inner {
			fm.note(inner)
		}
	}
}

// build returns (FILEMAP (NIL (start end (name start . end)...)...)).
func (fm *fileMap) build(m *interp.Machine, address func(offset int) sexp.Value) sexp.Value {
	blocks := []sexp.Value{sexp.Nil()}
	for _, block := range fm.blocks {
		start := address(block.Start)
		var entries []sexp.Value
		for _, entry := range block.inner {
			if entry.value.IsCell() {
				from := address(entry.Start)
				entries = append(entries, m.Cons(entry.value.Car(), m.Cons(from, address(entry.End))))
			}
		}
		blocks = append(blocks, m.Cons(start, m.Cons(address(block.End), m.List(entries...))))
	}
	return m.List(m.Intern("FILEMAP"), m.List(blocks...))
}
