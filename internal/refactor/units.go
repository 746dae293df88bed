package refactor

import (
	"slices"

	"lispx/internal/code"
	"lispx/internal/index"
	"lispx/internal/kinds"
	"lispx/interp"
	"lispx/interp/sexp"
)

// units returns the code of every kind for which wanted is true. It is given the entry
// of the index too, if there is one.
func (j *job) units(wanted func(unit, *index.Entry) bool) (all []unit) {
	add := func(u unit, e *index.Entry) {
		if u.text.IsCell() && !j.Circular(u.text) && wanted(u, e) {
			all = append(all, u)
		}
	}
	entries := j.program.Code()
	index.Of(j.Machine).Each(len(entries), func(i int) {
		e := entries[i]
		root, _ := e.Key.Root(j.Machine)
		add(unit{e.Key, root, e.Code, e.Definition}, e)
	})
	for c := range j.Var("BROKENFNS").Laps() {
		for _, u := range j.conditions(c.Car()) {
			add(u, nil)
		}
	}
	for _, at := range index.Of(j.Machine).Files.Statements() {
		key := kinds.Key{Kind: kinds.Variable, Name: j.NewSymbol("top level")}
		if form := at.Car(); !isAmong(form.Car(), "FILEMAP FILECREATED") && !isAmong(form.Nth(2).Car(), "FILEMAP") {
			add(unit{key, form, form, code.Definition{Code: form}}, nil)
		}
	}
	for key := range kinds.Record.All(j.Machine) {
		root, _ := key.Root(j.Machine)
		add(unit{key, root, root, code.Definition{Code: j.usesOfRecord(key.Name.Atom())}}, nil)
	}
	return all
}

// conditions returns the tests of a function's breaks.
func (j *job) conditions(fn value) (all []unit) {
	property := j.Intern("BRKINFO")
	entries := j.Prop(fn, property)
	for c := range entries.Laps() {
		test := c.Car().Nth(1)
		all = append(all, unit{kinds.PropertyOf(j.Machine, fn.Symbol(), property.Symbol()), entries, test,
			code.Definition{Code: test}})
	}
	return all
}

// usesOfRecord returns a form whose translation has all the code of a record's declaration in it.
func (j *job) usesOfRecord(name value) value {
	form := func(head string, args ...value) value { return j.Cons(j.Intern(head), j.List(args...)) }
	none, of := sexp.Int(0), j.Intern("of")
	forms := []value{form("create", name), form("type?", name, none)}
	for _, field := range j.fieldsOf(name) {
		path := j.List(name, field)
		forms = append(forms, form("fetch", path, of, none), form("replace", path, of, none, j.Intern("with"), none))
	}
	return form("PROGN", forms...)
}

func (j *job) fieldsOf(record value) (fields []value) {
	defer j.SetLastError(j.LastError())
	_ = j.Catch(interp.Quiet, func() { fields = j.Elements(j.Call(j.BuiltIn("RECORDFIELDNAMES"), record)) })
	return fields
}

// mentioning returns the units in which a name is written, or whose expansions call or use it.
func (j *job) mentioning(name value) []unit {
	return j.units(func(u unit, e *index.Entry) bool {
		return occurrences(j.Machine, u.text, name) != nil ||
			e != nil && (e.Uses().Calls.Has(name) || e.Uses().Used.Has(name))
	})
}

// isMacro reports whether a unit is code that makes code.
func (j *job) isMacro(u unit) bool {
	return u.key.Kind == kinds.Macro || u.key.Kind == kinds.Function && code.IsMacro(j.Machine, u.key.Name.Atom())
}

// leaveData lists where the values of variables and properties still have a name, outside some units.
func (j *job) leaveData(name value, units []unit) {
	inCode := map[*sexp.Cell]bool{}
	for _, u := range units {
		eachAtom(j.Machine, u.text, func(at *sexp.Cell, _ value) { inCode[at] = true })
	}
	for _, p := range j.program.Things() {
		if p.Key.Kind == kinds.Function || j.Circular(p.Root) {
			continue
		}
		if p.Root == name {
			j.leave(p, "it is data, which may name this")
		}
		eachAtom(j.Machine, p.Root, func(at *sexp.Cell, atom value) {
			if p.At = at; atom == name && !inCode[at] {
				j.leave(p, "it is data, which may name this")
			}
		})
	}
}

// A selection is the editor's current expression, and the code that it is in.
type selection struct {
	unit
	*tree
	path  []*sexp.Cell
	place *code.Place // of the expression, or else of the nearest around it that has one

	isLoose bool // it is in a file, but in no definition that is loaded
}

func (j *job) mustBeLoaded(s *selection) {
	if s.isLoose {
		j.refuse("this is not part of a function that is loaded")
	}
}

