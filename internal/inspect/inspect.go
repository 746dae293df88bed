// Package inspect shows a value as a folding tree whose parts can be reached, changed and watched.
//
// A view (views.go, records.go) takes one value apart, and works out a part only when it is asked
// for. The tree (tree.go) keeps just what is unfolded and counts its rows, so showing a window costs
// the same in a value of any size. A part is named by its steps from the root, each a number or a
// label. The functions that take steps (commands.go) are the whole interface of the line mode, and
// what the screen's keys send.
//
// Sharing is found by one walk (sharing.go), and shown as CIRCLPRINT (circl.go) and the picture of
// cells (picture.go) show it.
package inspect

import (
	"iter"

	"lispx/interp"
	"lispx/interp/sexp"
)

type value = sexp.Value

// An Inspector is a machine's one tree, with the ways to what can be put in it.
type Inspector struct {
	Tree
	// Frame returns the variables of the waiting break's chosen frame, with its name, or "" if none waits.
	Frame func() (name string, variables []Part)
	// Call returns the arguments and the value of a traced call.
	Call func(serial int) []Part
	// Results yields the values in the history with the numbers of their events, newest first.
	Results iter.Seq2[int, value]
	// Show, if set, stands in for printing the tree. It is told the row to go to, and whether the tree is new.
	Show func(row int, planted bool)

	listed *node // the part that was printed last
	next   int   // the first of its rows that was left out
}

// Of returns the inspector of a machine.
func Of(m *interp.Machine) *Inspector {
	return interp.Shared(m, func(m *interp.Machine) *Inspector { return &Inspector{Tree: Tree{m: m}} })
}

// PlantFrame shows the variables of whichever frame is chosen, now and later.
func (in *Inspector) PlantFrame() bool {
	if name, _ := in.Frame(); name == "" {
		return false
	}
	in.PlantGroup(in.Frame)
	return true
}

// PlantDefault shows the chosen frame of a break, or else the latest value.
func (in *Inspector) PlantDefault() bool {
	if in.PlantFrame() {
		return true
	}
	for _, v := range in.Results {
		in.Plant(v)
		return true
	}
	return false
}

// A Part is a value within another, or within a frame.
type Part struct {
	Label string
	Value value

	key      value       // the atom that can stand for its number among steps, or NIL
	place    sexp.Place  // has no Owner if it is in no one place
	property value       // the atom whose property it is, or NIL
	store    func(value) // stands in for a write to the place
	record   value       // the declaration that a record gives this field
	isTail   bool
	fixed    bool // it cannot be changed
}

// Variable returns the part that a variable is when only the oldest so many bindings count.
func Variable(m *interp.Machine, s *sexp.Symbol, bindings int) Part {
	p := Part{Label: m.Text(s.Atom(), true), key: s.Atom(), place: sexp.Place{Owner: s.Atom(), Field: sexp.FieldValue}}
	if i := m.FindBinding(s, bindings); i >= 0 {
		p.place.Field, p.place.Index = sexp.FieldBinding, int32(i)
	}
	p.Value = m.ValueBelow(s, bindings)
	return p
}

func half(c *sexp.Cell, field sexp.Field) Part {
	p := Part{Value: c.Car(), place: sexp.Place{Owner: c.Value(), Field: field}}
	if field == sexp.FieldCdr {
		p.Value = c.Cdr()
	}
	return p
}

// named returns p with a key for its label.
func (p Part) named(m *interp.Machine, key value) Part {
	if p.Label = Preview(m, key); key.Symbol() != nil {
		p.key = key
	}
	return p
}

func (p Part) canChange() bool { return !p.fixed && (p.store != nil || !p.place.Owner.IsNil()) }

// accessor returns the form by which WATCH knows the place of p, or NIL.
func (p Part) accessor(m *interp.Machine) value {
	form := func(name string, args ...value) value {
		for i, arg := range args {
			args[i] = m.List(m.Intern(m.Dialect.Syntax.QuoteName), arg)
		}
		return m.Cons(m.Intern(name), m.List(args...))
	}
	switch owner := p.place.Owner; {
	case owner.IsNil():
	case !p.property.IsNil() && !p.key.IsNil():
		return form("GETP", p.property, p.key)
	case p.place.Field == sexp.FieldCar:
		return form("CAR", owner)
	case p.place.Field == sexp.FieldCdr:
		return form("CDR", owner)
	case p.place.Field == sexp.FieldElement:
		return form("ELT", owner, sexp.Int(p.place.Index+1))
	case p.place.Field == sexp.FieldLink:
		return form("GETHASH", p.place.Key, owner)
	default:
		return owner
	}
	return sexp.Nil()
}
