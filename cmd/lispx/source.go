package main

import (
	"bytes"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"

	"github.com/spf13/cobra"

	"lispx/internal/disk"
	"lispx/interp/lib"
)

// A sourceFile is a file as it was read, and as it is to be.
type sourceFile struct {
	path          string // "" for standard input
	before, after []byte
	streams       *lib.Streams // which save it
}

func (f *sourceFile) name() string {
	if f.path == "" {
		return "standard input"
	}
	return f.path
}

// readSource reads a file, or standard input for "-". The name of a file that is to
// be rewritten in place must match exactly.
func (w *workspace) readSource(c *cobra.Command, name string, inPlace bool) (f *sourceFile, err error) {
	f, most := &sourceFile{streams: w.streams}, w.largestSource()
	in := c.InOrStdin()
	if name != "-" {
		if f.path, _ = disk.Find(name); inPlace {
			f.path, _ = disk.Target(name)
		}
		file, err := os.Open(f.path)
		if err != nil {
			return nil, aboutFile(name, err)
		}
		defer file.Close()
		in = file
	}
	if f.before, err = io.ReadAll(io.LimitReader(in, most+1)); err == nil && int64(len(f.before)) > most {
		err = errors.New("it is too large for the heap; see --max-heap")
	}
	return f, aboutFile(f.name(), err)
}

func aboutFile(name string, err error) error {
	if inner, ok := errors.AsType[*fs.PathError](err); ok {
		err = inner.Err
	}
	if err != nil {
		return fmt.Errorf("%s: %w", name, err)
	}
	return nil
}

// largestSource is the size of the largest file that the heap has room to rewrite.
func (w *workspace) largestSource() int64 { return w.Machine.HeapLimit() / 8 }

// deliver prints the new text, or stores it if that changes the file.
func (f *sourceFile) deliver(c *cobra.Command, inPlace bool) (err error) {
	if !inPlace || f.path == "" {
		_, err = c.OutOrStdout().Write(f.after)
	} else if !bytes.Equal(f.before, f.after) {
		err = aboutFile(f.path, f.streams.Save(f.path, f.after))
	}
	return err
}
