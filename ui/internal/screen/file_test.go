package screen

import (
	"fmt"
	"os"
	"strings"
	"testing"

	tea "github.com/charmbracelet/bubbletea"

	"lispx/ui/internal/command"
	"lispx/ui/internal/pane"
)

// openFiles starts as lispx does when it is given files, which are named by turns with their texts.
func openFiles(t testing.TB, dialectName string, width, height int, namesAndTexts ...string) *driver {
	t.Chdir(t.TempDir())
	d := newDriverOf(t, dialectName, width, height)
	for i := 0; i < len(namesAndTexts); i += 2 {
		if err := os.WriteFile(namesAndTexts[i], []byte(namesAndTexts[i+1]), 0o600); err != nil {
			t.Fatal(err)
		}
	}
	d.send(call(func() {
		d.Send(command.Quietly(nil, func(t *pane.Tools) {
			for i := 0; i < len(namesAndTexts); i += 2 {
				t.Files.Open(namesAndTexts[i])
			}
			t.Editor.Files.OpenAt(namesAndTexts[0])
		}))
	}))
	return d
}

func manyFunctions(n int) string {
	var b strings.Builder
	for i := range n {
		fmt.Fprintf(&b, ";; Number %d.\n(DEFINEQ (F%d (LAMBDA (X Y)\n (COND ((NULL X) Y) (T (F%d (CDR X) (CONS (CAR X) Y)))))))\n",
			i, i, (i+n/2)%n)
	}
	return b.String()
}

// BenchmarkFileKeystroke times a key from its arrival to the finished screen, in a file of 10,000 functions.
func BenchmarkFileKeystroke(b *testing.B) {
	d := openFiles(b, "interlisp", 160, 50, "many.lisp", manyFunctions(10_000))
	for _, c := range []struct{ name, first, keys string }{
		{"move", "2 3 2", "right left"}, {"next form", "", "J"}, {"page", "", "pgdown pgdown pgup"},
		{"change", "2 3 2", "t T"}, {"undo", "2 3 2", "t u"}, {"find", "/ CONS enter", "n N"},
		{"definition", "2 3 3 2", "g -"}, {"in and out", "", "esc esc"}, {"finder", "ctrl+t F12", "3 backspace"},
		{"reorder", "", "t T"},
	} {
		b.Run(c.name, func(b *testing.B) {
			d.press("ctrl+t", "F2000", "enter")
			d.press(strings.Fields(c.first)...)
			var keys []tea.KeyMsg
			for name := range strings.FieldsSeq(c.keys) {
				keys = append(keys, keyNamed(name))
			}
			for i := 0; b.Loop(); i++ {
				d.send(keys[i%len(keys)])
				d.View()
			}
			d.shows("many.lisp › F")
		})
	}
}
