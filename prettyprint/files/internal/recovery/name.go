package recovery

import (
	"lispx/internal/kinds"
	"lispx/interp"
)

// NameOf returns the name of a thing, which is empty for no thing.
func NameOf(key kinds.Key) Name {
	if key.Name == nil {
		return Name{}
	}
	name := Name{Kind: key.Kind.Type(), Name: key.Name.Name()}
	if key.Property != nil {
		name.Property = key.Property.Name()
	}
	return name
}

// Key returns the thing that is named. Its Name is nil if that makes no sense.
func (name Name) Key(m *interp.Machine) kinds.Key {
	kind, known := kinds.OfType(m, name.Kind)
	key := kinds.Key{Kind: kind, Name: m.Intern(name.Name).Symbol()}
	if name.Property != "" {
		key.Property = m.Intern(name.Property).Symbol()
	}
	switch needsProperty := kind == kinds.Property || kind == kinds.Macro || kind == kinds.EditMacro; {
	case !known || needsProperty != (key.Property != nil):
		return kinds.Key{}
	case kind == kinds.Property:
		return kinds.PropertyOf(m, key.Name, key.Property)
	}
	return key
}
