package load

import (
	"slices"

	"lispx/internal/kinds"
	"lispx/interp"
	"lispx/interp/sexp"
	"lispx/prettyprint/files/internal/catalog"
	"lispx/prettyprint/files/internal/coms"
	"lispx/prettyprint/files/internal/host"
	"lispx/prettyprint/files/internal/ledger"
	"lispx/prettyprint/files/internal/source"
)

// A reload is a load that keeps all unsaved work, and keeps each function the list that
// it was, so that editors, breaks and running calls stay on it.
type reload struct {
	l     *Loader
	file  *catalog.File
	work  map[kinds.Key]work
	roots map[kinds.Key]sexp.Value // of the functions that no other name shares
}

// work is a thing that was unsaved.
type work struct {
	own     *ledger.Version
	live    sexp.Value
	defined bool
	drifted bool
	was     *catalog.Item // what the file said of it
}

func (l *Loader) reloadFile(m *interp.Machine, a []sexp.Value) sexp.Value {
	f := l.Need(a[0])
	if f.Unevaluated {
		return l.Open(f.Path, false).FullName
	}
	survey := l.Survey()
	before, unsaved := survey.Of(f), survey.Work()
	defined := f.Defined()
	r := &reload{l: l, file: f, work: map[kinds.Key]work{}, roots: unsharedFunctions(l)}
	for _, key := range unsaved {
		w := work{own: l.Ledger.Own(key), drifted: l.Ledger.Drifted(key), was: f.Item(key)}
		w.live, w.defined = key.Get(m)
		r.work[key] = w
	}
	defer func() { // even if the load fails half-way
		arrivals, contested := slices.Clone(before.Arrived), []kinds.Key(nil)
		for _, key := range unsaved {
			w, now := r.work[key], f.Item(key)
			changed := now != nil && !w.was.Agrees(now)
			isList := func(list coms.List) bool { return key.Kind == kinds.Variable && list.Variable() == key.Name }
			if changed && slices.ContainsFunc(before.Now.Lists, isList) {
				continue // the two lists of contents are merged below
			}
			if r.putBack(key); changed {
				contested = append(contested, key)
			} else if now == nil && w.was != nil && w.defined && !slices.Contains(before.Removed, key) {
				arrivals = append(arrivals, key)
			}
		}
		l.Ledger.Settle()
		for _, key := range defined {
			if _, kept := r.work[key]; f.Item(key) == nil && !kept {
				l.Spare(key)
			}
		}
		f.Rearrange(arrivals, before.Removed)
		f.ReportConflicts(contested)
	}()
	l.Load(host.ShortPath(f.Path), Options{Flag: m.T, Quiet: true, reload: r})
	return f.FullName
}

func unsharedFunctions(l *Loader) map[kinds.Key]sexp.Value {
	roots, owners := map[kinds.Key]sexp.Value{}, map[sexp.Value]kinds.Key{}
	for key := range kinds.Function.All(l.M) {
		root, _ := key.Root(l.M)
		if other, shared := owners[root]; shared {
			delete(roots, other)
		} else {
			roots[key], owners[root] = root, key
		}
	}
	return roots
}

// function is for a function that the file has just defined.
func (r *reload) function(it *catalog.Item) {
	m := r.l.M
	_, unsaved := r.work[it.Key]
	if old, def := r.roots[it.Key], m.Dialect.Definition(m, it.Name); !unsaved && old.IsCell() && def.IsCell() {
		if !m.Circular(old) && graft(m, old.Cell(), def.Cell()) {
			it.Put(m, old)
		}
	}
	if r.file.Loaded(it); unsaved {
		r.putBack(it.Key) // before the file's other forms call it
	}
}

// putBack makes a thing what it was, if the load has changed it.
func (r *reload) putBack(key kinds.Key) {
	m, ledger, w := r.l.M, r.l.Ledger, r.work[key]
	if ledger.Own(key) == w.own {
		return
	}
	defer m.ActAs(interp.ByProgram)()
	if !w.defined {
		key.Remove(m)
	} else {
		if now := ledger.Own(key); w.own.Copied() && !now.SameManner(m, w.own) {
			input, _, _ := w.own.Written(m, key)
			m.Eval(m.InputForm(input))
		}
		key.Put(m, w.live)
	}
	ledger.Reinstate(key, w.own, w.drifted)
}

// graft makes a list like another, and reports whether that was done. It keeps the old
// cells of the elements that are alike at either end, and goes into a changed element that
// is still in its place.
func graft(m *interp.Machine, old, now *sexp.Cell) bool {
	if !source.Same(m, now.Value(), old.Value()) {
		merge(m, old, now, 0)
	}
	m.CopyNotes(now.Value(), old.Value())
	return source.Same(m, now.Value(), old.Value())
}

func merge(m *interp.Machine, old, now *sexp.Cell, depth int) {
	m.Descend(depth)
	olds, nows := slices.Collect(m.Cells(old.Value())), slices.Collect(m.Cells(now.Value()))
	alike := func(i, k int) bool { return source.Same(m, nows[k].Car(), olds[i].Car()) }
	shorter, end := min(len(olds), len(nows)), 0
	for end < shorter-1 && alike(len(olds)-1-end, len(nows)-1-end) {
		end++
	}
	// The first cells are paired off, and the last; the rest are dropped or are new.
	cells := slices.Concat(olds[:shorter-end], nows[shorter-end:len(nows)-end], olds[len(olds)-end:])
	tail := nows[len(nows)-1].Cdr()
	for k, c := range cells {
		switch was, is := c.Car(), nows[k].Car(); {
		case source.Same(m, is, was):
		case was.IsCell() && is.IsCell() && was.Car() == is.Car():
			merge(m, was.Cell(), is.Cell(), depth+1)
		default:
			m.SetCar(c, is)
		}
		next := tail
		if k+1 < len(cells) {
			next = cells[k+1].Value()
		}
		if c.Cdr() != next {
			m.SetCdr(c, next)
		}
	}
}
