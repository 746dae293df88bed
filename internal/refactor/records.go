package refactor

import (
	"slices"

	"lispx/internal/kinds"
)

// The properties by which the record package finds a declaration from a name in it.
const (
	recordProperty = "CLISPRECORD"
	fieldProperty  = "CLISPRECORDFIELD"
)

func (j *job) isField(name value) bool { return j.Prop(name, j.Intern(fieldProperty)).IsCell() }

func (j *job) renameRecord(old, name value) {
	r := j.respell("record", old, name)
	if !j.isDefined(kinds.Record, old) {
		j.refuse("%s is not a record", old)
	}
	r.renameWord(kinds.Record)
}

// renameField renames it in all the records that have it, since a use need not say which it means.
func (j *job) renameField(old, name value) {
	r := j.respell("field", old, name)
	if !j.isField(old) {
		j.refuse("%s is not a field of any record", old)
	}
	r.renameWord()
}

// renameWord renames a word of the record package. An occurrence is that word if the code
// translates otherwise without it, and afterwards all code must translate as it did.
func (r *respelling) renameWord(filed ...kinds.Kind) {
	if r.isField(r.new) || r.isDefined(kinds.Record, r.new) {
		r.refuse("%s is a record or a field already", r.new)
	}
	for _, u := range r.mentioning(r.old) {
		d, isDeclaration := r.open(u), u.key.Kind == kinds.Record
		senses := make([]sense, len(d.base))
		for i, k := range d.base {
			if senses[i] = another; k.isData() {
				senses[i] = datum
			}
		}
		for _, o := range occurrences(r.Machine, u.text, r.old) {
			switch s := r.senseOf(d, o, senses); {
			case s == syntax || isDeclaration && (o.at == u.text.Cdr().Cell() || s != another) &&
				r.Fetch(o.field()) == r.old:
				d.changes = append(d.changes, o)
			case s == datum && r.Fetch(o.field()) == r.old && !isDeclaration:
				r.leave(d.where(o.at), "it is quoted, and may be meant")
			}
		}
	}
	done := r.refile(filed...)
	r.apply()
	for _, property := range r.Elements(r.Words(recordProperty + " " + fieldProperty)) {
		if v := r.Prop(r.old, property); !v.IsNil() {
			r.PutProp(r.new.Symbol(), property, v)
			r.RemProp(r.old.Symbol(), property)
		}
	}
	done()
	// Some kinds of record keep the name in their data, as a tag or a key.
	for _, d := range r.drafts {
		now := outlineOf(r.Machine, d.def, nil)
		if d.key.Kind == kinds.Record {
			continue
		}
		d.expected = slices.Clone(d.base)
		for i, k := range d.base {
			if k.atom == r.old && k.isData() && i < len(now) && now[i].atom == r.new {
				d.expected[i].atom = r.new
				r.notes = []string{r.sprintf("Data that have been made already still have %s in them.", r.old)}
			}
		}
	}
	r.verify()
	if declaration := r.Prop(r.new, r.Intern(recordProperty)); declaration.Car().Is("DATATYPE") {
		r.Eval(declaration) // which declares the type under its new name
	}
}
