package dwimify

import (
	"cmp"
	"slices"
	"strings"

	"lispx/dwim/clisp/internal/infix"
	"lispx/dwim/clisp/internal/iterate"
	"lispx/dwim/clisp/internal/later"
	"lispx/dwim/clisp/internal/match"
	"lispx/dwim/clisp/internal/record"
	"lispx/dwim/clisp/internal/scope"
	"lispx/dwim/spell"
	"lispx/interp"
	"lispx/interp/sexp"
)

// A Statement is a form that starts with one of CLISP's words.
type Statement struct {
	Names string // the word, and its synonyms
	Args  string
	Help  string

	sign      string // a word in it that tells it from a call with a misspelled name
	translate func(s scope.Scope, form sexp.Value) sexp.Value
}

// A Language is the statements that a machine knows.
type Language struct {
	Loops      iterate.Vocabulary
	Statements []Statement
	byName     map[string]*Statement
}

// NewLanguage returns the built-in statements.
func NewLanguage() *Language {
	l := &Language{Loops: iterate.NewVocabulary(), byName: map[string]*Statement{}}
	l.Statements = []Statement{
		{"IF", "TEST THEN FORM... ELSEIF TEST THEN FORM... ELSE FORM...",
			"A conditional, which becomes a COND.", "THEN", conditional},
		{"MATCH", "FORM WITH PATTERN [=> FORM]", "Whether the value of FORM fits PATTERN; also written FORM:PATTERN.",
			"WITH", match.Translate},
		{"FETCH FFETCH", "FIELD OF FORM", "A field of a record; also written FORM:FIELD.", "OF", record.Fetch},
		{"REPLACE FREPLACE /REPLACE", "FIELD OF FORM WITH VALUE",
			"Stores into a field of a record; also written FORM:FIELD_VALUE.", "OF", record.Replace},
		{"CREATE", "RECORD FIELD _ VALUE... [USING FORM]",
			"A new record. COPYING, REUSING and SMASHING go where USING does.", "_", record.Create},
		{"TYPE?", "RECORD FORM", "Whether the value of FORM is such a record.", "", record.TypeTest},
		{"WITH", "RECORD FORM BODY...",
			"Evaluates BODY with the fields of the value of FORM as variables.", "", l.with},
		{"PUSH", "PLACE ITEM...", "Puts the ITEMs in front of the list in PLACE.", "", later.Push},
		{"PUSHNEW", "PLACE ITEM", "PUSH, unless ITEM is in the list already.", "", later.PushNew},
		{"PUSHLIST", "PLACE LIST...", "Appends the LISTs to the front of the list in PLACE.", "", later.PushList},
		{"POP", "PLACE", "Takes the first element off the list in PLACE, and returns it.", "", later.Pop},
		{"ADD", "PLACE NUMBER...", "Adds the NUMBERs to what PLACE holds.", "", later.Add},
		{"CHANGE", "PLACE FORM", "Stores the value of FORM, in which DATUM is the old value, in PLACE.", "",
			later.Change},
		{"SWAP", "PLACE1 PLACE2", "Exchanges what the two places hold.", "", later.Swap},
		{"PRINTOUT", "FILE ITEM...",
			"Prints strings and values; T ends the line, and a number is a column.", "", later.Printout},
	}
	for i, statement := range l.Statements {
		for name := range strings.FieldsSeq(statement.Names) {
			l.byName[name] = &l.Statements[i]
		}
	}
	return l
}

// The heads of a function's declarations, and of a statement that was saved
// together with its translation.
const (
	declarationHead = "CLISP:"
	dumpedHead      = "CLISP "
)

// IsWord reports whether a list that starts with x could be taken for a statement.
func (l *Language) IsWord(s scope.Scope, x sexp.Value) bool {
	return l.byName[s.Word(x)] != nil || l.Loops.IsWord(s, x)
}

// MayOccurIn reports whether there might be CLISP in code that is not circular. It is much
// quicker than a Pass, and most code has none.
func (l *Language) MayOccurIn(s scope.Scope, code sexp.Value) bool {
	if code.Car().Is("QUOTE") && code.Cdr().Cdr().IsNil() || scope.IsComment(code) {
		return false
	}
	s = s.Inner()
	for c := range code.Laps() {
		switch x, isHead := c.Car(), c == code.Cell(); {
		case x.IsCell() && l.MayOccurIn(s, x):
			return true
		case x.Symbol() == nil || isHead && scope.IsDefined(x):
		case infix.MayBeOperator(s, x) || isHead && (l.IsWord(s, x) || !ownTranslator(s, x).IsNil()):
			return true
		}
	}
	return false
}

