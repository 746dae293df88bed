package maclisp

import (
	"os"
	"path/filepath"
	"slices"
	"strings"

	"lispx/internal/disk"
	"lispx/interp"
	"lispx/interp/sexp"
)

// A namelist is (folder component...), as on Multics: the components are those
// between the points of the file's name, * is one that is not given, and a dotted
// tail is a last component, or with * any number of them.
type namelist struct {
	folder string
	parts  []string
	tail   string
}

const star = "*"

func (l *lisp) fileNameTable() []interp.Primitive {
	return []interp.Primitive{
		{Name: "namelist", Args: "NAME", Help: "A file's name as (FOLDER COMPONENT...); for nil, the defaults.",
			Fn: func(m *interp.Machine, a []sexp.Value) sexp.Value { return l.namelist(a[0]).value(m) }},
		{Name: "namestring", Args: "NAME", Help: "A file's name as a string.",
			Fn: func(m *interp.Machine, a []sexp.Value) sexp.Value { return m.NewString(l.namelist(a[0]).String()) }},
		{Name: "shortnamestring", Args: "NAME", Help: "A file's name as a string, without its folder.",
			Fn: func(m *interp.Machine, a []sexp.Value) sexp.Value { return m.NewString(l.namelist(a[0]).short()) }},
		{Name: "defaultf", Args: "NAME", Help: "Sets the name that fills in the stars of the names of files.",
			Fn: func(m *interp.Machine, a []sexp.Value) sexp.Value {
				return l.set("defaultf", l.namelist(a[0]).value(m))
			}},
		{Name: "mergef", Args: "NAME DEFAULTS MORE...", Fn: l.mergef, Help: "NAME with its stars filled in from the other names; nil takes off its last component."},
		{Name: "allfiles", Args: "NAME", Fn: l.allfiles, Help: "The namelists of the files that match NAME."},
		{Name: "deletef", Args: "NAME", Fn: l.deletef, Help: "Deletes a file; its namelist."},
		{Name: "rename", Args: "OLD NEW", Fn: l.rename, Help: "Renames a file within its folder; its new namelist."},
	}
}

func (l *lisp) namelist(v sexp.Value) namelist {
	switch {
	case v.IsNil() && l.get("defaultf").IsNil():
		return namelist{folder: ".", tail: star}
	case v.IsNil():
		return l.namelist(l.get("defaultf"))
	case asFile(v) != nil:
		return parseName(asFile(v).path)
	case !v.IsCell():
		return parseName(pname(v))
	}
	n := namelist{folder: l.component(v.Car())}
	for c := range l.m.Cells(v.Cdr()) {
		n.parts = append(n.parts, l.component(c.Car()))
	}
	if tail := l.m.Last(v).Cdr(); !tail.IsNil() {
		n.tail = l.component(tail)
	}
	return n
}

func (l *lisp) component(v sexp.Value) string {
	if v.IsInteger() {
		return strings.TrimSuffix(l.m.Text(v, false), ".")
	}
	return pname(v)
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
func (l *lisp) path(name sexp.Value) string {
	if name.IsNil() {
		wrongType(name, "the name of a file")
	}
	return l.namelist(name).merge(l.namelist(sexp.Nil())).String()
}

func (l *lisp) mergef(m *interp.Machine, a []sexp.Value) sexp.Value {
	n := l.namelist(a[0])
	for _, defaults := range a[1:] {
		if defaults.IsNil() {
			n.parts = n.parts[:max(0, len(n.parts)-1)]
		} else {
			n = n.merge(l.namelist(defaults))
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

func (l *lisp) allfiles(m *interp.Machine, a []sexp.Value) sexp.Value {
	pattern := l.namelist(a[0])
	for _, folder := range []string{l.namelist(sexp.Nil()).folder, "."} {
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
func (l *lisp) existing(name sexp.Value) string {
	path := l.path(name)
	if info, err := os.Stat(path); err != nil || info.IsDir() {
		sexp.Fail(sexp.ErrFileNotFound, name)
	}
	return path
}

// outcome returns the namelist of a path, unless what was done to it failed.
func (l *lisp) outcome(path string, err error) sexp.Value {
	if err != nil {
		sexp.Failf(sexp.ErrFileWontOpen, l.m.NewString(path), "%v", disk.Cause(err))
	}
	return parseName(path).merge(namelist{folder: "."}).value(l.m)
}

func (l *lisp) deletef(_ *interp.Machine, a []sexp.Value) sexp.Value {
	path := l.existing(a[0])
	return l.outcome(path, disk.Remove(path))
}

func (l *lisp) rename(_ *interp.Machine, a []sexp.Value) sexp.Value {
	old := l.existing(a[0])
	folder, _ := filepath.Split(old)
	path := folder + l.namelist(a[1]).merge(parseName(old)).short()
	if _, err := os.Lstat(path); err == nil {
		return l.outcome(path, os.ErrExist)
	}
	return l.outcome(path, os.Rename(old, path))
}
