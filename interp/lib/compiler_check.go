package lib

import (
	"lispx/internal/code"
	"lispx/interp/sexp"
)

// checkDefinition prints the compiler's messages for a function, and reports
// whether it is one that can be compiled.
func checkDefinition(m *machine, name, def value) bool {
	if !isLambda(def) {
		remark(m, "", name, m.NewString("NOT COMPILEABLE"))
		return false
	}
	remark(m, "", name, m.Intern("COMPILING"))
	c := checker{m: m, name: name}
	code.Walker{Machine: m, Arguments: c.declaredArguments}.Walk(def, c.check)
	remark(m, "", name, def.Nth(1), m.List(c.free.All()...))
	return true
}

// A checker looks at the places of a definition for its free variables and its mistakes.
type checker struct {
	m    *machine
	name value
	free code.Set
}

func (c *checker) warn(x value, message string) {
	remark(c.m, "***** ", x, c.m.NewString("- "+message))
}

func (c *checker) listed(x value, variable string) bool { return c.m.Memb(x, c.m.Var(variable)) != nil }

// declaredArguments knows the functions that are declared not to evaluate theirs.
func (c *checker) declaredArguments(fn value) (code.Role, bool) {
	return code.Data, c.listed(fn, "NLAMA") || c.listed(fn, "NLAML")
}

func (c *checker) check(p *code.Place) bool {
	switch x := p.Expr; {
	case p.IsVariable():
		if p.Scope.Find(x) == nil && !c.listed(x, "GLOBALVARS") {
			c.free.Add(x)
		}
	case p.Role == code.Label && !x.IsNil() && c.repeats(x, p.Up.Expr.Cdr().Cdr(), p.At):
		c.warn(x, "MULTIPLY DEFINED TAG")
	case p.Role == code.Jump:
		c.checkJump(p)
	case p.Role.Evaluated() && x.IsCell() && !p.Expanded:
		return c.checkForm(p)
	}
	return true
}

// repeats reports whether the label at a place stands earlier among the statements too.
func (c *checker) repeats(label, statements value, at *sexp.Cell) bool {
	first := c.m.Memb(label, statements)
	for again := range c.m.Cells(first.Value().Cdr()) {
		if again == at {
			return true
		}
	}
	return false
}

func (c *checker) checkForm(p *code.Place) (goInside bool) {
	m, head := c.m, p.Expr.Car()
	switch def := definitionOf(m, head); {
	case head.IsCell() && !m.IsLambda(head):
		c.warn(head, "NON ATOMIC CAR OF FORM")
	case def.IsNil() && p.Scope.Find(head) != nil:
		c.warn(head, "NO LONGER INTERPRETED AS FUNCTIONAL ARGUMENT")
		return false
	case def.IsNil():
		return m.Prop(head, m.Intern("CLISPWORD")).IsNil() // or else it is a statement with a mistake
	case def == m.BuiltIn("DECLARE"):
		evaluateDeclarations(m, p.Expr, new(sexp.Builder))
	case def == m.BuiltIn("RETURN"):
		for range p.Blocks() {
			return true
		}
		c.warn(c.name, "ILLEGAL RETURN")
	}
	return true
}

func (c *checker) checkJump(p *code.Place) {
	message := "ILLEGAL GO"
	for block := range p.Blocks() {
		if c.m.Memb(p.Expr, block.Expr.Cdr().Cdr()) != nil {
			return
		}
		message = "UNDEFINED TAG"
	}
	c.warn(p.Expr, message)
}

// evaluateDeclarations evaluates what a form has for the compiler, and adds it
// to the output too: macros expand when they run, so loading must define them.
func evaluateDeclarations(m *machine, form value, output *sexp.Builder) {
	wanted := form.Car().Is("DECLARE")
	if !wanted && !form.Car().Is("DECLARE:") {
		return
	}
	for c := range m.Cells(form.Cdr()) {
		switch item := c.Car(); {
		case item.Is("EVAL@COMPILE") || item.Is("DOEVAL@COMPILE") || item.Is("DONTEVAL@COMPILE"):
			wanted = !item.Is("DONTEVAL@COMPILE")
		case wanted && item.IsCell() && !definitionOf(m, item.Car()).IsNil(): // unlike (BLOCK: ...)
			m.EvalRoot(c)
			output.Add(&m.Heap, item)
		}
	}
}
