package survey

import (
	"errors"
	"slices"
	"strings"

	"lispx/editor"
	"lispx/internal/code"
	"lispx/interp"
	"lispx/interp/sexp"
	"lispx/ui/internal/pane"
	"lispx/ui/internal/structure/internal/caret"
	"lispx/ui/internal/structure/internal/edits"
)

// roomyText is the most code around the caret that becomes text with it, in bytes. Each key
// has all of that read and laid out, so in a larger definition the caret gets only a part.
const roomyText = 6000

// farthest is how many lists around the caret are looked at.
const farthest = 40

// A Site is the part of the code that is being edited as text.
type Site struct {
	edits.Run
	Name     string // of what is being edited
	Subject  uint64 // tells the whole expression from others
	InFile   bool   // the whole is a file, whose elements stand by themselves
	Original string // the text of the run
}

// A Request says where typing is to begin.
type Request struct {
	How    caret.Opening
	Path   []int // to an element, from the top
	More   int   // how many after it are taken along
	InFile bool
	Kind   Kind
}

// A Kind is what is particular about a request.
type Kind uint8

// The kinds of request.
const (
	Plain      Kind = iota
	Ending          // it is for the atom after the dot of the list that the path leads to
	AtEnd           // it is for after the last element of that list
	Comment         // it is for a comment, which may have to stand elsewhere
	Definition      // it is for a new one, after the top-level form that the editor is in
	Callee          // likewise, for the function that the selection calls
	Skeleton        // it is for the arguments or the body of a function that has no body yet
	Alone           // nothing around the elements is to be text
)

// Open makes text of the code around a place. It also returns the path among the site's
// elements that the caret is at.
func Open(t *pane.Tools, r Request) (site Site, d caret.Draft, focus []int, refusal string) {
	session, m := Session(t), t.Machine
	if session == nil {
		return site, d, nil, "No editor is open."
	}
	top := session.Chain().Top()
	skeleton, refusal := r.settle(m, session)
	if site.Run, site.Subject, site.InFile = r.run(m, top), top.Address(), r.InFile; site.First == 0 {
		focus = append([]int{1}, r.Path...)
	} else {
		focus = append([]int{max(r.Path[len(site.List)]-site.First+1, 1)}, r.Path[len(site.List)+1:]...)
	}
	if site.Name = nameOf(m, session.Name(), "the expression"); r.InFile && len(r.Path) == 0 {
		return site, d, nil, "This is the whole file: select a form in it."
	} else if form, _ := edits.Follow(top, r.Path[:min(len(r.Path), 1)]); r.InFile &&
		site.Count == 0 && len(site.List) == 0 {
		site.Name = "a new form in " + nameOf(m, top.Car(), "")
	} else if r.InFile {
		site.Name = m.Brief(form, 1, 2)
	}
	_, cells := site.Cells(m, top)
	for i := 0; i < len(cells) && refusal == ""; i++ {
		refusal = tooLong(m, cells[i].Car(), longestText)
	}
	switch d.Table = m.Dialect.Syntax.Table().Clone(); {
	case refusal != "" && r.How == caret.Over && r.Kind == Plain && site.First > 0: // it needs no text to be replaced
		return site, d, focus, ""
	case refusal != "":
		return site, d, nil, refusal
	}
	site.Original = textOf(t, top, site.Run)
	if d.Text = site.Original; !caret.Balanced(d.Table, d.Text) {
		return site, d, nil, "This has an atom that cannot be written as text."
	}
	if r.Kind == Ending {
		list, _ := edits.Follow(top, r.Path)
		focus = append(focus, m.Length(list)+2)
	}
	if r.Kind != Alone {
		d.Open(r.How, focus, r.More, skeleton)
	}
	if r.Kind == Definition || r.Kind == Callee || r.Kind == Skeleton {
		d.Base, d.Naming = 0, r.Kind == Definition
	}
	return site, d, focus, ""
}

