package source

import (
	"strings"

	"lispx/interp/sexp"
)

// In some dialects a variable says in which radix integers are read. A file that has been
// loaded is read again to be saved, and must then mean what it meant, whatever the user has
// set since. So the scanner of a load records the radix in the text's Radixes, and the
// later scanners of that text follow the record.

// Record makes s the scanner of a load, which reads in the radix that is set at each moment.
func (s *Scanner) Record() {
	s.recording = true
	clear(s.text.Radixes)
}

// followRadix is called before each input. The radix is filed under the text of the
// input before it, which has set it, and the first under "".
func (s *Scanner) followRadix() {
	name := s.m.Dialect.Syntax.RadixVariable
	if name == "" || s.text.Radixes == nil {
		return
	}
	if !s.recording {
		if radix, ok := s.text.Radixes[s.latest]; ok {
			s.radix = radix
		}
	} else if now := s.m.Var(name); now.IsSmall() && now.Small() != s.radix {
		s.radix, s.text.Radixes[s.latest] = now.Small(), now.Small()
	}
}

// bindRadix has the reader use the recorded radix, until its result is called.
func (s *Scanner) bindRadix() (unbind func()) {
	if s.recording || s.radix == 0 {
		return func() {}
	}
	before := s.m.Bindings()
	s.m.Bind(s.m.Intern(s.m.Dialect.Syntax.RadixVariable).Symbol(), sexp.Int(s.radix))
	return func() { s.m.UnbindTo(before) }
}

// setsRadix reports whether a text may be read in another radix than the dialect's own.
func (s *Scanner) setsRadix() bool {
	name := s.m.Dialect.Syntax.RadixVariable
	first, loaded := s.text.Radixes[""]
	return name != "" &&
		(len(s.text.Radixes) > 1 || loaded && first != 8 || strings.Contains(strings.ToLower(s.content), name))
}
