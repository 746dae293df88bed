package main

import (
	"fmt"
	"strconv"
	"strings"

	"lispx/assistant"
	"lispx/assistant/analyze"
	"lispx/assistant/debug"
	"lispx/assistant/transor"
	"lispx/dwim"
	"lispx/dwim/clisp"
	"lispx/dwim/spell"
	"lispx/editor"
	"lispx/internal/check"
	"lispx/internal/inspect"
	"lispx/internal/profile"
	"lispx/interp"
	"lispx/interp/dialect"
	"lispx/interp/lib"
	"lispx/prettyprint"
	"lispx/prettyprint/files"
	"lispx/ui"
)

// options holds the flags that all commands share.
type options struct {
	dialect string
	maxHeap string
}

// A workspace is a machine with everything installed.
type workspace struct {
	ui.Workspace
	streams *lib.Streams
}

// newWorkspace's errors are errors of usage.
func (o *options) newWorkspace() (*workspace, error) {
	lisp, ok := dialect.New(o.dialect)
	if !ok {
		return nil, fmt.Errorf("there is no dialect %q: choose from %s", o.dialect, strings.Join(dialect.Names(), ", "))
	}
	heap, err := parseSize(o.maxHeap)
	if err != nil {
		return nil, err
	}
	limitHeap(heap)
	m := interp.New(lisp.Dialect, nil)
	m.SetHeapLimit(heap)

	w := &workspace{streams: lib.NewStreams(m)}
	w.Machine = m
	ui.SetOldVersions(m)
	spell.Install(m)
	prettyprint.Install(m, w.streams)
	w.Files = files.Install(m, w.streams)
	w.Editor = editor.Install(m)
	w.Editor.EditFiles(w.Files)
	var translator *clisp.Translator
	if lisp.Has(interp.Clisp) {
		translator = clisp.Install(m, w.Editor)
	}
	w.DWIM = dwim.Install(m, translator)
	w.Assistant = assistant.Install(m, w.Editor, w.DWIM)
	w.Debugger = debug.Install(m, w.streams, w.Assistant, w.Editor)
	analyze.Install(m, w.streams, w.Editor, nil)
	analyze.Listen(m, w.Assistant)
	if lisp.Has(interp.FileCommands) {
		transor.Install(m, w.streams, w.Editor, w.Assistant)
	}
	check.Install(m)
	inspect.Install(m, w.streams)
	profile.Install(m)
	lisp.Install(m, w.streams)
	w.Files.Ready()
	w.Assistant.AfterEvent(w.Files.AfterEvent)
	return w, nil
}

// parseSize reads a size such as 512M, 2GB or a number of bytes.
func parseSize(text string) (int64, error) {
	const least = 32 << 20 // lispx itself needs some
	number := strings.TrimRight(text, "KMGTBIkmgtbi ")
	unit := strings.TrimSuffix(strings.TrimSuffix(strings.ToUpper(strings.TrimSpace(text[len(number):])), "B"), "I")
	shift, known := map[string]int{"": 0, "K": 10, "M": 20, "G": 30, "T": 40}[unit]
	n, err := strconv.ParseFloat(number, 64)
	if bytes := n * float64(int64(1)<<shift); known && err == nil && bytes >= least && bytes < 1<<60 {
		return int64(bytes), nil
	}
	return 0, fmt.Errorf("--max-heap %s: give a size of 32M or more, such as 512M or 4G", text)
}
