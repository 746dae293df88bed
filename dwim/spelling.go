package dwim

import (
	"slices"
	"strings"
	"unicode/utf8"

	"lispx/dwim/spell"
	"lispx/interp"
	"lispx/interp/sexp"
)

// respell puts right in place of the word at a place, if the user agrees.
func (f *fault) respell(s *site, at *sexp.Cell, right sexp.Value) (interp.Resume, bool) {
	if !f.approve(s, at, f.m.Text(right, true)) {
		return giveUp()
	}
	f.m.Amend(at, right)
	return retry()
}

func (f *fault) respellVariable() (interp.Resume, bool) {
	if !f.mayCorrect() {
		return noMatch()
	}
	if name, ok := spell.Choose(f.spelling(), f.variables()); ok {
		return f.respell(f.site(), f.At, f.m.Intern(name))
	}
	if right, ok := spell.GuessVariable(f.m, f.At.Car()); ok {
		return f.respell(f.site(), f.At, right)
	}
	return f.ambiguous(f.namesValue)
}

// ambiguous says so if the word is to be completed, and several names would do.
func (f *fault) ambiguous(accept func(name string) bool) (interp.Resume, bool) {
	if !strings.ContainsAny(f.spelling(), "$\x1b") || f.unattended {
		return noMatch()
	}
	var names []string
	for s := range f.m.Symbols() {
		if accept(s.Name()) {
			names = append(names, s.Name())
		}
	}
	if len(spell.Complete(f.spelling(), names)) < 2 {
		return noMatch()
	}
	f.m.Terminal.Say(interp.StyleRemark, "AMBIGUOUS")
	return giveUp()
}

// A respelling is that of a function that a built-in such as MAPCAR applies. The
// built-in goes on with the name that it was given, and the user is asked only once.
type respelling struct {
	caller       *sexp.Cell
	wrong, right sexp.Value
}

func (f *fault) respellFunction() (interp.Resume, bool) {
	wrong := f.word().Car()
	if r := f.applied; f.Call != nil && r.caller != nil && r.caller == f.caller() && r.wrong == wrong {
		f.m.SetCar(f.Call, r.right)
		return retry()
	}
	if !f.mayCorrect() || !f.definition(wrong).IsNil() {
		return noMatch()
	}
	right, ok := spell.GuessFunction(f.m, wrong, f.Call != nil)
	switch {
	case !ok:
		return f.ambiguous(f.namesFunction)
	case f.Call == nil:
		// (BREAKFOO) is close to (BREAK), and means more.
		rest, starts := strings.CutPrefix(f.spelling(), right.Symbol().Name())
		if starts && len(rest) > 1 && f.translator != nil {
			if resume, fits := f.runOnCall(); fits {
				return resume, true
			}
		}
		return f.respell(f.site(), f.word(), right)
	}
	resume, _ := f.respell(f.site(), f.sourceOfApplied(), right)
	if resume.Action == interp.Retry {
		f.m.SetCar(f.Call, right)
		f.applied = respelling{f.caller(), wrong, right}
	}
	return resume, true
}

// sourceOfApplied returns the place where the name of an applied function is
// written: in the input, or quoted in the call that applies it. Failing that, the
// cause cannot be repaired, and it returns the place in the call itself.
func (f *fault) sourceOfApplied() *sexp.Cell {
	name := f.Call.Car()
	t, _ := f.typeIn()
	if f.isWholeInput() {
		return t.Input.Cell()
	}
	for c := range f.m.Cells(f.caller().Value().Car().Cdr()) {
		word := c.Car().Car().Symbol()
		if word != nil && slices.Contains([]string{"QUOTE", "FUNCTION"}, strings.ToUpper(word.Name())) &&
			c.Car().Nth(1) == name {
			return c.Car().Cdr().Cell()
		}
	}
	if f.m.Frames() == t.frames+1 {
		if c := f.m.Memb(name, t.Input.Nth(1)); c != nil {
			f.found = &site{spell.Site{TypeIn: true}, t.Input}
			return c
		}
	}
	return f.Call
}

// lambdaOfDefinition respells the first word of the function's definition.
func (f *fault) lambdaOfDefinition() (interp.Resume, bool) {
	name := f.word().Car()
	def := f.definition(name)
	if right, ok := f.lambdaWord(def); ok {
		return f.respell(&site{spell.Site{Fn: name}, def}, def.Cell(), right)
	}
	return noMatch()
}

// lambdaOfHead respells the first word of a list that stands for a function.
func (f *fault) lambdaOfHead() (interp.Resume, bool) {
	head := f.word().Car()
	right, ok := f.lambdaWord(head)
	if !ok {
		return noMatch()
	}
	return f.respell(f.siteOf(head.Cell()), head.Cell(), right)
}

