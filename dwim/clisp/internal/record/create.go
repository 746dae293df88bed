package record

import (
	"slices"
	"strconv"

	"lispx/dwim/clisp/internal/infix"
	"lispx/dwim/clisp/internal/scope"
	"lispx/interp/sexp"
)

// A creation is a CREATE that is being translated.
type creation struct {
	scope.Scope
	order  []sexp.Value              // the fields that were given values, as written
	given  map[sexp.Value]sexp.Value // their forms, until they are used
	mode   string                    // USING or the like, if there is a model
	wanted []sexp.Value              // the fields in the order in which their forms were used
}

func modelWords() []string { return []string{"USING", "COPYING", "REUSING", "SMASHING"} }

// Create translates (CREATE record field _ form ... USING form).
func Create(s scope.Scope, form sexp.Value) sexp.Value {
	d := named(s, form.Cdr().Cell())
	c := &creation{Scope: s, given: map[sexp.Value]sexp.Value{}}
	model := c.parse(d, form.Cdr().Cdr())
	build := func(model sexp.Value) sexp.Value {
		given := c.forms()
		made := c.datum(d, model, true)
		if !c.outOfOrder(given) {
			return made
		}
		// The values are computed as they were written, whatever the order of the fields.
		var names []sexp.Value
		for i, name := range c.order {
			names = append(names, s.Intern("$$VALUE"+strconv.Itoa(i+1)))
			c.given[name] = names[i]
		}
		return s.LetAll(names, given, c.datum(d, model, true))
	}
	if c.mode == "" {
		return build(model)
	}
	return s.Once("$$MODEL", model, build)
}

func (c *creation) forms() (forms []sexp.Value) {
	for _, name := range c.order {
		forms = append(forms, c.given[name])
	}
	return forms
}

func (c *creation) outOfOrder(given []sexp.Value) bool {
	return !slices.Equal(c.order, c.wanted) &&
		slices.ContainsFunc(given, func(x sexp.Value) bool { return !scope.IsCheap(x) })
}

// parse reads the assignments, and returns the form of the model if there is one.
func (c *creation) parse(d *declaration, tail sexp.Value) (model sexp.Value) {
	for rest := infix.WithoutComments(c.Elements(tail)); len(rest) > 0; {
		x := rest[0]
		name, value, after, ok := assignment(c.Scope, rest)
		if ok {
			c.give(d, name, value, c.Memb(x, tail))
			rest = after
			continue
		}
		if at := c.Memb(x, tail); at != nil && c.Respell(at, modelWords()) {
			x = at.Car()
		}
		switch {
		case !slices.Contains(modelWords(), c.Word(x)):
			scope.Reject("MISSING _", x)
		case c.mode != "":
			scope.Reject("OPERATOR APPEARS TWICE", x)
		case len(rest) == 1:
			scope.Reject(infix.MissingOperand, x)
		}
		c.mode = c.Word(x)
		model, rest = infix.Expression(c.Scope, rest[1:])
	}
	return model
}

// give notes the form for a field, which is written in the element at a place.
func (c *creation) give(d *declaration, name, value sexp.Value, at *sexp.Cell) {
	if !slices.Contains(d.names(), name) {
		holder := c.List(name).Cell()
		if !c.RespellName(holder, texts(d.names())) {
			scope.Reject(UndefinedField, name)
		}
		if before, after, found := infix.CutAround(c.Scope, at.Value().Car(), c.Text(name, false)); found {
			c.Amend(at, c.Intern(before+c.Text(holder.Car(), false)+after))
		}
		name = holder.Car()
	}
	if _, twice := c.given[name]; twice {
		scope.Reject("FIELD APPEARS TWICE", name)
	}
	c.order, c.given[name] = append(c.order, name), value
}

func (c *creation) take(name sexp.Value) (sexp.Value, bool) {
	value, ok := c.given[name]
	if ok {
		delete(c.given, name)
		c.wanted = append(c.wanted, name)
	}
	return value, ok
}

// concerns reports whether one of some fields has been given a value.
func (c *creation) concerns(names []sexp.Value) bool {
	return slices.ContainsFunc(names, func(name sexp.Value) bool { _, ok := c.given[name]; return ok })
}

