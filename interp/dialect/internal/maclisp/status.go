package maclisp

import (
	"os"
	"os/user"
	"slices"
	"strings"
	"time"

	"lispx/interp"
	"lispx/interp/sexp"
)

// A statusFunction is one of the things that status tells and sstatus sets. Its
// functions get the other arguments, not evaluated. Either may be nil.
type statusFunction struct {
	name     string
	get, set func(args sexp.Value) sexp.Value
}

const statusLeftOut = "gctime spcnames spcsize pdlsize pdlroom pdlmax paging uuolinks"

func (l *lisp) statusTable() []interp.Primitive {
	all := append(l.readerStatus(), l.systemStatus()...)
	all = append(all, l.switches("pagepause divov charmode")...)
	l.set("charmode", l.m.T)
	l.set("abbreviate", sexp.Int(abbreviateAlways))
	all = append(all,
		statusFunction{name: "status", get: func(args sexp.Value) sexp.Value { return l.statusNames(all, false, args) }},
		statusFunction{name: "sstatus", get: func(args sexp.Value) sexp.Value { return l.statusNames(all, true, args) }})
	run := func(setting bool) func(*interp.Machine, []sexp.Value) sexp.Value {
		return func(m *interp.Machine, a []sexp.Value) sexp.Value {
			fn := findStatus(all, setting, a[0].Car())
			switch {
			case fn == nil && slices.Contains(strings.Fields(statusLeftOut), pname(a[0].Car())):
				return m.Complain("this status function is left out of lispx: it belongs to storage spaces or the compiler:", a[0].Car())
			case fn == nil:
				return m.Complain("there is no such status function:", m.List(a[0].Car()))
			}
			return fn(a[0].Cdr())
		}
	}
	return []interp.Primitive{
		{Name: "status", Args: "WHAT ARG...", Quoted: true, Fn: run(false), Help: "Tells one of the system's settings; (status status) lists them."},
		{Name: "sstatus", Args: "WHAT ARG...", Quoted: true, Fn: run(true), Help: "Changes one of the system's settings; (status sstatus) lists them."},
	}
}

func (s statusFunction) function(setting bool) func(sexp.Value) sexp.Value {
	if setting {
		return s.set
	}
	return s.get
}

// findStatus also takes the first five letters or more of a name.
func findStatus(all []statusFunction, setting bool, what sexp.Value) func(sexp.Value) sexp.Value {
	const enough = 5
	name := pname(what)
	for _, s := range all {
		if fn := s.function(setting); fn != nil && (s.name == name || len(name) >= enough && strings.HasPrefix(s.name, name)) {
			return fn
		}
	}
	return nil
}

func (l *lisp) statusNames(all []statusFunction, setting bool, args sexp.Value) sexp.Value {
	if args.IsCell() {
		return l.m.Bool(findStatus(all, setting, args.Car()) != nil)
	}
	var names []sexp.Value
	for _, s := range all {
		if s.function(setting) != nil {
			names = append(names, l.m.Intern(s.name))
		}
	}
	return l.m.List(names...)
}

// stored is a status function that keeps what convert makes of its argument's value.
func (l *lisp) stored(name string, convert func(sexp.Value) sexp.Value) statusFunction {
	return statusFunction{name,
		func(sexp.Value) sexp.Value { return l.get(name) },
		func(args sexp.Value) sexp.Value { return l.set(name, convert(l.m.Eval(args.Car()))) }}
}

func (l *lisp) switches(names string) (all []statusFunction) {
	for name := range strings.FieldsSeq(names) {
		all = append(all, l.stored(name, func(v sexp.Value) sexp.Value { return l.m.Bool(!v.IsNil()) }))
	}
	return all
}

// statusCode returns the character of a status function: a list is evaluated.
func (l *lisp) statusCode(v sexp.Value) rune {
	if v.IsCell() {
		v = l.m.Eval(v)
	}
	return tableCode(v)
}

func (l *lisp) readerStatus() []statusFunction {
	m := l.m
	entry := func(name string, row int, argument func(sexp.Value) sexp.Value) statusFunction {
		return statusFunction{name,
			func(args sexp.Value) sexp.Value { return l.readtable().At(row + int(l.statusCode(args.Car()))) },
			func(args sexp.Value) sexp.Value {
				c, v := l.statusCode(args.Car()), argument(args.Nth(1))
				l.unmacro(c)
				l.setEntry(row, c, v)
				return v
			}}
	}
	toggle := func(name string, which rune) statusFunction {
		return statusFunction{name,
			func(sexp.Value) sexp.Value { return m.Bool(l.readtable().isOn(which)) },
			func(args sexp.Value) sexp.Value {
				v := m.Bool(!m.Eval(args.Car()).IsNil())
				l.setEntry(rowSwitches, which, v)
				return v
			}}
	}
	return []statusFunction{
		toggle("+", switchPlus), toggle("_", switchShift), toggle("terpri", switchTerpri), toggle("ttyread", switchTTYRead),
		entry("chtran", rowTranslation, func(v sexp.Value) sexp.Value { return sexp.Int(l.statusCode(v)) }),
		entry("syntax", rowBits, func(v sexp.Value) sexp.Value { return syntaxBits(m.Eval(v)) }),
		{"macro", l.statusMacro, func(args sexp.Value) sexp.Value {
			l.setMacro(l.statusCode(args.Car()), m.Eval(args.Nth(1)), firstRune(args.Nth(2)) == 's')
			return m.T
		}},
		l.stored("abbreviate", func(v sexp.Value) sexp.Value {
			switch v {
			case sexp.Nil():
				return sexp.Int(0)
			case m.T:
				return sexp.Int(abbreviateFiles | abbreviateExploding)
			}
			return checkFixnum(v)
		}),
	}
}

