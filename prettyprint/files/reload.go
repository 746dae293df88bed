package files

import (
	"maps"
	"slices"

	"lispx/interp"
	"lispx/interp/sexp"
	"lispx/prettyprint/files/internal/coms"
	"lispx/prettyprint/files/internal/source"
)

// A piece is one unsaved definition or value.
type piece struct {
	source.Key
	input []sexp.Value // gives it back
}

func (p *Package) restore(pc piece) {
	m := p.m
	switch defined := source.Definitions(m, pc.input); {
	case !p.interlisp() || len(defined) != 1 || !defined[0].Holds():
		m.Eval(m.InputForm(pc.input))
	case pc.Kind == source.Function:
		m.Dialect.SetDefinition(m, pc.Name, defined[0].Get(m))
	case pc.Kind == source.Variable:
		m.SetTopValue(pc.Name, defined[0].Get(m))
	default:
		m.PutProp(pc.Name, pc.Property.Atom(), defined[0].Get(m))
	}
	for _, f := range p.files {
		if it := f.items[pc.Key]; it != nil {
			it.origin, _ = it.Live(m)
		}
	}
}

// pieces returns what has been edited in a file, or added to it.
func (p *Package) pieces(c *changes) (all []piece) {
	for _, key := range c.edited {
		v, _ := p.valueOf(c.items[key])
		all = append(all, piece{key, key.Input(p.m, v)})
	}
	for _, key := range c.arrivals() {
		v, _ := key.Live(p.m)
		all = append(all, piece{key, key.Input(p.m, v)})
	}
	return all
}

// arrivals returns the things that are to be added to a file.
func (c *changes) arrivals() (keys []source.Key) {
	for _, i := range c.added {
		if e := c.now.Entries[i]; e.Role == coms.Thing {
			keys = append(keys, e.Key)
		}
	}
	return keys
}

// rearrange makes things belong in f, and others not.
func (p *Package) rearrange(f *file, arrivals, departures []source.Key) {
	for _, key := range arrivals {
		if key.Kind != source.Property {
			p.enlist(f, key)
		}
	}
	for _, key := range departures {
		if key.Kind != source.Property {
			p.delist(f, key)
		}
	}
}

func (p *Package) reloadFile(m *interp.Machine, a []sexp.Value) sexp.Value {
	f := p.need(a[0])
	c, old := p.changesTo(f), f.items
	kept, arrivals := p.pieces(c), c.arrivals()
	defer func() { // even if the load fails half-way
		for _, pc := range kept {
			was, now := old[pc.Key], f.items[pc.Key]
			contested := now != nil && (was == nil || !p.agree(was, now))
			if contested && slices.ContainsFunc(c.now.Lists, func(l coms.List) bool { return l.Variable() == pc.Name }) {
				continue // the two lists of contents are merged below
			}
			if p.restore(pc); contested && p.isEdited(now) {
				p.remark("%s has changed on disk too. Yours is kept; FILEDIFF shows both.", pc.Key)
			} else if now == nil {
				arrivals = append(arrivals, pc.Key)
			}
		}
		p.rearrange(f, arrivals, c.removed)
		p.giveAll(slices.DeleteFunc(slices.Collect(maps.Keys(old)), func(key source.Key) bool { return f.items[key] != nil }))
	}()
	p.load(shortPath(f.path), loading{flag: m.T, quiet: true})
	return f.fullName
}
