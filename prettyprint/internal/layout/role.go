package layout

import (
	"strings"

	"lispx/interp"
)

// A role is what a word means for the layout of the form that it heads.
type role uint8

const (
	roleNone role = iota
	roleComment
	roleQuote
	roleCond
	roleSelect
	roleLambda
	roleFunction
	roleProg
	roleSetq
	roleBody // a few arguments that belong with the head, and then forms
	roleIf
	roleIterate
	roleThen     // a word inside an IF
	roleElse     // likewise
	roleOperator // a word inside an iterative statement
)

// roleOfShape returns the role that a dialect gives the head of a special form.
func roleOfShape(shape interp.Shape, head string) role {
	switch {
	case shape.Body == interp.BodyData:
		return roleQuote
	case shape.Body == interp.BodyClauses && shape.Lead == 0:
		return roleCond
	case shape.Body == interp.BodyClauses:
		return roleSelect
	case shape.Body == interp.BodyStatements && shape.Lead == 1:
		return roleProg
	case strings.Contains(head, "LAMBDA") || strings.Contains(head, "lambda"):
		return roleLambda
	}
	return roleBody
}

// roleOf knows, in either case, the words whose layout no Shape describes.
func roleOf(text string) role {
	var upper [8]byte
	if len(text) > len(upper) {
		return roleNone
	}
	for i := range len(text) {
		if upper[i] = text[i]; 'a' <= text[i] && text[i] <= 'z' {
			upper[i] -= 'a' - 'A'
		}
	}
	switch string(upper[:len(text)]) {
	case "*":
		return roleComment
	case "FUNCTION":
		return roleFunction
	case "ASSEMBLE":
		return roleProg
	case "SETQ", "RESETVAR", "CSETQ":
		return roleSetq
	case "IF":
		return roleIf
	case "THEN":
		return roleThen
	case "ELSE", "ELSEIF":
		return roleElse
	case "FOR", "WHILE", "UNTIL", "BIND", "FIND":
		return roleIterate
	case "DO", "COLLECT", "JOIN", "SUM", "COUNT", "ALWAYS", "NEVER", "THEREIS", "SUCHTHAT",
		"WHEN", "UNLESS", "AS", "FIRST", "FINALLY", "EACHTIME":
		return roleOperator
	}
	return roleNone
}

// hasBody reports whether a form's parts get lines of their own, however short.
func (r role) hasBody() bool { return r == roleCond || r == roleProg || r == roleBody }

// margin returns how far from its parenthesis a form's further lines start when
// there is room, given the width of the word that heads it.
func (r role) margin(width int32) int32 {
	switch r {
	case roleCond, roleLambda, roleFunction, roleSetq, roleBody:
		return 2
	case roleProg:
		return progBody
	}
	return width + 2
}
