package text

import (
	"flag"
	"strings"
	"testing"

	"github.com/charmbracelet/x/ansi"
	"pgregory.net/rapid"
)

func TestMain(m *testing.M) {
	_ = flag.Set("rapid.seed", "1973") // the command line can give another
	m.Run()
}

func TestEscape(t *testing.T) {
	for in, want := range map[string]string{
		"plain ←": "plain ←", "\x1b[2J": "^[[2J", "a\nb\x7f": "a^Jb^?", "\xff\uFFFD": "\\xFF\uFFFD",
		"\u009b\u202e": `\u009B\u202E`,
	} {
		if got := Escape(in); got != want {
			t.Errorf("Escape(%q) = %q, want %q", in, got, want)
		}
	}
	if got := EscapeLines("a\tb\r\n\a"); got != "a\tb^M\n^G" {
		t.Errorf("EscapeLines gave %q", got)
	}
}

func anyLine(t *rapid.T) (line Line) {
	piece := rapid.SampledFrom([]string{
		"a", " ", "word", "語", "e\u0301", "\u0301", "\x1b", "\xff", "👩‍💻", "❤\uFE0F", "\uFE0F", "\u200d", "🇩",
		"\u0600", "👍🏽", "ᄀ", "ᅡ", "ः",
	})
	for _, pieces := range rapid.SliceOfN(rapid.SliceOfN(piece, 0, 5), 0, 5).Draw(t, "spans") {
		line = line.Add(Plain, strings.Join(pieces, ""))
	}
	return line
}

func TestFitIsExact(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		line, width := anyLine(t), rapid.IntRange(0, 30).Draw(t, "width")
		if got := ansi.StringWidth("│ " + line.Fit(width).String() + " │"); got != width+4 {
			t.Fatalf("%q fitted to %d takes %d", line, width, got-4)
		}
		if got := line.CutLeft(width).Width(); got > width {
			t.Fatalf("%q cut to %d takes %d", line, width, got)
		}
	})
}

func TestWrapLosesOnlySpaces(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		line, width := anyLine(t), rapid.IntRange(2, 30).Draw(t, "width")
		rows := line.Wrap(width)
		for _, row := range rows {
			if row.Width() > width {
				t.Fatalf("the row %q is wider than %d", row, width)
			}
		}
		if got := Join(rows...).String(); strings.ReplaceAll(got, " ",
			"") != strings.ReplaceAll(line.String(), " ", "") {
			t.Fatalf("%q became %q", line, got)
		}
	})
}
