package refactor

import (
	"lispx/internal/code"
	"lispx/internal/kinds"
)

// A Command is one refactoring, as a function or as an edit command.
type Command struct {
	Name, Args, Help string
	do               func(j *job, args []value) // a missing argument is NIL
}

// Functions returns the refactorings that need no selection.
func Functions() []Command {
	return []Command{
		{"RENAME", "OLD NEW [TYPE]", "Renames a function, or with VARS, MACROS, RECORDS or FIELDS one of those, " +
			"wherever it is used.", func(j *job, a []value) { j.rename(a[0], a[1], a[2]) }},
		{"CHANGEARGS", "FN ARGS", "Gives FN the parameters ARGS, a new one as (NAME FORM), and changes all its calls.",
			func(j *job, a []value) { j.changeArgs(a[0], a[1]) }},
		{"REPLACEALL", "PATTERN REPLACEMENT",
			"Replaces PATTERN in all code; ?X is any element, and ??X any run of them.",
			func(j *job, a []value) { replacer{j}.replaceAll(a[0], a[1]) }},
	}
}

// EditCommands returns those of the editor. One without Args is written without parentheses.
func EditCommands() []Command {
	return []Command{
		{"RENAME", "[old] new [type]", "Renames what the selected name stands for, or old, throughout the program.",
			func(j *job, a []value) {
				if a = j.unquoted(a); a[1].IsNil() {
					j.renameSelected(a[0])
				} else {
					j.rename(a[0], a[1], a[2])
				}
			}},
		{"RENAMEVAR", "old new", "Renames the variable old that is bound around the current expression.",
			func(j *job, a []value) { j.renameLocal(j.selection(), a[0], a[1]) }},
		{"CHANGEARGS", "fn args", "Gives fn the parameters args, a new one as (name form), and changes all its calls.",
			func(j *job, a []value) { a = j.unquoted(a); j.changeArgs(a[0], a[1]) }},
		{"EXTRACTFN", "name [n]", "Makes the current expression, or n statements from it on, a call of a new function.",
			func(j *job, a []value) { j.extractFunction(a[0], a[1]) }},
		{"EXTRACTVAR", "name", "Binds a new variable to the current expression, and puts that in its place.",
			func(j *job, a []value) { j.extractVariable(a[0]) }},
		{"INLINE", "", "Puts the body of the function in place of the current call, or a LET's values in its body.",
			func(j *job, _ []value) { j.inline() }},
		{"REPLACEALL", "pattern replacement",
			"Replaces pattern in all code; ?x is any element, and ??x any run of them.",
			func(j *job, a []value) { a = j.unquoted(a); replacer{j}.replaceAll(a[0], a[1]) }},
	}
}

// unquoted lets an edit command be typed just as the function of that name is.
func (j *job) unquoted(args []value) (plain []value) {
	for _, arg := range args {
		if !arg.IsNil() && code.Head(arg) != "QUOTE" {
			return args
		}
		plain = append(plain, arg.Nth(1))
	}
	return plain
}

// renameSelected goes by what the selected name is where it stands. A call stands for its
// function, and so does the whole of a definition.
func (j *job) renameSelected(name value) {
	s := j.selection()
	p, x := s.place, s.expr()
	if x.IsCell() && len(s.path) > 0 {
		if x = x.Car(); x.Is(j.Dialect.Syntax.QuoteName) || x == j.word("FUNCTION") {
			x = s.expr().Nth(1)
		}
	}
	switch isVariable := p.Expr == x && (p.Role == code.Bound || isVariable(j.Machine, p) && !j.isConstant(x)); {
	case len(s.path) == 0:
		j.renameAny(s.key.Name.Atom(), name)
	case x.Symbol() == nil || p.Role == code.Label || p.Role == code.Jump:
		j.refuse("%s is not the name of a function, a variable, a record or a field", x)
	case isVariable && p.Scope.Find(x) != nil:
		j.renameLocal(s, x, name)
	case isVariable:
		j.renameVariable(x, name)
	case p.Expanded && p.Expr != s.expr() && j.isField(x):
		j.renameField(x, name)
	case p.Expanded && p.Expr != s.expr() && j.isDefined(kinds.Record, x):
		j.renameRecord(x, name)
	case p.Role == code.Function || p.Role.Evaluated() && p.Expr.Car() == x:
		j.renameFunction(x, name)
	default:
		j.renameAny(x, name)
	}
}

// renameAny goes by what a name is defined as.
func (j *job) renameAny(old, name value) {
	rename := j.renameFunction
	switch {
	case j.isCallable(old):
	case j.isDefined(kinds.Record, old):
		rename = j.renameRecord
	case j.isField(old):
		rename = j.renameField
	case j.isDefined(kinds.Variable, old):
		rename = j.renameVariable
	}
	rename(old, name)
}
