package editor

import (
	"errors"
	"fmt"
	"slices"

	"lispx/editor/internal/chain"
	"lispx/editor/internal/search"
	"lispx/internal/kinds"
	"lispx/interp"
	"lispx/interp/sexp"
	"lispx/prettyprint/files"
)

// Files edits whole files. A file is one list, its outline: its name, and then its top-level
// forms. One session goes from file to file and lasts from one call to the next, so that a
// screen can show where it is even while it takes no commands.
type Files struct {
	e       *Editor
	outline *files.Package
	session *Session             // nil until a file is chosen
	left    map[sexp.Value]state // how it left each outline
	trail   []*Session           // the places that it has jumped between
	onTrail int                  // which of those it has gone back to; past them if none
}

// EditFiles defines EDITFILE.
func (e *Editor) EditFiles(p *files.Package) {
	f := &Files{e: e, outline: p, left: map[sexp.Value]state{}}
	e.Files = f
	e.m.Define(interp.Primitive{
		Name: e.m.Dialect.InCase("EDITFILE"), Args: "[FILE] COMMAND...", Quoted: true, Template: "NIL", Fn: f.editfile,
		Help: "Edits a loaded FILE as one list: its name, and then each top-level form. Without FILE, the latest.",
	})
	e.Define(command("(RETRACE n)", f.retrace,
		"In a file, goes n jumps back along those to definitions; forward again if n is negative.").
		evaluating().notLogged())
}

func (f *Files) editfile(m *interp.Machine, a []sexp.Value) sexp.Value {
	name, commands := unquoted(a[0].Car()), a[0].Cdr()
	var s *Session
	if name.IsNil() {
		if s = f.Latest(); s == nil {
			sexp.Failf(sexp.ErrFileNotFound, name, "no file is loaded")
		}
		name = s.name
	}
	if s = f.Top(name); commands.IsNil() {
		f.Open(s.name)
		s = f.session
	}
	return f.e.orAbort(s.name, s.edit(commands, "EDIT"))
}

// Top returns a place: a session at the top of a file, which is for looking at or for Go.
func (f *Files) Top(file sexp.Value) *Session {
	list, edited := f.outline.Outline(file)
	s := f.e.newSession(sexp.Nil(), chain.New(list))
	s.name = list.Car()
	fetch := func(name sexp.Value) func() sexp.Value {
		return func() (now sexp.Value) {
			if slices.Contains(f.outline.Names(), name) {
				now, edited = f.outline.Outline(name)
			}
			return now
		}
	}
	s.home = home{what: "FILE", fetch: fetch(s.name), root: list, edited: func() { edited() }}
	return s
}

// Open makes a file the one that is shown, at the place where it was left or else at its first form.
func (f *Files) Open(file sexp.Value) {
	s := f.Top(file)
	list := s.chain.Expr()
	if was, known := f.left[list]; known {
		s.chain = was.chain
	} else if s.chain = s.chain.First(); list.Cdr().IsCell() {
		s.chain, _ = s.chain.Next()
	}
	if f.session == nil || f.session.home.root != list {
		f.moveTo(s)
	}
}

// OpenAt is Open for the file at a path, or else for the latest.
func (f *Files) OpenAt(path string) {
	defer f.e.m.SetLastError(f.e.m.LastError())
	if f.e.m.Catch(interp.Quiet, func() { f.Open(f.e.m.NewString(path)) }) != nil {
		f.Latest()
	}
}

// Session returns the one that goes from file to file, up to date, or nil if it is in none.
func (f *Files) Session() *Session {
	if f == nil || f.session == nil || f.session.home.fetch() != f.session.home.root {
		return nil
	}
	f.session.chain = f.session.chain.Attached()
	return f.session
}

// Latest is Session, which it first opens on the latest file if it is in none.
func (f *Files) Latest() *Session {
	if names := f.outline.Names(); f.Session() == nil && len(names) > 0 {
		f.Open(names[len(names)-1])
	}
	return f.Session()
}

// Converse has the Session take typed commands, without a greeting.
func (f *Files) Converse() {
	if s := f.Latest(); s != nil {
		_ = s.edit(sexp.Nil(), "") // STOP, too, only comes back
	}
}

// Go takes the Session to a place, from which RETRACE leads back.
func (f *Files) Go(place *Session) {
	if here := f.Session(); here != nil && !here.chain.Same(place.chain) {
		f.trail = append(f.trail[:f.onTrail], here.place())
		f.onTrail = len(f.trail)
	}
	f.moveTo(place)
}

func (s *Session) place() *Session {
	place := s.e.newSession(sexp.Nil(), s.chain)
	place.name, place.home = s.name, s.home
	return place
}

// moveTo changes the session in place, since a loop may be giving it commands.
func (f *Files) moveTo(place *Session) {
	s := f.session
	if s == nil {
		f.session = place.place()
		return
	}
	if root := place.home.root; root != s.home.root {
		f.left[s.home.root] = s.state
		s.name, s.home, s.state, s.sought = place.name, place.home, place.place().state, nil
		if was, known := f.left[root]; known {
			s.state = was
		}
	}
	s.failed, s.adrift = nil, false
	_ = s.jump(place.chain.Attached(), nil)
}

func (f *Files) retrace(s *Session, args sexp.Value) error {
	n, ok := args.Car().Int64()
	if !args.IsCell() {
		n, ok = 1, true
	}
	switch to := int64(f.onTrail) - n; {
	case !ok:
		return fmt.Errorf("%s is not a count", s.show(args.Car()))
	case s != f.session || s.home.pinned:
		return errors.New("this is for the typed commands of EDITFILE")
	case to < 0:
		return errors.New("there was no jump before this")
	case to >= int64(len(f.trail)):
		return errors.New("there was no jump after this")
	default:
		if f.onTrail == len(f.trail) {
			f.trail = append(f.trail, nil)
		}
		f.trail[f.onTrail], f.onTrail = s.place(), int(to)
		f.moveTo(f.trail[to])
	}
	return nil
}

