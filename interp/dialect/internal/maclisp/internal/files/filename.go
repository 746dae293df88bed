package files

import (
	"os"
	"path/filepath"
	"slices"
	"strings"

	"lispx/internal/disk"
	"lispx/interp"
	"lispx/interp/dialect/internal/maclisp/internal/lisp"
	"lispx/interp/sexp"
)

// fileNames fills in the names of files from the defaults.
type fileNames struct{ *lisp.Env }

// A namelist is (folder component...), as on Multics: the components are those
// between the points of the file's name, * is one that is not given, and a dotted
// tail is a last component, or with * any number of them.
type namelist struct {
	folder string
	parts  []string
	tail   string
}

const star = "*"

func (names fileNames) fileNameTable() []interp.Primitive {
	return []interp.Primitive{
		{Name: "namelist", Args: "NAME", Help: "A file's name as (FOLDER COMPONENT...); for nil, the defaults.",
			Fn: func(m *interp.Machine, a []sexp.Value) sexp.Value { return names.namelist(a[0]).value(m) }},
		{Name: "namestring", Args: "NAME", Help: "A file's name as a string.",
			Fn: func(m *interp.Machine, a []sexp.Value) sexp.Value {
				return m.NewString(names.namelist(a[0]).String())
			}},
		{Name: "shortnamestring", Args: "NAME", Help: "A file's name as a string, without its folder.",
			Fn: func(m *interp.Machine, a []sexp.Value) sexp.Value {
				return m.NewString(names.namelist(a[0]).short())
			}},
		{Name: "defaultf", Args: "NAME", Help: "Sets the name that fills in the stars of the names of files.",
			Fn: func(m *interp.Machine, a []sexp.Value) sexp.Value {
				return names.Set("defaultf", names.namelist(a[0]).value(m))
			}},
		{Name: "mergef", Args: "NAME DEFAULTS MORE...", Fn: names.mergef,
			Help: "NAME with its stars filled in from the other names; nil takes off its last component."},
		{Name: "allfiles", Args: "NAME", Fn: names.allfiles, Help: "The namelists of the files that match NAME."},
		{Name: "deletef", Args: "NAME", Fn: names.deletef, Help: "Deletes a file; its namelist."},
		{Name: "rename", Args: "OLD NEW", Fn: names.rename,
			Help: "Renames a file within its folder; its new namelist."},
	}
}

func (names fileNames) namelist(v sexp.Value) namelist {
	switch {
	case v.IsNil() && names.Get("defaultf").IsNil():
		return namelist{folder: ".", tail: star}
	case v.IsNil():
		return names.namelist(names.Get("defaultf"))
	case asFile(v) != nil:
		return parseName(asFile(v).path)
	case !v.IsCell():
		return parseName(lisp.Pname(v))
	}
	n := namelist{folder: component(names.M, v.Car())}
	for c := range names.M.Cells(v.Cdr()) {
		n.parts = append(n.parts, component(names.M, c.Car()))
	}
	if tail := names.M.Last(v).Cdr(); !tail.IsNil() {
		n.tail = component(names.M, tail)
	}
	return n
}

func component(m *interp.Machine, v sexp.Value) string {
	if v.IsInteger() {
		return strings.TrimSuffix(m.Text(v, false), ".")
	}
	return lisp.Pname(v)
}

func parseName(text string) namelist {
	n := namelist{folder: star}
	if strings.Contains(text, "/") {
		folder, base := filepath.Split(text)
		if n.folder, text = filepath.Clean(folder), base; strings.Contains(folder, "..") {
			n.folder = strings.TrimSuffix(folder, "/") // cleaning would misread link/..
		}
	}
	n.parts = strings.Split(text, ".")
	switch i := slices.Index(n.parts, "**"); {
	case i < 0:
	case i == len(n.parts)-1:
		n.parts, n.tail = n.parts[:i], star
	default:
		n.parts, n.tail = n.parts[:i], n.parts[len(n.parts)-1]
	}
	return n
}

func (n namelist) value(m *interp.Machine) sexp.Value {
	var b sexp.Builder
	for _, part := range append([]string{n.folder}, n.parts...) {
		b.Add(&m.Heap, m.Intern(part))
	}
	if n.tail != "" {
		return b.End(&m.Heap, m.Intern(n.tail))
	}
	return b.List()
}

func (n namelist) short() string {
	parts := slices.Clone(n.parts)
	if n.tail != "" {
		parts = append(parts, "**")
	}
	if n.tail != "" && n.tail != star {
		parts = append(parts, n.tail)
	}
	return strings.Join(parts, ".")
}

