package code

import (
	"lispx/interp"
	"lispx/interp/sexp"
)

// A macro may expand without end, or double in size each time.
const (
	maxNesting    = 200
	maxExpansions = 20_000
)

// expansions is what a walk knows of the macros and the CLISP in its code.
type expansions struct {
	clisp   map[*sexp.Cell]sexp.Value // what the lists with CLISP in them stand for
	records []sexp.Value              // the names of those that the CLISP uses
	nesting int
	count   int
}

// translate finds the CLISP in code that stands at a place.
func (w *walk) translate(p *Place, code sexp.Value) {
	if w.Hooks.Survey == nil || !code.IsCell() {
		return
	}
	if w.clisp == nil {
		w.clisp = map[*sexp.Cell]sexp.Value{}
	}
	w.records = append(w.records, w.Hooks.Survey(p.source.code, code, p.Scope.Names(), w.clisp)...)
}

// expand sets p.Expanded if the list at p stands for another form, and returns a cell that holds that.
func (w *walk) expand(p *Place) (holder *sexp.Cell, isMacro bool) {
	if !p.Role.Evaluated() && p.Role != Function || w.nesting == maxNesting {
		return nil, false
	}
	expansion, found := w.clisp[p.Expr.Cell()]
	if head := p.Expr.Car(); !found && head.Symbol() != nil && w.count < maxExpansions && w.Template(head) == nil {
		macro := macroOf(w.Machine, head)
		if expansion, found = w.Translation(p.Expr.Cell()); !found && macro != nil && !w.NoEval {
			expansion, found = w.try(macro, p.Expr)
		}
		if isMacro = macro != nil; isMacro && found {
			w.count++
			w.translate(p, expansion)
		}
	}
	if p.Expanded = found; !found {
		return nil, false
	}
	return w.List(expansion).Cell(), isMacro
}

type expander func(m *interp.Machine, form sexp.Value) sexp.Value

// macroOf returns what expands the calls of a name, or nil if it is no macro.
func macroOf(m *interp.Machine, name sexp.Value) expander {
	def := m.Dialect.Definition(m, name.Symbol())
	if p := interp.AsPrimitive(def); p != nil {
		return p.Expand
	}
	switch callee, ok := m.Dialect.Resolve(m, name); {
	case !ok || callee.Volatile:
		return nil
	case callee.Macro != nil:
		return callee.Macro
	case !def.IsNil():
		return nil
	case callee.Primitive != nil:
		return callee.Primitive.Expand
	default: // a LAMBDA expression that is compiled in line
		return func(m *interp.Machine, form sexp.Value) sexp.Value { return m.Cons(callee.Def, form.Cdr()) }
	}
}

// IsMacro reports whether a name is that of a macro that the user wrote.
func IsMacro(m *interp.Machine, name sexp.Value) bool {
	return name.Symbol() != nil && interp.AsPrimitive(m.Dialect.Definition(m, name.Symbol())) == nil &&
		macroOf(m, name) != nil
}

// try expands a macro's call, and takes back whatever else the macro did.
func (w *walk) try(macro expander, form sexp.Value) (expansion sexp.Value, ok bool) {
	terminal, mark := w.Terminal, w.Mark()
	console, onWrite, column := terminal.Console, terminal.OnWrite, terminal.Column
	terminal.Console, terminal.OnWrite = &muted{Console: console}, nil
	defer func() {
		terminal.Console, terminal.OnWrite, terminal.Column = console, onWrite, column
		w.Rollback(mark)
	}()
	defer w.SetLastError(w.LastError())
	err := w.Catch(interp.Quiet, func() {
		w.Bind(w.Intern("NOSPELLFLG").Symbol(), w.T)
		if expansion = macro(w.Machine, form); expansion == form { // it has displaced the call
			expansion = w.Cons(form.Car(), form.Cdr())
		}
	})
	return expansion, err == nil
}

// A muted console shows nothing unless input is wanted, as by a break in a macro's helper.
type muted struct {
	interp.Console
	heard bool
}

func (c *muted) Write(style interp.Style, text string) {
	if c.heard {
		c.Console.Write(style, text)
	}
}

func (c *muted) ReadLine(prompt string) (string, error) {
	c.heard = true
	return c.Console.ReadLine(prompt)
}

func (c *muted) Ask() bool { return c.heard && c.Console.Ask() }
