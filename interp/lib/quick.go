package lib

import (
	"math"

	"lispx/interp"
	"lispx/interp/sexp"
)

// The built-ins that inner loops call most have a second form, an interp.Quick,
// which does their usual case without a frame. Each must give just what Fn
// would; a test in interp/dialect holds them to that.

// withQuicks gives the entries of a table their quick forms.
func withQuicks(t table) table {
	quicks := map[string]interp.Quick{
		"MEMB": quickMemb, "FMEMB": quickMemb, "MEMBER": quickMember, "ASSOC": quickAssoc, "FASSOC": quickAssoc,
		"LENGTH": quickLength, "FLENGTH": quickLength, "LAST": quickLast, "FLAST": quickLast,
		"APPEND": quickAppend, "NCONC": quickNconc, "REVERSE": quickReverse, "EQUAL": quickEqual,
		"NCONC1": quickNconc1, "NTH": quickNth, "FNTH": quickNth, "REMOVE": quickRemove,
		"PUT": quickPut, "ELT": quickElt, "SETA": quickSeta, "GETHASH": quickGethash,

		"ATOM":  func(m *machine, x, _, _ value) (value, bool) { return m.Bool(x.IsAtom()), true },
		"ZEROP": func(m *machine, x, _, _ value) (value, bool) { return m.Bool(x == sexp.Int(0)), true },
		"EQP": func(m *machine, x, y, _ value) (value, bool) {
			return m.Bool(x == y || sexp.EqualNumbers(x, y)), true
		},
		"LITATOM": func(m *machine, x, _, _ value) (value, bool) { return m.Bool(x.IsLitAtom()), true },
		"NUMBERP": func(_ *machine, x, _, _ value) (value, bool) { return only(x.IsNumber(), x), true },
		"FIXP":    func(_ *machine, x, _, _ value) (value, bool) { return only(x.IsInteger(), x), true },
		"MINUSP":  func(m *machine, x, _, _ value) (value, bool) { return m.Bool(x.Small() < 0), x.IsSmall() },

		"IMINUS": onSmall(func(i int) int { return -i }),
		"MINUS":  onSmall(func(i int) int { return -i }),
		"ABS":    onSmall(func(i int) int { return max(i, -i) }),
		"LOGAND": onIntegers(func(i, j int64) int64 { return i & j }),
		"LOGOR":  onIntegers(func(i, j int64) int64 { return i | j }),
		"LOGXOR": onIntegers(func(i, j int64) int64 { return i ^ j }),

		"FGTP": floatGreater, "GREATERP": floatGreater,
		"LESSP": func(m *machine, x, y, z value) (value, bool) { return floatGreater(m, y, x, z) },
	}
	for name, op := range map[string]func(f, g float64) float64{
		"PLUS":       func(f, g float64) float64 { return f + g },
		"DIFFERENCE": func(f, g float64) float64 { return f - g },
		"TIMES":      func(f, g float64) float64 { return f * g },
		"QUOTIENT":   func(f, g float64) float64 { return f / g },
	} {
		quicks[name], quicks["F"+name] = onFloats(op), onFloats(op)
	}
	for i := range t {
		t[i].Quick = quicks[t[i].Name]
	}
	return t
}

func onSmall(op func(int) int) interp.Quick {
	return func(_ *machine, x, _, _ value) (value, bool) {
		if !x.IsSmall() {
			return x, false
		}
		return sexp.SmallInt(op(x.Small()))
	}
}

func onIntegers(op func(i, j int64) int64) interp.Quick {
	return func(_ *machine, x, y, _ value) (value, bool) {
		i, iOK := x.Int64()
		j, jOK := y.Int64()
		return sexp.Int(op(i, j)), iOK && jOK
	}
}

// floats returns the numbers of a float and of a float or a small integer, in either order.
func floats(x, y value) (f, g float64, ok bool) {
	f, fOK := x.Float()
	g, gOK := y.Float()
	switch {
	case fOK && y.IsSmall():
		return f, float64(y.Small()), true
	case gOK && x.IsSmall():
		return float64(x.Small()), g, true
	}
	return f, g, fOK && gOK
}

func onFloats(op func(f, g float64) float64) interp.Quick {
	return func(_ *machine, x, y, _ value) (value, bool) {
		if f, g, ok := floats(x, y); ok {
			if result := op(f, g); result != 0 && math.Abs(result) <= math.MaxFloat64 {
				return sexp.Float(result), true
			}
		}
		return x, false
	}
}

func floatGreater(m *machine, x, y, _ value) (value, bool) {
	f, g, ok := floats(x, y)
	return m.Bool(f > g), ok
}

// quickCells bounds the lists that a quick form goes through. A longer one may be circular.
const quickCells = 1 << 10

func quickMemb(_ *machine, x, list, _ value) (value, bool) {
	for n := 0; list.IsCell() && n < quickCells; n++ {
		if list.Cell().Car() == x {
			return list, true
		}
		list = list.Cell().Cdr()
	}
	return list, list.IsNil()
}

func quickMember(m *machine, x, list, z value) (value, bool) {
	if x.IsLitAtom() {
		return quickMemb(m, x, list, z)
	}
	for budget := quickCells; list.IsCell(); list = list.Cell().Cdr() {
		equal := false
		if y := list.Cell().Car(); x == y || mayBeEqual(x, y) {
			equal, budget = smallEqual(x, y, budget)
		}
		if budget--; equal || budget < 0 {
			return list, equal
		}
	}
	return sexp.Nil(), true
}

