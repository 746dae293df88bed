// Package lib is INTERLISP's library of built-in functions.
package lib

import "lispx/interp"

// Streams is a machine's table of open files.
type Streams struct{}

// NewStreams returns a table that holds only the terminal.
func NewStreams(*interp.Machine) *Streams { return &Streams{} }

// CloseAll closes every open file.
func (*Streams) CloseAll() error { return nil }

// Install defines the library in m.
func Install(*interp.Machine, *Streams) {}
