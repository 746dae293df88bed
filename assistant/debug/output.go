package debug

import (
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
