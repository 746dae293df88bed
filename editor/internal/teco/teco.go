// Package teco is MACLISP's own editor (chapter 18 of its manual), whose commands
// are those of a text editor: a pointer moves over atoms and parentheses.
//
// The expression is held as a row of tokens, each of which remembers its cell
// (buffer.go). After every change the cells are relinked to spell the row again, so
// the change is in force at once, and goes through the journal.
//
// The editor is a program of the dialect like any other: it gets its commands from
// the functions tyi and read, and so from a file as well as from the terminal.
package teco

import (
	"slices"
	"strconv"
	"strings"
	"unicode"

	"lispx/interp"
	"lispx/interp/sexp"
)

// altmodes ends the arguments of a command, stands for the pointer, and is the
// variable that holds what was killed.
const altmodes = "$$"

type editor struct {
	buffer
	m     *interp.Machine
	width int // of the window, in tokens on each side of the pointer

	// What was yanked: a property of owner, or with whole set its property list.
	owner     *sexp.Symbol
	indicator sexp.Value
	whole     bool
	stored    []token // the expression as owner had it when it was last looked at

	done bool
}

// Install defines edit in m.
func Install(m *interp.Machine) {
	const width = 5
	e := &editor{m: m, width: width}
	m.SetVar(altmodes, sexp.Nil())
	m.SetVar("edit", m.List(m.Intern("expr"), m.Intern("fexpr"), m.Intern("macro")))
	m.Define(interp.Primitive{Name: "edit", Args: "[QUIET]", Fn: e.edit,
		Help: "Enters MACLISP's own editor, in which ? lists the commands and q leaves. QUIET shows the window only " +
			"on request."})
}

func (e *editor) edit(m *interp.Machine, a []sexp.Value) sexp.Value {
	quiet := !a[0].IsNil()
	defer func() { e.done = false }()
	for !e.done {
		word := e.nextWord()
		e.refresh()
		// An error, in reading an argument or in ev, ends only its command.
		var trouble string
		if m.Catch(interp.Prompt, func() { trouble = e.obey(word) }) != nil {
			continue
		}
		if trouble != "" {
			m.Terminal.Say(interp.StyleError, ";"+word+"? "+trouble)
		}
		if !quiet && !e.done && e.owner != nil && word != "p" && word != "?" {
			e.showWindow()
		}
	}
	return sexp.Nil()
}

// nextWord returns the next command, in lower case.
func (e *editor) nextWord() string {
	m := e.m
	var word strings.Builder
	for {
		if t := m.Terminal; t.Pending() == "" && m.Var("^q").IsNil() {
			t.FreshLine()
			t.SetPending(t.Line("edit> ") + "\n")
		}
		switch c := rune(m.Call(m.BuiltIn("tyi")).Small()); {
		case !unicode.IsSpace(c):
			word.WriteRune(unicode.ToLower(c))
		case word.Len() > 0:
			return word.String()
		}
	}
}

// read takes two true altmodes for $$.
func (e *editor) read() sexp.Value {
	if v := e.m.Call(e.m.BuiltIn("read")); !v.Is("\x1b\x1b") {
		return v
	}
	return e.m.Intern(altmodes)
}

// readSequence returns the tokens of the expressions up to $$.
func (e *editor) readSequence() []token {
	var sequence sexp.Builder
	for v := e.read(); !v.Is(altmodes); v = e.read() {
		sequence.Add(&e.m.Heap, v)
	}
	return tokenize(&e.m.Heap, sequence.List())
}

// obey carries out a command, and returns why it could not, if it could not.
func (e *editor) obey(word string) (trouble string) {
	name := strings.TrimLeft(word, "-0123456789")
	table := commands()
	i := slices.IndexFunc(table, func(c command) bool { return c.name == name })
	if i < 0 {
		return "there is no such command; ? lists them"
	}
	c, number := table[i], strings.TrimSuffix(word, name)
	n, err := strconv.Atoi(number)
	switch {
	case number == "" || number == "-":
		n, _ = strconv.Atoi(number + "1")
	case err != nil:
		return "that is no count"
	}
	switch {
	case number != "" && c.count == uncounted:
		return "it takes no count"
	case n < 0 && c.count != signed:
		return "its count cannot be negative"
	}
	if trouble = c.run(e, n); trouble != "" && e.owner == nil && !c.general {
		return "nothing is being edited; y NAME brings in a function"
	}
	return trouble
}

// current returns a list of what was yanked, as it is now.
func (e *editor) current() sexp.Value {
	if e.whole {
		return e.m.List(e.owner.Plist())
	}
	return e.m.List(e.m.Prop(e.owner.Atom(), e.indicator))
}

func (e *editor) yank(owner *sexp.Symbol, indicator sexp.Value, whole bool) {
	e.owner, e.indicator, e.whole, e.stored, e.pointer = owner, indicator, whole, nil, 0
	e.refresh()
}

// refresh takes in what ev, UNDO or a program has done to the expression.
func (e *editor) refresh() {
	if e.owner == nil {
		return
	}
	now := tokenize(&e.m.Heap, e.current())
	if now[0].cell = nil; !slices.Equal(now, e.stored) {
		e.tokens, e.stored, e.pointer = slices.Clone(now), now, min(e.pointer, len(now))
	}
}

// store puts the expression back. Between killing the whole and inserting another
// there is none, and the owner keeps what it has.
func (e *editor) store() {
	m := e.m
	list := build(&m.Heap, e.tokens)
	switch {
	case m.Length(list) != 1 || list.Car() == e.current().Car():
	case e.whole:
		m.SetPlist(e.owner, list.Car())
	default:
		m.PutProp(e.owner, e.indicator, list.Car())
	}
	e.stored = tokenize(&m.Heap, e.current())
	e.stored[0].cell = nil
}

func (e *editor) showWindow() {
	var line strings.Builder
	space := ""
	put := func(text string, spaceAfter bool) {
		line.WriteString(space + text)
		if space = ""; spaceAfter {
			space = " "
		}
	}
	start, end := max(e.pointer-e.width, 0), min(e.pointer+e.width, len(e.tokens))
	for i := start; i <= end; i++ {
		if i == e.pointer {
			if i > start {
				space = " "
			}
			put(altmodes, true)
		}
		if i < end {
			t := e.tokens[i]
			if t.kind == closing && t.value.IsNil() && t.real() && t.planned() && i != e.pointer {
				space = ""
			}
			put(e.spell(t), t.kind != opening || t.virtual || t.doomed)
		}
	}
	e.m.Terminal.Say(interp.StyleOutput, line.String())
}

func (e *editor) spell(t token) string {
	const depth, length = 3, 8
	text := [...]string{opening: "(", closing: ")"}[t.kind]
	switch {
	case t.kind == atom:
		return e.m.Brief(t.value, depth, length)
	case t.doomed:
		return "%d" + text
	case t.virtual:
		return "%i" + text
	case !t.value.IsNil():
		return ". " + e.m.Brief(t.value, depth, length) + text
	}
	return text
}
