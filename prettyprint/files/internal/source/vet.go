package source

import (
	"regexp"
	"slices"
	"strings"

	"lispx/interp"
	"lispx/interp/sexp"
	"lispx/interp/syntax"
)

// vet refuses a text whose first expression shows that it is not source in the
// machine's dialect.
func (s *Scanner) vet() error {
	if s.started || s.at == len(s.content) || s.m.Dialect.Reading == interp.ReadsPairs {
		return nil
	}
	s.started = true
	word, end := s.head()
	upper := strings.ToUpper(word)
	otherLisps := []string{"DEFUN", "DEFMACRO", "DEFVAR", "DEFPARAMETER", "DEFPACKAGE", "IN-PACKAGE"}
	after := s.content[end:min(end+80, len(s.content))]
	switch isList := isOpener(s.classAt(s.at)); {
	case !s.m.Dialect.Has(interp.FileCommands) && (isList || s.classAt(s.at) != sexp.Letter):
	case strings.HasPrefix(s.content[s.at:], "#") && s.m.Dialect.Syntax.Table().Has(syntax.SharpQuotes), s.atCard():
	case s.m.Dialect.Has(interp.FileCommands) && strings.Contains(s.content[:s.at], ";") &&
		definesAsAnotherLisp(s.content):
		return s.errorAt(s.at, "this is not INTERLISP but another Lisp")
	case isList && upper == "DEFINE-FILE-INFO" && !isPlainInterlisp(s.content[end:]):
		return s.errorAt(s.at,
			"this file is in Medley's Common Lisp syntax; lispx reads those whose package and read table are INTERLISP")
	case isList && upper == "DEFMACRO" && !strings.Contains(strings.ToUpper(s.content), "(DEFUN "): // lispx saves those
	case isList && slices.Contains(otherLisps, upper) && s.definition(upper) == s.m.BuiltIn(upper):
		return s.errorAt(s.at, "this is not INTERLISP but another Lisp")
	case isList && upper == "FILECREATED" && strings.Contains(strings.ToUpper(after), `("COMPILED ON`):
		return s.errorAt(s.at, "this is a compiled file; lispx needs the source")
	case !isList && upper != "STOP" && upper != "NIL":
		start := s.content[s.at:]
		return s.errorAt(s.at, "this is not Lisp source: it starts with %.20q, not with a form",
			start[:lineLength(start)])
	}
	return nil
}

// definesAsAnotherLisp reports whether a text has DEFUN or DEFPROP at its left margin, and no DEFINEQ.
func definesAsAnotherLisp(text string) bool {
	return regexp.MustCompile(`(?i)[\r\n]\((defun|defprop)\s`).MatchString(text) &&
		!strings.Contains(strings.ToUpper(text), "DEFINEQ")
}

// isPlainInterlisp goes by the names, in strings, in the rest of a DEFINE-FILE-INFO.
func isPlainInterlisp(text string) bool {
	text, _, _ = strings.Cut(text, ")")
	for i, name := range strings.Split(text, `"`) {
		if i%2 == 1 && name != "IL" && !strings.Contains(name, "INTERLISP") {
			return false
		}
	}
	return true
}
