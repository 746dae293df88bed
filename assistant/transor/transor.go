// Package transor is TRANSOR, the translator of the manual's appendix 1.
//
// A transformation is a list of edit commands, kept as an atom's property XFORM. A sweep
// (sweep.go) goes through code in the order of printing, and has the editor run the transformation
// of each form. What those remark on makes up the notes (notes.go). TRANSORSET (set.go) is a top
// level for writing transformations.
package transor

import (
	"os"
	"path/filepath"
	"strings"
	"time"
	"unicode/utf8"

	"lispx/assistant"
	"lispx/editor"
	"lispx/internal/index"
	"lispx/interp"
	"lispx/interp/lib"
	"lispx/interp/sexp"
	"lispx/prettyprint"
)

type value = sexp.Value

type translator struct {
	m       *interp.Machine
	streams *lib.Streams
	editor  *editor.Editor
	sweep   *sweep // the innermost one under way
}

// Install defines TRANSOR and its kin in m, which has to be an INTERLISP.
func Install(m *interp.Machine, streams *lib.Streams, e *editor.Editor, a *assistant.Assistant) {
	t := &translator{m: m, streams: streams, editor: e}
	m.SetVar("NLISTPCOMS", sexp.Nil())
	m.SetVar("LAMBDACOMS", t.read(`((IF (FMEMB (CAR (## 1)) (QUOTE (LAMBDA NLAMBDA)))
		((IF (CDDR (## 1)) NIL ((REMARK BLAMBDA3)))) ((REMARK BLAMBDA1))) DOTHESE)`))
	m.Define([]interp.Primitive{
		{Name: "TRANSOR", Args: "FILE", Later: true, Fn: t.translateFile,
			Help: "Translates FILE by the loaded transformations to FILE.TRAN, with notes in FILE.LSTRAN."},
		{Name: "TRANSORFORM", Args: "FORM", Later: true, Fn: t.translateForm,
			Help: "Translates FORM in place, prints the notes, and returns it."},
		{Name: "TRANSORFNS", Args: "FNS", Later: true, Fn: t.translateFunctions,
			Help: "Translates the definitions of a list of functions in place, and prints the notes."},
		{Name: "PRESCAN", Args: "FILE CHARLST", Later: true, Fn: t.prescan,
			Help: "Makes a new version of FILE with characters replaced; CHARLST has (OLD . NEW) pairs of codes."},
		{Name: "TRANSORSET", Later: true, Help: "A top level for writing and trying transformations, until EXIT.",
			Fn: func(*interp.Machine, []value) value { return workbench{t}.converse(a) }},
	}...)
	e.Define(t.commands()...)
	// The files that DUMP wrote in 1974 misspell this variable where they erase the earlier
	// transformations, and counted on DWIM to go ahead unasked.
	m.Handle(interp.DialectRepair, func(f *interp.Fault, next func(*interp.Fault) interp.Resume) interp.Resume {
		if f.Err.Number == sexp.ErrUnbound && f.At.Value().Car().Is("TRANSFORMATONS") {
			return interp.Resume{Action: interp.Return, Value: m.Var("TRANSFORMATIONS")}
		}
		return next(f)
	})
}

// read returns the form in a text of this package's own.
func (t *translator) read(text string) value {
	forms, _ := sexp.ReadAll(&t.m.Heap, t.m.Dialect.Syntax, text)
	return forms[0]
}

// allOrNothing takes back what body has done if it is cut short, as by an interrupt.
func (t *translator) allOrNothing(body func()) {
	mark := t.m.Mark()
	defer t.m.Rollback(mark) // which does nothing once the mark is closed
	body()
	t.m.Commit(mark)
}

func (t *translator) translateForm(_ *interp.Machine, a []value) value {
	form, n := a[0], &notes{m: t.m}
	t.allOrNothing(func() { form = t.translate(form, sexp.Nil(), n).Car() })
	t.streams.Output(sexp.Nil()).Write(n.listing())
	return form
}

