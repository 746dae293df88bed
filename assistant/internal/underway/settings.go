package underway

import (
	"lispx/interp"
	"lispx/interp/sexp"
)

// A setting is one of the terminal's, which the journal cannot see. It has a
// nameless variable as its mirror, so that it is undone like any other.
type setting struct {
	actual *int
	mirror *sexp.Symbol
	agreed int // what both held when they were last compared
}

// settings are all of them.
type settings []setting

func mirrorSettings(m *interp.Machine) []setting {
	t := m.Terminal
	mirrored := func(name string, actual *int) setting {
		s := setting{actual, m.NewSymbol(name), *actual}
		m.SetTopValue(s.mirror, sexp.Int(s.agreed))
		return s
	}
	return []setting{
		mirrored("LINELENGTH", &t.Width), mirrored("PRINTLEVEL", &t.Level), mirrored("PRINTLENGTH", &t.Length),
		mirrored("RADIX", &t.Radix),
	}
}

// reconcile has each setting follow a mirror that was undone, or else the mirror follow the setting.
func (all settings) reconcile(m *interp.Machine) {
	for i := range all {
		s := &all[i]
		if n, _ := m.TopValue(s.mirror).Int64(); int(n) != s.agreed {
			*s.actual = int(n)
		} else if *s.actual != s.agreed {
			m.SetTopValue(s.mirror, sexp.Int(*s.actual))
		}
		s.agreed = *s.actual
	}
}
