package lib

import (
	"fmt"
	"os"
	"path/filepath"
	"strconv"
	"strings"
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
