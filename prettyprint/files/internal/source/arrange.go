package source

import (
	"cmp"
	"slices"
	"sort"
	"strings"

	"lispx/interp/sexp"
	"lispx/prettyprint/files/internal/textfile"
	"lispx/prettyprint/internal/layout"
)

// A text is given another row of units in two passes. The first finds which old unit each
// new one is a version of, and patches those that differ. The second puts the text of the
// units in their new order, with new text for those that have none.

const unmatched = -1

// pair returns the index among old of each of the wanted units. They are matched by what they
// define, else by what they say, and else by where they stand.
func (r *rewriter) pair(old []*textUnit) (match []int) {
	m := r.m
	match = slices.Repeat([]int{unmatched}, len(r.Order))
	taken := make([]bool, len(old))
	type identity struct {
		Key
		sum uint64
	}
	for _, identify := range []func(Unit) identity{
		func(u Unit) identity { return identity{Key: u.Key(m)} },
		func(u Unit) identity { return identity{sum: hasher{}.of(m.List(u.Forms...))} },
	} {
		candidates := map[identity][]int{}
		for i, u := range old {
			if !taken[i] && u.Forms != nil {
				id := identify(u.Unit)
				candidates[id] = append(candidates[id], i)
			}
		}
		delete(candidates, identity{})
		for j, u := range r.Order {
			if match[j] != unmatched {
				continue
			}
			if id := identify(u); len(candidates[id]) > 0 {
				match[j], candidates[id] = candidates[id][0], candidates[id][1:]
				taken[match[j]] = true
			}
		}
	}
	next := 0
	for j, u := range r.Order {
		for match[j] == unmatched && next < len(old) && old[next].Forms == nil {
			next++
		}
		if match[j] == unmatched && next < len(old) && !taken[next] && u.Entry == old[next].Entry &&
			(u.Entry || len(u.Forms) > 1 || akin(m, old[next].Forms[0], u.Forms[0])) {
			match[j], taken[next] = next, true
		}
		if match[j] != unmatched {
			next = match[j] + 1
		}
	}
	return match
}

// patchUnits is the first pass.
func (r *rewriter) patchUnits(text textfile.Text) (splices []splice, err error) {
	if r.Order == nil {
		return nil, nil
	}
	m := r.m
	s := r.survey(text)
	_, old, _ := s.units()
	r.match, r.original = r.pair(old), s.last
	for j, u := range r.Order {
		if r.match[j] == unmatched {
			r.intent.moved = append(r.intent.moved, m.CommentLines(m.List(u.Forms...))...)
		}
	}
	for j, u := range r.Order {
		if r.match[j] == unmatched {
			continue
		}
		was, mode := old[r.match[j]], layout.Code
		if u.Kept && u.Key(m) == was.Key(m) {
			continue
		}
		for k, now := range u.Forms {
			if was.Entry {
				mode, now = layout.Entry, m.CopyAsWritten(now)
				m.SetOwnComments(now.Nth(1), m.OwnComments(was.Forms[0].Nth(1)))
			}
			if !Same(m, was.Forms[k], now) {
				more, err := was.form(was.written[k], now, was.spans[k], mode)
				if splices = append(splices, more...); err != nil {
					return nil, err
				}
			}
		}
	}
	return splices, nil
}

// inPlace returns which of the matched units stay where they are: as many as can.
func inPlace(match []int) []bool {
	var ends []int // of the best rising run of each length
	before := make([]int, len(match))
	for j, i := range match {
		if i == unmatched {
			continue
		}
		length := sort.Search(len(ends), func(k int) bool { return match[ends[k]] > i })
		if before[j] = unmatched; length > 0 {
			before[j] = ends[length-1]
		}
		if length == len(ends) {
			ends = append(ends, j)
		}
		ends[length] = j
	}
	stays := make([]bool, len(match))
	for j := append([]int{unmatched}, ends...)[len(ends)]; j != unmatched; j = before[j] {
		stays[j] = true
	}
	return stays
}

// An arranger writes the second pass.
type arranger struct {
	*survey
	out       strings.Builder
	inComment bool   // out ends in one
	open      *group // the DEFINEQ that is being written
	previous  *textUnit
	pending   *textUnit               // is placed, but its body is not written
	follows   map[*textUnit]*textUnit // in the old text
}

