package screen

import (
	"strings"
	"testing"

	"lispx/interp/dialect"
	"lispx/interp/sexp"
	"lispx/ui/internal/command"
	"lispx/ui/internal/pane"
	"lispx/ui/internal/text"
)

// openOn opens the editor on a list of the letters of a word, in any dialect.
func (d *driver) openOn(letters string) {
	var list command.List
	for _, c := range letters {
		list = append(list, command.Word(c))
	}
	d.send(call(func() { d.Send(command.New("EDITE", command.Quoted(list))) }))
}

// A witness reports a command whose text does not read as its words.
type witness struct {
	pane.Host
	t *testing.T
}

func (w witness) Send(c pane.Command) {
	w.Query(func(t *pane.Tools) func() {
		m := t.Machine
		typed, err := t.Assistant.DraftReader(c.Text(t)).ReadAll()
		if words := c.Words(t); err != nil || !m.Equal(m.List(typed...), m.List(words...)) {
			w.t.Errorf("%s does not read as %v: %v", c.Text(t), m.List(words...), err)
		}
		return nil
	})
	w.Host.Send(c)
}

func TestWhatAKeySendsCouldHaveBeenTyped(t *testing.T) {
	for _, name := range dialect.Names() {
		t.Run(name, func(t *testing.T) {
			d := newDriverOf(t, name, 100, 40)
			d.openOn("ABCDEFGHIJ")
			d.send(call(func() {
				for _, word := range strings.Fields(`!0 !NX ^ _ __ \ : ; ## * EDIT@ #12`) {
					witness{d, t}.Send(command.Line{command.List{command.Word("COMSQ"), command.Word("NIL")},
						command.List{command.Word("F"), command.List{command.Word(word), command.Number(-19)}}})
				}
				file, atom := command.File("DEMO"), command.Atom("ZAP")
				if lisp, _ := dialect.New(name); lisp.Syntax.EscapeChar != 0 { // or else such names cannot be typed
					file, atom = "a b.Lisp", "z(AP"
				}
				witness{d, t}.Send(command.New("LIST", file, command.Quoted(atom)))
			}))
		})
	}
}

// MACLISP reads numbers in octal, where 9 and 10 are not what a key means by them.
func TestKeysWorkInEveryDialect(t *testing.T) {
	for _, name := range dialect.Names() {
		t.Run(name, func(t *testing.T) {
			d := newDriverOf(t, name, 100, 40)
			d.openOn("ABCDEFGHIJK")
			lisp, _ := dialect.New(name)
			d.press(strings.Fields("esc 9 t W > down a X enter x up P / " + lisp.InCase("C") + " enter n")...)
			if got := strings.ToUpper(d.code(text.Selected)); got != "(A B ‹C› D E F G H J X (I K))" {
				t.Errorf("the keys left %s\n%s", got, d.screen())
			}
		})
	}
}

func TestAKeysCommandIsNoInputForAProgram(t *testing.T) {
	d := newDriver(t, 80, 24)
	d.enter("(LIST (READ))")
	d.send(call(func() { d.Send(command.Line{command.Value(sexp.Int(1))}) }))
	d.shows("The program is waiting for input")
	d.enter("2")
	d.shows("(2)")
}

func TestCompletionKnowsTheAtomsBeingEdited(t *testing.T) {
	d := editing(t, `'(A ((ZIG%(ZAG)) "ZIGGURAT")`)
	d.press("F ZIG", "tab")
	d.typed("F ZIG%(ZAG|")
}
