package debug

import (
	"strings"

	"lispx/interp"
	"lispx/interp/lib"
	"lispx/interp/sexp"
)

// An output prints whole lines, to the terminal or to a file.
type output struct {
	d      *Debugger
	style  interp.Style
	file   *lib.File // nil for the terminal
	indent string
}

// breakFile returns the file that BRKFILE names, or otherwise if that is the terminal.
func (d *Debugger) breakFile(otherwise *lib.File) *lib.File {
	if name := d.m.Var("BRKFILE"); name != d.m.T && !name.IsNil() {
		return d.streams.Output(name)
	}
	return otherwise
}

// primary returns the primary output.
func (d *Debugger) primary() output {
	if file := d.streams.Output(sexp.Nil()); !file.IsTerminal() {
		return output{d: d, file: file}
	}
	return output{d: d}
}

func (o output) line(text string) {
	if o.file != nil {
		o.file.Write(o.indent + text + "\n")
	} else {
		o.d.m.Terminal.Say(o.style, o.indent+text)
	}
}

// equation prints NAME = VALUE.
func (o output) equation(name string, v sexp.Value) {
	t := o.d.m.Terminal
	switch {
	case !v.IsCell():
		o.line(name + " = " + o.d.text(v))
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

func (d *Debugger) text(v sexp.Value) string { return d.m.Text(v, true) }

// brief returns v as one short line, however large it is.
func (d *Debugger) brief(v sexp.Value) string { return d.abridge(v, 3, 8, 160) }

func (d *Debugger) abridge(v sexp.Value, depth, length, chars int) string {
	if s := v.Str(); s != nil && s.Len() > chars {
		v = d.m.Substring(s, 0, chars)
	}
	if v.Kind() == sexp.KindBig && v.Big().BitLen() > 16*chars {
		return "#BIG-INTEGER"
	}
	text := d.m.Brief(v, depth, length)
	if len(text) > chars {
		return strings.ToValidUTF8(text[:chars], "") + "..."
	}
	return text
}

func (d *Debugger) remark(text string) { d.m.Terminal.Say(interp.StyleRemark, text) }

// glimpse returns v in about half a line, by leaving out its deeper parts.
func (d *Debugger) glimpse(v sexp.Value) string {
	const chars = 56
	v = d.asWritten(v)
	for depth := 4; depth > 1; depth-- {
		if text := d.abridge(v, depth, 8, chars+1); len(text) <= chars {
			return text
		}
	}
	return d.abridge(v, 1, 6, chars)
}
