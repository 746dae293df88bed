package disk

import (
	"fmt"
	"hash/crc32"
	"io/fs"
	"os"
	"path/filepath"
	"slices"
	"strconv"
	"strings"
	"time"
)

// A Policy says which old versions stay. Its zero value keeps none.
type Policy struct {
	Of   Scope
	Most int // for each file; 0 is no bound
}

// A Scope says which files have old versions.
type Scope string

// The scopes, as the settings spell them.
const (
	NoFiles   Scope = "none"
	Untracked Scope = "untracked" // by git, which has the history of the others
	AllFiles  Scope = "all"
)

// DefaultPolicy is for a user who has not chosen.
func DefaultPolicy() Policy { return Policy{Of: Untracked, Most: 10} }

func versionName(path string, version int) string { return fmt.Sprintf("%s.~%d~", path, version) }

// oldVersions returns the numbers of a file's old versions, in rising order.
func oldVersions(path string) (numbers []int) {
	for _, name := range namesIn(filepath.Dir(path)) {
		if suffix, ok := strings.CutPrefix(name, filepath.Base(path)+".~"); ok {
			if n, err := strconv.Atoi(strings.TrimSuffix(suffix, "~")); err == nil && n > 0 {
				numbers = append(numbers, n)
			}
		}
	}
	slices.Sort(numbers)
	return slices.Compact(numbers)
}

// newestVersion returns the number that the file with the plain name counts as.
func newestVersion(path string) int { return slices.Max(append(oldVersions(path), 0)) + 1 }

// settle is called once a file's new text is safe. It keeps or drops the version
// that holds the text before, if there is one, and drops those beyond the bound.
// What cannot be removed stays, which does no harm.
func (p Policy) settle(path, version string) {
	if version == "" {
		return
	}
	if !p.covers(path) {
		_ = os.Remove(version)
		return
	}
	sign(version)
	kept := 0
	for _, n := range slices.Backward(oldVersions(path)) {
		if old := versionName(path, n); p.Most > 0 && isSigned(old) {
			if kept++; kept > p.Most {
				_ = os.Remove(old)
			}
		}
	}
}

func (p Policy) covers(path string) bool {
	return p.Of == AllFiles || p.Of == Untracked && !isTracked(path)
}

// Emacs and cp give their backups the same names, and a user may have edited an old
// version, so only a version that is signed is ever dropped. The signature is the
// fraction of a second in the file's time of last change, which is set to a hash of
// its name, size and whole seconds. That needs no list elsewhere, and any write
// wipes it out. A file system whose times are coarser than 100 ns keeps every version.

func signedTime(info fs.FileInfo) time.Time {
	const tick, ticks = 100, 10_000_000
	seconds := info.ModTime().Unix()
	hash := crc32.ChecksumIEEE(fmt.Appendln(nil, info.Name(), info.Size(), seconds))
	return time.Unix(seconds, int64(1+hash%(ticks-1))*tick)
}

func sign(path string) {
	if info, err := os.Lstat(path); err == nil {
		_ = os.Chtimes(path, time.Time{}, signedTime(info)) // unsigned, it stays for good
	}
}

func isSigned(path string) bool {
	info, err := os.Lstat(path)
	return err == nil && info.Mode().IsRegular() && info.ModTime().Equal(signedTime(info))
}
