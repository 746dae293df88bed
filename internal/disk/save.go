package disk

import (
	"bytes"
	"crypto/rand"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"maps"
	"os"
	"path/filepath"

	"github.com/pkg/xattr"
)

// errReadOnly is a permission that the mode denies.
type errReadOnly struct{}

func (errReadOnly) Error() string { return "it is read-only" }
func (errReadOnly) Unwrap() error { return fs.ErrPermission }

// Writable says why the file at path may not be changed, if there is one and it may
// not. The mode counts even for root, whom the system would let through.
func Writable(path string) error {
	info, err := os.Stat(path)
	switch {
	case errors.Is(err, fs.ErrNotExist):
		return nil
	case err != nil || !info.Mode().IsRegular():
		return err
	case info.Mode().Perm()&0o200 == 0:
		return &fs.PathError{Op: "open", Path: path, Err: errReadOnly{}}
	}
	// Renaming over a file needs no right to it, so the right is tried.
	f, err := os.OpenFile(path, os.O_WRONLY, 0)
	if err != nil {
		return err
	}
	return f.Close()
}

// Save makes text the contents of the file at path, or of the one that a link there
// leads to. The file keeps its owner, group, mode, hard links and extended
// attributes. If Save fails the old text is whole: in the file or, where the error
// says so, in an old version.
func Save(path string, text []byte, keep Policy) error {
	if isSpecial(path) {
		return os.WriteFile(path, text, 0o666)
	}
	file := RealPath(path)
	version, err := replace(file, text, keep.Of == AllFiles || keep.Of == Untracked)
	if err != nil {
		return &fs.PathError{Op: "save", Path: path, Err: Cause(err)}
	}
	keep.settle(file, version)
	return nil
}

// Create opens the file at path, empty, to be written bit by bit. Whatever the
// policy, the old text stays as a version until finish is called, which is to be
// done just before closing the file if all was written.
func Create(path string, keep Policy) (f *os.File, finish func(), err error) {
	file, version := RealPath(path), ""
	if Exists(path) && !isSpecial(path) {
		if version, err = replace(file, nil, true); err != nil {
			return nil, nil, err
		}
	}
	f, err = os.OpenFile(path, os.O_WRONLY|os.O_CREATE, 0o666)
	return f, func() {
		if version != "" && f.Sync() == nil {
			keep.settle(file, version)
		}
	}, err
}

// Remove deletes a file, unless it is read-only. Of a symbolic link it deletes only the link.
func Remove(path string) error {
	if info, err := os.Lstat(path); err == nil && info.Mode().IsRegular() && info.Mode().Perm()&0o200 == 0 {
		return &fs.PathError{Op: "remove", Path: path, Err: errReadOnly{}}
	}
	return os.Remove(path)
}

// isSpecial reports whether a path leads to a device, a pipe or the like, which has no versions.
func isSpecial(path string) bool {
	info, err := os.Stat(path)
	return err == nil && !info.Mode().IsRegular()
}

// replace gives the file at a real path new contents. It returns the version that
// holds the old ones, if one was wanted or was needed on the way.
//
// The safest way is to write a draft and rename it over the file, since even a crash
// then leaves one text or the other. But the draft is another file. So if the old one
// has other names, or an owner or attributes that the draft cannot be given, its text
// is copied to a version and then overwritten.
func replace(path string, text []byte, wantVersion bool) (version string, err error) {
	if err := Writable(path); err != nil {
		return "", err
	}
	old, err := os.Stat(path)
	existed := err == nil
	if existed && hasOtherNames(path, old) {
		return overwrite(path, text)
	}
	// The name is cut short, since the whole of it may leave no room for more.
	draft := filepath.Join(filepath.Dir(path), fmt.Sprintf(".%.32s%s", filepath.Base(path), rand.Text()))
	alike, err := createLike(draft, path, bytes.NewReader(text))
	if err != nil {
		return "", err
	}
	defer os.Remove(draft) // if it is still there
	if existed && !alike {
		return overwrite(path, text)
	}
	if existed && wantVersion {
		if version = versionName(path, newestVersion(path)); os.Link(path, version) != nil {
			if version, err = copyToVersion(path); err != nil { // not every file system has links
				return "", err
			}
		}
	}
	if err := os.Rename(draft, path); err != nil {
		if _ = os.Remove(version); !existed {
			return "", err
		}
		return overwrite(path, text) // a file that is mounted by itself cannot be renamed over
	}
	syncFolder(path)
	return version, nil
}

