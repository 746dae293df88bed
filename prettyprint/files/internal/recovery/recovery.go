// Package recovery keeps unsaved work in the state folder, where the next start
// finds it if the process dies.
//
// Each process has a record of its own, under a folder for its working folder, and
// holds a lock beside it. The system releases the lock however the process ends,
// so a record whose lock is free is an orphan, and one whose lock is held is left
// alone.
package recovery

import (
	"bytes"
	"crypto/rand"
	"crypto/sha256"
	"encoding/json"
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"strings"
	"sync"
	"time"

	"github.com/gofrs/flock"

	"lispx/interp/lib"
)

// Version is that of the format of a Record.
const Version = 2

// A Record is the unsaved work of one process. It is stored as JSON.
type Record struct {
	Version int     `json:"version"`
	Dialect string  `json:"dialect"`
	Files   []File  `json:"files"`
	Pieces  []Piece `json:"pieces"`
	Draft   string  `json:"draft,omitempty"` // what was being typed
}

// A File is one that was loaded or begun.
type File struct {
	Path    string `json:"path"`
	Digest  string `json:"sha256"` // of the text that the work started from
	Added   []Name `json:"added,omitempty"`
	Removed []Name `json:"removed,omitempty"`

	Unevaluated bool     `json:"unevaluated,omitempty"` // it is not to be loaded
	Outline     *Outline `json:"outline,omitempty"`
}

// An Outline is a file's top-level forms in the user's order.
type Outline struct {
	Units []Unit `json:"units"`
	Base  []Mark `json:"base"` // those of the text that the work started from
}

// A Unit is the name of a function that the workspace has, or any other form, with its comments.
type Unit struct {
	Function string `json:"function,omitempty"`
	Source   string `json:"source,omitempty"`
	Before   string `json:"before,omitempty"`
	After    string `json:"after,omitempty"`
}

// A Mark tells a unit from others, by what it defines and by two checksums.
type Mark struct {
	Name    Name   `json:"defines,omitzero"`
	Shape   uint64 `json:"shape,string"`
	Content uint64 `json:"content,string"`
}

// A Name names a thing of any kind.
type Name struct {
	Kind     string `json:"kind"` // as ADDTOFILE takes it
	Name     string `json:"name"`
	Property string `json:"property,omitempty"`
}

// A Piece is a definition or a value.
type Piece struct {
	Name
	Input string `json:"input"`           // the source that gives it back; "" if it was taken away
	State string `json:"state,omitempty"` // the source for what the program has made of it since
	Base  string `json:"base,omitempty"`  // a digest of what its file said of it
}

// upgrade brings a record of version 1 up to date, but for its number. That had a record
// for a property of its name.
func (r *Record) upgrade() {
	for i, piece := range r.Pieces {
		if r.Version == 1 && piece.Property == "CLISPRECORD" {
			r.Pieces[i].Name = Name{Kind: "RECORDS", Name: piece.Name.Name}
		}
	}
}

// Digest returns the digest of a text.
func Digest(text string) string { return fmt.Sprintf("%x", sha256.Sum256([]byte(text))) }

// Folder returns where under state the records for a working folder are kept.
func Folder(state, working string) string { return filepath.Join(state, Digest(working)[:16]) }

// A Keeper stores the latest record of one process. Its methods may be called from
// any goroutine.
type Keeper struct {
	path string
	lock *flock.Flock

	writing sync.Mutex // is held while the disk is touched
	written []byte     // what the disk has
	mutex   sync.Mutex
	latest  *Record // nil if there is nothing to keep
	pending bool    // the disk may not have it yet
	ended   bool
	err     error
}

// NewKeeper returns a keeper that touches folder only once it has something to keep.
func NewKeeper(folder string) *Keeper {
	path := filepath.Join(folder, time.Now().UTC().Format("20060102-150405-")+rand.Text()[:8]+".json")
	return &Keeper{path: path, lock: lockOf(path)}
}

func lockOf(path string) *flock.Flock { return flock.New(strings.TrimSuffix(path, ".json") + ".lock") }

