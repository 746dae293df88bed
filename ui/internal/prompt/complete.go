package prompt

import (
	"fmt"
	"strings"

	"lispx/interp/syntax"
	"lispx/ui/internal/help"
	"lispx/ui/internal/pane"
	"lispx/ui/internal/text"
)

// A completion is the names that the word before the cursor could become.
type completion struct {
	names  []string
	chosen int   // or nowhere
	start  int   // of the word
	left   Draft // as the completion left it; any other change ends it
}

func (c *completion) showing(d Draft) bool { return len(c.names) > 1 && c.left == d }

func (c *completion) hint(width int) (line text.Line) {
	count := text.New(text.Faint, fmt.Sprintf("%d names", len(c.names)))
	first, used := max(c.chosen, 0), count.Width()+2
	for used += text.Width(c.names[first]); first > 0 && used+text.Width(c.names[first-1])+2 < width; {
		first--
		used += text.Width(c.names[first]) + 2
	}
	for i := first; i < len(c.names) && i < first+width; i++ {
		mark := text.Unmarked
		if i == c.chosen {
			mark = text.Selected
		}
		line = line.AddMarked(text.Function, mark, c.names[i]).Add(text.Plain, "  ")
	}
	return text.Spread(line, count, width)
}

func (p *Prompt) complete(step int) {
	if c := &p.completion; c.showing(p.Draft) {
		c.chosen = (max(c.chosen+step, -1) + len(c.names)) % len(c.names)
		p.completeTo(c.names[c.chosen])
		return
	}
	if p.start() > 0 && strings.TrimSpace(p.Text[p.start():p.Cursor]) == "" {
		p.reindent()
		return
	}
	asked, start, isFile := p.Draft, p.wordStart(), p.inString(p.Cursor)
	prefix := p.Text[start:p.Cursor]
	p.host.Query(func(t *pane.Tools) func() {
		var names []string
		if !isFile {
			names = help.Completions(t, prefix)
		}
		if names == nil {
			names = help.FileCompletions(prefix)
		}
		return func() {
			if p.Draft == asked {
				p.offer(start, names)
			}
		}
	})
}

func (p *Prompt) wordStart() int {
	tokens, i := p.scan().tokens, p.tokenBefore(p.Cursor)
	switch {
	case p.inString(p.Cursor):
		return tokens[i].Start + 1
	case i != nowhere && tokens[i].Kind == syntax.Word && p.Cursor <= tokens[i].End:
		return tokens[i].Start
	}
	return p.Cursor
}

func (p *Prompt) offer(start int, names []string) {
	p.completion = completion{names: names, chosen: nowhere, start: start, left: p.Draft}
	if len(names) == 0 {
		p.host.Notice(text.New(text.Faint, "No name starts with ").Add(text.Plain, p.Text[start:p.Cursor]))
		return
	}
	if common := help.CommonStart(names); len(common) >= p.Cursor-start {
		p.completeTo(common)
	}
}

func (p *Prompt) completeTo(name string) {
	p.replace(p.completion.start, p.Cursor, name)
	p.completion.left = p.Draft
}

// Word returns the word at the cursor, or else the name of the call around it.
func (p *Prompt) Word() string {
	tokens := p.scan().tokens
	for _, i := range []int{p.tokenBefore(p.Cursor + 1), p.tokenBefore(p.Cursor)} {
		if i != nowhere && tokens[i].Kind == syntax.Word && p.Cursor <= tokens[i].End {
			return p.spelling(tokens[i])
		}
	}
	if calls := p.calls(); len(calls) > 0 {
		return calls[0].Name
	}
	return ""
}

// Preview finds the arguments of the innermost known call around the cursor.
func (p *Prompt) Preview(string, int) pane.Query {
	calls := p.calls()
	if len(calls) == 0 {
		p.signature = nil
		return nil
	}
	return func(t *pane.Tools) func() {
		signature := help.Signature(t, calls)
		return func() { p.signature = signature }
	}
}

// calls returns what might be calls around the cursor, innermost first.
func (p *Prompt) calls() (calls []help.Call) {
	const most = 8
	tokens, last := p.scan().tokens, p.tokenBefore(p.Cursor)
	if last == nowhere {
		return nil
	}
	for list := tokens[last].after; list != nowhere && len(calls) < most; list = tokens[list].parent {
		switch index := p.elementIndex(list, last); {
		case list == 1 && tokens[0].Kind == syntax.Word && tokens[0].End == tokens[1].Start: // FN(ARG ...)
			return append(calls, help.Call{Name: p.spelling(tokens[0]), Argument: index})
		case list < last && tokens[list+1].Kind == syntax.Word:
			calls = append(calls, help.Call{
				Name: p.spelling(tokens[list+1]), Argument: index - 1, Outermost: tokens[list].parent == nowhere,
			})
		}
	}
	if tokens[0].Kind == syntax.Word {
		calls = append(calls, help.Call{
			Name: p.spelling(tokens[0]), Argument: p.elementIndex(nowhere, last) - 1, Outermost: true, Bare: true,
		})
	}
	return calls
}

// elementIndex returns which element of a list the cursor is at, from 0. Last is
// the token before the cursor.
func (p *Prompt) elementIndex(list, last int) (index int) {
	tokens := p.scan().tokens
	for _, t := range tokens[list+1 : last+1] {
		if t.parent == list && (t.Kind == syntax.Word || t.Kind == syntax.Open || t.Kind == syntax.String) {
			index++
		}
	}
	if t := tokens[last]; t.after != list || last != list && t.Kind != syntax.Mark && t.End >= p.Cursor {
		index-- // the cursor is still in the last one counted
	}
	return index
}
