package lib

import (
	"cmp"
	"math"
	"os"
	"strings"

	"lispx/interp/sexp"
)

func systemTable() table {
	return later(table{
		{Name: "USERNAME", Args: "USER FLG", Fn: userName,
			Help: "The user's name in capitals: a string, or with FLG an atom."},
		{Name: "SYSTEMTYPE", Help: "LISPX, where other Interlisps say TENEX, TOPS20, VAX or D.",
			Fn: func(m *machine, _ []value) value { return m.Intern("LISPX") }},
		{Name: "COMPILEMODE", Help: "The same as SYSTEMTYPE.",
			Fn: func(m *machine, _ []value) value { return m.Intern("LISPX") }},
	})
}

func userName(m *machine, a []value) value {
	name := strings.ToUpper(cmp.Or(os.Getenv("USER"), os.Getenv("USERNAME"), "USER"))
	if a[1].IsNil() {
		return m.NewString(name)
	}
	return m.Intern(name)
}

// The properties that the system uses, and the variables that start as NIL. Old
// programs add to the compiler's lists, though only the first three count here.
const (
	systemProperties = "EXPR CODE SUBR LIST VALUE MACRO FILE FILEDATES BROKEN ADVISED ADVICE READVICE CLISPWORD " +
		"BRKPOINTS BRKDUMMY ADVICEORDER"
	emptyVariables = `GLOBALVARS NLAMA NLAML LAMS ALAMS SPECVARS LOCALFREEVARS RETFNS BLKAPPLYFNS BLKLIBRARY
		LINKFNS NOLINKFNS LINKEDFNS LAPFLG LSTFIL LCFIL SVFLG COMPILEUSERFN DWIMIFYCOMPFLG DFNFLG ERRORTYPELST`
)

// initially gives variables a value, unless a tool has set them already.
func initially(m *machine, names string, v value) {
	for name := range strings.FieldsSeq(names) {
		if _, ok := m.Intern(name).Symbol().Value(); !ok {
			m.SetVar(name, v)
		}
	}
}

func installVariables(m *machine) {
	initially(m, emptyVariables, sexp.Nil())
	initially(m, "SYSPROPS", m.Words(systemProperties))
	initially(m, "GENNUM", sexp.Int(firstGenNum))
	initially(m, "HELPFLAG", m.T)
	initially(m, "RANDSTATE", m.Cons(sexp.Int(0), sexp.Int(0)))
	initially(m, "STRF", m.Intern("NEW"))
	initially(m, "SYSHASHARRAY", m.List(m.NewHashArray(systemHashSize)))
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
	for name, n := range map[string]int64{
		"MAX.SMALLP": largestSmall, "MIN.SMALLP": -largestSmall - 1, "MAX.FIXP": 1<<31 - 1, "MIN.FIXP": -1 << 31,
	} {
		m.SetVar(name, sexp.Int(n))
	}
}

// The variables of later systems that programs read or add to.
const laterVariables = `LOCALVARS LAMA SYSLINKEDFNS NOSWAPFNS AFTERSYSOUTFORMS BEFORESYSOUTFORMS RESETFORMS
	RESETSTATE PRETTYPRINTMACROS PRETTYEQUIVLST DWIMEQUIVLST DWIMUSERFORMS LAMBDASPLST DIRECTORIES
	LISPUSERSDIRECTORIES INITIALS SPAGHETTIFLG LDFLG MAKEFILEOPTIONS MAKEFILEFORMS PRETTYDEFMACROS FILEPKGTYPES
	MACROPROPS INSPECTMACROS FONTCHANGEFLG DEFAULTFONT BOLDFONT BOUNDPDUMMY SYSLOCALVARS SYSSPECVARS BYTECOMPFLG`
