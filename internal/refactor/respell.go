package refactor

import (
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"

	"lispx/internal/code"
	"lispx/interp"
	"lispx/interp/sexp"
)

// An occurrence is where a name is written: as an atom, or inside one such as X+1.
type occurrence struct {
	at     *sexp.Cell
	dotted bool // it is the cdr of at
	offset int  // in the atom's name
}

func (o occurrence) field() sexp.Place {
	if o.dotted {
		return sexp.Place{Owner: o.at.Value(), Field: sexp.FieldCdr}
	}
	return sexp.Place{Owner: o.at.Value(), Field: sexp.FieldCar}
}

func startsComment(m *interp.Machine, list value) bool {
	return m.Dialect.Has(interp.ListComments) && list.Car().Symbol() != nil && list.Car() == m.Var("COMMENTFLG")
}

func isComment(m *interp.Machine, p *code.Place) bool {
	return p != nil && (startsComment(m, p.Expr) || code.Head(p.Expr) == "COMMENT")
}

// eachAtom visits the symbols inside x, which must not be circular, but not those of comments.
func eachAtom(m *interp.Machine, x value, visit func(at *sexp.Cell, atom value)) {
	if startsComment(m, x) {
		return
	}
	for c := range m.Cells(x) {
		if eachAtom(m, c.Car(), visit); c.Car().Symbol() != nil {
			visit(c, c.Car())
		}
		if c.Cdr().Symbol() != nil {
			visit(c, c.Cdr())
		}
	}
}

// occurrences returns where x has a name, in order.
func occurrences(m *interp.Machine, x, name value) (all []occurrence) {
	word, cuts := name.Symbol().Name(), m.Dialect.Has(interp.Clisp)
	isLetter := func(r rune, _ int) bool { return unicode.IsLetter(r) || unicode.IsDigit(r) }
	var last *sexp.Cell
	eachAtom(m, x, func(at *sexp.Cell, atom value) {
		o, text := occurrence{at: at, dotted: at == last || at.Car() != atom}, atom.Symbol().Name()
		if last = at; atom == name {
			all = append(all, o)
			return
		}
		for ; cuts && word != "" && strings.Contains(text[o.offset:], word); o.offset++ {
			o.offset += strings.Index(text[o.offset:], word)
			if !isLetter(utf8.DecodeLastRuneInString(text[:o.offset])) &&
				!isLetter(utf8.DecodeRuneInString(text[o.offset+len(word):])) {
				all = append(all, o)
			}
		}
	})
	return all
}

// A sense is a set of the things that one occurrence of a name stands for. Through a macro it
// may stand for several, or for none.
type sense uint8

const (
	meant   sense = 1 << iota // the thing that is being renamed
	datum                     // data
	another                   // something else of that spelling
	syntax                    // a word that a macro or CLISP goes by, such as a field of a record
)

// A respelling gives one thing a new name wherever it is written.
type respelling struct {
	*job
	old, new value
	drafts   []*draft
}

// A draft is what is to change in one unit.
type draft struct {
	unit
	tree     *tree
	base     outline
	expected outline // nil if it is not to be checked
	changes  []occurrence
}

func (r *respelling) open(u unit) *draft {
	t := treeOf(r.Machine, u.def)
	d := &draft{unit: u, tree: t, base: t.outline(t.places[0], nil)}
	r.drafts = append(r.drafts, d)
	return d
}

// lend gives both names a value for now, since CLISP takes X+1 apart only if X is a variable.
func (r *respelling) lend() {
	for _, name := range []value{r.old, r.new} {
		if _, hasValue := name.Symbol().Value(); !hasValue && r.Dialect.Has(interp.Clisp) {
			r.Bind(name.Symbol(), sexp.Nil())
		}
	}
}

// plan decides each occurrence in a unit, given which of its tokens are the thing. It returns
// those that are data.
func (r *respelling) plan(d *draft, isMeant func(token) bool) (data []occurrence) {
	senses := make([]sense, len(d.base))
	d.expected = slices.Clone(d.base)
	for i, k := range d.base {
		switch {
		case k.atom != r.old:
		case isMeant(k):
			senses[i], d.expected[i].atom = meant, r.new
		case k.isData() && !isComment(r.Machine, k.place.Up):
			senses[i] = datum
		default:
			senses[i] = another
		}
	}
	for _, o := range occurrences(r.Machine, d.text, r.old) {
		switch s := r.senseOf(d, o, senses); {
		case s == meant:
			d.changes = append(d.changes, o)
		case s&meant != 0:
			r.refuse("in %s a macro uses one %s both for this and for something else", d.key, r.old)
		case s == datum:
			data = append(data, o)
		}
	}
	return data
}

// senseOf finds which tokens an occurrence becomes. Where there are expansions only an
// experiment can tell: it changes that one occurrence, and sees which tokens follow.
func (r *respelling) senseOf(d *draft, o occurrence, senses []sense) (s sense) {
	was := r.Fetch(o.field())
	if i := slices.IndexFunc(d.base, func(k token) bool { return k.at == o.at && k.atom == was }); i >= 0 {
		if k := d.base[i]; isPlain(k.place) || was != r.old && k.place.Written {
			return senses[i]
		}
	}
	if !d.tree.expanded {
		return senses[max(0, slices.IndexFunc(d.base, func(k token) bool { return k.at == o.at && k.atom == was }))]
	}
	r.write(o)
	defer r.Store(o.field(), was)
	now := outlineOf(r.Machine, d.def, nil)
	if !slices.EqualFunc(d.base, now, token.isLike) {
		return syntax
	}
	for i, k := range d.base {
		switch {
		case sameAtom(r.Machine, k.atom, now[i].atom):
		case k.atom == r.old && now[i].atom == r.new:
			s |= senses[i]
		case k.atom == was:
			s |= another
		default:
			return syntax
		}
	}
	return s
}

// respelt returns the atom of an occurrence with the new name in it.
func (r *respelling) respelt(o occurrence) value {
	atom := r.Fetch(o.field())
	if atom == r.old {
		return r.new
	}
	text := atom.Symbol().Name()
	rest, unchanged := strings.CutPrefix(text[min(o.offset, len(text)):], r.old.Symbol().Name())
	if !unchanged { // by way of another unit that shares the cell
		return atom
	}
	return r.Intern(text[:o.offset] + r.new.Symbol().Name() + rest)
}

func (r *respelling) write(o occurrence) {
	if r.Fetch(o.field()) != r.new {
		r.Store(o.field(), r.respelt(o))
	}
}

// apply makes the planned changes.
func (r *respelling) apply() {
	for _, d := range r.drafts {
		for _, o := range d.changes {
			r.hit(d.where(o.at), r.respelt(o))
		}
	}
	for _, d := range r.drafts {
		for _, o := range slices.Backward(d.changes) { // so that the offsets in one atom hold
			r.write(o)
		}
	}
}

// verify refuses unless each unit now has the outline that was expected.
func (r *respelling) verify() {
	for _, d := range r.drafts {
		if d.expected != nil && !d.expected.equals(r.Machine, outlineOf(r.Machine, d.def, nil)) {
			r.refuse("a macro or CLISP in %s would not mean the same with %s for %s", d.key, r.new, r.old)
		}
	}
}
