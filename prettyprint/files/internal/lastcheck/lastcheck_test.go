package lastcheck

import "testing"

var (
	maclisp = Rules{Escape: '/', Comment: ';', Strings: true, RawStrings: true, Bars: true, Openers: "(", Closers: ")"}
	// Here the dialect knows nothing of bars, marks or comments.
	interlisp = Rules{Escape: '%', Font: 6, Strings: true, Openers: "([", Closers: ")]"}
)

func TestSameTokens(t *testing.T) {
	const sound = -1
	for _, c := range []struct {
		rules         Rules
		before, after string
		at            int
	}{
		{maclisp, "(a\t(b)(c)) ;x  \r\n", "(a (b)\n (c))\n;x\n", sound},
		{interlisp, "(A (B (C)))\x06\x01 D", "[A (B (C] D", sound},
		{maclisp, "`(a ,b)", "`(a b)", 4},
		{maclisp, "`(a ,b)", "`(a , b)", 5},
		{maclisp, "#'f", "# 'f", 0},
		{maclisp, "#.(f)", "#. (f)", 2},
		{maclisp, "(|a  b|)", "(|a b|)", 1},
		{interlisp, "(|a  b|)", "(|a b|)", 1},
		{maclisp, `(f "a  b")`, `(f "a b")`, 3},
		{maclisp, "(a/  b)", "(a/ b)", 1},
		{maclisp, "(a ;x\n b)", "(a b)", 3},
		{maclisp, "(a ;x\n b)", "(a ;x b)", 3},
		{interlisp, "(A (B) C)", "(A (B] C)", 7},
		{interlisp, "(F ' A)", "(F 'A)", 5},
		{maclisp, "(a) b", "(a)", 4},
	} {
		damage := SameTokens(c.rules, c.before, c.after)
		if damage == nil && c.at != sound || damage != nil && damage.Offset != c.at {
			t.Errorf("%q to %q: %+v, but the place is %d", c.before, c.after, damage, c.at)
		}
	}
}

func TestOnlyIntended(t *testing.T) {
	for _, c := range []struct {
		before, after, out, in string
		sound                  bool
	}{
		{"(f OLD x)", "(f |new one| x)", "old", "new one", true},
		{"(f 10. x)", "(f x)", "10", "", true},
		{"(f 'a b)", "(f b (quote a))", "", "", true},
		{"(f a, b)", "(f b)", "a", "", true},
		{"(f a b)", "(f a)", "a", "", false},
		{"(f a ,b)", "(f a b)", "", "", false},
		{"(f #/a old)", "(f #a)", "old", "", false},
		{"(f |a  b| old)", "(f |a b|)", "old", "", false},
		{"(f old) ;x", "(f)", "old", "", false},
		{"(f) ;x", "(f) ;x (g)", "", "g", false},
		{"(f)", "(f new more)", "", "new", false},
	} {
		var intent Intent
		for side, name := range []string{Out: c.out, In: c.in} {
			if name != "" {
				intent.Atom(Side(side), name, 1)
			}
		}
		if damage := OnlyIntended(maclisp, c.before, c.after, &intent); (damage == nil) != c.sound {
			t.Errorf("%q to %q: %v", c.before, c.after, damage)
		}
	}
}
