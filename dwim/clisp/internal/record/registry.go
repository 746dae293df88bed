package record

import (
	"slices"
	"strings"

	"lispx/dwim/clisp/internal/infix"
	"lispx/dwim/clisp/internal/scope"
	"lispx/interp/sexp"
)

// Where global declarations are kept: a property of the record's name, and a
// variable that lists them all.
const (
	nameProperty = "CLISPRECORD"
	registry     = "USERRECLST"
)

// Install starts the list of declarations.
func Install(s scope.Scope) { s.SetVar(registry, sexp.Nil()) }

// Declare puts a declaration into effect, in place of an earlier one of the same
// name. It returns the name.
func Declare(s scope.Scope, source sexp.Value) sexp.Value {
	d := parse(s, source)
	for _, old := range s.Elements(s.Var(registry)) {
		if !d.name.IsNil() && old.Nth(1) == d.name || s.Equal(old, source) {
			forget(s, old)
		}
	}
	for _, name := range d.names() {
		if holders := s.Property(name, scope.FieldProperty); s.Memb(source, holders) == nil {
			s.PutProp(name.Symbol(), s.Intern(scope.FieldProperty), s.Cons(source, holders))
		}
	}
	if !d.name.IsNil() {
		s.PutProp(d.name.Symbol(), s.Intern(nameProperty), source)
	}
	s.SetVar(registry, s.Cons(source, s.Var(registry)))
	d.prepare(s)
	return d.name
}

// prepare makes the hash arrays and data types that a declaration needs.
func (d *declaration) prepare(s scope.Scope) {
	if d.kind.prepare != nil {
		d.kind.prepare(s, d)
	}
	if form, ok := d.options["INIT"]; ok {
		s.Eval(form)
	}
	for _, sub := range d.subs {
		sub.prepare(s)
	}
}

// forget withdraws a declaration. It may have been edited, so it cannot say
// which fields it had.
func forget(s scope.Scope, source sexp.Value) {
	without := func(list sexp.Value) sexp.Value {
		return s.List(slices.DeleteFunc(s.Elements(list), func(x sexp.Value) bool { return x == source })...)
	}
	property := s.Intern(scope.FieldProperty)
	for symbol := range s.Symbols() {
		if holders := s.Prop(symbol.Atom(), property); s.Memb(source, holders) != nil {
			s.PutProp(symbol, property, without(holders))
		}
	}
	s.SetVar(registry, without(s.Var(registry)))
}

// locals returns the declarations of the function itself.
func locals(s scope.Scope) []sexp.Value {
	return slices.DeleteFunc(s.Elements(s.Local), func(x sexp.Value) bool { return kindOf(s, x.Car()) == nil })
}

// Source returns the declaration of a record as it was written, or NIL.
func Source(s scope.Scope, name sexp.Value) sexp.Value {
	for _, source := range locals(s) {
		if source.Nth(1) == name {
			return source
		}
	}
	return s.Premise(name, nameProperty)
}

// IsName reports whether x names a record.
func IsName(s scope.Scope, x sexp.Value) bool { return Source(s, x).IsCell() }

func use(s scope.Scope, source sexp.Value) *declaration {
	if s.RelyOn(source); s.Survey != nil {
		s.Survey.Records = append(s.Survey.Records, source.Nth(1))
	}
	return parse(s, source)
}

// named returns the record whose name is at a place.
func named(s scope.Scope, at *sexp.Cell) *declaration {
	if at == nil {
		scope.Reject(infix.MissingOperand, sexp.Nil())
	}
	if !IsName(s, at.Car()) {
		var names []string
		for _, source := range slices.Concat(locals(s), s.Elements(s.Var(registry))) {
			names = append(names, s.Text(source.Nth(1), false))
		}
		if !s.RespellName(at, names) || !IsName(s, at.Car()) {
			scope.Reject("UNDEFINED RECORD", at.Car())
		}
	}
	return use(s, Source(s, at.Car()))
}

// FieldNames returns the names of all fields, for respelling.
func FieldNames(s scope.Scope) (names []string) {
	for _, source := range slices.Concat(locals(s), s.Elements(s.Var(registry))) {
		scope.Attempt(func() { names = append(names, texts(parse(s, source).names())...) })
	}
	return names
}

func texts(atoms []sexp.Value) (names []string) {
	for _, atom := range atoms {
		names = append(names, atom.Symbol().Name())
	}
	return names
}

// Fields returns the fields of a record, or none if there is no such record.
func Fields(s scope.Scope, name sexp.Value) []sexp.Value {
	if !IsName(s, name) {
		return nil
	}
	return parse(s, Source(s, name)).names()
}

// lookup returns the field of that name in the function's own records, or else in
// the newest record that has one.
func lookup(s scope.Scope, name sexp.Value) (field, bool) {
	for _, source := range slices.Concat(locals(s), s.Elements(s.Premise(name, scope.FieldProperty))) {
		if f, ok := use(s, source).find(s, name); ok {
			return f, true
		}
	}
	if name.Symbol() == nil || !strings.Contains(name.Symbol().Name(), ".") {
		return field{}, false
	}
	var path []sexp.Value
	for part := range strings.SplitSeq(name.Symbol().Name(), ".") {
		path = append(path, s.Intern(part))
	}
	return follow(s, path)
}

// follow returns the field at the end of a path. A path is a field, or a record
// and a field of it, and may go on from there in the same way.
func follow(s scope.Scope, path []sexp.Value) (f field, ok bool) {
	if len(path) == 0 {
		return f, false
	}
	last := 0
	if IsName(s, path[0]) {
		// The fields on the way to a field of a subrecord add nothing.
		for d := use(s, Source(s, path[0])); last+1 < len(path); last++ {
			next, found := d.find(s, path[last+1])
			if !found ||
				ok && !slices.ContainsFunc(d.subs, func(sub *declaration) bool { return sub.name == path[last] }) {
				break
			}
			f, ok = next, true
		}
	}
	if !ok {
		f, ok = lookup(s.Inner(), path[0])
	}
	if !ok || last == len(path)-1 {
		return f, ok
	}
	rest := path[last+1:]
	if slices.Contains(Fields(s, path[last]), rest[0]) {
		rest = path[last:]
	}
	inner, ok := follow(s.Inner(), rest)
	return within(s, f, inner, nil), ok
}
