package lib

import (
	"os"
	"path/filepath"
	"strings"

	"lispx/internal/disk"
	"lispx/interp/sexp"
)

func laterFileTable(s *Streams) table {
	return table{
		{Name: "OPENFILE", Args: "FILE ACCESS", Fn: s.openFor, Help: "Opens FILE for INPUT, OUTPUT, BOTH or APPEND; returns its full name."},
		{Name: "CLOSEF?", Args: "FILE", Help: "Closes FILE if it is open.",
			Fn: func(m *machine, a []value) value {
				if a[0].IsNil() || s.Find(a[0], anyAccess) == nil {
					return sexp.Nil()
				}
				return s.closeFile(m, a)
			}},
		{Name: "DELFILE", Args: "FILE", Fn: s.deleteFile, Help: "Deletes FILE, unless it is open or read-only; returns its full name, or NIL. Older versions stay."},
		{Name: "FULLNAME", Args: "FILE", Help: "The full name of FILE if it is open or exists.",
			Fn: func(m *machine, a []value) value {
				if f := s.Find(a[0], anyAccess); f != nil {
					return f.name
				}
				return recognizing(Reading)(m, a)
			}},
		{Name: "GETFILEPTR", Args: "FILE", Help: "How many bytes lie before the file pointer.",
			Fn: func(_ *machine, a []value) value { return sexp.Int(s.either(a[0]).Offset()) }},
		{Name: "SETFILEPTR", Args: "FILE ADDRESS", Help: "Moves the file pointer to a byte, or for -1 to the end; returns ADDRESS.",
			Fn: func(_ *machine, a []value) value { s.either(a[0]).SetOffset(addressArg(a[1])); return a[1] }},
		{Name: "GETEOFPTR", Args: "FILE", Help: "The length of the open FILE, in bytes.",
			Fn: func(_ *machine, a []value) value { return sexp.Int(s.either(a[0]).length()) }},
		{Name: "EOFP", Args: "FILE", Help: "T if nothing is left to read in FILE.",
			Fn: func(m *machine, a []value) value {
				f := s.Input(a[0])
				return m.Bool(!f.IsTerminal() && f.Offset() >= f.length())
			}},
		{Name: "READCCODE", Args: "FILE", Help: "As READC, but returns the character's code.",
			Fn: func(m *machine, a []value) value { return firstCode(m, []value{m.Call(m.BuiltIn("READC"), a[0])}) }},
		{Name: "LOAD?", Args: "FILE LDFLG", Help: "As LOAD, unless FILE is loaded already.",
			Fn: func(m *machine, a []value) value {
				if m.Memb(nameField(m, a), m.Var("FILELST")) != nil {
					return sexp.Nil()
				}
				return m.Call(m.Intern("LOAD"), a[0], a[1])
			}},
		{Name: "NAMEFIELD", Args: "FILE", Fn: nameField, Help: "The name of FILE without its folder, extension and version."},
		{Name: "FILENAMEFIELD", Args: "FILE FIELD", Help: "The DIRECTORY, NAME, EXTENSION or VERSION of FILE.",
			Fn: func(m *machine, a []value) value { return m.FindProp(unpackFileName(m, a), a[1]).Value().Nth(1) }},
		{Name: "UNPACKFILENAME", Args: "FILE", Fn: unpackFileName, Help: "A list of the fields that FILE has, each followed by its value."},
		{Name: "PACKFILENAME", Args: "FIELD VALUE...", Fn: packFileName, Help: "The file name with the given fields. BODY gives all that are not given before it."},
		{Name: "PACKFILENAME.STRING", Args: "FIELD VALUE...", Help: "As PACKFILENAME, but returns a string.",
			Fn: func(m *machine, a []value) value { return m.NewString(printName(m, packFileName(m, a), false)) }},
		{Name: "DIRECTORYNAME", Args: "FOLDER", Fn: folderName, Help: "The full name of FOLDER if it exists, or of the current one."},
		{Name: "DIRECTORY", Args: "PATTERN", Fn: matchingFiles, Help: "The files whose names fit PATTERN, in which * stands for any characters."},
		{Name: "GETFILEINFO", Args: "FILE ATTRIBUTE", Fn: s.fileAttribute, Help: "The LENGTH, WRITEDATE, IWRITEDATE, BYTESIZE or ACCESS of FILE."},
		{Name: "COPYFILE", Args: "FROM TO", Fn: s.copyFile, Help: "Makes a new version of TO with the bytes of FROM; returns its full name."},
		{Name: "RENAMEFILE", Args: "OLD NEW", Fn: s.renameFile, Help: "Renames OLD, or makes it the new version of NEW if there is one; returns the full name."},
	}
}

