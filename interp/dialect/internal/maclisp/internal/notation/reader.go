package notation

import (
	"errors"
	"io"
	"math/big"
	"strconv"
	"strings"
	"unicode/utf8"

	"lispx/interp/internal/arith"
	"lispx/interp/sexp"
)

// A token is a word as it is being read.
type token struct {
	spelt, folded []byte
	shape         []byte // each character as it counts in a number
	escaped       bool
}

// numeral returns what a character with these bits is in a number, in the
// standard syntax.
func numeral(c rune, bits int) byte {
	alternate := min(bits&bitAlternate, 1)
	switch {
	case bits&bitSign != 0:
		return "+-"[alternate]
	case bits&bitScale != 0:
		return "^_"[alternate]
	case bits&bitPoint != 0:
		return '.'
	case bits&bitExponent != 0:
		return 'e'
	case bits&bitDigit != 0 && '0' <= c && c <= '9', bits&bitLetter != 0 && c > '9' && c < utf8.RuneSelf:
		return byte(c) | ' ' // in lower case
	}
	return '?'
}

// readWord reads a symbol, a number or a dot. A point belongs to the word only
// where it can be part of a number.
func (sx *Notation) readWord(r *sexp.Reader, c rune) (v sexp.Value, dot bool) {
	t := sx.readtable()
	switch bits := t.bits(c); {
	case bits&bitSingle != 0:
		return sx.Data.Character(t.translation(c)), false
	case bits&bitDot != 0 && (bits&bitPoint == 0 || t.bits(peek(r))&bitDigit == 0):
		return sx.Data.Character(c), true
	}
	var w token
	for ok := true; ok; c, ok = r.Next() {
		bits := t.bits(c)
		if bits&bitEscape != 0 {
			w.escape(r)
			continue
		}
		if t.isBar(c) {
			w.bars(r, t)
			continue
		}
		if bits&bitEnds != 0 && (len(w.shape) > 0 || w.escaped) && (bits&bitPoint == 0 || !w.takesPoint()) {
			r.Back()
			break
		}
		w.spelt, w.shape = utf8.AppendRune(w.spelt, t.translation(c)), append(w.shape, numeral(c, bits))
		w.folded = utf8.AppendRune(w.folded, r.FoldCase(t.translation(c)))
	}
	return sx.atom(r, &w), false
}

func peek(r *sexp.Reader) rune {
	c, ok := r.Next()
	if ok {
		r.Back()
	}
	return c
}

func (w *token) escape(r *sexp.Reader) {
	c, ok := r.Next()
	if !ok {
		panic(&sexp.ReadError{Position: r.Position(), Cause: "nothing follows the slash", Open: true})
	}
	w.spelt, w.folded, w.shape = utf8.AppendRune(w.spelt, c), utf8.AppendRune(w.folded, c), append(w.shape, '?')
	w.escaped = true
}

// isBar reports whether c is a vertical bar that has not been given another syntax.
func (t readtable) isBar(c rune) bool { return c == '|' && t.bits(c) == bitExtended }

// bars takes the characters up to the next bar as they are.
func (w *token) bars(r *sexp.Reader, t readtable) {
	start := r.Position()
	for w.escaped = true; ; {
		switch c, ok := r.Next(); {
		case !ok:
			start.Offset--
			panic(&sexp.ReadError{Position: start, Cause: "the | here has no other after it", Open: true})
		case c == '|':
			return
		case t.bits(c)&bitEscape == 0:
			r.Back()
		}
		w.escape(r)
	}
}

// takesPoint reports whether the word so far is an integer, or one with a scale.
func (w *token) takesPoint() bool {
	shape := string(w.shape)
	if i := strings.IndexAny(shape, "^_"); i > 0 && isDigits(strings.TrimSuffix(unsigned(shape[:i]), ".")) {
		shape = shape[i+1:]
	}
	return unsigned(shape) == "" || isDigits(unsigned(shape))
}

func (sx *Notation) atom(r *sexp.Reader, w *token) sexp.Value {
	if !w.escaped {
		var n sexp.Value
		var isNumber bool
		if sexp.Try(func() { n, isNumber = sx.parseNumber(string(w.shape)) }) != nil {
			panic(&sexp.ReadError{Position: r.Position(), Cause: "this number is too large"})
		}
		if isNumber {
			return n
		}
	}
	spelt, folded := string(w.spelt), string(w.folded)
	if r.Fold != nil && spelt != folded && r.Fold(spelt, folded) {
		return sx.Data.Intern(folded)
	}
	return sx.Data.Intern(spelt)
}

func unsigned(word string) string {
	if word != "" && (word[0] == '+' || word[0] == '-') {
		return word[1:]
	}
	return word
}

func isDigits(s string) bool { return s != "" && strings.Trim(s, "0123456789") == "" }

// radix returns the value of base or ibase, if it is a radix, or else 8.
func (sx *Notation) radix(variable string) (radix int, ok bool) {
	if v := sx.M.Var(variable); v.IsSmall() && v.Small() >= 2 && v.Small() <= 36 {
		return v.Small(), true
	}
	return 8, false
}

// checkRadix resets a variable that holds no radix, and signals the error.
func (sx *Notation) checkRadix(variable string) {
	if _, ok := sx.radix(variable); !ok {
		sx.M.SetVar(variable, sexp.Int(8))
		sx.FailAct("a radix is a fixnum from 2 to 36., so this is 8. again", sx.M.List(sx.M.Intern(variable)), sx.Again)
	}
}

