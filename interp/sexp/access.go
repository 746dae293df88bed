package sexp

// Fetch returns what p holds now. A binding that has ended holds NIL.
func (h *Heap) Fetch(p Place) Value {
	switch p.Field {
	case FieldCar:
		return p.Owner.Car()
	case FieldCdr:
		return p.Owner.Cdr()
	case FieldValue:
		return h.TopValue(p.Owner.Symbol())
	case FieldPlist:
		return p.Owner.Symbol().plist
	case FieldDef:
		return p.Owner.Symbol().def
	case FieldBinding:
		if h.inForce(p) {
			return h.BindingValue(int(p.Index))
		}
	case FieldElement:
		return p.Owner.Array().elements[p.Index]
	case FieldTag:
		return p.Owner.Array().tag
	case FieldLink:
		return p.Owner.HashArray().Get(p.Key)
	case FieldChar:
		return Int(p.Owner.Str().text.runes[p.Index])
	case FieldStart:
		return Int(p.Owner.Str().start)
	case FieldEnd:
		return Int(p.Owner.Str().end)
	}
	return Value{}
}

// Store writes v to p. A binding that has ended is left alone.
func (h *Heap) Store(p Place, v Value) {
	switch p.Field {
	case FieldCar:
		h.SetCar(p.Owner.Cell(), v)
	case FieldCdr:
		h.SetCdr(p.Owner.Cell(), v)
	case FieldValue:
		h.SetTopValue(p.Owner.Symbol(), v)
	case FieldPlist:
		h.SetPlist(p.Owner.Symbol(), v)
	case FieldDef:
		h.SetDef(p.Owner.Symbol(), v)
	case FieldBinding:
		if h.inForce(p) {
			h.SetBinding(int(p.Index), v)
		}
	case FieldElement:
		h.SetElement(p.Owner.Array(), int(p.Index), v)
	case FieldTag:
		h.SetTag(p.Owner.Array(), v)
	case FieldLink:
		h.SetLink(p.Owner.HashArray(), p.Key, v)
	case FieldChar:
		s := p.Owner.Str()
		h.SetChar(s, int(p.Index)-s.start, rune(v.Small()))
	case FieldStart, FieldEnd:
		n, _ := v.Int64()
		h.setBound(p.Owner.Str(), p.Field, int(n))
	}
}

func (h *Heap) inForce(p Place) bool {
	return int(p.Index) < len(h.bindings) && h.bindings[p.Index].symbol == p.Owner.Symbol()
}

// stampOf returns the stamp of a place that the journal can log.
func (h *Heap) stampOf(p Place) *stamp {
	switch p.Field {
	case FieldCar:
		return &p.Owner.Cell().carStamp
	case FieldCdr:
		return &p.Owner.Cell().cdrStamp
	case FieldValue:
		return &p.Owner.Symbol().valueStamp
	case FieldPlist:
		return &p.Owner.Symbol().plistStamp
	case FieldDef:
		return &p.Owner.Symbol().defStamp
	case FieldElement:
		a := p.Owner.Array()
		return a.stamps.at(int(p.Index), len(a.elements))
	case FieldTag:
		return &p.Owner.Array().tagStamp
	case FieldLink:
		return &p.Owner.HashArray().link(p.Key).stamp
	case FieldChar:
		t := p.Owner.Str().text
		return t.stamps.at(int(p.Index), len(t.runes))
	case FieldStart:
		return &p.Owner.Str().startStamp
	}
	return &p.Owner.Str().endStamp
}

// DependOnSymbol asks for a call of OnCode at the next change to the given
// field of s: FieldDef, FieldPlist or FieldValue, the top-level value.
func (h *Heap) DependOnSymbol(s *Symbol, field Field) {
	h.stampOf(Place{Field: field, Owner: s.Atom()}).depend()
}
