package ledger

import (
	"hash/maphash"

	"lispx/internal/kinds"
	"lispx/interp"
	"lispx/interp/sexp"
	"lispx/prettyprint/files/internal/coms"
	"lispx/prettyprint/files/internal/source"
)

// A Version is what a thing was at one time. Nil stands for a thing that was not defined.
type Version struct {
	// Value is a copy that nothing changes, unless the value could not be copied or was
	// too large for that. Then it is the live one.
	Value sexp.Value

	copied bool
	manner sexp.Value // see source.Manner
	maker  sexp.Value // a copy of the form that makes an array like Value
}

// largest is how many cells of a value are worth copying, unless a file holds it, and how
// many go into a fingerprint.
const largest = 100_000

func newVersion(m *interp.Machine, key kinds.Key, v sexp.Value, copyable bool) *Version {
	version := &Version{Value: v, manner: source.Manner(m, key)}
	switch {
	case !copyable:
	case isArray(m, key, v):
		if maker, finite := source.Snapshot(m, coms.Maker(m, v)); finite {
			version.maker = maker
		}
	default:
		version.Value, version.copied = source.Snapshot(m, v)
	}
	return version
}

// isArray reports whether a thing is written as a form that makes its value.
func isArray(m *interp.Machine, key kinds.Key, v sexp.Value) bool {
	return key.Kind == kinds.Variable && (v.Array() != nil || v.HashArray() != nil) &&
		m.Dialect.Has(interp.FileCommands)
}

// With returns a version like v that has another value, which is a copy.
func (v *Version) With(value sexp.Value) *Version {
	return &Version{Value: value, copied: true, manner: v.manner}
}

// Copied reports whether Value is a copy, and so is finite.
func (v *Version) Copied() bool { return v != nil && v.copied }

// Equal reports whether two versions are known to be written alike.
func (v *Version) Equal(m *interp.Machine, w *Version) bool {
	switch {
	case v == w || v == nil || w == nil:
		return v == w
	case v.maker.IsCell():
		return source.Same(m, v.maker, w.maker)
	}
	return v.copied && w.copied && source.Same(m, v.Value, w.Value) && v.SameManner(m, w)
}

// SameManner reports whether one input would do for both versions, but for the value in it.
func (v *Version) SameManner(m *interp.Machine, w *Version) bool {
	return v == nil || w == nil || v.manner.IsNil() || source.Same(m, v.manner, w.manner)
}

// Written returns an input that gives a thing this version, and the value in that
// input if it holds one. The input is nil if there is none, as for a circular list.
func (v *Version) Written(m *interp.Machine, key kinds.Key) (input []sexp.Value, value sexp.Value, holds bool) {
	if !v.copied && !v.maker.IsCell() {
		v = newVersion(m, key, v.Value, true)
	}
	switch {
	case v.maker.IsCell():
		return []sexp.Value{m.List(m.Intern("RPAQ"), key.Name.Atom(), v.maker)}, sexp.Nil(), false
	case !v.copied:
		return nil, sexp.Nil(), false
	case v.manner.IsCell():
		return source.InManner(m, v.manner, v.Value), v.Value, true
	}
	return key.Input(m, v.Value), v.Value, true
}

// A fingerprint sums up the start of a value, so that it can be known again.
type fingerprint struct {
	seed  maphash.Seed
	sum   uint64
	cells int
}

func (f *fingerprint) add(v sexp.Value, depth int) {
	mix := func(n uint64) { f.sum = (f.sum ^ n) * 1099511628211 }
	for ; v.IsCell() && f.cells <= largest && depth < sexp.MaxNesting; v = v.Cdr() {
		f.cells++
		mix(1)
		f.add(v.Car(), depth+1)
	}
	if v.Str() != nil {
		mix(maphash.String(f.seed, v.Str().Text()))
		return
	}
	mix(maphash.Comparable(f.seed, v))
	for part := range parts(v) {
		if f.cells++; f.cells > largest || depth >= sexp.MaxNesting {
			return
		}
		f.add(part, depth+1)
	}
}

// parts yields what an array or a hash array holds.
func parts(v sexp.Value) func(yield func(sexp.Value) bool) {
	return func(yield func(sexp.Value) bool) {
		if a := v.Array(); a != nil && yield(a.Tag()) {
			for i := 0; i < a.Len() && yield(a.At(i)); i++ {
			}
		} else if table := v.HashArray(); table != nil {
			for key, link := range table.Links() {
				if !yield(key) || !yield(link) {
					return
				}
			}
		}
	}
}
