package focus

import (
	"strconv"
	"strings"

	"lispx/assistant/debug/internal/data"
	"lispx/assistant/debug/internal/stack"
	"lispx/interp/sexp"
)

// Choose carries out the arguments of @, and returns the name of the entry that is then
// chosen. That is empty if an item finds nothing, and the item is returned too.
//
// The search for the first name includes the entry that it starts from, so that
// @ FOO / 2 is the second FOO that BT lists.
func (f *Focus) Choose(args sexp.Value) (name string, missing sexp.Value) {
	if number, ok := strings.CutPrefix(data.Word(args.Car()), "#"); ok {
		if n, err := strconv.Atoi(number); err == nil {
			return f.chooseRow(n - 1), args.Car()
		}
	}
	p, step, inclusive := f.Top(), -1, true
	for ; args.IsCell(); args = args.Cdr() {
		f.M.Poll()
		item, ok := args.Car(), true
		switch {
		case data.Word(item) == "@":
			p, inclusive = f.Chosen, false
			continue
		case data.Word(item) == "_":
			step = 1
			continue
		case item == sexp.Int(0):
		case item.IsSmall():
			p, ok = f.search(p, sexp.Nil(), item.Small(), false)
		default:
			var times int
			times, args = repeats(args)
			p, ok = f.search(p, item, step*times, inclusive && step < 0)
		}
		if step, inclusive = -1, false; !ok || item.IsNil() {
			return "", item
		}
	}
	f.MoveTo(p)
	return f.Stack.NameAt(p), sexp.Nil()
}

// repeats reads the "/ N" after a name, and returns the last cell that it took.
func repeats(args sexp.Value) (times int, last sexp.Value) {
	if data.Word(args.Nth(1)) != "/" {
		return 1, args
	}
	return data.Count(args.Cdr().Cdr()), args.Cdr().Cdr()
}

// search returns the nth entry beyond a position that has the name, or the nth of
// all if the name is NIL. A negative n searches outwards.
func (f *Focus) search(from stack.Position, name sexp.Value, n int, inclusive bool) (stack.Position, bool) {
	step := max(-1, min(1, n))
	withForms := name.IsNil() || f.M.IsControl(f.M.List(name)) || !f.Definition(name).IsCell()
	for p, found := range f.Stack.Entries(from, step, f.Frame, withForms) {
		if p == from && !inclusive || p.Frame == from.Frame && step > 0 && p.Form < from.Form {
			continue
		}
		if name.IsNil() || found == name {
			if n -= step; n == 0 {
				return p, true
			}
		}
	}
	return from, false
}

// chooseRow is @ #N, which counts frames as the screen lists them.
func (f *Focus) chooseRow(n int) (name string) {
	if n < 0 || n >= f.RowCount() {
		return ""
	}
	r := f.Listing()[n]
	if f.MoveTo(stack.Position{Frame: r.First}); n == 0 {
		f.MoveTo(f.Top())
	}
	f.WholeRow = true
	return f.FrameName(f.Stack.RowName(r))
}
