package debug

import (
	"iter"
	"strings"

	"lispx/assistant"
	"lispx/editor"
	"lispx/interp"
	"lispx/interp/lib"
	"lispx/interp/sexp"
)

// A Debugger is a machine's break package.
type Debugger struct {
	// Bars has RESULTS draw a bar beside each figure.
	Bars bool

	m         *interp.Machine
	streams   *lib.Streams
	assistant *assistant.Assistant
	editor    *editor.Editor

	// kinds makes the layer for an entry of a function's BRKINFO, by the word that
	// the entry starts with. It must not run Lisp; the layer may.
	kinds    map[string]func(name, entry sexp.Value) interp.Around
	settings *settings // nil while they have to be read afresh
	formHook func(*sexp.Cell) interp.Around

	adapt    func(*stop) // if set, gives each break the manners of the dialect
	commands []command
	stops    []*stop            // the open breaks, outermost first
	serial   int                // counts breaks and moments
	opening  bool               // an interrupt's break has yet to read its first input
	run      *run               // the computation that is running, or the next to be typed
	again    *assistant.Running // the event that RERUN is leaving
	callers  map[int]*sexp.Cell // where restarted frames were called
	excused  map[sexp.Value]int // functions that do not break just now
	skip     sexp.Value         // and one that does not at its next call

	listening bool
	overheard func(sexp.Change) // whoever observed the heap before
	watches   []*watch
	trace     traceLog
	meter     meter

	// Built-ins of its own, which a user cannot redefine or break.
	break1, prog, progReturn sexp.Value
}

// Install defines BREAK, TRACE and their kin in m, and takes its breaks and interrupts.
func Install(m *interp.Machine, streams *lib.Streams, a *assistant.Assistant, e *editor.Editor) *Debugger {
	d := &Debugger{
		m: m, streams: streams, assistant: a, editor: e, run: &run{}, commands: commandTable(),
		callers: map[int]*sexp.Cell{}, excused: map[sexp.Value]int{},
		break1:     sexp.Wrap(&interp.Primitive{Name: "BREAK1", Args: "STOP", Fn: holdStop}),
		prog:       sexp.Wrap(&interp.Primitive{Name: "PROG", Args: "VARS STATEMENT...", Quoted: true, Op: interp.OpProg}),
		progReturn: sexp.Wrap(&interp.Primitive{Name: "RETURN", Args: "X", Op: interp.OpReturn, Fn: interp.ProgReturn}),
	}
	d.kinds = map[string]func(name, entry sexp.Value) interp.Around{"BREAK0": d.breakLayer, "BREAKDOWN": d.meterLayer}
	for _, name := range []string{"BROKENFNS", "BRKINFOLST", "BREAKMACROS", "ADVISEDFNS", "ADVINFOLST", "BRKDWNTYPE", "WATCHLST"} {
		m.SetVar(name, sexp.Nil())
	}
	m.SetVar("BRKFILE", m.T)
	m.SetVar("NOBREAKS", m.List(m.Intern("GO"), m.Intern("QUOTE"), m.Intern("*")))
	m.SetVar("BRKDWNTYPES", meterTypes(m))
	for _, table := range [][]interp.Primitive{
		d.breakPrimitives(), d.faultPrimitives(), d.breakinPrimitives(), d.advicePrimitives(),
		d.meterPrimitives(), d.stepPrimitives(), d.watchPrimitives(), d.backtracePrimitives(),
	} {
		m.Define(table...)
	}
	e.Define(d.editCommands()...)
	a.AfterEvent(d.afterEvent)
	m.Hooks.Break, m.Hooks.Interrupt = d.breakOnError, d.breakOnInterrupt
	d.hookRetry()
	d.hookSettings()
	if m.Dialect.Name == "maclisp" {
		d.installMaclisp()
	}
	return d
}

// words returns a list of the atoms in a text, around what is given for each %.
func (d *Debugger) words(text string, inserted ...sexp.Value) sexp.Value {
	var list sexp.Builder
	for w := range strings.FieldsSeq(text) {
		if w == "%" {
			list.Add(&d.m.Heap, inserted[0])
			inserted = inserted[1:]
		} else {
			list.Add(&d.m.Heap, d.m.Intern(w))
		}
	}
	return list.List()
}