// overwrite changes the text of a file in place, after copying it to a version.
func overwrite(path string, text []byte) (version string, err error) {
	if version, err = copyToVersion(path); err != nil {
		return "", err
	}
	syncFolder(path)
	if err = writeOver(path, text); err == nil {
		return version, nil
	}
	if old, lost := os.ReadFile(version); lost != nil || writeOver(path, old) != nil {
		return "", fmt.Errorf("%w; the old text is in %s", Cause(err), version)
	}
	_ = os.Remove(version) // at worst a copy stays
	return "", err
}

// writeOver truncates last, so that on a full disk the old text still has its room.
func writeOver(path string, text []byte) error {
	f, err := os.OpenFile(path, os.O_WRONLY, 0)
	if err != nil {
		return err
	}
	defer f.Close()
	if _, err := f.Write(text); err != nil {
		return err
	}
	if err := f.Truncate(int64(len(text))); err != nil {
		return err
	}
	return f.Sync()
}

func copyToVersion(path string) (version string, err error) {
	original, err := os.Open(path)
	if err != nil {
		return "", err
	}
	defer original.Close()
	version = versionName(path, newestVersion(path))
	_, err = createLike(version, path, original)
	return version, err
}

// createLike makes a new file and sees its contents safely onto the disk, or else
// leaves none. It reports whether the file could be made like the one at model.
func createLike(path, model string, contents io.Reader) (alike bool, err error) {
	mode := fs.FileMode(0o666)
	info, missing := os.Stat(model)
	if missing == nil {
		mode = 0o600 // nobody else may open it before it has the model's mode
	}
	f, err := os.OpenFile(path, os.O_WRONLY|os.O_CREATE|os.O_EXCL, mode)
	if err != nil {
		return false, err
	}
	if _, err = io.Copy(f, contents); err == nil {
		// A change of owner clears some of the mode and of the attributes, so it comes first.
		alike = missing == nil && copyOwner(f, info) && f.Chmod(info.Mode()) == nil && copyAttributes(path, model)
		err = f.Sync()
	}
	if closing := f.Close(); err == nil {
		err = closing
	}
	if err != nil {
		_ = os.Remove(path) // the first error is the one to tell
	}
	return alike, err
}

// copyAttributes reports whether a file now has just the extended attributes of
// another. On Linux those include the access control list.
func copyAttributes(to, from string) bool {
	wanted, whole := attributes(from)
	for name, value := range wanted {
		_ = xattr.Set(to, name, []byte(value)) // the result is checked
	}
	got, _ := attributes(to)
	return whole && maps.Equal(got, wanted)
}

func attributes(path string) (all map[string]string, whole bool) {
	names, _ := xattr.List(path) // a file system without them has none
	all = map[string]string{}
	for _, name := range names {
		value, err := xattr.Get(path, name)
		if err != nil {
			return all, false
		}
		all[name] = string(value)
	}
	return all, true
}

func syncFolder(ofFile string) {
	if folder, err := os.Open(filepath.Dir(ofFile)); err == nil {
		_ = errors.Join(folder.Sync(), folder.Close()) // not every system can sync a folder
	}
}

// Cause returns an error without its path, for a message that names the file itself.
func Cause(err error) error {
	if e, ok := errors.AsType[*fs.PathError](err); ok {
		return e.Err
	}
	if e, ok := errors.AsType[*os.LinkError](err); ok {
		return e.Err
	}
	return err
}