// parseNumber follows section 13.8.
func (sx *Notation) parseNumber(word string) (sexp.Value, bool) {
	if word == "" || word[0] > '9' {
		return sexp.Nil(), false
	}
	h := &sx.M.Heap
	if i := strings.IndexAny(word, "^_"); i > 0 {
		n, radix := sx.parseInteger(word[:i])
		places, _ := sx.parseInteger(word[i+1:])
		switch {
		case n.IsNil() || places.IsNil() || arith.Sign(places) < 0:
			return sexp.Nil(), false
		case word[i] == '_':
			return arith.Shift(h, n, arith.Int(places)), true
		}
		return arith.Mul(h, n, arith.Expt(h, sexp.Int(radix), places)), true
	}
	if n, _ := sx.parseInteger(word); !n.IsNil() {
		return n, true
	}
	return parseFlonum(strings.ToLower(word))
}

// parseInteger returns nil if word is no integer. Any decimal digit may occur in
// any radix, so 19 in octal is 21.
func (sx *Notation) parseInteger(word string) (n sexp.Value, radix int) {
	radix, _ = sx.radix("ibase")
	word, decimal := strings.CutSuffix(word, ".")
	if decimal {
		radix = 10
	}
	digits := unsigned(word)
	if !isDigits(digits) && (digits == word || radix <= 10 || !sx.readtable().isOn(switchPlus)) {
		return sexp.Nil(), radix
	}
	if n, ok := sexp.ParseInteger(word, radix); ok || !isDigits(digits) {
		return n, radix
	}
	// The digits that are too large are split into their bits.
	total := new(big.Int)
	for bit := range 4 {
		plane, _ := new(big.Int).SetString(strings.Map(func(c rune) rune { return '0' + (c-'0')>>bit&1 }, digits),
			radix)
		total.Add(total, plane.Lsh(plane, uint(bit)))
	}
	if word[0] == '-' {
		total.Neg(total)
	}
	return sexp.Big(total), radix
}

func parseFlonum(word string) (sexp.Value, bool) {
	mantissa, exponent, scaled := strings.Cut(unsigned(word), "e")
	if !isDigits(strings.Replace(mantissa, ".", "", 1)) || scaled && !isDigits(unsigned(exponent)) {
		return sexp.Nil(), false
	}
	f, err := strconv.ParseFloat(word, 64)
	if err != nil {
		sexp.Failf(sexp.ErrIllegalArg, sexp.Nil(), "the flonum is too large")
	}
	return arith.Real(f), true
}

// readMacro runs the function of a macro character, whose own reading goes on
// where the character stood.
func (sx *Notation) readMacro(r *sexp.Reader, c rune) []sexp.Value {
	t, outer := sx.readtable(), sx.macroInput
	sx.macroInput = r
	defer func() { sx.macroInput = outer }()
	v := sx.M.Call(t.macro(c))
	sx.classify() // it may have bound readtable meanwhile
	switch {
	case t.bits(c)&bitAlternate == 0:
		return []sexp.Value{v}
	case r.InList():
		return sx.M.Elements(v)
	}
	return nil
}

// LeaveMacro has input come from the usual place until its result is called. An
// error in a macro character's function may open a break.
func (sx *Notation) LeaveMacro() (back func()) {
	r := sx.macroInput
	sx.macroInput = nil
	return func() { sx.macroInput = r }
}

// macroSource lets a macro character's function take characters from its reader.
type macroSource struct{ *sexp.Reader }

func (s macroSource) ReadRune() (c rune, size int, err error) {
	c, ok := s.Next()
	if !ok {
		return 0, 0, io.EOF
	}
	return c, utf8.RuneLen(c), nil
}

func (s macroSource) UnreadRune() error {
	s.Back()
	return nil
}

// ReadForm returns the next expression, and false if the source ends before one.
func (sx *Notation) ReadForm(source io.RuneScanner) (sexp.Value, bool) {
	sx.checkRadix("ibase")
	r := sexp.NewReader(&sx.M.Heap, sx.M.Dialect.Syntax, source)
	macro, inMacro := source.(macroSource)
	if inMacro {
		r = macro.Reader
	}
	for {
		v, closer, err := r.ReadOrClose()
		faulty, isFaulty := errors.AsType[*sexp.ReadError](err)
		switch {
		case isFaulty && faulty.Open:
			sx.FailAct(faulty.Cause, sx.M.List(sx.M.Intern("read-eof")), sx.Again)
		case isFaulty:
			sx.M.Complain(faulty.Cause, sexp.Nil())
		case closer == 0:
			return v, err == nil
		case inMacro:
			sx.M.Complain("a macro character found a closing parenthesis where it wanted an expression", sexp.Nil())
		}
	}
}

// StartsExpression reports whether c does, and runs it if it is a splicing macro.
func (sx *Notation) StartsExpression(source io.RuneScanner, c rune) bool {
	bits := sx.readtable().bits(c)
	switch class := classOf(bits); {
	case class == sexp.Macro && bits&bitAlternate != 0:
		sx.readMacro(sexp.NewReader(&sx.M.Heap, sx.M.Dialect.Syntax, source), c)
		return false
	default:
		return class != sexp.Space && class != sexp.Close && class != sexp.CloseBracket
	}
}

// MacroSource returns the text that the running macro character stands in, or nil.
func (sx *Notation) MacroSource() io.RuneScanner {
	if sx.macroInput == nil {
		return nil
	}
	return macroSource{sx.macroInput}
}
