package transor

import (
	"cmp"
	"fmt"
	"maps"
	"slices"
	"strconv"
	"strings"

	"lispx/internal/code"
	"lispx/interp"
	"lispx/interp/sexp"
)

// faulty names the note on a transformation that has failed.
const faulty = "TRANSFORMATION ERROR"

// ownText returns the text of a note that transformations may use without defining it.
func ownText(name string) string {
	return map[string]string{
		faulty:     "The transformation of this form failed part of the way. The form may be half translated.",
		"BLAMBDA1": "This form starts with a list that is no LAMBDA expression. Check what it is meant to call.",
		"BLAMBDA2": "This LAMBDA expression is not given as many arguments as it has variables.",
		"BLAMBDA3": "This LAMBDA expression has no body.",
	}[name]
}

// notes are the remarks of one translation.
type notes struct {
	m       *interp.Machine
	entries []entry
	located int // how many of them have their location
}

type entry struct {
	name, text string // the text only if the remark itself has it
	at         *sexp.Cell
	form       value // that the cell held at the time
	location   string
}

// add takes the arguments of a REMARK: the name of a note, or else a text.
func (n *notes) add(args value, p path) {
	e := entry{name: n.m.Text(args.Car(), false)}
	if len(p) > 0 {
		e.at, e.form = p.last(), p.last().Car()
	}
	if args.Cdr().IsCell() || args.Car().IsCell() {
		e.name, e.text = n.m.Brief(e.form.Car(), 1, 1)+":", n.words(args)
	}
	n.entries = append(n.entries, e)
}

// locate describes where the latest entries are in a form that is now wholly translated.
func (n *notes) locate(holder, function value) {
	for ; n.located < len(n.entries); n.located++ {
		e := &n.entries[n.located]
		p := code.PathTo(holder, e.at)
		if p == nil { // a later command has moved it or taken it out
			p = []*sexp.Cell{n.m.List(e.form).Cell()}
		}
		indent := "    "
		if !function.IsNil() {
			e.location, indent = indent+n.m.Text(function, true)+"\n", indent+"  "
		}
		e.location += n.outline(p, indent)
	}
}

// outline shows the lists on a path, one to a line, with the expression at its end in quotes.
func (n *notes) outline(p path, indent string) string {
	const deepest = 60
	list := p[0].Car()
	if len(p) == 1 {
		return indent + `"` + n.m.Brief(list, 3, 8) + `"`
	}
	var before []string
	for c := list.Cell(); c != p[1]; c = c.Next() {
		if c.Car().IsCell() {
			before = append(before, "&")
		} else {
			before = append(before, n.m.Text(c.Car(), true))
		}
	}
	if len(before) > 2 {
		before = []string{before[0], fmt.Sprintf("...%d...", len(before)-1)}
	}
	inner, end := n.outline(p[1:], indent+"  "[:2*min(1, max(0, deepest-len(indent)))]), ")"
	if !p[1].Cdr().IsNil() {
		end = " --)"
	}
	if before == nil {
		return indent + "(" + strings.TrimLeft(inner, " ") + end
	}
	return indent + "(" + strings.Join(before, " ") + "\n" + inner + end
}

// words returns the text of a note, which is kept as a comment.
func (n *notes) words(comment value) string {
	for comment.Car().Is("*") || comment.Car().Is("%") {
		comment = comment.Cdr()
	}
	var words []string
	for _, word := range n.m.Elements(comment) {
		words = append(words, n.m.Text(word, false))
	}
	return strings.Join(words, " ")
}

func (n *notes) forms() string {
	var b strings.Builder
	for i, e := range n.entries {
		fmt.Fprintf(&b, "%d. %s at\n%s\n", i+1, e.name, e.location)
	}
	return b.String()
}

// listing returns the two indexes, or "" if nothing was remarked on.
func (n *notes) listing() string {
	if n.entries == nil {
		return ""
	}
	uses, texts := map[string][]string{}, map[string]string{}
	for i, e := range n.entries {
		uses[e.name], texts[e.name] = append(uses[e.name], strconv.Itoa(i+1)), cmp.Or(texts[e.name], e.text)
	}
	listing := "INDEX OF FORMS\n\n" + n.forms() + "\nINDEX OF NOTES\n\n"
	for _, name := range slices.Sorted(maps.Keys(uses)) {
		given := n.words(n.m.Assoc(n.m.Intern(name), n.m.Var("USERNOTES")).Nth(1))
		listing += fill(name+" at "+strings.Join(uses[name], ", ")+".", "") +
			fill(cmp.Or(texts[name], given, ownText(name), "This note has no text."), "    ")
	}
	return listing
}

// fill breaks a text into lines.
func fill(text, indent string) string {
	const width = 72
	lines := []string{indent}
	for word := range strings.FieldsSeq(text) {
		switch last := &lines[len(lines)-1]; {
		case *last == indent:
			*last += word
		case len(*last)+1+len(word) > width:
			lines = append(lines, indent+word)
		default:
			*last += " " + word
		}
	}
	return strings.Join(lines, "\n") + "\n"
}
