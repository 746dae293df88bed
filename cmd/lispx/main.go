// Command lispx is INTERLISP's programming environment for a modern terminal.
package main

import (
	"errors"
	"fmt"
	"io"
	"os"
)

// The exit statuses.
const (
	exitFailure = 1
	exitUsage   = 2
)

// A failure is an error in carrying out a command, as opposed to one in its
// usage. If it holds no error, the cause has been shown already.
type failure struct{ err error }

func (f failure) Error() string { return fmt.Sprint(f.err) }

func main() {
	defer reportCrash()
	tuneRuntime()
	command, err := rootCommand().ExecuteC()
	stderr := command.ErrOrStderr()
	var failed failure
	var status exitStatus
	switch {
	case err == nil:
	case errors.As(err, &status):
		os.Exit(int(status))
	case errors.As(err, &failed):
		if failed.err != nil {
			complain(stderr, failed.err)
		}
		os.Exit(exitFailure)
	default:
		fmt.Fprintf(stderr, "lispx: %v\nSee '%s --help'.\n", err, command.CommandPath())
		os.Exit(exitUsage)
	}
}

// complain prints an error after the program's name, unless it starts with a place in a file.
func complain(stderr io.Writer, err error) {
	if _, ok := err.(interface{ HasPlace() }); !ok { //nolint:errorlint // only the start of the message counts
		fmt.Fprint(stderr, "lispx: ")
	}
	fmt.Fprintln(stderr, err)
}

// reportCrash is the last resort for a mistake of lispx's own outside the evaluator.
func reportCrash() {
	if r := recover(); r != nil {
		fmt.Fprintln(os.Stderr, "lispx: an internal error, please report it:", r)
		os.Exit(exitFailure)
	}
}

// failed marks an error, if there is one, as a failure.
func failed(err error) error {
	if err == nil {
		return nil
	}
	return failure{err}
}
