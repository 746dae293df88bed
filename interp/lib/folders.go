package lib

import (
	"os"
	"path/filepath"
	"strings"

	"lispx/internal/disk"
	"lispx/interp/sexp"
)

// folders works on whole files, and leaves the open ones alone.
type folders struct{ *Streams }

func folderTable(s folders) table {
	return later(table{
		{Name: "DELFILE", Args: "FILE", Fn: s.deleteFile,
			Help: "Deletes FILE, unless it is open or read-only; returns its full name, or NIL. Older versions stay."},
		{Name: "FULLNAME", Args: "FILE", Help: "The full name of FILE if it is open or exists.",
			Fn: func(m *machine, a []value) value {
				if f := s.Find(a[0], anyAccess); f != nil {
					return f.name
				}
				return recognizing(Reading)(m, a)
			}},
		{Name: "DIRECTORYNAME", Args: "FOLDER", Fn: folderName,
			Help: "The full name of FOLDER if it exists, or of the current one."},
		{Name: "DIRECTORY", Args: "PATTERN", Fn: matchingFiles,
			Help: "The files whose names fit PATTERN, in which * stands for any characters."},
		{Name: "GETFILEINFO", Args: "FILE ATTRIBUTE", Fn: s.fileAttribute,
			Help: "The LENGTH, WRITEDATE, IWRITEDATE, BYTESIZE or ACCESS of FILE."},
		{Name: "COPYFILE", Args: "FROM TO", Fn: s.copyFile,
			Help: "Makes a new version of TO with the bytes of FROM; returns its full name."},
		{Name: "RENAMEFILE", Args: "OLD NEW", Fn: s.renameFile,
			Help: "Renames OLD, or makes it the new version of NEW if there is one; returns the full name."},
	})
}

func (s folders) deleteFile(m *machine, a []value) value {
	path, _ := s.Target(a[0])
	info, err := os.Stat(path)
	if err != nil || !info.Mode().IsRegular() || s.at(path, anyAccess) != nil || disk.Remove(path) != nil {
		return sexp.Nil()
	}
	return fullName(m, path)
}

func folderName(m *machine, a []value) value {
	path := "."
	if !a[0].IsNil() && a[0] != m.T {
		path, _ = FindFile(printName(m, a[0], false))
	}
	full, err := filepath.Abs(path)
	return only(err == nil && path != "" && disk.Exists(path+"/."), m.Intern(full))
}

func matchingFiles(m *machine, a []value) value {
	pattern, _, _ := strings.Cut(printName(m, orElse(a[0], m.Intern("*")), false), ";")
	paths, err := filepath.Glob(strings.TrimSuffix(pattern, ".*"))
	if err != nil {
		sexp.Failf(sexp.ErrIllegalArg, a[0], "%v", err)
	}
	if stem, anyExtension := strings.CutSuffix(pattern, ".*"); anyExtension && !strings.HasSuffix(stem, "*") {
		more, _ := filepath.Glob(pattern) // it is as sound as its stem
		paths = append(paths, more...)
	}
	var names sexp.Builder
	for _, path := range paths {
		if !strings.HasSuffix(path, "~") {
			names.Add(&m.Heap, fullName(m, path))
		}
	}
	return names.List()
}

// fileAttribute returns NIL for an attribute that files here do not have.
func (s folders) fileAttribute(m *machine, a []value) value {
	attribute, f := printName(m, a[1], false), s.Find(a[0], anyAccess)
	switch {
	case f != nil && attribute == "ACCESS":
		return m.Intern(map[Access]string{Reading: "INPUT", Writing: "OUTPUT", Updating: "BOTH"}[f.access])
	case f != nil && attribute == "LENGTH":
		return sexp.Int(f.length())
	}
	path, _ := s.Path(a[0])
	info, err := os.Stat(path)
	if err != nil {
		return sexp.Nil()
	}
	switch attribute {
	case "LENGTH":
		return sexp.Int(info.Size())
	case "BYTESIZE", "OPENBYTESIZE":
		return sexp.Int(8)
	case "WRITEDATE", "CREATIONDATE":
		return formatDate(m, info.ModTime(), sexp.Nil())
	case "IWRITEDATE", "ICREATIONDATE":
		return sexp.Int(info.ModTime().Unix())
	}
	return sexp.Nil()
}

// needClosed raises an error if a file is open under any name.
func (s folders) needClosed(name value, access Access) {
	if s.find(name, anyAccess, matching(access)) != nil {
		sexp.Failf(sexp.ErrFileWontOpen, name, "it is open already")
	}
}

func (s folders) renameFile(m *machine, a []value) value {
	s.needClosed(a[0], Writing)
	old, found := s.Target(a[0])
	if info, err := os.Stat(old); !found || err != nil || info.IsDir() {
		sexp.Fail(sexp.ErrFileNotFound, a[0])
	}
	s.needClosed(a[1], Writing)
	path, _ := s.Target(a[1])
	if _, err := os.Lstat(path); err != nil && os.Rename(old, path) == nil {
		return fullName(m, path)
	}
	// The new name is taken, or is on another disk.
	checkOpened(a[0], disk.Writable(old))
	name := s.copyFile(m, a)
	checkOpened(a[0], disk.Remove(old))
	return name
}

func (s folders) copyFile(_ *machine, a []value) value {
	s.needClosed(a[0], Reading)
	s.needClosed(a[1], Writing)
	from := s.Open(a[0], Reading)
	defer from.Close()
	to := s.Open(a[1], Writing)
	defer to.Close()
	from.copyTo(to, from.length())
	return to.name
}
