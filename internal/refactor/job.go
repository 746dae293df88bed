package refactor

import (
	"fmt"
	"slices"

	"lispx/internal/code"
	"lispx/internal/index"
	"lispx/internal/kinds"
	"lispx/interp"
	"lispx/interp/sexp"
)

type value = sexp.Value

// A Request is what a refactoring is given beside its arguments.
type Request struct {
	*interp.Machine
	// Name, Top and Path are the editor's selection: whose expression it is, the whole of
	// that, and the cells that lead down from there.
	Name, Top value
	Path      []*sexp.Cell
	InFile    bool // Top is the list of a file's forms
	// Match says whether an atom of a pattern matches an expression.
	Match func(pattern, x value) bool
	// Trial says that the caller will take the change back, so nothing is shown or asked.
	Trial bool
}

// An Outcome is what a refactoring has done.
type Outcome struct {
	Value  value
	Places []*sexp.Cell // that hold something new
}

// A Refusal says why a refactoring has changed nothing.
type Refusal string

// Declined is what comes of a preview that the user does not accept.
const Declined Refusal = "nothing is changed"

func (r Refusal) Error() string { return string(r) }

// A job is one attempt at a refactoring.
type job struct {
	Request
	analysis
	index.Results // its Hits are the places that change

	value     value
	undecided []index.Hit
	notes     []string
	lines     []string            // the first hits, as they were before the change
	local     bool                // it changes only the definition in the editor, which has its own preview
	chosen    map[*sexp.Cell]bool // the optional hits that the user has accepted; nil if nobody was asked
	asking    bool                // the user is about to be
}

// A unit is a piece of code that can be changed.
type unit struct {
	key  kinds.Key
	root value           // what the workspace holds for the key
	text value           // the part of that which is this code
	def  code.Definition // what is walked: text, or for a record forms that use all of it
}

func (u unit) where(at *sexp.Cell) index.Place { return index.Place{Key: u.key, Root: u.root, At: at} }

// Run carries out a command. On the screen the user first sees its places, and may decline.
func (c Command) Run(r Request, args []value) (Outcome, error) {
	ix := index.Of(r.Machine)
	asks := !r.Trial && ix.Screen.Choose != nil && r.Author() == interp.ByUser
	defer r.ActAsUser()()
	j := &job{Request: r, asking: asks}
	if err := j.attempt(c, args); err != nil {
		return Outcome{}, err
	}
	if asks = asks && !j.local; asks {
		preview := j.Results
		preview.Hits = slices.Concat(j.Hits, j.undecided)
		accepted, ok := ix.Choose(preview)
		if !ok {
			return Outcome{}, Declined
		}
		j = &job{Request: r, chosen: map[*sexp.Cell]bool{}}
		for i, hit := range preview.Hits {
			j.chosen[hit.At] = accepted[i]
		}
		if err := j.attempt(c, args); err != nil {
			return Outcome{}, err
		}
	}
	if !r.Trial {
		j.report(!asks)
	}
	out := Outcome{Value: j.value}
	for _, hit := range j.Hits {
		out.Places = append(out.Places, hit.At)
	}
	return out, nil
}

// attempt keeps the change only if it comes to its end, and is not one that the user must see first.
func (j *job) attempt(c Command, args []value) (err error) {
	j.analysis = newAnalysis(j.Machine)
	mark, bindings, done := j.Mark(), j.Bindings(), false
	defer func() {
		if j.UnbindTo(bindings); done && (!j.asking || j.local) {
			j.Commit(mark)
		} else {
			j.Rollback(mark)
		}
		if r := recover(); r != nil {
			refusal, refused := r.(Refusal)
			if err = refusal; !refused {
				panic(r)
			}
		}
	}()
	if slices.ContainsFunc(args, j.Circular) {
		j.refuse("an argument is circular")
	}
	c.do(j, append(slices.Clone(args), sexp.Nil(), sexp.Nil(), sexp.Nil()))
	done = true
	return nil
}

// sprintf shows each value as it would be typed, cut short.
func (j *job) sprintf(format string, args ...any) string {
	for i, arg := range args {
		if v, ok := arg.(value); ok {
			args[i] = j.Brief(v, 3, 6)
		}
	}
	return fmt.Sprintf(format, args...)
}

func (j *job) refuse(format string, args ...any) { panic(Refusal(j.sprintf(format, args...))) }

func (j *job) note(format string, args ...any) { j.notes = append(j.notes, j.sprintf(format, args...)) }

const mostLines = 20

// hit notes a place that is about to change.
func (j *job) hit(p index.Place, after value) {
	printer := sexp.Printer{Syntax: j.Dialect.Syntax, Readable: true, AsWritten: true, Level: 4, Length: 8}
	hit := index.Hit{Place: p, After: printer.Print(&j.Heap, after)}
	if j.Hits = append(j.Hits, hit); len(j.lines) < mostLines && !j.local && !j.Trial {
		j.lines = append(j.lines, j.line(hit))
	}
}

// leave notes a place that stays as it is, although it may have been meant.
func (j *job) leave(p index.Place, why string) {
	j.undecided = append(j.undecided, index.Hit{Place: p, Note: why})
}

// line shows a hit. An atom has the list around it, if that is short.
func (j *job) line(h index.Hit) string {
	const longest = 40
	left, text, right := index.Context(j.Machine, h.Place)
	if h.Expr().IsCell() || len(left+right) > longest {
		left, right = "", ""
	}
	if h.Note != "" {
		return fmt.Sprintf("  %s: %s  -- %s", h.Key, left+text+right, h.Note)
	}
	return fmt.Sprintf("  %s: %s -> %s", h.Key, left+text+right, left+h.After+right)
}

// report tells what was done, with the places unless the user has just seen them.
func (j *job) report(withPlaces bool) {
	say := func(lines []string, of int) {
		if of > len(lines) {
			lines = append(lines, fmt.Sprintf("  and %d more", of-len(lines)))
		}
		for _, line := range lines {
			j.Terminal.Say(interp.StyleRemark, line)
		}
	}
	if !j.local {
		if say([]string{j.Title + ": " + count(len(j.Hits), "place")}, 0); withPlaces {
			say(j.lines, len(j.Hits))
		}
	}
	if len(j.undecided) > 0 {
		lines := []string{"Left alone: " + count(len(j.undecided), "place")}
		for _, hit := range j.undecided {
			lines = append(lines, j.line(hit))
		}
		say(lines, 0)
		index.Of(j.Machine).Show(index.Results{Title: lines[0], Hits: j.undecided})
	}
	say(j.notes, 0)
}

func count(n int, noun string) string {
	if n != 1 {
		noun += "s"
	}
	return fmt.Sprint(n, " ", noun)
}

// word returns one of the language's own atoms.
func (j *job) word(name string) value { return j.Intern(j.Dialect.InCase(name)) }

// mustName refuses what cannot name a function or a variable.
func (j *job) mustName(names ...value) {
	for _, name := range names {
		if name.IsNil() {
			j.refuse("a name is missing")
		} else if name.Symbol() == nil || name == j.T {
			j.refuse("%s cannot be a name", name)
		}
	}
}
