package listing

import (
	"strings"
	"unicode"
	"unicode/utf8"

	"lispx/interp"
	"lispx/interp/sexp"
	"lispx/prettyprint/internal/layout"
)

// LowerComments rewrites in lower case each comment of a definition whose first
// word is %%, and takes that word away.
func LowerComments(m *interp.Machine, def sexp.Value) {
	if m.Circular(def) {
		return
	}
	c := converter{m: m, used: map[sexp.Value]bool{}}
	c.survey(def, 0)
	for _, comment := range c.comments {
		c.style, c.capital = layout.StyleOf(m, 0), true
		m.SetCdr(comment, comment.Cdr().Cdr())
		c.convert(comment.Cdr(), 0)
	}
}

// Lower returns text in lower case, with its first letter raised if capital is set.
func Lower(text string, capital bool) string {
	text = strings.ToLower(text)
	if first, size := utf8.DecodeRuneInString(text); capital && size > 0 {
		return string(unicode.ToUpper(first)) + text[size:]
	}
	return text
}

type converter struct {
	m        *interp.Machine
	style    layout.Style
	used     map[sexp.Value]bool // the atoms of the code
	comments []*sexp.Cell
	capital  bool // the next word starts a sentence
}

func (c *converter) survey(v sexp.Value, depth int) {
	switch {
	case !v.IsCell():
		c.used[v] = true
	case !isComment(c.m, v):
		c.m.Descend(depth)
		for cell := range c.m.Cells(v) {
			c.survey(cell.Car(), depth+1)
		}
	case v.Nth(1).Is("%") || v.Nth(1).Is("%%"): // typing %% gives the first
		c.comments = append(c.comments, v.Cell())
	}
}

func (c *converter) convert(words sexp.Value, depth int) {
	c.m.Descend(depth)
	for cell := range c.m.Cells(words) {
		if cell.Car().IsCell() {
			c.convert(cell.Car(), depth+1)
		} else if word := cell.Car().Symbol(); word != nil {
			c.m.SetCar(cell, c.m.Intern(c.word(word.Name())))
			c.capital = c.style.EndsSentence(word.Name())
			continue
		}
		c.capital = false
	}
}

func (c *converter) word(text string) string {
	switch first, size := utf8.DecodeRuneInString(text); {
	case size == len(text) && !unicode.IsLetter(first):
		return text
	case first == '^' || first == '↑':
		return text[size:]
	case first == '%':
		return Lower(text[size:], c.capital)
	case text != strings.ToUpper(text) || c.isLisp(strings.TrimRight(text, ".,;:!?")):
		return text
	}
	return Lower(text, c.capital)
}

// isLisp reports whether a word of a comment names something in the program.
func (c *converter) isLisp(name string) bool {
	m := c.m
	word, known := m.Lookup(name)
	switch {
	case !known || m.Memb(word, m.Var("LCASELST")) != nil:
		return false
	case word.IsNil() || c.used[word] || m.Memb(word, m.Var("UCASELST")) != nil:
		return true
	}
	s := word.Symbol()
	return !m.TopValue(s).Is("NOBIND") || isFunction(m, word) || !s.Plist().IsNil()
}
