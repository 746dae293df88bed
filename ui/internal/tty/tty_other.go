//go:build !unix

// Package tty looks at what has been typed at a terminal and is not yet read.
package tty

import "os"

// Drain takes nothing, since this system's console cannot be read without waiting.
func Drain(*os.File) string { return "" }
