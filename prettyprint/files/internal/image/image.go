// Package image writes a workspace as bytes and reads it back, with its sharing
// and its cycles. docs/images.md gives the format.
//
// An image holds only the symbols that differ from a fresh lispx, its [Baseline].
// So the built-ins and settings that a later release adds survive the reading of
// an older image.
package image

import (
	"bytes"

	"lispx/interp"
	"lispx/interp/sexp"
)

const (
	magic   = "lispx image "
	version = 1
)

// The kinds of objects. These numbers are the format: add to them, never change them.
const (
	kindCell      = 1
	kindSymbol    = 2
	kindNameless  = 3 // a symbol that is not interned
	kindInteger   = 4
	kindFloat     = 5
	kindText      = 6 // the characters that strings share
	kindString    = 7
	kindArray     = 8
	kindHashArray = 9
	kindBuiltIn   = 10
	kindOpaque    = 11 // something of lispx's own, known only by how it prints
)

// Is reports whether data starts as an image does.
func Is(data []byte) bool { return bytes.HasPrefix(data, []byte(magic)) }

// A state is a symbol's top-level value, property list and definition.
type state [3]sexp.Value

func stateOf(m *interp.Machine, s *sexp.Symbol) state {
	return state{m.TopValue(s), s.Plist(), s.Def()}
}

// A Baseline remembers the symbols of a fresh lispx.
type Baseline struct {
	m       *interp.Machine
	given   map[*sexp.Symbol]state
	blank   state
	running map[*sexp.Symbol]bool
}

// NewBaseline takes m as it is now for fresh. The values of the running
// variables belong to the running tools, and are neither written nor read.
func NewBaseline(m *interp.Machine, running ...*sexp.Symbol) *Baseline {
	b := &Baseline{
		m: m, given: map[*sexp.Symbol]state{}, blank: state{m.Intern("NOBIND")}, running: map[*sexp.Symbol]bool{
			m.T.Symbol(): true,
		},
	}
	for s := range m.Symbols() {
		if now := stateOf(m, s); now != b.blank {
			b.given[s] = now
		}
	}
	for _, s := range running {
		b.running[s] = true
	}
	return b
}

func (b *Baseline) of(s *sexp.Symbol) state {
	if given, ok := b.given[s]; ok {
		return given
	}
	return b.blank
}

// objects returns the opaque objects that the baseline reaches, by how they print.
func (b *Baseline) objects() map[string]sexp.Value {
	found, seen := map[string]sexp.Value{}, map[sexp.Value]bool{}
	var todo []sexp.Value
	for _, given := range b.given {
		todo = append(todo, given[:]...)
	}
	for len(todo) > 0 {
		v := todo[len(todo)-1]
		if todo = todo[:len(todo)-1]; seen[v] {
			continue
		}
		switch seen[v] = true; {
		case v.IsCell():
			todo = append(todo, v.Car(), v.Cdr())
		case v.Array() != nil:
			for i := range v.Array().Len() {
				todo = append(todo, v.Array().At(i))
			}
		case v.Object() != nil && !b.isBuiltIn(v):
			found[v.Object().PrintName()] = v
		}
	}
	return found
}

func (b *Baseline) isBuiltIn(v sexp.Value) bool {
	p := interp.AsPrimitive(v)
	return p != nil && p == interp.AsPrimitive(b.m.BuiltIn(p.Name))
}

// set gives s a state, writing only what differs.
func (b *Baseline) set(s *sexp.Symbol, to state) {
	now := stateOf(b.m, s)
	if now[0] != to[0] && !b.running[s] {
		b.m.SetTopValue(s, to[0])
	}
	if now[1] != to[1] {
		b.m.SetPlist(s, to[1])
	}
	if now[2] != to[2] {
		b.m.SetDef(s, to[2])
	}
}
