package maclisp

import (
	"os"
	"os/user"
	"slices"
	"strings"
	"time"

	"lispx/interp"
	"lispx/interp/dialect/internal/maclisp/internal/files"
	"lispx/interp/dialect/internal/maclisp/internal/interrupts"
	"lispx/interp/dialect/internal/maclisp/internal/lisp"
	"lispx/interp/dialect/internal/maclisp/internal/notation"
	"lispx/interp/sexp"
)

// statuses is status and sstatus, which reach into the other parts.
type statuses struct {
	*lisp.Env
	notation   *notation.Notation
	interrupts *interrupts.Interrupts
	files      *files.Files
}

// A statusFunction is one of the things that status tells and sstatus sets. Its
// functions get the other arguments, not evaluated. Either may be nil.
type statusFunction struct {
	name     string
	get, set func(args sexp.Value) sexp.Value
}

const statusLeftOut = "gctime spcnames spcsize pdlsize pdlroom pdlmax paging uuolinks"

func (st statuses) statusTable() []interp.Primitive {
	var all []statusFunction
	st.notation.Statuses(func(name string, get, set func(sexp.Value) sexp.Value) {
		all = append(all, statusFunction{name, get, set})
	})
	all = append(all, st.systemStatus()...)
	all = append(all, st.switches("pagepause divov charmode")...)
	st.Set("charmode", st.M.T)
	all = append(all,
		statusFunction{name: "status",
			get: func(args sexp.Value) sexp.Value { return st.statusNames(all, false, args) }},
		statusFunction{name: "sstatus",
			get: func(args sexp.Value) sexp.Value { return st.statusNames(all, true, args) }})
	run := func(setting bool) func(*interp.Machine, []sexp.Value) sexp.Value {
		return func(m *interp.Machine, a []sexp.Value) sexp.Value {
			fn := findStatus(all, setting, a[0].Car())
			switch {
			case fn == nil && slices.Contains(strings.Fields(statusLeftOut), lisp.Pname(a[0].Car())):
				return m.Complain(
					"this status function is left out of lispx: it belongs to storage spaces or the compiler:",
					a[0].Car())
			case fn == nil:
				return m.Complain("there is no such status function:", m.List(a[0].Car()))
			}
			return fn(a[0].Cdr())
		}
	}
	return []interp.Primitive{
		{Name: "status", Reach: interp.Outside, Args: "WHAT ARG...", Quoted: true,
			Template: "NIL .. (IF LISTP EVAL NIL)", Fn: run(false),
			Help: "Tells one of the system's settings; (status status) lists them."},
		{Name: "sstatus", Reach: interp.Outside, Args: "WHAT ARG...", Quoted: true,
			Template: "NIL .. EVAL", Fn: run(true),
			Help: "Changes one of the system's settings; (status sstatus) lists them."},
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
	name := lisp.Pname(what)
	for _, s := range all {
		if fn := s.function(setting); fn != nil &&
			(s.name == name || len(name) >= enough && strings.HasPrefix(s.name, name)) {
			return fn
		}
	}
	return nil
}

func (st statuses) statusNames(all []statusFunction, setting bool, args sexp.Value) sexp.Value {
	if args.IsCell() {
		return st.M.Bool(findStatus(all, setting, args.Car()) != nil)
	}
	var names []sexp.Value
	for _, s := range all {
		if s.function(setting) != nil {
			names = append(names, st.M.Intern(s.name))
		}
	}
	return st.M.List(names...)
}

// stored is a status function that keeps what convert makes of its argument's value.
func (st statuses) stored(name string, convert func(sexp.Value) sexp.Value) statusFunction {
	return statusFunction{name,
		func(sexp.Value) sexp.Value { return st.Get(name) },
		func(args sexp.Value) sexp.Value { return st.Set(name, convert(st.M.Eval(args.Car()))) }}
}

func (st statuses) switches(names string) (all []statusFunction) {
	for name := range strings.FieldsSeq(names) {
		all = append(all, st.stored(name, func(v sexp.Value) sexp.Value { return st.M.Bool(!v.IsNil()) }))
	}
	return all
}

func (st statuses) systemStatus() []statusFunction {
	m := st.M
	type get = func(sexp.Value) sexp.Value
	call := func(name string) get {
		return func(args sexp.Value) sexp.Value { return m.Apply(m.BuiltIn(name), args) }
	}
	constant := func(v sexp.Value) get { return func(sexp.Value) sexp.Value { return v } }
	numbers := func(a, b, c int) sexp.Value { return m.List(sexp.Int(a), sexp.Int(b), sexp.Int(c)) }
	service := func(args sexp.Value) *sexp.Symbol {
		s := st.interrupts.Service(m.Eval(args.Car()))
		if s == nil {
			m.Complain("there is no such interrupt channel:", m.List(args.Car()))
		}
		return s
	}
	return []statusFunction{
		st.stored("toplevel", lisp.Itself),
		{"interrupt", func(args sexp.Value) sexp.Value { return m.Eval(service(args).Atom()) },
			func(args sexp.Value) sexp.Value {
				s, fn := service(args), m.Eval(args.Nth(1))
				m.Set(s, fn)
				return fn
			}},
		{"*rset", func(sexp.Value) sexp.Value { return m.Var("*rset") },
			func(args sexp.Value) sexp.Value { return m.Call(m.BuiltIn("*rset"), m.Eval(args.Car())) }},
		{"ioc", func(args sexp.Value) sexp.Value { return m.Var("^" + lisp.Pname(args.Car())) }, call("ioc")},
		{"uread", st.whileOpen("uread", func() sexp.Value { return m.Copy(st.Get("uread")) }), call("uread")},
		{"uwrite", st.whileOpen("uwrite", func() sexp.Value { return call("crunit")(sexp.Nil()) }), call("uwrite")},
		{"crunit", call("crunit"), call("crunit")},
		{name: "crfile",
			get: func(sexp.Value) sexp.Value { return st.files.UreadName() }},
		{name: "tabsize", get: constant(sexp.Int(files.TabSize))},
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
		{name: "system", get: st.systemProperties},
		{name: "features", get: st.features},
	}
}

func (st statuses) whileOpen(variable string, get func() sexp.Value) func(sexp.Value) sexp.Value {
	return func(sexp.Value) sexp.Value {
		if !files.IsOpen(st.M.Var(variable)) {
			return sexp.Nil()
		}
		return get()
	}
}

func (st statuses) systemProperties(args sexp.Value) (properties sexp.Value) {
	m := st.M
	name := m.Eval(args.Car())
	if st.System[name.Symbol()] {
		properties = m.List(m.Intern("value"))
	}
	if p := interp.AsPrimitive(m.BuiltIn(lisp.Pname(name))); p != nil {
		properties = m.Cons(m.Intern(lisp.SubrType(p)), properties)
	}
	return properties
}

// features lists them, or with an argument, as in (status feature sort), tests for one.
func (st statuses) features(args sexp.Value) sexp.Value {
	m := st.M
	all := m.Words("sort edit bignum strings newio lispx")
	if args.IsCell() {
		return m.Bool(m.Memb(args.Car(), all) != nil)
	}
	return all
}
