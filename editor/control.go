package editor

import (
	"fmt"

	"lispx/interp/sexp"
)

func controlCommands() []Command {
	return []Command{
		{Name: "IF", List: true, Args: "form then else", Help: "Runs one of two lists of commands; fails if form is NIL and else is left out.", Evaluates: true, Run: (*Session).branch},
		{Name: "LP", List: true, Args: "command...", Help: "Repeats the commands until one fails, at most MAXLOOP times, and prints the count.",
			Run: func(s *Session, a sexp.Value) error { return s.loop(a, false) }},
		{Name: "LPQ", List: true, Args: "command...", Help: "LP without the count.", Run: func(s *Session, a sexp.Value) error { return s.loop(a, true) }},
		{Name: "ORR", List: true, Args: "commands...", Help: "Tries each list of commands from here, until one does not fail.", Run: (*Session).alternatives},
		{Name: "SHOW", List: true, Args: "pattern...", Help: "Prints every match from here on.", Run: (*Session).showAll},
		{Name: "EXAM", List: true, Args: "pattern...", Help: "Stops at every match from here on for typed commands; OK goes on, STOP ends.", Evaluates: true, Run: (*Session).examine},
	}
}

func (s *Session) branch(args sexp.Value) error {
	holds, err := s.holds(args.Car())
	switch {
	case err != nil:
		return err
	case holds:
		return s.runAll(args.Nth(1))
	case args.Cdr().Cdr().IsCell():
		return s.runAll(args.Nth(2))
	}
	return failf("%s does not hold", s.show(args.Car()))
}

func (s *Session) loop(commands sexp.Value, quiet bool) error {
	count, limit := 0, s.e.limit("MAXLOOP")
	for ; count < limit; count++ {
		s.m.Poll()
		before := s.chain
		err := s.runAll(s.m.Cons(sexp.Nil(), commands)) // NIL makes even an empty round a command
		if failure(err) != nil {
			s.chain = before
			break
		}
		if err != nil {
			return err
		}
	}
	if count >= limit {
		s.say("MAXLOOP EXCEEDED.")
	}
	if !quiet {
		s.say(fmt.Sprint(count, " OCCURRENCES."))
	}
	return nil
}

func (s *Session) alternatives(lists sexp.Value) error {
	start := s.chain
	for cell := range s.m.Cells(lists) {
		if err := s.runAll(cell.Car()); failure(err) == nil {
			return err
		}
		s.chain = start
	}
	return failf("every alternative failed")
}

// instances returns the chains of all matches from here on.
func (s *Session) instances(patterns sexp.Value) (chains []*Chain, err error) {
	pattern := patterns.Car()
	if patterns.Cdr().IsCell() {
		pattern = s.anyOf(patterns)
	}
	f := s.seek(pattern)
	if !f.tails && !s.chain.IsTail() && f.matches(f.pattern, s.chain.expr) {
		chains = append(chains, s.chain)
	}
	f.visit = func(h hit) verdict {
		if c := f.chainOf(h); len(chains) == 0 || !chains[len(chains)-1].same(c) {
			chains = append(chains, c)
		}
		return goInto
	}
	if f.onward(s.chain); chains == nil {
		return nil, f.missing("from here on")
	}
	return chains, nil
}

func (s *Session) showAll(patterns sexp.Value) error {
	chains, err := s.instances(patterns)
	for _, c := range chains {
		_ = s.print(c, briefLevel)
	}
	return err
}

func (s *Session) examine(patterns sexp.Value) error {
	chains, err := s.instances(patterns)
	for _, c := range chains {
		if attached := c.Attached(); attached.expr == c.expr { // or it was edited away meanwhile
			s.chain = attached
			_ = s.print(attached, briefLevel)
			if err := s.lowerEditor(); err != nil {
				return err
			}
		}
	}
	return err
}
