package files

import (
	"lispx/internal/kinds"
	"lispx/interp/lib"
	"lispx/interp/sexp"
	"lispx/prettyprint/files/internal/outline"
)

// Outline returns a whole file as one list, which is always the same and may be edited in place:
// the file's name, and then its top-level forms. Each function of a DEFINEQ stands by itself, as
// (name definition), and where an input is a pair that is a list. A function shares its cells
// with the live one. Each call brings the list up to date with the workspace.
//
// Edited is to be called after each change to the list, as a part of that change. It defines what
// is new or different, and takes what is gone out of the file. No other form is evaluated.
func (p *Package) Outline(file sexp.Value) (list sexp.Value, edited func()) {
	o := outline.Of(p.catalog, p.catalog.Need(file))
	return o.List(), o.Push
}

// Study notices a file and evaluates nothing of it, then or when its Outline is edited.
// It returns the file's name.
func (p *Package) Study(path string) sexp.Value {
	path, _ = lib.FindFile(path)
	f := p.catalog.Open(path, false)
	f.Unevaluated = true
	return f.Name
}

// Statements returns the cells that hold those top-level forms of the loaded files that
// define nothing, such as (MAIN). A save writes what is done to them.
func (p *Package) Statements() (cells []*sexp.Cell) {
	for _, f := range p.catalog.Active() {
		if !f.IsCompiled() && !f.Unevaluated {
			cells = append(cells, outline.Of(p.catalog, f).Statements()...)
		}
	}
	return cells
}

// Rename is to be called before a thing is given another name, and done when it has been. The
// thing then has its old place in its files and on their lists of contents.
func (p *Package) Rename(old, now kinds.Key) (done func()) {
	c := p.catalog
	c.Ledger.Settle()
	own, drifted := c.Ledger.Own(old), c.Ledger.Drifted(old)
	var homes []*outline.Outline
	for _, f := range c.Active() {
		if !f.IsCompiled() && f.Has(old) {
			homes = append(homes, outline.Of(c, f))
		}
	}
	return func() {
		if c.Ledger.Settle(); drifted && !old.Kind.IsCode() {
			c.Ledger.Reinstate(now, own, true)
		}
		for _, o := range homes {
			o.Rename(old, now)
		}
	}
}

// FileBeside puts a new thing in the file that has another, just after that.
func (p *Package) FileBeside(key, origin kinds.Key) {
	for _, f := range p.catalog.Active() {
		if !f.IsCompiled() && f.Has(origin) && f.Mirrors(origin) {
			f.Enlist([]kinds.Key{key})
			outline.Of(p.catalog, f).Follow(key, origin)
			return
		}
	}
}
