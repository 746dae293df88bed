package caret

import (
	"slices"
	"strings"

	"lispx/interp/syntax"
	"lispx/ui/internal/text"
)

// MoveTo puts the caret at an offset, or at the nearest stop before it.
func (d *Draft) MoveTo(at int) {
	if t := d.TokenAt(at); t.Kind == syntax.End && d.TokenAt(at-1).Kind == syntax.End {
		at = d.next(at) // it is in the indentation
	} else if t.Kind != syntax.End && !slices.Contains(d.stops(t), at) {
		at = d.previous(at)
	}
	d.At, d.Held, d.Naming, d.entered = at, "", false, false
}

// Beside returns the stop before the caret, or with a positive step the one after it.
func (d *Draft) Beside(step int) int {
	if step < 0 {
		return d.previous(d.At)
	}
	return d.next(d.At)
}

// WordAway returns the start of the word before the caret, or the end of the one after it.
func (d *Draft) WordAway(step int) int {
	at := d.At
	for _, letters := range []bool{false, true} {
		for step < 0 && at > 0 && d.isLetter(at-1) == letters ||
			step > 0 && at < len(d.Text) && d.isLetter(at) == letters {
			at += step
		}
	}
	return at
}

// LineEnd returns where the text of the caret's line starts, or with a positive step ends.
func (d *Draft) LineEnd(step int) int {
	start, end := d.line(d.At)
	if step > 0 {
		return end
	}
	return end - len(strings.TrimLeft(d.Text[start:end], " "))
}

func (d *Draft) line(at int) (start, end int) {
	rest, _, _ := strings.Cut(d.Text[at:], "\n")
	return strings.LastIndexByte(d.Text[:at], '\n') + 1, at + len(rest)
}

// A Row is what shows of the text on one row of the screen.
type Row struct{ Start, End, Column int }

// Rows returns the lines of the text, with those that are too wide broken.
func (d *Draft) Rows(width int) (rows []Row) {
	row := Row{Column: d.Left}
	for line := range strings.SplitSeq(d.Text, "\n") {
		if row.End = row.Start; row.Column+len(line) < width && text.Escape(line) == line {
			row.End, line = row.Start+len(line), ""
		}
		column := row.Column
		for g := range text.Graphemes(line) {
			w := text.Width(text.Escape(g))
			if column += w; column >= width && row.End > row.Start {
				rows, row, column = append(rows, row), Row{Start: row.End, End: row.End}, w
			}
			row.End += len(g)
		}
		rows, row = append(rows, row), Row{Start: row.End + 1}
	}
	return rows
}

// Spot returns which of the rows the caret is in, and its column.
func (d *Draft) Spot(rows []Row) (row, column int) {
	for row+1 < len(rows) && rows[row+1].Start <= d.At {
		row++
	}
	return row, rows[row].Column + text.Width(text.Escape(d.Text[rows[row].Start:d.At]))
}

// Under returns the offset at a column of a row.
func (d *Draft) Under(row Row, column int) int {
	at := row.Start
	for g := range text.Graphemes(d.Text[row.Start:row.End]) {
		if column -= text.Width(text.Escape(g)); column < row.Column {
			break
		}
		at += len(g)
	}
	return at
}
