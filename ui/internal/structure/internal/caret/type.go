package caret

import (
	"slices"
	"strings"
	"unicode/utf8"

	"lispx/interp/syntax"
)

// Type puts in one character, or else pastes several. It reports false if the draft
// cannot take them here.
func (d *Draft) Type(s string) bool {
	c, size := utf8.DecodeRuneInString(s)
	if size < len(s) {
		return d.paste(s)
	}
	t, class, entered := d.inside(), d.Table.ClassOf(c), d.entered
	d.entered = false
	switch {
	case d.Held != "":
		return d.release(s)
	case t.Kind == syntax.Comment:
		return d.changeComment(t, d.At, d.At, s)
	case class == syntax.Escape && (t.Kind != syntax.String || !d.Table.Has(syntax.DoubledQuotes)),
		class == syntax.Delimit && t.Kind == syntax.End:
		d.Held = s
	case d.inQuotes(t):
		return d.typeQuoted(t, s)
	case class == syntax.Opener || class == syntax.OpenBracket:
		return entered || d.enterArguments(false) || d.open(class)
	case class == syntax.Closer || class == syntax.CloseBracket:
		d.close(class)
	case c == ' ':
		return d.enterArguments(true) || d.insert(" ", "")
	case c == ';' && d.takesComment():
		d.Held = s
	case class == syntax.LineComment: // only those with a semicolon are kept with the code
		return false
	case class == syntax.StringQuote, c == '|' && d.Table.Has(syntax.Bars):
		return d.insert(s, s)
	default:
		return d.insert(s, "")
	}
	return true
}

// inQuotes reports whether the caret is where a parenthesis or a blank is just a character.
func (d *Draft) inQuotes(t syntax.Token) bool {
	return t.Kind == syntax.String || t.Kind == syntax.Word && !Balanced(d.Table, d.Text[t.Start:d.At])
}

// typeQuoted steps over the closing quote, and escapes one that is typed before the end.
func (d *Draft) typeQuoted(t syntax.Token, s string) bool {
	if d.At+len(s) == t.End && strings.HasPrefix(d.Text[d.At:], s) {
		d.At = t.End
		return true
	}
	return d.insert(d.quoted(t, s), "")
}

// quoted spells a text for the inside of a string.
func (d *Draft) quoted(t syntax.Token, s string) string {
	quote, escape := d.Text[t.End-1:t.End], slices.Index(d.Table.Classes[:], syntax.Escape)
	if d.Table.Has(syntax.DoubledQuotes) && t.Kind == syntax.String || escape < 0 {
		return strings.ReplaceAll(s, quote, quote+quote)
	}
	e := string(rune(escape))
	return strings.NewReplacer(quote, e+quote, e, e+e).Replace(s)
}

// release puts in what was held, now that more has been typed.
func (d *Draft) release(s string) bool {
	held := d.Held
	switch d.Held = ""; {
	case held[0] != ';':
		return d.Table.ClassOf(rune(held[0])) == syntax.Escape && d.insert(held+s, "") || d.insert(held+s, s)
	case s == " " || s == ";":
		d.Held = held + s
		return true
	}
	if !d.insert(" ;;", "\n") {
		return false
	}
	return d.changeComment(d.inside(), d.At-len(";;"), d.At, held+s)
}

// takesComment reports whether a semicolon would start a comment at the caret.
func (d *Draft) takesComment() bool {
	trial := *d
	return trial.insert(" ;; a", "\n") && trial.inside().Kind == syntax.Comment
}

// changeComment replaces a stretch of a comment, and sees that it stays one. In INTERLISP
// a single semicolon is an atom in some company, so it may need a second.
func (d *Draft) changeComment(t syntax.Token, from, to int, s string) bool {
	before, after := d.Text[t.Start:from]+s, d.Text[to:t.End]
	if before+after == "" {
		return d.replace(t.Start, t.End, "", "")
	}
	for _, lead := range []string{"", ";", ";; "} {
		trial := *d
		if trial.replace(t.Start, t.End, lead+before, after) && trial.TokenAt(t.Start).Kind == syntax.Comment {
			*d = trial
			return true
		}
	}
	return false
}

func (d *Draft) open(class syntax.Class) bool {
	if class == syntax.OpenBracket {
		d.brackets = append(slices.Clip(d.brackets), d.Depth())
	}
	return d.insert("(", ")")
}

// close steps out of a list. A bracket steps out of all back to the latest typed for a
// parenthesis, or else of all that this typing has opened.
func (d *Draft) close(class syntax.Class) {
	list, depth := d.list()
	to := depth - 1
	if last := len(d.brackets) - 1; class == syntax.CloseBracket && last >= 0 {
		to = min(to, d.brackets[last])
	} else if class == syntax.CloseBracket {
		to = min(to, d.Base)
	}
	for ; depth > max(to, 0); depth-- {
		d.At, list = list.end, list.whole().parent
	}
	d.brackets = slices.DeleteFunc(slices.Clone(d.brackets), func(at int) bool { return at >= depth })
}