// selection finds the code around the current expression. That may be only a part of
// what is being edited, as in a property list.
func (j *job) selection() *selection {
	if j.Circular(j.Top) {
		j.refuse("the expression is circular")
	}
	name := j.Name.Symbol()
	if name == nil {
		name = j.Intern("the expression").Symbol()
	}
	s := &selection{unit: unit{kinds.Key{Name: name}, j.Top, j.Top, code.Definition{Code: j.Top}}, path: j.Path}
	if s.isLoose = j.InFile; j.InFile && len(j.Path) > 0 {
		s.text, s.def.Code, s.path = j.Path[0].Car(), j.Path[0].Car(), j.Path[1:]
	}
	// A list on the path is a definition if it ends in the same cell, as a file's defun does.
	ends := []*sexp.Cell{lastCell(j.Top)}
	for _, c := range j.Path {
		ends = append(ends, lastCell(c.Car()))
	}
	for _, e := range slices.Concat(j.program.Named(j.Name), j.program.Code()) {
		if i := slices.Index(ends, lastCell(e.Code)); i >= 0 {
			s.key, s.root, s.text, s.def, s.path = e.Key, e.Place(nil).Root, e.Code, e.Definition, j.Path[i:]
			if s.isLoose = false; len(s.path) > 0 && !slices.Contains(slices.Collect(e.Code.Laps()), s.path[0]) {
				s.path = nil
			}
			break
		}
	}
	s.tree, j.subject = treeOf(j.Machine, s.def), s.key.Name.Atom()
	s.place = s.places[0]
	for _, c := range s.path {
		if found := s.at(c); found != nil {
			s.place = found[0]
		}
	}
	return s
}

func lastCell(list value) (last *sexp.Cell) {
	for last = range list.Laps() {
	}
	return last
}

// expr returns the current expression.
func (s *selection) expr() value {
	if len(s.path) == 0 {
		return s.text
	}
	return s.path[len(s.path)-1].Car()
}

// form returns the place of the selected form. The name at the head of a call stands for the call.
func (j *job) form(s *selection) *code.Place {
	j.mustBeLoaded(s)
	p := s.place
	if p.Expr == s.expr() && s.isHead(p) && p.Up.Written && len(s.path) > 1 {
		s.path, p = s.path[:len(s.path)-1], p.Up
	}
	if len(s.path) == 0 || p.At != s.path[len(s.path)-1] || !p.Role.Evaluated() || isComment(j.Machine, p) {
		j.refuse("%s is not a form that is evaluated here", s.expr())
	}
	return p
}

// put replaces the form at a cell. It refuses if the code around would read the new form
// otherwise than the old. Kept is where the old one has gone, if that is outside the unit.
func (j *job) put(u unit, at *sexp.Cell, with, kept value) {
	before := outlineOf(j.Machine, u.def, at)
	j.hit(u.where(at), with)
	j.keepingComments(u, at, kept, func() {
		// An atom could be taken for a label, or for a word of CLISP.
		for _, form := range []value{with, j.sequence([]value{with}, true)} {
			if j.SetCar(at, form); before.equals(j.Machine, outlineOf(j.Machine, u.def, at)) {
				return
			}
		}
		j.refuse("the macro or CLISP around it would read %s otherwise", with)
	})
}

// keepingComments gives what replace puts in a cell the comments of what was there, and any
// from inside that which would be lost.
func (j *job) keepingComments(u unit, at *sexp.Cell, kept value, replace func()) {
	if len(j.CommentLines(u.text)) == 0 {
		replace()
		return
	}
	list := u.text
	if path := code.PathTo(u.text, at); len(path) > 1 {
		list = path[len(path)-2].Car()
	}
	own, inner := j.CommentsIn(list)[at], j.CommentLines(at.Car())
	replace()
	for _, line := range j.CommentLines(j.List(at.Car(), kept)) {
		if i := slices.Index(inner, line); i >= 0 {
			inner = slices.Delete(inner, i, i+1)
		}
	}
	for _, line := range inner {
		own = own.Join(sexp.Comments{Before: line})
	}
	if len(own.Lines()) > 0 {
		j.SetComments(list, at, own.Join(j.OwnComments(at.Car())))
	}
}

// detached returns a form that is about to move, without the comments of the place that it leaves.
func (j *job) detached(form value) value {
	if len(j.OwnComments(form).Lines()) > 0 {
		form = j.CopyAsWritten(form)
		j.SetOwnComments(form, sexp.Comments{})
	}
	return form
}

func (j *job) lambda(variables []value, body ...value) value {
	return j.Prepend([]value{j.word("LAMBDA"), j.List(variables...)}, j.List(body...))
}

// sequence returns one form for a body.
func (j *job) sequence(body []value, evenOfOne bool) value {
	switch progn := j.word("PROGN"); {
	case len(body) <= 1 && !evenOfOne:
		return j.List(body...).Car()
	case j.Template(progn) != nil:
		return j.Cons(progn, j.List(body...))
	}
	return j.List(j.lambda(nil, body...))
}

// let returns a form that runs a body with variables bound. It is no PROG, which would catch a RETURN.
func (j *job) let(variables, forms, body []value) value {
	if len(variables) == 0 {
		return j.sequence(body, false)
	}
	let := j.word("LET")
	if j.Template(let) == nil {
		return j.Cons(j.lambda(variables, body...), j.List(forms...))
	}
	pairs := make([]value, len(variables))
	for i, v := range variables {
		pairs[i] = j.List(v, forms[i])
	}
	return j.Prepend([]value{let, j.List(pairs...)}, j.List(body...))
}
