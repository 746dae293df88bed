// Package recall keeps typed lines from one session to the next.
//
// The file's first line is "lispx recall 1". Each further line is one input,
// quoted as a Go string. Sessions only append to it, so several can share it.
package recall

import (
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"strconv"
	"strings"

	"lispx/interp/lib"
)

const (
	header   = "lispx recall 1\n"
	keep     = 1000
	maxBytes = 16 << 10 // a longer input is recalled only in its own session
)

// A Log is the past inputs, oldest first. Its zero value keeps them in memory only.
type Log struct {
	path  string
	lines []string
}

// Open reads the file at path, if there is one. On an error it still returns a
// Log, which leaves the file alone.
func Open(path string) (*Log, error) {
	l := new(Log)
	data, err := os.ReadFile(path)
	if err != nil && !errors.Is(err, fs.ErrNotExist) {
		return l, err
	}
	body, ours := strings.CutPrefix(string(data), header)
	if !ours && len(data) > 0 {
		return l, fmt.Errorf("%s is not in a format that this lispx knows, so typed lines will not be kept", path)
	}
	l.path = path
	for quoted := range strings.SplitSeq(body, "\n") {
		if line, err := strconv.Unquote(quoted); err == nil { // a crash may have torn one
			l.lines = append(l.lines, line)
		}
	}
	if len(l.lines) > 2*keep {
		l.lines = l.lines[len(l.lines)-keep:]
		return l, l.rewrite()
	}
	return l, nil
}

func (l *Log) rewrite() error {
	var b strings.Builder
	b.WriteString(header)
	for _, line := range l.lines {
		b.WriteString(strconv.Quote(line) + "\n")
	}
	return lib.ReplaceFile(l.path, []byte(b.String()))
}

// Lines returns the inputs, which the caller must not change.
func (l *Log) Lines() []string { return l.lines }

// Add records an input, unless it is blank or the same as the last. After an
// error the file is left alone.
func (l *Log) Add(line string) error {
	if strings.TrimSpace(line) == "" || len(l.lines) > 0 && l.lines[len(l.lines)-1] == line {
		return nil
	}
	l.lines = append(l.lines, line)
	if l.path == "" || len(line) > maxBytes {
		return nil
	}
	if err := l.append(strconv.Quote(line) + "\n"); err != nil {
		l.path = ""
		return fmt.Errorf("typed lines will not be kept: %w", err)
	}
	return nil
}

func (l *Log) append(entry string) error {
	if err := os.MkdirAll(filepath.Dir(l.path), 0o700); err != nil {
		return err
	}
	f, err := os.OpenFile(l.path, os.O_WRONLY|os.O_APPEND|os.O_CREATE, 0o600)
	if err != nil {
		return err
	}
	if info, err := f.Stat(); err == nil && info.Size() == 0 {
		entry = header + entry
	}
	_, err = f.WriteString(entry)
	return errors.Join(err, f.Close())
}
