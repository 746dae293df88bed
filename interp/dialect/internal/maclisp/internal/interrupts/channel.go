package interrupts

import (
	"lispx/interp"
	"lispx/interp/sexp"
)

// A channel is a kind of user interrupt (section 12.4.2).
type channel int

const (
	noChannel       channel = -1
	controlB        channel = 1
	controlA        channel = 2
	errsetChannel   channel = 4
	undfFnctn       channel = 5
	unbndVrbl       channel = 6
	wrngTypeArg     channel = 7
	unseenGoTag     channel = 8
	wrngNoArgs      channel = 9
	failAct         channel = 11
	pdlOverflow     channel = 12
	autoloadChannel channel = 18
	rsetTrap        channel = 19
	gcDaemon        channel = 20
	lastChannel             = gcDaemon
)

// variable returns the name of the variable that holds c's service function, if
// there is one.
func (c channel) variable() string {
	return [lastChannel + 1]string{
		controlB: "^b", 3: "alarmclock", errsetChannel: "errset", undfFnctn: "undf-fnctn", unbndVrbl: "unbnd-vrbl",
		wrngTypeArg: "wrng-type-arg", unseenGoTag: "unseen-go-tag", wrngNoArgs: "wrng-no-args", 10: "gc-lossage",
		failAct: "fail-act", pdlOverflow: "pdl-overflow", 13: "gc-overflow", rsetTrap: "*rset-trap",
		gcDaemon: "gc-daemon",
	}[c]
}

// channelOf returns the channel that a number or a variable's name stands for.
func channelOf(v sexp.Value) channel {
	for c := range lastChannel + 1 {
		if v == sexp.Int(int(c)) || c.variable() != "" && v.Is(c.variable()) {
			return c
		}
	}
	return noChannel
}

// A remedy is how an error can be corrected: the interrupt to signal, its
// argument, and what to do with the car of the service function's answer.
type remedy struct {
	channel channel
	arg     sexp.Value
	resume  func(answer sexp.Value) interp.Resume
}

// raised is the latest error that came with a remedy of its own.
type raised struct {
	err *sexp.Error
	remedy
}

func abandoning(sexp.Value) interp.Resume { return interp.Resume{} }
