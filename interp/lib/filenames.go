package lib

import (
	"path/filepath"
	"strings"

	"lispx/interp/sexp"
)

func fileNameTable() table {
	return later(table{
		{Name: "NAMEFIELD", Args: "FILE", Fn: nameField,
			Help: "The name of FILE without its folder, extension and version."},
		{Name: "FILENAMEFIELD", Args: "FILE FIELD", Help: "The DIRECTORY, NAME, EXTENSION or VERSION of FILE.",
			Fn: func(m *machine, a []value) value { return m.FindProp(unpackFileName(m, a), a[1]).Value().Nth(1) }},
		{Name: "UNPACKFILENAME", Args: "FILE", Fn: unpackFileName,
			Help: "A list of the fields that FILE has, each followed by its value."},
		{Name: "PACKFILENAME", Args: "FIELD VALUE...", Fn: packFileName,
			Help: "The file name with the given fields. BODY gives all that are not given before it."},
		{Name: "PACKFILENAME.STRING", Args: "FIELD VALUE...", Help: "As PACKFILENAME, but returns a string.",
			Fn: func(m *machine, a []value) value { return m.NewString(printName(m, packFileName(m, a), false)) }},
	})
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
	for _, field := range [][2]string{
		{"DIRECTORY", strings.Trim(text[:end], "<>")}, {"NAME", name}, {"EXTENSION", extension}, {"VERSION", version},
	} {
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
