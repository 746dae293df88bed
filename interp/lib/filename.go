package lib

import (
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"strconv"
	"strings"

	"github.com/google/renameio/v2"
)

// FindFile returns the path that a file name stands for, and whether anything is
// there. Each part of a name that matches nothing exactly matches in any case,
// and a leading ~ is the home folder. TENEX's forms work too: <DIR>NAME, NAME.;2
// for a version, and NA$ for the only name that starts so.
func FindFile(name string) (path string, found bool) {
	if name == "" {
		return "", false
	}
	if rest, ok := strings.CutPrefix(name, "~/"); ok {
		if home, err := os.UserHomeDir(); err == nil {
			name = filepath.Join(home, rest)
		}
	}
	if path, found = anyCase(filepath.Clean(name)); found {
		return path, true
	}
	return tenexName(path)
}

func exists(path string) bool {
	_, err := os.Stat(path)
	return err == nil
}

func anyCase(path string) (string, bool) {
	const longestPath = 4096
	if exists(path) {
		return path, true
	}
	dir, base := filepath.Dir(path), filepath.Base(path)
	if dir == path || len(path) > longestPath {
		return path, false
	}
	dir, _ = anyCase(dir)
	if path = filepath.Join(dir, base); exists(path) {
		return path, true
	}
	for _, name := range namesIn(dir) {
		if strings.EqualFold(name, base) {
			return filepath.Join(dir, name), true
		}
	}
	return path, false
}

func namesIn(dir string) []string {
	entries, _ := os.ReadDir(dir) // a folder that cannot be read offers no names
	names := make([]string, len(entries))
	for i, entry := range entries {
		names[i] = entry.Name()
	}
	return names
}

// tenexName reads a name that matches no file by TENEX's conventions.
func tenexName(name string) (string, bool) {
	if dir, base, ok := strings.Cut(name, ">"); ok && strings.HasPrefix(dir, "<") {
		name = filepath.Join(dir[1:], base)
	}
	version := 0
	if plain, digits, ok := strings.Cut(name, ";"); ok {
		if n, err := strconv.Atoi(digits); err == nil && n >= 0 {
			name, version = plain, n
		}
	}
	if stem := strings.TrimRight(name, "$\x1b"); stem != name {
		name = complete(stem, name)
	}
	if len(name) > 1 {
		name = strings.TrimSuffix(name, ".")
	}
	path, found := anyCase(name)
	if !found || version == 0 || version == newestVersion(path) {
		return path, found
	}
	if old := versionName(path, version); exists(old) {
		return old, true
	}
	return path, false
}

// complete returns the one file whose name starts with stem, or else otherwise.
func complete(stem, otherwise string) string {
	dir, _ := anyCase(filepath.Dir(stem))
	var matches []string
	for _, name := range namesIn(dir) {
		if strings.HasPrefix(strings.ToUpper(name), strings.ToUpper(filepath.Base(stem))) && !strings.HasSuffix(name, "~") {
			matches = append(matches, filepath.Join(dir, name))
		}
	}
	if len(matches) != 1 {
		return otherwise
	}
	return matches[0]
}

func versionName(path string, version int) string { return fmt.Sprintf("%s.~%d~", path, version) }

// newestVersion returns the number that the file with the plain name counts as.
func newestVersion(path string) int {
	newest := 1
	for _, name := range namesIn(filepath.Dir(path)) {
		if suffix, ok := strings.CutPrefix(name, filepath.Base(path)+".~"); ok {
			if n, err := strconv.Atoi(strings.TrimSuffix(suffix, "~")); err == nil {
				newest = max(newest, n+1)
			}
		}
	}
	return newest
}

// SaveFile makes text the newest version of the file at path, all at once or
// not at all. What was there stays as path.~N~, with the next free number. A
// symbolic link is followed, and permissions carry over.
func SaveFile(path string, text []byte) error {
	if target, err := filepath.EvalSymlinks(path); err == nil {
		path = target
	}
	info, err := os.Stat(path)
	switch {
	case errors.Is(err, fs.ErrNotExist):
	case err != nil:
		return err
	case !info.Mode().IsRegular():
		return os.WriteFile(path, text, 0o666) // a device has no versions
	case info.Mode().Perm()&0o222 == 0:
		return &fs.PathError{Op: "open", Path: path, Err: fs.ErrPermission}
	default:
		if err := keepVersion(path, info.Mode().Perm()); err != nil {
			return err
		}
	}
	return renameio.WriteFile(path, text, 0o666, renameio.WithTempDir(filepath.Dir(path)))
}

func keepVersion(path string, mode fs.FileMode) error {
	old := versionName(path, newestVersion(path))
	if os.Link(path, old) == nil {
		return nil
	}
	text, err := os.ReadFile(path) // not every file system has links
	if err != nil {
		return err
	}
	return os.WriteFile(old, text, mode)
}

// createVersion opens a new, empty version of the file at path for writing.
func createVersion(path string) (*os.File, error) {
	if info, err := os.Stat(path); err == nil && info.Mode().IsRegular() {
		if err := SaveFile(path, nil); err != nil {
			return nil, err
		}
	}
	return os.OpenFile(path, os.O_WRONLY|os.O_CREATE, 0o666)
}