// orderUnits is the second pass.
func (r *rewriter) orderUnits(text textfile.Text) ([]splice, error) {
	if r.Order == nil {
		return nil, nil
	}
	a := &arranger{survey: r.survey(text), follows: map[*textUnit]*textUnit{}}
	prefix, old, suffix := a.units()
	stays := inPlace(r.match)
	units := make([]*textUnit, len(r.Order)+1)
	for i, u := range old[min(1, len(old)):] {
		a.follows[u] = old[i]
	}
	for j, i := range r.match {
		if i >= len(old) {
			return nil, a.errorAt(0, "an edited form would not read back, so the file is left as it is")
		} else if i != unmatched {
			if units[j] = old[i]; stays[j] && old[i].group != nil {
				old[i].group.anchored = true
			}
		}
	}
	texts := r.dropPlacedAdditions()
	cards := 0 // each is written before the first unit that stays after it
	putCards := func(before int) {
		for ; cards < before; cards++ {
			if old[cards].Forms == nil {
				a.close()
				a.place(old[cards], a.gap(old[cards], old[cards].free))
			}
		}
	}
	var neighbour *textUnit
	for j, want := range r.Order {
		u := units[j]
		if u != nil && u.group != nil {
			neighbour = u
		} else if !want.Entry {
			neighbour = nil
		}
		if stays[j] {
			putCards(r.match[j])
		}
		if u == nil {
			var err error
			if u, err = a.write(want, texts[want.Key(r.m)], cmp.Or(neighbour, units[j+1])); err != nil {
				return nil, err
			}
		}
		var upcoming *group
		if next := units[j+1]; next != nil && stays[j+1] {
			upcoming = next.group
		}
		a.unit(u, want.Comments, stays[j], upcoming)
	}
	putCards(len(old))
	a.close()
	if len(old) == 0 && a.out.Len() > 0 {
		a.put("\n")
	}
	a.put(suffix)
	now := text.With(prefix + a.out.String())
	if _, read := Units(r.m, now); !slices.EqualFunc(read, r.Order, a.agrees) {
		return nil, a.errorAt(0, "the forms cannot be written in this order so that they read back")
	}
	return []splice{{Span{len(prefix), len(text.Content)}, now.Content[len(prefix):]}}, nil
}

// dropPlacedAdditions takes off the edits what the new row has and the text had not, and
// returns the texts that came with that.
func (r *rewriter) dropPlacedAdditions() map[Key]string {
	placed, texts := map[Key]bool{}, map[Key]string{}
	for _, u := range r.Order {
		for _, d := range Definitions(r.m, u.Input(r.m)) {
			_, had := r.original[d.Key]
			placed[d.Key] = !had
		}
	}
	r.Add = slices.DeleteFunc(slices.Clone(r.Add), func(a Addition) bool {
		key := Unit{Forms: a.Input}.Key(r.m)
		texts[key] = a.Text
		return placed[key]
	})
	return texts
}

func (a *arranger) agrees(read, want Unit) bool {
	return want.Kept && read.Key(a.m) == want.Key(a.m) ||
		slices.EqualFunc(read.Forms, want.Forms, func(x, y sexp.Value) bool { return SameValue(a.m, x, y) })
}

// write makes the text of a unit that has none, unless the given one will do.
// A function is indented as its neighbour is, which may be nil.
func (a *arranger) write(want Unit, text string, neighbour *textUnit) (u *textUnit, err error) {
	m := a.m
	u = &textUnit{Unit: Unit{Entry: want.Entry}}
	switch {
	case want.Entry:
		indent := ""
		if neighbour != nil && neighbour.group != nil && layout.StartsLine(a.content, neighbour.body.Start) {
			indent = strings.Repeat(" ", columnAt(a.content, neighbour.body.Start))
		}
		entry, ok := m.CopyAsWritten(want.Forms[0]), false
		u.free = a.text.Lines("\n\n" + indent)
		if header := m.OwnComments(entry.Nth(1)).Before; header != "" {
			u.header = strings.ReplaceAll(header+"\n", "\n", "\n"+indent)
		}
		m.SetOwnComments(entry.Nth(1), sexp.Comments{})
		if text, ok = a.fresh(entry, layout.Entry, len(indent)); !ok {
			err = a.unwritable(a.end, entry)
		}
	case text == "" || !a.readsAs(text, want.Forms[0]):
		text, err = a.input(want.Forms)
	}
	u.header, u.fresh = a.text.Lines(u.header), a.text.Lines(text)
	return u, err
}

