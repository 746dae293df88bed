// Package prompt is where the user types: a small editor for Lisp that sends its
// text when the parentheses balance.
package prompt

import (
	"strings"

	"lispx/assistant"
	"lispx/interp"
	"lispx/interp/sexp"
	"lispx/interp/syntax"
	"lispx/ui/internal/pane"
	"lispx/ui/internal/recall"
	"lispx/ui/internal/text"
)

// A Prompt is the pane.
type Prompt struct {
	// Lead stands in front of the text.
	Lead text.Line
	// Raw makes Enter send whatever there is, for a program that reads its own input.
	Raw bool

	host pane.Host
	send func(inputs []string)
	buffer
	balanced func(string) bool

	past       past
	completion completion
	signature  text.Line
	layout     layout
}

// New returns an empty prompt. Send is given what was entered, cut at the line
// ends where nothing is open.
func New(host pane.Host, log *recall.Log, send func(inputs []string)) *Prompt {
	p := &Prompt{host: host, send: send, past: past{log: log}}
	p.follow(sexp.Interlisp().Table(), assistant.Status{}) // until Lisp first waits
	return p
}

// Status names the prompt.
func (*Prompt) Status() pane.Status {
	return pane.Status{Name: "Prompt", Place: pane.Unboxed, Showing: true}
}

// Look fetches the syntax, which a program may have changed.
func (p *Prompt) Look(int) pane.Query {
	bodies := p.bodies
	return func(t *pane.Tools) func() {
		if bodies == nil {
			bodies = headsOfBodies(t.Machine)
		}
		table, status := t.Machine.Dialect.Syntax.Table().Clone(), t.Assistant.Status()
		return func() {
			p.bodies = bodies
			p.follow(table, status)
		}
	}
}

// headsOfBodies returns, in upper case, the built-in words that have a body after their first arguments.
func headsOfBodies(m *interp.Machine) map[string]bool {
	heads := map[string]bool{"LAMBDA": true, "NLAMBDA": true}
	for _, p := range m.Primitives() {
		if p.Template != "" && m.Dialect.Shape(m.List(m.Intern(p.Name))).Lead > 0 {
			heads[strings.ToUpper(p.Name)] = true
		}
	}
	return heads
}

func (p *Prompt) follow(table syntax.Table, status assistant.Status) {
	p.table, p.scanned, p.balanced = table, nil, status.Balanced
}

// Empty reports whether nothing is typed, and no search is under way.
func (p *Prompt) Empty() bool { return p.Text == "" && !p.past.searching }

// Set replaces the text. Undo brings the old one back.
func (p *Prompt) Set(d Draft) {
	p.past.reset()
	p.replace(0, len(p.Text), d.Text)
	p.Cursor = d.Cursor
}

// Type inserts typed or pasted text.
func (p *Prompt) Type(s string) {
	if strings.Contains(s, "\r") {
		s = strings.NewReplacer("\r\n", "\n", "\r", "\n").Replace(s)
	}
	if p.past.searching {
		p.past.wanted.Type(s)
		p.search()
		return
	}
	p.insert(s)
}

// Hint returns what the prompt has to say: the search, the completions or the arguments.
func (p *Prompt) Hint(width int) text.Line {
	switch {
	case p.past.searching:
		return p.past.wanted.Line("Find in past input: ")
	case p.completion.showing(p.Draft):
		return p.completion.hint(width)
	case p.Text == "":
		return nil
	}
	return p.signature
}

func (p *Prompt) enter() {
	if !p.Raw && !p.balanced(p.Text) {
		p.newLine()
		return
	}
	typed, inputs := p.Text, p.scan().inputs(p.Text)
	p.past.reset()
	p.set(Draft{})
	p.undos, p.signature = nil, nil
	if err := p.past.log.Add(typed); err != nil {
		p.host.Notice(text.New(text.Warning, err.Error()))
	}
	p.send(inputs)
}

func (p *Prompt) editOutside() {
	p.host.Edit(p.Text+"\n", func(edited string) {
		edited = strings.TrimRight(strings.ReplaceAll(edited, "\r\n", "\n"), "\n")
		p.Set(Draft{edited, len(edited)})
	})
}

