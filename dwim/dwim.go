package dwim

import (
	"slices"
	"strings"

	"lispx/dwim/clisp"
	"lispx/dwim/spell"
	"lispx/internal/code"
	"lispx/interp"
	"lispx/interp/sexp"
)

// A DWIM is a machine's repairer.
type DWIM struct {
	m          *interp.Machine
	translator *clisp.Translator
	unattended bool

	typed     []typeIn // outermost first
	question  *Question
	applied   respelling
	userDepth int // how many calls of userFunction are under way
}

// Install makes DWIM the Repair hook of m. The translator is nil in a dialect
// without CLISP, which gets spelling correction only.
func Install(m *interp.Machine, translator *clisp.Translator) *DWIM {
	d := &DWIM{m: m, translator: translator}
	m.Handle(interp.DWIMRepair, func(f *interp.Fault, _ func(*interp.Fault) interp.Resume) interp.Resume {
		return d.repair(f)
	})
	if translator != nil {
		translator.Hooks = clisp.Hooks{Mend: d.mend, Site: func(at *sexp.Cell) (spell.Site, sexp.Value) {
			s := (&fault{Fault: &interp.Fault{At: at}, DWIM: d}).site()
			return s.Site, s.code
		}}
	}
	m.SetVar("DWIMUSERFN", sexp.Nil())
	m.SetVar("OKREEVALST", m.Words(safeToRepeat))
	m.Define(interp.Primitive{Name: inCase(m, "DWIM"), Args: "[X]", Fn: setMode,
		Help: "Turns DWIM off (NIL), or on: asking before it changes a function (C), or only telling (T)."})
	return d
}

// Unattended makes d translate CLISP and the other deliberate shorthands, and
// otherwise change nothing. What it would suggest goes in the error's Detail.
func (d *DWIM) Unattended() {
	d.unattended = true
	spell.Unattended(d.m)
}

// Words describes the words that start CLISP's statements, for help. They are no
// functions, so the entries have no code. A dialect without CLISP has none.
func (d *DWIM) Words() []interp.Primitive {
	if d.translator == nil {
		return nil
	}
	return d.translator.Words()
}

// A Question is a repair that waits for the user's answer. It holds live cells,
// so it is for Lisp's goroutine only.
type Question struct {
	Name sexp.Value // the function, or NIL in type-in
	Def  sexp.Value // its definition, or the typed form
	At   *sexp.Cell // the place of the faulty word or form
	Note string     // the repair, such as "FACTT -> FACT ?"
}

// Question returns the repair that DWIM is asking about, if it is.
func (d *DWIM) Question() (Question, bool) {
	if d.question == nil {
		return Question{}, false
	}
	return *d.question, true
}

// A TypeIn is an input that is being carried out. Mistakes in it are corrected
// in place, and without asking.
type TypeIn struct {
	Input sexp.Value // the list of its expressions
	// Code, if set, returns the function that is broken, whose variables the input may mean.
	Code func() sexp.Value
	// TakeAsEdit, if set, is called when the input as a whole means nothing to
	// Lisp. It reports whether it will treat the input as an edit command.
	TakeAsEdit func() bool
}

type typeIn struct {
	TypeIn
	frames int // how many there were when it began
}

// Begin tells d that an input is being carried out, until end is called.
func (d *DWIM) Begin(t TypeIn) (end func()) {
	d.typed, d.applied = append(d.typed, typeIn{t, d.m.Frames()}), respelling{}
	return func() { d.typed = slices.Delete(d.typed, len(d.typed)-1, len(d.typed)) }
}

// A rule looks at a fault. If that is of its kind it says how to go on, which may
// be not at all, and no later rule is tried.
type rule func(*fault) (resume interp.Resume, fits bool)

// repair tries the rules in the order of section 17.4.
func (d *DWIM) repair(f *interp.Fault) interp.Resume {
	if d.m.Var("DWIMFLG").IsNil() || f.At == nil && f.Call == nil {
		return interp.Resume{}
	}
	flt := &fault{Fault: f, DWIM: d}
	early, late := flt.rules()
	if remark, _ := spell.Foreign(d.m, flt.spelling()); remark != "" && f.Err.Number == sexp.ErrUndefined {
		// The name is meant as it stands, so no rule may take it apart or for a command.
		late, f.Err.Detail = []rule{(*fault).userFunction, (*fault).respellFunction}, remark
	}
	if resume, fits := flt.try(early); fits {
		return resume
	}
	others := func(doubtful bool) interp.Resume {
		resume, _ := (&fault{Fault: f, DWIM: d, doubtful: doubtful}).try(late)
		return resume
	}
	if d.translator == nil {
		return others(false)
	}
	return d.translator.Repair(f, others)
}

// try returns the answer of the first rule that fits.
func (f *fault) try(rules []rule) (interp.Resume, bool) {
	defer f.endEdit()
	for _, rule := range rules {
		if resume, fits := rule(f); fits {
			return resume, true
		}
	}
	return noMatch()
}

// rules returns the rules that come before CLISP's turn, and those after it.
func (f *fault) rules() (early, late []rule) {
	type F = fault
	switch interlisp := f.translator != nil; {
	case f.Err.Number == sexp.ErrIllegalGo:
		return []rule{(*F).respellLabel}, nil
	case f.Err.Number == sexp.ErrUnbound && !interlisp:
		return nil, []rule{(*F).respellVariable}
	case !interlisp:
		return nil, []rule{(*F).lambdaOfDefinition, (*F).lambdaOfHead, (*F).respellFunction}
	case f.Err.Number == sexp.ErrUnbound:
		return nil, []rule{(*F).eight, (*F).nine, (*F).seven, (*F).editCommand, (*F).userFunction,
			(*F).respellVariable, (*F).runOnVariables}
	case f.Call != nil:
		return []rule{(*F).lambdaOfDefinition, (*F).unsave, (*F).loadDefinition},
			[]rule{(*F).eightInApply, (*F).lambdaOfHead, (*F).editCommand, (*F).userFunction, (*F).respellFunction}
	}
	return []rule{(*F).strayT, (*F).lambdaOfDefinition, (*F).unsave, (*F).loadDefinition},
		[]rule{(*F).eight, (*F).nine, (*F).lambdaOfHead, (*F).editCommand, (*F).userFunction,
			(*F).runOnLetter, (*F).respellFunction, (*F).runOnCall}
}

// mend gives DWIMIFY the rules that move parentheses, and DWIMUSERFN.
// The path leads from the outermost form to the faulty one.
func (d *DWIM) mend(fn sexp.Value, path []*sexp.Cell) bool {
	type F = fault
	at, rules := path[len(path)-1], []rule{(*F).eight, (*F).nine, (*F).seven}
	err := &sexp.Error{Number: sexp.ErrUnbound}
	if at.Car().IsCell() {
		err.Number, rules = sexp.ErrUndefined, []rule{(*F).strayT, (*F).eight, (*F).nine}
	}
	def := d.definition(fn)
	if code.PathTo(def, at) == nil {
		def = path[0].Car()
	}
	f := &fault{
		Fault: &interp.Fault{Err: err, At: at}, DWIM: d, idle: true, found: &site{
			spell.Site{Fn: fn, TypeIn: fn.IsNil()}, def,
		},
	}
	resume, _ := f.try(append(rules, (*F).userFunction))
	return resume.Action != interp.Abandon
}

// inCase returns one of our own words in the case of the dialect's names.
func inCase(m *interp.Machine, word string) string { return strings.Map(m.Dialect.FoldCase, word) }
