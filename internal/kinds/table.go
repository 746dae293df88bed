package kinds

import (
	"slices"
	"strings"

	"lispx/interp"
	"lispx/interp/sexp"
)

type (
	machine = interp.Machine
	value   = sexp.Value
)

// An entry is all that is known of one kind. The methods of Kind and Key say what
// its functions do.
type entry struct {
	word, command, noun, plural string
	variants                    string // what a key's Property may be

	all    func(m *machine, k Kind, yield func(Key) bool) // nil for data
	root   func(m *machine, k Key) (value, bool)
	view   func(m *machine, k Key, root value) value // nil if a file has the root itself
	put    func(m *machine, k Key, v value)
	remove func(m *machine, k Key)
	input  func(m *machine, k Key, v value) []value
}

// Where things are kept.
const (
	macroProperty  = "MACRO"
	recordProperty = "CLISPRECORD"
	recordList     = "USERRECLST"
	editMacroList  = "USERMACROS"
)

var table = [...]entry{
	Function: {word: "FNS", command: "FNS", noun: "function", plural: "functions",
		all: allFunctions, root: functionRoot,
		put:    func(m *machine, k Key, def value) { m.Dialect.SetDefinition(m, k.Name, def) },
		remove: func(m *machine, k Key) { m.Dialect.SetDefinition(m, k.Name, sexp.Nil()) },
		input: func(m *machine, k Key, def value) []value {
			if !m.Dialect.Has(interp.GroupedDefinitions) {
				return m.Dialect.FunctionInput(m, k.Name)
			}
			return []value{form(m, "DEFINEQ", m.List(k.Name.Atom(), def))}
		}},
	Variable: {word: "VARS", command: "VARS", noun: "variable", plural: "variables",
		root: func(m *machine, k Key) (value, bool) {
			v := m.TopValue(k.Name)
			return v, !v.Is("NOBIND")
		},
		put:    func(m *machine, k Key, v value) { m.SetTopValue(k.Name, v) },
		remove: func(m *machine, k Key) { m.SetTopValue(k.Name, m.Intern("NOBIND")) },
		input:  func(m *machine, k Key, v value) []value { return m.Dialect.ValueInput(m, k.Name, v) }},
	Property: {word: "PROPS", command: "PROP", noun: "property", plural: "properties",
		root: propertyRoot, put: putProperty, remove: removeProperty, input: propertyInput},
	Macro: {word: "MACROS", command: "MACROS", noun: "macro", plural: "macros", variants: macroProperty,
		all: allMacros, root: propertyRoot, view: macroView, put: putMacro, remove: removeProperty,
		input: func(m *machine, k Key, macro value) []value {
			if IsDefmacro(macro) {
				return []value{m.Cons(macro.Car(), m.Cons(k.Name.Atom(), macro.Cdr()))}
			}
			return propertyInput(m, k, macro)
		}},
	Record: {word: "RECORDS", command: "RECORDS", noun: "record", plural: "records",
		all: allOn(recordList, RecordKey), root: recordRoot, remove: removeRecord,
		put:   func(m *machine, _ Key, declaration value) { m.Eval(declaration) },
		input: func(_ *machine, _ Key, declaration value) []value { return []value{declaration} }},
	Advice: {word: "ADVICE", command: "ADVISE", noun: "advice", plural: "advised functions",
		all:  allOn("ADVISEDFNS", func(_ *machine, name value) Key { return Key{Kind: Advice, Name: name.Symbol()} }),
		root: adviceRoot, input: adviceInput,
		view:   func(m *machine, k Key, pieces value) value { return m.Cons(find(k.Name, "ALIAS"), pieces) },
		put:    func(m *machine, k Key, advice value) { m.Eval(adviceInput(m, k, advice)[0]) },
		remove: func(m *machine, k Key) { m.Eval(form(m, "UNADVISE", k.Name.Atom())) }},
	EditMacro: {word: "USERMACROS", command: "USERMACROS", noun: "edit macro", plural: "edit macros",
		variants: "EDITCOMSA EDITCOMSL", all: allOn(editMacroList, EditMacroKey), remove: removeEditMacro,
		root: func(m *machine, k Key) (value, bool) { return findOn(m, editMacroList, EditMacroKey, k) },
		put: func(m *machine, k Key, macro value) {
			removeEditMacro(m, k)
			m.SetVar(editMacroList, m.Cons(macro, m.Var(editMacroList)))
			m.Eval(form(m, "ADDTOVAR", k.Property.Atom(), k.Name.Atom()))
		},
		input: func(m *machine, _ Key, macro value) []value {
			return []value{form(m, "ADDTOVAR", m.Intern(editMacroList), macro)}
		}},
}

func form(m *machine, head string, args ...value) value {
	return m.Cons(m.Intern(head), m.List(args...))
}

// find returns a property, or NIL. It raises no error, whatever the property list.
func find(s *sexp.Symbol, property string) value {
	for c := range s.Plist().Props() {
		if c.Car().Is(property) {
			return c.Cdr().Car()
		}
	}
	return sexp.Nil()
}

// allOn makes an entry's all for things that are on a list, newest first.
func allOn(list string, keyOf func(*machine, value) Key) func(*machine, Kind, func(Key) bool) {
	return func(m *machine, _ Kind, yield func(Key) bool) {
		for _, c := range slices.Backward(slices.Collect(m.Var(list).Laps())) {
			if key := keyOf(m, c.Car()); key.Name != nil && !yield(key) {
				return
			}
		}
	}
}