// mayBeEqual reports whether two values that are not EQ need a closer look.
func mayBeEqual(x, y value) bool {
	if x.IsCell() && y.IsCell() {
		x, y = x.Cell().Car(), y.Cell().Car()
	}
	return x == y || x.IsCell() && y.IsCell() || x.IsBoxed() || y.IsBoxed()
}

func quickAssoc(_ *machine, key, list, _ value) (value, bool) {
	for n := 0; list.IsCell() && n < quickCells; n++ {
		if pair := list.Cell().Car(); pair.IsCell() && pair.Cell().Car() == key {
			return pair, true
		}
		list = list.Cell().Cdr()
	}
	return list, list.IsNil()
}

// short returns the length and the last cell of a list, if it soon ends in NIL.
func short(list value) (length int, last value, ok bool) {
	for ; list.IsCell() && length < quickCells; length++ {
		last, list = list, list.Cell().Cdr()
	}
	return length, last, list.IsNil()
}

func quickLength(_ *machine, list, _, _ value) (value, bool) {
	length, _, ok := short(list)
	return sexp.Int(length), ok
}

func quickLast(_ *machine, list, _, _ value) (value, bool) {
	_, last, ok := short(list)
	return last, ok
}

func quickAppend(m *machine, list, tail, _ value) (value, bool) {
	length, _, ok := short(list)
	if !ok {
		return list, false
	}
	return m.CopyFirst(length, list, tail), true
}

func quickNconc(m *machine, list, tail, _ value) (value, bool) {
	_, last, ok := short(list)
	if !ok || last.IsNil() {
		return tail, ok
	}
	if !tail.IsNil() {
		m.SetCdr(last.Cell(), tail)
	}
	return list, true
}

func quickNconc1(m *machine, list, x, _ value) (value, bool) {
	_, last, ok := short(list)
	if !ok || last.IsNil() {
		return list, false
	}
	m.SetCdr(last.Cell(), m.Cons(x, sexp.Nil()))
	return list, true
}

func quickReverse(m *machine, list, _, _ value) (value, bool) {
	length, _, ok := short(list)
	if !ok {
		return list, false
	}
	return m.ReverseFirst(length, list, sexp.Nil()), true
}

func quickNth(_ *machine, list, number, _ value) (value, bool) {
	n := number.Small()
	if !number.IsSmall() || n < 1 || n > quickCells {
		return list, false
	}
	for ; n > 1 && list.IsCell(); n-- {
		list = list.Cell().Cdr()
	}
	return list, n == 1
}

func quickRemove(m *machine, x, list, _ value) (value, bool) {
	var kept [64]value
	count := 0
	for n := 0; list.IsCell() && n < len(kept); n, list = n+1, list.Cell().Cdr() {
		if y := list.Cell().Car(); y != x {
			if mayBeEqual(x, y) {
				return x, false
			}
			kept[count], count = y, count+1
		}
	}
	if list.IsCell() {
		return x, false
	}
	return m.List(kept[:count]...), true
}

func quickEqual(m *machine, x, y, _ value) (value, bool) {
	equal, left := smallEqual(x, y, quickCells)
	return m.Bool(equal), left >= 0
}

// smallEqual compares at most budget cells. It returns how much of that is left,
// or less than 0 if it cannot tell.
func smallEqual(x, y value, budget int) (equal bool, left int) {
	for ; x != y; x, y = x.Cell().Cdr(), y.Cell().Cdr() {
		switch budget--; {
		case budget < 0 || x.IsBoxed() || y.IsBoxed():
			return false, -1
		case !x.IsCell() || !y.IsCell():
			return false, budget
		case x.Cell().Car() != y.Cell().Car():
			if equal, budget = smallEqual(x.Cell().Car(), y.Cell().Car(), budget); !equal {
				return false, budget
			}
		}
	}
	return true, budget
}

// quickPut changes a property that the atom has already.
func quickPut(m *machine, atom, name, v value) (value, bool) {
	if s := atom.Symbol(); s != nil {
		plist := s.Plist()
		for n := 0; plist.Cdr().IsCell() && n < quickCells; n++ {
			if plist.Car() == name {
				m.SetCar(plist.Cdr().Cell(), v)
				return v, true
			}
			plist = plist.Cdr().Cdr()
		}
	}
	return v, false
}

func quickIndex(array *sexp.Array, number value) (int, bool) {
	if array == nil || !number.IsSmall() {
		return 0, false
	}
	i := number.Small() - 1
	if array.Tag().IsCell() {
		i = number.Small() - origin(array)
	}
	return i, uint(i) < uint(array.Len())
}

func quickElt(_ *machine, x, number, _ value) (value, bool) {
	if i, ok := quickIndex(x.Array(), number); ok {
		return x.Array().At(i), true
	}
	return x, false
}

func quickSeta(m *machine, x, number, v value) (value, bool) {
	i, ok := quickIndex(x.Array(), number)
	if !ok || !v.IsSmall() && isNumeric(x.Array(), i) {
		return v, false
	}
	m.SetElement(x.Array(), i, v)
	return v, true
}

func quickGethash(_ *machine, key, array, _ value) (value, bool) {
	if array.IsCell() {
		array = array.Car()
	}
	if h := array.HashArray(); h != nil {
		return h.Get(key), true
	}
	return key, false
}
