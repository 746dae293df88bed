// Package save writes files. A save patches the old text where the user's work differs
// from it (plan.go). Only a new file is printed as a whole (prettydef.go).
package save

import (
	"errors"
	"fmt"
	"slices"

	"github.com/aymanbagabas/go-udiff"

	"lispx/internal/kinds"
	"lispx/interp"
	"lispx/prettyprint/files/internal/catalog"
	"lispx/prettyprint/files/internal/coms"
	"lispx/prettyprint/files/internal/host"
	"lispx/prettyprint/files/internal/source"
	"lispx/prettyprint/files/internal/textfile"
	"lispx/prettyprint/internal/listing"
)

// A Saver saves the files of one machine.
type Saver struct{ *catalog.Catalog }

// save brings a file up to date, and reports whether that changed it.
func (s Saver) save(f *catalog.File) bool {
	c := f.Changes()
	for _, i := range c.Added {
		if e := c.Now.Entries[i]; e.Role == coms.Unknown {
			coms.Respell(s.M, e.Form)
			return s.save(f)
		}
	}
	before := f.Text.Content
	if s.needsPrinting(c) && s.reprint(f) == "" {
		return f.Text.Content != before
	}
	if s.M.Dialect.Has(interp.ListComments) {
		s.lowerComments(c)
		c = f.Changes()
	}
	p := s.plan(c)
	text, err := source.Rewrite(s.M, f.Text, p.Edits)
	s.Check(f.Label(), err)
	changed := text.Content != before || !host.IsRegular(f.Path)
	if changed {
		s.store(f, text)
	}
	c.Patched(p.written)
	f.SetProperty(nil)
	for _, remark := range p.remarks {
		s.Remark("%s", remark)
	}
	return changed
}

func (s Saver) lowerComments(c *catalog.Changes) {
	defer s.M.ActAsUser()()
	for _, key := range slices.Concat(c.Edited, c.Arrived) {
		if def, ok := key.Root(s.M); ok && key.Kind == kinds.Function && !s.Ledger.Drifted(key) {
			listing.LowerComments(s.M, def)
		}
	}
}

// Diff returns what a save would change, as a unified diff.
func (s Saver) Diff(c *catalog.Changes) string {
	text, err := source.Rewrite(s.M, c.Text, s.plan(c).Edits)
	s.Check(c.Label(), err)
	return udiff.Unified(c.Label(), c.Label()+" (unsaved)", c.Text.Plain(), text.Plain())
}

// reprint makes a file afresh from its lists of contents, and from whatever else belongs in it.
// If that would lose some of the old text, it only returns why.
func (s Saver) reprint(f *catalog.File) (refusal string) {
	if f.Partial || f.Unevaluated {
		return "was not loaded whole"
	}
	if f.Text.Content != "" && f.Changes().Rearranged {
		return "has been rearranged"
	}
	f.TakeState(true)
	entries := coms.Expand(s.M, s.Streams, f.Commands(), coms.Writing).Entries
	for _, e := range f.Unlisted() {
		_, defined := e.Root(s.M)
		if defined && !slices.ContainsFunc(entries, func(listed coms.Entry) bool { return listed.Key == e.Key }) {
			entries = append(entries, e)
		}
	}
	text := s.whole(f.Path, f.Text, entries)
	if comment := source.LostComment(s.M, f.Text, text); comment != "" {
		return fmt.Sprintf("has the comment %.40q", comment)
	}
	s.store(f, text)
	f.Reprinted()
	f.SetProperty(nil)
	return ""
}

// needsPrinting reports whether a file must be made as a whole: because it is new,
// or because an E command prints something that the text does not have.
func (s Saver) needsPrinting(c *catalog.Changes) bool {
	if c.Text.Content == "" {
		return !c.Commands().IsNil()
	}
	actions := slices.DeleteFunc(slices.Clone(c.Now.Entries), func(e coms.Entry) bool { return e.Role != coms.Action })
	if len(actions) == 0 {
		return false
	}
	scanner := source.NewScanner(s.M, textfile.Text{Content: s.printed(c.Path, actions)})
	has := source.Finder(s.M, c.Text)
	for in, err := scanner.Next(); err == nil; in, err = scanner.Next() {
		for _, form := range in.Forms {
			if !has(form) {
				return true
			}
		}
	}
	return false
}

// store writes a file's new text. It asks before it destroys a text that it has
// not seen, and before it changes the encoding.
func (s Saver) store(f *catalog.File, text textfile.Text) {
	data, err := text.Encode()
	if _, ok := errors.AsType[*textfile.CharacterError](err); ok &&
		s.Dare("%s: %v. Save it in UTF-8?", f.Label(), err) {
		text = text.AsUTF8()
		data, err = text.Encode()
	}
	s.Check(f.Label(), err)
	overwritten := f.Overwritten()
	if overwritten && !f.Replaces && !s.Dare("%s has changed on disk. Overwrite it?", f.Label()) {
		s.Check(f.Label(), errors.New("not saved, since it has changed on disk; RELOADFILE takes in the changes"))
	}
	if overwritten || text.Content != f.Text.Content || !host.IsRegular(f.Path) {
		s.Check(f.Label(), s.Streams.Save(f.Path, data))
	}
	f.SetText(text, true)
}
