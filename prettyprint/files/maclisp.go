package files

import (
	"strings"

	"lispx/interp"
	"lispx/interp/sexp"
	"lispx/prettyprint/files/internal/source"
	"lispx/prettyprint/files/internal/textfile"
	"lispx/prettyprint/internal/grind"
)

// grindPrimitives are MACLISP's names for what lispx fmt does.
func (p *Package) grindPrimitives() []interp.Primitive {
	const name = "NAME1 NAME2 DEVICE FOLDER..."
	return []interp.Primitive{
		{Name: "grind", Args: name, Quoted: true, Template: "NIL", Fn: p.grindFile,
			Help: `Prettyprints the file NAME1.NAME2 in place, with its comments; (grind "FROM" "TO") writes to another.`},
		{Name: "grind0", Args: name, Quoted: true, Template: "NIL",
			Help: "Prettyprints the file NAME1.NAME2 to a new file of uwrite, for ufile to name.",
			Fn: func(m *interp.Machine, a []sexp.Value) sexp.Value {
				text := p.ground(p.ureadPath(a[0]))
				unit := m.Call(m.BuiltIn("uwrite"))
				m.Call(m.BuiltIn("princ"), m.NewString(text.Content), m.Var("uwrite"))
				return unit
			}},
	}
}

func (p *Package) grindFile(m *interp.Machine, a []sexp.Value) sexp.Value {
	from, to := a[0].Car().Str(), "!grind.output"
	var path string
	switch second := a[0].Nth(1).Str(); {
	case from == nil:
		path = p.ureadPath(a[0])
		to = path
	case second != nil:
		path, to = from.Text(), second.Text()
	default:
		path = from.Text()
	}
	data, err := p.ground(path).Encode()
	p.check(path, err)
	p.check(to, p.streams.Save(to, data))
	return m.NewString(to)
}

// ureadPath returns the file that uread takes a name to mean, with its defaults.
func (p *Package) ureadPath(name sexp.Value) string {
	m := p.m
	defer m.UnbindTo(m.Bindings())
	for _, variable := range []string{"uread", "infile", "instack"} {
		m.Bind(m.Intern(variable).Symbol(), m.Var(variable))
	}
	m.Apply(m.BuiltIn("uread"), name)
	m.Call(m.BuiltIn("close"), m.Var("uread"))
	return m.Call(m.BuiltIn("namestring"), m.Var("uread")).Str().Text()
}

// ground returns a file's text laid out afresh, after obeying its ;;* lines.
func (p *Package) ground(path string) textfile.Text {
	const width = 80
	m, text := p.m, p.read(path)
	for line := range strings.Lines(text.Content) {
		if directive, ok := strings.CutPrefix(line, ";;*"); ok {
			_ = m.Catch(interp.Loud, func() { p.obeyDirective(path, directive) }) // the error has been reported
		}
	}
	text, err := source.Format(m, text, grind.Width(m, width))
	p.check(path, err)
	return text
}

// obeyDirective evaluates some forms, or one that lacks its outer parentheses.
func (p *Package) obeyDirective(path, directive string) {
	m := p.m
	forms, err := sexp.ReadAll(&m.Heap, m.Dialect.Syntax, directive)
	if p.check(path, err); len(forms) > 0 && !forms[0].IsCell() {
		forms = []sexp.Value{m.List(forms...)}
	}
	for _, form := range forms {
		m.Eval(form)
	}
}
