package spell

import (
	_ "embed" // for foreignNames
	"strings"

	"lispx/interp"
	"lispx/interp/sexp"
)

// foreignNames has a paragraph for each Lisp: its name on a line, and then the names that it defines.
//
//go:embed foreign.txt
var foreignNames string

// equivalents pairs a foreign name with what INTERLISP has instead. After = comes a
// function that can take its place in a call, and after ~ one that is used in another way.
const equivalents = `EQL=EQP CONSP=LISTP PAIRP=LISTP SYMBOLP=LITATOM INTEGERP=FIXP FIXNUMP=SMALLP FLONUMP=FLOATP
	ENDP=NULL FIRST=CAR SECOND=CADR THIRD=CADDR FOURTH=CADDDR REST=CDR MEMQ=MEMB ASSQ=ASSOC NCONS=LIST
	NREVERSE=DREVERSE COPY-TREE=COPY COPY-LIST=APPEND LIST-LENGTH=LENGTH SET-DIFFERENCE=LDIFFERENCE NSUBST=DSUBST
	DELQ=DREMOVE 1+=ADD1 1-=SUB1 REM=REMAINDER MOD=IMOD EXP=ANTILOG LOGIOR=LOGOR ASH=LSH STRING==STREQUAL
	CATENATE=CONCAT FUNCALL=APPLY* PRINC=PRIN1 READCH=READC WHEN=CL:WHEN UNLESS=CL:UNLESS SYMBOL-FUNCTION=GETD
	FBOUNDP=GETD SYMBOL-VALUE=EVALV SYMEVAL=EVALV SYMBOL-PLIST=GETPROPLIST PLIST=GETPROPLIST SETPLIST=SETPROPLIST
	SYMBOL-NAME=MKSTRING INTERN=MKATOM EXPLODEC=UNPACK EXPLODEN=CHCON IMPLODE=PACK FLATC=NCHARS GETCHAR=NTHCHAR
	EQ?=EQ EQV?=EQP EQUAL?=EQUAL NULL?=NULL PAIR?=LISTP ZERO?=ZEROP NUMBER?=NUMBERP SYMBOL?=LITATOM BEGIN=PROGN
	SET!=SETQ SET-CAR!=RPLACA SET-CDR!=RPLACD DISPLAY=PRIN1 NEWLINE=TERPRI DEFUN~DEFINEQ DEFPARAMETER~RPAQ
	DEFPROP~PUTPROPS DEFSTRUCT~RECORD SETF~CHANGE INCF~ADD DECF~ADD ROTATEF~SWAP DOLIST~FOR DOTIMES~FOR LOOP~FOR
	DO*~FOR CASE~SELECTQ CASEQ~SELECTQ ECASE~SELECTQ NTHCDR~NTH DELETE~DREMOVE MAPCAN~MAPCONC MAPL~MAP FOR-EACH~MAPC
	REMOVE-IF-NOT~SUBSET FILTER~SUBSET FIND-IF~SOME MEMBER-IF~SOME SUBSEQ~SUBSTRING CONCATENATE~CONCAT
	FORMAT~PRINTOUT MAKE-HASH-TABLE~HARRAY SVREF~ELT GETF~LISTGET RANDOM~RAND TRUNCATE~FIX UNWIND-PROTECT~RESETLST
	ERRSET~NLSETQ IGNORE-ERRORS~NLSETQ CATCH~RETFROM THROW~RETFROM RETURN-FROM~RETFROM MACROEXPAND~EXPANDMACRO
	MACROEXPAND-1~EXPANDMACRO EXPLODE~UNPACK MAKNAM~PACK ALPHALESSP~ALPHORDER PLUSP~GREATERP ATAN~ARCTAN ASIN~ARCSIN
	ACOS~ARCCOS TAGBODY~PROG`

// Foreign returns a remark on a name that another Lisp defines and this one does
// not, and "" for any other. Such a name is no slip, so it is never respelled
// unasked. Same is the function that can take its place in a call, or NIL.
func Foreign(m *interp.Machine, name string) (remark string, same sexp.Value) {
	name, qualified := strings.CutPrefix(strings.ToUpper(name), "CL:")
	own, _ := m.Lookup(m.Dialect.InCase(name))
	if !qualified && own.Symbol() != nil && isFunction(m, own.Symbol()) {
		return "", same
	}
	lisp := definedIn(name)
	remark = "it is " + lisp + "'s"
	switch {
	case lisp == "":
		return "", same
	case strings.EqualFold(lisp, m.Dialect.Name):
		return "lispx does not have it", same
	case !m.Dialect.Has(interp.Primary):
		return remark, same
	}
	for pair := range strings.FieldsSeq(equivalents) {
		rest, found := strings.CutPrefix(pair, name)
		if !found || len(rest) < 2 || !strings.Contains("=~", rest[:1]) || rest[1] == '=' {
			continue
		}
		if atom, _ := m.Lookup(rest[1:]); atom.Symbol() != nil && isFunction(m, atom.Symbol()) && rest[0] == '=' {
			same = atom
		}
		return remark + "; INTERLISP has " + rest[1:], same
	}
	return remark, same
}

// definedIn returns the first of the Lisps that defines a name, or "".
func definedIn(name string) string {
	for paragraph := range strings.SplitSeq(foreignNames, "\n\n") {
		lisp, names, _ := strings.Cut(paragraph, "\n")
		if !strings.Contains(names, name) {
			continue
		}
		for word := range strings.FieldsSeq(names) {
			if word == name {
				return lisp
			}
		}
	}
	return ""
}
