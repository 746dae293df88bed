// Package past finds the past of a computation that nobody recorded, by running its event again.
//
// An ordinary run keeps only what a second run could not work out: the journal has what it overwrote, and
// a Course has what came from outside and what the user did in its breaks. The evaluator's clock names
// the points of a run. A replay sets the present aside, puts the heap as it was when the event began, and
// runs at full speed but for a stretch of ticks in which it is told of each step. Then the present is put
// back, so a replay that goes astray has changed nothing. Only RESUME gives the present up.
//
//	chronicle.go, input.go, pause.go   what ordinary runs keep
//	replay.go, witness.go              one more run
//	trip.go, seek.go, whence.go        moving in the past, a window of steps at a time
//	route.go                           finding in one run the cell that stands for a cell of another
//	resume.go                          going on from the past
package past