// datum returns the form that makes a record. With a model, that is the form for
// the old one.
func (c *creation) datum(d *declaration, model sexp.Value, whole bool) sexp.Value {
	var made sexp.Value
	filled := true
	switch own, hasOwn := d.options["CREATE"]; {
	case c.mode == "SMASHING" && whole:
		made, filled = model, false
	case hasOwn:
		made = c.ownWay(d, own, model)
	case d.kind.list && d.isTyped():
		made = cons(c.Scope, c.Quote(d.name), c.list(d, d.layout, c.Path("D", model)))
	case d.kind.list:
		made = c.list(d, d.layout, model)
	case d.kind.entry != nil:
		made = c.entries(d, model, whole)
	case d.kind.empty != nil:
		made, filled = d.kind.empty(c.Scope, d), false
	default:
		scope.Reject("RECORD CAN'T BE CREATED", c.List(c.Intern(d.kind.Name), d.name))
	}
	fresh := c.Intern("$$NEW")
	var stores []sexp.Value
	for _, f := range d.fields {
		if filled {
			break
		}
		if value, ok := c.value(d, f, model); ok || c.mode == "SMASHING" {
			stores = append(stores, store(f, fresh, value))
		}
	}
	// What is left belongs to hash links and other records that lie over this one.
	for _, name := range d.names() {
		if value, ok := c.take(name); ok {
			f, _ := d.find(c.Scope, name)
			stores = append(stores, store(f, fresh, value))
		}
	}
	if len(stores) == 0 {
		return made
	}
	return c.Let(fresh, made, append(stores, fresh)...)
}

// ownWay returns a declaration's own form for CREATE, with its fields bound.
func (c *creation) ownWay(d *declaration, form, model sexp.Value) sexp.Value {
	if c.Mentions(form, c.Intern("DATUM")) && (d.kind.list || d.kind.empty != nil || d.kind.entry != nil) {
		plain := *d
		plain.options = nil
		return c.Let(c.Intern("DATUM"), c.datum(&plain, model, true), form)
	}
	var names, values []sexp.Value
	for _, f := range d.fields {
		if c.Mentions(form, f.name) {
			value, _ := c.value(d, f, model)
			names, values = append(names, f.name), append(values, value)
		}
	}
	return c.LetAll(names, values, form)
}

// value returns the form for a field, and whether there is any reason to store it.
func (c *creation) value(d *declaration, f field, model sexp.Value) (sexp.Value, bool) {
	if value, ok := c.take(f.name); ok {
		return value, true
	}
	modelled := c.mode != "" && c.mode != "SMASHING"
	value, hasDefault := d.defaults[f.name]
	for _, sub := range d.subs {
		if sub.name == f.name && !sub.kind.overlays && (c.concerns(sub.names()) || !modelled && !hasDefault) {
			return c.datum(sub, f.get(model), false), true
		}
	}
	switch {
	case modelled:
		return c.borrowed(f.get(model)), true
	case !hasDefault:
		value, hasDefault = d.defaults[c.Intern("DEFAULT")]
	}
	return c.Copy(value), hasDefault
}

func (c *creation) borrowed(part sexp.Value) sexp.Value {
	if c.mode == "COPYING" {
		return c.Form("COPY", part)
	}
	return part
}

// list returns the form for the part of a list record that a layout describes.
// Old is the form for that part of the model.
func (c *creation) list(d *declaration, layout, old sexp.Value) sexp.Value {
	if !layout.IsCell() {
		value, _ := c.value(d, field{name: layout, get: func(sexp.Value) sexp.Value { return old }}, old)
		return value
	}
	parts, end := slots(c.Scope, layout), c.Last(layout).Cdr()
	var forms []sexp.Value
	tail, reused := sexp.Nil(), false
	for i, part := range parts {
		if reused = c.mode == "REUSING" && !c.concerns(c.under(d, c.Prepend(parts[i:], end))); reused {
			tail = old
			break
		}
		forms, old = append(forms, c.list(d, part, c.Path("A", old))), c.Path("D", old)
	}
	if !reused && !end.IsNil() {
		tail = c.list(d, end, old)
	}
	for _, form := range slices.Backward(forms) {
		tail = cons(c.Scope, form, tail)
	}
	return tail
}

// under returns the fields in a part of a layout, with those of their subrecords.
func (c *creation) under(d *declaration, layout sexp.Value) (names []sexp.Value) {
	for _, f := range partsOf(c.Scope, layout, "") {
		names = append(names, f.name)
		for _, sub := range d.subs {
			if sub.name == f.name {
				names = append(names, sub.names()...)
			}
		}
	}
	return names
}

func cons(s scope.Scope, first, rest sexp.Value) sexp.Value {
	if rest.IsNil() || rest.Car().Is("LIST") {
		return s.Cons(s.Intern("LIST"), s.Cons(first, rest.Cdr()))
	}
	return s.Form("CONS", first, rest)
}

// entries returns the form for a list of those optional fields that have values.
// A whole record has at least one, or nothing could ever be added to it.
func (c *creation) entries(d *declaration, model sexp.Value, whole bool) sexp.Value {
	var elements []sexp.Value
	for _, f := range d.fields {
		if value, ok := c.value(d, f, model); ok && !value.IsNil() {
			elements = append(elements, d.kind.entry(c.Scope, f.name, value)...)
		}
	}
	switch {
	case len(elements) > 0:
		return c.Form("LIST", elements...)
	case whole && len(d.fields) > 0:
		return c.Form("LIST", d.kind.entry(c.Scope, d.fields[0].name, sexp.Nil())...)
	}
	return sexp.Nil()
}
