package editor

import "lispx/editor/internal/chain"

// attention is where a session is, and the places that it can go back to.
type attention struct {
	chain   *chain.Chain
	marks   []*chain.Chain
	unfind  *chain.Chain    // where \ leads
	jumped  *chain.Chain    // where the latest jump started, even if that was the top
	printed [2]*chain.Chain // at the latest two printings, latest first
}

// move makes a chain current, unless there was an error in finding it.
func (a *attention) move(to *chain.Chain, err error) error {
	if err == nil {
		a.chain = to
	}
	return err
}

// jump is move, and remembers where it came from.
func (a *attention) jump(to *chain.Chain, err error) error {
	if err == nil {
		if a.jumped = a.chain; a.chain.Up() != nil {
			a.unfind = a.chain
		}
	}
	return a.move(to, err)
}

// aside returns the chain that body ends with, and leaves the attention as it was.
func (a *attention) aside(body func() error) (*chain.Chain, error) {
	was := *a
	defer func() { a.chain, a.unfind, a.jumped = was.chain, was.unfind, was.jumped }()
	err := body()
	return a.chain, err
}

// carryMarks puts the marks and the printed places through a change of the chains.
func (a *attention) carryMarks(change func(*chain.Chain) *chain.Chain) {
	for i, mark := range a.marks {
		a.marks[i] = change(mark)
	}
	a.printed = [2]*chain.Chain{change(a.printed[0]), change(a.printed[1])}
}

// marked returns the latest mark, or nil.
func (a *attention) marked() *chain.Chain {
	if len(a.marks) == 0 {
		return nil
	}
	return a.marks[len(a.marks)-1]
}
