package analyze_test

import (
	"fmt"
	"math/rand/v2"
	"regexp"
	"slices"
	"strings"
	"testing"
)

// In a random graph of calls, each path without a loop fits one that PATHS gives, and
// each of those stands for some path.
func TestPathsStandForAllPaths(t *testing.T) {
	const names = "ABCDEFG"
	m := newMachine()
	for seed := range uint64(300) {
		random, calls := rand.New(rand.NewPCG(seed, 2)), map[rune]string{}
		program := ""
		for _, fn := range names {
			program += fmt.Sprintf("(PUTD '%c '(LAMBDA NIL", fn)
			for _, i := range random.Perm(len(names))[:random.IntN(4)] {
				calls[fn] += names[i : i+1]
				program += " (" + names[i:i+1] + ")"
			}
			program += "))"
		}
		must, avoid := []string{"", "C", "CD"}[random.IntN(3)], []string{"", "E"}[random.IntN(2)]
		var paths []string
		var extend func(path string, last rune)
		extend = func(path string, last rune) {
			for _, next := range calls[last] {
				if next == 'B' && (must == "" || strings.ContainsAny(path, must)) {
					paths = append(paths, path+"B")
				} else if !strings.ContainsRune(path+avoid+"B", next) {
					extend(path+string(next), next)
				}
			}
		}
		extend("A", 'A')
		spaced := func(letters string) string { return strings.Join(strings.Split(letters, ""), " ") }
		program += fmt.Sprintf("(PATHS 'A 'B NIL '(%s) '(%s))", spaced(must), spaced(avoid))
		var given []*regexp.Regexp
		for _, path := range m.Elements(run(t, m, program)) {
			pattern := regexp.MustCompile(
				strings.NewReplacer("***", ".*", " ", "", "(", "^", ")", "$").Replace(m.Text(path, true)))
			// The two halves of a path through a given function may hide a meeting in their ***.
			if given = append(given, pattern); must == "" && !slices.ContainsFunc(paths, pattern.MatchString) {
				t.Fatalf("%s\ngives %s, which is no path", program, pattern)
			}
		}
		for _, path := range paths {
			if !slices.ContainsFunc(given, func(p *regexp.Regexp) bool { return p.MatchString(path) }) {
				t.Fatalf("%s\ngives %s, without %s", program, given, path)
			}
		}
	}
}