// word returns the spelling by which an atom is matched with the debugger's own
// words, or "" for anything but a symbol.
func word(v sexp.Value) string {
	s := v.Symbol()
	if s == nil {
		return ""
	}
	switch s.Name() {
	case "↑":
		return "^"
	case "←":
		return "_"
	}
	return strings.ToUpper(s.Name())
}

func (d *Debugger) symbol(name string) *sexp.Symbol { return d.m.Intern(name).Symbol() }

func (d *Debugger) text(v sexp.Value) string { return d.m.Text(v, true) }

// brief returns v as one short line, however large it is.
func (d *Debugger) brief(v sexp.Value) string { return d.abridge(v, 3, 8, 160) }

func (d *Debugger) abridge(v sexp.Value, depth, length, chars int) string {
	if s := v.Str(); s != nil && s.Len() > chars {
		v = d.m.Substring(s, 0, chars)
	}
	if v.Kind() == sexp.KindBig && v.Big().BitLen() > 16*chars {
		return "#BIG-INTEGER"
	}
	text := d.m.Brief(v, depth, length)
	if len(text) > chars {
		return strings.ToValidUTF8(text[:chars], "") + "..."
	}
	return text
}

func (d *Debugger) remark(text string) { d.m.Terminal.Say(interp.StyleRemark, text) }

// quietly yields the cells of a list. Unlike Machine.Cells it neither polls nor
// fails, so a hook can use it.
func quietly(list sexp.Value) iter.Seq[*sexp.Cell] {
	return func(yield func(*sexp.Cell) bool) {
		var ring sexp.Ring
		for c := list.Cell(); c != nil && !ring.Closed(c) && yield(c); c = c.Next() {
		}
	}
}

// list returns the top-level value of a variable that holds a list.
func (d *Debugger) list(name string) sexp.Value {
	return d.m.TopValue(d.symbol(name)).Cell().Value()
}

func (d *Debugger) setList(name string, list sexp.Value) { d.m.SetTopValue(d.symbol(name), list) }

// without returns a copy of a list that lacks the unwanted elements.
func (d *Debugger) without(list sexp.Value, unwanted func(sexp.Value) bool) sexp.Value {
	var kept sexp.Builder
	for c := range d.m.Cells(list) {
		if !unwanted(c.Car()) {
			kept.Add(&d.m.Heap, c.Car())
		}
	}
	return kept.List()
}

// delist takes x off the list in a variable.
func (d *Debugger) delist(name string, x sexp.Value) {
	d.setList(name, d.without(d.list(name), func(v sexp.Value) bool { return v == x }))
}

// enlist puts x at the front of the list in a variable, and nowhere else on it.
func (d *Debugger) enlist(name string, x sexp.Value) {
	d.delist(name, x)
	d.setList(name, d.m.Cons(x, d.list(name)))
}

// saveInfo puts (name . info) at the front of the list in a variable, in place of
// any older entry for the name.
func (d *Debugger) saveInfo(list string, name, info sexp.Value) {
	others := d.without(d.list(list), func(v sexp.Value) bool { return v.Car() == name })
	d.setList(list, d.m.Cons(d.m.Cons(name, info), others))
}

func (d *Debugger) prop(name sexp.Value, property string) sexp.Value {
	return d.m.Prop(name, d.m.Intern(property))
}

// setProp sets a property, or removes it if v is NIL.
func (d *Debugger) setProp(name sexp.Value, property string, v sexp.Value) {
	switch s := name.Symbol(); {
	case s == nil:
	case v.IsNil():
		d.m.RemProp(s, d.m.Intern(property))
	default:
		d.m.PutProp(s, d.m.Intern(property), v)
	}
}

// addProp puts v at the end of the list that a property holds.
func (d *Debugger) addProp(name sexp.Value, property string, v sexp.Value) {
	d.setProp(name, property, d.m.List(append(d.m.Elements(d.prop(name, property)), v)...))
}

func (d *Debugger) definition(name sexp.Value) sexp.Value {
	if s := name.Symbol(); s != nil {
		return d.m.Dialect.Definition(d.m, s)
	}
	return sexp.Nil()
}

// primitive adapts a method to a Primitive's Fn.
func primitive(fn func(a []sexp.Value) sexp.Value) func(*interp.Machine, []sexp.Value) sexp.Value {
	return func(_ *interp.Machine, a []sexp.Value) sexp.Value { return fn(a) }
}