// Keys returns the keys of the prompt, which are those of Emacs and the shells.
func (p *Prompt) Keys() []pane.Key {
	typed := func() bool { return p.Text != "" }
	editing := []pane.Key{
		{Name: "enter", Keys: []string{"enter"},
			Help: "Sends the text if its parentheses balance, and otherwise starts a new line.", Do: p.enter},
		{Name: "new-line", Keys: []string{"alt+enter"},
			Help: "Starts a new line even if the text is balanced.", Do: p.newLine},
		{Name: "line-feed", Keys: []string{"ctrl+j"},
			Help: "Does what Enter does, or starts a new line if the cursor is not at the end.", Do: p.lineFeed},
		{Name: "complete", Keys: []string{"tab"}, Hint: "complete", When: typed,
			Help: "Completes a name, a command or a file's name; again for the next. At the start of a line " +
				"it indents.", Do: func() { p.complete(1) }},
		{Name: "complete-back", Keys: []string{"shift+tab"}, When: typed, Help: "Goes back to the previous completion.",
			Do: func() { p.complete(-1) }},
		{Name: "up", Keys: []string{"up", "ctrl+p"}, Help: "Goes up a line, or recalls the previous input.",
			Do: func() { p.vertical(-1) }},
		{Name: "down", Keys: []string{"down", "ctrl+n"}, Help: "Goes down a line, or recalls the next input.",
			Do: func() { p.vertical(1) }},
		{Name: "left", Keys: []string{"left", "ctrl+b"}, Help: "Goes back a character.",
			Do: func() { p.Cursor = p.previous() }},
		{Name: "right", Keys: []string{"right", "ctrl+f"}, Help: "Goes forward a character.",
			Do: func() { p.Cursor = p.next() }},
		{Name: "word-left", Keys: []string{"ctrl+left", "alt+b", "alt+left"}, Help: "Goes back a word.",
			Do: func() { p.Cursor = p.previousWord() }},
		{Name: "word-right", Keys: []string{"ctrl+right", "alt+f", "alt+right"}, Help: "Goes forward a word.",
			Do: func() { p.Cursor = p.nextWord() }},
		{Name: "line-start", Keys: []string{"home", "ctrl+a"}, Help: "Goes to the start of the line.",
			Do: func() { p.Cursor = p.start() }},
		{Name: "line-end", Keys: []string{"end", "ctrl+e"}, Help: "Goes to the end of the line.",
			Do: func() { p.Cursor = p.end() }},
		{Name: "text-start", Keys: []string{"ctrl+home", "alt+<"}, Help: "Goes to the start of the text.",
			Do: func() { p.Cursor = 0 }},
		{Name: "text-end", Keys: []string{"ctrl+end", "alt+>"}, Help: "Goes to the end of the text.",
			Do: func() { p.Cursor = len(p.Text) }},
		{Name: "erase", Keys: []string{"backspace", "ctrl+h"}, Help: "Deletes the character before the cursor.",
			Do: func() { p.deleteTo(p.previous()) }},
		{Name: "delete", Keys: []string{"delete", "ctrl+d"}, When: typed,
			Help: "Deletes the character under the cursor.", Do: func() { p.deleteTo(p.next()) }},
		{Name: "cut-word-left", Keys: []string{"ctrl+w", "alt+backspace"}, Help: "Cuts the word before the cursor.",
			Do: func() { p.killTo(p.previousWord()) }},
		{Name: "cut-word-right", Keys: []string{"alt+d"}, Help: "Cuts the word after the cursor.",
			Do: func() { p.killTo(p.nextWord()) }},
		{Name: "cut-left", Keys: []string{"ctrl+u"}, Help: "Cuts to the start of the line.",
			Do: func() { p.killTo(p.start()) }},
		{Name: "cut-right", Keys: []string{"ctrl+k"}, Help: "Cuts to the end of the line, or joins the next line.",
			Do: func() { p.killTo(max(p.end(), p.next())) }},
		{Name: "paste", Keys: []string{"ctrl+y"}, Help: "Inserts what was cut last.",
			Do: func() { p.insert(p.killed) }},
		{Name: "transpose", Keys: []string{"ctrl+t"}, Help: "Swaps the characters around the cursor.", Do: p.transpose},
		{Name: "undo", Keys: []string{"ctrl+_"}, Help: "Takes back the last change to the text.", Do: p.undo},
		{Name: "external", Keys: []string{"ctrl+v", "alt+e"},
			Help: "Edits the text in your $VISUAL or $EDITOR.", Do: p.editOutside},
	}
	for i, k := range editing {
		editing[i].Do = func() {
			p.past.searching = false // the line that was found stays
			k.Do()
		}
	}
	return append(p.searchKeys(), editing...)
}

// lineFeed must send too, since a terminal that was not yet in raw mode has made
// line feeds of the Enters that were typed ahead.
func (p *Prompt) lineFeed() {
	if p.Cursor < len(p.Text) {
		p.newLine()
	} else {
		p.enter()
	}
}

func (p *Prompt) vertical(step int) {
	if p.past.untouched(p.Draft) || !p.moveLine(step) {
		p.recall(step)
	}
}
