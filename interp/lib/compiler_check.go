package lib

import (
	"lispx/interp"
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
	c := checker{m: m, name: name, bound: map[value]int{}, known: map[value]bool{m.T: true}}
	for global := range m.Cells(m.Var("GLOBALVARS")) {
		c.known[global.Car()] = true
	}
	c.lambda(def)
	remark(m, "", name, def.Nth(1), c.free.List())
	return true
}

// A checker walks a definition for its free variables and its mistakes.
type checker struct {
	m     *machine
	name  value
	bound map[value]int  // how many bindings each variable has here
	known map[value]bool // variables that are global, or already in free
	free  sexp.Builder
	progs []value // the statements of each PROG around here
	depth int
}

func (c *checker) warn(x value, message string) {
	remark(c.m, "***** ", x, c.m.NewString("- "+message))
}

func (c *checker) forms(list value) {
	for cell := range c.m.Cells(list) {
		c.form(cell.Car())
	}
}

func (c *checker) form(x value) {
	m := c.m
	if x.Symbol() != nil && c.bound[x] == 0 && !c.known[x] {
		c.known[x] = true
		c.free.Add(&m.Heap, x)
	}
	if !x.IsCell() {
		return
	}
	m.Descend(c.depth)
	c.depth++
	defer func() { c.depth-- }()
	head, args := x.Car(), x.Cdr()
	switch translation, translated := m.Translation(x.Cell()); {
	case translated:
		c.form(translation)
	case isLambda(head):
		c.lambda(head)
		c.forms(only(head.Car().Is("LAMBDA"), args))
	case head.IsCell():
		c.warn(head, "NON ATOMIC CAR OF FORM")
		c.forms(x)
	default:
		c.call(head, args)
	}
}

func (c *checker) call(head, args value) {
	m, def := c.m, definitionOf(c.m, head)
	if p := interp.AsPrimitive(def); p != nil && c.special(p, args) {
		return
	}
	switch quoted, _, _ := callingStyle(def); {
	case quoted || m.Memb(head, m.Var("NLAMA")) != nil || m.Memb(head, m.Var("NLAML")) != nil:
	case def.IsNil() && macroOf(head.Symbol()).IsCell():
		c.form(expandMacro(m, macroOf(head.Symbol()), args))
	case def.IsNil() && !m.Prop(head, m.Intern("CLISPWORD")).IsNil():
	case def.IsNil() && c.bound[head] > 0:
		if args.IsNil() || args.Car().IsCell() || c.bound[args.Car()] > 0 { // or else it is (X GT Y)
			c.warn(head, "NO LONGER INTERPRETED AS FUNCTIONAL ARGUMENT")
		}
	default:
		c.forms(args)
	}
}

// special walks the arguments of a built-in that evaluates them in its own way.
func (c *checker) special(p *interp.Primitive, args value) bool {
	switch p.Name {
	case "AND", "OR", "PROGN", "SETQ", "SETN", "NLSETQ", "ERSETQ", "UNDONLSETQ", "RPTQ", "RESETFORM", "ARG", "SETARG":
		c.binding(only(p.Name == "RPTQ", c.m.Intern("RPTN")), func() { c.forms(args) })
	case "RESETVAR", "RPAQ":
		c.forms(args.Cdr())
	case "DECLARE":
		evaluateDeclarations(c.m, c.m.Cons(c.m.Intern(p.Name), args), new(sexp.Builder))
	case "SETQQ":
		c.form(args.Car())
	case "COND":
		for clause := range c.m.Cells(args) {
			c.forms(clause.Car())
		}
	case "SELECTQ":
		c.form(args.Car())
		for clause := range c.m.Cells(args.Cdr()) {
			c.forms(orElse(only(clause.Next() == nil, clause.Value()), clause.Car().Cdr()))
		}
	case "FUNCTION":
		if isLambda(args.Car()) {
			c.lambda(args.Car())
		}
	case "PROG":
		c.prog(args.Car(), args.Cdr())
	case "GO":
		c.jump(args.Car())
	case "RETURN":
		if c.forms(args); len(c.progs) == 0 {
			c.warn(c.name, "ILLEGAL RETURN")
		}
	default:
		return false
	}
	return true
}

// binding runs body with vars bound: an atom, or a list of atoms and (atom form).
func (c *checker) binding(vars value, body func()) {
	var names []value
	for cell := range c.m.Cells(asList(c.m, vars)) {
		c.forms(cell.Car().Cdr())
		names = append(names, orElse(cell.Car().Car(), cell.Car()))
	}
	for _, name := range names {
		c.bound[name]++
	}
	body()
	for _, name := range names {
		c.bound[name]--
	}
}

func (c *checker) lambda(def value) { c.binding(def.Nth(1), func() { c.forms(def.Cdr().Cdr()) }) }

func (c *checker) prog(vars, statements value) {
	c.binding(vars, func() {
		c.progs = append(c.progs, statements)
		labels := map[value]bool{}
		for cell := range c.m.Cells(statements) {
			switch x := cell.Car(); {
			case x.IsCell():
				c.form(x)
			case labels[x] && !x.IsNil():
				c.warn(x, "MULTIPLY DEFINED TAG")
			default:
				labels[x] = true
			}
		}
		c.progs = c.progs[:len(c.progs)-1]
	})
}

func (c *checker) jump(label value) {
	for _, statements := range c.progs {
		if c.m.Memb(label, statements) != nil {
			return
		}
	}
	if len(c.progs) == 0 {
		c.warn(label, "ILLEGAL GO")
	} else {
		c.warn(label, "UNDEFINED TAG")
	}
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
