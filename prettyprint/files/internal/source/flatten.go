package source

import (
	"strings"

	"lispx/interp/sexp"
)

// A flattener writes a value with single blanks, for the layout to take up as tokens.
type flattener struct {
	*writer
	speller  *sexp.Printer
	comments commentsOf
	out      strings.Builder
	lineEnd  int    // where the latest comment's line ends
	trailing string // a comment that waits until the closing parentheses have been written
}

// value writes v. Later is the cell that holds it, unless that is the first of its list.
func (f *flattener) value(v sexp.Value, later *sexp.Cell, in sexp.Context, depth int) {
	if f.reuse != nil && (!f.cautious || !in.Comment && !hasComment(v)) {
		if text, ok := f.reuse(v, in); ok {
			f.out.WriteString(text)
			return
		}
	}
	if !v.IsCell() {
		spelt := in
		spelt.Comment = in.Comment && !f.cautious
		f.out.WriteString(f.inCase(v, f.speller.Element(v, later, spelt), in))
		return
	}
	f.m.Descend(depth)
	mark, inside := f.speller.Mark(&f.m.Heap, v, in)
	switch {
	case mark == "" || f.longCommas && mark == "`":
		f.list(v, inside, depth)
	case f.longCommas && mark[0] == ',':
		f.list(v, in, depth)
	default:
		f.out.WriteString(mark)
		f.value(v.Nth(1), nil, inside, depth+1)
	}
}

func hasComment(v sexp.Value) bool {
	found := v.Car().Is("*")
	for c := v.Cell(); c != nil && !found; c = c.Next() {
		found = hasComment(c.Car())
	}
	return found
}

func (f *flattener) list(v sexp.Value, in sexp.Context, depth int) {
	f.out.WriteByte('(')
	for later := (*sexp.Cell)(nil); v.IsCell(); v, later = v.Cdr(), v.Cdr().Cell() {
		if later != nil {
			if f.separate(); !f.longCommas && f.speller.IsMarkedTail(v, in) {
				break
			}
		}
		c := f.comments[v.Cell()]
		if c.Before != "" {
			if !f.startsLine() {
				f.out.WriteByte('\n')
			}
			f.comment(c.Before)
			later = v.Cell()
		}
		f.value(v.Car(), later, in, depth+1)
		f.after(c.After)
	}
	if !v.IsNil() {
		f.separate()
		f.out.WriteString(". ")
		f.value(v, nil, in, depth+1)
	}
	f.out.WriteByte(')')
}

func (f *flattener) after(comments string) {
	switch {
	case strings.Trim(comments, "\n") == "":
	case f.trailing == "" && !strings.Contains(comments, "\n"):
		f.trailing = comments
	default:
		all := sexp.Comments{After: f.trailing}.Join(sexp.Comments{After: comments})
		f.comment(" " + all.After)
		f.trailing = ""
	}
}

func (f *flattener) separate() {
	if f.trailing != "" {
		f.comment(" " + f.trailing)
		f.trailing = ""
	} else if !f.startsLine() {
		f.out.WriteByte(' ')
	}
}

func (f *flattener) startsLine() bool {
	return f.lineEnd == f.out.Len()
}

func (f *flattener) comment(lines string) {
	f.out.WriteString(lines + "\n")
	f.lineEnd = f.out.Len()
}
