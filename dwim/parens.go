package dwim

import (
	"strings"

	"lispx/dwim/spell"
	"lispx/internal/code"
	"lispx/interp"
	"lispx/interp/sexp"
)

// On a teletype ( is a shifted 8, and ) a shifted 9. Whoever missed the shift key
// went on typing as if the parenthesis were there, so every list around the word
// ends one parenthesis too early or too late.
//
// Many honest names hold an 8 or a 9, so a word is taken apart only where the
// pieces make sense.

// makesSense reports whether the part of the word before the digit could stand in its place.
func (f *fault) makesSense(before string) bool {
	if f.Err.Number == sexp.ErrUndefined {
		return f.namesFunction(before)
	}
	return f.namesValue(before)
}

// splitAt returns the pieces on either side of the first occurrence of digit that fits.
func (f *fault) splitAt(digit byte, fits func(before, after string) bool) (before, after string, ok bool) {
	word := f.spelling()
	for i := range len(word) {
		if f.m.Poll(); word[i] == digit && f.mayCorrect() && fits(word[:i], word[i+1:]) {
			return word[:i], word[i+1:], true
		}
	}
	return "", "", false
}

// approveParenthesis asks in any mode, unless the mistake is in type-in.
func (f *fault) approveParenthesis(before, parentheses, after string) bool {
	s := f.site()
	if !s.TypeIn {
		s = s.insisting()
	}
	return f.approve(s, f.word(), strings.TrimSpace(before+" "+parentheses+" "+after))
}

func (f *fault) eight() (interp.Resume, bool) {
	m, at := f.m, f.word()
	before, after, ok := f.splitAt('8', func(before, after string) bool {
		opens := f.namesFunction(after) || after == "" && !f.definition(at.Cdr().Car()).IsNil()
		if before == "" { // few names start with a digit, so a misspelled function will do
			_, near := spell.GuessFunction(m, m.Intern(after), false)
			return opens || near || strings.HasPrefix(after, "8")
		}
		return opens && f.makesSense(before)
	})
	if !ok {
		return noMatch()
	}
	path, startsLine := code.PathTo(f.site().code, at), before == "" && at != f.At && f.isWholeInput()
	if path == nil && !startsLine {
		return noMatch() // the word is in a translation, whose parentheses are not the user's
	}
	if !f.approveParenthesis(before, "(", after) {
		return giveUp()
	}
	if startsLine {
		m.SetCar(at, f.atom(after)) // a line without parentheses is a form already
		return retry()
	}
	opened := f.prefix(after, at.Cdr())
	rest := sexp.Nil()
	for _, c := range path { // each list takes over what followed it
		tail := c.Cdr()
		m.SetCdr(c, rest)
		rest = tail
	}
	if before == "" {
		m.SetCar(at, opened)
	} else {
		m.SetCar(at, f.atom(before))
		m.SetCdr(at, m.Cons(opened, at.Cdr()))
	}
	return retry()
}

// prefix puts a word, unless it is empty, before a tail.
func (f *fault) prefix(word string, tail sexp.Value) sexp.Value {
	if word == "" {
		return tail
	}
	return f.m.Cons(f.atom(word), tail)
}

func (f *fault) nine() (interp.Resume, bool) {
	at := f.word()
	before, after, ok := f.splitAt('9', func(before, after string) bool {
		after = strings.TrimLeft(after, "9")
		return before != "" && f.makesSense(before) && f.atom(before).IsLitAtom() &&
			(after == "" || after[0] == '8' || f.namesValue(after))
	})
	if !ok {
		return noMatch()
	}
	closers := 1 + len(after) - len(strings.TrimLeft(after, "9"))
	after = after[closers-1:]
	path := code.PathTo(f.site().code, at)
	if path == nil || len(path) <= closers && (after != "" || at.Next() != nil) {
		return noMatch() // what follows would lie outside the whole
	}
	if !f.approveParenthesis(before, strings.Repeat(")", closers), after) {
		return giveUp()
	}
	f.m.SetCar(at, f.atom(before))
	f.m.SetCdr(at, f.prefix(after, at.Cdr()))
	for ; closers > 0 && len(path) > 1; closers, path = closers-1, path[:len(path)-1] {
		f.closeAfter(path)
	}
	return retry()
}

// closeAfter ends a list after the last place of a path. What followed in each
// list goes to the list around it, and the outermost keeps its own as well.
func (f *fault) closeAfter(path []*sexp.Cell) {
	m, rest := f.m, sexp.Nil()
	for i := len(path) - 1; i > 0; i-- {
		tail := path[i].Cdr()
		m.SetCdr(path[i], rest)
		rest = tail
	}
	if last := m.Last(rest); last != nil {
		m.SetCdr(last, path[0].Cdr())
		m.SetCdr(path[0], rest)
	}
}

// eightInApply takes EDITF8FOO] for EDITF(FOO).
func (f *fault) eightInApply() (interp.Resume, bool) {
	before, after, ok := f.splitAt('8', func(before, _ string) bool { return f.namesFunction(before) })
	if !ok || !f.isWholeInput() {
		return noMatch()
	}
	if !f.approveParenthesis(before, "(", after) {
		return giveUp()
	}
	m := f.m
	m.SetCar(f.Call, f.atom(before))
	m.SetCdr(f.Call, f.prefix(after, f.Call.Cdr()))
	t, _ := f.typeIn()
	m.SetCar(t.Input.Cell(), f.Call.Car())
	m.SetCdr(t.Input.Cell(), m.List(f.Call.Cdr()))
	return retry()
}

// seven takes 7FOO for 'FOO, since ' is a shifted 7.
func (f *fault) seven() (interp.Resume, bool) {
	word, ok := strings.CutPrefix(f.spelling(), "7")
	if !ok || word == "" || !f.mayCorrect() {
		return noMatch()
	}
	if !f.approve(f.site(), f.At, "'"+word) {
		return giveUp()
	}
	f.m.SetCar(f.At, f.quote(f.atom(word)))
	return retry()
}
