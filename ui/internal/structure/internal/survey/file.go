package survey

import (
	"maps"
	"slices"
	"strings"

	"lispx/editor"
	"lispx/interp"
	"lispx/interp/sexp"
	"lispx/prettyprint"
	"lispx/ui/internal/pane"
	"lispx/ui/internal/structure/internal/scene"
	"lispx/ui/internal/text"
)

// Of a file, the forms are laid out that come within farLines of the selected one. That sheet
// serves until the selection comes within nearLines of an end of it, which is more than a screen.
const nearLines, farLines = 120, 150

// layFile returns the sheet of the part of a file's outline that is around the end of a path.
func (c *cache) layFile(
	m *interp.Machine, outline sexp.Value, path []editor.Step, width int, folded map[sexp.Value]bool,
) *sheet {
	selected := 1
	if len(path) > 0 {
		selected = path[0].Number
	}
	key := cacheKey{whole: outline, width: width, controls: prettyprint.Controls(m)}
	if c.sheet != nil && key == c.key && maps.Equal(folded, c.folded) && c.sheet.hasRoomAround(selected) {
		return c.sheet
	}
	c.drop()
	cells := slices.Collect(outline.Laps())
	for _, cell := range cells {
		m.DependOnCell(cell)
	}
	var comments map[*sexp.Cell]sexp.Comments // a list carries its own, but an atom does not
	part := func(i int) *sheet {
		x, o := cells[i].Car(), prettyprint.Options{Width: width, TopLevel: true}
		if !eachCell(x, mostElements, m.DependOnCell) {
			o.Limit = someElements
		}
		s := lay(m, x, o, folded)
		if i == 0 { // the name of the file, without escapes
			s.Lines = []string{text.Escape(m.Text(x, false))}
			s.Nodes[0].End, s.Nodes[0].Role = prettyprint.Point{Offset: len(s.Lines[0])}, text.Faint
		}
		if s.spans[0].Cell, s.Nodes[0].Number = cells[i], i+1; !x.IsCell() {
			if comments == nil {
				comments = m.CommentsIn(outline)
			}
			s.surround(comments[cells[i]])
		}
		return s
	}
	reach := func(step int) (parts []*sheet) {
		for i, lines := selected-1+step, 0; 0 <= i && i < len(cells) && lines < farLines; i += step {
			parts = append(parts, part(i))
			lines += len(parts[len(parts)-1].Lines)
		}
		return parts
	}
	above := reach(-1)
	slices.Reverse(above)
	c.sheet, c.key, c.folded = stack(slices.Concat(above, []*sheet{part(selected - 1)}, reach(1))), key, folded
	c.sheet.File = len(cells)
	c.watch(m)
	return c.sheet
}

func (s *sheet) hasRoomAround(number int) bool {
	for e := range s.Elements(0) {
		if form := s.Nodes[e]; form.Number == number {
			return (form.Start.Line >= nearLines || !s.Beyond(false)) &&
				(len(s.Lines)-form.End.Line >= nearLines || !s.Beyond(true))
		}
	}
	return false
}

// surround puts comments above and below the sheet of an atom.
func (s *sheet) surround(c sexp.Comments) {
	atom, above := s.Lines, sexp.Comments{Before: c.Before}.Lines()
	s.Lines = nil
	add := func(comments []string) {
		for _, comment := range comments {
			at := prettyprint.Point{Line: len(s.Lines)}
			comment = text.Escape(strings.ReplaceAll(comment, "\t", " "))
			stretch := scene.Stretch{Start: at, End: prettyprint.Point{Line: at.Line, Offset: len(comment)}}
			s.Lines, s.Comments = append(s.Lines, comment), append(s.Comments, scene.Comment{Stretch: stretch})
		}
	}
	add(above)
	s.Lines, s.Nodes[0].Stretch = append(s.Lines, atom...), lower(s.Nodes[0].Stretch, len(above))
	add(sexp.Comments{After: c.After}.Lines())
}

func lower(s scene.Stretch, lines int) scene.Stretch {
	s.Start.Line += lines
	s.End.Line += lines
	return s
}

// stack makes one sheet of several, one under another, as the elements of a list.
func stack(parts []*sheet) *sheet {
	size := 1
	for _, part := range parts {
		size += len(part.Nodes)
	}
	s := &sheet{&scene.Page{Nodes: make([]scene.Node, 1, size)}, make([]prettyprint.Span, 1, size)}
	for i, part := range parts {
		if i > 0 && (len(part.Lines) > 1 || len(parts[i-1].Lines) > 1 || !sameHead(part, parts[i-1])) {
			s.Lines = append(s.Lines, "")
		}
		lines, nodes := len(s.Lines), len(s.Nodes)
		for _, n := range part.Nodes {
			n.Stretch, n.Parent, n.Past = lower(n.Stretch, lines), n.Parent+nodes, n.Past+nodes
			s.Nodes = append(s.Nodes, n)
		}
		for _, c := range part.Comments {
			s.Comments = append(s.Comments, scene.Comment{Stretch: lower(c.Stretch, lines), Owner: c.Owner + nodes})
		}
		s.Nodes[nodes].Parent = 0
		s.Lines, s.spans = append(s.Lines, part.Lines...), append(s.spans, part.spans...)
	}
	whole := scene.Stretch{Start: s.Nodes[1].Start, End: s.Nodes[size-len(parts[len(parts)-1].Nodes)].End}
	s.Nodes[0] = scene.Node{Stretch: whole, Parent: scene.Nowhere, Past: size, List: true}
	return s
}

// sameHead reports whether two forms start alike or are both folded, so that they need no line between them.
func sameHead(a, b *sheet) bool {
	x, y := a.spans[0].Cell.Car(), b.spans[0].Cell.Car()
	return x.IsCell() && y.IsCell() && (x.Car() == y.Car() || !a.Nodes[0].List && !b.Nodes[0].List)
}

// hits returns those of the latest search, but of a file only those on the sheet.
func (s *sheet) hits(session *editor.Session) (pattern sexp.Value, cells []*sexp.Cell) {
	if s.File == 0 {
		return session.Hits()
	}
	return session.HitsIn(s.spans[1].Cell.Value(), s.spans[s.Form(len(s.Nodes)-1)].Cell.Next())
}

// breakpoints returns those of a function, and on the sheet of a file of the others there too.
func (s *sheet) breakpoints(t *pane.Tools, name sexp.Value) []*sexp.Cell {
	places := t.Debugger.Breakpoints(name)
	for e := range s.Elements(0) {
		if form := s.spans[e].Cell.Car(); s.File > 0 {
			for _, name := range []sexp.Value{form.Car(), form.Cdr().Car()} {
				if name.Symbol() != nil {
					places = append(places, t.Debugger.Breakpoints(name)...)
				}
			}
		}
	}
	return places
}

// fileBreadcrumb names the file, what the top-level form defines, and the steps inside that.
func fileBreadcrumb(m *interp.Machine, file, name sexp.Value, path []*sexp.Cell, numbers []int) text.Line {
	line := text.New(text.Faint, m.Text(file, false))
	if len(path) == 0 || numbers[0] == 1 {
		return text.New(text.Strong, line.String())
	}
	if name.IsNil() {
		name = path[0].Car().Car()
	}
	inside := 1
	if len(path) > 2 && m.IsLambda(path[1].Car()) {
		inside++
	}
	return text.Join(line.Add(text.Faint, " › "),
		breadcrumb(m, nameOf(m, name, "atom"), path[inside:], numbers[inside:]))
}
