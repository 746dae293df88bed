package sexp

import "slices"

// MaxChanges is how many places one mark can log. Past it the mark is lost:
// nothing written since can be taken back.
const MaxChanges = 2_000_000

type journal struct {
	gate   stamp // writes to places stamped below it are announced
	floor  stamp // and those stamped below this are logged
	epoch  stamp
	log    []record
	marks  []openMark
	serial int
	audience
}

type record struct {
	place  Place
	before Value
	stamp  stamp // the place's stamp before it was logged
}

type openMark struct {
	start  int // where its records begin in the log
	serial int
	floor  stamp
	lost   bool
}

// A Mark is a moment to which the workspace can be rolled back. Marks nest.
// Each is closed once, by Rollback, Commit or Detach, which also commits any
// mark still open inside it. Closing it again does nothing.
type Mark struct{ depth, serial int }

// Mark starts logging changes afresh.
func (j *journal) Mark() Mark {
	j.serial++
	j.marks = append(j.marks, openMark{start: len(j.log), serial: j.serial, floor: j.newEpoch()})
	j.setGate()
	return Mark{len(j.marks), j.serial}
}

func (j *journal) checkSize() {
	if top := &j.marks[len(j.marks)-1]; top.lost || len(j.log)-top.start > MaxChanges {
		top.lost = true
		j.truncate(top.start)
		j.setGate()
	}
}

// newEpoch returns a floor above every stamp given so far. Once the epochs run
// out every write is logged, which is slower but still right.
func (j *journal) newEpoch() stamp {
	if j.epoch == never-1 {
		return never
	}
	j.epoch++
	return j.epoch
}

func (j *journal) setGate() {
	j.floor, j.gate, j.overheard = 0, 0, false
	if j.unlogged {
		return
	}
	if n := len(j.marks); n > 0 && !j.marks[n-1].lost {
		j.floor = j.marks[n-1].floor
	}
	j.gate = max(j.floor, j.renewed)
	if j.overheard = j.observer != nil || len(j.subscribers[EveryWrite]) > 0; j.overheard || j.restoring {
		j.gate = never
	}
}

func (j *journal) isOpen(m Mark) bool {
	return m.depth > 0 && m.depth <= len(j.marks) && j.marks[m.depth-1].serial == m.serial
}

// makeInnermost makes m the innermost mark, if it is open.
func (j *journal) makeInnermost(m Mark) bool {
	if !j.isOpen(m) {
		return false
	}
	for len(j.marks) > m.depth {
		j.merge()
	}
	return true
}

// merge closes the innermost mark, and hands the mark around it the records
// that it does not have already.
func (j *journal) merge() {
	top := j.marks[len(j.marks)-1]
	if len(j.marks) == 1 {
		j.pop(top.start)
		return
	}
	outer := &j.marks[len(j.marks)-2]
	outer.lost = outer.lost || top.lost
	kept := slices.DeleteFunc(j.log[top.start:], func(r record) bool { return r.stamp >= outer.floor })
	j.pop(top.start + len(kept))
	j.checkSize()
}

func (j *journal) pop(logLength int) {
	j.marks = j.marks[:len(j.marks)-1]
	j.truncate(logLength)
	j.setGate()
}

func (j *journal) truncate(length int) {
	clear(j.log[length:])
	j.log = j.log[:length]
	if length == 0 && cap(j.log) > 4096 {
		j.log = nil
	}
}

// Unlogged runs body, whose writes no mark logs and no subscriber hears of, unless
// they change code. It is for a tool's own bookkeeping, which UNDO should neither
// see nor take back. Body must not run Lisp or set a mark.
func (j *journal) Unlogged(body func()) {
	defer func(was bool) {
		j.unlogged = was
		j.setGate()
	}(j.unlogged)
	j.unlogged = true
	j.setGate()
	body()
}

// Logged returns how many changes the open marks hold between them.
func (j *journal) Logged() int { return len(j.log) }
