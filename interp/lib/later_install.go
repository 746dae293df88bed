package lib

import (
	"math"
	"slices"
	"strings"

	"lispx/interp"
	"lispx/interp/sexp"
)

// The later_*.go files hold the names that Interlisp gained after 1973, and that
// surviving programs take for granted.

// laterList is the variable that lists them.
const laterList = "LATERFNS"

// The variables of later systems that programs read or add to.
const laterVariables = `LOCALVARS LAMA SYSLINKEDFNS NOSWAPFNS AFTERSYSOUTFORMS BEFORESYSOUTFORMS RESETFORMS RESETSTATE
	PRETTYPRINTMACROS PRETTYEQUIVLST DWIMEQUIVLST DWIMUSERFORMS LAMBDASPLST DIRECTORIES LISPUSERSDIRECTORIES INITIALS SPAGHETTIFLG
	LDFLG MAKEFILEOPTIONS MAKEFILEFORMS PRETTYDEFMACROS FILEPKGTYPES MACROPROPS INSPECTMACROS FONTCHANGEFLG DEFAULTFONT BOLDFONT BOUNDPDUMMY
	SYSLOCALVARS SYSSPECVARS BYTECOMPFLG`

// installLater defines the later names that no other table has.
func installLater(m *interp.Machine, input *readState, stack *stackPointers) {
	s := input.Streams
	var names sexp.Builder
	define := func(entries table) {
		entries = slices.DeleteFunc(entries, func(p interp.Primitive) bool { return !m.BuiltIn(p.Name).IsNil() })
		m.Define(entries...)
		for _, p := range entries {
			names.Add(&m.Heap, m.Intern(p.Name))
		}
	}
	define(slices.Concat(
		laterVariableTable(), resetTable(), laterPropertyTable(), laterListTable(), laterNumberTable(), laterTextTable(),
		laterFormTable(), datatypeTable(), dimensionedTable(), laterFileTable(s), laterPrintTable(s), ignoredTable(),
		laterReadTable(input), laterStackTable(stack), laterStreamTable(s), dateTable(), typedDefinitionTable(), commonTable(), graphTable(s),
	))
	define(synonymTable(m))
	m.SetVar(laterList, names.List())
	m.SetVar("USERNAME", userName(m, []value{sexp.Nil(), m.T}))
	initially(m, laterVariables, sexp.Nil())
	for _, name := range []string{"FILERDTBL", "EDITRDTBL", "PROMPTWINDOW"} {
		m.SetVar(name, m.T)
	}
	m.SetVar("MSTEMPLATES", m.NewHashArray(0))
	m.SetVar("COMPILE.EXT", m.Intern("COM"))
	m.SetVar("MAX.FLOAT", sexp.Float(math.MaxFloat64))
	m.SetVar("MIN.FLOAT", sexp.Float(-math.MaxFloat64))
	const largestSmall = 1<<16 - 1
	for name, n := range map[string]int64{"MAX.SMALLP": largestSmall, "MIN.SMALLP": -largestSmall - 1, "MAX.FIXP": 1<<31 - 1, "MIN.FIXP": -1 << 31} {
		m.SetVar(name, sexp.Int(n))
	}
}

// isLater reports whether def is the built-in definition of a later name. To a
// program of 1973 that name is free, so defining it is no redefinition.
func isLater(m *machine, name *sexp.Symbol, def value) bool {
	return def == m.BuiltIn(name.Name()) && m.Memb(name.Atom(), m.Var(laterList)) != nil
}

// synonymTable has the later names of functions that are defined already.
func synonymTable(m *machine) (entries table) {
	const pairs = `PUTPROP=PUT GETPROP=GETP SAVEPUT=PUT LISTGET1=GET PUTL=LISTPUT1 FRPTQ=RPTQ XNLSETQ=NLSETQ PRIN4=PRIN2 FFILEPOS=FILEPOS
		FRPLNODE=RPLNODE FRPLNODE2=RPLNODE2 /RPLNODE2=RPLNODE2 /SETTOPVAL=SETTOPVAL /SETATOMVAL=SETATOMVAL /SETPROPLIST=SETPROPLIST
		/LISTPUT=LISTPUT /LISTPUT1=LISTPUT1 /PUTASSOC=PUTASSOC /DECLAREDATATYPE=DECLAREDATATYPE /REPLACEFIELD=REPLACEFIELD
		FFETCHFIELD=FETCHFIELD FREPLACEFIELD=REPLACEFIELD EQUALALL=EQUAL HCOPYALL=COPYALL FGREATERP=FGTP IABS=ABS FABS=ABS
		LOADTIMECONSTANT=CONSTANT DEFERREDCONSTANT=CONSTANT OPENSTREAM=OPENFILE SMARTARGLIST=ARGLIST HARRAYSIZE=ARRAYSIZE
		UNINTERRUPTABLY=PROGN SHOWPRINT=PRINT SHOWPRIN2=PRIN2 STRING.EQUAL=STRING-EQUAL FINDFILE=INFILEP
		FILDIR=DIRECTORY COPYCHARS=COPYBYTES BIN=READCCODE BOUT=PRINTCCODE ROOTFILENAME=NAMEFIELD
		REALSTKNTH=STKNTH CL:FUNCALL=APPLY* CL:APPLY=APPLY CL:1+=ADD1 CL:1-=SUB1 CL:DEFVAR=DEFVAR DEFGLOBALVAR=DEFVAR
		DEFPARAMETER=RPAQ DEFCONSTANT=RPAQ MACHINETYPE=SYSTEMTYPE`
	for pair := range strings.FieldsSeq(pairs) {
		name, original, _ := strings.Cut(pair, "=")
		p := *interp.AsPrimitive(m.BuiltIn(original))
		p.Name, p.Help = name, "The same as "+original+"."
		entries = append(entries, p)
	}
	return entries
}

// ignoredTable has what programs call to advise tools that lispx does without.
func ignoredTable() (entries table) {
	for _, group := range []struct {
		names, tool string
		quoted      bool
	}{
		{"LOCALVARS SPECVARS GLOBALVARS BLOCK: DEFOPTIMIZER", "the compiler", true},
		{"DEFCOMMAND", "Medley's executive", true},
		{"DEFPRINT", "the later printer", false},
		{"SETTEMPLATE GETTEMPLATE SETSYNONYM", "Masterscope", false},
		{"RELSTK CLEARSTK SETSTKNAME", "the spaghetti stack", false},
		{"FILEPKGCOM FILEPKGTYPE MARKASCHANGED UNMARKASCHANGED WHENCLOSE", "the later file package", false},
		{"GETTERMTABLE SETTERMTABLE COPYTERMTABLE RESETTERMTABLE ECHOCONTROL ECHOMODE DELETECONTROL", "the terminal tables", false},
		{"INTERRUPTCHAR INTERRUPTABLE", "the interrupt characters", false},
		{"CHANGEFONT DSPFONT FONTCREATE CLRPROMPT", "the display", false},
		{"BLOCK DOBE", "the scheduler", false},
	} {
		for name := range strings.FieldsSeq(group.names) {
			entries = append(entries, interp.Primitive{
				Name: name, Args: "X...", Quoted: group.quoted, Help: "Does nothing: it was meant for " + group.tool + ".",
				Fn: func(*machine, []value) value { return sexp.Nil() },
			})
		}
	}
	return entries
}
