package text

import (
	"slices"
	"strings"
	"unicode/utf8"
)

// A Role is what a piece of text is. The theme gives each its look.
type Role uint8

// The roles.
const (
	Plain    Role = iota
	Faint         // what matters less: parentheses, counts, hints
	Strong        // a heading
	Accent        // a key, a prompt, a pointer
	Function      // the name of a function
	Keyword       // LAMBDA, COND, PROG and their kin
	Variable
	Constant // a number, NIL or T
	String
	Comment
	Value   // the result of something
	Good    // it worked; it was added
	Warning // it is unsaved; it waits; DWIM had a hand in it
	Error   // it failed; it was removed
	Border
	Roles // how many there are
)

// A Mark is a highlight laid over text of any role. Each shows without colour too.
type Mark uint8

// The marks.
const (
	Unmarked Mark = iota
	Selected      // the current expression; the chosen row
	Tail          // the current expression, when it is a tail
	Hit           // found by a search; the matching parenthesis
	Changed       // by the last command, or by the one being previewed
	Removed       // what stood there before a change
	Running       // the form that a frame is evaluating
	Failed        // the same, after an error
	Cursor
	Doubtful // a name that is not defined; a call with the wrong number of arguments
	Marks    // how many there are
)

// A Span is escaped text with one look.
type Span struct {
	Text string
	Role Role
	Mark Mark
}

// A Line is one row of text. The nil Line is empty. Like append, Add may reuse
// the line's storage; the other methods leave it alone.
type Line []Span

// New returns a line that holds s, escaped.
func New(role Role, s string) Line { return Line(nil).Add(role, s) }

// Add returns l with s, escaped, at its end.
func (l Line) Add(role Role, s string) Line { return l.AddMarked(role, Unmarked, s) }

// AddMarked is Add with a mark.
func (l Line) AddMarked(role Role, mark Mark, s string) Line {
	if s == "" {
		return l
	}
	return append(l, Span{Escape(s), role, mark})
}

// WithCursor returns l with the cursor at its end.
func (l Line) WithCursor() Line { return slices.Clip(l).AddMarked(Plain, Cursor, " ") }

// Join returns the lines end to end.
func Join(lines ...Line) Line { return slices.Concat(lines...) }

// String returns the text of l.
func (l Line) String() string {
	if len(l) == 1 {
		return l[0].Text
	}
	var b strings.Builder
	for _, s := range l {
		b.WriteString(s.Text)
	}
	return b.String()
}

// Width returns how many columns l takes.
func (l Line) Width() (width int) {
	for _, s := range l {
		if !isPlain(s.Text) {
			return Width(l.String()) // a character may reach from one span into the next
		}
		width += utf8.RuneCountInString(s.Text)
	}
	return width
}

// Split returns as much of l as fits in width, and the rest.
func (l Line) Split(width int) (head, rest Line) {
	for i, s := range l {
		bytes, columns := fitting(s.Text, width)
		if bytes < len(s.Text) {
			head, rest = slices.Clone(l[:i]), slices.Clone(l[i:])
			if rest[0].Text = s.Text[bytes:]; bytes > 0 {
				head = append(head, Span{s.Text[:bytes], s.Role, s.Mark})
			}
			return head, rest
		}
		width -= columns
	}
	return slices.Clip(l), nil
}

// Cut returns l, ending in an ellipsis if it is wider than width.
func (l Line) Cut(width int) Line {
	head, rest := l.Split(width)
	if rest == nil || width < 1 {
		return head
	}
	head, rest = l.Split(width - 1)
	return head.AddMarked(Faint, rest[0].Mark, "…")
}

// CutLeft is Cut that keeps the end, for a path.
func (l Line) CutLeft(width int) Line {
	excess := l.Width() - width
	if excess <= 0 {
		return l
	}
	_, rest := l.Split(excess + 1)
	if rest.Width() >= width { // a wide character lay across the cut
		_, rest = l.Split(excess + 2)
	}
	return Join(New(Faint, "…"), rest).Cut(width)
}

// Fit returns l cut or padded to exactly width.
func (l Line) Fit(width int) Line {
	l = l.Cut(width)
	return l.Add(Plain, strings.Repeat(" ", max(0, width-l.Width())))
}

// Spread returns left and right at the two ends of a line. If both do not fit,
// left is cut.
func Spread(left, right Line, width int) Line {
	if right = right.Cut(width); len(right) > 0 {
		left = left.Cut(width - right.Width() - 1)
	}
	return Join(left.Fit(width-right.Width()), right)
}

// Marked returns l with a mark on the columns from up to to.
func (l Line) Marked(mark Mark, from, to int) Line {
	before, rest := l.Split(from)
	inside, after := rest.Split(to - before.Width())
	inside = slices.Clone(inside)
	for i := range inside {
		inside[i].Mark = mark
	}
	return Join(before, inside, after)
}

// Wrap breaks l into rows no wider than width, after a space where there is
// one. It returns at least one row.
func (l Line) Wrap(width int) []Line {
	var rows []Line
	for {
		head, rest := l.Split(max(width, 2))
		if rest == nil {
			return append(rows, head)
		}
		s := head.String()
		if i := strings.LastIndexByte(s, ' '); i >= 0 && rest[0].Text[0] != ' ' && strings.TrimSpace(s[:i]) != "" {
			head, rest = l.Split(Width(s[:i+1]))
		}
		if len(head) == 0 { // one character is wider than the row
			head, rest = l.Split(Width(l[0].Text))
		}
		if space, after := rest.Split(1); space.String() == " " && !strings.HasSuffix(s, " ") {
			rest = after // the break stands for the space
		}
		if rows, l = append(rows, head), rest; rest == nil {
			return rows
		}
	}
}

// Rule returns a horizontal line.
func Rule(width int) Line { return New(Border, strings.Repeat("─", max(width, 0))) }

// Beside returns two columns with a rule between them, which takes three more columns.
func Beside(left []Line, leftWidth int, right []Line, height int) (rows []Line) {
	for y := range height {
		rows = append(rows, Join(Row(left, y).Fit(leftWidth), New(Border, " │ "), Row(right, y)))
	}
	return rows
}

// Row returns one of the lines, or an empty one past their end.
func Row(lines []Line, y int) Line {
	if y < len(lines) {
		return lines[y]
	}
	return nil
}
