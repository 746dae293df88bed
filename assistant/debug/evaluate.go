package debug

import (
	"errors"

	"lispx/editor"
	"lispx/interp"
	"lispx/interp/sexp"
)

// evaluateCommand returns the edit command (EVALUATE). It is the debugger's, since in a
// break the form sees the variables of the chosen frame.
func (d *Debugger) evaluateCommand(m *interp.Machine) editor.Command {
	run := func(s *editor.Session, args sexp.Value) error {
		forms, count := m.List(s.Chain().Current()).Cell(), 1
		if place := s.Chain().Place(); place != nil {
			forms = place
		}
		if args.Car().IsSmall() {
			count = args.Car().Small()
		}
		if name := forms.Car().Car().Symbol(); name != nil && m.IsLambda(forms.Car().Nth(1)) &&
			m.Dialect.Definition(m, name) == forms.Car().Nth(1) {
			return errors.New("this is a definition, and it is in force already")
		}
		var v sexp.Value
		evaluate := func() {
			for ; forms != nil && count > 0; forms, count = forms.Next(), count-1 {
				v = m.Eval(forms.Car())
			}
		}
		err := m.Catch(interp.Loud, func() {
			if b := d.breaks.Waiting(); b != nil {
				b.AsOfChosen(evaluate)
			} else {
				evaluate()
			}
		})
		var raised *sexp.Error
		switch {
		case errors.As(err, &raised):
			return errors.New(m.Message(raised))
		case err != nil:
			return errors.New("the evaluation was abandoned")
		}
		s.ShowValue(v)
		return nil
	}
	return editor.Command{
		Name: "EVALUATE", Args: "n", List: true, Evaluates: true, Run: run,
		Help: "Prints the value of the current form, or of the last of n from it on; in a break, in the chosen frame.",
	}
}