// settle works out the path and the opening of a kind of request, and what is there to begin with.
func (r *Request) settle(m *interp.Machine, session *editor.Session) (skeleton, refusal string) {
	top := session.Chain().Top()
	// Nothing can stand beside the whole, nor before the name of a file.
	switch isTop := len(r.Path) == 0 && r.Kind == Plain; {
	case r.InFile && r.How == caret.Before && (isTop || slices.Equal(r.Path, []int{1})):
		r.How, r.Path = caret.After, []int{1}
	case isTop && r.How == caret.Before:
		r.Path = []int{1}
	case isTop && r.How == caret.After:
		r.Kind = AtEnd
	}
	switch list, _ := edits.Follow(top, r.Path); r.Kind {
	case Skeleton:
		if list.Nth(1).IsNil() {
			r.How, r.Path = caret.Over, append(slices.Clip(r.Path), 2)
			return "(" + caret.Gap + ")", ""
		}
		fallthrough
	case AtEnd:
		last := 0
		for range list.Laps() {
			last++
		}
		if endsInComma(list) {
			last -= 2
		}
		r.How, r.Path = caret.After, append(slices.Clip(r.Path), last)
	case Definition, Callee:
		r.How, r.Path = caret.After, []int{m.Length(top)}
		if steps := session.Chain().Path(); len(steps) > 0 {
			r.Path[0] = steps[0].Number
		}
		name, arguments, body := caret.Gap, "()", ""
		if fn, stub := code.Stub(m, session.Chain().Call()); r.Kind == Callee {
			name, arguments, body = m.Text(fn, true), m.Text(stub.Nth(1), true), " "+caret.Gap
		}
		return skeletonOf(m, session, name, arguments+body), ""
	case Comment:
		return r.settleComment(m, session)
	case Plain: // in a list that is too large to be text, the caret starts in its first part
		for i := 0; i < farthest && r.How == caret.Within && r.More == 0 && list.IsCell() &&
			!fits(m, list, roomyText); i++ {
			r.Path, list = append(slices.Clip(r.Path), 1), list.Car()
		}
	case Ending, Alone:
	}
	return "", ""
}

// skeletonOf returns the text of a definition as the dialect's files have them. To learn
// that, a function is defined for a moment.
func skeletonOf(m *interp.Machine, session *editor.Session, name, rest string) (skeleton string) {
	session.Preview(sexp.Nil, func(editor.Trial) {
		atom := func(name string) sexp.Value { return m.Intern(m.Dialect.InCase(name)) }
		fn, arguments, body := atom("SKELETONNAME"), m.List(atom("SKELETONARGUMENT")), atom("SKELETONBODY")
		def := m.List(atom("LAMBDA"), arguments, body)
		form := m.List(fn, def)
		if !m.Dialect.Has(interp.GroupedDefinitions) {
			m.Dialect.SetDefinition(m, fn.Symbol(), def)
			if form = m.List(m.Dialect.FunctionInput(m, fn.Symbol())...); form.Cdr().IsNil() {
				form = form.Car()
			}
		}
		spell := func(x sexp.Value) string { return m.Text(x, true) }
		skeleton = strings.NewReplacer(spell(fn), name, spell(arguments)+" "+spell(body), rest).Replace(spell(form))
	})
	return skeleton
}

