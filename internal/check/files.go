package check

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"lispx/internal/code"
	"lispx/internal/kinds"
	"lispx/interp"
	"lispx/interp/sexp"
)

// A Report is a finding in a file.
type Report struct {
	File       string `json:"file"`
	Line       int    `json:"line"`
	Column     int    `json:"column"`
	Check      string `json:"check"`
	Definition string `json:"definition,omitempty"`
	Message    string `json:"message"`
	Fix        string `json:"fix,omitempty"`
}

// sources is a program in files. Its machine is told as much as the walk needs, but gets no
// code that a walk would run: no computed macro, and no record's INIT.
type sources struct {
	code.Walker
	functions map[value]value // by name, also those that the machine has built in
	obscure   code.Set        // macros and functions whose arguments cannot be told

	defined, bound, free code.Set
	owners               code.Set // of properties
	computesNames        bool
	mentions             map[value][]kinds.Key // of each name, the first two things whose code or data has it
}

func (s *sources) definition(name value) value {
	if def, ok := s.functions[name]; s.obscure.Has(name) {
		return sexp.Nil()
	} else if ok {
		return def
	}
	return s.Dialect.Definition(s.Machine, name.Symbol())
}

// mayDefine knows that a program which computes the names of functions most often takes them from its data base.
func (s *sources) mayDefine(name value) bool {
	return s.obscure.Has(name) || s.defined.Has(name) || s.computesNames && s.owners.Has(name)
}

func (s *sources) mayBind(name value) bool { return s.bound.Has(name) }
func (s *sources) mayUse(name value) bool  { return s.free.Has(name) }

// Files checks some texts as one program, in a machine that is good for nothing else afterwards.
// Known are the functions and variables that it has from elsewhere.
func Files(m *interp.Machine, texts []kinds.Text, known []string, unused bool) (all []Report) {
	s := &sources{Walker: code.Walker{Machine: m}, functions: map[value]value{}, mentions: map[value][]kinds.Key{}}
	for _, name := range known {
		s.defined.Add(m.Intern(name))
		s.bound.Add(m.Intern(name))
	}
	for _, step := range []func(kinds.Item){s.declare, s.survey} {
		for _, text := range texts {
			for _, item := range text.Items {
				step(item)
			}
		}
	}
	first := map[kinds.Key]string{}
	for _, text := range texts {
		start, own := len(all), map[kinds.Key]bool{}
		for _, item := range text.Items {
			findings := s.checkWhole(item, unused)
			if earlier := first[item.Key]; item.Name != nil && item.Kind.IsCode() && item.Kind != kinds.Advice {
				if line, _ := text.Place(item.At); earlier == "" {
					first[item.Key] = fmt.Sprintf("%s:%d", text.Name, line)
				} else if own[item.Key] || m.BuiltIn(item.Name.Name()).IsNil() {
					// A system's own functions are often given again, by the file that starts it up.
					findings = append(findings, Finding{Check: definedTwice, At: item.At,
						Message: fmt.Sprintf("the %s %s is defined already, at %s",
							item.Kind.Noun(), item.Key, earlier)})
				}
			}
			all, own[item.Key] = append(all, reports(text, item, findings)...), true
		}
		slices.SortStableFunc(all[start:], func(a, b Report) int { return cmp.Or(a.Line-b.Line, a.Column-b.Column) })
	}
	return all
}

// reports places the findings of an item. A name is reported once in each.
func reports(text kinds.Text, item kinds.Item, findings []Finding) (all []Report) {
	said := map[string]bool{}
	for _, f := range findings {
		if said[f.Message] && (f.Check == "undefined-function" || f.Check == "unbound-variable") {
			continue
		}
		r := Report{File: text.Name, Check: f.Check, Message: f.Message, Fix: f.Fix}
		if said[f.Message] = true; item.Name != nil {
			r.Definition = item.String()
		}
		if r.Line, r.Column = text.Place(f.At); r.Line == 0 {
			r.Line, r.Column = text.Place(item.At)
		}
		all = append(all, r)
	}
	return all
}

func (s *sources) declare(item kinds.Item) {
	m, name := s.Machine, item.Name.Atom()
	if item.Property != nil {
		s.owners.Add(name)
	}
	switch v := item.Value; {
	case item.Name == nil:
		if quoted := v.Nth(1).Nth(1); code.Head(v) == "SETTEMPLATE" && quoted.Symbol() != nil {
			m.PutProp(quoted.Symbol(), m.Intern(interp.TemplateProperty), v.Nth(2).Nth(1))
		}
	case item.Kind == kinds.Variable:
		if s.bound.Add(name); !m.Dialect.Has(interp.GroupedDefinitions) && item.IsForm {
			s.defined.Add(name) // its value may be a function
		}
		if _, hasValue := item.Name.Value(); !hasValue {
			m.SetTopValue(item.Name, sexp.Nil())
		}
	case item.Kind == kinds.Function && (item.IsForm || !m.IsLambda(v) || s.isOddlyDefined(item.Input)):
		s.obscure.Add(name)
	case item.Kind == kinds.Function:
		// Of two definitions either may be the one that runs, so the one that takes more counts.
		p := &Pass{Machine: m}
		_, had, wasFixed := p.arity(s.definition(name))
		if _, has, fixed := p.arity(v); s.definition(name).IsNil() || wasFixed && (!fixed || has > had) {
			s.functions[name] = v
		} else {
			s.functions[name] = s.definition(name)
		}
		if m.Template(name) == nil {
			item.Put(m, v)
		}
	case item.Kind == kinds.Macro && (v.Car().Symbol() == nil || v.Car().Is("LAMBDA")) && v.Cdr().IsCell():
		s.defined.Add(name)
		item.Put(m, v)
	case item.Kind == kinds.Record:
		_ = m.Catch(interp.Quiet, func() { item.Put(m, s.withoutInit(v)) }) // a faulty one declares nothing
	case item.Property != nil && strings.HasSuffix(strings.ToUpper(item.Property.Name()), "MACRO"):
		s.defined.Add(name)
	}
}

