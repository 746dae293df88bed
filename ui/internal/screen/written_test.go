package screen

import (
	"math/rand/v2"
	"strings"
	"testing"

	"lispx/ui/internal/text"
)

// Each case is an expression, a place in it, some keys, and what they leave.
type keyCase struct{ at, keys, want string }

func tryKeys(t *testing.T, start string, mark text.Mark, cases []keyCase) {
	for _, c := range cases {
		t.Run(c.at+": "+c.keys, func(t *testing.T) {
			d := editing(t, "'"+start)
			was := d.code(text.Cursor)
			d.enter(c.at)
			d.press("esc")
			d.press(strings.Fields(c.keys)...)
			d.marks(mark, c.want)
			d.enter("!UNDO ^")
			d.marks(text.Cursor, was)
		})
	}
}

func TestAMarkAndItsFormAreOneElement(t *testing.T) {
	const start = "(F 'A `(G ,X ,@(H Y) Z) B)"
	tryKeys(t, start, text.Selected, []keyCase{
		{"2", "right", "(F 'A ‹`(G ,X ,@(H Y) Z)› B)"},
		{"3", "2", "(F 'A `(G ‹,X› ,@(H Y) Z) B)"},
		{"3", "2 down", "(F 'A `(G ,‹X› ,@(H Y) Z) B)"},
		{"3", "2 down right", "(F 'A `(G ,X ‹,@(H Y)› Z) B)"},
		{"3", "2 down left", "(F 'A `(G ‹,X› ,@(H Y) Z) B)"},
		{"F X", "d", "(F 'A `(G ‹,@(H Y)› Z) B)"},
		{"F X", "t", "(F 'A `(G ,@(H Y) ‹,X› Z) B)"},
		{"F X", "a N enter", "(F 'A `(G ,X ‹N› ,@(H Y) Z) B)"},
		{"F X", "w K enter", "(F 'A `(G ,‹(K X)› ,@(H Y) Z) B)"},
		{"F X", "a ,@N enter", "(F 'A `(G ,X ‹,@N› ,@(H Y) Z) B)"},
		{"3", "2 enter 2 enter", "(F 'A `(G ‹,›X2 ,@(H Y) Z) B)"},
		{"F X", "s", "(F 'A `(G ‹X› ,@(H Y) Z) B)"},
		{"F X", "x right p", "(F 'A `(G ,@(H Y) Z ‹,X›) B)"},
		{"2", "s", "(F ‹A› `(G ,X ,@(H Y) Z) B)"},
		{"2", "y right right p", "(F 'A `(G ,X ,@(H Y) Z) B ‹'A›)"},
		{"2", "enter enter", "(F ‹'A› `(G ,X ,@(H Y) Z) B)"},
		{"-1", "enter ctrl+left ' enter", "(F 'A `(G ,X ,@(H Y) Z) ‹'B›)"},
	})
	tryKeys(t, start, text.Cursor, []keyCase{
		{"F X", ">", "(F 'A `(G ,X ,@(H Y) Z B))"},
		{"F X", "<", "(F 'A `(G ,X ,@(H Y)) Z B)"},
		{"F Y", ">", "(F 'A `(G ,X ,@(H Y Z)) B)"},
		{"F Y", "{", "(F 'A `(G ,@((\\, X) H Y) Z) B)"},
		{"F Y", "s", start},
		{"3", ">", "(F 'A `(G ,X ,@(H Y) Z B))"},
		{"3", "}", "(F 'A G `(,X ,@(H Y) Z) B)"},
		{"3", "A N enter", "(F 'A `(G ,X ,@(H Y) Z N) B)"},
	})
	tryKeys(t, "(`(A B . ,C) D)", text.Cursor, []keyCase{
		{"1", ">", "(`(A B D . ,C))"},
		{"1", "< <", "(`(A . ,C) B D)"},
		{"F C", "d", "(`(A B . ,C) D)"},
	})
}

func TestACommentGoesWithItsForm(t *testing.T) {
	tryKeys(t, "(F A ;a\n ;;g\n (G B ;b\n C) D)", text.Cursor, []keyCase{
		{"2", "t", "(F ;;g (G B ;b C) A ;a D)"},
		{"2", "x right p", "(F ;;g (G B ;b C) D A) ;a"},
		{"3", "x p", "(F A ;a D ;;g (G B ;b C))"},
		{"2", "x 1 p", "(F ;;g (G A ;a B ;b C) D)"},
		{"2", "d", "(F ;;g (G B ;b C) D)"},
		{"2", "d i X enter", "(F X ;;g (G B ;b C) D)"},
		{"2", "i A enter", "(F A A ;a ;;g (G B ;b C) D)"},
		{"2", "r X enter", "(F X ;a ;;g (G B ;b C) D)"},
		{"3", "r X enter", "(F A ;a ;;g X D)"},
		{"3", "{", "(F ;;g (A ;a G B ;b C) D)"},
		{"3", "< <", "(F A ;a ;;g (G) B ;b C D)"},
		{"3", "s", "(F A ;a ;;g G B ;b C D)"},
		{"3", "w K enter", "(F A ;a ;;g (K (G B ;b C)) D)"},
		{"3", "enter enter", "(F A ;a ;;g (G B ;b C) D)"},
		{"3 2", "o", "(F A ;a ;;g B ;b D)"},
		{"(R B Z) 2", "", "(F A ;a ;;g (G Z ;b C) D)"},
		{"(CUT (2 THRU 3)) -1", "p", "(F D A ;a ;;g (G B ;b C))"},
		{"(MOVE (2 THRU 3) TO N)", "", "(F D A ;a ;;g (G B ;b C))"},
		{"(COPY (2 THRU 3)) 2", "", "(F A ;a ;;g (G B ;b C) D)"},
	})
}

func TestNoRegroupingLosesOrDoublesAComment(t *testing.T) {
	keys := strings.Split("right,right,down,down,up,left,>,>,<,<,{,},s,t,T,W,m,M,a A enter,i B enter,"+
		"w A enter,u,U", ",")
	random := rand.New(rand.NewPCG(1974, 15))
	d := newDriver(t, 100, 60)
	for range 60 {
		d.enter("(SETQ EX '(F A ;c1\n ;c7\n (G B ;c2\n 'A ;c3\n (A ;c4\n B)) ;c5\n A B ;c6\n (H)))", "EDITV(EX)", "2")
		d.press("esc")
		for range 15 {
			k := pick(random, keys...)
			before := d.code(text.Cursor)
			d.press(strings.Fields(k)...)
			for _, comment := range strings.Fields(";c1 ;c2 ;c3 ;c4 ;c5 ;c6 ;c7") {
				if after := d.code(text.Cursor); strings.Count(after, comment) != 1 {
					t.Fatalf("%s made\n%s of\n%s\n%s", k, after, before, d.screen())
				}
			}
		}
		d.press("q")
	}
}

func TestACommentIsOnlyText(t *testing.T) {
	d := editing(t, "'(A)")
	d.enter(`(I COMMENTS (LIST 1 (CONCAT ";" (CHARACTER 27) "[2J")))`)
	if d.shows(";^[[2J"); d.tear() != nil {
		t.Error(d.tear())
	}
	d.enter(`(COMMENTS (1 "" "; after"))`)
	d.marks(text.Cursor, "(A) ; after")
	d.enter("UNDO")
	d.shows(";^[[2J")
	d.enter(`(COMMENTS (1 "(QUIT)"))`)
	d.shows("lines that start with ;")
}