// IsStatement reports whether a form is meant as a statement.
func (l *Language) IsStatement(s scope.Scope, form sexp.Value) bool {
	head := form.Car()
	switch word := s.Word(head); {
	case word == "" || scope.IsDefined(head) || s.Property(head, "EXPR").IsCell():
		return false
	case later.IsArithmetic(s, form):
		return true
	case infix.StartsWithArrow(form.Nth(1)) || s.IsVariable(head) && infix.Continues(s, form.Nth(1)):
		return false
	case word == "MATCH":
		return hasWordLike(s, form, "WITH")
	case word == "WITH" || word == "CREATE":
		return s.Later || scope.IsLower(head) || record.IsName(s, form.Nth(1)) ||
			s.Length(form) != 2 && hasWordLike(s, form, "_")
	case word == declarationHead || word == dumpedHead || !ownTranslator(s, head).IsNil():
		return true
	case l.byName[word] != nil:
		return l.byName[word].sign != "" || !form.Nth(1).IsNumber()
	}
	return l.Loops.Recognizes(s, form)
}

// ownTranslator returns the program's function for a word whose property CLISPWORD
// is (function . word), or NIL.
func ownTranslator(s scope.Scope, word sexp.Value) sexp.Value {
	if fn := s.Property(word, "CLISPWORD").Car(); scope.IsDefined(fn) {
		return fn
	}
	return sexp.Nil()
}

// IsUnmistakable reports whether a form is a statement even if it is malformed,
// so that its first word is not to be respelled as a function.
func (l *Language) IsUnmistakable(s scope.Scope, form sexp.Value) bool {
	statement := l.byName[s.Word(form.Car())]
	return statement != nil && statement.sign != "" &&
		(scope.IsLower(form.Car()) || hasWordLike(s, form, statement.sign))
}

// hasWordLike reports whether an atom of a form is the given word, or close to it.
func hasWordLike(s scope.Scope, form sexp.Value, word string) bool {
	return slices.ContainsFunc(s.Elements(form.Cdr()), func(x sexp.Value) bool {
		name := s.Word(x)
		if word == "_" {
			return strings.ContainsAny(name, "_←") || strings.HasSuffix(name, "ING")
		}
		_, near := spell.Choose(name, []string{word})
		return name != "" && (strings.HasPrefix(name, word) || near && !s.IsKnown(x))
	})
}

// RespellHead corrects the first word of a form that has other words of a statement in it.
func (l *Language) RespellHead(s scope.Scope, form sexp.Value) bool {
	var words []string
	for _, statement := range l.Statements {
		if statement.sign != "" && hasWordLike(s, form, statement.sign) {
			words = append(words, strings.Fields(statement.Names)[0])
		}
	}
	isLoopWord := func(x sexp.Value) bool {
		if x.Symbol() == nil || s.IsVariable(x) {
			return false
		}
		_, near := spell.Choose(x.Symbol().Name(), l.Loops.Words(s))
		return l.Loops.IsWord(s, x) || near && !s.IsFunction(x) && s.Length(form) > 4
	}
	if slices.ContainsFunc(s.Elements(form.Cdr()), isLoopWord) {
		words = append(words, l.Loops.Words(s)...)
	}
	return s.Respell(form.Cell(), words)
}

// Statement translates a form for which IsStatement holds, or rejects it.
func (p *Pass) Statement(s scope.Scope, form sexp.Value) {
	word := s.Word(form.Car())
	switch expansion, translated := s.Translation(form.Cell()); {
	case word == declarationHead:
		p.Replace(s, form, s.Cons(s.Intern("*"), s.Cons(s.Intern("DECLARATIONS:"), form.Cdr())))
	case word == dumpedHead:
		p.become(s, form, form.Cdr().Cdr())
	case translated && p.Mode == Wary && p.Running:
		p.Form(s, expansion)
	case !ownTranslator(s, form.Car()).IsNil():
		p.ownStatement(s, form)
	case word == "IF":
		p.conditional(s, form)
	default:
		s.Later = scope.IsLower(form.Car())
		Remember(s, form, s.Keep(form, func(s scope.Scope) sexp.Value { return p.walked(s, form, p.expand(s, form)) }))
	}
}

