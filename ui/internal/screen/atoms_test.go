package screen

import (
	"fmt"
	"math/rand/v2"
	"regexp"
	"slices"
	"strings"
	"testing"

	"lispx/interp/sexp"
	"lispx/ui/internal/pane"
	"lispx/ui/internal/text"
)

func TestKeysKeepADottedTail(t *testing.T) {
	const start = "(F (A B . C) (D . E) (G H . I))"
	for _, c := range []struct{ at, keys, want, says string }{
		{"2", ">", "(F (A B (D . E) . C) (G H . I))", ""},
		{"2 1", ">", "(F (A B (D . E) . C) (G H . I))", ""},
		{"F C", ">", "(F (A B (D . E) . C) (G H . I))", ""},
		{"2", "{", "((F A B . C) (D . E) (G H . I))", ""},
		{"2", "<", "(F (A . C) B (D . E) (G H . I))", ""},
		{"2", "}", "(F A (B . C) (D . E) (G H . I))", ""},
		{"3", "<", start, "needs one element"},
		{"3", "}", start, "needs one element"},
		{"2", "s", start, "would have no place"},
		{"4", "s", "(F (A B . C) (D . E) G H . I)", ""},
		{"F I", "s", "(F (A B . C) (D . E) G H . I)", ""},
		{"F C", "o", "(F C (D . E) (G H . I))", ""},
		{"F C", "t", start, "no element"},
		{"2", "A X enter", "(F (A B X . C) (D . E) (G H . I))", ""},
		{"3 1", "A X enter", "(F (A B . C) (D X . E) (G H . I))", ""},
	} {
		t.Run(c.at+": "+c.keys, func(t *testing.T) {
			d := editing(t, "'"+start)
			d.enter(c.at)
			d.press("esc")
			d.press(strings.Fields(c.keys)...)
			d.marks(text.Cursor, c.want)
			d.shows(c.says)
		})
	}
}

// dottedTree returns the text of a random list, in which no atom comes twice.
func dottedTree(r *rand.Rand, atoms *int, depth int) string {
	atom := func() string {
		*atoms++
		return fmt.Sprint("A", *atoms)
	}
	var words []string
	for range 1 + r.IntN(3) {
		if depth < 3 && r.IntN(2) == 0 {
			words = append(words, dottedTree(r, atoms, depth+1))
		} else {
			words = append(words, atom())
		}
	}
	if r.IntN(2) == 0 {
		words = append(words, ".", atom())
	}
	return "(" + strings.Join(words, " ") + ")"
}

// atoms returns those of the whole expression, of the selection and of the list around it.
func (d *driver) atoms() (whole, selection, around []string) {
	d.send(call(func() {
		d.Query(func(t *pane.Tools) func() {
			of := func(x sexp.Value) []string { return numberedAtom.FindAllString(t.Machine.Text(x, true), -1) }
			chain := t.Editor.Session().Chain()
			current, list := chain.Current(), chain
			if place := chain.Place(); place != nil {
				current = place.Car()
			}
			if list.Higher() != nil {
				for list = list.Higher(); list.IsTail(); list = list.Higher() {
				}
			}
			w, s, a := of(chain.Top()), of(current), of(list.Current())
			return func() { whole, selection, around = w, s, a }
		})
	}))
	return whole, selection, around
}

var numberedAtom = regexp.MustCompile(`A\d+`)

func TestNoKeyLosesAnAtomThatItIsNotMeantToRemove(t *testing.T) {
	keys := strings.Split("right,right,down,down,down,up,left,>,>,<,<,{,},s,s,t,T,W,y,p,P,m,M,o,d,x,V,"+
		"a X enter,i X enter,A X enter,w X enter,r X enter,; X enter,dot,dot,dot", ",")
	random := rand.New(rand.NewPCG(1974, 14))
	d := newDriver(t, 100, 40)
	for range 60 {
		count := 0
		d.enter("(SETQ EX '"+dottedTree(random, &count, 0)+")", "EDITV(EX)")
		d.press("esc")
		for range 25 {
			k := pick(random, keys...)
			before, selection, around := d.atoms()
			var meant []string
			switch k {
			case "dot": // no key selects the atom after a dot, but a search does
				d.enter(fmt.Sprintf("^ F (... . A%d)", 1+random.IntN(count)))
				d.press("esc")
				continue
			case "d", "x", "V", "r X enter":
				meant = selection
			case "o":
				meant = slices.DeleteFunc(around, func(a string) bool { return slices.Contains(selection, a) })
			}
			d.press(strings.Fields(k)...)
			after, _, _ := d.atoms()
			for _, a := range before {
				if !slices.Contains(after, a) && !slices.Contains(meant, a) {
					t.Fatalf("%s lost %s:\n%s", k, a, d.screen())
				}
			}
		}
		d.press("q")
	}
}
