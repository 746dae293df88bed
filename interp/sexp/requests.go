package sexp

import "sync/atomic"

// requests is what the next Poll has to attend to. It is the only part of a heap
// that another goroutine may touch.
type requests struct {
	pending atomic.Uint32
	// deadline is 0 while anything is pending, so that one comparison serves for requests and for a clock.
	deadline atomic.Int64
}

// The bits of pending.
const (
	pendingInterrupt = 1 << iota
	pendingFull
	pendingSample
)

// Interrupt asks the computation to stop at its next Poll. It may be called
// from any goroutine.
func (r *requests) Interrupt() { r.request(pendingInterrupt) }

func (r *requests) request(bit uint32) {
	r.pending.Or(bit)
	r.deadline.Store(0)
}

// Overdue reports whether a count has reached the deadline. It is true if Pending is, and may stay
// so until SetDeadline.
func (r *requests) Overdue(count int64) bool { return count >= r.deadline.Load() }

// SetDeadline is for Lisp's goroutine.
func (r *requests) SetDeadline(count int64) {
	if r.deadline.Load() != count {
		if r.deadline.Store(count); r.Pending() {
			r.deadline.Store(0)
		}
	}
}

// RequestSample has the next Poll call OnSample. It may be called from any goroutine.
func (r *requests) RequestSample() { r.pending.Or(pendingSample) }

// ClearInterrupt forgets an Interrupt that has not been attended to.
func (r *requests) ClearInterrupt() { r.pending.And(^uint32(pendingInterrupt)) }

// Pending reports whether Poll has something to do.
func (r *requests) Pending() bool { return r.pending.Load() != 0 }
