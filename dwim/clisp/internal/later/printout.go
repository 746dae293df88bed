package later

import (
	"strings"

	"lispx/dwim/clisp/internal/infix"
	"lispx/dwim/clisp/internal/scope"
	"lispx/interp/sexp"
)

// Printout translates (PRINTOUT file item...).
func Printout(s scope.Scope, form sexp.Value) sexp.Value {
	items := infix.WithoutComments(s.Elements(form.Cdr()))
	if len(items) == 0 {
		scope.Reject(infix.MissingOperand, form.Car())
	}
	return s.Once("$$OUTPUT", items[0], func(file sexp.Value) sexp.Value {
		p := printout{s, file, items[1:]}
		var forms []sexp.Value
		for len(p.items) > 0 {
			forms = append(forms, p.command())
		}
		return s.Form("PROGN", append(forms, sexp.Nil())...)
	})
}

type printout struct {
	scope.Scope
	file  sexp.Value
	items []sexp.Value // that are left
}

// operand takes the next form, which may have operators in it.
func (p *printout) operand(command sexp.Value) (form sexp.Value) {
	if len(p.items) == 0 {
		scope.Reject(infix.MissingOperand, command)
	}
	form, p.items = infix.Expression(p.Scope, p.items)
	return form
}

func (p *printout) command() sexp.Value {
	x := p.items[0]
	name := p.Word(x)
	if !x.IsSmall() && x != p.T && name != "#" && !strings.HasPrefix(name, ".") &&
		(name == "" || strings.Trim(name, ",") != "") {
		return p.Form("PRIN1", p.operand(x), p.file)
	}
	p.items = p.items[1:]
	switch {
	case x == p.T:
		return p.Form("TERPRI", p.file)
	case x.IsSmall() && x.Small() < 0:
		return p.Form("SPACES", sexp.Int(-x.Small()), p.file)
	case x.IsSmall():
		return p.Form("TAB", x, sexp.Nil(), p.file)
	case name[0] == ',':
		return p.Form("SPACES", sexp.Int(len(name)), p.file)
	}
	return p.named(x, name)
}

func (p *printout) named(x sexp.Value, name string) sexp.Value {
	next, none := func() sexp.Value { return p.operand(x) }, sexp.Nil()
	onFile := func(form sexp.Value) sexp.Value { return p.Form("RESETFORM", p.Form("OUTPUT", p.file), form) }
	second := p.Bool(strings.HasSuffix(name, "2"))
	switch name {
	case "#":
		return onFile(next())
	case ".SP":
		return p.Form("SPACES", next(), p.file)
	case ".TAB":
		return p.Form("TAB", next(), none, p.file)
	case ".TAB0":
		return p.Form("TAB", next(), sexp.Int(0), p.file)
	case ".SKIP":
		return p.Form("RPTQ", next(), p.Form("TERPRI", p.file))
	case ".RESET":
		return p.Form("FRESHLINE", p.file)
	case ".PAGE":
		return p.Form("PRIN1", p.NewString("\f"), p.file)
	case ".P2":
		return p.Form("PRIN2", next(), p.file)
	case ".PPF", ".PPV", ".PPFTL", ".PPVTL":
		return onFile(p.Form("PRINTDEF", next(), p.Form("POSITION", p.file), p.Bool(name[3] == 'F')))
	case ".FR", ".FR2", ".CENTER", ".CENTER2":
		return p.Form("FLUSHRIGHT", next(), next(), none, second, p.Bool(name[1] == 'C'), p.file)
	case ".PARA", ".PARA2":
		return p.Form("PRINTPARA", next(), next(), next(), second, none, p.file)
	case ".N":
		return p.Form("PRINTNUM", next(), next(), p.file)
	case ".FONT": // a terminal has only one
		next()
		return none
	case ".SUP", ".SUB", ".BASE":
		return none
	}
	return p.Form("PRINTNUM", p.Quote(p.numberFormat(x, name)), next(), p.file)
}

// numberFormat returns PRINTNUM's list for a command such as .I5 or .F8.2.
func (p *printout) numberFormat(x sexp.Value, name string) sexp.Value {
	kind := map[string]string{".I": "FIX", ".F": "FLOAT"}[name[:min(2, len(name))]]
	if kind == "" {
		scope.Reject("NO SUCH PRINTOUT COMMAND", x)
	}
	var parts []sexp.Value
	for part := range strings.SplitSeq(name[2:], ".") {
		if part == "" {
			part = "NIL"
		}
		if parts = append(parts, p.Atom(part)); !p.Atom(part).IsSmall() && part != "T" && part != "NIL" {
			scope.Reject("NO SUCH PRINTOUT COMMAND", x)
		}
	}
	return p.Form(kind, parts...)
}
