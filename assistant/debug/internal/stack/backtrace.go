package stack

import (
	"cmp"
	"fmt"

	"lispx/assistant/debug/internal/data"
	"lispx/interp"
	"lispx/interp/lib"
	"lispx/interp/sexp"
)

// A backtrace of more than wholeFrames shows only its two ends.
const wholeFrames, innerFrames, outerFrames = 1000, 30, 10

// Detail says what a backtrace shows beside the names.
type Detail struct{ Variables, Forms, All bool }

// A Backtrace prints entries of the stack.
type Backtrace struct {
	Stack *Stack
	Detail
	Skip  sexp.Value // a function that is given each name
	Print func(line string)
}

// Primitives returns BAKTRACE.
func (s *Stack) Primitives() []interp.Primitive {
	return []interp.Primitive{
		{Name: "BAKTRACE", Args: "[POS1] [POS2] [SKIPFN] [VARSFLG] [*FORM*FLG] [ALLFLG]", Fn: data.Fn(s.baktrace),
			Help: "Prints the calls from POS1 out to POS2, but those whose name SKIPFN is true of; the flags add " +
				"what BTV, BTV* and BTV! do."},
	}
}

func (s *Stack) baktrace(a []sexp.Value) sexp.Value {
	from, to := Position{Frame: s.M.Frames() - 2}, Position{}
	if from.Frame >= 0 {
		from.Form = len(s.Controls(from.Frame))
	}
	if !a[0].IsNil() {
		from = s.positionOf(a[0])
	}
	if !a[1].IsNil() {
		to = s.positionOf(a[1])
	}
	all := !a[5].IsNil()
	Backtrace{s, Detail{!a[3].IsNil(), all || !a[4].IsNil(), all}, a[2], s.Primary().Line}.Between(from, to)
	return sexp.Nil()
}

// positionOf returns the position that a stack position or a function's name stands for.
func (s *Stack) positionOf(v sexp.Value) Position {
	if frame, ok := lib.FrameOf(v); ok && frame < s.M.Frames() {
		return Position{Frame: frame}
	}
	for p, name := range s.Entries(Position{Frame: s.M.Frames() - 1}, -1, s.M.Frames(), false) {
		if name == v {
			return p
		}
	}
	sexp.Failf(sexp.ErrStackArg, v, "no such call is under way")
	return Position{}
}

// Between prints the entries from one position out to another.
func (t Backtrace) Between(from, to Position) {
	if from.Frame-to.Frame > wholeFrames {
		inner, outer := from.Frame-innerFrames, to.Frame+outerFrames
		t.list(from, Position{Frame: inner + 1})
		t.Print(t.summary(inner, outer))
		from = Position{outer - 1, len(t.Stack.Controls(outer - 1))}
	}
	if t.list(from, to); to == (Position{}) {
		t.Print("**TOP**")
	}
}

// Calls prints the functions of some rows, and none of the entries between them.
func (t Backtrace) Calls(rows []Row) {
	for i, r := range rows {
		switch name := t.Stack.RowName(r); {
		case len(rows) > wholeFrames && i >= innerFrames && i < len(rows)-outerFrames:
			if i == innerFrames {
				t.Print(t.summary(r.Last, rows[len(rows)-outerFrames-1].First))
			}
		case !name.IsNil() && !t.Skips(name):
			if t.Variables {
				t.bindings(t.Stack.RowVariables(r))
			}
			t.Print(t.Stack.Brief(name))
		}
	}
	t.Print("**TOP**")
}

// summary says what the frames from inner out to outer are.
func (t Backtrace) summary(inner, outer int) string {
	counts := map[sexp.Value]int{}
	var commonest sexp.Value
	for i := inner; i >= outer; i-- {
		if t.Stack.M.Poll(); t.Stack.M.Named(i) {
			name := t.Stack.M.Frame(i).Name
			if counts[name]++; counts[name] > counts[commonest] {
				commonest = name
			}
		}
	}
	if commonest.IsNil() {
		return fmt.Sprintf("... %d MORE CALLS ...", inner-outer+1)
	}
	return fmt.Sprintf("... %d MORE CALLS, %d OF %s ...", inner-outer+1, counts[commonest], t.Stack.Brief(commonest))
}

func (t Backtrace) list(from, to Position) {
	for p, name := range t.Stack.Entries(from, -1, t.Stack.M.Frames(), true) {
		switch {
		case p.Frame < to.Frame || p.Frame == to.Frame && p.Form < to.Form:
			return
		case t.Skips(name):
		case p.Form > 0:
			t.Print(t.Stack.Brief(name))
			t.form(t.Stack.Controls(p.Frame)[p.Form-1])
		case t.Stack.breakAt(p.Frame) != nil:
			t.breakEntry(p.Frame)
		case t.Stack.editing(p.Frame):
			t.Print("**EDITOR**")
		default:
			if t.Variables {
				t.bindings(t.Stack.Variables(p.Frame))
			}
			t.Print(t.Stack.Brief(name))
			t.form(cmp.Or(t.Stack.madeFor(p.Frame), t.Stack.CalledAt(p.Frame)))
		}
	}
}

// Skips reports whether the user's function wants a name left out.
func (t Backtrace) Skips(name sexp.Value) bool {
	return !t.Skip.IsNil() && !t.Stack.M.Call(t.Skip, name).IsNil()
}

func (t Backtrace) bindings(variables []Variable) {
	for _, v := range variables {
		t.Print("   " + v.Name + " " + t.Stack.Brief(v.Value))
	}
}

func (t Backtrace) form(at *sexp.Cell) {
	if t.Forms && at != nil {
		t.Print("   *FORM* " + t.Stack.Brief(t.Stack.AsWritten(at.Car())))
	}
}

func (t Backtrace) breakEntry(i int) {
	if m := t.Stack.M; t.All {
		for n := m.Frame(i).FirstBinding; n < m.Frame(i).EndBinding; n++ {
			t.bindings([]Variable{{Name: m.BindingName(n).Name(), Value: m.BindingValue(n)}})
		}
	}
	t.Print("**BREAK**")
}
