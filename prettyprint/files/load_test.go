package files_test

import (
	"strings"
	"testing"

	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/encoding/unicode"
)

const greeting = `(DEFINEQ
(GREET
  [LAMBDA (NAME)   (* For a visitor.)
    (LIST "Olé,
you" NAME 41])
)
(RPAQQ GUESTS (ANN BO))
STOP
`

// variants returns ways in which people have a file.
func variants() map[string]func(string) string {
	encoded := func(e encoding.Encoding) func(string) string {
		return func(text string) string {
			text, _ = e.NewEncoder().String(text)
			return text
		}
	}
	return map[string]func(string) string{
		"plain":           func(text string) string { return text },
		"byte-order mark": func(text string) string { return "\ufeff" + text },
		"UTF-16":          encoded(unicode.UTF16(unicode.LittleEndian, unicode.UseBOM)),
		"UTF-16 big":      encoded(unicode.UTF16(unicode.BigEndian, unicode.UseBOM)),
		"UTF-16 unmarked": encoded(unicode.UTF16(unicode.LittleEndian, unicode.IgnoreBOM)),
		"Latin-1":         encoded(charmap.ISO8859_1),
		"CRLF":            strings.NewReplacer("\n", "\r\n").Replace,
		"CR":              strings.NewReplacer("\n", "\r").Replace,
		"pages and tabs":  strings.NewReplacer("(RPAQQ", "\f\n(RPAQQ", "    ", "\t").Replace,
		"padding":         strings.NewReplacer("STOP\n", "\x00\x00\x00\x1a", "(RPAQQ", "\x00\x00(RPAQQ").Replace,
		"fonts": strings.NewReplacer("(DEFINEQ", "\x06\x01(DEFINEQ", "GREET", "\x06\x04GREET\x06\x01", "LIST",
			"\x06(LIST\x06\x01").Replace,
		"lower case": func(text string) string {
			return strings.ReplaceAll(strings.ToLower(text), "olé", "Olé")
		},
		"after STOP": func(text string) string { return text + "(never closed \"\n\x01\x02" },
	}
}

func TestEachVariantLoadsAndSavesAsTheCleanFileDoes(t *testing.T) {
	for name, vary := range variants() {
		t.Run(name, func(t *testing.T) {
			d := loaded(t, vary(greeting))
			d.expect("(GREET GUESTS)", "(\"Olé,\nyou\" (ANN BO) 41)")
			d.do("(MAKEFILE 'F)")
			d.expectFile("F", vary(greeting))
			d.expect("(INFILEP 'F.~1~)", "NIL")

			d.do("(DSUBST 42 41 (GETD 'GREET)) (NCONC1 GUESTS 'CY) (MAKEFILE 'F)")
			d.expectFile("F", vary(strings.NewReplacer("41", "42", "BO", "BO CY").Replace(greeting)))
			d.expectFile("F.~1~", vary(greeting))
		})
	}
}

func TestWhatIsNotSourceIsRefused(t *testing.T) {
	for text, cause := range map[string]string{
		"\x7fELF" + strings.Repeat("\x01\x02\x03", 50):           "binary data",
		"import os\n(SETQ X 1)\n":                                `starts with "import os"`,
		"(defun f (x) x)\n":                                      "--dialect maclisp",
		`(FILECREATED "1-Jan-85" ("compiled on " F)) (SETQ X 1)`: "compiled file",
		"\xff\xfe\x00\xd8(\x00":                                  "UTF-16",
	} {
		d := loaded(t, "")
		d.put("G", text)
		d.expectError("(LOAD 'G)", "G", cause)
		d.expect("(LIST FILELST (EVALV 'X))", "((F) NOBIND)")
	}
}

func TestWhatIsUnclosedIsNamedWithItsLine(t *testing.T) {
	for text, parts := range map[string][]string{
		"(SETQ A 1)\n\n(SETQ B (LIST 1\n2)\n":                              {"G:3:1: END OF FILE G"},
		"(SETQ A 1)\r(SETQ B\r \"text)\r(SETQ C 3)\r":                      {"G:3:2: END OF FILE G", "string"},
		"(DEFINEQ\n(A (LAMBDA NIL 1))\n(B (LAMBDA NIL (C)\n(D (LAMBDA))\n": {"G:1:1: ", "B, which starts on line 3"},
	} {
		d := loaded(t, "")
		d.put("G", text)
		d.expectError("(LOAD 'G)", parts...)
	}
}

func TestALoadThatFailsLosesNothingOfTheFile(t *testing.T) {
	const text = "(DEFINEQ (A (LAMBDA NIL 1)))\n(ERROR)\n(DEFINEQ (B (LAMBDA NIL 2)))\n(RPAQQ V 3)\n(unclosed\n"
	d := loaded(t, "")
	d.put("G", text)
	d.do("(SETQ V 'OTHER)")
	d.expectError("(LOAD 'G)", "ERROR")
	d.expectUnsaved("")
	d.do("(DEFINEQ (A (LAMBDA NIL 7))) (MAKEFILES)")
	d.expectFile("G", strings.Replace(text, "1", "7", 1))
}

func TestAFileThatLoadsItselfIsAnError(t *testing.T) {
	d := loaded(t, "")
	d.put("G", "(LOAD 'G)")
	d.expectError("(LOAD 'G)", "TOO MANY FILES")
	d.expect("(LIST (OPENP) DFNFLG)", "(NIL NIL)")
}

func TestALongLoadReportsProgress(t *testing.T) {
	d := loaded(t, "")
	d.put("G", "(DEFINEQ"+strings.Repeat("\n(A (LAMBDA NIL 1))", 20_000)+")")
	var reports []int
	d.files.OnProgress = func(_ string, done, size int) { reports = append(reports, done*100/size) }
	d.do("(LOAD 'G)")
	if len(reports) < 5 || reports[0] >= reports[1] || reports[len(reports)-1] != 100 {
		t.Errorf("the reports were %v", reports)
	}
}
