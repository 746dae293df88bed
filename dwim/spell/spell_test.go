package spell

import (
	"fmt"
	"io"
	"slices"
	"strings"
	"testing"

	"lispx/interp"
	"lispx/interp/sexp"
)

func TestCloseness(t *testing.T) {
	for _, c := range []struct {
		word, candidate string
		want            int
	}{
		{"CONX", "CONS", 75}, {"VONS", "CONS", 75}, {"NAD", "AND", 100}, {"CONNSSS", "CONS", 100}, {"XRT", "XTR", 100},
		{"IPULX", "IPLUS", 60}, {"PRTTYPRNT", "PRETTYPRINT", 81}, {"CS", "CONS", 50}, {"XXXXXX", "PP", 0},
		{"cons", "CONS", 100}, {"ADD!", "ADD1", 100}, {"@UT", "PUT", 100}, {"BCDEA", "ABCDE", 60}, {"", "A", 0},
	} {
		if got := newScorer(c.word, keyboard{model33: true}).closeness(c.candidate); got != c.want {
			t.Errorf("%s agrees with %s by %d, want %d", c.word, c.candidate, got, c.want)
		}
	}
	if got := newScorer("IPULX", keyboard{fast: true}).closeness("IPLUS"); got != 80 {
		t.Errorf("for a fast typist IPULX agrees by %d, want 80", got)
	}
}

func TestChoose(t *testing.T) {
	words := strings.Fields("CONS COND CONS APPEND NEWFOO FOO1")
	for word, want := range map[string]string{
		"VONS": "CONS", "CONZ": "", "APP$": "APPEND", "CON$": "", "FOO$": "FOO1", "ZEBRA": "",
	} {
		if got, _ := Choose(word, words); got != want {
			t.Errorf("Choose(%s) = %q, want %q", word, got, want)
		}
	}
	if got := Complete("$foo$", words); !slices.Equal(got, words[4:]) {
		t.Errorf("Complete = %v", got)
	}
	if first, rest, _ := runOn("APPENDX", words); first != "APPEND" || rest != "X" {
		t.Errorf("runOn = %s %s", first, rest)
	}
}

type console struct {
	strings.Builder
	answer bool
}

func (*console) ReadLine(string) (string, error)     { return "", io.EOF }
func (c *console) Write(_ interp.Style, text string) { c.WriteString(text) }
func (c *console) Ask() bool                         { return c.answer }

func newMachine() (*interp.Machine, *console) {
	c := &console{}
	m := interp.New(interp.Interlisp(), c)
	Install(m)
	return m, c
}

func TestProtocol(t *testing.T) {
	m, c := newMachine()
	inFact := Site{Fn: m.Intern("FACT")}
	got := []bool{Approve(m, Site{TypeIn: true}, "A", "B"), Approve(m, inFact, "A", "B")}
	m.SetVar("APPROVEFLG", sexp.Nil())
	got = append(got, Approve(m, inFact, "A", "B"))
	Unattended(m)
	got = append(got, Approve(m, inFact, "A", "B"))
	if want := "=B\nA [IN FACT] -> B ? NO\nA [IN FACT] -> B\n"; c.String() != want ||
		!slices.Equal(got, []bool{true, false, true, false}) {
		t.Errorf("printed %q and answered %v", c.String(), got)
	}
}

func TestListsLeaveNothingToUndo(t *testing.T) {
	m, c := newMachine()
	m.SetVar("#USERWORDS", sexp.Int(2))
	mark := m.Mark()
	for _, name := range []string{"CHOOZ", "ADDSPELL", "FIXSPELL", "ADDSPELL"} {
		NoteFunction(m, m.Intern(name))
	}
	if got := m.Var(userWords).String(); got != "(NIL ADDSPELL FIXSPELL)" {
		t.Errorf("USERWORDS = %s", got)
	}
	Function(m, sexp.Nil())
	Function(m, m.Intern("FNCHEKC"))
	if changes := m.Commit(mark); len(changes.List) > 0 || c.String() != "=ADDSPELL\n=FNCHECK\n" {
		t.Errorf("printed %q and logged %d changes", c.String(), len(changes.List))
	}
}

func BenchmarkChooseAmong10000(b *testing.B) {
	words := make([]string, 10_000)
	for i := range words {
		words[i] = fmt.Sprintf("FUNCTION%dNAME", i*7)
	}
	for b.Loop() {
		if _, ok := Choose("FUNCTION69993NAM", words); !ok {
			b.Fatal("no respelling")
		}
	}
}

// BenchmarkGuessAmong10000 is DWIM's whole search, in a workspace with that many functions.
func BenchmarkGuessAmong10000(b *testing.B) {
	m, _ := newMachine()
	for i := range 10_000 {
		m.SetDef(m.Intern(fmt.Sprintf("FUNCTION%dNAME", i*7)).Symbol(), m.List(m.Intern("LAMBDA")))
	}
	for b.Loop() {
		if _, ok := GuessFunction(m, m.Intern("FUNCTION69993NAM"), false); !ok {
			b.Fatal("no respelling")
		}
	}
}
