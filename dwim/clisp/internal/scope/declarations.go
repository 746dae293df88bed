package scope

import (
	"slices"
	"strings"

	"lispx/interp/sexp"
)

// A family is the functions that can do one job. Its key is an operator or the
// standard function, whose property LISPFN holds the global choice.
type family struct {
	key        string
	arithmetic bool
	members    [3]string // in the order of the words that choose them
}

// Negation is the key of unary minus.
const Negation = "MINUS"

func families() []family {
	return []family{
		{"+", true, [3]string{"IPLUS", "FPLUS", "PLUS"}},
		{"-", true, [3]string{"IDIFFERENCE", "FDIFFERENCE", "DIFFERENCE"}},
		{Negation, true, [3]string{"IMINUS", "FMINUS", "MINUS"}},
		{"*", true, [3]string{"ITIMES", "FTIMES", "TIMES"}},
		{"/", true, [3]string{"IQUOTIENT", "FQUOTIENT", "QUOTIENT"}},
		{"LT", true, [3]string{"ILESSP", "LESSP", "LESSP"}},
		{"GT", true, [3]string{"IGREATERP", "FGTP", "GREATERP"}},
		{"RPLACA", false, [3]string{"RPLACA", "FRPLACA", "/RPLACA"}},
		{"RPLACD", false, [3]string{"RPLACD", "FRPLACD", "/RPLACD"}},
		{"MEMB", false, [3]string{"MEMB", "FMEMB"}},
		{"LAST", false, [3]string{"LAST", "FLAST"}},
		{"ASSOC", false, [3]string{"ASSOC", "FASSOC"}},
		{"NCONC", false, [3]string{"NCONC", "", "/NCONC"}},
		{"NCONC1", false, [3]string{"NCONC1", "", "/NCONC1"}},
		{"MAPCONC", false, [3]string{"MAPCONC", "", "/MAPCONC"}},
		{"MAPCON", false, [3]string{"MAPCON", "", "/MAPCON"}},
		{"PUT", false, [3]string{"PUT", "", "/PUT"}},
		{"PUTHASH", false, [3]string{"PUTHASH", "", "/PUTHASH"}},
		{"SETA", false, [3]string{"SETA", "", "/SETA"}},
	}
}

// choice returns the member that a declaration chooses, or "".
func (f family) choice(word string) string {
	words := []string{"STANDARD", "FAST", "UNDOABLE"}
	if f.arithmetic {
		words = []string{"INTEGER", "FLOATING", "MIXED"}
	}
	if word == "FIXED" {
		word = "INTEGER"
	}
	if i := slices.Index(words, word); i >= 0 {
		return f.members[i]
	}
	if slices.Contains(f.members[:], word) {
		return word
	}
	return ""
}

// DeclarationWords returns every word that is a declaration.
func DeclarationWords() []string {
	words := strings.Fields("INTEGER FIXED FLOATING MIXED STANDARD FAST UNDOABLE")
	for _, f := range families() {
		words = append(words, f.members[:]...)
	}
	return slices.DeleteFunc(words, func(w string) bool { return w == "" })
}

// Declare puts a declaration into effect everywhere.
func (s Scope) Declare(word string) {
	for _, f := range families() {
		key := s.Intern(f.key)
		if fn := f.choice(word); fn != "" && fn != s.global(key).Symbol().Name() {
			s.PutProp(key.Symbol(), s.Intern("LISPFN"), s.Intern(fn))
		}
	}
}

func (s Scope) global(key sexp.Value) sexp.Value {
	if fn := s.Property(key, "LISPFN"); fn.Symbol() != nil {
		return fn
	}
	return key
}

// Function returns the function to use for an operator or a standard function,
// with the given operands, under the declarations that hold here.
func (s Scope) Function(key string, operands ...sexp.Value) sexp.Value {
	if s.Local.IsCell() {
		for _, f := range families() {
			if f.key != key {
				continue
			}
			if fn := s.localChoice(f, operands); fn != "" {
				return s.Intern(fn)
			}
		}
	}
	return s.global(s.Intern(key))
}

// Apply returns a call of the Function for key.
func (s Scope) Apply(key string, operands ...sexp.Value) sexp.Value {
	return s.Cons(s.Function(key, operands...), s.List(operands...))
}

func (s Scope) localChoice(f family, operands []sexp.Value) string {
	for _, d := range s.Elements(s.Local) {
		if d.IsCell() && slices.Contains(operands, d.Car()) {
			if fn := s.lastChoice(f, d.Cdr()); fn != "" {
				return fn
			}
		}
	}
	return s.lastChoice(f, s.Local)
}

func (s Scope) lastChoice(f family, declarations sexp.Value) (fn string) {
	for c := range s.Cells(declarations) {
		if choice := f.choice(s.Word(c.Car())); choice != "" {
			fn = choice
		}
	}
	return fn
}

// Mixed returns s with MIXED arithmetic, but for what the function itself declares.
func (s Scope) Mixed() Scope {
	s.Local = s.Cons(s.Intern("MIXED"), s.Local)
	return s
}

// Setting returns the value of one of CLISP's variables, which a local
// declaration (name = value) overrides.
func (s Scope) Setting(name string) sexp.Value {
	for c := range s.Cells(s.Local) {
		if d := c.Car(); d.Car().Is(name) && d.Nth(1).Is("=") {
			return d.Nth(2)
		}
	}
	return s.Var(name)
}

// Declarations returns the place of the (CLISP: ...) or of the comment that stands
// for it among the first forms of a definition, and the declarations in it.
func (s Scope) Declarations(def sexp.Value) (*sexp.Cell, sexp.Value) {
	for c := range s.Cells(def.Cdr().Cdr()) {
		switch form := c.Car(); {
		case form.Car().Is("CLISP:"):
			return c, form.Cdr()
		case IsComment(form) && form.Nth(1).Is("DECLARATIONS:"):
			return c, form.Cdr().Cdr()
		case !IsComment(form) && !form.Car().Is("DECLARE"):
			return nil, sexp.Nil()
		}
	}
	return nil, sexp.Nil()
}

// FieldProperty is the property of a field's name that lists the global record
// declarations that have the field, newest first.
const FieldProperty = "CLISPRECORDFIELD"

// IsField reports whether a text names a field of a record, or is a path such as
// RECORD.FIELD that ends in one.
func (s Scope) IsField(text string) bool {
	name, _ := s.Lookup(text)
	if !name.IsNil() && (s.Property(name, FieldProperty).IsCell() || s.inLocalRecord(name)) {
		return true
	}
	_, rest, isPath := strings.Cut(text, ".")
	return isPath && s.IsField(rest)
}

func (s Scope) inLocalRecord(name sexp.Value) bool {
	return slices.ContainsFunc(s.Elements(s.Local), func(d sexp.Value) bool { return s.Mentions(d.Cdr(), name) })
}
