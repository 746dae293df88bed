package editor

import (
	"errors"

	"lispx/interp/sexp"
)

// A Failure says why a command could not be carried out.
type Failure struct {
	Command string     // the faulty command or pattern, which is printed before the ?
	Culprit sexp.Value // the same, as an expression
	Reason  string     // in plain words

	warning string // what the manual has printed first, if anything
}

func (f *Failure) Error() string { return f.Command + " ? " + f.Reason }

// An exit passes up through the commands under way, and ends the session. Any other
// error is a failure.
type exit string

func (x exit) Error() string { return string(x) }

const (
	exitOK   exit = "OK"
	exitStop exit = "STOP"
	exitSave exit = "SAVE"
	// exitPreview ends a preview at a command that cannot be taken back.
	exitPreview exit = "not previewed"
)

// failure returns err as a Failure, or nil for success and for an exit.
func failure(err error) *Failure {
	if _, exits := errors.AsType[exit](err); err == nil || exits {
		return nil
	}
	if f, ok := errors.AsType[*Failure](err); ok {
		return f
	}
	return &Failure{Reason: err.Error()}
}

func failed(err error) bool { return failure(err) != nil }

func endsWell(err error) bool {
	return err == nil || errors.Is(err, exitOK) || errors.Is(err, exitSave)
}
