package main

import (
	"io"
	"strings"
	"testing"

	"lispx/internal/template"
	"lispx/interp"
	"lispx/interp/dialect"
	"lispx/interp/sexp"
)

func workspaceOf(t *testing.T, name string) *workspace {
	w, err := (&options{dialect: name, maxHeap: "2G"}).newWorkspace()
	if err != nil {
		t.Fatal(err)
	}
	return w
}

func TestEverySpecialFormHasATemplate(t *testing.T) {
	for _, name := range notEmpty(t, "dialects", dialect.Names()) {
		for _, p := range notEmpty(t, "built-ins", workspaceOf(t, name).Machine.Primitives()) {
			if p.Template == "" && (p.Quoted || p.Expand != nil) {
				t.Errorf("%s: %s does not evaluate its arguments, so its entry needs a Template", name, p.Name)
			} else if _, err := template.Parse(p.Template); err != nil && (p.Template != "MACRO" || p.Expand == nil) {
				t.Errorf("%s: the Template of %s: %v", name, p.Name, err)
			}
		}
	}
}

// A script is a console that types its lines, and keeps what is printed.
type script struct {
	lines   []string
	printed strings.Builder
}

func (s *script) Write(_ interp.Style, text string) { s.printed.WriteString(text) }
func (*script) Ask() bool                           { return false }

func (s *script) ReadLine(string) (line string, err error) {
	if len(s.lines) == 0 {
		return "", io.EOF
	}
	line, s.lines = s.lines[0], s.lines[1:]
	return line, nil
}

func TestANewBindingFormIsOneTableEntry(t *testing.T) {
	forEach := interp.Primitive{
		Name: "EACH", Args: "SPEC FORM...", Quoted: true, Template: "(VAR INIT) .. EFFECT",
		Fn: func(m *interp.Machine, a []sexp.Value) (v sexp.Value) {
			spec := a[0].Car()
			for _, x := range m.Elements(m.EvalAt(spec.Cdr().Cell())) {
				m.Bind(spec.Car().Symbol(), x)
				v = m.EvalBody(a[0].Cdr())
			}
			return v
		},
	}
	const definition = "(DEFINEQ (F (LAMBDA NIL (EACH (X (CDR X)) (PRINT X) (LIST (IPLUS X Y) X+1]"
	for tool, c := range map[string]struct{ input, want string }{
		"analysis":    {"(CALLS 'F)", "((EACH CDR PRINT LIST IPLUS ADD1) (X) (X Y))"},
		"the layout":  {"PP F", "    (EACH (X (CDR X))\n      (PRINT X)\n      (LIST"},
		"DWIMIFY":     {"(DWIMIFY 'F)\n(LAST (CADDR (GETD 'F)))", "((LIST (IPLUS X Y) (ADD1 X)))"},
		"CLISPIFY":    {"(CLISPIFY 'F)\n(CADDR (GETD 'F))", "(EACH (X X::1) (PRINT X) <X+Y X+1>)"},
		"IN?":         {"(SETQ X '(0 1))\n(F)\nIN?", "F: (IPLUS X Y)"},
		"EDIT":        {"(SETQ X '(0 1))\n(F)\nEDIT\n(3 5)\nOK\nOK", "(6 2)"},
		"breakpoints": {"(SETQ X '(0 1))\n(BREAKIN F (BEFORE LIST))\n(F)", "1\n((F) BROKEN)"},
	} {
		w, console := workspaceOf(t, "interlisp"), &script{lines: strings.Split(definition+"\n"+c.input, "\n")}
		w.Machine.Terminal.Console = console
		w.Machine.Define(forEach)
		w.Assistant.Run()
		if got := console.printed.String(); !strings.Contains(got, c.want) {
			t.Errorf("%s printed\n%s\nwithout %s", tool, got, c.want)
		}
	}
}
