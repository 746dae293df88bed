package debug

import (
	"iter"
	"slices"

	"lispx/interp"
	"lispx/interp/sexp"
)

// settings is what the Lisp data says is set, in the shape that the hooks need.
// Reading it runs no Lisp and raises no error, whatever a user has made of the data.
type settings struct {
	layers map[*sexp.Symbol][]interp.Around // of each function, outermost first
	points map[*sexp.Cell][]point           // by their anchors
}

// hookSettings has the settings read afresh after any change to code, which
// includes one to the data that they were read from.
func (d *Debugger) hookSettings() {
	d.m.Subscribe(sexp.CodeWrites, func(sexp.Change) {
		d.settings = nil
		d.m.AskAboutForms(true)
	})
}

// rehook makes the evaluator ask the hooks again.
func (d *Debugger) rehook() {
	d.m.AskAboutForms(true)
	d.m.Invalidate()
}

func (d *Debugger) current() *settings {
	if d.settings != nil {
		return d.settings
	}
	d.settings = &settings{}
	for name := range d.dependOnList("BROKENFNS") {
		d.readBreaks(name)
	}
	for name := range d.dependOnList("ADVISEDFNS") {
		d.addLayer(name, d.adviceLayer(name))
	}
	d.readWatches()
	return d.settings
}

// dependOnList yields the elements of the list in a variable.
func (d *Debugger) dependOnList(name string) iter.Seq[sexp.Value] {
	d.m.DependOnSymbol(d.symbol(name), sexp.FieldValue)
	return d.dependOn(d.list(name))
}

func (d *Debugger) dependOn(list sexp.Value) iter.Seq[sexp.Value] {
	return func(yield func(sexp.Value) bool) {
		for c := range list.Laps() {
			if d.m.DependOnCell(c); !yield(c.Car()) {
				return
			}
		}
	}
}

func (d *Debugger) dependOnProp(name sexp.Value, key string) sexp.Value {
	s := name.Symbol()
	if s == nil {
		return sexp.Nil()
	}
	d.m.DependOnPlist(s)
	return property(s, d.m.Intern(key))
}

func (d *Debugger) readBreaks(name sexp.Value) {
	entries := slices.Collect(d.dependOn(d.dependOnProp(name, "BRKINFO")))
	if len(entries) != 1 || !entries[0].Car().Is("BREAKDOWN") { // recording would add to what that measures
		d.addLayer(name, d.checkpoint)
	}
	for _, entry := range entries {
		if layer := d.kinds[word(entry.Car())]; layer != nil {
			d.addLayer(name, layer(name, entry))
		}
	}
	for entry := range d.dependOn(d.dependOnProp(name, "BRKPOINTS")) {
		if p, ok := readPoint(name, entry); ok {
			if d.settings.points == nil {
				d.settings.points = map[*sexp.Cell][]point{}
			}
			d.settings.points[p.anchor] = append(d.settings.points[p.anchor], p)
		}
	}
}

// addLayer puts a layer around the calls of a function, inside those that it has.
// For a name such as CAR-IN-FOO, that is around the calls of CAR that FOO makes.
func (d *Debugger) addLayer(name sexp.Value, layer interp.Around) {
	if alias := d.dependOnProp(name, "ALIAS"); alias.IsCell() {
		name, layer = alias.Cdr(), d.onlyFrom(alias.Car(), layer)
	}
	if s := name.Symbol(); s != nil {
		if d.settings.layers == nil {
			d.settings.layers = map[*sexp.Symbol][]interp.Around{}
		}
		d.settings.layers[s] = append(d.settings.layers[s], layer)
	}
}

func (d *Debugger) onlyFrom(caller sexp.Value, layer interp.Around) interp.Around {
	return func(proceed func() sexp.Value) sexp.Value {
		i := d.m.Frames() - 2
		for i >= d.run.floor && !d.m.Named(i) && !d.isRoot(i) {
			i--
		}
		if i < d.run.floor || d.m.Frame(i).Name != caller {
			return proceed()
		}
		return layer(proceed)
	}
}

// aroundCalls is the hook Enter.
func (d *Debugger) aroundCalls(name *sexp.Symbol) interp.Around {
	layers := d.current().layers[name]
	if d.run.stepper != nil && d.definition(name.Atom()).IsCell() {
		return nest(append([]interp.Around{d.stepCall}, layers...))
	}
	return nest(layers)
}

// aroundForm is the hook Form. It takes itself away when it has nothing to do.
func (d *Debugger) aroundForm(at *sexp.Cell) interp.Around {
	all := d.current().points
	stepping := d.run.stepper.attentive()
	if len(all) == 0 && len(d.watches) == 0 && !stepping {
		d.m.AskAboutForms(false)
		return nil
	}
	var layers, stillDue []interp.Around // the latter once the stepper has stopped here
	for _, p := range all[anchorOf(at)] {
		if p.form == at.Car() {
			if layers = append(layers, d.pointLayer(p, at)); !p.plain() {
				stillDue = append(stillDue, d.pointLayer(p, at))
			}
		}
	}
	if len(d.watches) > 0 && d.mayWrite(at.Car()) {
		watch := func(proceed func() sexp.Value) sexp.Value { return d.watchForm(at, proceed) }
		layers, stillDue = append(layers, watch), append(stillDue, watch)
	}
	if !stepping {
		return nest(layers)
	}
	return func(proceed func() sexp.Value) sexp.Value {
		return d.stepForm(at, within(layers, proceed), within(stillDue, proceed))
	}
}

// within returns proceed with the layers around it.
func within(layers []interp.Around, proceed func() sexp.Value) func() sexp.Value {
	for _, layer := range slices.Backward(layers) {
		inner := proceed
		proceed = func() sexp.Value { return layer(inner) }
	}
	return proceed
}

// nest returns the layers as one, or nil if there are none.
func nest(layers []interp.Around) interp.Around {
	if len(layers) == 0 {
		return nil
	}
	return func(proceed func() sexp.Value) sexp.Value { return layers[0](within(layers[1:], proceed)) }
}
