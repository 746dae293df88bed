// Package survey looks at the live code, and makes scenes of it. All of it is for
// queries, on Lisp's goroutine.
package survey

import (
	"fmt"
	"maps"
	"slices"
	"strconv"
	"strings"

	"lispx/assistant"
	"lispx/assistant/debug"
	"lispx/editor"
	"lispx/interp"
	"lispx/interp/sexp"
	"lispx/prettyprint"
	"lispx/ui/internal/command"
	"lispx/ui/internal/pane"
	"lispx/ui/internal/structure/internal/scene"
	"lispx/ui/internal/text"
)

// A Surveyor makes scenes.
type Surveyor struct {
	folds    map[sexp.Value]bool // the lists that the user has folded
	cache    cache
	findings findings
}

// New returns a surveyor with nothing folded.
func New() *Surveyor { return &Surveyor{folds: map[sexp.Value]bool{}} }

// Session returns the editor that is waiting for commands, or nil.
func Session(t *pane.Tools) *editor.Session {
	if t.Assistant.Status().Kind != assistant.EditLevel {
		return nil
	}
	return t.Editor.Session()
}

// Survey returns the scene of whatever is waiting for the user, or nil.
func (v *Surveyor) Survey(t *pane.Tools, width int) *scene.Scene {
	m := t.Machine
	if q, ok := t.DWIM.Question(); ok && q.Def.IsCell() {
		sheet := v.cache.lay(m, q.Def, width, nil)
		s := scene.New(sheet.Page, scene.Asking, q.Def.Address())
		if found := sheet.find([]*sexp.Cell{q.At}); found != nil {
			s.Running = found[0]
		}
		s.Title = text.New(text.Strong, nameOf(m, q.Name, "type-in"))
		s.Note = text.New(text.Warning, strings.ReplaceAll(q.Note, " -> ", " → "))
		s.Remark = text.Join(text.New(text.Faint, "DWIM  "), s.Note)
		return s
	}
	if s := Session(t); s != nil {
		return v.edited(t, s, s.Changed(), width)
	}
	if status := t.Assistant.Status(); status.Breaks+status.Editors == 0 && t.Editor.Files.Session() == nil {
		clear(v.folds)
		v.cache.drop()
	}
	if s := v.frame(t, width); s != nil {
		return s
	}
	return v.Resting(t, t.Editor.Files.Session(), width)
}

// Resting returns the scene of a place in a file, which may be nil, where no editor is waiting.
func (v *Surveyor) Resting(t *pane.Tools, place *editor.Session, width int) *scene.Scene {
	if place == nil {
		return nil
	}
	s := v.edited(t, place, place.Changed(), width)
	s.Mode, s.Remark, s.Hits = scene.Resting, nil, nil
	return s
}

// frame returns the scene of a break's chosen frame, or nil.
func (v *Surveyor) frame(t *pane.Tools, width int) *scene.Scene {
	source, ok := t.Debugger.Source()
	if !ok || !source.Def.IsCell() {
		return nil
	}
	m, state := t.Machine, t.Debugger.State()
	sheet := v.cache.lay(m, source.Def, width, v.folded(source.Path))
	s := scene.New(sheet.Page, scene.Broken, source.Def.Address())
	s.Running, _ = sheet.follow(source.Path)
	s.Breakpoints = sheet.find(t.Debugger.Breakpoints(source.Name))
	s.Title = breadcrumb(m, nameOf(m, source.Name, "type-in"), source.Path, sheet.Numbers(s.Running))
	if state.Stepping {
		s.Mode, s.Words = scene.Stepping, t.Debugger.Words()
	}
	if state.Error && state.Chosen == 0 && state.Back == 0 {
		s.Note, s.Failed = text.New(text.Error, state.Message), true
	}
	if s.Values = sheet.beside(t.Debugger.Values()); state.Last != "" && len(s.Values) == 0 {
		s.Note = text.New(text.Faint, "last value ").Add(text.Value, state.Last)
	}
	s.Remark = variablesOf(t.Debugger.Frames(state.Chosen, 2))
	return s
}

// variablesOf lists the variables of the first frame that is a function of the user's.
func variablesOf(frames []debug.Frame) (line text.Line) {
	const longest = 30
	if i := slices.IndexFunc(frames, func(f debug.Frame) bool { return !f.BuiltIn }); i >= 0 {
		for _, v := range frames[i].Variables {
			if line != nil {
				line = line.Add(text.Plain, "  ")
			}
			line = text.Join(line.Add(text.Variable, v.Name).Add(text.Faint, " = "),
				text.New(text.Value, v.Brief).Cut(longest))
		}
	}
	return line
}