// Keep has a record, which must not change, stored in place of the last,
// and does not wait for the disk. Nil stores none. It returns what has gone wrong since it was last called.
func (k *Keeper) Keep(r *Record) error {
	k.mutex.Lock()
	defer k.mutex.Unlock()
	err := k.err
	if k.err = nil; !k.ended && (err != nil || r != k.latest) {
		k.latest, k.pending = r, true
		go k.Flush()
	}
	return err
}

// Flush waits until the disk has the latest record, and reports whether it has.
func (k *Keeper) Flush() bool {
	k.writing.Lock()
	defer k.writing.Unlock()
	k.mutex.Lock()
	r, pending, err := k.latest, k.pending, k.err
	k.pending = false
	k.mutex.Unlock()
	if pending {
		var data []byte
		if err = nil; r != nil {
			data, _ = json.MarshalIndent(r, "", " ") // it holds only strings and numbers
		}
		if !bytes.Equal(data, k.written) {
			if err = k.write(data); err == nil {
				k.written = data
			}
		}
		k.mutex.Lock()
		k.err = err
		k.mutex.Unlock()
	}
	return err == nil
}

func (k *Keeper) write(data []byte) error {
	if data == nil && k.lock.Locked() {
		return remove(k.path, k.lock)
	} else if data == nil {
		return nil
	}
	if err := os.MkdirAll(filepath.Dir(k.path), 0o700); err != nil {
		return err
	}
	if err := k.lock.Lock(); err != nil {
		return err
	}
	return lib.ReplaceFile(k.path, data)
}

func remove(path string, lock *flock.Flock) error {
	err := os.Remove(path)
	if errors.Is(err, fs.ErrNotExist) {
		err = nil
	}
	return errors.Join(err, lock.Unlock(), os.Remove(lock.Path()))
}

// Discard removes the record, and has no other stored.
func (k *Keeper) Discard() {
	_ = k.Keep(nil) // an old failure no longer matters
	k.mutex.Lock()
	k.ended = true
	k.mutex.Unlock()
	k.Flush()
}

// An Orphan is the record of a process that has ended. Whoever has it holds its lock.
type Orphan struct {
	Record
	path string
	lock *flock.Flock
}

// Orphans returns the records in a folder that no living process has, oldest first.
// One that cannot be understood is set aside, and is an error.
func Orphans(folder, dialect string) (all []*Orphan, err error) {
	entries, _ := os.ReadDir(folder) // there is none at first
	for _, entry := range entries {
		if !strings.HasSuffix(entry.Name(), ".json") {
			continue
		}
		o := &Orphan{path: filepath.Join(folder, entry.Name())}
		o.lock = lockOf(o.path)
		if free, _ := o.lock.TryLock(); !free {
			continue
		}
		data, bad := os.ReadFile(o.path)
		if bad == nil {
			bad = json.Unmarshal(data, &o.Record)
		}
		if bad == nil && (o.Version < 1 || o.Version > Version) {
			bad = fmt.Errorf("it has version %d, and this lispx reads versions up to %d", o.Version, Version)
		}
		o.upgrade()
		switch {
		case errors.Is(bad, fs.ErrNotExist): // another start has just dealt with it
			_ = o.Remove()
		case bad != nil:
			aside := o.path + ".unread"
			err = errors.Join(err, fmt.Errorf("the unsaved work in %s cannot be restored: %w", aside, bad),
				os.Rename(o.path, aside), o.Remove())
		case o.Dialect == dialect:
			all = append(all, o)
		default:
			o.Release()
		}
	}
	return all, err
}

// Release leaves the record for another start.
func (o *Orphan) Release() { _ = o.lock.Unlock() } // the end of the process does it too

// Remove deletes the record.
func (o *Orphan) Remove() error { return remove(o.path, o.lock) }

// Decline has the record never offered again. The latest one that was declined
// stays on disk, in case that was a mistake; Decline returns its path.
func (o *Orphan) Decline() (string, error) {
	aside := filepath.Join(filepath.Dir(o.path), "declined")
	return aside, errors.Join(os.Rename(o.path, aside), o.Remove())
}
