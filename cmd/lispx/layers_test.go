package main

import (
	"go/ast"
	"go/parser"
	"go/token"
	"go/types"
	"io/fs"
	"os"
	"path"
	"regexp"
	"slices"
	"strings"
	"testing"

	"lispx/interp/dialect"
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
		"internal/refactor": {"interp", "interp/sexp", "internal/code", "internal/kinds", "internal/index"},
		"internal/check": {
			"interp", "interp/sexp", "internal/code", "internal/kinds", "internal/index", "dwim/spell",
		},
		"internal/compare": {"interp", "interp/sexp", "internal/kinds"},
		"internal/inspect": {"interp", "interp/sexp", "interp/lib"},
		"internal/profile": {"interp", "interp/sexp"},
		"dwim/spell":       {"interp", "interp/sexp"},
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
	for name, text := range sourceFiles(t) {
		file, err := parser.ParseFile(token.NewFileSet(), name, text, parser.ImportsOnly)
		if err != nil {
			t.Fatal(err)
		}
		for _, spec := range file.Imports {
			to, ours := strings.CutPrefix(strings.Trim(spec.Path.Value, `"`), "lispx/")
			if ours && !mayImport(path.Dir(name), to) {
				t.Errorf("%s imports %s, which is above it", name, to)
			}
		}
	}
}

func TestNoToolAsksForADialectByName(t *testing.T) {
	asking := regexp.MustCompile(`(==|!=|case) "(` + strings.Join(dialect.Names(), "|") + `)"`)
	for name, text := range sourceFiles(t) {
		if found := asking.FindString(text); found != "" {
			t.Errorf("%s has %s: ask Dialect.Has for a feature instead", name, found)
		}
	}
}

// sourceFiles returns the text of each Go file but the tests, by its path in the module.
func sourceFiles(t *testing.T) map[string]string {
	all := map[string]string{}
	err := fs.WalkDir(os.DirFS("../.."), ".", func(name string, _ fs.DirEntry, err error) error {
		if err == nil && strings.HasSuffix(name, ".go") && !strings.HasSuffix(name, "_test.go") {
			all[name] = getFile(t, "../..", name)
		}
		return err
	})
	if err != nil || len(all) == 0 {
		t.Fatalf("%d files were found: %v", len(all), err)
	}
	return all
}

// declaredNames returns package.Name for all that the tree declares, and package.Type.Method.
func declaredNames(t *testing.T) map[string]bool {
	names := map[string]bool{}
	err := fs.WalkDir(os.DirFS("../.."), ".", func(name string, _ fs.DirEntry, err error) error {
		if err != nil || !strings.HasSuffix(name, ".go") {
			return err
		}
		file, err := parser.ParseFile(token.NewFileSet(), "../../"+name, nil, parser.SkipObjectResolution)
		if err != nil {
			return err
		}
		names[path.Base(name)] = true
		ast.Inspect(file, func(n ast.Node) bool {
			prefix := file.Name.Name + "."
			switch n := n.(type) {
			case *ast.FuncDecl:
				if n.Recv != nil {
					prefix += strings.TrimPrefix(types.ExprString(n.Recv.List[0].Type), "*") + "."
				}
				names[prefix+n.Name.Name] = true
				return false
			case *ast.TypeSpec:
				names[prefix+n.Name.Name] = true
			case *ast.ValueSpec:
				names[prefix+n.Names[0].Name] = true
			}
			return true
		})
		return nil
	})
	if err != nil {
		t.Fatal(err)
	}
	return names
}

func TestTheArchitecturePageNamesWhatThereIs(t *testing.T) {
	declared, page := declaredNames(t), getFile(t, "../../docs/architecture.md")
	for _, found := range notEmpty(t, "names",
		regexp.MustCompile("`(\\w+(\\.\\w+)+)`").FindAllStringSubmatch(page, -1)) {
		if !declared[found[1]] {
			t.Errorf("there is no %s", found[1])
		}
	}
}
