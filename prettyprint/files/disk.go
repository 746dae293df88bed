package files

import (
	"bytes"
	"errors"
	"io"
	"io/fs"
	"os"
	"path/filepath"
	"time"

	"lispx/internal/disk"
	"lispx/interp/sexp"
	"lispx/prettyprint/files/internal/image"
	"lispx/prettyprint/files/internal/source"
	"lispx/prettyprint/files/internal/textfile"
)

// realPath is the one spelling of a path by which a file is known. A hard link has
// another, so two paths are compared with disk.Same.
func realPath(path string) string { return disk.RealPath(path) }

// shortPath spells a real path from the working folder, if it is under that.
func shortPath(path string) string {
	if short, err := filepath.Rel(realPath("."), path); err == nil && filepath.IsLocal(short) {
		return short
	}
	return path
}

func (p *Package) read(path string) textfile.Text {
	const bytesPerByte = 16 // what loading makes of each
	f, err := os.Open(path)
	if errors.Is(err, fs.ErrNotExist) {
		sexp.Fail(sexp.ErrFileNotFound, p.m.Intern(path))
	}
	p.check(path, err)
	defer f.Close()
	most := p.m.HeapLimit() / bytesPerByte
	data, err := io.ReadAll(io.LimitReader(f, most+1))
	if int64(len(data)) > most {
		err = errors.New("it is too large for the heap; see --max-heap")
	}
	if image.Is(data) {
		err = errors.New("it is an image, which is read with SYSIN")
	}
	p.check(path, err)
	text, err := textfile.Decode(data)
	p.check(path, err)
	return text
}

// check raises the Lisp error for what went wrong with a file.
func (p *Package) check(path string, err error) {
	if err == nil {
		return
	}
	number := sexp.ErrFileWontOpen
	if bad, ok := errors.AsType[*source.Error](err); ok && bad.Open {
		number = sexp.ErrEndOfFile
	} else if inner, ok := errors.AsType[*fs.PathError](err); ok {
		err = inner.Err
	}
	sexp.Failf(number, p.m.Intern(path), "%v", err)
}

// A sighting is what was last found out about a file on disk, so that the file is
// read again only when its size or its time has changed.
type sighting struct {
	size     int64
	modified time.Time
	differs  bool
}

// stale reports whether the file on disk is not the one that was loaded or saved.
func (f *file) stale() bool {
	info, err := os.Stat(f.path)
	if err != nil {
		return f.exists
	}
	if f.sighted.size != info.Size() || !f.sighted.modified.Equal(info.ModTime()) {
		f.sighted = sighting{info.Size(), info.ModTime(), f.overwritten()}
	}
	return f.sighted.differs
}

// overwritten reports whether the disk holds a text that saving would destroy.
func (f *file) overwritten() bool {
	data, err := os.ReadFile(f.path)
	known, _ := f.text.Encode() // it came from bytes
	return err == nil && !bytes.Equal(data, known)
}

func isRegular(path string) bool {
	info, err := os.Stat(path)
	return err == nil && info.Mode().IsRegular()
}
