package survey

import (
	"errors"
	"slices"
	"strings"

	"lispx/editor"
	"lispx/internal/code"
	"lispx/interp"
	"lispx/interp/sexp"
	"lispx/interp/syntax"
	"lispx/prettyprint"
	"lispx/ui/internal/help"
	"lispx/ui/internal/pane"
	"lispx/ui/internal/structure/internal/caret"
	"lispx/ui/internal/structure/internal/edits"
	"lispx/ui/internal/text"
)

// A Review is a draft as it is to be shown, and what Lisp makes of it. It is plain data.
type Review struct {
	caret.Draft             // laid out
	Shown       []byte      // its text, with each word in the case that it reads as
	Roles       []text.Role // by byte
	Doubts      []Doubt
	Fault       *Doubt    // why it does not read
	Signature   text.Line // of the call around the caret
	Names       []Name    // that the word before the caret could become, the likeliest first
}

// A Doubt is something that looks wrong in a stretch of the draft.
type Doubt struct {
	Start, End int
	Why        string
}

// Lay lays out a draft for a width, whose last column is left for the caret.
func Lay(t *pane.Tools, d *caret.Draft, width int) {
	d.Lay(func(typed string) (string, bool) {
		return prettyprint.Reflow(t.Machine, typed, prettyprint.Options{Width: width - 1, Left: d.Left})
	})
}

// Review lays out a draft of the site, and reads it without leaving a trace.
func (s Site) Review(t *pane.Tools, d caret.Draft, width int) *Review {
	Lay(t, &d, width)
	r := &Review{Draft: d, Shown: []byte(d.Text), Roles: make([]text.Role, len(d.Text))}
	for token := range d.Table.Tokens(d.Text) {
		switch token.Kind {
		case syntax.Comment:
			r.paint(token.Start, token.End, text.Comment)
		case syntax.String:
			r.paint(token.Start, token.End, text.String)
		case syntax.Open, syntax.Close, syntax.Mark:
			r.paint(token.Start, token.End, text.Faint)
		}
	}
	session := Session(t)
	if session == nil {
		return r
	}
	k := &reviewer{Review: r, m: t.Machine, isNew: s.Count == 0, spans: map[*sexp.Cell][2]int{}}
	session.Preview(sexp.Nil, func(editor.Trial) {
		list, err := read(t, d.Text, s.Original, func(c *sexp.Cell, start, end int) { k.spans[c] = [2]int{start, end} })
		if err != nil {
			r.Fault = faultOf(&d, err)
		}
		for _, whole := range s.wholes(k.m, session.Chain().Top(), list.Cdr()) {
			_ = sexp.Try(func() { k.examine(whole, session.Name(), s.InFile) }) // what is half typed may make no sense
		}
		k.showCase()
		r.Names = k.names()
	})
	var calls []help.Call
	for _, call := range d.Calls() {
		role := r.Roles[call.Start]
		if (role == text.Function || role == text.Keyword || r.Fault != nil) && !slices.Contains(k.titles, call.Start) {
			calls = append(calls, help.Call{Name: call.Name, Argument: call.Argument})
		}
	}
	r.Signature = help.Signature(t, calls)
	return r
}

func (r *Review) paint(start, end int, role text.Role) {
	for i := start; i < end; i++ {
		r.Roles[i] = role
	}
}

func faultOf(d *caret.Draft, err error) *Doubt {
	var faulty *sexp.ReadError
	if !errors.As(err, &faulty) {
		return &Doubt{Why: err.Error()}
	}
	token := d.TokenAt(min(faulty.Offset, len(d.Text)))
	return &Doubt{token.Start, token.End, faulty.Cause}
}

// wholes returns the definitions that a list of forms would be, or be in, if it stood at the
// site. Of the lists around the site only the starts are kept, which say what it means there.
func (s Site) wholes(m *interp.Machine, top, forms sexp.Value) []sexp.Value {
	const kept = 3
	path, outermost := append(slices.Clip(s.List), s.First), 0
	if s.InFile {
		outermost = 1
	}
	outermost = max(outermost, len(path)-farthest)
	for depth := len(path) - 1; depth >= outermost && s.First > 0 && forms.IsCell(); depth-- {
		list, _ := edits.Follow(top, path[:depth])
		var before []sexp.Value
		for c := list.Cell(); c != nil && len(before) < min(path[depth]-1, kept); c = c.Next() {
			if x := c.Car(); fits(m, x, roomyText/10) {
				before = append(before, x)
			} else {
				before = append(before, sexp.Nil())
			}
		}
		forms = m.List(m.Prepend(before, forms))
	}
	return m.Elements(forms)
}

