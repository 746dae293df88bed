package record

import (
	"slices"
	"strings"

	"lispx/dwim/clisp/internal/infix"
	"lispx/dwim/clisp/internal/scope"
	"lispx/interp/sexp"
)

// A Kind is a type of record, such as ARRAYRECORD.
type Kind struct {
	Name, Synonym string
	Help          string

	named    bool // a declaration must have a name
	list     bool // its layout is a picture of the datum
	overlays bool // it adds fields to any datum

	fields  func(s scope.Scope, d *declaration) []field
	empty   func(s scope.Scope, d *declaration) sexp.Value                   // makes a datum to fill in
	entry   func(s scope.Scope, name, value sexp.Value) []sexp.Value         // the elements for one optional field
	test    func(s scope.Scope, d *declaration, datum sexp.Value) sexp.Value // for TYPE?
	prepare func(s scope.Scope, d *declaration)                              // when it is declared
}

// Kinds returns the types of records.
func Kinds() []*Kind {
	type value = sexp.Value
	isA := func(predicate string) func(scope.Scope, *declaration, value) value {
		return func(s scope.Scope, _ *declaration, datum value) value { return s.Form(predicate, datum) }
	}
	return []*Kind{
		{Name: "RECORD", Help: "Declares names for the elements and tails of a list.", list: true,
			fields: listFields, test: isA("LISTP")},
		{Name: "TYPERECORD", Help: "As RECORD, for a list that starts with NAME.", named: true,
			list: true, fields: listFields,
			test: func(s scope.Scope, d *declaration, datum value) value {
				return s.Form("EQ", s.Form("CAR", s.Form("LISTP", datum)), s.Quote(d.name))
			}},
		{Name: "ARRAYRECORD", Help: "Declares names for the elements of an array.",
			fields: arrayFields, test: isA("ARRAYP"),
			empty: func(s scope.Scope, d *declaration) value {
				return s.Form("ARRAY", sexp.Int(len(arraySlots(s, d))))
			}},
		{Name: "ATOMRECORD", Help: "Declares fields that are properties of an atom.",
			fields: keyed("GETP", "PUT"), test: isA("LITATOM"),
			empty: func(s scope.Scope, _ *declaration) value { return s.Form("GENSYM") }},
		{Name: "PROPRECORD", Help: "Declares optional fields of a list of names and values.",
			fields: keyed("LISTGET", "LISTPUT"), test: isA("LISTP"),
			entry: func(s scope.Scope, name, v value) []value { return []value{s.Quote(name), v} }},
		{Name: "ASSOCRECORD", Help: "Declares optional fields of a list of pairs.",
			fields: assocFields, test: isA("LISTP"),
			entry: func(s scope.Scope, name, v value) []value { return []value{s.Form("CONS", s.Quote(name), v)} }},
		{Name: "HASHRECORD", Synonym: "HASHLINK",
			Help:     "Declares a field that is a hash link: FIELD, or (FIELD ARRAYNAME SIZE).",
			overlays: true, fields: hashFields, prepare: prepareHashArray},
		{Name: "ACCESSFN", Synonym: "ACCESSFNS",
			Help:     "Declares fields by the functions that reach them: (FIELD GETTER SETTER).",
			overlays: true, fields: accessFields},
		{Name: "DATATYPE", Help: "Declares a new type of datum, whose fields are FIELD or (FIELD TYPE).",
			named: true, fields: typedFields,
			empty: func(s scope.Scope, d *declaration) value {
				return s.Form("NCREATE", s.Quote(d.name), sexp.Nil(), s.Quote(fieldTypes(s, d)))
			},
			test: func(s scope.Scope, d *declaration, datum value) value {
				return s.Form("TYPENAMEP", datum, s.Quote(d.name))
			},
			prepare: func(s scope.Scope, d *declaration) {
				s.Call(s.BuiltIn("DECLAREDATATYPE"), d.name, fieldTypes(s, d))
			}},
		{Name: "BLOCKRECORD", Help: "Declares other names for the fields of any DATATYPE, in order.",
			overlays: true, fields: typedFields},
	}
}

