package b6700

import (
	"fmt"
	"strings"
	"unicode"
	"unicode/utf8"

	"lispx/interp"
	"lispx/interp/sexp"
)

// A commandText is what is left of a line of EDIT's commands, or of a macro.
type commandText struct{ text string }

func (in *commandText) skipBlanks() {
	in.text = strings.TrimLeftFunc(in.text, func(c rune) bool { return unicode.IsSpace(c) || c == ',' })
}

// take takes a prefix, in any case, if the text has it.
func (in *commandText) take(prefix string) bool {
	if len(in.text) < len(prefix) || !strings.EqualFold(in.text[:len(prefix)], prefix) {
		return false
	}
	in.text = in.text[len(prefix):]
	return true
}

func (in *commandText) takeWhile(wanted func(rune) bool) string {
	rest := strings.TrimLeftFunc(in.text, wanted)
	taken := in.text[:len(in.text)-len(rest)]
	in.text = rest
	return taken
}

func (in *commandText) character() rune {
	c, size := utf8.DecodeRuneInString(in.text)
	in.text = in.text[size:]
	return c
}

// number takes one that is written without a sign.
func (in *commandText) number() (sexp.Value, bool) {
	const largest = 1 << 20 // more than any list that a person edits has elements
	n := 0
	digits := in.takeWhile(func(c rune) bool { return '0' <= c && c <= '9' })
	for _, digit := range digits {
		n = min(10*n+int(digit-'0'), largest)
	}
	return sexp.Int(n), digits != ""
}

// command takes a command's spelling. If there is none, it takes one character.
func (in *commandText) command(table []command) *command {
	for i := range table {
		for spelling := range strings.FieldsSeq(table[i].spellings) {
			if in.take(spelling) {
				return &table[i]
			}
		}
	}
	in.character()
	return nil
}

func (in *commandText) operands(m *interp.Machine, command *command) (operands []sexp.Value, err error) {
	for kind := range strings.FieldsSeq(command.operands) {
		var v sexp.Value
		var ok bool
		switch in.skipBlanks(); kind {
		case "I":
			v, ok = in.number()
			ok = ok && (v != sexp.Int(0) || command.spellings == "PL")
		case "S":
			v, ok = in.expression(m)
		default:
			return operands, nil
		}
		if !ok {
			return nil, fmt.Errorf("it takes %s", command.operands)
		}
		operands = append(operands, v)
	}
	return operands, nil
}

func (in *commandText) expression(m *interp.Machine) (sexp.Value, bool) {
	r := sexp.NewReader(&m.Heap, m.Dialect.Syntax, strings.NewReader(in.text))
	r.Fold = func(string, string) bool { return m.Dialect.FoldsTyping }
	v, closer, err := r.ReadOrClose()
	in.text = in.text[r.Position().Offset:]
	return v, closer == 0 && err == nil
}

// delimited takes $cTEXTc, where c is any character.
func (in *commandText) delimited() (text string, ok bool) {
	if !in.take("$") || in.text == "" {
		return "", false
	}
	delimiter := string(in.character())
	text, in.text, ok = strings.Cut(in.text, delimiter)
	return text, ok
}

func isNameCharacter(c rune) bool { return unicode.IsLetter(c) || unicode.IsDigit(c) }

// heading takes the name of a macro, and the texts between the parentheses that may
// follow it.
func (in *commandText) heading() (name string, items []string, ok bool) {
	in.skipBlanks()
	if name = strings.ToUpper(in.takeWhile(isNameCharacter)); name == "" {
		return "", nil, false
	}
	// A ( with no ) after it is the next command.
	if rest := strings.TrimLeft(in.text, " "); !strings.HasPrefix(rest, "(") || !strings.Contains(rest, ")") {
		return name, nil, true
	}
	in.skipBlanks()
	for in.take("("); ; {
		in.takeWhile(unicode.IsSpace)
		item, isDelimited := in.delimited()
		if rest := in.takeWhile(func(c rune) bool { return c != ',' && c != ')' }); !isDelimited {
			item = strings.TrimSpace(rest)
		}
		if items = append(items, item); !in.take(",") {
			return name, items, in.take(")")
		}
	}
}
