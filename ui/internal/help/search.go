package help

import (
	"cmp"
	"slices"
	"strings"

	"github.com/agnivade/levenshtein"
	"github.com/sahilm/fuzzy"
)

// named returns the entries with the given name, in any case. A key goes by its
// name and by what it is bound to.
func (c Catalog) named(name string) (found Catalog) {
	for _, e := range c {
		if e.isNamed(name) {
			found = append(found, e)
		}
	}
	return found
}

func (e Entry) isNamed(name string) bool {
	return strings.EqualFold(e.Name, name) ||
		e.Kind == Key && len(name) > 1 && slices.Contains(strings.Fields(e.Args), strings.ToLower(name))
}

// search returns the entries that fit a query, best first: by their names, then
// by the words of their help, then by names that are misspelt or abbreviated.
func (c Catalog) search(query string) Catalog {
	if query = strings.ToUpper(strings.TrimSpace(query)); query == "" {
		return c
	}
	type hit struct {
		Entry
		rank int
	}
	var hits []hit
	for _, e := range c {
		if rank, ok := e.rank(query); ok {
			hits = append(hits, hit{e, rank})
		}
	}
	slices.SortStableFunc(hits, func(a, b hit) int { return cmp.Compare(a.rank, b.rank) })
	found := make(Catalog, len(hits))
	for i, h := range hits {
		found[i] = h.Entry
	}
	return found
}

func (e Entry) rank(query string) (int, bool) {
	const band = 1000 // more than the length of any name, by which a band is sorted
	name := strings.ToUpper(e.Name)
	switch {
	case e.isNamed(query):
		return 0, true
	case strings.HasPrefix(name, query):
		return band + len(name), true
	case strings.Contains(name, query):
		return 2*band + len(name), true
	case e.mentions(query):
		return 3 * band, true
	case distance(query, name) <= tolerance(query):
		return 4*band + distance(query, name), true
	}
	return 5*band + len(name), len(query) < len(name) && len(fuzzy.Find(query, []string{name})) > 0
}

// mentions reports whether each word of a query starts a word of e.
func (e Entry) mentions(query string) bool {
	for word := range strings.FieldsSeq(query) {
		if !startsWord(e.Name, word) && !startsWord(e.Args, word) && !startsWord(e.Kind.String(), word) &&
			!startsWord(e.Help, word) {
			return false
		}
	}
	return true
}

func startsWord(s, start string) bool {
	for i := range len(s) {
		if (i == 0 || s[i-1] == ' ' || s[i-1] == '.' || s[i-1] == '(' || s[i-1] == '\n') && startsWith(s[i:], start) {
			return true
		}
	}
	return false
}

// distance counts the slips between two spellings. The right letters in the
// wrong order are one slip.
func distance(a, b string) int {
	if max(len(a), len(b)) > 2*min(len(a), len(b))+1 {
		return max(len(a), len(b))
	}
	d := levenshtein.ComputeDistance(a, b)
	if d == 2 && slices.Equal(slices.Sorted(slices.Values([]rune(a))), slices.Sorted(slices.Values([]rune(b)))) {
		return 1
	}
	return d
}

func tolerance(word string) int { return (len(word) + 1) / 4 }

// Nearest returns a few names that are spelt much like name.
func (c Catalog) Nearest(name string) (names []string) {
	const most = 6
	name = strings.ToUpper(name)
	for slips := 0; slips <= tolerance(name)+1 && len(names) < most/2; slips++ {
		for _, e := range c {
			if distance(name, strings.ToUpper(e.Name)) == slips && slips < len(name) &&
				!slices.Contains(names, e.Name) {
				names = append(names, e.Name)
			}
		}
	}
	return names[:min(len(names), most)]
}
