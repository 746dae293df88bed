//go:build unix

package disk

import (
	"io/fs"
	"os"
	"syscall"
)

func hasOtherNames(_ string, info fs.FileInfo) bool { return info.Sys().(*syscall.Stat_t).Nlink > 1 }

// copyOwner reports whether f now has the owner and the group of another file.
func copyOwner(f *os.File, from fs.FileInfo) bool {
	stat := from.Sys().(*syscall.Stat_t)
	return f.Chown(int(stat.Uid), int(stat.Gid)) == nil
}
