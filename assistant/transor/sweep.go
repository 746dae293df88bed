package transor

import (
	"errors"
	"slices"

	"lispx/editor"
	"lispx/internal/code"
	"lispx/interp"
	"lispx/interp/sexp"
)

// A sweep translates one form, all within one command of one editor. Where a transformation does
// not steer it, it goes by INTERLISP's own special forms, so QUOTE, COND and their kin need none.
type sweep struct {
	*translator
	session *editor.Session
	notes   *notes
	steered bool          // the transformation under way has seen to its form's arguments
	active  map[value]int // how many transformations of each form are under way
	started bool
}

// A path is the cells that lead from the top to an expression.
type path []*sexp.Cell

func (p path) last() *sexp.Cell     { return p[len(p)-1] }
func (p path) to(c *sexp.Cell) path { return append(slices.Clip(p), c) }

func (t *translator) commands() []editor.Command {
	during := func(run func(*sweep, value)) func(*editor.Session, value) error {
		return func(s *editor.Session, args value) error {
			w := t.sweep
			if w == nil || w.started && w.session != s {
				return errors.New("it is for TRANSOR's transformations")
			}
			w.session, w.started = s, true
			run(w, args)
			return nil
		}
	}
	return []editor.Command{
		{Name: "REMARK", Args: "note", List: true, Evaluates: true, Run: during((*sweep).remark),
			Help: "In a transformation, enters the current expression in TRANSOR's notes."},
		{Name: "NLAM", Evaluates: true, Run: during(func(w *sweep, _ value) { w.steered = true }),
			Help: "In a transformation, keeps TRANSOR from the arguments of the form."},
		{Name: "DOTHIS", Evaluates: true, Run: during((*sweep).doThis),
			Help: "In a transformation, translates the current expression as a form."},
		{Name: "DOTHESE", Evaluates: true, Run: during((*sweep).doThese),
			Help: "In a transformation, translates the current expression as a list of forms."},
	}
}

// translate returns the list of what a form turns into, which may be no form or several.
func (t *translator) translate(form, name value, n *notes) value {
	m, outer := t.m, t.sweep
	defer func() { t.sweep = outer }()
	defer m.ActAsUser()()
	defer m.UnbindTo(m.Bindings())
	m.Bind(m.Intern("MAXLOOP").Symbol(), sexp.Int(10_000)) // a loop over clauses must come to the last
	m.Bind(m.Intern("EDITQUIETFLG").Symbol(), m.T)
	t.sweep = &sweep{translator: t, notes: n, active: map[value]int{}}
	// In a list of its own, behind a dummy, the form can be replaced or deleted like any other.
	holder := m.List(sexp.Nil(), form)
	if err := t.editor.Run(holder, t.read("((NTH 2) DOTHESE)")); err != nil {
		sexp.Failf(sexp.ErrIllegalArg, form, "%v", err)
	}
	n.locate(holder, name)
	return holder.Cdr()
}

func (w *sweep) here() (p path) {
	for _, step := range w.session.Chain().Path() {
		p = append(p, step.Cell)
	}
	return p
}

func (w *sweep) remark(args value) { w.notes.add(args, w.here()) }

func (w *sweep) doThis(value) {
	if p := w.here(); len(p) > 0 {
		w.form(p, code.Part{Role: code.Argument})
	}
	w.steered = true
}

func (w *sweep) doThese(value) {
	p, first := w.here(), w.session.Chain().Current().Cell()
	if w.session.Chain().IsTail() && first != nil {
		p = p[:len(p)-1]
	}
	w.elements(p, first, nil)
	w.steered = true
}