// put adds text, after a line end if a comment needs one.
func (a *arranger) put(text string) {
	if text == "" {
		return
	}
	if a.inComment && lineLength(text) > 0 {
		a.out.WriteString(a.text.LineEnd())
	}
	a.out.WriteString(text)
	last := text[strings.LastIndexAny(text, "\r\n")+1:]
	a.inComment = strings.ContainsAny(last, ";?") && a.endsInComment(text)
}

func (a *arranger) endsInComment(text string) bool {
	comments := a.commentsIn(text)
	return comments != "" && strings.HasSuffix(strings.TrimRight(text, " \t"),
		comments[strings.LastIndex(comments, "\n")+1:])
}

// gap returns what is to go before a unit, from what has gone before it.
func (a *arranger) gap(u *textUnit, gap string) string {
	switch rest := strings.TrimLeft(gap, " \t"); {
	case a.follows[u] == a.previous:
	case a.previous == nil:
		return strings.TrimLeft(gap, "\r\n")
	case rest == "" || lineLength(rest) > 0:
		return a.text.Lines("\n\n") + rest
	}
	return gap
}

// unit writes a unit with the given comments. A function goes in its own DEFINEQ if it
// stays there or takes that along, and otherwise in that of a neighbour.
func (a *arranger) unit(u *textUnit, comments sexp.Comments, stays bool, upcoming *group) {
	free, inner := u.free, u.inner
	if !slices.Equal(lines(comments.Before), lines(u.Comments.Before)) {
		blank := free[:len(free)-len(strings.TrimLeft(free, " \t\r\n\f"))]
		if free = blank; comments.Before != "" {
			indent := blank[strings.LastIndexAny(blank, "\r\n\f")+1:]
			free += a.text.Lines(strings.ReplaceAll(comments.Before+"\n", "\n", "\n"+indent))
		}
		if u.Comments.Before != a.commentsIn(u.free) { // some were inside the DEFINEQ
			inner = a.text.Lines("\n\n" + u.Header.Before + "\n")
		}
	}
	if !u.Entry && !slices.Equal(lines(comments.After), lines(u.Comments.After)) {
		u.tail = a.text.Lines(strings.TrimRight(" "+comments.After, " \n"))
	}
	g := u.group
	switch {
	case !u.Entry:
		g = nil
	case g != nil && !g.used && (stays || !g.anchored):
	case a.open != nil:
		g = a.open
	case upcoming != nil && !upcoming.used:
		g = upcoming
	default:
		g = &group{opener: "(" + a.flat(a.m.Intern("DEFINEQ")), closer: a.text.Lines("\n)")}
	}
	gap := a.gap(u, free) + u.header
	if g == a.open {
		if inner != "" && strings.TrimSpace(gap+inner) != "" {
			gap += strings.TrimLeft(inner, " \t\r\n")
		}
		a.place(u, gap)
		return
	}
	a.close()
	switch a.open = g; {
	case g == nil:
	case u.group != nil && u == u.group.first:
		gap += g.opener + cmp.Or(inner, " ")
	default:
		a.put(a.gap(&textUnit{}, "") + g.opener)
		gap = a.text.Lines("\n\n") + strings.TrimLeft(free, "\r\n") + u.header
	}
	if a.place(u, gap); g != nil {
		g.used = true
	}
}

func lines(comments string) []string { return sexp.Comments{Before: comments}.Lines() }

// place writes what is before a unit.
func (a *arranger) place(u *textUnit, gap string) {
	a.finish(false)
	a.put(gap)
	a.previous, a.pending = u, u
}

// finish writes the body of the unit that was placed last, now that what follows is known.
// A function that shares a bracket with its DEFINEQ keeps that only if it is still the last.
func (a *arranger) finish(last bool) (closed bool) {
	u := a.pending
	if u == nil {
		return false
	}
	body := cmp.Or(u.fresh, a.content[u.body.Start:u.body.End])
	if u.group != nil && u.sharesCloser(u.body) {
		if closed = last; !last {
			body = body[:len(body)-1] + u.closers(u.written[0], u.body)
		}
	}
	a.out.WriteString(body)
	a.inComment, a.pending = u.Forms == nil && u.fresh == "", nil // a card too takes its line
	a.put(u.tail)
	return closed
}

func (a *arranger) close() {
	g := a.open
	if closed := a.finish(g != nil); g != nil && !closed {
		if shared := g.last != nil && g.last.sharesCloser(g.last.body); shared && g.opener[0] == '(' {
			a.put(")")
		} else if shared {
			a.put("]")
		}
		a.put(g.closer)
	}
	a.open = nil
}
