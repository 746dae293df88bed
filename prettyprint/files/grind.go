package files

import (
	"strings"

	"lispx/interp"
	"lispx/interp/sexp"
	"lispx/prettyprint/files/internal/host"
	"lispx/prettyprint/files/internal/source"
	"lispx/prettyprint/files/internal/textfile"
	"lispx/prettyprint/internal/grind"
)

// A grinder lays out whole files for MACLISP.
type grinder struct{ host.Host }

// primitives are MACLISP's names for what lispx fmt does.
func (g grinder) primitives() []interp.Primitive {
	const name = "NAME1 NAME2 DEVICE FOLDER..."
	return []interp.Primitive{
		{Name: "grind", Args: name, Quoted: true, Template: "NIL", Fn: g.grindFile,
			Help: `Prettyprints the file NAME1.NAME2 in place, with its comments; (grind "FROM" "TO") writes ` +
				`to another.`},
		{Name: "grind0", Args: name, Quoted: true, Template: "NIL",
			Help: "Prettyprints the file NAME1.NAME2 to a new file of uwrite, for ufile to name.",
			Fn: func(m *interp.Machine, a []sexp.Value) sexp.Value {
				text := g.ground(g.ureadPath(a[0]))
				unit := m.Call(m.BuiltIn("uwrite"))
				m.Call(m.BuiltIn("princ"), m.NewString(text.Content), m.Var("uwrite"))
				return unit
			}},
	}
}

func (g grinder) grindFile(m *interp.Machine, a []sexp.Value) sexp.Value {
	from, to := a[0].Car().Str(), "!grind.output"
	var path string
	switch second := a[0].Nth(1).Str(); {
	case from == nil:
		path = g.ureadPath(a[0])
		to = path
	case second != nil:
		path, to = from.Text(), second.Text()
	default:
		path = from.Text()
	}
	data, err := g.ground(path).Encode()
	g.Check(path, err)
	g.Check(to, g.Streams.Save(to, data))
	return m.NewString(to)
}

// ureadPath returns the file that uread takes a name to mean, with its defaults.
func (g grinder) ureadPath(name sexp.Value) string {
	m := g.M
	defer m.UnbindTo(m.Bindings())
	for _, variable := range []string{"uread", "infile", "instack"} {
		m.Bind(m.Intern(variable).Symbol(), m.Var(variable))
	}
	m.Apply(m.BuiltIn("uread"), name)
	m.Call(m.BuiltIn("close"), m.Var("uread"))
	return m.Call(m.BuiltIn("namestring"), m.Var("uread")).Str().Text()
}

// ground returns a file's text laid out afresh, after obeying its ;;* lines.
func (g grinder) ground(path string) textfile.Text {
	const width = 80
	m, text := g.M, g.Read(path)
	for line := range strings.Lines(text.Content) {
		if directive, ok := strings.CutPrefix(line, ";;*"); ok {
			_ = m.Catch(interp.Loud, func() { g.obeyDirective(path, directive) }) // the error has been reported
		}
	}
	text, err := source.Format(m, text, grind.Width(m, width))
	g.Check(path, err)
	return text
}

// obeyDirective evaluates some forms, or one that lacks its outer parentheses.
func (g grinder) obeyDirective(path, directive string) {
	m := g.M
	forms, err := sexp.ReadAll(&m.Heap, m.Dialect.Syntax, directive)
	if g.Check(path, err); len(forms) > 0 && !forms[0].IsCell() {
		forms = []sexp.Value{m.List(forms...)}
	}
	for _, form := range forms {
		m.Eval(form)
	}
}
