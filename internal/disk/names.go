// Package disk finds the user's files by name, and writes them so that nothing is
// lost. It knows nothing of Lisp.
//
// A name that is to be read may match in any case ([Find]), and one that is to be
// written, renamed or deleted may not ([Target]). [Save] and [Create] replace a
// file's text and keep all else about it. The text that they replace becomes an old
// version, NAME.~N~, for as long as a [Policy] says.
package disk

import (
	"os"
	"path/filepath"
	"strconv"
	"strings"
)

// Find returns the path of the file that a name stands for in reading, and whether
// anything is there. Each part of the name that matches nothing exactly matches in
// any case, and a leading ~ is the home folder. TENEX's forms work too: <DIR>NAME,
// NAME.;2 for a version, and NA$ for the only name that starts so.
func Find(name string) (path string, found bool) { return lookUp(name, strings.EqualFold) }

// Target is Find for a file that is to be changed. The file's own name must match
// exactly, although the names of the folders on the way need not.
func Target(name string) (path string, found bool) {
	return lookUp(name, func(a, b string) bool { return a == b })
}

// A comparison says whether two spellings name one file.
type comparison func(a, b string) bool

func lookUp(name string, same comparison) (string, bool) {
	if name == "" {
		return "", false
	}
	if rest, ok := strings.CutPrefix(name, "~/"); ok {
		if home, err := os.UserHomeDir(); err == nil {
			name = home + "/" + rest
		}
	}
	if path := follow(name, same); Exists(path) {
		return path, true
	}
	return tenexName(name, same)
}

// follow goes down a path part by part, and spells each as its folder does.
func follow(path string, same comparison) string {
	const longestPath = 4096
	if len(path) > longestPath {
		return filepath.Clean(path)
	}
	volume := filepath.VolumeName(path)
	parts := strings.Split(strings.TrimRight(filepath.ToSlash(path[len(volume):]), "/"), "/")
	at := volume
	if parts[0] == "" {
		at += string(filepath.Separator)
	}
	for i, part := range parts {
		switch {
		case part == "..":
			// Above a link is the folder that holds its target, not the one that holds the link.
			if _, err := os.Readlink(at); err == nil {
				at = RealPath(at)
			}
		case i < len(parts)-1:
			part = spelling(at, part, strings.EqualFold)
		default:
			part = spelling(at, part, same)
		}
		at = filepath.Join(at, part)
	}
	return filepath.Clean(at)
}

// spelling returns the name of the entry of a folder that matches, or else name itself.
func spelling(folder, name string, same comparison) string {
	if _, err := os.Lstat(filepath.Join(folder, name)); err != nil {
		for _, entry := range namesIn(folder) {
			if same(entry, name) {
				return entry
			}
		}
	}
	return name
}

func namesIn(folder string) []string {
	entries, _ := os.ReadDir(filepath.Clean(folder)) // a folder that cannot be read offers no names
	names := make([]string, len(entries))
	for i, entry := range entries {
		names[i] = entry.Name()
	}
	return names
}

// tenexName reads a name that matches no file by TENEX's conventions.
func tenexName(name string, same comparison) (string, bool) {
	if folder, base, ok := strings.Cut(name, ">"); ok && strings.HasPrefix(folder, "<") {
		name = Join(folder[1:], base)
	}
	version := 0
	if plain, digits, ok := strings.Cut(name, ";"); ok {
		if n, err := strconv.Atoi(digits); err == nil && n >= 0 {
			name, version = plain, n
		}
	}
	if stem := strings.TrimRight(name, "$\x1b"); stem != name {
		if matches := completions(stem, same); len(matches) == 1 {
			name = matches[0]
		}
	}
	if len(name) > 1 {
		name = strings.TrimSuffix(name, ".")
	}
	path := follow(name, same)
	if found := Exists(path); !found || version == 0 || version == newestVersion(path) {
		return path, found
	}
	if old := versionName(path, version); Exists(old) {
		return old, true
	}
	return path, false
}

// completions returns the files whose names start with stem, but for old versions.
func completions(stem string, same comparison) (paths []string) {
	folder, start := filepath.Split(stem)
	folder = follow(Join(folder, "."), strings.EqualFold)
	for _, name := range namesIn(folder) {
		if len(name) >= len(start) && same(name[:len(start)], start) && !strings.HasSuffix(name, "~") {
			paths = append(paths, filepath.Join(folder, name))
		}
	}
	return paths
}

// Exists reports whether a path leads to anything.
func Exists(path string) bool {
	_, err := os.Stat(path)
	return err == nil
}

// Join is filepath.Join without the cleaning, which takes link/.. for the folder of the link.
func Join(folder, name string) string {
	if folder == "" || folder == "." {
		return name
	}
	return strings.TrimSuffix(folder, "/") + "/" + name
}

// RealPath returns the absolute path without symbolic links. There need be no file there yet.
func RealPath(path string) string {
	if here, err := os.Getwd(); err == nil && !filepath.IsAbs(path) {
		path = Join(here, path)
	}
	// A link may lead to a file that is still to be made, so the last part is followed by hand.
	const mostLinks = 40
	for range mostLinks {
		folder, name := filepath.Split(path)
		folder, err := filepath.EvalSymlinks(folder)
		if err != nil {
			break
		}
		path = filepath.Join(folder, name)
		target, err := os.Readlink(path)
		if err != nil {
			break
		}
		if path = target; !filepath.IsAbs(target) {
			path = Join(folder, target)
		}
	}
	return filepath.Clean(path)
}

// Same reports whether two paths lead to one file, by symbolic or hard links too,
// or will do so once it is made.
func Same(a, b string) bool {
	first, err1 := os.Stat(a)
	second, err2 := os.Stat(b)
	if err1 != nil && err2 != nil {
		return RealPath(a) == RealPath(b)
	}
	return err1 == nil && err2 == nil && os.SameFile(first, second)
}
