package structure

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
	"lispx/ui/internal/text"
)

// A surveyor makes scenes. It is used only in queries, on Lisp's goroutine.
type surveyor struct {
	folds map[sexp.Value]bool // the lists that the user has folded
	cache cache
}

// session returns the editor that is waiting for commands, or nil.
func session(t *pane.Tools) *editor.Session {
	if t.Assistant.Status().Kind != assistant.EditLevel {
		return nil
	}
	return t.Editor.Session()
}

// survey returns the scene of whatever is waiting for the user, or nil.
func (v *surveyor) survey(t *pane.Tools, width int) *scene {
	m := t.Machine
	if q, ok := t.DWIM.Question(); ok && q.Def.IsCell() {
		sheet := v.cache.lay(m, q.Def, width, nil)
		s := newScene(sheet, asking, q.Def.Address())
		if found := sheet.find([]*sexp.Cell{q.At}); found != nil {
			s.running = found[0]
		}
		s.title = text.New(text.Strong, nameOf(m, q.Name, "type-in"))
		s.note = text.New(text.Warning, strings.ReplaceAll(q.Note, " -> ", " → "))
		s.remark = text.Join(text.New(text.Faint, "DWIM  "), s.note)
		return s
	}
	if s := session(t); s != nil {
		return v.edited(t, s, s.Changed(), width)
	}
	if status := t.Assistant.Status(); status.Breaks+status.Editors == 0 {
		*v = surveyor{folds: map[sexp.Value]bool{}}
	}
	return v.frame(t, width)
}

// frame returns the scene of a break's chosen frame, or nil.
func (v *surveyor) frame(t *pane.Tools, width int) *scene {
	source, ok := t.Debugger.Source()
	if !ok || !source.Def.IsCell() {
		return nil
	}
	m, state := t.Machine, t.Debugger.State()
	sheet := v.sheet(m, source.Def, source.Path, width)
	s := newScene(sheet, broken, source.Def.Address())
	s.running, _ = sheet.follow(source.Path)
	s.breakpoints = sheet.find(t.Debugger.Breakpoints(source.Name))
	s.title = breadcrumb(m, nameOf(m, source.Name, "type-in"), source.Path, sheet.numbers(s.running))
	if state.Stepping {
		s.mode = stepping
	}
	if state.Error && state.Chosen == 0 && state.Back == 0 {
		s.note = text.New(text.Error, state.Message)
	}
	if state.Last != "" {
		s.note = text.New(text.Faint, "last value ").Add(text.Value, state.Last)
	}
	s.remark = variablesOf(t.Debugger.Frames(state.Chosen, 2))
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
			line = text.Join(line.Add(text.Variable, v.Name).Add(text.Faint, " = "), text.New(text.Value, v.Brief).Cut(longest))
		}
	}
	return line
}

// edited returns the scene of an editor.
func (v *surveyor) edited(t *pane.Tools, session *editor.Session, changed []*sexp.Cell, width int) *scene {
	m, chain := t.Machine, session.Chain()
	steps := chain.Path()
	path, at := places(steps), spotOf(chain, steps)
	sheet := v.sheet(m, chain.Top(), path, width)
	selected, shown := sheet.follow(path)
	if !shown {
		list := chain.Top()
		if len(path) > 1 {
			list = path[len(path)-2].Car()
		}
		sheet, selected = v.excerpt(m, list, steps[len(steps)-1], at.path, width)
	}
	s := newScene(sheet, editing, chain.Top().Address())
	s.selected, s.spot, s.changed, s.spelling = selected, at, sheet.find(changed), dialectSpelling(m)
	if s.title = breadcrumb(m, nameOf(m, session.Name(), "expression"), path, at.path); at.tail {
		s.title = s.title.Add(text.Faint, " …")
	}
	if mark := session.Marked(); mark != nil && mark.Attached() == mark {
		s.marked = sheet.shownAt(places(mark.Path()))
	}
	s.breakpoints = sheet.find(t.Debugger.Breakpoints(session.Name()))
	if source, ok := t.Debugger.Source(); ok && source.Def == chain.Top() && len(source.Path) > 0 {
		s.running = sheet.shownAt(source.Path)
	}
	if pattern, hits := session.Hits(); hits != nil {
		s.pattern, s.hits = command.Text(t, pattern), sheet.find(hits)
		s.remark = hitCount(s)
	}
	if chain.Attached() != chain {
		s.remark = text.New(text.Warning, "the current expression has been removed from here")
	}
	if session.Stale() {
		s.remark = text.New(text.Warning, "this is no longer "+nameOf(m, session.Name(), "")+"'s")
	}
	if f := session.Failure(); f != nil {
		s.remark = text.New(text.Error, "? "+f.Reason)
	}
	return s
}

