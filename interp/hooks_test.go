package interp_test

import (
	"slices"
	"testing"

	"lispx/interp"
)

func TestAFaultMeetsTheStagesInTheirOrder(t *testing.T) {
	m := interp.New(interp.Interlisp(), nil)
	var met []interp.Stage
	for _, stage := range []interp.Stage{
		interp.RetryError, interp.DWIMRepair, interp.DialectRepair, interp.DialectError, interp.RecordRepair,
	} {
		m.Handle(stage, func(f *interp.Fault, next func(*interp.Fault) interp.Resume) interp.Resume {
			met = append(met, stage)
			return next(f)
		})
	}
	fail := func() {
		if m.Catch(interp.Quiet, func() { m.Eval(m.Intern("UNBOUND")) }) == nil {
			t.Error("there was no error")
		}
	}
	end := m.HideFaults()
	fail()
	end()
	fail()
	if len(met) != 5 || !slices.IsSorted(met) {
		t.Errorf("the fault met the stages %v", met)
	}
}
