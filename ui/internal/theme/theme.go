// Package theme turns the roles and marks of text into a terminal's colours.
package theme

import (
	"io"
	"strings"

	"github.com/charmbracelet/lipgloss"
	"github.com/charmbracelet/x/ansi"
	"github.com/muesli/termenv"

	"lispx/ui/internal/text"
)

// A Name chooses a theme.
type Name string

// The themes.
const (
	Auto     Name = "auto" // Dark or Light once the terminal has said which; Terminal until then
	Dark     Name = "dark"
	Light    Name = "light"
	Terminal Name = "terminal" // the terminal's own sixteen colours
	None     Name = "none"     // bold, underline and reverse only
)

// Names returns the names of all themes.
func Names() []Name { return []Name{Auto, Dark, Light, Terminal, None} }

// A shade is one colour in each theme, as an index into the terminal's palette.
// On the dark theme's marks, text takes the paler one.
type shade struct{ dark, light, terminal, paler lipgloss.Color }

func (s shade) in(name Name) lipgloss.Color {
	return map[Name]lipgloss.Color{Dark: s.dark, Light: s.light, Terminal: s.terminal}[name]
}

func foregrounds() [text.Roles]shade {
	return [...]shade{
		text.Faint:    {"246", "242", "", "252"},
		text.Accent:   {"75", "26", "6", "159"},
		text.Function: {"111", "25", "6", "195"},
		text.Keyword:  {"176", "90", "5", "225"},
		text.Variable: {"152", "23", "", "255"},
		text.Constant: {"215", "130", "3", "223"},
		text.String:   {"150", "28", "2", "193"},
		text.Comment:  {"246", "242", "", "252"},
		text.Value:    {"116", "24", "6", "159"},
		text.Good:     {"114", "28", "2", "157"},
		text.Warning:  {"221", "130", "3", "229"},
		text.Error:    {"210", "160", "1", "224"},
		text.Border:   {"240", "249", "", "252"},
	}
}

func backgrounds() [text.Marks]shade {
	return [text.Marks]shade{
		text.Selected: {dark: "24", light: "153"},
		text.Tail:     {dark: "238", light: "254"},
		text.Hit:      {dark: "58", light: "228"},
		text.Changed:  {dark: "22", light: "157"},
		text.Removed:  {dark: "52", light: "224"},
		text.Running:  {dark: "23", light: "195"},
		text.Failed:   {dark: "52", light: "224"},
	}
}

// A Theme draws lines.
type Theme struct {
	// Lip Gloss is slow for a screenful of spans, so each style is rendered once,
	// and the codes that start it are kept.
	codes [text.Roles][text.Marks]string
}

// New returns the named theme, or the nearest that a terminal with the given
// colours can show.
func New(name Name, colours termenv.Profile) *Theme {
	switch {
	case colours == termenv.Ascii:
		name = None
	case name == Auto, colours == termenv.ANSI && name != None:
		name = Terminal
	}
	renderer := lipgloss.NewRenderer(io.Discard)
	renderer.SetColorProfile(termenv.ANSI256)
	t := new(Theme)
	for role := range text.Roles {
		for mark := range text.Marks {
			style := marked(renderer.NewStyle(), name, role, mark)
			t.codes[role][mark], _, _ = strings.Cut(style.Render("x"), "x")
		}
	}
	return t
}

func styled(s lipgloss.Style, name Name, role text.Role) lipgloss.Style {
	if colour := foregrounds()[role].in(name); colour != "" {
		return s.Foreground(colour).Italic(role == text.Comment)
	}
	switch role {
	case text.Strong, text.Accent, text.Error:
		return s.Bold(true)
	case text.Faint, text.Border, text.Comment:
		return s.Faint(true)
	case text.Warning:
		return s.Italic(true)
	}
	return s
}

func marked(s lipgloss.Style, name Name, role text.Role, mark text.Mark) lipgloss.Style {
	if colour := backgrounds()[mark].in(name); colour != "" {
		if paler := foregrounds()[role].paler; name == Dark && paler != "" {
			return styled(s, name, role).Foreground(paler).Background(colour)
		}
		if role == text.Faint || role == text.Comment || role == text.Border {
			role = text.Plain // grey does not read on a colour
		}
		return styled(s, name, role).Background(colour)
	}
	switch mark {
	case text.Selected, text.Cursor:
		return s.Reverse(true)
	case text.Doubtful:
		return styled(s, name, text.Warning).Underline(true)
	case text.Tail:
		return styled(s, name, role).Underline(true)
	case text.Hit, text.Running, text.Failed:
		return styled(s, name, role).Faint(false).Bold(true).Underline(true)
	case text.Changed, text.Removed:
		return styled(s, name, role).Faint(false).Bold(true).Italic(true)
	}
	return styled(s, name, role)
}

// Draw writes a line to b, with the codes that colour it, for a screen so wide.
func (t *Theme) Draw(b *strings.Builder, line text.Line, width int) {
	// Blanks are most of a wide screen, and so of what a slow link must carry. But
	// Bubble Tea takes a line with jumps for a short one, and erases its last column.
	const leastJump = 12
	mayJump := line.Width() < width
	current := ""
	change := func(codes string) {
		if codes == current {
			return
		}
		if current != "" {
			b.WriteString("\x1b[m")
		}
		b.WriteString(codes)
		current = codes
	}
	for i, span := range line {
		change(t.codes[span.Role][span.Mark])
		if n := len(span.Text); mayJump && n >= leastJump && current == "" && strings.Trim(span.Text, " ") == "" {
			b.WriteString(ansi.EraseCharacter(n) + ansi.CursorForward(n))
			continue
		}
		b.WriteString(text.Escape(span.Text)) // in case a span was made by hand
		if i+1 < len(line) && text.Disputed(span.Text) {
			// Wherever the terminal thinks it is, what follows keeps its column.
			change("")
			b.WriteString(ansi.EraseLineRight + ansi.CursorHorizontalAbsolute(line[:i+1].Width()+1))
		}
	}
	change("")
}
