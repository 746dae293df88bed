package lib

import (
	"lispx/interp"
	"lispx/interp/sexp"
)

func dribbleTable(s *Streams) table {
	dribble := &dribbler{Streams: s}
	return later(table{
		{Name: "DRIBBLE", Args: "FILE APPENDFLG", Fn: dribble.start,
			Help: "Copies to FILE all that Lisp shows, until the next DRIBBLE; returns the previous file."},
		{Name: "DRIBBLEFILE", Help: "The file that DRIBBLE is writing, or NIL.",
			Fn: func(*machine, []value) value { return dribble.name() }},
	})
}

type dribbler struct {
	*Streams
	file      *File
	listening bool
}

func (d *dribbler) name() value {
	if d.file == nil || d.file.closed {
		return sexp.Nil()
	}
	return d.file.name
}

func (d *dribbler) start(m *machine, a []value) value {
	previous := d.name()
	if !previous.IsNil() {
		d.file.Close()
	}
	if a[0].IsNil() || a[0] == m.T {
		return previous
	}
	access := "OUTPUT"
	if !a[1].IsNil() {
		access = "APPEND"
	}
	d.file = d.Output(d.openFor(m, []value{a[0], m.Intern(access)}))
	if !d.listening {
		d.listening = true
		m.Terminal.Listen(func(_ interp.Style, text string) { d.copy(text) })
	}
	return previous
}

// copy raises no error, whose message would come here again. Closing the file reports it.
func (d *dribbler) copy(text string) {
	if !d.file.closed {
		n, _ := d.file.out.WriteString(text)
		d.file.now.offset += int64(n)
	}
}
