package filespane

import (
	"os"
	"time"

	"lispx/prettyprint/files"
)

// A watcher looks at the files on disk while the user is idle, without troubling
// Lisp or the screen until one has changed.
type watcher struct {
	interval time.Duration
	changed  func() // is called on a goroutine of the watcher's
	stop     chan struct{}
}

// A mark is the size and the time of a file.
type mark struct{ size, modified int64 }

func markOf(path string) mark {
	if info, err := os.Stat(path); err == nil {
		return mark{info.Size(), info.ModTime().UnixNano()}
	}
	return mark{}
}

func marksOf(paths []string) map[string]mark {
	marks := map[string]mark{}
	for _, path := range paths {
		marks[path] = markOf(path)
	}
	return marks
}

// watch ends the last watch, and waits for one of the files to differ from its mark.
func (w *watcher) watch(all []files.FileStatus, marks map[string]mark) {
	if w.stop != nil {
		close(w.stop)
		w.stop = nil
	}
	if len(all) == 0 {
		return
	}
	w.stop = make(chan struct{})
	go func(stop <-chan struct{}) {
		for {
			select {
			case <-stop:
				return
			case <-time.After(w.interval):
			}
			for _, f := range all {
				if markOf(f.Path) != marks[f.Path] {
					w.changed()
					return
				}
			}
		}
	}(w.stop)
}
