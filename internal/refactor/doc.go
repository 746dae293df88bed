// Package refactor changes a program in ways that keep its meaning, or refuses with the reason.
//
// A refactoring writes to the live cells under a mark of the journal, which is rolled back
// if it refuses, is interrupted, or is only being previewed (job.go). It rests on two tools.
//
// Effects (effects.go) say what a piece of code may read, set and do, through all that it
// calls. Variables are dynamic, so that decides what may be renamed, moved or reordered.
//
// An outline (outline.go) is a definition with its macros and CLISP expanded, as a row of
// tokens. No refactoring knows the syntax of any macro or statement. It makes its change, and
// refuses unless the outline has changed in just the way that it meant.
package refactor