func findOn(m *machine, list string, keyOf func(*machine, value) Key, k Key) (value, bool) {
	for c := range m.Var(list).Laps() {
		if keyOf(m, c.Car()) == k {
			return c.Car(), true
		}
	}
	return sexp.Nil(), false
}

func removeFrom(m *machine, list string, keyOf func(*machine, value) Key, k Key) {
	others := slices.DeleteFunc(m.Elements(m.Var(list)), func(v value) bool { return keyOf(m, v) == k })
	m.SetVar(list, m.List(others...))
}

// functionRoot takes only a list for a definition. LOAD with PROP leaves it as a property.
func functionRoot(m *machine, k Key) (value, bool) {
	def := m.Dialect.Definition(m, k.Name)
	if !def.IsCell() {
		def = find(k.Name, "EXPR")
	}
	return def, def.IsCell()
}

func allFunctions(m *machine, _ Kind, yield func(Key) bool) {
	for s := range m.Symbols() {
		if m.Dialect.Definition(m, s).IsCell() && !yield(Key{Name: s}) {
			return
		}
	}
}

func propertyRoot(_ *machine, k Key) (value, bool) {
	for c := range k.Name.Plist().Props() {
		if c.Car() == k.Property.Atom() {
			return c.Cdr().Car(), true
		}
	}
	return sexp.Nil(), false
}

func putProperty(m *machine, k Key, v value) { m.PutProp(k.Name, k.Property.Atom(), v) }

func removeProperty(m *machine, k Key) { m.RemProp(k.Name, k.Property.Atom()) }

func propertyInput(m *machine, k Key, v value) []value {
	if m.Dialect.PropertyInput == nil {
		return nil
	}
	return m.Dialect.PropertyInput(m, k.Name, k.Property.Atom(), v)
}

func allMacros(m *machine, _ Kind, yield func(Key) bool) {
	property := m.Intern(macroProperty).Symbol()
	for s := range m.Symbols() {
		if find(s, macroProperty).IsCell() && !yield(Key{Macro, s, property}) {
			return
		}
	}
}

// IsDefmacro reports whether a macro is (DEFMACRO parameters form...), which is how Get
// returns one that DEFMACRO made. Its property is a computed macro that binds the parameters.
func IsDefmacro(macro value) bool { return macro.Car().Is("DEFMACRO") }

func macroView(m *machine, _ Key, macro value) value {
	body := macro.Nth(1)
	if macro.Car().Is("$$ARGS") && body.Car().Is("DESTRUCTURING-BIND") && body.Nth(2) == macro.Car() &&
		macro.Cdr().Cdr().IsNil() {
		return m.Cons(m.Intern("DEFMACRO"), m.Cons(body.Nth(1), body.Cdr().Cdr().Cdr()))
	}
	return macro
}

func putMacro(m *machine, k Key, macro value) {
	if args := m.Intern("$$ARGS"); IsDefmacro(macro) {
		macro = m.List(args, m.Prepend([]value{m.Intern("DESTRUCTURING-BIND"), macro.Nth(1), args}, macro.Cdr().Cdr()))
	}
	putProperty(m, k, macro)
}

// RecordKey returns the key of the record that a form declares. Its Name is nil if the
// form is no declaration. A record without a name goes by the text of its fields.
func RecordKey(m *machine, declaration value) Key {
	const words = " RECORD TYPERECORD ARRAYRECORD ATOMRECORD PROPRECORD ASSOCRECORD HASHRECORD HASHLINK " +
		"ACCESSFN ACCESSFNS DATATYPE BLOCKRECORD "
	head, name := declaration.Car().Symbol(), declaration.Nth(1)
	if head == nil || !strings.Contains(words, " "+strings.ToUpper(head.Name())+" ") {
		return Key{Kind: Record}
	}
	if name.IsCell() && !m.Circular(name) {
		name = m.Intern(m.Text(name, true))
	}
	return Key{Kind: Record, Name: name.Symbol()}
}

func recordRoot(m *machine, k Key) (value, bool) {
	if declaration := find(k.Name, recordProperty); declaration.IsCell() {
		return declaration, true
	}
	return findOn(m, recordList, RecordKey, k)
}

func removeRecord(m *machine, k Key) {
	m.RemProp(k.Name, m.Intern(recordProperty))
	removeFrom(m, recordList, RecordKey, k)
}

func adviceRoot(_ *machine, k Key) (value, bool) {
	pieces := find(k.Name, "ADVICE")
	return pieces, pieces.IsCell() && !find(k.Name, "ADVISED").IsNil()
}

// adviceInput returns the two forms that ADVISEDUMP writes, as one.
func adviceInput(m *machine, k Key, advice value) []value {
	saving := Deflist(m, m.Intern("READVICE"), m.List(k.Name.Atom(), advice))
	return []value{form(m, "PROGN", saving, form(m, "READVISE", k.Name.Atom()))}
}

// Deflist returns the form by which the manual's PRETTYDEF gives atoms a property. Each
// pair is (atom value).
func Deflist(m *machine, property value, pairs ...value) value {
	return form(m, "DEFLIST", form(m, "QUOTE", m.List(pairs...)), form(m, "QUOTE", property))
}

// EditMacroKey returns the key of an element of USERMACROS.
func EditMacroKey(m *machine, macro value) Key {
	spellings := "EDITCOMSL"
	if macro.Nth(1).IsNil() {
		spellings = "EDITCOMSA"
	}
	return Key{EditMacro, macro.Car().Symbol(), m.Intern(spellings).Symbol()}
}

func removeEditMacro(m *machine, k Key) { removeFrom(m, editMacroList, EditMacroKey, k) }