func kindOf(s scope.Scope, x sexp.Value) *Kind {
	word := s.Word(x)
	if !strings.HasSuffix(word, "RECORD") &&
		!slices.Contains([]string{"HASHLINK", "ACCESSFN", "ACCESSFNS", "DATATYPE"}, word) {
		return nil
	}
	for _, k := range Kinds() {
		if k.Name == word || k.Synonym == word {
			return k
		}
	}
	return nil
}

func fieldName(s scope.Scope, x sexp.Value) sexp.Value {
	if x.Symbol() == nil || x == s.T {
		scope.Reject("BAD FIELD NAME", x)
	}
	return x
}

// maxUnnamed bounds a number that stands for so many unnamed fields.
const maxUnnamed = 10_000

// slots returns the elements of a layout, with a number as that many NILs.
func slots(s scope.Scope, layout sexp.Value) (elements []sexp.Value) {
	for _, x := range infix.WithoutComments(s.Elements(layout)) {
		if x.IsSmall() && x.Small() >= 0 && x.Small() <= maxUnnamed {
			elements = append(elements, make([]sexp.Value, x.Small())...)
		} else {
			elements = append(elements, x)
		}
	}
	return elements
}

func (d *declaration) isTyped() bool { return d.kind.list && d.kind.named }

func listFields(s scope.Scope, d *declaration) []field {
	if d.isTyped() {
		return partsOf(s, d.layout, "D")
	}
	return partsOf(s, d.layout, "")
}

// partsOf returns the fields in the part of a layout that the As and Ds lead to.
func partsOf(s scope.Scope, layout sexp.Value, steps string) (fields []field) {
	if layout.IsNil() {
		return nil
	}
	if !layout.IsCell() {
		f := field{name: fieldName(s, layout), get: func(datum sexp.Value) sexp.Value { return s.Path(steps, datum) }}
		if steps != "" {
			f.set = func(datum, value sexp.Value) sexp.Value {
				form := s.Apply("RPLAC"+steps[:1], s.Path(steps[1:], datum), value)
				if s.Later { // the value was then the new one, not the cell
					return s.Form("C"+steps[:1]+"R", form)
				}
				return form
			}
		}
		return []field{f}
	}
	for _, x := range slots(s, layout) {
		fields, steps = append(fields, partsOf(s.Inner(), x, "A"+steps)...), "D"+steps
	}
	return append(fields, partsOf(s, s.Last(layout).Cdr(), steps)...)
}

func arraySlots(s scope.Scope, d *declaration) []sexp.Value {
	if !d.layout.IsCell() {
		scope.Reject(badDeclaration, d.layout)
	}
	return slots(s, d.layout)
}

func arrayFields(s scope.Scope, d *declaration) (fields []field) {
	for i, name := range arraySlots(s, d) {
		if index := sexp.Int(i + 1); !name.IsNil() {
			fields = append(fields, field{fieldName(s, name),
				func(datum sexp.Value) sexp.Value { return s.Form("ELT", datum, index) },
				func(datum, value sexp.Value) sexp.Value { return s.Apply("SETA", datum, index, value) }})
		}
	}
	return fields
}

// keyed returns the fields that two functions find by name.
func keyed(getter, setter string) func(scope.Scope, *declaration) []field {
	return func(s scope.Scope, d *declaration) (fields []field) {
		for _, name := range arraySlots(s, d) {
			fields = append(fields, field{fieldName(s, name),
				func(datum sexp.Value) sexp.Value { return s.Form(getter, datum, s.Quote(name)) },
				func(datum, value sexp.Value) sexp.Value { return s.Apply(setter, datum, s.Quote(name), value) }})
		}
		return fields
	}
}

func assocFields(s scope.Scope, d *declaration) (fields []field) {
	for _, name := range arraySlots(s, d) {
		fields = append(fields, field{fieldName(s, name),
			func(datum sexp.Value) sexp.Value { return s.Form("CDR", s.Apply("ASSOC", s.Quote(name), datum)) },
			func(datum, value sexp.Value) sexp.Value { return s.Form("PUTASSOC", s.Quote(name), value, datum) }})
	}
	return fields
}

