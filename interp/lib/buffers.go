package lib

import (
	"strings"

	"lispx/interp/sexp"
)

func bufferTable(b *buffers) table {
	return table{
		{Name: "CLEARBUF", Args: "FILE FLG", Fn: b.clear,
			Help: "Drops what was typed ahead; with FLG, keeps it for LINBUF and SYSBUF."},
		{Name: "LINBUF", Args: "FLG", Fn: savedInput(&b.savedLine),
			Help: "With FLG, the rest of the line that CLEARBUF kept; without, forgets it."},
		{Name: "SYSBUF", Args: "FLG", Fn: savedInput(&b.savedSystem),
			Help: "With FLG, the type-ahead that CLEARBUF kept; without, forgets it."},
		{Name: "BKLINBUF", Args: "STRING", Fn: b.putInLine,
			Help: "Has up to 160 characters of STRING read before any other input."},
		{Name: "BKSYSBUF", Args: "STRING", Fn: b.typeAhead, Help: "Has STRING read as if it had been typed ahead."},
		{Name: "CONTROL", Args: "MODE", Fn: b.setControl,
			Help: "With T, READC does not see the Enter that sends typed characters; returns the old mode."},
	}
}

// The terminal has one buffer, where TENEX had two: its end counts as the
// system's for as long as it is what BKSYSBUF put there.
type buffers struct {
	*Streams
	typedAhead             string
	savedLine, savedSystem string
	noEcho                 bool
}

// split returns the line buffer and the system buffer.
func (b *buffers) split() (line, system string) {
	pending := b.m.Terminal.Pending()
	if strings.HasSuffix(b.typedAhead, pending) {
		return "", pending
	}
	line = strings.TrimSuffix(pending, b.typedAhead)
	return line, pending[len(line):]
}

func (b *buffers) clear(m *machine, a []value) value {
	if !b.Input(a[0]).IsTerminal() {
		return sexp.Nil() // a file has nothing that was typed ahead
	}
	if !a[1].IsNil() && m.Terminal.Pending() != "" {
		b.savedLine, b.savedSystem = b.split()
	}
	m.Terminal.SetPending("")
	b.typedAhead = ""
	return sexp.Nil()
}

func savedInput(text *string) function {
	return func(m *machine, a []value) value {
		if a[0].IsNil() {
			*text = ""
		}
		return only(*text != "", m.NewString(*text))
	}
}

func (b *buffers) putInLine(m *machine, a []value) value {
	const lineBuffer = 160
	if !a[0].IsNil() {
		text := charactersOf(m, a[0], false)
		b.setPending(string(text[:min(len(text), lineBuffer)]), m.Terminal.Pending())
	}
	return a[0]
}

func (b *buffers) typeAhead(m *machine, a []value) value {
	if !a[0].IsNil() {
		_, system := b.split()
		text := printName(m, a[0], false)
		b.setPending(m.Terminal.Pending(), text)
		b.typedAhead = system + text
	}
	return a[0]
}

func (b *buffers) setPending(first, second string) {
	b.m.Reserve(len(first)+len(second), 2)
	b.m.Terminal.SetPending(first + second)
}

func (b *buffers) setControl(m *machine, a []value) (old value) {
	switch mode := a[0]; mode {
	case sexp.Nil(), m.T:
		old, b.terminal.unbuffered = m.Bool(b.terminal.unbuffered), mode == m.T
	case sexp.Int(0), sexp.Int(1):
		old, b.noEcho = orElse(only(b.noEcho, sexp.Int(0)), sexp.Int(1)), mode == sexp.Int(0)
	default:
		sexp.Failf(sexp.ErrIllegalArg, mode, "give T, NIL, 0 or 1")
	}
	return old
}
