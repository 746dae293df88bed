package sexp

import "fmt"

// An ErrorNumber is one of the manual's error types (section 16.5).
type ErrorNumber int

// The error types. Those from 44 on are numbered as in later Interlisps.
const (
	ErrInternal      ErrorNumber = 0
	ErrStackOverflow ErrorNumber = 2
	ErrIllegalReturn ErrorNumber = 3
	ErrIllegalPutd   ErrorNumber = 4
	ErrSetNonAtom    ErrorNumber = 5
	ErrSetNil        ErrorNumber = 6
	ErrRplacNil      ErrorNumber = 7
	ErrIllegalGo     ErrorNumber = 8
	ErrFileWontOpen  ErrorNumber = 9
	ErrNonNumeric    ErrorNumber = 10
	ErrAtomTooLong   ErrorNumber = 11
	ErrFileNotOpen   ErrorNumber = 13
	ErrNotAtom       ErrorNumber = 14
	ErrTooManyFiles  ErrorNumber = 15
	ErrEndOfFile     ErrorNumber = 16
	ErrUser          ErrorNumber = 17 // the offender is (mess1 . mess2)
	ErrInterrupted   ErrorNumber = 18
	ErrStackArg      ErrorNumber = 19
	ErrArraysFull    ErrorNumber = 21
	ErrFileNotFound  ErrorNumber = 23
	ErrBadImage      ErrorNumber = 24
	ErrUnusualCdr    ErrorNumber = 25
	ErrHashFull      ErrorNumber = 26
	ErrIllegalArg    ErrorNumber = 27
	ErrNotArray      ErrorNumber = 28
	ErrListsFull     ErrorNumber = 31
	ErrUnbound       ErrorNumber = 44
	ErrUndefined     ErrorNumber = 45
	ErrArgumentCount ErrorNumber = 46 // only in dialects that count arguments
)

var errorTexts = map[ErrorNumber]string{
	0: "INTERNAL ERROR", 2: "P-STACK OVERFLOW", 3: "ILLEGAL RETURN", 4: "ILLEGAL ARG - PUTD",
	5: "ARG NOT ATOM - SET", 6: "ATTEMPT TO SET NIL", 7: "ATTEMPT TO RPLAC NIL",
	8: "UNDEFINED OR ILLEGAL GO", 9: "FILE WON'T OPEN", 10: "NON-NUMERIC ARG", 11: "ATOM TOO LONG",
	12: "ATOM HASH TABLE FULL", 13: "FILE NOT OPEN", 14: "ARG NOT ATOM", 15: "TOO MANY FILES OPEN",
	16: "END OF FILE", 17: "ERROR", 18: "BREAK", 19: "ILLEGAL STACK ARG", 20: "FAULT IN EVAL",
	21: "ARRAYS FULL", 22: "DIRECTORY FULL", 23: "FILE NOT FOUND", 24: "FILE INCOMPATIBLE - SYSIN",
	25: "UNUSUAL CDR ARG LIST", 26: "HASH TABLE FULL", 27: "ILLEGAL ARG", 28: "ARG NOT ARRAY",
	29: "ILLEGAL OR IMPOSSIBLE BLOCK", 31: "LISTS FULL", 44: "U.B.A.", 45: "U.D.F.",
	46: "WRONG NUMBER OF ARGUMENTS",
}

// String returns the manual's message for n.
func (n ErrorNumber) String() string {
	if text, ok := errorTexts[n]; ok {
		return text
	}
	return fmt.Sprintf("ERROR %d", int(n))
}

// An Error is a Lisp error. It is raised by panicking with a pointer to it.
type Error struct {
	Number   ErrorNumber
	Offender Value
	Detail   string // the cause in plain words, where the manual's message does not give it
	Place    string // FILE:LINE:COLUMN, if the error is about a place in a file
}

// Error returns the message, with the offender cut short if it is large.
func (e *Error) Error() string { return e.Text(Value.String) }

// Text returns the message, with the offender as show writes it.
func (e *Error) Text(show func(offender Value) string) string {
	text := e.Number.String()
	switch {
	case e.Number == ErrUser && e.Offender.IsCell():
		first, second := e.Offender.Car(), e.Offender.Cdr()
		if !first.IsNil() || !second.IsNil() {
			text = brief(first, false)
		}
		if !second.IsNil() {
			text += " " + brief(second, second.Kind() != KindString)
		}
	case e.Offender.IsNil() && e.Number.standsAlone():
	default:
		text += " " + show(e.Offender)
	}
	if e.Detail != "" {
		text += " (" + e.Detail + ")"
	}
	return text
}

func (n ErrorNumber) standsAlone() bool {
	switch n {
	case ErrInternal, ErrStackOverflow, ErrIllegalReturn, ErrUser, ErrInterrupted, ErrArraysFull, ErrListsFull:
		return true
	}
	return false
}

// Fail raises a numbered error. It never returns; its result lets a caller
// write "return Fail(...)".
func Fail(n ErrorNumber, offender Value) Value {
	panic(&Error{Number: n, Offender: offender})
}

// Failf is Fail with the cause added in plain words.
func Failf(n ErrorNumber, offender Value, format string, args ...any) Value {
	panic(&Error{Number: n, Offender: offender, Detail: fmt.Sprintf(format, args...)})
}

// Try runs body and returns the Lisp error that it raised, if any.
func Try(body func()) (err error) {
	defer func() {
		if r := recover(); r != nil {
			e, ok := r.(*Error)
			if !ok {
				panic(r)
			}
			err = e
		}
	}()
	body()
	return nil
}