// operands returns a PROGN of what are surely forms in a statement that cannot be
// translated, most often because its record is declared in another file.
func (l *Language) operands(s scope.Scope, form sexp.Value) sexp.Value {
	elements := s.Elements(form.Cdr())
	statement := l.byName[s.Word(form.Car())]
	if statement != nil && len(elements) > 0 && strings.Contains("FIELD RECORD", strings.Fields(statement.Args)[0]) {
		elements = elements[1:]
	}
	isWord := func(x sexp.Value) bool { return !x.IsCell() && !s.IsVariable(x) }
	return s.Form("PROGN", slices.DeleteFunc(elements, isWord)...)
}

// ownStatement leaves a form to the program's function, which rewrites it or calls CLISPTRAN.
func (p *Pass) ownStatement(s scope.Scope, form sexp.Value) {
	word, given := form.Car(), form
	if p.Keeps {
		given = s.Copy(form)
	}
	s.Call(ownTranslator(s, word), given)
	expansion, translated := s.Translation(given.Cell())
	if !translated && given.Car() == word {
		scope.Reject("NO TRANSLATION", word)
	}
	if p.Keeps {
		s.Translate(form.Cell(), cmp.Or(expansion, given))
	}
	p.Form(s, expansion)
}

func (p *Pass) expand(s scope.Scope, form sexp.Value) sexp.Value {
	if later.IsArithmetic(s, form) {
		return later.Arithmetic(s, form)
	}
	if statement := p.Language.byName[s.Word(form.Car())]; statement != nil {
		return statement.translate(s, form)
	}
	prog, warnings := p.Language.Loops.Translate(s, form)
	for _, warning := range warnings {
		if spell.Enabled(s.Machine) && (p.Mode == Asking || p.Running) {
			s.Terminal.Say(interp.StyleRemark, warning+" "+s.Excerpt(form)+s.Where())
		}
	}
	return prog
}

// walked returns the expansion of a statement with its operands translated.
func (p *Pass) walked(s scope.Scope, statement, expansion sexp.Value) sexp.Value {
	outer := p.statement
	defer func() { p.statement = outer }()
	p.statement, s.Later = statement, false
	holder := s.List(expansion)
	p.Row(s, holder)
	return holder.Car()
}

// conditional replaces an IF by its COND. One with a mistake inside stays, so
// that the user finds it as it was written.
func (p *Pass) conditional(s scope.Scope, form sexp.Value) {
	s.Later = scope.IsLower(form.Car())
	mistakes := p.mistakes
	cond := p.walked(s, form, conditional(s, form))
	if p.Keeps || p.mistakes > mistakes || !s.Setting("CLISPIFTRANFLG").IsNil() || s.Later && p.Running {
		Remember(s, form, s.Keep(form, func(scope.Scope) sexp.Value { return cond }))
	} else {
		p.Replace(s, form, cond)
	}
}

// Remember shows a translation in CLISPARRAY, where the manual has the user look for it.
func Remember(s scope.Scope, form, expansion sexp.Value) {
	const most = 20_000 // a program may make forms without end
	if s.Survey != nil {
		return
	}
	s.Unlogged(func() {
		array := s.Var("CLISPARRAY").HashArray()
		if array != nil && array.Len() >= most {
			s.SetVar("CLISPARRAY", s.NewHashArray(0))
		} else if array != nil {
			s.SetLink(array, form, expansion)
		}
	})
}

// with translates (WITH record form body...). The body is made plain Lisp first,
// since only then can a field that serves as a variable be told from one that is named.
func (l *Language) with(s scope.Scope, form sexp.Value) sexp.Value {
	if s.Length(form) < 3 {
		scope.Reject(infix.MissingOperand, form.Car())
	}
	datum := s.Intern("$$" + s.Text(form.Nth(1), false))
	places := record.Places(s, form.Cdr().Cell(), datum)
	for field := range places {
		s = s.With(field)
	}
	body := s.Cons(s.Intern("PROGN"), s.Copy(form.Cdr().Cdr().Cdr()))
	(&Pass{Language: l, Mode: Bold}).Form(s, body)
	return s.Let(datum, form.Nth(2), later.WithPlaces(s, Inline(s, body), places))
}
