package lib

import (
	"crypto/rand"
	"io/fs"
	"os"
	"path/filepath"
)

// replace does without renameio, which Windows cannot have, since it does not
// promise that a rename is atomic. The new contents are whole on disk before it.
func replace(path string, old fs.FileInfo, text []byte, ready func() error) error {
	draft := filepath.Join(filepath.Dir(path), "."+filepath.Base(path)+rand.Text())
	defer os.Remove(draft) // if it is still there
	if err := createFile(draft, old, func(f *os.File) error { _, err := f.Write(text); return err }); err != nil {
		return err
	}
	if err := ready(); err != nil {
		return err
	}
	return os.Rename(draft, path)
}
