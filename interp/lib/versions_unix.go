//go:build !windows

package lib

import (
	"io/fs"
	"path/filepath"

	"github.com/google/renameio/v2"
)

// replace gives the file at path new contents in one step, and the permissions of
// old unless that is nil. It calls ready just before, when the contents are written.
func replace(path string, old fs.FileInfo, text []byte, ready func() error) error {
	mode := renameio.WithPermissions(0o666)
	if old != nil {
		mode = renameio.WithStaticPermissions(old.Mode().Perm())
	}
	draft, err := renameio.NewPendingFile(path, renameio.WithTempDir(filepath.Dir(path)), mode)
	if err != nil {
		return err
	}
	defer func() { _ = draft.Cleanup() }() // at worst a draft stays
	if _, err := draft.Write(text); err != nil {
		return err
	}
	if err := ready(); err != nil {
		return err
	}
	return draft.CloseAtomicallyReplace()
}
