package lib

import (
	"errors"
	"io"
	"io/fs"
	"os"
	"path/filepath"
)

// SaveFile makes text the newest version of the file at path, all at once or
// not at all. What was there stays as path.~N~, with the next free number. A
// symbolic link is followed, and permissions carry over.
func SaveFile(path string, text []byte) error { return save(path, text, true) }

// ReplaceFile is SaveFile without keeping the old version.
func ReplaceFile(path string, text []byte) error { return save(path, text, false) }

func save(path string, text []byte, keep bool) error {
	if info, err := os.Stat(path); err == nil && !info.Mode().IsRegular() {
		return os.WriteFile(path, text, 0o666) // a device has no versions
	}
	path = followLinks(path)
	old, err := os.Stat(path)
	switch {
	case errors.Is(err, fs.ErrNotExist):
	case err != nil:
		return err
	case old.Mode().Perm()&0o222 == 0:
		return &fs.PathError{Op: "open", Path: path, Err: fs.ErrPermission}
	}
	err = replace(path, old, text, func() error {
		if keep && old != nil {
			return keepVersion(path, old)
		}
		return nil
	})
	if err != nil {
		return &fs.PathError{Op: "save", Path: path, Err: withoutPath(err)}
	}
	if folder, err := os.Open(filepath.Dir(path)); err == nil {
		_ = errors.Join(folder.Sync(), folder.Close()) // not every system can sync a folder
	}
	return nil
}

// followLinks returns the file that a path leads to, even if there is none yet.
func followLinks(path string) string {
	const mostLinks = 40
	for range mostLinks {
		target, err := os.Readlink(path)
		if err != nil {
			break
		}
		if dir, err := filepath.EvalSymlinks(filepath.Dir(path)); err == nil && !filepath.IsAbs(target) {
			target = filepath.Join(dir, target)
		}
		path = target
	}
	return path
}

// createFile makes a new file with the permissions of like, unless that is nil,
// and sees its contents safely onto the disk. If it fails, no file is left.
func createFile(path string, like fs.FileInfo, fill func(*os.File) error) error {
	f, err := os.OpenFile(path, os.O_WRONLY|os.O_CREATE|os.O_EXCL, 0o666)
	if err != nil {
		return err
	}
	if like != nil {
		err = f.Chmod(like.Mode().Perm())
	}
	if err == nil {
		err = fill(f)
	}
	if err = errors.Join(err, f.Sync(), f.Close()); err != nil {
		return errors.Join(err, os.Remove(path))
	}
	return nil
}

func keepVersion(path string, info fs.FileInfo) error {
	version := versionName(path, newestVersion(path))
	if os.Link(path, version) == nil {
		return nil
	}
	original, err := os.Open(path) // not every file system has links
	if err != nil {
		return err
	}
	defer original.Close()
	return createFile(version, info, func(f *os.File) error { _, err := io.Copy(f, original); return err })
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

// withoutPath returns just the cause, for a message that names the file itself.
func withoutPath(err error) error {
	if pathError, ok := errors.AsType[*fs.PathError](err); ok {
		return pathError.Err
	}
	return err
}
