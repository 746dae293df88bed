package data

import (
	"strings"

	"lispx/interp"
	"lispx/interp/lib"
	"lispx/interp/sexp"
)

// An Output prints whole lines, to the terminal or to a file.
type Output struct {
	x      Access
	style  interp.Style
	file   *lib.File // nil for the terminal
	indent string
}

// Remarks returns the output for a break's own lines.
func (x Access) Remarks() Output { return Output{x: x, style: interp.StyleRemark} }

// BreakOutput returns the output that BRKFILE names.
func (x Access) BreakOutput(style interp.Style, indent string) Output {
	return Output{x, style, x.BreakFile(nil), indent}
}

// Primary returns the primary output.
func (x Access) Primary() Output {
	if file := x.Streams.Output(sexp.Nil()); !file.IsTerminal() {
		return Output{x: x, file: file}
	}
	return Output{x: x}
}

// OnScreen reports whether the lines go to the full screen.
func (o Output) OnScreen() bool { return o.file == nil && *o.x.OnScreen }

// BreakFile returns the file that BRKFILE names, or otherwise if that is the terminal.
func (x Access) BreakFile(otherwise *lib.File) *lib.File {
	if name := x.M.Var("BRKFILE"); name != x.M.T && !name.IsNil() {
		return x.Streams.Output(name)
	}
	return otherwise
}

// Line prints a line.
func (o Output) Line(text string) {
	if o.file != nil {
		o.file.Write(o.indent + text + "\n")
	} else {
		o.x.M.Terminal.Say(o.style, o.indent+text)
	}
}

// Equation prints NAME = VALUE.
func (o Output) Equation(name string, v sexp.Value) {
	t := o.x.M.Terminal
	switch {
	case !v.IsCell():
		o.Line(name + " = " + o.x.Text(v))
	case o.file != nil:
		o.file.Write(o.indent + name + " = ")
		o.file.Print(v, true)
		o.file.Write("\n")
	default:
		t.FreshLine()
		t.Write(o.style, o.indent+name+" = ")
		t.Print(o.style, v, true)
		t.Write(o.style, "\n")
	}
}

// Text returns v as it would be read.
func (x Access) Text(v sexp.Value) string { return x.M.Text(v, true) }

// Brief returns v as one short line, however large it is.
func (x Access) Brief(v sexp.Value) string { return x.Abridge(v, 3, 8, 160) }

// Abridge returns v cut to a depth, a length and a number of characters.
func (x Access) Abridge(v sexp.Value, depth, length, chars int) string {
	if s := v.Str(); s != nil && s.Len() > chars {
		v = x.M.Substring(s, 0, chars)
	}
	if v.Kind() == sexp.KindBig && v.Big().BitLen() > 16*chars {
		return "#BIG-INTEGER"
	}
	text := x.M.Brief(v, depth, length)
	if len(text) > chars {
		return strings.ToValidUTF8(text[:chars], "") + "..."
	}
	return text
}

// Remark prints a line on the terminal.
func (x Access) Remark(text string) { x.M.Terminal.Say(interp.StyleRemark, text) }

// Excerpt returns v in about half a line, by leaving out its deeper parts.
func (x Access) Excerpt(v sexp.Value) string {
	const chars = 56
	v = x.AsWritten(v)
	for depth := 4; depth > 1; depth-- {
		if text := x.Abridge(v, depth, 8, chars+1); len(text) <= chars {
			return text
		}
	}
	return x.Abridge(v, 1, 6, chars)
}

// AsWritten returns the words that a form of a translation was made from, or else the form.
func (x Access) AsWritten(form sexp.Value) sexp.Value {
	if origin, ok := x.M.Origin(form); ok {
		return origin.Words
	}
	return form
}

// FrameName is what the frame of a function is called. NIL stands for type-in.
func (x Access) FrameName(name sexp.Value) string {
	if name.IsNil() {
		return "TYPE-IN"
	}
	return x.Brief(name)
}
