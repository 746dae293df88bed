package structure

import (
	"encoding/json"
	"slices"

	"lispx/ui/internal/pane"
	"lispx/ui/internal/structure/internal/caret"
	"lispx/ui/internal/structure/internal/survey"
)

// A shelf holds the texts that were typed and are not in the code: those that did not read,
// or whose editor was left, or that a killed lispx had under its caret.
type shelf struct {
	texts    []kept
	recorded string // what the recovery record was last given
	used     bool   // it has been given anything, so what it holds is no news
	cut      string // what the caret last cut
}

// A kept text is known by the text that it was made from. Its fields are in the recovery record.
type kept struct {
	Where    string `json:"where"`
	Original string `json:"original"`
	Text     string `json:"text"`
	At       int    `json:"at"`
}

func (y *typing) kept() kept {
	return kept{y.site.Name, y.site.Original, y.draft.Text, y.draft.At}
}

func (f *shelf) put(k kept) { f.texts = append(f.texts, k) }

// take removes the latest text that was made from some code, if that suits.
func (f *shelf) take(original string, suits func(kept) bool) (kept, bool) {
	for i, k := range slices.Backward(f.texts) {
		if k.Original == original && suits(k) {
			f.texts = slices.Delete(f.texts, i, i+1)
			return k, true
		}
	}
	return kept{}, false
}

// resume puts into a new draft the text that was kept of its site, if there is one.
func (f *shelf) resume(site survey.Site, d *caret.Draft) bool {
	k, ok := f.take(site.Original, func(k kept) bool { return caret.Balanced(d.Table, k.Text) })
	if ok {
		d.Text, d.At, d.Naming, d.Base = k.Text, max(0, min(k.At, len(k.Text))), false, 0
	}
	return ok
}

// record returns what the recovery record is to hold, with the typing under way, if any.
func (f *shelf) record(y *typing) string {
	all := slices.Clip(f.texts)
	if y != nil && y.changed() {
		all = append(all, y.kept())
	}
	if f.recorded = ""; len(all) > 0 {
		encoded, _ := json.Marshal(all) // strings and numbers cannot fail
		f.recorded, f.used = string(encoded), true
	}
	return f.recorded
}

func (f *shelf) save(host pane.Host) {
	before := f.recorded
	if record := f.record(nil); record != before {
		host.Query(func(t *pane.Tools) func() {
			t.Files.SetDraft(record)
			return nil
		})
	}
}

// recover takes over the texts of a record that has been restored.
func (s *structure) recover(record string) {
	var texts []kept
	if f := &s.shelf; !f.used && json.Unmarshal([]byte(record), &texts) == nil && len(texts) > 0 {
		last := texts[len(texts)-1]
		f.texts, f.recorded, f.used, f.cut = texts, record, true, last.Text
		s.refuse("Unfinished text of " + last.Where + " is kept: it comes back when you type there.")
	}
}

// BeforeQuit implements pane.Guard.
func (s *structure) BeforeQuit(quit func()) {
	texts := s.shelf.texts
	if s.typing != nil && s.typing.changed() {
		texts = []kept{s.typing.kept()}
	}
	if len(texts) == 0 {
		quit()
		return
	}
	drop := func() {
		s.typing, s.shelf.texts = nil, nil
		s.shelf.save(s.host)
		s.host.Query(func(*pane.Tools) func() { return quit })
	}
	s.host.Choose("Text typed in "+texts[0].Where+" is not in the code. Drop it and quit?",
		pane.Choice{Key: 'y', Label: "yes", Risky: true, Do: drop}, pane.Choice{Key: 'n', Label: "no"})
}