// edited returns the scene of an editor.
func (v *Surveyor) edited(t *pane.Tools, session *editor.Session, changed []*sexp.Cell, width int) *scene.Scene {
	m, chain := t.Machine, session.Chain()
	steps := chain.Path()
	path := places(steps)
	var sheet *sheet
	if session.InFile() {
		sheet = v.cache.layFile(m, chain.Top(), steps, width, v.folded(path))
	} else {
		sheet = v.cache.lay(m, chain.Top(), width, v.folded(path))
	}
	selected, shown := sheet.follow(path)
	if !shown {
		list := chain.Top()
		if len(path) > 1 {
			list = path[len(path)-2].Car()
		}
		sheet, selected = v.excerpt(m, list, steps, width)
	}
	at := spotOf(chain, steps, sheet.Page, selected)
	s := scene.New(sheet.Page, scene.Editing, chain.Top().Address())
	s.Selected, s.Spot, s.Changed = selected, at, sheet.find(changed)
	name := session.Name()
	if s.Title = breadcrumb(m, nameOf(m, name, "expression"), path, at.Path); session.InFile() {
		s.Title = fileBreadcrumb(m, chain.Top().Car(), name, path, at.Path)
	}
	if at.Tail {
		s.Title = s.Title.Add(text.Faint, " …")
	}
	if mark := session.Marked(); mark != nil && mark.Attached() == mark {
		s.Marked = sheet.shownAt(places(mark.Path()))
	}
	s.Breakpoints = sheet.find(sheet.breakpoints(t, name))
	if source, ok := t.Debugger.Source(); ok && source.Def == chain.Top() && len(source.Path) > 0 {
		s.Running = sheet.shownAt(source.Path)
	} else if found := sheet.find(source.Path); session.InFile() && found != nil {
		s.Running = found[len(found)-1]
	}
	v.findings.mark(t, s, sheet, chain.Top())
	if pattern, hits := sheet.hits(session); hits != nil {
		s.Pattern, s.Hits = command.Value(pattern), sheet.find(hits)
		s.Remark = hitCount(s)
	}
	if chain.Attached() != chain {
		s.Remark = text.New(text.Warning, "the current expression has been removed from here")
	}
	if session.Stale() {
		s.Remark = text.New(text.Warning, "this is no longer "+nameOf(m, session.Name(), "")+"'s")
	}
	if v := session.Value(); v != nil {
		s.Value = text.New(text.Value, m.Brief(*v, 4, 20))
		s.Remark = text.Join(text.New(text.Faint, "→ "), s.Value)
	}
	if f := session.Failure(); f != nil {
		s.Remark = text.New(text.Error, "? "+f.Reason)
	}
	return s
}

// folded returns the lists to show folded: not those on the way to the end of a path.
func (v *Surveyor) folded(path []*sexp.Cell) map[sexp.Value]bool {
	folded := maps.Clone(v.folds)
	for _, place := range path[:max(len(path)-1, 0)] {
		delete(folded, place.Car())
	}
	return folded
}

// excerpt lays out a part of the list at the end of a path, and returns the node of
// that end. It is for a place that the sheet of the whole has left out, as too far
// away or as met before.
func (v *Surveyor) excerpt(
	m *interp.Machine, list sexp.Value, steps []editor.Step, width int,
) (s *sheet, selected int) {
	const context = 20 // elements before it, unless they are too large
	last := steps[len(steps)-1]
	for _, skipped := range []int{max(last.Number-1-context, 0), last.Number - 1} {
		tail, shown := list, false
		for range skipped {
			tail = tail.Cdr()
		}
		s = lay(m, tail, prettyprint.Options{Width: width, Tail: true, Limit: someElements}, v.folds)
		for _, step := range steps[:len(steps)-1] {
			s.Base = append(s.Base, step.Number)
		}
		for e := range s.Elements(0) {
			s.Nodes[e].Number += skipped
		}
		if selected, shown = s.follow([]*sexp.Cell{last.Cell}); shown {
			break
		}
	}
	return s, selected
}

// Fold folds the selected list, or unfolds it.
func (v *Surveyor) Fold(t *pane.Tools) {
	if list := Selection(t); v.folds[list] {
		delete(v.folds, list)
	} else if list.IsCell() {
		v.folds[list] = true
	}
}

// Outline folds all but the short elements of the selected list, or else unfolds everything.
func (v *Surveyor) Outline(t *pane.Tools) {
	const few = 4
	if len(v.folds) > 0 {
		clear(v.folds)
		return
	}
	for c := range Selection(t).Laps() {
		if !eachCell(c.Car(), few, func(*sexp.Cell) {}) {
			v.folds[c.Car()] = true
		}
	}
}

// Selection returns what the editor that is waiting has selected, or NIL.
func Selection(t *pane.Tools) sexp.Value {
	if session := Session(t); session != nil {
		return selected(session.Chain())
	}
	return sexp.Nil()
}

// selected returns the current expression, or the first element of a tail.
func selected(chain *editor.Chain) sexp.Value {
	if place := chain.Place(); place != nil {
		return place.Car()
	}
	return chain.Current()
}

func places(steps []editor.Step) []*sexp.Cell {
	cells := make([]*sexp.Cell, len(steps))
	for i, step := range steps {
		cells[i] = step.Cell
	}
	return cells
}

func nameOf(m *interp.Machine, name sexp.Value, otherwise string) string {
	if name.IsNil() {
		return otherwise
	}
	return m.Brief(name, 1, 3)
}

// breadcrumb names each step of a path: a form by its first word, and anything else
// by its number.
func breadcrumb(m *interp.Machine, name string, path []*sexp.Cell, numbers []int) text.Line {
	const most, longest = 12, 24
	line, first := text.New(text.Strong, name), max(len(numbers)-most, 0)
	if first > 0 {
		line = line.Add(text.Faint, fmt.Sprintf(" › %d more", first))
	}
	for i := first; i < len(numbers); i++ {
		label, role := strconv.Itoa(numbers[i]), text.Plain
		if head := path[i].Car().Car(); head.Symbol() != nil && head != m.T {
			label = m.Text(head, true)
		}
		if i == len(numbers)-1 {
			role = text.Accent
		}
		line = text.Join(line.Add(text.Faint, " › "), text.New(role, label).Cut(longest))
	}
	return line
}

func hitCount(s *scene.Scene) text.Line {
	count := plural(len(s.Hits), "match", "matches")
	if i := slices.Index(s.Hits, s.Found()); i >= 0 {
		count = fmt.Sprintf("match %d of %d", i+1, len(s.Hits))
	}
	if s.Beyond(false) || s.Beyond(true) {
		count += " near here"
	}
	return text.New(text.Faint, count)
}

func plural(n int, one, many string) string {
	if n == 1 {
		return "1 " + one
	}
	return fmt.Sprint(n, " ", many)
}
