package sexp

import (
	"math"
	"math/big"
	"strconv"
	"strings"
	"unicode/utf8"

	"lispx/interp/syntax"
)

// A Class is the part that a character plays in a Syntax: see syntax.Class.
type Class uint8

// The classes of characters.
const (
	Letter       = Class(syntax.Letter)
	Space        = Class(syntax.Space)
	Open         = Class(syntax.Opener)
	Close        = Class(syntax.Closer)
	OpenBracket  = Class(syntax.OpenBracket)
	CloseBracket = Class(syntax.CloseBracket)
	StringQuote  = Class(syntax.StringQuote)
	Escape       = Class(syntax.Escape)
	Quote        = Class(syntax.Quote)
	QuoteMark    = Class(syntax.QuoteMark)
	Comment      = Class(syntax.LineComment)
	Single       = Class(syntax.Alone)
	Macro        = Class(syntax.MacroChar) // calls the Syntax's ReadMacro
	LeadingMacro = Class(syntax.LeadingMacro)
	FontChange   = Class(syntax.FontChange)
)

// A Syntax is how a dialect writes its data. Reader and Printer both follow it.
type Syntax struct {
	Classes  [utf8.RuneSelf]Class // other characters are letters, but for the no-break space
	Features syntax.Feature

	QuoteName     string // the atom that a quote stands for
	RadixVariable string // if set, names the variable that has the radix in which integers are read
	NilText       string // how NIL prints
	EscapeChar    rune   // what the printer escapes with; 0 if it cannot
	NoDots        bool   // there are no dotted pairs in the input
	StrictDots    bool   // a dot anywhere but before the last element is an error
	PairedClose   bool   // any closing character ends all lists back to its own opener
	Doubled       bool   // a string holds its quote doubled, and has no other escapes

	// TooDeep and TooLong, if set, are printed for & and --.
	TooDeep, TooLong string

	// Prepare, if set, is called before each form is read, to bring Classes up to date.
	Prepare func()
	// ReadWord, if set, reads the rest of an atom in the reader's place, and
	// reports whether it is the dot of a pair.
	ReadWord func(r *Reader, first rune) (v Value, dot bool)
	// InNumber, if set, reports whether a Single character belongs to the number
	// that word begins. With no word, it must also have a digit after it.
	InNumber func(word string, c rune) bool
	// ParseNumber returns the number that a word spells, if it spells one.
	ParseNumber func(word string) (Value, bool)
	// FormatNumber spells a number, so that it reads back if readable is set.
	FormatNumber func(n Value, radix int, readable bool) string
	// SavedNumber, if set, spells a number for a source file, whatever the user has
	// asked of the printer. If anyRadix is set, the file may change the reader's radix.
	SavedNumber func(n Value, anyRadix bool) string
	// ReadMacro is called after a Macro character, and returns the forms, if
	// any, to be read in its place.
	ReadMacro func(r *Reader, c rune) []Value
	// FormatOther, if set, may spell any value but a list its own way.
	FormatOther func(v Value, readable bool) (string, bool)
}

// Interlisp returns a new copy of INTERLISP's syntax.
func Interlisp() *Syntax {
	s := &Syntax{
		Features: syntax.Backquotes | syntax.ListComments, QuoteName: "QUOTE", NilText: "NIL", EscapeChar: '%',
		ParseNumber: parseNumber, FormatNumber: formatNumber,
	}
	s.SetClass(Space, " \t\r\n\f\x00\x1a\x1f")
	for i, class := range []Class{Open, Close, OpenBracket, CloseBracket, StringQuote, Escape, Quote, FontChange} {
		s.Classes["()[]\"%'\x06"[i]] = class
	}
	return s
}

// ForSaving returns a copy of s whose numbers read back in a fresh workspace.
func (s *Syntax) ForSaving(anyRadix bool) *Syntax {
	exact := *s
	exact.FormatNumber = func(n Value, _ int, _ bool) string {
		if s.SavedNumber != nil {
			return s.SavedNumber(n, anyRadix)
		}
		return s.FormatNumber(n, 10, true)
	}
	return &exact
}