// enterArguments goes from the name of a skeleton into its empty list of arguments. After a
// space, the parenthesis that habit would type next is passed over.
func (d *Draft) enterArguments(bySpace bool) bool {
	i := strings.Index(d.Text[d.At:], "()")
	if !d.Naming || d.Word() == d.At || i < 0 {
		return false
	}
	d.At, d.Naming, d.entered = d.At+i+1, false, bySpace
	return true
}

// Enter does what that key does in an open list, a string or a comment, and reports
// whether the caret was in one.
func (d *Draft) Enter() bool {
	switch t := d.inside(); {
	case t.Kind == syntax.String:
		return d.insert("\n", "")
	case t.Kind == syntax.Comment && d.Depth() >= d.Base:
		return d.replace(t.End, t.End, "\n", " ")
	case d.Depth() > d.Base:
		d.Held = ""
		return d.Type(" ")
	}
	return false
}

// paste puts in a text as it is, but closes what it leaves open, and drops what closes nothing.
func (d *Draft) paste(s string) bool {
	s = strings.NewReplacer("\r\n", "\n", "\r", "\n").Replace(s)
	if d.Held != "" {
		_, size := utf8.DecodeRuneInString(s)
		return d.release(s[:size]) && (size == len(s) || d.paste(s[size:]))
	}
	switch t := d.inside(); {
	case t.Kind == syntax.Comment:
		return d.changeComment(t, d.At, d.At, strings.ReplaceAll(s, "\n", "\n;; "))
	case d.inQuotes(t):
		return d.insert(d.quoted(t, s), "")
	}
	var b strings.Builder
	depth, end := 0, 0
	for t := range d.Table.Tokens(s) {
		token := s[t.Start:t.End]
		b.WriteString(s[min(end, t.Start):t.Start])
		switch end = t.End; {
		case t.Kind == syntax.Open:
			depth, token = depth+1, "("
		case t.Kind == syntax.Close:
			depth, token = depth-1, ")"
		case t.Kind == syntax.Stray:
			token = " "
		case t.Kind == syntax.Comment && end == len(s):
			token += "\n"
		case t.Unfinished:
			for _, ending := range []string{token[:1], token[len(token)-1:], token[len(token)-1:] + token[:1]} {
				if Balanced(d.Table, token+ending) {
					token += ending
					break
				}
			}
		}
		b.WriteString(token)
	}
	d.Naming = false
	return d.insert(b.String()+s[end:], strings.Repeat(")", depth))
}

// Paste puts in what was last cut.
func (d *Draft) Paste() bool { return d.Cut != "" && d.paste(d.Cut) }

// Erase deletes the character before the caret, or with a positive step the one after it.
// A parenthesis or a quote goes only with its partner, and is otherwise stepped over.
func (d *Draft) Erase(step int) {
	if d.Held != "" {
		d.Held = d.Held[:len(d.Held)-1]
		return
	}
	from, to, beyond := d.At, d.next(d.At), d.next(d.At)
	if step < 0 {
		from, to, beyond = d.previous(d.At), d.At, d.previous(d.At)
	}
	t := d.TokenAt(from)
	list, _ := d.list()
	switch isParenthesis := t.Kind == syntax.Open || t.Kind == syntax.Close; {
	case from == to:
	case t.Kind == syntax.Comment && d.changeComment(t, from, to, ""):
	case t.Kind == syntax.End && d.TokenAt(from-1).Kind == syntax.Comment: // its line must end
		d.At = beyond
	case isParenthesis && list.parent != nil && strings.Trim(d.Text[list.start+1:list.end-1], blanks) == "":
		d.replace(list.start, list.end, "", "")
	case t.End-t.Start == 2 && t.Start+1 == d.At && d.inQuotes(t):
		d.replace(t.Start, t.End, "", "")
	case isParenthesis, t.Kind == syntax.String && (from == t.Start || to == t.End), !d.replace(from, to, "", ""):
		d.At = beyond
	}
}

// CutTo cuts the text between the caret and an offset. Between elements it takes whole
// ones, and it never leaves the list, string or comment that the caret is in. It reports
// whether there was anything to cut.
func (d *Draft) CutTo(at int) bool {
	from, to := min(at, d.At), max(at, d.At)
	t := d.inside()
	switch list, _ := d.list(); t.Kind {
	case syntax.Comment:
		from, to = max(from, t.Start), min(to, t.End)
		d.Cut = d.Text[from:to]
		return from < to && d.changeComment(t, from, to, "")
	case syntax.String:
		from, to = max(from, t.Start+1), min(to, t.End-1)
	default:
		if list.parent != nil {
			from, to = max(from, list.start+1), min(to, list.end-1)
		}
		for _, e := range list.items {
			if e.form().kind != syntax.Word && e.start < to && from < e.end {
				from, to = min(from, e.start), max(to, e.end)
			}
		}
		if first := d.TokenAt(from - 1); first.Kind == syntax.Comment {
			from = min(first.End+1, to)
		}
		if last := d.TokenAt(to - 1); last.Kind == syntax.Comment {
			to = last.End
		}
	}
	cut := d.Text[from:to]
	if strings.Trim(cut, blanks) == "" || !d.replace(from, to, "", "") {
		return false
	}
	d.Cut = cut
	return true
}