func hashFields(s scope.Scope, d *declaration) []field {
	name, array := d.layout, []sexp.Value(nil)
	if name.IsCell() {
		name, array = name.Car(), s.Elements(name.Cdr())
		array = array[:min(1, len(array))]
	}
	return []field{{fieldName(s, name),
		func(datum sexp.Value) sexp.Value { return s.Form("GETHASH", append([]sexp.Value{datum}, array...)...) },
		func(datum, value sexp.Value) sexp.Value {
			return s.Apply("PUTHASH", append([]sexp.Value{datum, value}, array...)...)
		}}}
}

// prepareHashArray gives the array's variable one that has no bound, whatever size was asked for.
func prepareHashArray(s scope.Scope, d *declaration) {
	if name := d.layout.Nth(1).Symbol(); name != nil {
		if v, ok := name.Value(); !ok || v.IsNil() {
			s.SetTopValue(name, s.NewHashArray(0))
		}
	}
}

func accessFields(s scope.Scope, d *declaration) (fields []field) {
	entries := arraySlots(s, d)
	if !d.layout.Car().IsCell() {
		entries = []sexp.Value{d.layout}
	}
	for _, entry := range entries {
		parts := append(infix.WithoutComments(s.Elements(entry)), sexp.Nil(), sexp.Nil(), sexp.Nil())
		f := field{name: fieldName(s, parts[0]),
			get: func(datum sexp.Value) sexp.Value { return access(s, parts[1], datum) }}
		if !parts[2].IsNil() {
			f.set = func(datum, value sexp.Value) sexp.Value { return access(s, parts[2], datum, value) }
		}
		fields = append(fields, f)
	}
	return fields
}

// access applies a function, or a form in DATUM and NEWVALUE, to arguments.
func access(s scope.Scope, definition sexp.Value, arguments ...sexp.Value) sexp.Value {
	if slices.Contains([]string{"STANDARD", "FAST", "UNDOABLE"}, s.Word(definition.Car())) {
		if standard := s.Memb(s.Intern("STANDARD"), definition); standard != nil {
			definition = standard.Value()
		}
		definition = definition.Nth(1)
	}
	if definition.Car().Is("LAMBDA") ||
		definition.Symbol() != nil && !definition.Is("DATUM") && !infix.HasOperator(s, definition) ||
		s.IsFunction(definition) {
		return s.Cons(s.Copy(definition), s.List(arguments...))
	}
	names := []sexp.Value{s.Intern("DATUM"), s.Intern("NEWVALUE")}
	return s.LetAll(names[:len(arguments)], arguments, s.Copy(definition))
}

// fieldTypes returns the type of each field of a DATATYPE.
func fieldTypes(s scope.Scope, d *declaration) sexp.Value {
	var types sexp.Builder
	for _, slot := range arraySlots(s, d) {
		types.Add(&s.Heap, fieldType(s, slot))
	}
	return types.List()
}

func fieldType(s scope.Scope, slot sexp.Value) sexp.Value {
	if slot.Nth(1).Symbol() == nil {
		return s.Intern("POINTER")
	}
	return s.Intern(s.Word(slot.Nth(1)))
}

func typedFields(s scope.Scope, d *declaration) (fields []field) {
	owner := d.name
	if d.kind.overlays {
		owner = sexp.Nil()
	}
	for i, slot := range arraySlots(s, d) {
		name := slot
		if slot.IsCell() {
			name = slot.Car()
		}
		if name.IsNil() {
			continue
		}
		descriptor := s.Quote(s.List(owner, sexp.Int(i), fieldType(s, slot)))
		fields = append(fields, field{fieldName(s, name),
			func(datum sexp.Value) sexp.Value { return s.Form("FETCHFIELD", descriptor, datum) },
			func(datum, value sexp.Value) sexp.Value { return s.Form("REPLACEFIELD", descriptor, datum, value) }})
	}
	return fields
}
