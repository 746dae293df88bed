package inspect

import (
	"slices"
	"strings"

	"lispx/interp"
	"lispx/interp/sexp"
)

// A declaration is a record as the user wrote it: (kind name layout more...).
type declaration struct{ value }

func (d declaration) kind() string { return wordOf(d.Car()) }

func wordOf(v value) string {
	if v.Symbol() == nil {
		return ""
	}
	return strings.ToUpper(v.Symbol().Name())
}

// declarations returns the global ones, after that which a record gives to the part.
func declarations(m *interp.Machine, p Part) (all []declaration) {
	if p.record.IsCell() {
		all = append(all, declaration{p.record})
	}
	for c := range m.Var("USERRECLST").Laps() {
		if d := c.Car(); d.Nth(1).Symbol() != nil && d.Nth(2).IsCell() {
			all = append(all, declaration{d})
		}
	}
	return all
}

// slots returns the elements of a layout, with a number as so many NILs, and what ends it.
func slots(layout value) (all []value, end value) {
	const mostUnnamed = 10_000
	length, end := Measure(layout)
	for ; length > 0; length, layout = length-1, layout.Cdr() {
		if x := layout.Car(); x.IsSmall() {
			all = append(all, make([]value, min(max(x.Small(), 0), mostUnnamed))...)
		} else if !x.Car().Is("*") {
			all = append(all, x)
		}
	}
	return all, end
}

// field names a part, and gives it the declaration that elaborates it, if there is one.
func (d declaration) field(m *interp.Machine, p Part, name value) Part {
	if name.IsNil() {
		return p
	}
	for c := range d.Cdr().Cdr().Cdr().Laps() {
		if sub := c.Car(); sub.Nth(1) == name && strings.HasSuffix(wordOf(sub.Car()), "RECORD") {
			p.record = sub
		}
	}
	return p.named(m, name)
}

// match adds the fields of a list to parts, and reports whether it has the shape of the layout.
func (d declaration) match(m *interp.Machine, layout, list value, parts *[]Part, depth int) bool {
	const deepest = 20 // an edit may have made the layout circular
	names, tail := slots(layout)
	var c *sexp.Cell
	for _, name := range names {
		if c = list.Cell(); c == nil || depth > deepest {
			return false
		}
		if list = c.Cdr(); !name.IsCell() {
			*parts = append(*parts, d.field(m, half(c, sexp.FieldCar), name))
		} else if !d.match(m, name, c.Car(), parts, depth+1) {
			return false
		}
	}
	if c != nil && tail.Symbol() != nil {
		*parts = append(*parts, d.field(m, half(c, sexp.FieldCdr), tail))
		return true
	}
	return list.IsNil()
}

// recordViews returns a view for each declaration that fits. Most data do not say what they are,
// so a record is likely only if the datum or its owner names it, or no other has its very shape.
func recordViews(m *interp.Machine, p Part, fit func(declaration) (parts []Part, sure, exact bool)) []view {
	var certain, guessed, others []view
	for _, d := range declarations(m, p) {
		parts, sure, exact := fit(d)
		v := listed(wordOf(d.Nth(1)), "record "+Preview(m, d.Nth(1)), parts)
		switch {
		case parts == nil:
		case sure || d.value == p.record:
			certain = append(certain, v)
		case exact:
			v.summary += "?"
			guessed = append(guessed, v)
		default:
			v.unlikely = true
			others = append(others, v)
		}
	}
	for i := range guessed {
		guessed[i].unlikely = len(guessed) > 1
	}
	return slices.Concat(certain, guessed, others)
}

func listRecords(m *interp.Machine, p Part, end value) []view {
	return recordViews(m, p, func(d declaration) (parts []Part, sure, exact bool) {
		list := p.Value
		if sure = d.kind() == "TYPERECORD" && list.Car() == d.Nth(1); sure {
			list = list.Cdr()
		}
		if !sure && d.kind() != "RECORD" || !d.match(m, d.Nth(2), list, &parts, 0) {
			return nil, false, false
		}
		// A layout with a dot fits nearly any list.
		names, tail := slots(d.Nth(2))
		return parts, sure, tail.IsNil() && len(names) > 1 ||
			!tail.IsNil() && parts[len(parts)-1].Value == end && !end.IsNil()
	})
}

func arrayRecords(m *interp.Machine, p Part) []view {
	a, elements := p.Value.Array(), arrayView(m, p.Value)
	return recordViews(m, p, func(d declaration) (parts []Part, sure, exact bool) {
		names, _ := slots(d.Nth(2))
		sure = d.kind() == "DATATYPE" && a.Tag() == d.Nth(1)
		if len(names) != a.Len() || !sure && (d.kind() != "ARRAYRECORD" || !a.Tag().IsNil()) {
			return nil, false, false
		}
		for i, name := range names {
			if name.IsCell() {
				name = name.Car()
			}
			part := d.field(m, elements.at(i), name)
			if part.fixed = false; sure { // a field may have a type
				field := m.List(a.Tag(), sexp.Int(i), m.Prop(a.Tag(), m.Intern("DATATYPEFIELDS")).Nth(i))
				part.store = func(x value) { m.Call(m.BuiltIn("REPLACEFIELD"), field, p.Value, x) }
			}
			parts = append(parts, part)
		}
		return parts, sure, true
	})
}
