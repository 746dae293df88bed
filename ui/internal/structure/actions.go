package structure

import (
	"slices"
	"strings"

	"lispx/interp/sexp"
	"lispx/ui/internal/command"
	"lispx/ui/internal/pane"
)

// longestOffer is the most text that a key puts in the prompt, in bytes.
const longestOffer = 2000

// goDown selects the first element to start some lines further down, or up.
func (s *structure) goDown(key string, lines int) {
	w := &s.actual
	line := max(0, min(w.nodes[w.selected].start.Line+lines, len(w.lines)-1))
	n := w.from(line)
	if n == len(w.nodes) || lines < 0 && w.nodes[n].start.Line > line { // none starts on that line
		n = w.from(w.nodes[n-1].start.Line)
	}
	if lines < 0 || n > w.selected {
		s.run(key, fromTop(w.numbers(n)))
	}
}

// findAgain looks for the latest pattern, and starts over where there are no more.
func (s *structure) findAgain(key string, forward bool) {
	w, here := &s.actual, s.actual.found()
	command, ahead := "(F "+s.sought+" N)", func(n int) bool { return n > here }
	if !forward {
		command, ahead = "BF "+s.sought, func(n int) bool { return n < w.selected }
	}
	switch {
	case s.sought == "":
		s.offer("F ", "")
	case w.hits != nil && !slices.ContainsFunc(w.hits, ahead):
		s.run(key, "^ "+command)
	default:
		s.run(key, command)
	}
}

func (s *structure) append() {
	s.offer(s.actual.spelling.Replace(s.actual.spot.onList("§ (N ")), ") -1")
}

func (s *structure) retype() {
	s.withText(longestOffer, command.Text, func(typed string) { s.offer("(: "+typed, ")"+s.actual.spot.stay()) })
}

func (s *structure) rename() {
	back := strings.TrimSpace(") " + numbers(s.actual.spot.path))
	s.withText(longestOffer, command.Text, func(typed string) { s.offer("^ (R "+typed+" ", back) })
}

// withText calls use with the selection as print gives it, unless that would be too long.
func (s *structure) withText(longest int, print func(*pane.Tools, sexp.Value) string, use func(string)) {
	s.host.Query(func(t *pane.Tools) func() {
		session := session(t)
		if session == nil {
			return nil
		}
		x := selected(session.Chain())
		if reason := whyNotText(t.Machine, x, longest); reason != "" {
			return func() { s.refuse(reason) }
		}
		printed := print(t, x)
		return func() { use(printed) }
	})
}

// refolds makes a key that changes what is folded. That is no command, since it
// changes only the view.
func (s *structure) refolds(change func(selected sexp.Value)) func(string) {
	return func(string) {
		s.host.Query(s.look(func(t *pane.Tools) {
			if session := session(t); session != nil {
				change(selected(session.Chain()))
			}
		}))
	}
}
