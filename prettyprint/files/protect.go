package files

import (
	"fmt"
	"slices"
	"strings"

	"lispx/interp"
	"lispx/interp/sexp"
	"lispx/prettyprint/files/internal/coms"
	"lispx/prettyprint/files/internal/recovery"
	"lispx/prettyprint/files/internal/source"
)

// A guardian looks after the unsaved work of a user at a terminal.
type guardian struct {
	keeper  *recovery.Keeper // nil if there is no state folder
	printed map[source.Key]printout
	warned  bool
}

// A printout is the text of a piece, kept for as long as the piece stays the same.
type printout struct {
	input sexp.Value // a copy; or the very value, if it cannot be written
	text  string
}

// Protect has unsaved work kept under the folder state after every event, unless
// that is "", and has LOGOUT ask before it abandons any. First it offers the work
// that a process which died in the same working folder has left.
func (p *Package) Protect(state string) {
	g := &guardian{}
	for _, name := range []string{"LOGOUT", "QUIT", "quit"} {
		if leave := interp.AsPrimitive(p.m.BuiltIn(name)); leave != nil && leave.Fn != nil {
			asking := *leave
			asking.Name = name
			asking.Fn = func(m *interp.Machine, a []sexp.Value) sexp.Value {
				if !p.MayQuit() {
					return sexp.Nil()
				}
				return leave.Fn(m, a)
			}
			p.m.Define(asking)
		}
	}
	if state == "" {
		p.guardian.Store(g)
		return
	}
	folder := recovery.Folder(state, realPath("."))
	g.keeper = recovery.NewKeeper(folder)
	p.guardian.Store(g)
	orphans, err := recovery.Orphans(folder, p.m.Dialect.Name)
	if err != nil {
		p.m.Terminal.Say(interp.StyleError, err.Error())
	}
	if len(orphans) > 0 {
		p.offer(orphans)
	}
}

func (p *Package) offer(orphans []*recovery.Orphan) {
	var names []string
	for _, o := range orphans {
		defer o.Release()
		for _, pc := range o.Pieces {
			names = append(names, pc.Name.Name)
		}
		for _, f := range o.Files {
			for _, name := range f.Removed {
				names = append(names, name.Name)
			}
		}
	}
	if !p.ask("lispx ended here with unsaved work: %s. Restore it?", some(names)) {
		for _, o := range orphans {
			if aside, err := o.Decline(); err == nil && o == orphans[len(orphans)-1] {
				p.remark("It will not be offered again. A copy is in %s.", aside)
			}
		}
		return
	}
	for _, o := range orphans {
		p.recover(o.Record)
	}
	if p.keep(); p.guardian.Load().keeper.Flush() {
		for _, o := range orphans {
			_ = o.Remove() // at worst it is offered again
		}
	}
}

// some names the first few of many things.
func some(names []string) string {
	const few = 5
	var distinct []string
	for _, name := range names {
		if !slices.Contains(distinct, name) {
			if len(distinct) == few {
				return strings.Join(distinct, ", ") + " and more"
			}
			distinct = append(distinct, name)
		}
	}
	return strings.Join(distinct, ", ")
}

// recover goes on after an error, which is reported, so that as much as possible
// comes back.
func (p *Package) recover(r recovery.Record) {
	m := p.m
	attempt := func(step func()) { _ = m.Catch(interp.Loud, step) }
	moved := map[*sexp.Symbol]bool{} // lists of contents that are merged, since their files have changed
	for _, saved := range r.Files {
		if !p.isActive(p.at(saved.Path)) {
			attempt(func() { p.Open(shortPath(saved.Path)) })
		}
		if f := p.at(saved.Path); f != nil && f.digest() != saved.Digest {
			for _, list := range p.roster(f).Lists {
				moved[list.Variable()] = true
			}
		}
	}
	for _, pc := range r.Pieces {
		attempt(func() {
			input, err := sexp.ReadAll(&m.Heap, m.Dialect.Syntax, pc.Input)
			if err != nil || len(input) != m.Dialect.InputLength() {
				m.Complain("CANNOT RESTORE", m.Intern(pc.Name.Name))
			}
			for _, key := range p.keysOf([]recovery.Name{pc.Name}) {
				if key.Kind != source.Variable || !moved[key.Name] {
					p.restore(piece{key, input})
				}
			}
		})
	}
	for _, saved := range r.Files {
		if f := p.at(saved.Path); f != nil {
			attempt(func() { p.rearrange(f, p.keysOf(saved.Added), p.keysOf(saved.Removed)) })
		}
	}
}

