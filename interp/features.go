package interp

// A Feature is something that a dialect has, and that a tool must provide or allow
// for. The tools ask for features, never for a dialect by its name.
type Feature uint16

// What INTERLISP has.
const (
	// Primary marks the Lisp that lispx is unless it is told otherwise. The tutorial
	// is in it, and neither the title line nor the init files name it.
	Primary Feature = 1 << iota
	// Clisp is infix operators, IF, the iterative statements and records.
	Clisp
	// ListComments are lists that start with the value of COMMENTFLG.
	ListComments
	// GroupedDefinitions means that one form, DEFINEQ, defines many functions, each as
	// (name definition), and that a definition is kept in its atom's function cell.
	GroupedDefinitions
	// FileCommands means that a file is made from lists of its contents, and may have
	// FILECREATED, DECLARE:, a FILEMAP and STOP in it.
	FileCommands
	// AssistantFunctions lets programs reach the history: LISPX, SAVESET, the functions
	// whose names start with a slash, and the statistics.
	AssistantFunctions
)

// The tools that other dialects' manuals describe. Each is a front for lispx's own.
const (
	Grinder    Feature = AssistantFunctions << (1 + iota) // grindef and its kin, and their linear layout
	TecoEditor                                            // an editor whose commands are letters, as in TECO
	// EDIT, whose commands are single characters with operands
	CharacterEditor
	// a trace that takes options, and a break that takes a tag and a test
	OptionTracer
	// a TRACE that is told at which call to start, and for how many
	CountingTracer
	// BREAK, BREAKIN and TRACE that take lists of names, and a break whose commands are letters
	EntryBreaks
)
