package main

import (
	"fmt"
	"os"
	"strings"
	"testing"
)

// TestReferenceOfEditCommands checks the table that ends docs/editor.md.
func TestReferenceOfEditCommands(t *testing.T) {
	const path, head = "../../docs/editor.md", "| Command | What it does |\n|---|---|\n"
	w, err := (&options{dialect: "interlisp", maxHeap: "2G"}).newWorkspace()
	if err != nil {
		t.Fatal(err)
	}
	kept, err := os.ReadFile(path)
	if err != nil {
		t.Fatal(err)
	}
	page, _, _ := strings.Cut(string(kept), head)
	page += head
	for _, c := range w.Editor.Commands() {
		page += fmt.Sprintf("| `%s` | %s |\n", c.Usage(), strings.NewReplacer("*", `\*`, "_", `\_`, "$", `\$`).Replace(c.Help))
	}
	if *updateReference {
		if err := os.WriteFile(path, []byte(page), 0o666); err != nil {
			t.Fatal(err)
		}
	} else if page != string(kept) {
		t.Errorf("%s is not current: run go generate ./cmd/lispx", path)
	}
}
