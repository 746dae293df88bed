package files_test

import (
	"fmt"
	"strings"
	"testing"

	"lispx/prettyprint/files"
)

// programs returns a long file for each of two dialects, with many marks and comments.
func programs() map[string]string {
	texts := map[string]string{}
	for name, function := range map[string]string{
		"interlisp": `(DEFINEQ (T%d
  [LAMBDA (ITEMS LIMIT)                         (* Adds up what is small.)
    (PROG ((SUM 0))
      LP  (COND ((NULL ITEMS) (RETURN (LIST 'TOTAL SUM "in all")))
                ((ILESSP (CAR ITEMS) 100) (SETQ SUM (IPLUS SUM (CAR ITEMS) 1.5]))
`,
		"maclisp": "(defun f%d (x y) ; doc\n  (cond ((null x) 'a) ; none\n        (t (cons (car x) (f (cdr " +
			"x) 12)))))\n",
	} {
		var b strings.Builder
		for i := range 10_000 {
			fmt.Fprintf(&b, function, i)
		}
		texts[name] = b.String()
	}
	return texts
}

func BenchmarkLoadAndFormat(b *testing.B) {
	b.Chdir(b.TempDir())
	for name, text := range programs() {
		b.Run("load/"+name, func(b *testing.B) {
			newDesk(b, name).put("F", text)
			for b.Loop() {
				newDesk(b, name).do(`(LOAD "F")`)
			}
		})
		b.Run("format/"+name, func(b *testing.B) {
			d := newDesk(b, name)
			for b.Loop() {
				if _, err := files.Format(d.Machine, "F", []byte(text), 72); err != nil {
					b.Fatal(err)
				}
			}
		})
	}
}
