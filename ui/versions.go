package ui

import (
	"lispx/interp"
	"lispx/interp/sexp"
	"lispx/ui/internal/screen"
	"lispx/ui/internal/settings"
)

// SetOldVersions has a machine keep the old versions of files that the user's
// settings ask for. Unlike the other settings, these hold without a terminal too.
func SetOldVersions(m *interp.Machine) {
	chosen, _ := settings.Load(settings.Path(), screen.CheckKey) // a session reports the mistake
	inCase := m.Dialect.InCase
	m.SetVar(inCase("OLDVERSIONS"), m.Intern(inCase(string(chosen.Versions.Of))))
	m.SetVar(inCase("MAXOLDVERSIONS"), sexp.Int(chosen.Versions.Most))
}
