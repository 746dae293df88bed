package main

import (
	"flag"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/aymanbagabas/go-udiff"

	"lispx/interp/dialect"
)

var updateReference = flag.Bool("update-reference", false, "rewrite the pages in docs/reference")

func TestReference(t *testing.T) {
	pages := map[string][]string{"functions": {"functions"}, "commands": {"commands"}, "keys": {"keys"}}
	for _, name := range dialect.Names()[1:] {
		pages[name] = []string{"--dialect", name, "functions"}
	}
	for page, args := range pages {
		got := lispx(t, t.TempDir(), "", append([]string{"help", "--markdown"}, args...)...)
		if got.status != 0 || !strings.Contains(got.stdout, "|---|") {
			t.Fatalf("%s: %+v", page, got)
		}
		path := filepath.Join("../../docs/reference", page+".md")
		if *updateReference {
			if err := os.WriteFile(path, []byte(got.stdout), 0o666); err != nil {
				t.Fatal(err)
			}
		}
		if kept, err := os.ReadFile(path); string(kept) != got.stdout {
			t.Errorf("%s is not current (%v): run go generate ./cmd/lispx\n%.1500s", path, err,
				udiff.Unified(path, "tables", string(kept), got.stdout))
		}
	}
}

// TestHelpExamples runs each example, and checks that help shows it.
func TestHelpExamples(t *testing.T) {
	for _, path := range glob(t, "../../ui/internal/help/examples/*.txt") {
		text, err := os.ReadFile(path)
		if err != nil {
			t.Fatal(err)
		}
		flags := []string{"--dialect", strings.TrimSuffix(filepath.Base(path), ".txt")}
		var shown string
		for _, topic := range []string{"functions", "commands"} {
			shown += lispx(t, t.TempDir(), "", append([]string{"help", "--markdown", topic}, flags...)...).stdout
		}
		for _, c := range notEmpty(t, "examples", parseTranscripts(string(text))) {
			t.Run(flags[1]+" "+c.name, func(t *testing.T) {
				t.Parallel()
				c.flags = flags
				c.check(t)
				if !strings.Contains(shown, "> "+c.typed[len(c.typed)-1]+"\n") {
					t.Error("no entry of the help has this name")
				}
			})
		}
	}
}

func TestHelpCommand(t *testing.T) {
	t.Parallel()
	for _, c := range []struct {
		args   string
		status int
		want   []string
	}{
		{"help mapcar", 0, []string{"(MAPCAR ", "> (MAPCAR '(1 2 3) 'ADD1)"}},
		{"help UNDO", 0, []string{"edit command", "history command"}},
		{"help BTV*", 0, []string{"break command"}},
		{"help -- ->", 0, []string{"break command"}},
		{"help ctrl+q", 0, []string{"screen.quit"}},
		{"help DOC", 0, []string{"DOC NAME"}},
		{"help keys", 0, []string{"Prompt keys", "screen.help"}},
		{"help for", 0, []string{"CLISP word", "(1 4 9 16)"}},
		{"help dwimflg", 0, []string{"variable", "Its value is T"}},
		{"help", 0, []string{"Examples:", "lispx help GUIDE", "messages"}},
		{"help defun", 1, []string{"basics"}},
		{"help zzzzqq", 1, []string{"functions, commands, keys"}},
		{"tutoral", 2, []string{"perhaps tutorial"}},
		{"./tutoral", 0, []string{"a new file"}},
		{"completion csh", 2, []string{"give a shell"}},
		{"help run", 0, []string{"lispx run"}},
		{"help --dialect maclisp defun", 0, []string{"(defun "}},
		{"help mapacr", 1, []string{"Nearest names: MAPCAR"}},
		{"help property list", 1, []string{"(GETLIS "}},
		{"help --markdown CAR", 2, []string{"functions, commands, keys"}},
		{"--help", 0, []string{"Examples:", "lispx tutorial"}},
		{"--theme pink", 2, []string{"there is no theme"}},
		{"man", 0, []string{".TH LISPX 1", "lispx run", "NO_COLOR"}},
		{"completion bash", 0, []string{"__start_lispx"}},
		{"__complete help mapca", 0, []string{"mapcar\n"}},
		{"__complete --dialect m", 0, []string{"maclisp\n"}},
	} {
		got := lispx(t, t.TempDir(), "", strings.Fields(c.args)...)
		for _, want := range c.want {
			if got.status != c.status || !strings.Contains(got.stdout+got.stderr, want) {
				t.Errorf("lispx %s: want %q and status %d, got %+v", c.args, want, c.status, got)
			}
		}
	}
}

func TestDocLeavesHelpAlone(t *testing.T) {
	t.Parallel()
	got := lispx(t, t.TempDir(), "DEFINEQ((SQ (N) N))\ndoc sq\nDOC MBD\n(HELP 'ME)\n")
	for _, want := range []string{"(SQ N)   your function", "(MBD e...)   edit command", "BROKEN"} {
		if !strings.Contains(got.stdout, want) {
			t.Errorf("%q is not in\n%s", want, got.stdout)
		}
	}
}
