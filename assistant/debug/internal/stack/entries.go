package stack

import (
	"iter"
	"slices"

	"lispx/assistant/debug/internal/place"
	"lispx/interp"
	"lispx/interp/sexp"
)

// CLISP statements and macros run by way of translations, which the user never wrote.
// A backtrace names the statement instead, and leaves out the forms that were made up.

// A Position is an entry of a backtrace: a frame, or one of the control forms that
// it is inside, which have no frames. Those count from 1, outermost first.
type Position struct{ Frame, Form int }

// Entries yields the positions from one on with their names, outwards, or inwards
// up to the frame limit. Without withForms it passes control forms by, which is
// far quicker.
func (s *Stack) Entries(from Position, step, limit int, withForms bool) iter.Seq2[Position, sexp.Value] {
	return func(yield func(Position, sexp.Value) bool) {
		for i := from.Frame; i >= 0 && i < limit; i += step {
			s.M.Poll()
			var controls []*sexp.Cell
			if withForms {
				controls = s.Controls(i)
			}
			// Within a frame the entries go from the frame itself, 0, to its innermost form.
			form := 0
			if i == from.Frame {
				form = min(from.Form, len(controls))
			} else if step < 0 {
				form = len(controls)
			}
			for ; form >= 0 && form <= len(controls); form += step {
				switch p := (Position{i, form}); {
				case form > 0 && !yield(p, s.operator(controls[form-1].Car())):
					return
				case form == 0 && s.listed(i) && !yield(p, s.entryName(i)):
					return
				}
			}
		}
	}
}

// NameAt returns what a backtrace calls a position.
func (s *Stack) NameAt(p Position) string {
	for _, name := range s.Entries(p, -1, s.M.Frames(), true) {
		return s.Brief(name)
	}
	return "**TOP**"
}

// Controls returns the places of the control forms and the translated statements
// that frame i is inside, outermost first. A statement with a frame is listed as that.
func (s *Stack) Controls(i int) []*sexp.Cell {
	path := s.M.Path(i, s.Running(i))
	if len(path) == 0 {
		return nil
	}
	path = path[:len(path)-1] // the running form is the next frame's, or has not begun
	translated := slices.ContainsFunc(path, s.hasTranslation) || !s.M.Named(i)
	framed := s.madeFor(i + 1)
	return slices.DeleteFunc(path, func(at *sexp.Cell) bool {
		if !s.M.IsControl(at.Car()) && !place.IsStatementOrMacro(s.M, at.Car()) ||
			framed != nil && place.AnchorOf(framed) == place.AnchorOf(at) {
			return true
		}
		// Of the rest, those that a translation made up are left out.
		return translated && s.statementOf(i, at) != nil
	})
}

// listed reports whether frame i has an entry in a backtrace.
func (s *Stack) listed(i int) bool {
	if b := s.breakAt(i); b != nil {
		return b.Interactive
	}
	return s.M.Frame(i).Kind != interp.EvalFrame && !s.holdsOnlyTemporaries(i)
}

// operator returns the name at the head of a form, where a macro may have put the built-in itself.
func (s *Stack) operator(form sexp.Value) sexp.Value {
	if p := interp.AsPrimitive(form.Car()); p != nil {
		return s.M.Intern(p.Name)
	}
	return form.Car()
}

func (s *Stack) hasTranslation(at *sexp.Cell) bool { return place.IsTranslated(s.M, at.Car()) }

// statementOf returns the place of the written statement whose translation has made
// up the form at a place that frame i has come to. For a written form it returns nil.
func (s *Stack) statementOf(i int, at *sexp.Cell) *sexp.Cell {
	if at == nil {
		return nil
	}
	source, _ := s.SourceOf(i, at)
	written := source.At()
	if written == nil {
		written = source.Root
	}
	if written == nil || place.AnchorOf(written) == place.AnchorOf(at) || !s.hasTranslation(written) {
		return nil
	}
	return written
}

// madeFor returns the place of the statement that frame i is a made-up PROG or LAMBDA of, or nil.
func (s *Stack) madeFor(i int) *sexp.Cell {
	if i <= 0 || i >= s.M.Frames() {
		return nil
	}
	if kind := s.M.Frame(i).Kind; kind != interp.ProgFrame &&
		(kind != interp.FunctionFrame || s.M.Named(i) || !s.callsLambda(i)) {
		return nil
	}
	return s.statementOf(i-1, s.CalledAt(i))
}

func (s *Stack) callsLambda(i int) bool {
	at := s.CalledAt(i)
	return at != nil && s.M.IsLambda(at.Car().Car())
}

// entryName returns what a backtrace calls frame i.
func (s *Stack) entryName(i int) sexp.Value {
	if statement := s.madeFor(i); statement != nil {
		return s.operator(statement.Car())
	}
	return s.M.Frame(i).Name
}

// holdsOnlyTemporaries reports whether frame i only holds temporaries, inside another frame of the same statement.
func (s *Stack) holdsOnlyTemporaries(i int) bool {
	statement := s.madeFor(i)
	return statement != nil && statement == s.madeFor(i-1) && len(s.Variables(i)) == 0
}