// isOddlyDefined reports whether a form defines a macro or a function that quotes its arguments, by a word.
func (s *sources) isOddlyDefined(form value) bool {
	return slices.ContainsFunc([]value{form.Car(), form.Nth(1), form.Nth(2), form.Nth(3)}, func(word value) bool {
		return word.Symbol() != nil && !s.Dialect.Has(interp.GroupedDefinitions) &&
			slices.Contains([]string{"FEXPR", "MACRO", "DEFMAC", "DEFSPEC"}, strings.ToUpper(word.Symbol().Name()))
	})
}

func (s *sources) withoutInit(declaration value) value {
	if !declaration.IsCell() {
		return declaration
	}
	var kept []value
	for c := range s.Cells(declaration) {
		if code.Head(c.Car()) != "INIT" || len(kept) < 3 {
			kept = append(kept, s.withoutInit(c.Car()))
		}
	}
	return s.Prepend(kept, s.Last(declaration).Cdr())
}

// codeOf returns the code in an item.
func (s *sources) codeOf(item kinds.Item) (all []code.Definition) {
	name, v := item.Name.Atom(), item.Value
	switch {
	case item.IsForm || item.Kind == kinds.Function:
		return []code.Definition{{Name: name, Code: v}}
	case item.Kind == kinds.Macro && kinds.IsDefmacro(v):
		return []code.Definition{{Name: name, Property: item.Property.Atom(), Code: v.Cdr()}}
	case item.Kind == kinds.Macro && v.Cdr().IsCell():
		return []code.Definition{{Name: name, Property: item.Property.Atom(), Code: v}}
	}
	for _, fn := range code.Lambdas(s.Machine, v) {
		all = append(all, code.Definition{Name: name, Code: fn})
	}
	return all
}

// survey notes what an item binds and uses. A name in data may come to be bound or defined by
// a form that is built from it, so it counts as bound, and next to PUTD or MOVD as defined.
func (s *sources) survey(item kinds.Item) {
	p := &Pass{Machine: s.Machine, program: s}
	var data func(x value)
	data = func(x value) {
		if x.Symbol() != nil {
			s.bound.Add(x)
			s.free.Add(x)
		}
		for c := x.Cell(); c != nil && !p.isComment(x); c = c.Next() {
			if data(c.Car()); !c.Cdr().IsCell() {
				data(c.Cdr())
			}
		}
	}
	if item.Name != nil && !item.IsForm && item.Kind != kinds.Function {
		data(item.Value)
	}
	if !isListOfContents(item) {
		s.noteMentions(item.Key, item.Value)
	}
	for _, d := range s.codeOf(item) {
		s.WalkDefinition(d, func(place *code.Place) bool {
			switch f := place.Fact(); {
			case p.isComment(place.Expr):
				return false
			case place.Role == code.Data || place.Role == code.Quasi || p.isObscure(place):
				data(place.Expr)
			case f.Is&(code.Parameter|code.Local|code.Changed) != 0:
				s.bound.Add(f.Name)
			case f.Is&code.Free != 0:
				s.free.Add(f.Name)
			}
			if head := code.Head(place.Expr); place.Role.Evaluated() &&
				slices.Contains(strings.Fields(definers), head) {
				s.defined.Add(place.Expr.Nth(1), place.Expr.Nth(1).Nth(1), place.Expr.Nth(2).Nth(1))
				s.computesNames = s.computesNames || head == "PUTD" && code.Head(place.Expr.Nth(1)) != "QUOTE"
			}
			return true
		})
	}
}

// definers are the functions that give a name a definition, or test for one, while a program runs.
const definers = "PUTD /PUTD PUTDQ /PUTDQ PUTDQ? MOVD /MOVD MOVD? GETD FGETD FNTYP DEFINEDP ARRAY *ARRAY DEFPROP " +
	"DEFUN CSETQ"

func isListOfContents(item kinds.Item) bool {
	return item.Name != nil && item.Kind == kinds.Variable && slices.ContainsFunc([]string{"COMS", "FNS", "BLOCKS"},
		func(suffix string) bool { return strings.HasSuffix(item.Name.Name(), suffix) }) ||
		item.Value.Car().Is("FILECREATED") || item.Value.Car().Is("FILEMAP")
}

func (s *sources) noteMentions(by kinds.Key, x value) {
	if keys := s.mentions[x]; x.Symbol() != nil && len(keys) < 2 && !slices.Contains(keys, by) {
		s.mentions[x] = append(keys, by)
	}
	for c := range x.Laps() {
		s.noteMentions(by, c.Car())
	}
}

func (s *sources) checkWhole(item kinds.Item, unused bool) (all []Finding) {
	for _, d := range s.codeOf(item) {
		all = append(all, run(s.Walker, s, d, unused)...)
	}
	if unused && item.Name != nil && item.Kind == kinds.Function &&
		!slices.ContainsFunc(s.mentions[item.Name.Atom()], func(by kinds.Key) bool { return by != item.Key }) {
		all = append(all, Finding{Check: unusedFunction, At: item.At, Message: "nothing calls " + item.String()})
	}
	return all
}
