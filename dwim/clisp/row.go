package clisp

import (
	"slices"

	"lispx/dwim/clisp/internal/dwimify"
	"lispx/dwim/clisp/internal/infix"
	"lispx/dwim/clisp/internal/scope"
	"lispx/dwim/clisp/internal/shape"
	"lispx/internal/code"
	"lispx/interp"
	"lispx/interp/sexp"
)

// A row is the forms of one list that the evaluator is going through.
type row struct {
	list sexp.Value
	from int        // the index of the first form
	form *sexp.Cell // the place of the form or LAMBDA expression that the list is, or is a part of
	role role
}

// A role says what the evaluator does with the values of a row.
type role uint8

const (
	body     role = iota // it keeps only the latest
	call                 // it keeps them all, as arguments
	leading              // it keeps the first, as SETQ and a COND clause do
	junction             // it may stop at any, as AND does
	lone                 // there is one form, and what follows it in the list is something else
)

func loneRow(at *sexp.Cell) row { return row{list: at.Value(), role: lone} }

// pathTo returns the places of the lists around a place in the running code,
// from the innermost function or input that holds it.
func pathTo(m *interp.Machine, at *sexp.Cell) []*sexp.Cell {
	const reach = 200 // frames that are not those of named functions
	var path []*sexp.Cell
	for i := m.Frames() - 1; i >= max(0, m.Frames()-reach); i-- {
		frame := m.Frame(i)
		found := m.Path(i, at)
		if found != nil && frame.Kind == interp.FunctionFrame {
			found = slices.Insert(found, 0, m.List(frame.Def).Cell())
		}
		if len(found) > len(path) {
			path = found
		}
		if path != nil && (m.Named(i) || frame.Kind == interp.EvalFrame) {
			break
		}
	}
	return path
}

// row returns the row that the faulty place is in, if operators can stand in it.
func (r *repair) row() (row, bool) {
	var list sexp.Value
	var part code.Part
	var owner *sexp.Cell
	parts := code.Along(r.Machine, sexp.Nil(), r.path)
	for i, at := range r.path[:max(0, len(r.path)-1)] {
		if list, part = at.Car(), parts[i]; part.List == nil {
			owner = at
		}
	}
	l := shape.Read(r.Scope, list, part)
	index := slices.Index(l.Cells, r.at)
	found := row{list: list, from: l.Row, form: owner, role: leading}
	switch special := shape.Special(list); {
	case index < 0:
		return loneRow(r.at), true
	case index < l.Row && l.Parts[index].Role == code.Data && part.List == nil:
		found.from, found.role = 1, body // it is being evaluated for all that
	case index < l.Row:
		return row{list: r.at.Value(), form: owner, role: lone}, true
	case part.List == nil && (special == "AND" || special == "OR"):
		found.role = junction
	case part.List == nil && !shape.IsLambda(list) && code.Evaluates(r.Machine, list.Car()):
		found.from, found.role = 1, call
	case l.Parts[l.Row].Role == code.Statement || part.Role == code.Variables:
		found.role = body
	}
	return found, index >= found.from
}

func (w row) cells(s scope.Scope) []*sexp.Cell {
	if w.role == lone {
		return []*sexp.Cell{w.list.Cell()}
	}
	return slices.Collect(s.Cells(w.list))[w.from:]
}

// replace has the form of a run take the place of its elements, and says how the
// evaluator, which has come as far as the cell reached, is to go on.
func (r *repair) replace(w row, run infix.Run, reached *sexp.Cell) interp.Resume {
	cells := w.cells(r.Scope)
	first, last := cells[run.First], cells[run.Last]
	restart := interp.Resume{Action: interp.Retry, At: w.form}
	if w.role == call || w.role == junction {
		restart.Keep = run.First
	} else if owner := w.form.Value().Car(); shape.Special(owner) == "COND" {
		restart.Keep = max(0, slices.Index(r.Elements(owner.Cdr()), w.list))
	}
	inBody := w.role == body || w.role == leading && run.First > 0
	if !r.keeps {
		defer r.Rescue(r.CommentLines(w.list), w.list)
		rest := last.Cdr()
		r.SetCar(first, run.Form)
		r.SetCdr(first, rest)
		if first != reached && !inBody {
			return restart
		}
		// If the cell that the evaluator is at has left the list, it stands in for the first.
		r.SetCar(reached, run.Form)
		r.SetCdr(reached, rest)
		return interp.Resume{Action: interp.Retry, At: reached}
	}
	dwimify.NoteOrigin(r.Scope, run.Form, first, r.Between(first, last.Next()))
	instead := r.Cons(run.Form, last.Cdr())
	if w.form != nil {
		r.Override(w.form.Car(), r.spliced(w.form.Car(), r.pathFrom(w.form, first), instead))
		r.refresh()
	}
	if first == last {
		return interp.Resume{Action: interp.Return, Instead: instead.Cell()}
	}
	if inBody {
		restart.Instead = instead.Cell()
	}
	return restart
}

// pathFrom returns the places that lead from the list at a place on the fault's path
// to a cell of the faulty row.
func (r *repair) pathFrom(at, cell *sexp.Cell) []*sexp.Cell {
	return append(slices.Clone(r.path[slices.Index(r.path, at)+1:len(r.path)-1]), cell)
}

// spliced returns a copy of a list, made only as far as it leads along a path, in
// which tail takes over at the path's last cell.
func (r *repair) spliced(list sexp.Value, path []*sexp.Cell, tail sexp.Value) sexp.Value {
	if len(path) > 1 {
		tail = r.Cons(r.spliced(path[0].Car(), path[1:], tail), path[0].Cdr())
	}
	return r.Prepend(r.Between(list.Cell(), path[0]), tail)
}

// statement returns the innermost statement whose translation the fault is in, or NIL.
func (r *repair) statement() sexp.Value {
	for _, at := range slices.Backward(r.path) {
		if at != r.at && r.language.IsStatement(r.Scope, at.Car()) {
			return at.Car()
		}
	}
	return sexp.Nil()
}

// boundVariables returns the variables that the lists around the fault bind.
func (r *repair) boundVariables() (names []sexp.Value) {
	for _, at := range r.path {
		names = append(names, shape.Bound(r.Scope, at.Car())...)
	}
	return names
}
