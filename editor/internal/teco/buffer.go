package teco

import (
	"slices"

	"lispx/interp/sexp"
)

type kind uint8

const (
	atom kind = iota
	opening
	closing
)

// A token is an atom or a parenthesis.
type token struct {
	kind kind
	// value is an atom, or the tail that a closing parenthesis ends its list with.
	// A list that was met before counts as an atom, which keeps it shared.
	value sexp.Value
	// cell held the element that the token starts, and holds it again after a change.
	cell *sexp.Cell
	// A virtual parenthesis is not in the structure yet, and a doomed one still is.
	virtual, doomed bool
}

func (t token) real() bool { return !t.virtual }

func (t token) planned() bool { return !t.doomed }

// step returns how a token changes the depth of the structure as it stands.
func (t token) step() int {
	switch {
	case t.virtual || t.kind == atom:
		return 0
	case t.kind == opening:
		return 1
	}
	return -1
}

// tokenize returns the tokens of the elements of a list, in time linear in its cells.
func tokenize(h *sexp.Heap, list sexp.Value) (tokens []token) {
	seen := map[*sexp.Cell]bool{}
	fresh := func(v sexp.Value) bool { return v.IsCell() && !seen[v.Cell()] }
	for rests := []sexp.Value{list}; ; {
		h.Poll()
		rest := &rests[len(rests)-1]
		if !fresh(*rest) {
			if len(rests) == 1 {
				return tokens
			}
			tokens, rests = append(tokens, token{kind: closing, value: *rest}), rests[:len(rests)-1]
			continue
		}
		c := rest.Cell()
		if seen[c], *rest = true, c.Cdr(); fresh(c.Car()) {
			tokens, rests = append(tokens, token{kind: opening, cell: c}), append(rests, c.Car())
		} else {
			tokens = append(tokens, token{value: c.Car(), cell: c})
		}
	}
}

// build returns the list of the expressions that the real tokens spell, which must
// be balanced. It uses their own cells, and writes only to those that differ, so
// whoever holds the structure sees the change, and UNDO has little to log.
func build(h *sexp.Heap, tokens []token) sexp.Value {
	var cells []*sexp.Cell // of the lists that are open
	var starts []int       // where in cells each begins
	for i := range tokens {
		h.Poll()
		t := &tokens[i]
		switch {
		case t.virtual:
		case t.kind == closing:
			start := starts[len(starts)-1]
			setCar(h, cells[start-1], link(h, cells[start:], t.value))
			cells, starts = cells[:start], starts[:len(starts)-1]
		default:
			if t.cell == nil {
				t.cell = h.List(sexp.Nil()).Cell()
			}
			if cells = append(cells, t.cell); t.kind == opening {
				starts = append(starts, len(cells))
			} else {
				setCar(h, t.cell, t.value)
			}
		}
	}
	return link(h, cells, sexp.Nil())
}

func setCar(h *sexp.Heap, c *sexp.Cell, v sexp.Value) {
	if c.Car() != v {
		h.SetCar(c, v)
	}
}

func link(h *sexp.Heap, cells []*sexp.Cell, tail sexp.Value) sexp.Value {
	for _, c := range slices.Backward(cells) {
		if c.Cdr() != tail {
			h.SetCdr(c, tail)
		}
		tail = c.Value()
	}
	return tail
}

// keeping returns a copy of the tokens that pass a test.
func keeping(tokens []token, test func(token) bool) []token {
	return slices.DeleteFunc(slices.Clone(tokens), func(t token) bool { return !test(t) })
}

// A buffer is an expression as a row of tokens, with a pointer between two of them.
// Its methods that move the pointer report false, and leave it, if they cannot.
type buffer struct {
	tokens  []token
	pointer int
}

// ahead returns the token next to position i in a direction, 1 or -1.
func (b *buffer) ahead(i, direction int) (token, bool) {
	if i += min(direction, 0); i < 0 || i >= len(b.tokens) {
		return token{}, false
	}
	return b.tokens[i], true
}

// scan moves over tokens until it has passed one after which arrived says so. That
// is told the depth, relative to where the pointer was. It cannot leave the list
// that the pointer is in unless leaving is set.
func (b *buffer) scan(direction int, leaving bool, arrived func(depth int) bool) bool {
	for i, depth := b.pointer, 0; ; {
		t, ok := b.ahead(i, direction)
		if i, depth = i+direction, depth+direction*t.step(); !ok || depth < 0 && !leaving {
			return false
		}
		if arrived(depth) {
			b.pointer = i
			return true
		}
	}
}

func (b *buffer) overToken(direction int) bool {
	return b.scan(direction, true, func(int) bool { return true })
}

func (b *buffer) overExpression(direction int) bool {
	return b.scan(direction, false, func(depth int) bool { return depth == 0 })
}

func (b *buffer) down() bool { return b.scan(1, false, func(depth int) bool { return depth > 0 }) }

func (b *buffer) up() bool { return b.scan(-1, true, func(depth int) bool { return depth < 0 }) }

// search moves to just after the next occurrence of some tokens.
func (b *buffer) search(h *sexp.Heap, pattern []token) bool {
	alike := func(t, u token) bool {
		return t.kind == u.kind && t.virtual == u.virtual && t.value.Kind() == u.value.Kind() &&
			h.Equal(t.value, u.value)
	}
	for end := b.pointer + len(pattern); end <= len(b.tokens); end++ {
		if h.Poll(); slices.EqualFunc(b.tokens[end-len(pattern):end], pattern, alike) {
			b.pointer = end
			return true
		}
	}
	return false
}

func (b *buffer) insert(tokens ...token) {
	b.tokens = slices.Insert(b.tokens, b.pointer, tokens...)
	b.pointer += len(tokens)
}

// cut takes out the expression on the right of the pointer.
func (b *buffer) cut() ([]token, bool) {
	start := b.pointer
	if !b.overExpression(1) {
		return nil, false
	}
	taken := slices.Clone(b.tokens[start:b.pointer])
	b.tokens, b.pointer = slices.Delete(b.tokens, start, b.pointer), start
	return taken, true
}

// doom marks for deletion a parenthesis that touches the pointer, or else the next one.
func (b *buffer) doom(k kind) bool {
	eligible := func(t token) bool { return t.kind == k && t.real() && t.planned() && t.value.IsNil() }
	i := slices.IndexFunc(b.tokens[b.pointer:], eligible)
	switch before, ok := b.ahead(b.pointer, -1); {
	case i != 0 && ok && eligible(before):
		i = b.pointer - 1
	case i < 0:
		return false
	default:
		i += b.pointer
	}
	b.tokens[i].doomed = true
	return true
}

// restructure carries out the virtual insertions and deletions, if they leave one
// whole expression.
func (b *buffer) restructure() bool {
	planned := buffer{tokens: keeping(b.tokens, token.planned)}
	for i := range planned.tokens {
		planned.tokens[i].virtual = false
	}
	if !planned.overExpression(1) || planned.pointer != len(planned.tokens) {
		return false
	}
	b.tokens, b.pointer = planned.tokens, len(keeping(b.tokens[:b.pointer], token.planned))
	return true
}

// unsettled reports whether there is something for restructure to do.
func (b *buffer) unsettled() bool {
	return slices.ContainsFunc(b.tokens, func(t token) bool { return t.virtual || t.doomed })
}