// A reviewer goes through what a draft reads as.
type reviewer struct {
	*Review
	m       *interp.Machine
	isNew   bool                  // the draft replaces nothing
	spans   map[*sexp.Cell][2]int // of the cells that were read
	scope   []sexp.Value          // the variables that are bound at the caret
	defined []sexp.Value          // the functions that the draft itself defines
	titles  []int                 // where the names of those start, which head a list and call nothing
}

// entryIn returns the (name (LAMBDA ...)) that a top-level form is, or that a DEFINE starts with, or NIL.
func entryIn(m *interp.Machine, form sexp.Value) sexp.Value {
	const deepest = 3
	for inner, i := form.Nth(1), 0; i <= deepest && form.IsCell(); form, inner, i = inner, inner.Car(), i+1 {
		if form.Car().Symbol() != nil && m.IsLambda(form.Nth(1)) && form.Cdr().Cdr().IsNil() {
			return form
		}
	}
	return sexp.Nil()
}

// examine colours one definition, and checks it if it is code.
func (k *reviewer) examine(whole, name sexp.Value, inFile bool) {
	m := k.m
	switch entry := entryIn(m, whole); {
	case inFile && entry.IsCell():
		whole = entry
		k.colour(whole.Cell(), text.Function)
		k.titles = append(k.titles, k.spans[whole.Cell()][0])
		k.doubtTitle(whole.Cell())
		name, whole = whole.Car(), whole.Nth(1)
	case inFile:
		name = whole.Nth(1)
	}
	k.defined = append(k.defined, name)
	sheet := lay(m, whole, prettyprint.Options{Width: textColumns}, nil)
	for n, node := range sheet.Nodes {
		if !node.List && sheet.spans[n].Cell != nil {
			k.colour(sheet.spans[n].Cell, node.Role)
		}
	}
	if inFile && m.Dialect.Reading != interp.ReadsPairs || m.IsLambda(whole) {
		code.Walker{Machine: m, NoEval: true}.Walk(whole, k.visit)
	}
}

// doubtTitle warns if the name of a new definition is that of another, which it would replace.
func (k *reviewer) doubtTitle(c *sexp.Cell) {
	if span, name := k.spans[c], c.Car().Symbol(); k.isNew && span[1] != k.At &&
		!k.m.Dialect.Definition(k.m, name).IsNil() {
		k.Doubts = append(k.Doubts, Doubt{span[0], span[1], name.Name() + " is defined already"})
	}
}

func (k *reviewer) colour(c *sexp.Cell, role text.Role) {
	if span, read := k.spans[c]; read {
		k.paint(span[0], span[1], role)
	}
}

// showCase shows each atom in the case that it reads as.
func (k *reviewer) showCase() {
	show := func(x sexp.Value, at int) {
		if x.Symbol() == nil && !x.IsNil() {
			return
		}
		if name := k.m.Text(x, true); strings.EqualFold(name, k.Text[at:min(at+len(name), len(k.Text))]) {
			copy(k.Shown[at:], name)
		}
	}
	for c, span := range k.spans {
		show(c.Car(), span[0])
		if rest := k.Text[span[1]:]; c.Cdr().Symbol() != nil { // the atom after a dot has no cell
			show(c.Cdr(), len(k.Text)-len(strings.TrimLeft(rest, " .\n")))
		}
	}
}

func (k *reviewer) visit(p *code.Place) bool {
	span, read := k.spans[p.At]
	if !read {
		return true
	}
	if span[0] < k.At && k.At <= span[1] && p.Scope != nil {
		k.scope = p.Scope.Names()
	}
	switch why := k.doubt(p, span[0] < k.At && k.At < span[1]); {
	case why == "" || !p.Written:
	case p.Expr.IsCell():
		head := k.spans[p.Expr.Cell()]
		k.Doubts = append(k.Doubts, Doubt{head[0], head[1], why})
	case span[1] != k.At: // a word is judged when it has been typed
		k.Doubts = append(k.Doubts, Doubt{span[0], span[1], why})
	}
	return true
}
