// Package record is the record package (section 23.11).
//
// A declaration is kept as the list that the user wrote, on the property lists of
// its name and its fields, and is parsed afresh for each translation. Each kind of
// record says how to get and set a field of a datum, and how to make one. A field
// of a subrecord is reached by a path of such steps.
package record

import (
	"slices"

	"lispx/dwim/clisp/internal/infix"
	"lispx/dwim/clisp/internal/scope"
	"lispx/interp/sexp"
)

// A declaration is a record, or the elaboration of a field of one.
type declaration struct {
	kind     *Kind
	name     sexp.Value
	layout   sexp.Value // the fields, as they were written
	fields   []field
	defaults map[sexp.Value]sexp.Value // by field, or by DEFAULT for all
	subs     []*declaration
	options  map[string]sexp.Value // the forms of (CREATE ...), (TYPE? ...) and (INIT ...)
}

// A field makes the forms that reach it in a datum.
type field struct {
	name sexp.Value
	get  func(datum sexp.Value) sexp.Value
	set  func(datum, value sexp.Value) sexp.Value // nil if it cannot be set
}

const badDeclaration = "BAD RECORD DECLARATION"

// parse reads a declaration. It copies the forms in it, which are translated where they are used.
func parse(s scope.Scope, source sexp.Value) *declaration {
	s = s.Inner()
	d := &declaration{
		kind: kindOf(s, source.Car()), defaults: map[sexp.Value]sexp.Value{}, options: map[string]sexp.Value{},
	}
	rest := infix.WithoutComments(s.Elements(source.Cdr()))
	if len(rest) > 1 && rest[0].IsLitAtom() && !infix.StartsWithArrow(rest[1]) {
		d.name, rest = rest[0], rest[1:]
	}
	if d.kind == nil || len(rest) == 0 || d.kind.named && d.name.IsNil() {
		scope.Reject(badDeclaration, source)
	}
	d.layout = rest[0]
	d.fields = d.kind.fields(s, d)
	for rest = rest[1:]; len(rest) > 0; {
		rest = d.parseExtra(s, rest)
	}
	return d
}

// parseExtra reads a default value, a subrecord or an option, and returns what follows.
func (d *declaration) parseExtra(s scope.Scope, rest []sexp.Value) []sexp.Value {
	x := rest[0]
	switch word := s.Word(x.Car()); {
	case kindOf(s, x.Car()) != nil:
		sub := parse(s, x)
		if sub.name.IsNil() && sub.kind.Name == "PROPRECORD" && d.kind.list && len(d.fields) > 0 {
			sub.name = d.fields[len(d.fields)-1].name
		}
		if _, isField := d.field(sub.name); !isField && !d.overlaidBy(sub) && !sub.kind.overlays {
			scope.Reject("NO SUCH FIELD TO ELABORATE", sub.name)
		}
		d.subs = append(d.subs, sub)
		return rest[1:]
	case word == "CREATE" || word == "TYPE?" || word == "INIT":
		d.options[word] = s.Sequence(s.Elements(s.Copy(x.Cdr()))...)
		return rest[1:]
	case x == d.name && len(rest) > 2 && rest[1].Is("@"): // the first spelling of (TYPE? form)
		d.options["TYPE?"] = s.Copy(rest[2])
		return rest[3:]
	case word == "SYSTEM" || word == "SYNONYM" || word == "SUBRECORD" || word == "DECL" || word == "CCREATE":
		return rest[1:]
	}
	name, value, rest, ok := assignment(s, rest)
	if !ok {
		scope.Reject(badDeclaration, x)
	}
	if s.Word(name) == "DEFAULT" {
		name = s.Intern("DEFAULT")
	}
	d.defaults[name] = s.Copy(value)
	return rest
}

// assignment reads NAME _ form, in any spacing and with or without parentheses around it.
func assignment(s scope.Scope, elements []sexp.Value) (name, value sexp.Value, rest []sexp.Value, ok bool) {
	if x := elements[0]; x.IsCell() {
		split, assigns := infix.SplitArrow(s, s.Elements(x))
		if x.Car().Is("SETQ") {
			return x.Nth(1), x.Nth(2), elements[1:], true
		} else if !assigns {
			return name, value, nil, false
		}
		return split[0], infix.One(s, x.Car(), split[2:]), elements[1:], true
	}
	split, assigns := infix.SplitArrow(s, elements)
	if !assigns {
		return name, value, nil, false
	}
	if len(split) == 2 {
		scope.Reject(infix.MissingOperand, elements[0])
	}
	value, rest = infix.Expression(s, split[2:])
	return split[0], value, rest, true
}

func (d *declaration) field(name sexp.Value) (field, bool) {
	i := slices.IndexFunc(d.fields, func(f field) bool { return f.name == name })
	if i < 0 {
		return field{}, false
	}
	return d.fields[i], true
}

// overlaidBy reports whether a subrecord describes the datum itself, not a field of it.
func (d *declaration) overlaidBy(sub *declaration) bool {
	_, isField := d.field(sub.name)
	return !isField && (sub.name.IsNil() || sub.name == d.name || sub.kind.overlays)
}

// find returns the field of the given name, in d or its subrecords.
func (d *declaration) find(s scope.Scope, name sexp.Value) (field, bool) {
	if f, ok := d.field(name); ok {
		return f, true
	}
	for _, sub := range d.subs {
		if f, ok := sub.find(s, name); ok {
			if parent, isField := d.field(sub.name); isField {
				return within(s, parent, f, sub.kind), true
			}
			return f, true
		}
	}
	return field{}, false
}

// within returns a field of what another field holds.
func within(s scope.Scope, outer, inner field, kind *Kind) field {
	f := field{name: inner.name, get: func(datum sexp.Value) sexp.Value { return inner.get(outer.get(datum)) }}
	switch {
	case inner.set == nil:
	case kind != nil && kind.entry != nil && outer.set != nil:
		// The list may be empty, and then there is no cell to add to.
		f.set = func(datum, value sexp.Value) sexp.Value {
			return s.Once("$$DATUM", datum, func(datum sexp.Value) sexp.Value {
				start := s.Form("OR", outer.get(datum),
					outer.set(datum, s.Form("LIST", kind.entry(s, inner.name, sexp.Nil())...)))
				return s.Form("PROGN", start, inner.set(outer.get(datum), value))
			})
		}
	default:
		f.set = func(datum, value sexp.Value) sexp.Value { return inner.set(outer.get(datum), value) }
	}
	return f
}

// names returns the fields of d and of its subrecords.
func (d *declaration) names() (names []sexp.Value) {
	for _, f := range d.fields {
		names = append(names, f.name)
	}
	for _, sub := range d.subs {
		names = append(names, sub.names()...)
	}
	return names
}
