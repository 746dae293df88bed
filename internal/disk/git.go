package disk

import (
	"bytes"
	"crypto/sha1"
	"crypto/sha256"
	"encoding/binary"
	"os"
	"path/filepath"
	"strings"
)

// isTracked reports whether git has the file at a real path in its index. It reads
// the index itself, since no git need be installed. In doubt it says no, so that
// versions are kept.
func isTracked(path string) bool {
	for top := filepath.Dir(path); ; top = filepath.Dir(top) {
		if repository := filepath.Join(top, ".git"); Exists(repository) {
			name, _ := filepath.Rel(top, path) // it is under top
			name = filepath.ToSlash(name)
			index, _ := os.ReadFile(Join(gitFolder(repository), "index")) // with none, nothing is tracked
			return inIndex(index, name, sha1.Size) || inIndex(index, name, sha256.Size)
		}
		if top == filepath.Dir(top) {
			return false
		}
	}
}

// gitFolder follows the .git of a worktree or a submodule, which is a file that names a folder.
func gitFolder(dotGit string) string {
	text, _ := os.ReadFile(dotGit) // a folder gives none
	folder, ok := strings.CutPrefix(strings.TrimSpace(string(text)), "gitdir: ")
	switch {
	case !ok:
		return dotGit
	case filepath.IsAbs(folder):
		return folder
	}
	return Join(filepath.Dir(dotGit), folder)
}

// inIndex searches an index of version 2, 3 or 4. After a header, each entry is
//
//	40 bytes of times and sizes, the hash, 16 bits of flags, perhaps 16 more, the name, NUL
//
// The index does not say how long a hash is. The flags hold the name's length, and
// with a wrong hashSize that does not fit, which ends the search.
func inIndex(index []byte, wanted string, hashSize int) bool {
	const (
		headerSize, statSize = 12, 40
		lengthMask, extended = 0x0fff, 0x4000 // in the flags
		intentToAdd          = 0x2000         // in the second flags: git has the name but not the text
	)
	if len(index) < headerSize || string(index[:4]) != "DIRC" {
		return false
	}
	version, count := binary.BigEndian.Uint32(index[4:]), binary.BigEndian.Uint32(index[8:])
	var name []byte
	for entry := index[headerSize:]; count > 0 && len(entry) > statSize+hashSize+4; count-- {
		at := statSize + hashSize
		flags, more := binary.BigEndian.Uint16(entry[at:]), uint16(0)
		if at += 2; flags&extended != 0 {
			more, at = binary.BigEndian.Uint16(entry[at:]), at+2
		}
		// Version 4 says how much to cut off the name before, and gives only the new end.
		cut := len(name)
		if version == 4 {
			cut, at = gitNumber(entry, at)
		}
		end, _, ended := bytes.Cut(entry[at:], []byte{0})
		if !ended || cut < 0 || cut > len(name) {
			return false
		}
		if name = append(name[:len(name)-cut], end...); min(len(name), lengthMask) != int(flags&lengthMask) {
			return false
		}
		if string(name) == wanted {
			return more&intentToAdd == 0
		}
		if at += len(end) + 1; version != 4 {
			at = (at + 7) &^ 7
		}
		entry = entry[min(at, len(entry)):]
	}
	return false
}

// gitNumber reads seven bits from each byte, the high ones first, and adds one for each byte that follows.
func gitNumber(data []byte, at int) (n, next int) {
	for i, b := range data[at:] {
		if n = n<<7 | int(b&0x7f); b < 0x80 {
			return n, at + i + 1
		}
		n++
	}
	return -1, at
}
