package inspect

import (
	"fmt"
	"slices"
	"strconv"
	"strings"
	"sync"

	"lispx/interp"
	"lispx/interp/sexp"
)

// A view is one way to take a value apart. Making one is cheap: the work is left to at.
type view struct {
	name, summary string
	first, count  int // the number of the first part, and how many there are
	at            func(i int) Part
	unlikely      bool // it is shown only on request
}

func listed(name, summary string, parts []Part) view {
	return view{name: name, summary: summary, first: 1, count: len(parts), at: func(i int) Part { return parts[i] }}
}

// viewsOf returns the views that fit a part, the likeliest first.
func viewsOf(m *interp.Machine, p Part) (all []view) {
	switch v := p.Value; {
	case v.IsCell():
		all = listViews(m, p)
	case v.Array() != nil:
		all = append(arrayRecords(m, p), arrayView(m, v))
	case v.HashArray() != nil:
		all = []view{hashView(m, v)}
	case v.Str() != nil:
		all = []view{stringView(m, v.Str())}
	case v.Symbol() != nil && v != m.T:
		all = []view{atomView(m, v.Symbol())}
	case v.IsNumber():
		all = []view{{name: "NUMBER"}}
	default:
		all = []view{{name: "ATOM"}}
	}
	unlikely := slices.DeleteFunc(slices.Clone(all), func(v view) bool { return !v.unlikely })
	return append(slices.DeleteFunc(all, func(v view) bool { return v.unlikely }), unlikely...)
}

// Preview returns the start of a value's text.
func Preview(m *interp.Machine, v value) string {
	const most = 200
	if s := v.Str(); s != nil && s.Len() > most {
		v = m.Substring(s, 0, most)
	}
	return clip(m.Brief(v, 3, 12), most)
}

func clip(text string, most int) string {
	if runes := []rune(text); len(runes) > most {
		return string(runes[:max(most-1, 0)]) + "…"
	}
	return text
}

func listViews(m *interp.Machine, p Part) []view {
	const sampled = 40 // elements, by which the kind of a list is guessed
	v := p.Value
	length, end := Measure(v)
	first := func(n int) []*sexp.Cell {
		cells := make([]*sexp.Cell, n)
		for i, c := 0, v.Cell(); i < n; i, c = i+1, c.Next() {
			cells[i] = c
		}
		return cells
	}
	cells, sample := sync.OnceValue(func() []*sexp.Cell { return first(length) }), first(min(length, sampled))
	list := view{name: "LIST", summary: fmt.Sprint("list of ", length), first: 1, count: length}
	list.at = func(i int) Part {
		if i < length {
			return half(cells()[i], sexp.FieldCar)
		}
		tail := half(cells()[length-1], sexp.FieldCdr)
		tail.Label, tail.isTail = ".", true
		return tail
	}
	if !end.IsNil() {
		list.count++
	}
	if end.IsCell() {
		list.summary = "circular " + list.summary
	}

	all := listRecords(m, p, end)
	if end.IsNil() && !slices.ContainsFunc(sample, func(c *sexp.Cell) bool { return !c.Car().IsCell() }) {
		all = append(all, alistView(m, list, sample))
	}
	if end.IsNil() && length%2 == 0 {
		all = append(all, plistView(m, list, sample))
	}
	car, cdr := half(v.Cell(), sexp.FieldCar), half(v.Cell(), sexp.FieldCdr)
	cell := listed("CELL", "cell", []Part{car.named(m, word(m, "CAR")), cdr.named(m, word(m, "CDR"))})
	return append(all, list, cell)
}

func word(m *interp.Machine, name string) value { return m.Intern(m.Dialect.InCase(name)) }

// alistView is likely if the keys differ, and each is a name or that of a dotted pair.
func alistView(m *interp.Machine, list view, sample []*sexp.Cell) view {
	a, keys := list, map[value]bool{}
	a.name, a.summary = "ALIST", fmt.Sprint("a-list of ", list.count)
	for _, c := range sample {
		key, rest := c.Car().Car(), c.Car().Cdr()
		isName := (key.Symbol() != nil || key.Str() != nil) && len(sample) > 1 && !keys[key]
		a.unlikely = a.unlikely || rest.IsNil() && !isName || rest.IsCell() && (!isName || isFunction(m, key))
		keys[key] = true
	}
	a.at = func(i int) Part {
		p := list.at(i)
		if pair := p.Value.Cell(); pair != nil {
			return half(pair, sexp.FieldCdr).named(m, pair.Car())
		}
		return p
	}
	return a
}

// isFunction is for telling code from data. LAST and LENGTH are common keys, so only control counts.
func isFunction(m *interp.Machine, v value) bool {
	if v.Symbol() == nil {
		return false
	}
	p := interp.AsPrimitive(m.Dialect.Definition(m, v.Symbol()))
	return m.IsLambda(m.List(v)) || p != nil && p.Quoted
}