func (t *translator) translateFunctions(m *interp.Machine, a []value) value {
	names, n := a[0], &notes{m: m}
	list := names
	if names.Symbol() != nil {
		if list, _ = names.Symbol().Value(); !list.IsCell() {
			list = m.List(names)
		}
	}
	for _, name := range m.Elements(list) {
		if name.Symbol() == nil || !name.Symbol().Def().IsCell() {
			sexp.Failf(sexp.ErrIllegalArg, name, "it has no definition in Lisp")
		}
	}
	all := m.Elements(list)
	t.allOrNothing(func() {
		index.Of(m).Each(len(all), func(i int) {
			def := all[i].Symbol().Def()
			if translated := t.translate(def, all[i], n).Car(); translated != def {
				m.SetDef(all[i].Symbol(), translated)
			}
		})
	})
	t.streams.Output(sexp.Nil()).Write(n.listing())
	return names
}

// contents returns the path and the text of a file.
func (t *translator) contents(name value) (string, []byte) {
	path, found := t.streams.Path(name)
	if !found {
		sexp.Fail(sexp.ErrFileNotFound, name)
	}
	text, err := os.ReadFile(path)
	if err != nil {
		sexp.Failf(sexp.ErrFileWontOpen, name, "%v", err)
	}
	return path, text
}

func (t *translator) save(path, text string) value {
	name := t.m.Intern(path)
	if err := t.streams.Save(path, []byte(text)); err != nil {
		sexp.Failf(sexp.ErrFileWontOpen, name, "%v", err)
	}
	return name
}

// translateFile writes nothing until all is translated, so an interrupt leaves nothing half done.
func (t *translator) translateFile(m *interp.Machine, a []value) value {
	name, n := a[0], &notes{m: m}
	path, _ := t.contents(name)
	stem := strings.TrimSuffix(path, filepath.Ext(path))
	source := t.streams.Open(name, lib.Reading)
	defer source.Close()
	var output strings.Builder
	for form, ok := source.Read(); ok && !form.Is("STOP"); form, ok = source.Read() {
		m.Terminal.Say(interp.StyleRemark, m.Brief(form, 1, 2))
		for _, translated := range m.Elements(t.translate(form, sexp.Nil(), n)) {
			output.WriteString(prettyprint.Text(m, translated, prettyprint.Options{}) + "\n\n")
		}
	}
	heading := "LISTING FROM TRANSORING OF FILE " + filepath.Base(path) + "\nDONE ON " +
		strings.ToUpper(time.Now().Format("2-Jan-06 15:04:05")) + "\n\n"
	return m.List(t.save(stem+".TRAN", output.String()+"STOP\n"), t.save(stem+".LSTRAN", heading+n.listing()))
}

func (t *translator) prescan(m *interp.Machine, a []value) value {
	changes := map[rune]rune{}
	for _, pair := range m.Elements(a[1]) {
		old, isCode := pair.Car().Int64()
		with, isCodeToo := pair.Cdr().Int64()
		if !isCode || !isCodeToo || min(old, with) < 0 || max(old, with) > utf8.MaxRune {
			sexp.Failf(sexp.ErrIllegalArg, pair, "it is no pair of character codes")
		}
		if _, given := changes[rune(old)]; !given {
			changes[rune(old)] = rune(with)
		}
	}
	path, text := t.contents(a[0])
	var changed []byte
	for len(text) > 0 {
		r, size := utf8.DecodeRune(text)
		if size == 1 { // a byte that is no UTF-8 is its own code, and is kept as it is
			r = rune(text[0])
		}
		if with, ok := changes[r]; ok {
			changed = utf8.AppendRune(changed, with)
		} else {
			changed = append(changed, text[:size]...)
		}
		text = text[size:]
	}
	return t.save(path, string(changed))
}
