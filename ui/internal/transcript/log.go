package transcript

import (
	"strings"
	"unicode/utf8"

	"lispx/ui/internal/text"
)

// These bound the memory of a program that prints without end.
const (
	maxLines     = 120_000
	maxBytes     = 24 << 20
	maxLineBytes = 2048 // a longer line is kept as several
	spanBytes    = 32   // what a span costs beside its text
	tabWidth     = 8
)

// A log is the latest lines of a session. They are numbered from its start, so a
// number stays good when old lines are dropped.
type log struct {
	lines []text.Line
	first int // the number of lines[0]
	bytes int

	open      text.Line // the line that has yet to be ended
	openBytes int
}

// end returns the number of the open line.
func (l *log) end() int { return l.first + len(l.lines) }

func (l *log) line(n int) text.Line {
	if n == l.end() {
		return l.open
	}
	return l.lines[n-l.first]
}

func (l *log) write(role text.Role, s string) {
	for s != "" {
		room := min(len(s), maxLineBytes)
		i := strings.IndexAny(s[:room], "\n\t")
		if i < 0 {
			for i = room; i < len(s) && i > room-utf8.UTFMax && !utf8.RuneStart(s[i]); {
				i--
			}
			l.add(role, s[:i])
			s = s[i:]
			continue
		}
		if l.add(role, s[:i]); s[i] == '\n' {
			l.endLine()
		} else {
			l.add(role, strings.Repeat(" ", tabWidth-l.open.Width()%tabWidth))
		}
		s = s[i+1:]
	}
}

func (l *log) add(role text.Role, s string) {
	if s == "" {
		return
	}
	if l.openBytes >= maxLineBytes {
		l.endLine()
	}
	l.openBytes += len(s)
	if last := len(l.open) - 1; last >= 0 && l.open[last].Role == role {
		l.open[last].Text += text.Escape(s)
	} else {
		l.open = l.open.Add(role, strings.Clone(s)) // s may be part of a large batch
	}
}

func (l *log) endLine() {
	l.lines = append(l.lines, l.open)
	l.bytes += cost(l.open)
	l.open, l.openBytes = nil, 0
	for len(l.lines) > maxLines || l.bytes > maxBytes {
		l.bytes -= cost(l.lines[0])
		l.lines[0] = nil
		l.lines = l.lines[1:]
		l.first++
	}
}

func cost(line text.Line) (bytes int) {
	for _, span := range line {
		bytes += len(span.Text) + spanBytes
	}
	return bytes
}
