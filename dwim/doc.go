// Package dwim repairs forms that failed, as section 17 describes.
//
// The evaluator offers it every unbound variable, undefined function and missing
// label. It tries the manual's rules in the manual's order. A rule that fits tells
// the user, or asks, and then rewrites the faulty cells in place. Since the
// evaluator reads live cells, the computation goes on by simply evaluating the
// faulty place again, even when parentheses have moved in the forms around it.
//
// Repairs go through the journal like any other change, so they can be undone,
// and the file package notices them.
package dwim