// settleComment asks the editor where it would put a comment that is a list, since that must
// change no value. Where there is no such place or no such comment, it is a line above.
func (r *Request) settleComment(m *interp.Machine, session *editor.Session) (skeleton, refusal string) {
	r.How, r.More = caret.Above, 0
	if !m.Dialect.Has(interp.ListComments) {
		if m.Dialect.Syntax.ClassOf(';') != sexp.Comment {
			return "", "This dialect has no comments that stand by a form."
		}
		return "", ""
	}
	commands := func() sexp.Value { return m.List(m.List(m.Intern(";")), m.Intern(`\`)) }
	session.Preview(commands, func(trial editor.Trial) {
		steps := session.Chain().Path()
		if trial.Failure != nil || len(steps) == 0 || steps[len(steps)-1].Number < 2 {
			return
		}
		r.How, r.Path = caret.After, nil
		for _, step := range steps {
			r.Path = append(r.Path, step.Number)
		}
		r.Path[len(steps)-1]--
		skeleton = "(" + m.Text(steps[len(steps)-1].Cell.Car().Car(), true) + " " + caret.Gap + ")"
	})
	return skeleton, ""
}

// run returns what is to become text: the largest list around the place that is not too
// large, or else the elements themselves.
func (r Request) run(m *interp.Machine, top sexp.Value) edits.Run {
	last := len(r.Path) - 1
	element := func(depth int) edits.Run {
		if depth == 0 {
			return edits.Run{}
		}
		return edits.Run{List: r.Path[:depth-1], First: r.Path[depth-1], Count: 1}
	}
	for depth := max(0, last-farthest); depth <= last && r.Kind != Alone; depth++ {
		if x, _ := edits.Follow(top, r.Path[:depth]); (depth > 0 || !r.InFile) && fits(m, x, roomyText) {
			return element(depth)
		}
	}
	run := element(last + 1)
	x, _ := edits.Follow(top, r.Path)
	switch beside := last >= 0 && (r.InFile && last == 0 || !fits(m, x, roomyText)); {
	case beside && r.How == caret.Before:
		run.Count = 0
	case beside && r.How == caret.After:
		run.First, run.Count = run.First+r.More+1, 0
	default:
		run.Count += r.More
	}
	return run
}

// CallsUndefined reports whether the selection is a call of a function that has no definition, or its name.
func CallsUndefined(t *pane.Tools) bool {
	fn, _ := code.Stub(t.Machine, Session(t).Chain().Call())
	return !fn.IsNil() && t.Editor.Files.Around(fn, nil) == nil
}

// Stands reports whether the editor is still on the code that the site was made of.
func (s Site) Stands(t *pane.Tools) bool {
	session := Session(t)
	if session == nil && s.InFile {
		session = t.Editor.Files.Session()
	}
	if session == nil || session.Chain().Top().Address() != s.Subject {
		return false
	}
	top := session.Chain().Top()
	_, cells := s.Cells(t.Machine, top)
	if _, way := edits.Follow(top, append(slices.Clip(s.List), s.First-1)); s.First > 1 && len(way) <= len(s.List) {
		return false
	}
	if slices.ContainsFunc(cells, func(c *sexp.Cell) bool { return !fits(t.Machine, c.Car(), longestText) }) {
		return s.Original == ""
	}
	return textOf(t, top, s.Run) == s.Original
}

// Renewed returns the site as it is once it has been given so many elements.
func (s Site) Renewed(t *pane.Tools, count int) Site {
	if session := Session(t); session != nil {
		s.Count = count
		s.Original = textOf(t, session.Chain().Top(), s.Run)
	}
	return s
}

// A Change is what a text makes of a site.
type Change struct {
	Command sexp.Value // one, or NIL if the text says what is there
	Path    []int      // to what is then selected
	Count   int        // of the elements that the site then has
}

// Conclude reads a text that is to stand at the site. The path says which of its elements
// is then to be selected.
func (s Site) Conclude(t *pane.Tools, typed string, path []int) (Change, error) {
	if Session(t) == nil || !s.Stands(t) {
		return Change{}, errors.New("the code has changed meanwhile")
	}
	m, session := t.Machine, Session(t)
	list, err := read(t, typed, s.Original, nil)
	if err != nil {
		return Change{}, err
	}
	top, forms := session.Chain().Top(), m.Elements(list.Cdr())
	if len(forms) == 0 && len(m.CommentLines(list)) > 0 {
		return Change{}, errors.New("a comment needs a form to stand by")
	}
	patch, err := edits.NewPatch(m, top, s.Run, forms)
	if err != nil {
		return Change{}, err
	}
	// The editor keeps most comments by their elements. A trial shows which must be set.
	now := s.Run
	now.Count = len(forms)
	var differing []int
	session.Preview(func() sexp.Value { return m.List(patch.Command()) }, func(trial editor.Trial) {
		if trial.Failure != nil {
			err = errors.New(trial.Failure.Reason)
			return
		}
		holder, cells := now.Cells(m, top)
		for i, wanted := 0, list.Cell().Next(); i < len(cells) && wanted != nil; i, wanted = i+1, wanted.Next() {
			if m.HasComments() && !m.Equal(edits.Comments(m, holder, cells[i]), edits.Comments(m, list, wanted)) {
				differing = append(differing, i)
			}
		}
	})
	_, cells := edits.Run{First: 2, Count: len(forms)}.Cells(m, list)
	for _, i := range differing {
		patch.Add(s.Path([]int{i + 1}), edits.Comments(m, list, cells[i]))
	}
	_, path = edits.Follow(list.Cdr(), path)
	change := Change{Path: s.Path(path), Count: len(forms)}
	if !patch.Empty() {
		patch.Goto(change.Path)
		change.Command = patch.Command()
	}
	return change, err
}
