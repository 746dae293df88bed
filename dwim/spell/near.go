package spell

// Near reports whether word could be a misspelling of candidate. There is no rival
// to choose from, so letters that are only out of order never count against it.
func Near(word, candidate string) bool {
	return newSearch(word, usualCloseness, keyboard{fast: true}).rate(candidate) >= usualCloseness
}
