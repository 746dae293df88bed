package tutorial

import (
	"os"
	"regexp"
	"slices"
	"strings"

	"lispx/interp/sexp"
	"lispx/ui/internal/pane"
)

func not(c check) check { return func(t *pane.Tools) bool { return !c(t) } }

func both(a, b check) check { return func(t *pane.Tools) bool { return a(t) && b(t) } }

func either(a, b check) check { return func(t *pane.Tools) bool { return a(t) || b(t) } }

func definition(t *pane.Tools, fn string) sexp.Value {
	return t.Machine.Dialect.Definition(t.Machine, t.Machine.Intern(fn).Symbol())
}

func brief(t *pane.Tools, v sexp.Value) string { return t.Machine.Brief(v, 10, 20) }

// holds checks that some text is part of a function's definition.
func holds(fn, text string) check {
	return func(t *pane.Tools) bool { return strings.Contains(brief(t, definition(t, fn)), text) }
}

func editing(fn string) check {
	return func(t *pane.Tools) bool {
		s := t.Editor.Session()
		return s != nil && s.Chain().Top() == definition(t, fn)
	}
}

// selected checks the editor's current expression.
func selected(text string) check {
	return func(t *pane.Tools) bool {
		s := t.Editor.Session()
		return s != nil && brief(t, s.Chain().Current()) == text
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
