package layout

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
	roleDefun // a name and variables, then a body
	roleIf
	roleIterate
	roleThen     // a word inside an IF
	roleElse     // likewise
	roleOperator // a word inside an iterative statement
)

// roleOf knows the words in either case.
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
	case "QUOTE":
		return roleQuote
	case "COND":
		return roleCond
	case "SELECTQ":
		return roleSelect
	case "LAMBDA", "NLAMBDA", "LAMBDA*":
		return roleLambda
	case "FUNCTION":
		return roleFunction
	case "PROG", "ASSEMBLE":
		return roleProg
	case "SETQ", "RESETVAR", "CSETQ":
		return roleSetq
	case "DEFUN", "DEFPROP":
		return roleDefun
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

// margin returns how far from its parenthesis a form's further lines start when
// there is room, given the width of the word that heads it.
func (r role) margin(width int32) int32 {
	switch r {
	case roleCond, roleLambda, roleFunction, roleSetq, roleDefun:
		return 2
	case roleProg:
		return progBody
	}
	return width + 2
}
