package record

import (
	"slices"
	"strings"

	"lispx/assistant/debug/internal/place"
	"lispx/internal/code"
	"lispx/interp"
	"lispx/interp/sexp"
)

// A Site is a place at which the stepper stops, with the code that holds it.
type Site struct {
	place.Source
	Place *sexp.Cell // as it is evaluated, which may be in a translation; nil for the start of a function
}

// statement returns the list that the site's form is written in.
func (s *Site) statement() sexp.Value {
	if n := len(s.Path); n > 1 {
		return s.Path[n-2].Car()
	}
	return s.Def
}

// What a moment has for its number within a tick, if that was not counted.
const (
	Loose = -1 - iota // it is known by its place and its frames
	Start             // it is the tick itself, before the call is made
)

// A Moment is a step of a computation: a form is about to be evaluated, or a function to return.
type Moment struct {
	*Site
	Tick      int64
	N         int // counts the steps within the tick
	Frames    int
	Depth     int // the frames up to that of the running function
	Returning bool
	Known     bool       // the form or the function has given
	Value     sexp.Value // this
	Last      Result     // of the form that ended just before it
	Banner    string     // if it is not that of a step

	// These are set if it is in a window.
	Call          *Call
	Stack         *interp.StackImage
	Number, Ended int // its own, and that of the first moment after its form
	written       int // how far the tape had come
}

// Is reports whether a step of a run that is being repeated is the moment.
func (then *Moment) Is(step *Moment) bool {
	if then.Tick != step.Tick || then.N != Loose {
		return then.Tick == step.Tick && then.N == step.N
	}
	return then.Place == nil ||
		then.Place == step.Place && then.Frames == step.Frames && then.Returning == step.Returning
}

// Form returns what a moment is about to evaluate.
func (then *Moment) Form() sexp.Value { return then.Place.Value().Car() }

// Holds reports whether the form of another moment of the same call is a part of this one's.
func (then *Moment) Holds(other *Moment) bool {
	switch at := then.At(); {
	case then.Returning || other.Returning || then.Place == other.Place:
		return false
	case at == other.At(): // the same words stand for both
		return other.Frames > then.Frames
	default:
		return at == nil && then.Name.IsNil() || slices.Contains(other.Path, at)
	}
}

// Encloses reports whether a later step lies within the form of this one or, for OUT, within its function.
func (then *Moment) Encloses(later *Moment, mode Mode) bool {
	switch {
	case later.Depth != then.Depth:
		return later.Depth > then.Depth
	case mode == Out:
		return !later.Returning && !then.Returning && later.Name == then.Name
	}
	return then.Holds(later)
}

// Describe returns what a stop prints: the last value, and the form that comes next.
func (rec *Recorder) Describe(then *Moment) (message []string, banner string) {
	if then.Last.Known {
		message = []string{rec.Excerpt(then.Last.Form) + " = " + rec.Brief(then.Last.Value)}
	}
	switch {
	case then.Banner != "":
		return message, then.Banner
	case then.Returning:
		return message, rec.Brief(then.Name) + " RETURNS " + rec.Brief(then.Value)
	case then.Name.IsNil():
		return message, rec.wording(then.Site)
	}
	return message, rec.Brief(then.Name) + ": " + rec.wording(then.Site)
}

// wording returns the form at a site or, if that was made of some words of a CLISP statement, their clause.
func (rec *Recorder) wording(site *Site) string {
	form, statement := site.Place.Value().Car(), site.statement()
	text := rec.Excerpt(form)
	origin, ok := rec.M.Origin(form)
	if !ok || origin.At != site.At() || !place.IsStatementOrMacro(rec.M, statement) {
		return text
	}
	if origin.Length() > 1 {
		text = strings.TrimSuffix(strings.TrimPrefix(text, "("), ")")
	}
	for c := range statement.Laps() {
		if c.Next() == origin.At && c.Car().Symbol() != nil {
			return rec.Brief(c.Car()) + " " + text
		}
	}
	return text
}

// MomentAt returns the present moment, of a computation that has so many frames.
func (rec *Recorder) MomentAt(site *Site, frames int) *Moment {
	return &Moment{Site: site, Tick: rec.M.Clock.Now(), N: Loose, Frames: frames, Depth: rec.InnermostCall(frames) + 1}
}

// SiteOf returns the site of a place that the last of so many frames has come to.
func (rec *Recorder) SiteOf(frames int, at *sexp.Cell) *Site {
	source, _ := rec.Stack.SourceOf(frames-1, at)
	return &Site{source, at}
}

// MayStop is a quick test that StopsAt could find a site.
func MayStop(at *sexp.Cell) bool { return at.Car().IsCell() || at.Next() == nil }

// StopsAt returns the site of a place if the stepper stops there: at a call or CLISP as it is written,
// or at an atom that is the value of a clause or a function.
func (rec *Recorder) StopsAt(at *sexp.Cell) *Site {
	form, head := at.Car(), code.Head(at.Car())
	constant := !form.IsCell() || head == "QUOTE" || head == "FUNCTION"
	if head == "*" || head == "STEP" || constant && at.Next() != nil { // these need no search for the source
		return nil
	}
	site, stops := rec.SiteOf(rec.M.Frames(), at), !constant
	_, isOperand := rec.M.Origin(form)
	switch written := site.At(); {
	case isOperand: // CLISP made it of some words that the user wrote
	case written == nil:
		// It is not in the source. What EVAL was given counts, but not the inside of a translation.
		stops = stops && (at == site.Root || !place.IsTranslated(rec.M, site.Def))
	case place.AnchorOf(written) != place.AnchorOf(at):
		within := written.Car()
		if !within.IsCell() { // a word of a statement
			within = site.statement()
		}
		stops = stops && !place.IsTranslated(rec.M, within)
	case constant:
		stops = place.IsStatement(rec.M, site.Source)
	}
	if !stops {
		return nil
	}
	return site
}

// LastForm returns the place at which a function stands when it returns.
func LastForm(def sexp.Value) (at *sexp.Cell) {
	for at = range def.Laps() {
	}
	return at
}
