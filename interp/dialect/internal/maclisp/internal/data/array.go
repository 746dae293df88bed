package data

import (
	"lispx/interp"
	"lispx/interp/dialect/internal/kit"
	"lispx/interp/dialect/internal/maclisp/internal/lisp"
	"lispx/interp/internal/need"
	"lispx/interp/sexp"
)

// An array holds its elements row by row, and its tag is (type bound...). A
// readtable and an obarray have a symbol for a tag, and so are no ordinary array.

func (d *Data) arrayTable() []interp.Primitive {
	return []interp.Primitive{
		{Name: "*array", Args: "NAME TYPE BOUND MORE...", Fn: makeArray,
			Help: "Makes NAME an array of TYPE t, nil, fixnum or flonum, with subscripts from 0 below each BOUND."},
		{Name: "array", Args: "NAME TYPE BOUND...", Quoted: true, Template: "NIL NIL .. EVAL",
			Help: "As *array, without evaluating NAME and TYPE.",
			Expand: func(m *interp.Machine, form sexp.Value) sexp.Value {
				if !form.Cdr().Cdr().Cdr().IsCell() {
					sexp.Fail(sexp.ErrArgumentCount, form)
				}
				args := []sexp.Value{
					m.BuiltIn("*array"), kit.Form(m, "quote", form.Nth(1)), kit.Form(m, "quote", form.Nth(2)),
				}
				return m.Prepend(args, form.Cdr().Cdr().Cdr())
			}},
		{Name: "*rearray", Args: "NAME TYPE-AND-BOUNDS...", Fn: rearray,
			Help: "Gives an array new bounds and keeps its contents; NAME alone does away with it."},
		{Name: "store", Args: "REFERENCE VALUE...", Quoted: true, Template: ".. EVAL", Expand: d.storeExpander(),
			Help: "Puts VALUE in the element that a call of an array refers to."},
		{Name: "arraydims", Args: "ARRAY", Help: "A list of the type and the bounds of ARRAY.",
			Fn: func(m *interp.Machine, a []sexp.Value) sexp.Value { return m.Copy(arrayArg(m, a[0]).Tag()) }},
		{Name: "listarray", Args: "ARRAY", Help: "A list of the elements of ARRAY, row by row.",
			Fn: func(m *interp.Machine, a []sexp.Value) sexp.Value {
				return m.List(elements(m, arrayArg(m, a[0]))...)
			}},
		{Name: "fillarray", Args: "ARRAY LIST", Fn: fillarray,
			Help: "Fills ARRAY row by row from LIST, whose last element serves for the rest; ARRAY."},
		{Name: "bltarray", Args: "FROM TO", Help: "Copies as many elements as fit from one array to another; TO.",
			Fn: func(m *interp.Machine, a []sexp.Value) sexp.Value {
				CopyArray(m, arrayArg(m, a[0]), arrayArg(m, a[1]))
				return a[1]
			}},
	}
}

// arrayArg returns the ordinary array that v must be, or name.
func arrayArg(m *interp.Machine, v sexp.Value) *sexp.Array {
	a := v.Array()
	if v.Symbol() != nil {
		a = m.Prop(v, m.Intern("array")).Array()
	}
	if a == nil || !a.Tag().IsCell() {
		lisp.WrongType(v, "an array")
	}
	return a
}

func elements(m *interp.Machine, a *sexp.Array) []sexp.Value {
	m.Reserve(a.Len(), 32) // they may become a list
	all := make([]sexp.Value, a.Len())
	for i := range all {
		all[i] = a.At(i)
	}
	return all
}

func makeArray(m *interp.Machine, a []sexp.Value) sexp.Value {
	name := need.Symbol(a[0])
	lisp.PutFunction(m, name, m.Intern("array"), newArray(m, a[1:]))
	return a[0]
}

