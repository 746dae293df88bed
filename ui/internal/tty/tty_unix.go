//go:build unix

// Package tty looks at what has been typed at a terminal and is not yet read.
package tty

import (
	"errors"
	"os"
	"time"

	"golang.org/x/sys/unix"
	"golang.org/x/term"
)

// Readable reports whether f has input, or gets some within the given time.
func Readable(f *os.File, within time.Duration) bool {
	for fd := int(f.Fd()); ; {
		// Poll does not work on the terminals of macOS.
		var readable unix.FdSet
		readable.Set(fd)
		timeout := unix.NsecToTimeval(within.Nanoseconds())
		if n, err := unix.Select(fd+1, &readable, nil, nil, &timeout); !errors.Is(err, unix.EINTR) {
			return n > 0
		}
	}
}

// Drain takes all that has been typed ahead, even a line that is not yet ended.
func Drain(f *os.File) string {
	before, err := term.MakeRaw(int(f.Fd()))
	if err != nil {
		return ""
	}
	defer term.Restore(int(f.Fd()), before) //nolint:errcheck // it undoes what has just worked
	var typed []byte
	for buffer := make([]byte, 4096); Readable(f, 0); {
		n, err := f.Read(buffer)
		if typed = append(typed, buffer[:n]...); err != nil {
			break
		}
	}
	return string(typed)
}
