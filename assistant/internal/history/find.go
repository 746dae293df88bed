package history

import (
	"slices"
	"strings"

	"lispx/interp"
	"lispx/interp/sexp"
)

// A Finder interprets the event specifications of section 22.3.
type Finder struct {
	M      *interp.Machine
	Events *Past // those that may be meant
	// Archive is the list that @@ refers to.
	Archive List
	// Contains reports whether something in a list matches a pattern of the editor's.
	Contains func(pattern, list sexp.Value) bool
	// Last is the event last located, which \ refers to. A Finder keeps it up to date.
	Last *sexp.Value
}

// A Found is an event that a specification meant.
type Found struct {
	Event
	// ByCommand says that the search was for the history command that made the
	// event, so that the command is meant, not its inputs.
	ByCommand bool
}

// A Miss says which word of a specification found nothing.
type Miss struct{ Word sexp.Value }

func (m *Miss) Error() string { return m.Word.String() + " ?" }

// Find returns the events that a specification means, in its order. The error is a *Miss.
func (f Finder) Find(spec []sexp.Value) ([]Found, error) {
	if len(spec) > 0 && IsWord(spec[0], "@@") {
		f.Events, spec = f.Archive.Past(nil), spec[1:]
	}
	if len(spec) == 0 {
		// The last event, or the one before it if that was an UNDO.
		spec = []sexp.Value{sexp.Int(-1)}
		if last := f.Events.At(0); f.Events.At(1).Exists() && IsWord(Operator(last.Input()), "UNDO") &&
			!last.Has(PropGroup) {
			spec[0] = sexp.Int(-2)
		}
	}
	var all []Found
	for spec != nil {
		var part []sexp.Value
		part, _, spec = cut(spec, 1, "AND")
		found, err := f.sequence(part)
		if err != nil {
			return nil, err
		}
		all = append(all, found...)
	}
	return all, nil
}

// cut splits a specification at the first of some words that is at index from or
// later, is not the last word, and is not being searched for by F.
func cut(spec []sexp.Value, from int, words ...string) (before []sexp.Value, word sexp.Value, after []sexp.Value) {
	for i := 0; i < len(spec)-1; i++ {
		if i >= from && IsWord(spec[i], words...) {
			return spec[:i], spec[i], spec[i+1:]
		}
		if IsWord(spec[i], "F") {
			i++
		}
	}
	return spec, sexp.Nil(), nil
}

// sequence interprets a specification that has no AND.
func (f Finder) sequence(spec []sexp.Value) ([]Found, error) {
	if len(spec) == 2 && IsWord(spec[0], "@") {
		return f.named(spec[1])
	}
	from := len(spec) > 1 && IsWord(spec[0], "FROM")
	if from {
		spec = spec[1:]
	}
	first, word, last := cut(spec, 0, "THRU", "TO")
	start, byCommand, err := f.address(first)
	if err != nil {
		return nil, err
	}
	if !from && last == nil {
		return []Found{{f.Events.At(start), byCommand}}, nil
	}
	end, _, err := f.address(last)
	if err != nil {
		return nil, err
	}
	step := max(-1, min(1, end-start))
	var found []Found
	for i := start; i != end; i += step {
		found = append(found, Found{Event: f.Events.At(i)})
	}
	if !IsWord(word, "TO") {
		found = append(found, Found{Event: f.Events.At(end)})
	}
	if found == nil {
		return nil, &Miss{word}
	}
	return found, nil
}

func (f Finder) named(name sexp.Value) ([]Found, error) {
	var found []Found
	for _, e := range Named(f.M, name) {
		found = append(found, Found{Event: e})
	}
	if found == nil {
		return nil, &Miss{name}
	}
	return found, nil
}

// Named returns the events that the NAME command has saved on an atom.
func Named(m *interp.Machine, name sexp.Value) []Event {
	var events []Event
	for c := range m.Cells(m.Prop(name, m.Intern(PropCommand))) {
		if e := EventOf(m, c.Car(), 0); e.Exists() {
			events = append(events, e)
		}
	}
	return events
}

// A cursor moves over the events as an address directs.
type cursor struct {
	at        int // an index of Events, or -1 at the start
	forward   bool
	inValues  bool
	byCommand bool
}

// Address returns the index of the one event that an address means.
func (f Finder) Address(words []sexp.Value) (int, error) {
	i, _, err := f.address(words)
	return i, err
}

