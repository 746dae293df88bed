package main

import (
	"go/parser"
	"go/token"
	"io/fs"
	"os"
	"path"
	"slices"
	"strings"
	"testing"
)

// layers lists the top-level folders, each of which may import only those after it.
func layers() []string {
	return []string{"cmd", "ui", "assistant", "dwim", "editor", "prettyprint", "interp"}
}

func mayImport(from, to string) bool {
	const model = "internal/code" // anyone above the evaluator may import it
	const notation = "internal/template"
	const leaf = "dwim/spell"    // anyone may import it, so it may import only the evaluator
	const disk = "internal/disk" // is below everything
	layer := func(pkg string) int { return slices.Index(layers(), strings.Split(pkg, "/")[0]) }
	switch from {
	case leaf, model:
		return to == "interp" || to == "interp/sexp" || to == notation
	case notation:
		return to == "interp/sexp"
	case "interp/sexp", disk:
		return false
	}
	return to == model || to == notation || to == leaf || to == disk || layer(from) >= 0 && layer(to) >= layer(from)
}

func TestImportsPointDownward(t *testing.T) {
	if mayImport("editor", "assistant/debug") || !mayImport("editor", "interp") {
		t.Fatal("the rule itself is wrong")
	}
	for _, layer := range layers() {
		glob(t, "../../"+layer+"/*")
	}
	root := os.DirFS("../..")
	err := fs.WalkDir(root, ".", func(name string, _ fs.DirEntry, err error) error {
		if err != nil || !strings.HasSuffix(name, ".go") || strings.HasSuffix(name, "_test.go") {
			return err
		}
		file, err := parser.ParseFile(token.NewFileSet(), "../../"+name, nil, parser.ImportsOnly)
		if err != nil {
			return err
		}
		for _, spec := range file.Imports {
			if to, ours := strings.CutPrefix(strings.Trim(spec.Path.Value, `"`), "lispx/"); ours && !mayImport(path.Dir(name), to) {
				t.Errorf("%s imports %s, which is above it", name, to)
			}
		}
		return nil
	})
	if err != nil {
		t.Fatal(err)
	}
}