func namesOf(keys ...source.Key) (names []recovery.Name) {
	for _, key := range keys {
		name := recovery.Name{Kind: commandFor(key.Kind), Name: key.Name.Name()}
		if key.Property != nil {
			name.Property = key.Property.Name()
		}
		names = append(names, name)
	}
	return names
}

func (p *Package) keysOf(names []recovery.Name) (keys []source.Key) {
	for _, name := range names {
		key := source.Key{Name: p.m.Intern(name.Name).Symbol()}
		switch name.Kind {
		case commandFor(source.Variable):
			key.Kind = source.Variable
		case commandFor(source.Property):
			key.Kind, key.Property = source.Property, p.m.Intern(name.Property).Symbol()
		}
		if key.Name != nil && (key.Kind != source.Property || key.Property != nil) {
			keys = append(keys, key)
		}
	}
	return keys
}

// keep hands the unsaved work to the keeper.
func (p *Package) keep() {
	g := p.guardian.Load()
	if g == nil || g.keeper == nil {
		return
	}
	r := &recovery.Record{Version: recovery.Version, Dialect: p.m.Dialect.Name}
	all, unsaved := p.allChanges(), false
	var pieces []piece
	for _, c := range all {
		pieces, unsaved = append(pieces, p.pieces(c)...), unsaved || len(c.removed) > 0
		r.Files = append(r.Files, recovery.File{Path: c.path, Digest: c.digest(), Added: namesOf(c.arrivals()...), Removed: namesOf(c.removed...)})
	}
	for _, key := range p.loose(all) {
		v, _ := key.Live(p.m)
		if pieces = append(pieces, piece{key, key.Input(p.m, v)}); isRecord(key) {
			pieces[len(pieces)-1].input = []sexp.Value{v}
		}
	}
	before := g.printed
	g.printed = map[source.Key]printout{}
	for _, pc := range pieces {
		if g.printed[pc.Key] = p.printout(pc, before[pc.Key]); g.printed[pc.Key].text != "" {
			r.Pieces = append(r.Pieces, recovery.Piece{Name: namesOf(pc.Key)[0], Input: g.printed[pc.Key].text})
		}
	}
	if !unsaved && r.Pieces == nil {
		r = nil
	}
	if err := g.keeper.Keep(r); err != nil && !g.warned {
		g.warned = true
		p.m.Terminal.Say(interp.StyleError, fmt.Sprintf("Unsaved work is not being kept for recovery: %v", err))
	}
}

func (p *Package) printout(pc piece, last printout) printout {
	m := p.m
	v, _ := pc.Live(m)
	input := m.List(pc.input...)
	if pc.Kind == source.Variable && p.interlisp() && (v.Array() != nil || v.HashArray() != nil) {
		input = m.List(m.List(m.Intern("RPAQ"), pc.Name.Atom(), coms.Maker(m, v)))
	}
	if last.text != "" && source.Same(m, last.input, input) || last.text == "" && pc.Kind == source.Variable && last.input == v && v.IsCell() {
		return last
	}
	input, finite := source.Snapshot(m, input)
	if !finite {
		return printout{input: v}
	}
	var text strings.Builder
	for _, form := range m.Elements(input) {
		printer := sexp.Printer{Syntax: m.Dialect.Syntax.ForSaving(true), Readable: true}
		text.WriteString(printer.Print(&m.Heap, form) + "\n")
	}
	return printout{input, text.String()}
}

// MayQuit asks whether to abandon unsaved work, if there is any, and calls Abandon
// unless the answer is no.
func (p *Package) MayQuit() bool {
	if risk := p.Status().AtRisk; risk != "" && !p.ask("Unsaved: %s. Quit without saving?", risk) {
		return false
	}
	p.Abandon()
	return true
}

// Abandon says that the user is quitting on purpose, so that nothing is to be
// offered at the next start. It may be called from any goroutine.
func (p *Package) Abandon() {
	if g := p.guardian.Load(); g != nil && g.keeper != nil {
		g.keeper.Discard()
	}
}

// Close waits until the disk has what is kept for recovery. It may be called from
// any goroutine.
func (p *Package) Close() {
	if g := p.guardian.Load(); g != nil && g.keeper != nil {
		g.keeper.Flush()
	}
}
