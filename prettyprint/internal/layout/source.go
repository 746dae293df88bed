package layout

import (
	"strings"
	"unicode"

	"lispx/interp"
	"lispx/interp/sexp"
	"lispx/interp/syntax"
)

// A Source makes trees from the tokens of a text. It reads no values, so what the
// reader would not understand is kept all the same: each token keeps its spelling,
// and tokens that touch go on touching.
type Source struct {
	Tree
	// Next is the first token that is in no tree yet, and End is where the one before it ends.
	Next syntax.Token
	End  int
	// Fragile reports whether the latest tree has a token whose meaning may depend on
	// the layout: a macro character, or a semicolon that is used as an atom.
	Fragile bool

	m       *interp.Machine
	scanner syntax.Scanner
	text    string
	words   map[string]meaning

	inComment bool // the list being read is in a (* ...)
}

// NewSource returns a source at the start of a text, with the shapes of m's dialect.
func NewSource(m *interp.Machine, table syntax.Table, text string) *Source {
	s := &Source{Tree: Tree{Shape: m.Dialect.Shape}, m: m, text: text, words: map[string]meaning{}}
	s.scanner = syntax.Scanner{Table: table, Cursor: &syntax.Cursor{Text: text, LineEnd: "\r\n"}}
	s.Skip()
	return s
}

// Skip passes over the next token.
func (s *Source) Skip() {
	s.End = s.Next.End
	s.scanner.ScanInto(&s.Next)
}

// Seek goes on from an offset that is in no list.
func (s *Source) Seek(offset int) {
	s.scanner.Unwind(0)
	s.scanner.At, s.Next.End = offset, offset
	s.Skip()
}

// Read makes the tree of the element that starts with the next token. It reports false
// if there is none, or it is unfinished or too deep.
func (s *Source) Read() bool {
	s.reset()
	s.Fragile = false
	s.root = s.element(0)
	return s.root != 0
}

// Head returns the first word of the latest tree if it is a list, and otherwise "".
func (s *Source) Head() string { return s.nodes[s.nodes[s.root].first].text }

// IsList reports whether the latest tree is a list.
func (s *Source) IsList() bool { return s.nodes[s.root].kind == list }

// IsEntry reports whether the latest tree is a name and a LAMBDA expression, as in a DEFINEQ.
func (s *Source) IsEntry() bool {
	name := &s.nodes[s.nodes[s.root].first]
	second := &s.nodes[name.next]
	return name.kind == word && name.role != roleFunction && second.next == 0 &&
		s.nodes[second.first].role == roleLambda
}

func isAtomic(t syntax.Token) bool {
	switch t.Kind {
	case syntax.Word, syntax.Single, syntax.String, syntax.Mark, syntax.Filler, syntax.Macro:
		return true
	}
	return false
}

// element returns 0 if it fails.
func (s *Source) element(depth int) index {
	// Tokens that touch make one word. After a mark the word goes on even past a gap,
	// and then no longer is one stretch of the text, which a start of -1 says.
	text, afterMark := "", false
	for start := s.Next.Start; isAtomic(s.Next); {
		t := s.Next
		if t.Unfinished {
			return 0
		}
		s.Skip()
		s.Fragile = s.Fragile || t.Kind == syntax.Macro || !afterMark && s.isSemicolon(t)
		if t.Char == '|' && t.Kind == syntax.Word {
			s.skipBars(t)
		}
		if text == "" || start >= 0 {
			text = s.text[start:s.End]
		} else {
			text += s.text[t.Start:s.End]
		}
		afterMark = t.Kind == syntax.Mark
		if s.Next.Start == s.End {
			continue
		}
		if !afterMark || !isAtomic(s.Next) && s.Next.Kind != syntax.Open {
			return s.addWord(text)
		}
		if start = -1; !onlyFonts(s.text[s.End:s.Next.Start]) {
			text += " "
		}
	}
	switch {
	case s.Next.Kind == syntax.Open && (text == "" || afterMark || governs(text)):
		return s.list(text, depth)
	case text == "":
		return 0
	}
	return s.addWord(text)
}

// isSemicolon reports whether the latest token is an atom that another place might make a comment.
func (s *Source) isSemicolon(t syntax.Token) bool {
	if t.Char != ';' || t.Kind != syntax.Word || s.inComment || !s.scanner.Has(syntax.ListComments) {
		return false
	}
	return t.End > t.Start+1 || s.Next.Kind != syntax.Close || s.Next.Start > t.End
}

// skipBars takes along the words up to the end of a |name with blanks| that the dialect
// does not know for one atom, since a later Lisp does.
func (s *Source) skipBars(first syntax.Token) {
	rest := s.text[first.Start+1:]
	end := strings.IndexAny(rest, "|()[]\";%\r\n\x06")
	if end <= 0 || rest[end] != '|' || rest[0] <= ' ' || rest[end-1] <= ' ' {
		return
	}
	for isAtomic(s.Next) && s.Next.Start <= first.Start+1+end {
		s.Skip()
	}
}