func (l *lisp) statusMacro(args sexp.Value) sexp.Value {
	t, c := l.readtable(), l.statusCode(args.Car())
	switch {
	case t.bits(c)&bitMacro == 0:
		return sexp.Nil()
	case t.bits(c)&bitAlternate == 0:
		return l.m.List(t.macro(c), sexp.Nil())
	}
	return l.m.List(t.macro(c), l.m.Intern("s"))
}

func (l *lisp) systemStatus() []statusFunction {
	m := l.m
	type get = func(sexp.Value) sexp.Value
	call := func(name string) get {
		return func(args sexp.Value) sexp.Value { return m.Apply(m.BuiltIn(name), args) }
	}
	constant := func(v sexp.Value) get { return func(sexp.Value) sexp.Value { return v } }
	numbers := func(a, b, c int) sexp.Value { return m.List(sexp.Int(a), sexp.Int(b), sexp.Int(c)) }
	service := func(args sexp.Value) *sexp.Symbol {
		c := channelOf(m.Eval(args.Car()))
		if c == noChannel {
			m.Complain("there is no such interrupt channel:", m.List(args.Car()))
		}
		return l.service(c)
	}
	return []statusFunction{
		l.stored("toplevel", itself),
		{"interrupt", func(args sexp.Value) sexp.Value { return m.Eval(service(args).Atom()) },
			func(args sexp.Value) sexp.Value {
				s, fn := service(args), m.Eval(args.Nth(1))
				m.Set(s, fn)
				return fn
			}},
		{"*rset", func(sexp.Value) sexp.Value { return m.Var("*rset") },
			func(args sexp.Value) sexp.Value { return m.Call(m.BuiltIn("*rset"), m.Eval(args.Car())) }},
		{"ioc", func(args sexp.Value) sexp.Value { return m.Var("^" + pname(args.Car())) }, call("ioc")},
		{"uread", l.whileOpen("uread", func() sexp.Value { return m.Copy(l.get("uread")) }), call("uread")},
		{"uwrite", l.whileOpen("uwrite", func() sexp.Value { return call("crunit")(sexp.Nil()) }), call("uwrite")},
		{"crunit", call("crunit"), call("crunit")},
		{name: "crfile", get: func(sexp.Value) sexp.Value { return m.List(l.oldName(0, sexp.Nil())[:2]...) }},
		{name: "tabsize", get: constant(sexp.Int(tabSize))},
		{name: "newline", get: constant(sexp.Int('\n'))},
		{name: "arg", get: constant(sexp.Nil())},
		{name: "jcl", get: constant(sexp.Nil())},
		{name: "lispversion", get: constant(m.Intern("lispx"))},
		{name: "time", get: call("time")},
		{name: "runtime", get: call("runtime")},
		{name: "date", get: func(sexp.Value) sexp.Value {
			year, month, day := time.Now().Date()
			return numbers(year-1900, int(month), day)
		}},
		{name: "daytime", get: func(sexp.Value) sexp.Value { return numbers(time.Now().Clock()) }},
		{name: "uname", get: func(sexp.Value) sexp.Value {
			if u, err := user.Current(); err == nil {
				return m.Intern(u.Username)
			}
			return sexp.Nil()
		}},
		{name: "udir", get: func(sexp.Value) sexp.Value {
			if dir, err := os.Getwd(); err == nil {
				return m.Intern(dir)
			}
			return sexp.Nil()
		}},
		{name: "system", get: l.systemProperties},
		{name: "features", get: l.features},
	}
}

func (l *lisp) whileOpen(variable string, get func() sexp.Value) func(sexp.Value) sexp.Value {
	return func(sexp.Value) sexp.Value {
		if f := asFile(l.m.Var(variable)); f == nil || f.access == 0 {
			return sexp.Nil()
		}
		return get()
	}
}

func (l *lisp) systemProperties(args sexp.Value) (properties sexp.Value) {
	m := l.m
	name := m.Eval(args.Car())
	if l.system[name.Symbol()] {
		properties = m.List(m.Intern("value"))
	}
	if p := interp.AsPrimitive(m.BuiltIn(pname(name))); p != nil {
		properties = m.Cons(m.Intern(subrType(p)), properties)
	}
	return properties
}

// features lists them, or with an argument, as in (status feature sort), tests for one.
func (l *lisp) features(args sexp.Value) sexp.Value {
	m := l.m
	all := m.Words("sort edit bignum strings newio lispx")
	if args.IsCell() {
		return m.Bool(m.Memb(args.Car(), all) != nil)
	}
	return all
}