func (s *Streams) openFor(m *machine, a []value) value {
	access, ok := map[string]Access{"INPUT": Reading, "OUTPUT": Writing, "BOTH": Updating, "APPEND": Updating}[printName(m, a[1], false)]
	if !ok {
		sexp.Failf(sexp.ErrIllegalArg, a[1], "give INPUT, OUTPUT, BOTH or APPEND")
	}
	f := s.Open(a[0], access)
	if a[1].Is("APPEND") && !f.IsTerminal() {
		f.SetOffset(-1)
	}
	return f.name
}

func (s *Streams) deleteFile(m *machine, a []value) value {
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
func (s *Streams) fileAttribute(m *machine, a []value) value {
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
func (s *Streams) needClosed(name value, access Access) {
	if s.find(name, anyAccess, matching(access)) != nil {
		sexp.Failf(sexp.ErrFileWontOpen, name, "it is open already")
	}
}

func (s *Streams) renameFile(m *machine, a []value) value {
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

func (s *Streams) copyFile(_ *machine, a []value) value {
	s.needClosed(a[0], Reading)
	s.needClosed(a[1], Writing)
	from := s.Open(a[0], Reading)
	defer from.Close()
	to := s.Open(a[1], Writing)
	defer to.Close()
	from.copyTo(to, from.length())
	return to.name
}

func (f *File) length() int64 {
	now := f.now
	f.SetOffset(-1)
	end := f.Offset()
	f.SetOffset(now.offset)
	f.now = now
	return end
}

func nameField(m *machine, a []value) value {
	return m.FindProp(unpackFileName(m, a), m.Intern("NAME")).Value().Nth(1)
}

// unpackFileName knows both /folder/NAME.EXT and TENEX's <FOLDER>NAME.EXT;3.
func unpackFileName(m *machine, a []value) value {
	text := printName(m, a[0], false)
	end := strings.LastIndexAny(text, ">}/"+string(filepath.Separator)) + 1
	rest, version, _ := strings.Cut(text[end:], ";")
	name, extension, _ := strings.Cut(rest, ".")
	var fields sexp.Builder
	for _, field := range [][2]string{{"DIRECTORY", strings.Trim(text[:end], "<>")}, {"NAME", name}, {"EXTENSION", extension}, {"VERSION", version}} {
		if field[1] != "" {
			fields.Add(&m.Heap, m.Intern(field[0]))
			fields.Add(&m.Heap, makeAtom(m, field[1]))
		}
	}
	return fields.List()
}

func packFileName(m *machine, a []value) value {
	if a[0].IsCell() {
		a = m.Elements(a[0])
	}
	fields := map[string]string{}
	var add func(pairs []value)
	add = func(pairs []value) {
		for ; len(pairs) > 1; pairs = pairs[2:] {
			name := printName(m, pairs[0], false)
			switch _, given := fields[name]; {
			case name == "BODY":
				add(m.Elements(unpackFileName(m, pairs[1:])))
			case given:
			case pairs[1].IsNil():
				fields[name] = ""
			default:
				fields[name] = printName(m, pairs[1], false)
			}
		}
	}
	add(a)
	name := fields["NAME"]
	if folder := fields["DIRECTORY"]; folder != "" {
		name = strings.TrimSuffix(folder, "/") + "/" + name
	}
	if fields["EXTENSION"] != "" {
		name += "." + fields["EXTENSION"]
	}
	if fields["VERSION"] != "" {
		name += ";" + fields["VERSION"]
	}
	return m.Intern(name)
}
