package source

import (
	"strings"

	"lispx/interp"
	"lispx/interp/sexp"
	"lispx/interp/syntax"
	"lispx/prettyprint/files/internal/lastcheck"
	"lispx/prettyprint/files/internal/textfile"
)

// checkRules tells the last check which characters of a dialect it must respect.
func checkRules(table syntax.Table) lastcheck.Rules {
	rules := lastcheck.Rules{
		Strings: table.ClassOf('"') == syntax.StringQuote, RawStrings: table.Has(syntax.DoubledQuotes),
		Bars: table.Has(syntax.Bars) && table.ClassOf('|') == syntax.Letter, Paired: table.Has(syntax.PairedClose),
	}
	for _, pair := range []string{"()", "[]", "<>", "{}"} {
		if isOpener(sexp.Class(table.ClassOf(rune(pair[0])))) {
			rules.Openers, rules.Closers = rules.Openers+pair[:1], rules.Closers+pair[1:]
		}
	}
	fields := map[syntax.Class]*byte{
		syntax.Escape: &rules.Escape, syntax.LineComment: &rules.Comment, syntax.FontChange: &rules.Font,
		syntax.Delimit: &rules.Delimiter,
	}
	for c, class := range table.Classes {
		if field := fields[class]; field != nil {
			*field = byte(c)
		}
	}
	rules.Comments = func(text string) map[int]bool {
		starts := map[int]bool{0: strings.HasPrefix(text, "#!")}
		if table.Has(syntax.ListComments) && strings.Contains(text, ";") {
			for t := range table.Tokens(text) {
				if t.Kind == syntax.Comment {
					starts[t.Start] = true
				}
			}
		}
		return starts
	}
	return rules
}

// refusal returns the error for what the last check has found, or nil.
func refusal(text textfile.Text, damage *lastcheck.Damage) error {
	if damage == nil {
		return nil
	}
	return ErrorAt(text, damage.Offset, damage.What+", so the file is left as it is")
}

// An intent tells the last check what the edits are meant to do.
type intent struct {
	moved []string // the comments that new definitions have
	lastcheck.Intent
	m     *interp.Machine
	names sexp.Printer
}

func newIntent(m *interp.Machine) *intent {
	return &intent{m: m, names: sexp.Printer{Syntax: m.Dialect.Syntax.ForSaving(true)}}
}

// change notes that one value becomes another. What both have is to be left alone.
func (in *intent) change(old, now sexp.Value) {
	counts := map[string]int{}
	in.count(old, 1, counts)
	in.count(now, -1, counts)
	for key, n := range counts {
		if name := key[1:]; n > 0 {
			in.Atom(lastcheck.Out, name, n)
		} else if n < 0 {
			in.Atom(lastcheck.In, name, -n)
		}
	}
}

// count counts atoms by their kind and name.
func (in *intent) count(v sexp.Value, step int, counts map[string]int) {
	for ; v.IsCell(); v = v.Cdr() {
		in.count(v.Car(), step, counts)
	}
	if s := v.Symbol(); s != nil {
		counts["a"+s.Name()] += step
	} else if !v.IsNil() {
		counts[string('b'+rune(v.Kind()))+in.names.Atom(v)] += step
	}
}

// comments notes that some line comments become others.
func (in *intent) comments(old, now []string) {
	counts := map[string]int{}
	for _, line := range old {
		counts[line]++
	}
	for _, line := range now {
		if counts[line]--; counts[line] < 0 {
			in.Comment(lastcheck.In, line)
		}
	}
	for line, n := range counts {
		for range n {
			in.Comment(lastcheck.Out, line)
		}
	}
}

// whole notes that splices take out or put in whole definitions, with all that is in
// their text.
func (in *intent) whole(text textfile.Text, splices []splice) {
	rules := checkRules(in.m.Dialect.Syntax.Table())
	for _, s := range splices {
		in.Text(lastcheck.Out, rules, text.Content[s.Start:s.End])
		in.Text(lastcheck.In, rules, s.text)
	}
}
