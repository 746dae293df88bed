package tutorial

import (
	"os"
	"regexp"
	"slices"
	"strings"

	"lispx/editor"
	"lispx/interp/sexp"
	"lispx/ui/internal/pane"
)

func not(c check) check { return func(t *pane.Tools) bool { return !c(t) } }

func both(a, b check) check { return func(t *pane.Tools) bool { return a(t) && b(t) } }

func either(a, b check) check { return func(t *pane.Tools) bool { return a(t) || b(t) } }

func definition(t *pane.Tools, fn string) sexp.Value {
	return t.Machine.Dialect.Definition(t.Machine, t.Machine.Intern(fn).Symbol())
}

func read(t *pane.Tools, text string) sexp.Value {
	forms, _ := sexp.ReadAll(&t.Machine.Heap, sexp.Interlisp(), text) // the tests read every text
	return t.Machine.List(forms...)
}

// holds checks that an editor's pattern matches some part of a function's definition.
func holds(fn, pattern string) check {
	return func(t *pane.Tools) bool {
		_, err := t.Editor.Locate(definition(t, fn), read(t, "(F "+pattern+" T)"))
		return err == nil
	}
}

func editing(fn string) check {
	return func(t *pane.Tools) bool {
		s := t.Editor.Session()
		return s != nil && s.Chain().Top() == definition(t, fn)
	}
}

func editingFile(t *pane.Tools) bool { return t.Editor.Session() != nil && t.Editor.Session().InFile() }

// selected checks the editor's current expression.
func selected(text string) check {
	return func(t *pane.Tools) bool {
		s := t.Editor.Session()
		return s != nil && editor.Match(t.Machine, read(t, text).Car(), s.Chain().Current())
	}
}

func inEditor(t *pane.Tools) bool { return t.Assistant.Status().Editors > 0 }
func inBreak(t *pane.Tools) bool  { return t.Assistant.Status().Breaks > 0 }

// came checks the latest input and its value against regular expressions.
func came(input, value string) check {
	return func(t *pane.Tools) bool {
		events := t.Assistant.History().Events
		matches := func(pattern string, texts []string) bool {
			return regexp.MustCompile(pattern).MatchString(strings.Join(texts, " "))
		}
		return len(events) > 0 && matches(input, events[0].Inputs) && matches(value, events[0].Values)
	}
}

// looked checks that the latest input was a break command that only looks.
func looked(command string) check {
	return func(t *pane.Tools) bool { return strings.HasPrefix(t.Assistant.History().Look, command) }
}

// saved checks that a file in the current folder holds some text.
func saved(text string) check {
	return func(*pane.Tools) bool {
		entries, _ := os.ReadDir(".") // then nothing is saved
		return slices.ContainsFunc(entries, func(e os.DirEntry) bool {
			data, err := os.ReadFile(e.Name())
			return err == nil && strings.Contains(string(data), text)
		})
	}
}
