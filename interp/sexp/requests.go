package sexp

import "sync/atomic"

// requests is what the next Poll has to attend to. It is the only part of a heap
// that another goroutine may touch.
type requests struct{ pending atomic.Uint32 }

// The bits of pending.
const (
	pendingInterrupt = 1 << iota
	pendingFull
)

// Interrupt asks the computation to stop at its next Poll. It may be called
// from any goroutine.
func (r *requests) Interrupt() { r.pending.Or(pendingInterrupt) }

// ClearInterrupt forgets an Interrupt that has not been attended to.
func (r *requests) ClearInterrupt() { r.pending.And(^uint32(pendingInterrupt)) }

// Pending reports whether Poll has something to do.
func (r *requests) Pending() bool { return r.pending.Load() != 0 }