// Find returns the place in a file that defines a thing of some name and is accepted, or nil. If the
// file is NIL it looks in all, and first in the Session's. Of two definitions, the later one counts.
func (f *Files) Find(file, name sexp.Value, accept func(kinds.Key) bool) *Session {
	names := []sexp.Value{file}
	if file.IsNil() {
		if names = f.outline.Names(); f.Session() != nil {
			names = append(names, f.session.name)
		}
	}
	wanted := func(key kinds.Key) bool { return key.Name.Atom() == name && accept(key) }
	// Most forms have the name near their start, which spares asking what each of the others defines.
	for _, everywhere := range []bool{false, true} {
		for _, file := range slices.Backward(names) {
			s := f.Top(file)
			var found *sexp.Cell
			for c := range s.chain.Expr().Cdr().Laps() {
				x := c.Car()
				if (everywhere || x.Car() == name || x.Cdr().Car() == name) &&
					slices.ContainsFunc(f.outline.Defines(x), wanted) {
					found = c
				}
			}
			if found != nil {
				s.chain = s.chain.Element(found)
				return s.narrowTo(name)
			}
		}
	}
	return nil
}

// narrowTo goes to the list that starts with a name, in a form that defines several things.
func (s *Session) narrowTo(name sexp.Value) *Session {
	if len(s.e.Files.outline.Defines(s.chain.Expr())) < 2 && s.m.Dialect.InputLength() == 1 {
		return s
	}
	// Breadth first, since a call of the name lies deeper than its definition.
	const most = 20_000
	todo := []*chain.Chain{s.chain}
	for i := 0; i < len(todo) && i < most; i++ {
		if x := todo[i].Expr(); x.Car() == name || x.Cdr().Car() == name {
			s.chain = todo[i]
			break
		}
		for c := range todo[i].Expr().Laps() {
			if c.Car().IsCell() {
				todo = append(todo, todo[i].Element(c))
			}
		}
	}
	return s
}

// Around returns the place in a file of a cell of a name's definition, or of all that. It is nil if
// no file has the name.
func (f *Files) Around(name sexp.Value, at *sexp.Cell) *Session {
	s := f.Find(sexp.Nil(), name, func(key kinds.Key) bool { return key.Kind == kinds.Function })
	if s == nil {
		s = f.Find(sexp.Nil(), name, func(kinds.Key) bool { return true })
	}
	if s != nil && at != nil {
		if inside := search.ChainTo(s.m, chain.New(s.chain.Expr()), at); inside != nil {
			s.chain = inside.Graft(s.chain)
		}
	}
	return s
}

// goesAround has s go to what Around returns, and reports whether it could.
func (f *Files) goesAround(s *Session, name sexp.Value, at *sexp.Cell) bool {
	if f == nil || s == nil || s != f.session || s.home.pinned {
		return false
	}
	place := f.Around(name, at)
	if place != nil {
		f.Go(place)
	}
	return place != nil
}

// InFile reports whether the expression is the outline of a file.
func (s *Session) InFile() bool { return s.home.edited != nil }

// Definition returns what is being edited, its name, and the way from it to the current expression.
// In a file that is the definition that the current expression is in: NIL if it is no live function.
func (s *Session) Definition() (name, def sexp.Value, path []Step) {
	if path = s.Chain().Path(); !s.InFile() {
		return s.name, s.chain.Root(), path
	}
	if len(path) == 0 {
		return name, def, nil
	}
	keys := s.e.Files.outline.Defines(path[0].Cell.Car())
	// Of several, it is the one whose own cells the path goes through, or else whose name it passes.
	for _, key := range keys {
		live := s.e.definition(key.Name)
		for i, step := range path {
			if slices.Contains(slices.Collect(live.Laps()), step.Cell) {
				return key.Name.Atom(), live, path[i:]
			}
			if len(keys) == 1 || step.Cell.Car().Car() == key.Name.Atom() {
				if name, def = key.Name.Atom(), sexp.Nil(); key.Kind == kinds.Function && live.IsCell() {
					def = live
				}
			}
		}
	}
	return name, def, nil
}

// topLevelForm returns the one that the current expression is in, or NIL at the top of a file.
// Outside a file it is the whole expression.
func (s *Session) topLevelForm() sexp.Value {
	if !s.InFile() {
		return s.chain.Root()
	}
	for _, link := range s.chain.Form().Links()[1:] {
		if !link.IsTail() {
			return link.Expr()
		}
	}
	return sexp.Nil()
}

// keepOutline is called at the end of a command in a file. It refuses a change to the file's name,
// and has the workspace follow any other.
func (s *Session) keepOutline(mark sexp.Mark) error {
	list := s.home.root
	if list.Car() != s.name {
		if list.Car().IsCell() || len(s.rewrite.Work.Places) < 2 {
			return errors.New("the name of the file must stay its first element")
		}
		s.m.SetCar(list.Cell(), s.name) // R has replaced a function's name that is also the file's
	}
	for c := range list.Laps() {
		if c.Next() == nil && !c.Cdr().IsNil() {
			return errors.New("a file cannot end in a dot")
		}
	}
	if s.preview == nil && len(s.m.Since(mark).List) > 0 {
		return s.m.Catch(interp.Quiet, s.home.edited)
	}
	return nil
}