// SetClass gives each of the ASCII characters in chars the class.
func (s *Syntax) SetClass(class Class, chars string) {
	for _, c := range chars {
		if c < utf8.RuneSelf {
			s.Classes[c] = class
		}
	}
}

// ClassOf returns the class of c.
func (s *Syntax) ClassOf(c rune) Class {
	return Class(syntax.Table{Classes: forScanner(&s.Classes)}.ClassOf(c))
}

// Table returns what the scanner needs of s. It follows later changes to the classes.
func (s *Syntax) Table() syntax.Table {
	t := syntax.Table{Classes: forScanner(&s.Classes), Features: s.Features, InNumber: s.InNumber}
	if s.PairedClose {
		t.Features |= syntax.PairedClose
	}
	if s.Doubled {
		t.Features |= syntax.DoubledQuotes
	}
	return t
}

// has reports whether s has a feature, and the character that it needs is free for it.
func (s *Syntax) has(f syntax.Feature, c rune) bool {
	return s.Features&f != 0 && s.Classes[c] == Letter
}

// A word of more digits than this is past MaxIntegerBits in any radix that is read.
const maxDigits = MaxIntegerBits / 3

func parseNumber(word string) (Value, bool) {
	unsigned := word
	if word != "" && (word[0] == '+' || word[0] == '-') {
		unsigned = word[1:]
	}
	rest := skipDigits(unsigned)
	digits := len(unsigned) - len(rest)
	switch {
	case digits > 0 && rest == "":
		return ParseInteger(word, 10)
	case digits > 0 && rest == "Q":
		return ParseInteger(word[:len(word)-1], 8)
	}
	if fraction, ok := strings.CutPrefix(rest, "."); ok {
		rest = skipDigits(fraction)
		digits += len(fraction) - len(rest)
	}
	if digits == 0 || rest != "" && rest[0] != 'E' || strings.Contains(rest, "_") {
		return Value{}, false
	}
	f, err := strconv.ParseFloat(word, 64)
	return Float(f), err == nil
}

func skipDigits(s string) string {
	for s != "" && '0' <= s[0] && s[0] <= '9' {
		s = s[1:]
	}
	return s
}

// ParseInteger returns the integer that an optional sign and digits spell in
// the given radix. It raises a Lisp error if there are too many digits.
func ParseInteger(word string, radix int) (Value, bool) {
	if n, err := strconv.ParseInt(word, radix, 64); err == nil {
		return Int(n), true
	}
	if len(word) > maxDigits {
		Failf(ErrIllegalArg, Int(len(word)), "an integer cannot have that many digits")
	}
	if n, ok := new(big.Int).SetString(word, radix); ok {
		return Big(n), true
	}
	return Value{}, false
}

func formatNumber(n Value, radix int, readable bool) string {
	if f, ok := n.Float(); ok {
		return formatFloat(f)
	}
	var digits string
	if i, ok := n.Int64(); ok {
		digits = strconv.FormatInt(i, radix)
	} else {
		digits = n.Big().Text(radix)
	}
	if radix > 10 {
		return strings.ToUpper(digits)
	}
	if radix == 8 && readable && len(strings.TrimPrefix(digits, "-")) > 1 {
		return digits + "Q"
	}
	return digits
}

// formatFloat gives the fewest digits that read back, as in 5.0, .3 and -5.2E6.
func formatFloat(f float64) string {
	if math.IsInf(f, 0) || math.IsNaN(f) {
		return strconv.FormatFloat(f, 'g', -1, 64)
	}
	format := byte('f')
	if size := math.Abs(f); size >= 1e6 || size != 0 && size < 1e-3 {
		format = 'E'
	}
	text, exponent, _ := strings.Cut(strconv.FormatFloat(f, format, -1, 64), "E")
	if !strings.Contains(text, ".") {
		text += ".0"
	} else if math.Abs(f) < 1 && format == 'f' {
		text = strings.Replace(text, "0.", ".", 1)
	}
	if n, err := strconv.Atoi(exponent); err == nil {
		text += "E" + strconv.Itoa(n)
	}
	return text
}
