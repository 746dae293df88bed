package syntax

import "unicode/utf8"

// A Class is the part that a character plays in a Table.
type Class uint8

// The classes of characters.
const (
	Letter       Class = iota // part of an atom
	Space                     // separates atoms
	Opener                    // starts a list
	Closer                    // ends the innermost list
	OpenBracket               // starts a list that a CloseBracket ends
	CloseBracket              // ends all lists back to the last OpenBracket
	StringQuote               // starts and ends a string
	Escape                    // makes the next character a Letter
	Quote                     // at the start of a word, quotes what directly follows
	QuoteMark                 // ends an atom, and quotes what follows
	LineComment               // starts a comment that runs to the end of the line
	Alone                     // is an atom by itself
	MacroChar                 // is for the reader to deal with
	LeadingMacro              // is a MacroChar at the start of a word, and otherwise a Letter
	FontChange                // is skipped, with the character after it
	Delimit                   // starts an atom that runs between two of the next character
)

// A Feature is syntax that takes more than a character's class. One that is tied to a
// character lapses when a program gives that character a class of its own.
type Feature uint8

// The features.
const (
	PairedClose   Feature = 1 << iota // any closing character ends all lists back to its own opener
	DoubledQuotes                     // a string holds its quote doubled, and has no other escapes
	Backquotes                        // `x, and inside it ,x ,@x and ,.x
	SharpQuotes                       // #'x
	Bars                              // what stands between two | is part of an atom
	ListComments                      // (* ...) is a comment, and so is a line from a ; that is no atom
)

// A Table is how a dialect's text is cut into tokens.
type Table struct {
	// Classes is shared, since a macro character may change it in the middle of a list.
	Classes  *[utf8.RuneSelf]Class
	Features Feature
	// InNumber, if set, reports whether an Alone character belongs to the number
	// that word begins. With no word, it must also have a digit after it.
	InNumber func(word string, c rune) bool
}

// Clone returns a table that no later change to t reaches, for another goroutine.
func (t Table) Clone() Table {
	classes := *t.Classes
	t.Classes = &classes
	return t
}

// ClassOf returns the class of c. Beyond ASCII there are only letters and unseen spaces.
func (t Table) ClassOf(c rune) Class {
	if uint32(c) < utf8.RuneSelf {
		return t.Classes[c]
	}
	// Nobody can see a no-break space, as web pages have them, or a byte-order mark.
	if c == '\u00a0' || c == '\ufeff' {
		return t.Classes[' ']
	}
	return Letter
}

// Has reports whether t has a feature.
func (t Table) Has(f Feature) bool { return t.Features&f != 0 }

// isBlank reports whether a separator is white space or padding, and so means
// nothing in any Lisp.
func isBlank(c rune) bool {
	const blanks = 1<<' ' | 1<<'\t' | 1<<'\n' | 1<<'\v' | 1<<'\f' | 1<<'\r' | 1<<0 | 1<<0x03 | 1<<0x1a | 1<<0x1f
	return c >= utf8.RuneSelf || c <= ' ' && uint64(blanks)>>c&1 != 0
}
