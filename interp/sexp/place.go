package sexp

// A Field says which part of its owner a Place is.
type Field uint8

// The things that can change.
const (
	FieldCar     Field = iota // of a cell
	FieldCdr                  // of a cell
	FieldValue                // a symbol's top-level value
	FieldPlist                // of a symbol
	FieldDef                  // a symbol's function cell
	FieldBinding              // binding number Index, of a symbol; never logged
	FieldElement              // element Index of an array
	FieldTag                  // of an array
	FieldLink                 // the link of Key in a hash array
	FieldChar                 // the code of character Index of the text that a string shares
	FieldStart                // where in that text the string starts
	FieldEnd                  // and where it ends
)

// A Place is somewhere that holds a value.
type Place struct {
	Owner Value
	Key   Value
	Index int32
	Field Field
}

// A Change is what happened to one place.
type Change struct {
	Place
	Before, After Value
}

// Changes is what happened between the setting and the closing of a mark. It
// leaves out places made in that time.
type Changes struct {
	List []Change // in order of first writing
	Lost bool     // there were more than MaxChanges, so List is empty
}
