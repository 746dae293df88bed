package main

import (
	"os"
	"path/filepath"
	"regexp"
	"strings"
	"testing"
)

// A transcript is one case of a file in testdata/transcripts, whose README gives
// the format.
type transcript struct {
	name            string
	flags           []string
	typed, expected []string
}

func parseTranscripts(text string) []*transcript {
	var all []*transcript
	var flags []string
	for line := range strings.SplitSeq(text, "\n") {
		switch {
		case strings.HasPrefix(line, ";; flags:"):
			flags = strings.Fields(line)[2:]
		case strings.HasPrefix(line, "== "):
			all = append(all, &transcript{name: line[3:], flags: flags})
		case strings.HasPrefix(line, "> "):
			all[len(all)-1].typed = append(all[len(all)-1].typed, line[2:])
		case strings.TrimSpace(line) != "" && !strings.HasPrefix(line, ";;"):
			all[len(all)-1].expected = append(all[len(all)-1].expected, strings.TrimSpace(line))
		}
	}
	return all
}

// words puts one space after each word, so that layout does not count.
func words(text string) string {
	return strings.TrimLeft(strings.Join(strings.Fields(text), " ")+" ", " ")
}

func (c *transcript) check(t *testing.T) {
	t.Helper()
	pattern := "^"
	for _, line := range c.expected {
		if line == "~~~" {
			pattern += `(?:\S+ )*?`
		} else {
			pattern += regexp.QuoteMeta(words(line))
		}
	}
	typed := strings.Join(c.typed, "\n") + "\n"
	got := lispx(t, t.TempDir(), typed, c.flags...)
	if got.status != 0 || !regexp.MustCompile(pattern+"$").MatchString(words(got.stdout)) {
		t.Errorf("typed:\n%sexpected:\n%s\ngot, with status %d:\n%.2000s%.2000s",
			typed, strings.Join(c.expected, "\n"), got.status, got.stdout, got.stderr)
	}
}

func TestTranscripts(t *testing.T) {
	for _, path := range glob(t, "../../testdata/transcripts/*.txt") {
		text, err := os.ReadFile(path)
		if err != nil {
			t.Fatal(err)
		}
		t.Run(strings.TrimSuffix(filepath.Base(path), ".txt"), func(t *testing.T) {
			for _, c := range notEmpty(t, "cases", parseTranscripts(string(text))) {
				t.Run(c.name, func(t *testing.T) {
					t.Parallel()
					c.check(t)
				})
			}
		})
	}
}