// sheet lays out an expression. The lists on the way to the end of a path show
// even if they are folded.
func (v *surveyor) sheet(m *interp.Machine, whole sexp.Value, path []*sexp.Cell, width int) *sheet {
	folded := maps.Clone(v.folds)
	for _, place := range path[:max(len(path)-1, 0)] {
		delete(folded, place.Car())
	}
	return v.cache.lay(m, whole, width, folded)
}

// excerpt lays out a part of the list at the end of a path, and returns the node of
// that end. It is for a place that the sheet of the whole has left out, as too far
// away or as met before.
func (v *surveyor) excerpt(m *interp.Machine, list sexp.Value, last editor.Step, numbers []int, width int) (s *sheet, selected int) {
	const context = 20 // elements before it, unless they are too large
	for _, skipped := range []int{max(last.Number-1-context, 0), last.Number - 1} {
		tail, shown := list, false
		for range skipped {
			tail = tail.Cdr()
		}
		s = lay(m, tail, prettyprint.Options{Width: width, Tail: true, Limit: someElements}, v.folds)
		s.base = numbers[:len(numbers)-1]
		for e := range s.elements(0) {
			s.nodes[e].number += skipped
		}
		if selected, shown = s.follow([]*sexp.Cell{last.Cell}); shown {
			break
		}
	}
	return s, selected
}

// fold folds the current list, or unfolds it.
func (v *surveyor) fold(list sexp.Value) {
	if v.folds[list] {
		delete(v.folds, list)
	} else if list.IsCell() {
		v.folds[list] = true
	}
}

// outline folds all but the short elements of a list, or else unfolds everything.
func (v *surveyor) outline(list sexp.Value) {
	const few = 4
	if len(v.folds) > 0 {
		clear(v.folds)
		return
	}
	for c := range list.Laps() {
		if !eachCell(c.Car(), few, func(*sexp.Cell) {}) {
			v.folds[c.Car()] = true
		}
	}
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

func spotOf(chain *editor.Chain, steps []editor.Step) spot {
	at := spot{tail: chain.IsTail(), list: selected(chain).IsCell()}
	at.ending = at.tail && chain.Place() == nil
	for _, step := range steps {
		at.onward = at.onward || at.number() < at.of
		at.path, at.of = append(at.path, step.Number), step.Of
	}
	if !at.list && !at.ending && len(steps) > 0 {
		steps = steps[:len(steps)-1]
	}
	list := chain.Top()
	if len(steps) > 0 {
		place := steps[len(steps)-1].Cell
		list, at.last = place.Car(), place.Cdr().IsNil()
	}
	for cell := range list.Laps() {
		at.dotted = !cell.Cdr().IsCell() && !cell.Cdr().IsNil()
	}
	at.single = !list.Cdr().IsCell()
	return at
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

func hitCount(s *scene) text.Line {
	count := plural(len(s.hits), "match", "matches")
	if i := slices.Index(s.hits, s.found()); i >= 0 {
		count = fmt.Sprintf("match %d of %d", i+1, len(s.hits))
	}
	return text.New(text.Faint, count)
}

func plural(n int, one, many string) string {
	if n == 1 {
		return "1 " + one
	}
	return fmt.Sprint(n, " ", many)
}