func (f Finder) address(words []sexp.Value) (index int, byCommand bool, err error) {
	if len(words) == 0 {
		words = []sexp.Value{sexp.Int(-1)}
	}
	// Each word moves the cursor from where the one before left it. The words _ and = only say
	// how the next is to search: towards the present, or among the values.
	c := cursor{at: -1}
	for i := 0; i < len(words); i++ {
		word, more := words[i], i+1 < len(words)
		switch {
		case more && IsWord(word, "_", "←"):
			if c.forward = true; c.at < 0 {
				c.at = f.Events.Len()
			}
			continue
		case more && IsWord(word, "="):
			c.inValues = true
			continue
		case more && IsWord(word, "F"):
			i++
			word = words[i]
			f.search(&c, func(e Event) bool { return f.holds(e, word, c.inValues) })
		default:
			f.move(&c, word, i == 0)
		}
		if !f.Events.At(c.at).Exists() {
			return 0, false, &Miss{word}
		}
	}
	*f.Last = f.Events.At(c.at).Value()
	return c.at, c.byCommand, nil
}

// move carries out one word of an address.
func (f Finder) move(c *cursor, word sexp.Value, first bool) {
	c.byCommand = false
	operator, byOperator := f.without(word, "_", "←")
	value, byValue := f.without(word, "=")
	switch n, isNumber := word.Int64(); {
	case isNumber && !c.inValues && !c.forward && first && n > 0: // an event's own number
		c.at = f.Events.Index(func(e Event) bool { return int64(e.Number) == n })
	case isNumber && !c.inValues && !c.forward: // a distance
		c.at -= int(max(-1<<30, min(n, 1<<30)))
	case IsWord(word, `\`):
		c.at = f.Events.Index(func(e Event) bool { return e.Value() == *f.Last })
	case byOperator:
		f.search(c, func(e Event) bool {
			return slices.ContainsFunc(Lines(f.M, e.Input()), func(line []sexp.Value) bool {
				return !line[0].IsCell() && f.Contains(operator, f.M.List(line[0]))
			})
		})
	case byValue:
		f.search(c, func(e Event) bool { return f.holds(e, value, true) })
	default:
		f.search(c, func(e Event) bool {
			command := e.Get(PropCommand).Car().Symbol()
			c.byCommand = !c.inValues && command != nil && IsWord(word, command.Name())
			return c.byCommand || f.holds(e, word, c.inValues)
		})
	}
}

// without returns the atom that follows a prefix in word, if it has one.
func (f Finder) without(word sexp.Value, prefixes ...string) (sexp.Value, bool) {
	if word.Symbol() == nil {
		return word, false
	}
	for _, prefix := range prefixes {
		if rest, ok := strings.CutPrefix(word.Symbol().Name(), prefix); ok && rest != "" {
			if n, isNumber := f.M.Dialect.Syntax.ParseNumber(rest); isNumber {
				return n, true
			}
			return f.M.Intern(rest), true
		}
	}
	return word, false
}

// search moves the cursor to the next event that is wanted, or off the list.
func (f Finder) search(c *cursor, wanted func(Event) bool) {
	step := 1
	if c.forward {
		step = -1
	}
	for c.at += step; f.Events.At(c.at).Exists() && !wanted(f.Events.At(c.at)); {
		c.at += step
	}
	c.forward, c.inValues = false, false
}

func (f Finder) holds(e Event, pattern sexp.Value, inValues bool) bool {
	if !inValues {
		return f.Contains(pattern, f.M.List(e.Input()))
	}
	return slices.ContainsFunc(e.Parts(), func(part Entry) bool {
		v, ok := part.Result()
		return ok && f.Contains(pattern, f.M.List(v))
	})
}

// Operator returns the function or command that an input starts with.
func Operator(input sexp.Value) sexp.Value {
	if first := input.Car(); first.IsCell() {
		return first.Car()
	}
	return input.Car()
}

// Inputs returns the lines that some events consist of, as copies.
func Inputs(m *interp.Machine, found []Found) [][]sexp.Value {
	var lines [][]sexp.Value
	for _, f := range found {
		input := f.Input()
		if f.ByCommand {
			input = f.Get(PropCommand)
		}
		lines = append(lines, Lines(m, m.CopyAsWritten(input))...)
	}
	return lines
}
