package stack

import (
	"lispx/assistant/debug/internal/place"
	"lispx/interp"
	"lispx/interp/sexp"
)

// SourceOf returns the function or typed form that holds a place which frame i has
// come to. Failing that it goes by where the frame was called, and so on outwards.
func (s *Stack) SourceOf(i int, at *sexp.Cell) (place.Source, bool) {
	const reach = 1000 // frames that belong to no function
	m := s.M
	// The place itself may be in no definition, as in a form given to EVAL. So the places of the
	// calls on the way out are tried too, innermost first.
	places := []*sexp.Cell{at}
	for last := max(0, i-reach); i >= last; i-- {
		frame := m.Frame(i)
		source := place.Source{Name: frame.Name, Def: frame.Def}
		if frame.Kind == interp.EvalFrame {
			source.Root = frame.At
		}
		if advised, ok := s.Advising[i]; ok {
			return s.adviceSource(advised, i, places)
		}
		if m.Named(i) || source.Root != nil {
			for _, at := range places {
				if path := m.Path(i, at); path != nil {
					source.Path = place.Written(s.M, source.Def, path)
					break
				}
			}
			if m.Named(i) || s.Typed(i) { // and not a form that a built-in is evaluating
				return source, true
			}
		}
		if at := s.CalledAt(i); at != nil && len(places) < 8 {
			places = append(places, at)
		}
	}
	return place.Source{}, false
}

// adviceSource returns the piece of advice that frame i is running, which holds one of the places.
func (s *Stack) adviceSource(advised sexp.Value, i int, places []*sexp.Cell) (place.Source, bool) {
	for _, at := range places {
		if path := s.M.Path(i, at); len(path) > 1 {
			piece := path[1] // a statement of the PROG at path[0]
			return place.Source{
				Name: s.adviceName(advised), Def: piece.Car(), Path: place.Written(s.M, piece.Car(), path), Root: piece,
			}, true
		}
	}
	return place.Source{}, false
}

// adviceName is what a function's advice is called in a break.
func (s *Stack) adviceName(fn sexp.Value) sexp.Value {
	return s.M.Intern("ADVICE-OF-" + s.M.Text(fn, false))
}
