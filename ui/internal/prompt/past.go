package prompt

import (
	"lispx/ui/internal/pane"
	"lispx/ui/internal/recall"
)

// past is the position among earlier inputs.
type past struct {
	log   *recall.Log
	back  int   // how many inputs ago; 0 for the one being written
	draft Draft // that one, while another shows
	shown Draft

	searching bool
	wanted    pane.Field
}

func (h *past) reset() { *h = past{log: h.log} }

// untouched reports whether d is a recalled input as it came, from which the
// arrows go on to the next, however many lines it has.
func (h *past) untouched(d Draft) bool { return h.back > 0 && d == h.shown }

func (p *Prompt) recall(step int) {
	if back := p.past.back - step; 0 <= back && back <= len(p.past.log.Lines()) {
		p.goBack(back)
	}
}

func (p *Prompt) goBack(back int) {
	h := &p.past
	if h.back == 0 {
		h.draft = p.Draft
	}
	if h.back, h.shown = back, h.draft; back > 0 {
		line := h.log.Lines()[len(h.log.Lines())-back]
		h.shown = Draft{line, len(line)}
	}
	p.set(h.shown)
}

func (p *Prompt) search() { p.searchFrom(max(p.past.back, 1), "") }

// searchFrom shows the nearest input that holds the wanted text and is not skip.
func (p *Prompt) searchFrom(back int, skip string) {
	lines, matches := p.past.log.Lines(), p.past.wanted.Matcher()
	for ; back <= len(lines); back++ {
		if line := lines[len(lines)-back]; line != skip && matches(line) {
			p.goBack(back)
			break
		}
	}
	p.past.wanted.Missing = back > len(lines)
}

func (p *Prompt) searchKeys() []pane.Key {
	searching := func() bool { return p.past.searching }
	return append([]pane.Key{
		{Name: "search", Keys: []string{"ctrl+r"},
			Help: "Searches past input for what you type next; again for an older one.", Do: func() {
				if searching() {
					p.searchFrom(p.past.back+1, p.Text)
				} else {
					p.past.searching, p.past.wanted = true, pane.Field{}
				}
			}},
		{Name: "search-cancel", Keys: []string{"esc", "ctrl+g"}, Hint: "cancel", When: searching,
			Help: "Ends the search, and brings back what you were typing.", Do: func() {
				p.goBack(0)
				p.past.reset()
			}},
	}, p.past.wanted.Keys(searching, p.search)...)
}
