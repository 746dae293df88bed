package files_test

import (
	"fmt"
	"slices"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"lispx/interp/sexp"
	"lispx/prettyprint/files"
	"lispx/prettyprint/internal/sample"
)

// randomFile returns a file of functions, and the text of each.
func randomFile(t *rapid.T) (text string, entries []string) {
	for i := range rapid.IntRange(1, 3).Draw(t, "functions") {
		entries = append(entries, fmt.Sprintf("(F%d  (LAMBDA (X) %s))", i, sample.Form(t, 3)))
	}
	return "(DEFINEQ\n" + strings.Join(entries, "\n") + ")\n", entries
}

func TestFormatKeepsEveryFormAndIsStable(t *testing.T) {
	d := newDesk(t, "interlisp")
	rapid.Check(t, func(t *rapid.T) {
		d.t = t
		text, _ := randomFile(t)
		text += sample.Form(t, 4)
		width := rapid.IntRange(1, 140).Draw(t, "width")
		once, err := files.Format(d.Machine, "F", []byte(text), width)
		if err != nil || !d.Equal(d.List(d.read(text)...), d.List(d.read(string(once))...)) {
			t.Fatalf("%v: it became\n%s", err, once)
		}
		if twice, _ := files.Format(d.Machine, "F", once, width); string(twice) != string(once) {
			t.Fatalf("first\n%s\nand then\n%s", once, twice)
		}
	})
}

// mutate makes one change to a random cell of a definition's body.
func (d *desk) mutate(t *rapid.T, def sexp.Value) {
	var cells []*sexp.Cell
	var walk func(sexp.Value)
	walk = func(list sexp.Value) {
		for c := range d.Cells(list) {
			cells = append(cells, c)
			walk(c.Car())
		}
	}
	walk(def.Cdr())
	c := cells[rapid.IntRange(0, len(cells)-1).Draw(t, "cell")]
	fresh := d.read(rapid.SampledFrom([]string{sample.Atom(t), sample.Form(t, 1)}).Draw(t, "new"))[0]
	switch rapid.IntRange(0, 5).Draw(t, "change") {
	case 0:
		d.SetCar(c, fresh)
	case 1:
		d.SetCdr(c, d.Cons(fresh, c.Cdr()))
	case 2:
		d.SetCdr(c, c.Cdr().Cdr())
	case 3:
		d.SetCar(c, d.List(fresh, c.Car()))
	case 4:
		d.SetCdr(c, fresh)
	default:
		d.SetCdr(c, d.Cons(c.Car(), c.Cdr()))
		d.SetCar(c, fresh)
	}
}

func TestAnyEditReadsBackAndLeavesTheRestAlone(t *testing.T) {
	d := newDesk(t, "interlisp")
	rapid.Check(t, func(t *rapid.T) {
		d.t = t
		text, entries := randomFile(t)
		chosen := rapid.IntRange(0, len(entries)-1).Draw(t, "chosen")
		var want sexp.Value
		data, err := files.Edit(d.Machine, "F", []byte(text), func(def files.Definition) error {
			if def.Name == fmt.Sprint("F", chosen) {
				want = def.Value
				for range rapid.IntRange(1, 3).Draw(t, "changes") {
					d.mutate(t, def.Value)
				}
			}
			return nil
		})
		if err != nil || !d.Equal(d.read(string(data))[0].Nth(chosen+1).Nth(1), want) {
			t.Fatalf("%v: to hold %s,\n%s\nbecame\n%s", err, d.Text(want, true), text, data)
		}
		for _, entry := range slices.Delete(entries, chosen, chosen+1) {
			if !strings.Contains(string(data), entry) {
				t.Fatalf("%s is gone from\n%s", entry, data)
			}
		}
	})
}

// FuzzFormat checks that any bytes are either refused or formatted for good.
func FuzzFormat(f *testing.F) {
	for _, vary := range variants() {
		f.Add([]byte(vary(greeting)))
	}
	f.Add([]byte("(FILECREATED D F 1)(DEFINEQ (A [B)) C](DECLARE: (FILEMAP (NIL]"))
	d := newDesk(f, "interlisp")
	f.Fuzz(func(t *testing.T, data []byte) {
		once, err := files.Format(d.Machine, "F", data, 72)
		if err != nil {
			if strings.Contains(err.Error(), sexp.ErrInternal.String()) {
				t.Fatal(err)
			}
			return
		}
		if twice, err := files.Format(d.Machine, "F", once, 72); err != nil || string(twice) != string(once) {
			t.Fatalf("%v: first\n%q\nand then\n%q", err, once, twice)
		}
	})
}
