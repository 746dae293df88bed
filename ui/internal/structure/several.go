package structure

import (
	"slices"

	"lispx/ui/internal/structure/internal/edits"
	"lispx/ui/internal/structure/internal/scene"
)

// The editor's attention is on one element. A selection of several siblings is the pane's
// own, and its keys send commands for a segment.

// selectedRun returns the path of the first selected element, and how many follow it.
func (s *structure) selectedRun() (path []int, more int) {
	if path = slices.Clone(s.actual.Spot.Path); s.several < 0 {
		path[len(path)-1] += s.several
	}
	return path, max(s.several, -s.several)
}

// extends moves the free end of the selection along its list.
func extends(step int) action {
	return func(s *structure, _ string) {
		at := s.actual.Spot
		switch n := at.Number() + s.several + step; {
		case at.IsTop() || at.Ending || at.Under > 0 || at.InCommaTail:
			s.refuse("Only the elements of a list can be selected together.")
		case 1 <= n && n <= at.Of:
			s.several += step
			s.showSeveral()
		}
	}
}

// showSeveral has the scene show the selection.
func (s *structure) showSeveral() {
	shown, path := *s.actual.Scene, slices.Clone(s.actual.Spot.Path)
	if shown.Through = 0; s.several != 0 && len(path) > 0 {
		path[len(path)-1] += s.several
		if n, found := nodeAt(shown.Page, path); found {
			shown.Through = n
		}
	}
	if s.actual.Scene = &shown; shown.Through == 0 {
		s.several = 0
	}
}

// onSeveral does what a key means for several elements, and reports whether it means anything special.
func (s *structure) onSeveral(key string) bool {
	path, more := s.selectedRun()
	at := s.actual.Spot
	segment := edits.Segment{At: at, First: path[len(path)-1], Last: path[len(path)-1] + more}
	list := s.actual.Nodes[s.actual.Selected].Parent
	segment.At.Target = scene.Target{Out: 1}
	segment.At.Target.Marks, _ = s.actual.MarksAround(list)
	for e := range s.actual.Elements(list) {
		if node := s.actual.Nodes[e]; node.List && s.actual.MarksOn(e) == 0 {
			segment.Lists = append(segment.Lists, node.Number)
		}
	}
	commands, stays := segment.Commands(key)
	if key == "mark" {
		s.marked = more
	}
	if commands != nil {
		if s.run(key, commands); stays {
			s.nextSeveral = more
		}
	}
	return commands != nil
}

func mark(s *structure, key string) {
	s.marked = 0
	does(edits.Whole(edits.Always(word("MARK"))))(s, key)
}

func moveMarked(s *structure, key string) {
	does(edits.Whole(edits.MoveMarked(s.marked+1)))(s, key)
	s.nextSeveral = s.marked
}

// slurp lets an empty list, which is an atom, take what follows it.
func slurp(s *structure, key string) {
	node, at := s.actual.Nodes[s.actual.Selected], s.actual.Spot
	spelt := s.actual.Lines[node.Start.Line][node.Start.Offset:]
	if isEmpty := node.End.Line == node.Start.Line && !at.Ending &&
		slices.Contains([]string{"NIL", "nil", "()"}, spelt[:node.End.Offset-node.Start.Offset]); isEmpty &&
		at.Under == 0 && at.Number() < at.Of {
		does(edits.SlurpIntoEmpty)(s, key)
	} else {
		does(edits.Slurp)(s, key)
	}
}