func newArray(m *interp.Machine, tag []sexp.Value) sexp.Value {
	var fill sexp.Value
	switch typ := tag[0]; {
	case typ.Is("fixnum"):
		fill = sexp.Int(0)
	case typ.Is("flonum"):
		fill = sexp.Float(0)
	case typ != m.T && !typ.IsNil():
		lisp.WrongType(typ, "t, nil, fixnum or flonum")
	}
	size := 1.0 // as a float, it cannot overflow unseen
	for _, bound := range tag[1:] {
		size = min(size*float64(lisp.Count(bound)), 1<<50)
	}
	return m.NewArray(int(size), fill, m.List(tag...))
}

func rearray(m *interp.Machine, a []sexp.Value) sexp.Value {
	name := need.Symbol(a[0])
	switch len(a) {
	case 1:
		return m.Bool(m.RemProp(name, m.Intern("array")))
	case 2:
		sexp.Fail(sexp.ErrArgumentCount, m.Cons(m.Intern("*rearray"), m.List(a...)))
	}
	old, fresh := arrayArg(m, a[0]), newArray(m, a[1:])
	CopyArray(m, old, fresh.Array())
	lisp.PutFunction(m, name, m.Intern("array"), fresh)
	return a[0]
}

// CopyArray copies as many elements as fit.
func CopyArray(m *interp.Machine, from, to *sexp.Array) {
	for i := range min(from.Len(), to.Len()) {
		element{to, i}.put(m, from.At(i))
	}
}

func fillarray(m *interp.Machine, a []sexp.Value) sexp.Value {
	array, items := arrayArg(m, a[0]), lisp.List(a[1])
	for i := range array.Len() {
		if (element{array, i}).put(m, items.Car()); items.Cdr().IsCell() {
			items = items.Cdr()
		}
	}
	return a[0]
}

// Accessor returns the function that an array is. It remembers the element for store.
func (d *Data) Accessor(v sexp.Value) *interp.Primitive {
	array := v.Array()
	bounds := d.M.Elements(array.Tag().Cdr())
	fetch := func(m *interp.Machine, subscripts []sexp.Value) sexp.Value {
		if len(bounds) == 0 {
			return m.Complain("this array has no subscripts:", v)
		}
		if len(subscripts) != len(bounds) {
			sexp.Fail(sexp.ErrArgumentCount, arrayCall(m, subscripts))
		}
		var index int64
		for i, s := range subscripts {
			n, bound := lisp.Fixnum(s), lisp.Fixnum(bounds[i])
			if n < 0 || n >= bound {
				d.FailAct("a subscript is out of bounds", m.List(m.Intern("arrayindex"), arrayCall(m, subscripts)),
					func(call sexp.Value) interp.Resume { return lisp.Returning(m.Apply(v, call.Cdr())) })
			}
			index = index*bound + n
		}
		d.element = element{array, int(index)}
		return array.At(int(index))
	}
	return &interp.Primitive{Name: "array", Args: "SUBSCRIPT...", Fn: fetch}
}

func arrayCall(m *interp.Machine, subscripts []sexp.Value) sexp.Value {
	return m.Cons(m.Frame(m.Frames()-1).Name, m.List(subscripts...))
}

// storeExpander has the value evaluated first and then the reference, which may be
// any form that ends by calling an array.
func (d *Data) storeExpander() func(*interp.Machine, sexp.Value) sexp.Value {
	forget := lisp.Hidden("store", "VALUE", func(_ *interp.Machine, a []sexp.Value) sexp.Value {
		d.element = element{}
		return a[0]
	})
	put := lisp.Hidden("store", "VALUE OLD", func(m *interp.Machine, a []sexp.Value) sexp.Value {
		e := d.element
		if e.array == nil || e.array.At(e.index) != a[1] {
			return m.Complain("store needs a call of an array, not something whose value is", m.List(a[1]))
		}
		e.put(m, a[0])
		return a[0]
	})
	return func(m *interp.Machine, form sexp.Value) sexp.Value {
		if m.Length(form) != 3 {
			sexp.Fail(sexp.ErrArgumentCount, form)
		}
		return m.List(put, m.Cons(forget, form.Cdr().Cdr()), form.Nth(1))
	}
}