func (n namelist) String() string {
	if n.folder == star {
		return n.short()
	}
	return disk.Join(n.folder, n.short())
}

// merge follows section 13.3, but leaves a star that the defaults cannot fill.
func (n namelist) merge(defaults namelist) namelist {
	if n.folder == star {
		n.folder = defaults.folder
	}
	n.parts = slices.Clone(n.parts)
	for i := range min(len(n.parts), len(defaults.parts)) {
		if n.parts[i] == star {
			n.parts[i] = defaults.parts[i]
		}
	}
	if n.tail == star {
		n.parts, n.tail = append(n.parts, defaults.parts[min(len(n.parts), len(defaults.parts)):]...), defaults.tail
	}
	for _, tail := range []string{n.tail, defaults.tail} {
		if tail != "" && tail != star && (len(n.parts) == 0 || n.parts[len(n.parts)-1] != tail) {
			n.parts, n.tail = append(n.parts, tail), ""
		}
	}
	return n
}

// path returns the file that a name stands for, given the defaults.
func (names fileNames) path(name sexp.Value) string {
	if name.IsNil() {
		lisp.WrongType(name, "the name of a file")
	}
	return names.namelist(name).merge(names.namelist(sexp.Nil())).String()
}

func (names fileNames) mergef(m *interp.Machine, a []sexp.Value) sexp.Value {
	n := names.namelist(a[0])
	for _, defaults := range a[1:] {
		if defaults.IsNil() {
			n.parts = n.parts[:max(0, len(n.parts)-1)]
		} else {
			n = n.merge(names.namelist(defaults))
		}
	}
	return n.value(m)
}

func (n namelist) matches(parts []string) bool {
	for i, part := range n.parts {
		if i >= len(parts) || part != star && part != parts[i] {
			return false
		}
	}
	rest := parts[len(n.parts):]
	return n.tail == star || len(rest) == 0 && n.tail == "" || len(rest) > 0 && rest[len(rest)-1] == n.tail
}

func (names fileNames) allfiles(m *interp.Machine, a []sexp.Value) sexp.Value {
	pattern := names.namelist(a[0])
	for _, folder := range []string{names.namelist(sexp.Nil()).folder, "."} {
		if pattern.folder == star {
			pattern.folder = folder
		}
	}
	entries, _ := os.ReadDir(pattern.folder) // a folder that cannot be read has no files to offer
	var found sexp.Builder
	for _, entry := range entries {
		if parts := strings.Split(entry.Name(), "."); !entry.IsDir() && pattern.matches(parts) {
			found.Add(&m.Heap, namelist{folder: pattern.folder, parts: parts}.value(m))
		}
	}
	return found.List()
}

// existing returns the path of a file that must be there.
func (names fileNames) existing(name sexp.Value) string {
	path := names.path(name)
	if info, err := os.Stat(path); err != nil || info.IsDir() {
		sexp.Fail(sexp.ErrFileNotFound, name)
	}
	return path
}

// outcome returns the namelist of a path, unless what was done to it failed.
func (names fileNames) outcome(path string, err error) sexp.Value {
	if err != nil {
		sexp.Failf(sexp.ErrFileWontOpen, names.M.NewString(path), "%v", disk.Cause(err))
	}
	return parseName(path).merge(namelist{folder: "."}).value(names.M)
}

func (names fileNames) deletef(_ *interp.Machine, a []sexp.Value) sexp.Value {
	path := names.existing(a[0])
	return names.outcome(path, disk.Remove(path))
}

func (names fileNames) rename(_ *interp.Machine, a []sexp.Value) sexp.Value {
	old := names.existing(a[0])
	folder, _ := filepath.Split(old)
	path := folder + names.namelist(a[1]).merge(parseName(old)).short()
	if _, err := os.Lstat(path); err == nil {
		return names.outcome(path, os.ErrExist)
	}
	return names.outcome(path, os.Rename(old, path))
}

// oldName returns the default name, after replacing its parts from index i on by
// the ones given.
func (names fileNames) oldName(i int, given sexp.Value) []sexp.Value {
	m := names.M
	name := m.Elements(names.Get("crfile"))
	if name == nil {
		name = []sexp.Value{m.Intern("lisp"), m.Intern("output"), m.Intern("dsk"), m.Intern(".")}
	}
	for _, v := range m.Elements(given) {
		if component(names.M, v); i < len(name) {
			name[i] = v
		}
		i++
	}
	names.Set("crfile", m.List(name...))
	return name
}

func (names fileNames) oldPath(i int, given sexp.Value) string {
	name := names.oldName(i, given)
	return disk.Join(component(names.M, name[3]), component(names.M, name[0])+"."+component(names.M, name[1]))
}
