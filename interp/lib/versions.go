package lib

import (
	"errors"
	"strings"

	"lispx/internal/disk"
	"lispx/interp/sexp"
)

// FindFile returns the path that a file name stands for in reading, and whether
// anything is there. Each part of a name that matches nothing exactly matches in
// any case, and a leading ~ is the home folder. TENEX's forms work too: <DIR>NAME,
// NAME.;2 for a version, and NA$ for the only name that starts so.
func FindFile(name string) (path string, found bool) { return disk.Find(name) }

// SaveFile makes text the newest version of the file at path, all at once or not at
// all. What was there stays as path.~N~, with the next free number. A symbolic link
// is followed, and the owner, mode, hard links and extended attributes are kept.
func SaveFile(path string, text []byte) error {
	return disk.Save(path, text, disk.Policy{Of: disk.AllFiles})
}

// ReplaceFile is SaveFile without keeping the old version.
func ReplaceFile(path string, text []byte) error { return disk.Save(path, text, disk.Policy{}) }

// Save is SaveFile with the old versions that the user has chosen to keep. It
// raises no Lisp error.
func (s *Streams) Save(path string, text []byte) error {
	if s.at(path, Writing) != nil {
		return errors.New("it is open for output") // and what is written there next would be lost
	}
	return disk.Save(path, text, s.policy())
}

// The variables that say which files have old versions, and how many.
const (
	scopeVariable = "OLDVERSIONS"
	boundVariable = "MAXOLDVERSIONS"
)

func (s *Streams) installPolicy() {
	m, policy := s.m, disk.DefaultPolicy()
	m.SetVar(m.Dialect.InCase(scopeVariable), m.Intern(m.Dialect.InCase(string(policy.Of))))
	m.SetVar(m.Dialect.InCase(boundVariable), sexp.Int(policy.Most))
}

// policy reads the variables. A value that it does not know keeps more rather than less.
func (s *Streams) policy() disk.Policy {
	m, policy := s.m, disk.Policy{Of: disk.AllFiles}
	if word := m.Var(m.Dialect.InCase(scopeVariable)); word.IsNil() {
		policy.Of = disk.NoFiles
	} else if word.Symbol() != nil {
		if scope := disk.Scope(strings.ToLower(word.Symbol().Name())); scope == disk.NoFiles ||
			scope == disk.Untracked {
			policy.Of = scope
		}
	}
	if most, ok := m.Var(m.Dialect.InCase(boundVariable)).Int64(); ok && most == 0 {
		policy.Of = disk.NoFiles
	} else if ok && most > 0 {
		policy.Most = int(most)
	}
	return policy
}
