//go:build unix

package screen

import (
	"errors"
	"os"
	"testing"
	"time"

	"lispx/ui/internal/theme"
)

func TestKeyboardJoinsSplitSequences(t *testing.T) {
	for _, c := range []struct{ first, second, want string }{
		{"\x1b", "[A", "\x1b[A"},
		{"\x1b", "[<64;10;10M", "\x1b[<64;10;10M"},
		{"\x1b", "]11;rgb:ffff/ffff/ffff\a", ""},
		{"\x1b", "[AND", "[AND"},
		{"X", "[A", "[A"},
	} {
		r, w, err := os.Pipe()
		if err != nil {
			t.Fatal(err)
		}
		k, buffer, n := newKeyboard(r, func(theme.Name) {}), make([]byte, 256), 0
		for _, piece := range []string{c.first, c.second} {
			_, err := w.WriteString(piece)
			if err == nil {
				n, err = k.Read(buffer)
			}
			if err != nil {
				t.Fatal(err)
			}
			if !k.escapedAt.IsZero() {
				k.escapedAt = k.escapedAt.Add(time.Hour) // however slow the machine is
			}
		}
		if err := errors.Join(r.Close(), w.Close()); err != nil || string(buffer[:n]) != c.want {
			t.Errorf("%q and then %q gave %q, not %q (%v)", c.first, c.second, buffer[:n], c.want, err)
		}
	}
}
