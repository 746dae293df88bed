package main

import (
	"runtime"
	"runtime/debug"
)

const (
	// A small Lisp makes garbage far faster than it keeps any, so the collector
	// would run all the time. The ballast counts as live, which spaces the
	// collections out, but is never touched, so it takes no memory.
	ballastBytes = 16 << 20

	// Twice Go's default, as a margin over the evaluator's estimate of its stack.
	maxStackBytes = 2_000_000_000
)

func tuneRuntime() {
	debug.SetMaxStack(maxStackBytes)
	// A collection in between would leave used pages where the next block goes,
	// and Go would then clear all of that block.
	percent := debug.SetGCPercent(-1)
	ballast := make([]byte, ballastBytes)
	preferHugePages()
	debug.SetGCPercent(percent)
	go func() {
		defer runtime.KeepAlive(ballast)
		<-make(chan struct{})
	}()
}

// limitHeap makes the collector work harder near the limit, where it would
// otherwise let the process grow to twice that.
func limitHeap(bytes int64) { debug.SetMemoryLimit(bytes + bytes/2 + 1<<30) }
