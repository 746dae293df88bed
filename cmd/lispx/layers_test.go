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
	// Any layer may import the shared packages, so they may import only what is listed here.
	shared := map[string][]string{
		"internal/disk":     nil,
		"interp/syntax":     nil,
		"interp/sexp":       {"interp/syntax"},
		"internal/template": {"interp/sexp"},
		"internal/code":     {"interp", "interp/sexp", "internal/template"},
		"internal/kinds":    {"interp", "interp/sexp"},
		"internal/index":    {"interp", "interp/sexp", "internal/code", "internal/kinds"},
		"dwim/spell":        {"interp", "interp/sexp"},
	}
	if allowed, isShared := shared[from]; isShared {
		return slices.Contains(allowed, to)
	}
	layer := func(pkg string) int { return slices.Index(layers(), strings.Split(pkg, "/")[0]) }
	_, isShared := shared[to]
	return isShared || layer(from) >= 0 && layer(to) >= layer(from)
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
