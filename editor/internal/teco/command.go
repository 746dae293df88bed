package teco

import (
	"fmt"
	"slices"

	"lispx/interp"
)

// A counting says what number may stand before a command.
type counting uint8

const (
	uncounted counting = iota
	counted
	signed // a negative count goes the other way
)

// A command is one entry of the editor's table. run returns why it failed, or "".
type command struct {
	name, args string
	count      counting
	general    bool // it works before anything is yanked
	help       string
	run        func(e *editor, n int) string
}

func commands() []command {
	const atEnd, endOfList = "the expression ends here", "the list ends here"
	moving := func(move func(*buffer, int) bool, direction int, trouble string) func(*editor, int) string {
		return func(e *editor, n int) string {
			if n < 0 {
				return e.repeat(-n, trouble, func() bool { return move(&e.buffer, -direction) })
			}
			return e.repeat(n, trouble, func() bool { return move(&e.buffer, direction) })
		}
	}
	forward := moving((*buffer).overToken, 1, atEnd)
	return []command{
		{name: "y", args: "NAME", general: true, run: (*editor).yankFunction, help: "Brings in the function NAME."},
		{name: "yp", args: "NAME INDICATOR", general: true, run: (*editor).yankProperty,
			help: "Brings in a property; for $$, the property list."},
		{name: "q", general: true, run: (*editor).quit, help: "Leaves the editor."},
		{name: "p", run: func(e *editor, _ int) string { return e.ifYanked(e.showWindow) },
			help: "Shows the window around the pointer, $$."},
		{name: "pw", count: counted, general: true, run: (*editor).setWidth,
			help: "Makes the window N tokens wide on each side."},
		{name: "j", run: func(e *editor, _ int) string { return e.ifYanked(func() { e.pointer = 0 }) },
			help: "Jumps to the top."},
		{name: "s", args: "X... $$", count: counted, run: (*editor).find,
			help: "Moves to just after the next occurrence of the expressions."},
		{name: "f", count: signed, run: forward, help: "Moves forward over an atom or a parenthesis."},
		{name: "c", count: signed, run: forward, help: "The same as f."},
		{name: "b", count: signed, run: moving((*buffer).overToken, -1, atEnd),
			help: "Moves back over an atom or a parenthesis."},
		{name: "r", count: signed, run: moving((*buffer).overExpression, 1, endOfList),
			help: "Moves right over an expression."},
		{name: "l", count: signed, run: moving((*buffer).overExpression, -1, endOfList),
			help: "Moves left over an expression."},
		{name: "d", count: counted, run: func(e *editor, n int) string {
			return e.repeat(n, "no list follows", e.down)
		}, help: "Moves down into the next list."},
		{name: "u", count: counted, run: func(e *editor, n int) string { return e.repeat(n, "this is the top", e.up) },
			help: "Moves up, to before the list that the pointer is in."},
		{name: "i", args: "X... $$",
			run: func(e *editor, _ int) string { return e.put(e.readSequence()...) }, help: "Inserts the expressions."},
		{name: "iv", args: "FORM", run: (*editor).insertValue, help: "Inserts a copy of the value of FORM."},
		{name: "k", count: counted, run: (*editor).kill,
			help: "Kills the next expression, and makes it the value of $$."},
		{name: "ev", args: "FORM", general: true, run: (*editor).evaluate, help: "Evaluates FORM."},
		{name: "(", run: virtually(opening), help: "Inserts a virtual opening parenthesis."},
		{name: ")", run: virtually(closing), help: "Inserts a virtual closing parenthesis."},
		{name: "d(", run: dooming(opening),
			help: "Virtually deletes the opening parenthesis at the pointer, or the next."},
		{name: "d)", run: dooming(closing),
			help: "Virtually deletes the closing parenthesis at the pointer, or the next."},
		{name: "()", run: (*editor).settle, help: "Makes the virtual insertions and deletions real."},
		{name: "?", general: true, run: (*editor).list, help: "Lists the commands."},
	}
}

func (e *editor) repeat(n int, trouble string, step func() bool) string {
	for range n {
		if e.m.Poll(); !step() {
			return trouble
		}
	}
	return ""
}

func (e *editor) ifYanked(do func()) string {
	if e.owner == nil {
		return "nothing is being edited"
	}
	do()
	return ""
}

func (e *editor) yankFunction(int) string {
	m, name := e.m, e.read()
	if s := name.Symbol(); s != nil {
		for i, v := range m.Elements(s.Plist()) {
			if i%2 == 0 && m.Memb(v, m.Var("edit")) != nil {
				e.yank(s, v, false)
				return ""
			}
		}
	}
	return m.Brief(name, 2, 5) + " has none of the properties " + m.Brief(m.Var("edit"), 2, 10)
}

func (e *editor) yankProperty(int) string {
	name, indicator := e.read(), e.read()
	if s := name.Symbol(); s == nil || !indicator.Is(altmodes) && e.m.FindProp(s.Plist(), indicator) == nil {
		return e.m.Brief(name, 2, 5) + " has no such property"
	}
	e.yank(name.Symbol(), indicator, indicator.Is(altmodes))
	return ""
}

// quit always leaves. What is not in force stays in the buffer for the next time.
func (e *editor) quit(int) string {
	e.done = true
	switch whole := (buffer{tokens: keeping(e.tokens, token.real)}); {
	case e.owner == nil:
	case !whole.overExpression(1) || whole.pointer != len(whole.tokens):
		return "the top holds no single expression, so " + e.owner.Name() + " keeps the last that it had"
	case e.unsettled():
		return "the virtual parentheses are not in force until ()"
	}
	return ""
}

func (e *editor) setWidth(n int) string {
	const widest = 1 << 20
	e.width = min(n, widest)
	return ""
}

func (e *editor) find(n int) string {
	pattern := e.readSequence()
	if len(pattern) == 0 {
		return "there is nothing to search for"
	}
	return e.repeat(n, "it does not occur after the pointer", func() bool { return e.search(&e.m.Heap, pattern) })
}

func (e *editor) put(tokens ...token) string {
	return e.ifYanked(func() {
		e.insert(tokens...)
		e.store()
	})
}

func (e *editor) insertValue(int) string {
	v := e.m.Copy(e.m.Eval(e.read()))
	e.refresh()
	return e.put(tokenize(&e.m.Heap, e.m.List(v))...)
}

func (e *editor) kill(n int) string {
	var killed []token
	trouble := e.repeat(n, "the list ends here", func() bool {
		taken, ok := e.cut()
		if ok && slices.ContainsFunc(taken, token.real) {
			killed = taken
		}
		return ok
	})
	if killed != nil {
		e.m.SetVar(altmodes, build(&e.m.Heap, killed).Car())
		e.store()
	}
	return trouble
}

func (e *editor) evaluate(int) string {
	e.m.Eval(e.read())
	e.refresh()
	return ""
}

func virtually(k kind) func(*editor, int) string {
	return func(e *editor, _ int) string { return e.put(token{kind: k, virtual: true}) }
}

func dooming(k kind) func(*editor, int) string {
	return func(e *editor, _ int) string {
		return e.repeat(1, "there is no such parenthesis", func() bool { return e.doom(k) })
	}
}

func (e *editor) settle(int) string {
	if !e.restructure() {
		return "the parentheses would not balance"
	}
	e.store()
	return ""
}

func (e *editor) list(int) string {
	for _, c := range commands() {
		usage := c.name + " " + c.args
		if c.count != uncounted {
			usage = "[N]" + usage
		}
		e.m.Terminal.Say(interp.StyleOutput, fmt.Sprintf("%-18s %s", usage, c.help))
	}
	return ""
}