func onlyFonts(gap string) bool {
	for len(gap) >= 2 && gap[0] == '\x06' {
		gap = gap[2:]
	}
	return gap == ""
}

// governs reports whether a word may be, in some Lisp, a mark for a list directly after it.
func governs(word string) bool {
	bare := strings.TrimLeft(word, "'`,@.")
	return word == "" || strings.HasPrefix(bare, "#") || strings.HasSuffix(word, "#.") ||
		strings.HasSuffix(word, ",.") || strings.Contains("#'`,@", word[len(word)-1:])
}

func (s *Source) list(marks string, depth int) index {
	if depth >= sexp.MaxNesting {
		return 0
	}
	var elements chain
	var waiting []string // comments for the next element
	start, inComment := s.Next.Start, s.inComment
	s.Skip()
	s.inComment = s.scanner.InListComment()
	for s.Next.Kind != syntax.Close {
		if t := s.Next; t.Kind == syntax.Comment {
			comment := strings.TrimRight(s.text[t.Start:t.End], " \t")
			if s.Skip(); t.FirstOnLine || elements.last == 0 {
				waiting = append(waiting, comment)
			} else {
				s.annotate(elements.last, sexp.Comments{After: comment}, s.Next.Kind == syntax.Close)
			}
			continue
		}
		if len(s.nodes) == cap(s.nodes) && len(s.nodes) > large {
			s.reserve()
		}
		n := s.element(depth + 1)
		if n == 0 {
			return 0
		}
		if elements.add(&s.Tree, n); waiting != nil {
			s.annotate(n, sexp.Comments{Before: strings.Join(waiting, "\n")}, false)
			waiting = nil
		}
	}
	s.Skip()
	if s.inComment = inComment; waiting != nil && elements.last == 0 {
		return s.addWord(marks + "(" + s.text[start+1:s.End-1] + ")")
	} else if waiting != nil {
		s.annotate(elements.last, sexp.Comments{After: "\n" + strings.Join(waiting, "\n")}, true)
	}
	return s.addList(s.skeleton(elements.first), marks, elements.first)
}

// skeleton returns as much of a list as a Shape looks at: the head, and a few arguments
// with their own heads.
func (s *Source) skeleton(first index) sexp.Value {
	const arguments = 4
	if !s.meaning(first).special {
		return sexp.Nil()
	}
	var b sexp.Builder
	for n, count := first, 0; n != 0 && count <= arguments; n, count = s.nodes[n].next, count+1 {
		v := s.meaning(n).atom
		if inner := s.nodes[n].first; inner != 0 {
			v = s.m.List(s.meaning(inner).atom)
		}
		b.Add(&s.m.Heap, v)
	}
	return b.List()
}

// A meaning is what a word stands for, as far as shapes care.
type meaning struct {
	atom    sexp.Value // in the dialect's case; one that the machine lacks is not interned
	special bool       // a list that it heads may have a shape
}

func (s *Source) meaning(n index) meaning {
	const longest = 40
	e, m := &s.nodes[n], s.m
	if e.kind != word || e.text == "" {
		return meaning{}
	}
	if len(e.text) > longest || unicode.IsDigit(rune(e.text[0])) {
		return meaning{atom: m.T}
	}
	is, known := s.words[e.text]
	if !known {
		if is.atom, known = m.Lookup(m.Dialect.InCase(e.text)); !known {
			is.atom = m.NewSymbol(m.Dialect.InCase(e.text)).Atom()
		}
		// Without a template, a form has a shape by its name alone or by defining a function.
		defining := m.List(is.atom, m.T, m.List(m.Intern(m.Dialect.InCase("LAMBDA"))))
		is.special = m.Template(is.atom) != nil || s.Shape(defining) != interp.Shape{}
		s.words[e.text] = is
	}
	return is
}

// large is the size of a tree past which growing it in steps wastes too much.
const large = 1 << 17

// reserve makes room at once for about all the elements that are left.
func (s *Source) reserve() {
	count := 0
	for t := range s.scanner.Tokens(s.text[s.Next.Start:]) {
		if t.Kind != syntax.Close && t.Kind != syntax.Stray {
			count++
		}
	}
	count = max(count+sexp.MaxNesting, len(s.nodes)/4)
	s.nodes = append(make([]node, 0, len(s.nodes)+count), s.nodes...)
}

// StartsLine reports whether only blanks come before an offset on its line.
func StartsLine(text string, offset int) bool {
	before := strings.TrimRight(text[:offset], " \t")
	return before == "" || before[len(before)-1] == '\n' || before[len(before)-1] == '\r'
}