func (f *fault) lambdaWord(def sexp.Value) (sexp.Value, bool) {
	word := def.Car().Symbol()
	if word == nil || !f.mayCorrect() {
		return sexp.Nil(), false
	}
	words := []string{inCase(f.m, "LAMBDA")}
	if f.translator != nil {
		words = append(words, "NLAMBDA")
	}
	right, ok := spell.Choose(word.Name(), words)
	return f.m.Intern(right), ok && right != word.Name()
}

// respellLabel looks among the labels of the PROGs that a GO could reach.
func (f *fault) respellLabel() (interp.Resume, bool) {
	at, wrong := f.At.Value().Car().Cdr().Cell(), f.Err.Offender.Symbol()
	if at == nil || wrong == nil || at.Car() != f.Err.Offender || !f.mayCorrect() {
		return noMatch()
	}
	var labels []string
	_, outside := f.m.Policy()
	if t, ok := f.typeIn(); ok {
		outside = t.frames
	}
	for i := f.m.Frames() - 1; i >= outside && !f.m.Named(i); i-- {
		if frame := f.m.Frame(i); frame.Kind == interp.ProgFrame {
			for c := range f.m.Cells(frame.Def.Cdr()) {
				if s := c.Car().Symbol(); s != nil {
					labels = append(labels, s.Name())
				}
			}
		}
	}
	if right, ok := spell.Choose(wrong.Name(), labels); ok && right != wrong.Name() {
		return f.respell(f.site(), at, f.m.Intern(right))
	}
	return noMatch()
}

// runOnLetter takes (MEMBERX Y) for (MEMBER X Y), where X is a variable of the function.
func (f *fault) runOnLetter() (interp.Resume, bool) {
	word := f.spelling()
	_, size := utf8.DecodeLastRuneInString(word)
	first, second := word[:len(word)-size], word[len(word)-size:]
	if !f.mayCorrect() || !f.namesFunction(first) || !slices.Contains(f.variables(), second) {
		return noMatch()
	}
	// If the function has no use for another argument, the letter is a mere slip.
	callee, _ := f.m.Dialect.Resolve(f.m, f.m.Intern(first))
	if takes, fixed := arity(callee); fixed && f.m.Length(f.word().Cdr()) >= takes ||
		!fixed && strings.HasSuffix(first, second) {
		return noMatch()
	}
	return f.separate(f.site(), first, second)
}

// arity returns how many arguments a function takes, if that is a fixed number.
func arity(c interp.Callee) (n int, fixed bool) {
	if p := c.Primitive; p != nil {
		return len(strings.Fields(p.Args)), p.Spread()
	}
	return len(c.Vars), c.Rest == nil && c.Count == nil
}

// runOnCall takes apart any other function and its first argument.
func (f *fault) runOnCall() (interp.Resume, bool) {
	return f.runOn(func(first, second string) bool {
		if !f.namesFunction(first) {
			return false
		}
		p := interp.AsPrimitive(f.definition(f.m.Intern(first)))
		takesNames := p != nil && p.Quoted && p.Op == 0 && f.namesFunction(second) &&
			f.definition(f.m.Intern(second)).IsCell()
		return takesNames || f.namesValue(second) && f.atom(second).Symbol() != nil && f.atom(second) != f.m.T
	})
}

// runOnVariables takes apart two variables. Other than the function's own, they
// must be too long to have met by chance.
func (f *fault) runOnVariables() (interp.Resume, bool) {
	if !f.mayCorrect() {
		return noMatch()
	}
	names := f.variables()
	fits := func(word string) bool {
		return slices.Contains(names, word) || len(word) > 2 && f.namesValue(word) && f.atom(word).Symbol() != nil
	}
	return f.runOn(func(first, second string) bool { return fits(first) && fits(second) })
}

// runOn separates the word where the first part is longest, if fits allows any place.
func (f *fault) runOn(fits func(first, second string) bool) (interp.Resume, bool) {
	const longest = 100 // no two names that a person types are longer
	word := f.spelling()
	for i := len(word) - 1; i > 0 && len(word) < longest && f.mayCorrect(); i-- {
		if fits(word[:i], word[i:]) {
			return f.separate(f.site().insisting(), word[:i], word[i:])
		}
	}
	return noMatch()
}

func (f *fault) separate(s *site, first, second string) (interp.Resume, bool) {
	at := f.word()
	if !f.approve(s, at, first+" "+second) {
		return giveUp()
	}
	f.m.Amend(at, f.atom(first), f.atom(second))
	return retry()
}
