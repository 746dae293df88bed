package disk

import (
	"io/fs"
	"os"
	"syscall"
)

func hasOtherNames(path string, _ fs.FileInfo) bool {
	f, err := os.Open(path)
	if err != nil {
		return false
	}
	defer f.Close()
	var info syscall.ByHandleFileInformation
	return syscall.GetFileInformationByHandle(syscall.Handle(f.Fd()), &info) == nil && info.NumberOfLinks > 1
}

// copyOwner leaves a new file the rights that its folder gives it.
func copyOwner(*os.File, fs.FileInfo) bool { return true }