// elements translates those of the list at p, from a cell on. Parts says what each is;
// without it all are forms.
func (w *sweep) elements(p path, first *sexp.Cell, parts map[*sexp.Cell]code.Part) {
	w.m.Descend(len(p) * 20)  // a level takes much stack, with the editor's
	w.m.Length(first.Value()) // a circular list is an error
	for c, from := first, first; c != nil; {
		next, part := c.Next(), code.Part{Role: code.Argument}
		var following sexp.Cell
		if next != nil {
			following = *next
		}
		if known, ok := parts[from]; ok {
			part = known
		}
		w.part(p.to(c), part)
		// What the transformation has put in around the form is passed over. The editor deletes
		// an element by copying the next cell over its own.
		switch from = next; {
		case next == nil:
			return
		case c.Next() != next && c.Car() == following.Car() && c.Cdr() == following.Cdr():
		default:
			c = next
		}
	}
}

func (w *sweep) part(p path, part code.Part) {
	switch x := p.last().Car(); {
	case part.Role.Evaluated() || part.Role == code.Function && x.IsCell():
		w.form(p, part)
	case x.IsCell() && part.Role != code.Data:
		w.inside(p, part, x.Cell())
	}
}

// inside translates what is code in the list at p, from a cell on.
func (w *sweep) inside(p path, part code.Part, first *sexp.Cell) {
	parts := map[*sexp.Cell]code.Part{}
	for c, inner := range code.Parts(w.m, p.last().Car(), part) {
		if parts[c] = inner; inner.Role == code.Applied { // a quoted function is for QUOTE's transformation
			parts[c] = code.Part{Role: code.Argument}
		}
	}
	w.elements(p, first, parts)
}

// form runs the transformation of the form at p, and then translates its arguments.
func (w *sweep) form(p path, part code.Part) {
	m, form := w.m, p.last().Car()
	commands := m.Prop(form.Car(), m.Intern("XFORM"))
	if !form.IsCell() {
		commands = m.Var("NLISTPCOMS")
	} else if form.Car().IsCell() {
		commands = m.Var("LAMBDACOMS")
	}
	arguments := m.Elements(form.Cdr())
	if commands.IsCell() && w.transform(p, commands) || !form.IsCell() {
		return
	}
	if p.last().Car() == form {
		w.inside(p, part, form.Cell().Next())
	} else {
		w.remains(p, form, arguments)
	}
}

// remains translates what is left of a form's arguments in the expression that has replaced it.
// The rest of that is the transformation's own work, and is in the new Lisp already.
func (w *sweep) remains(p path, form value, arguments []value) {
	w.m.Descend(len(p))
	switch x := p.last().Car(); {
	case !x.IsCell():
	case x == form:
		w.inside(p, code.Part{Role: code.Argument}, x.Cell().Next())
	case slices.ContainsFunc(arguments, func(argument value) bool { return w.m.Equal(argument, x) }):
		w.form(p, code.Part{Role: code.Argument})
	case !x.Car().Is("QUOTE"):
		for _, c := range slices.Collect(w.m.Cells(x)) {
			embedded := c.Car() == form
			if w.remains(p.to(c), form, arguments); embedded { // the sweep goes on from where the form now is
				w.elements(p, c.Next(), nil)
				return
			}
		}
	}
}

// transform runs a transformation, and reports whether it has seen to the form's arguments.
func (w *sweep) transform(p path, commands value) (steered bool) {
	const again = 50 // a transformation may have its own form translated anew, but not for ever
	m, form, outer := w.m, p.last().Car(), w.steered
	defer w.session.Goto(p)()
	defer func() { w.steered = outer; w.active[form]-- }()
	w.steered = false
	w.active[form]++
	var failure *editor.Failure
	if w.active[form] > again || errors.As(w.session.Do(commands), &failure) {
		text := "TRANSLATION ERROR: FAULTY TRANSFORMATION\nTRANSFORMATION: " + m.Brief(commands, 6, 20) +
			"\nOBJECT FORM: " + m.Brief(form, 4, 12)
		m.Terminal.Say(interp.StyleError, text)
		w.notes.add(m.List(m.Intern(faulty)), p)
	}
	return w.steered || w.active[form] > again
}