// plistView is likely if there are several names, all different, and not every value is a name too.
func plistView(m *interp.Machine, list view, sample []*sexp.Cell) view {
	pl := view{name: "PLIST", summary: fmt.Sprint("property list of ", list.count/2), first: 1, count: list.count / 2}
	keys, mixed := map[value]bool{}, false
	for i := 0; i < len(sample); i += 2 {
		if key := sample[i].Car(); key.Symbol() != nil {
			keys[key] = true
		}
		mixed = mixed || sample[i+1].Car().Symbol() == nil
	}
	pl.unlikely = len(keys) < max(len(sample)/2, 2) || !mixed || isFunction(m, sample[0].Car())
	pl.at = func(i int) Part { return list.at(2*i+1).named(m, list.at(2*i).Value) }
	return pl
}

// arrayView numbers the elements as the program does. The tag tells how: it is the lowest index,
// (numbers fill lowest) or (type bound...). Any other is that of lispx's own data, such as a read table.
func arrayView(m *interp.Machine, v value) view {
	a := v.Array()
	tag, numbers := a.Tag(), 0
	row := view{name: "ARRAY", summary: fmt.Sprint("array of ", a.Len()), first: 1, count: a.Len()}
	var bounds []int
	switch {
	case tag.IsSmall():
		row.first = tag.Small()
	case tag.Car().IsSmall() && tag.Nth(2).IsSmall():
		numbers, row.first = tag.Car().Small(), tag.Nth(2).Small()
	case tag.IsCell():
		for c := range tag.Cdr().Laps() {
			if c.Car().IsSmall() {
				bounds = append(bounds, max(c.Car().Small(), 1))
			}
		}
		if row.first = 0; tag.Car().Is("fixnum") || tag.Car().Is("flonum") {
			numbers = a.Len()
		}
	case !tag.IsNil():
		row.summary = Preview(m, tag) + " " + row.summary
	}
	row.at = func(i int) Part {
		p := Part{Value: a.At(i), place: sexp.Place{Owner: v, Field: sexp.FieldElement, Index: int32(i)}}
		if p.fixed = tag.Symbol() != nil; i < numbers {
			p.store = func(x value) {
				if !x.IsNumber() {
					sexp.Fail(sexp.ErrNonNumeric, x)
				}
				m.SetElement(a, i, x)
			}
		}
		if len(bounds) > 1 {
			subscripts, rest := make([]string, len(bounds)), i
			for axis, bound := range slices.Backward(bounds) {
				subscripts[axis], rest = strconv.Itoa(rest%bound), rest/bound
			}
			p.Label = "(" + strings.Join(subscripts, " ") + ")"
		}
		return p
	}
	return row
}

func hashView(m *interp.Machine, v value) view {
	a := v.HashArray()
	keys := sync.OnceValue(func() []value {
		keys := make([]value, 0, a.Len())
		for key := range a.Scan() {
			keys = append(keys, key)
		}
		return keys
	})
	return view{name: "HASH", summary: fmt.Sprint("hash array of ", a.Len()), first: 1, count: a.Len(),
		at: func(i int) Part {
			key := keys()[i]
			return Part{Value: a.Get(key), place: sexp.Place{Owner: v, Field: sexp.FieldLink, Key: key}}.named(m, key)
		}}
}

// stringView has the code of each character for its part, and the character for the label.
func stringView(m *interp.Machine, s *sexp.String) view {
	return view{name: "STRING", summary: fmt.Sprint("string of ", s.Len()), first: 1, count: s.Len(),
		at: func(i int) Part {
			r := s.Runes()[i]
			return Part{Label: strconv.QuoteRune(r), Value: sexp.Int(r), store: func(x value) {
				switch text := []rune(m.Text(x, false)); {
				case x.IsSmall() && x.Small() >= 0 && x.Small() <= '\U0010FFFF':
					m.SetChar(s, i, rune(x.Small()))
				case len(text) == 1:
					m.SetChar(s, i, text[0])
				default:
					sexp.Failf(sexp.ErrIllegalArg, x, "it is neither one character nor a code")
				}
			}}
		}}
}

func atomView(m *interp.Machine, s *sexp.Symbol) view {
	var parts []Part
	var has []string
	if p := Variable(m, s, m.Bindings()); !p.Value.Is("NOBIND") {
		p.fixed = s.IsConstant()
		parts, has = append(parts, p.named(m, word(m, "VALUE"))), append(has, "value")
	}
	def := m.Dialect.Definition(m, s)
	if !def.IsNil() {
		p := Part{Value: def, store: func(x value) { m.Dialect.SetDefinition(m, s, x) }}
		parts, has = append(parts, p.named(m, word(m, "DEFINITION"))), append(has, "definition")
	}
	own := len(parts)
	length, _ := Measure(s.Plist())
	for c := s.Plist().Cell(); length >= 2; c, length = c.Next().Next(), length-2 {
		p := half(c.Next(), sexp.FieldCar).named(m, c.Car())
		p.property = s.Atom()
		parts = append(parts, p)
	}
	if len(parts) > own {
		has = append(has, "properties")
	}
	return listed("ATOM", strings.Join(has, ", "), parts)
}
