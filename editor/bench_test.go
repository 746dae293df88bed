package editor_test

import "testing"

// BenchmarkCommands is what a program pays for moving, finding and changing.
func BenchmarkCommands(b *testing.B) {
	d := newDesk()
	expr, commands := d.read("A B (C D)"), d.read("(SW 1 2) 3 (N E) (3) 0 F D ^ (MOVE 1 TO AFTER 2)")
	for b.Loop() {
		if err := d.editor.Run(expr, commands); err != nil {
			b.Fatal(err)
		}
	}
}
