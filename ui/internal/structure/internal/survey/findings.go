package survey

import (
	"slices"

	"lispx/internal/check"
	"lispx/internal/code"
	"lispx/internal/kinds"
	"lispx/interp/sexp"
	"lispx/ui/internal/pane"
	"lispx/ui/internal/structure/internal/scene"
	"lispx/ui/internal/text"
)

// findings are the likely mistakes on one sheet. They last as long as it does.
type findings struct {
	sheet    *sheet
	nodes    []int
	messages map[*sexp.Cell]string
}

// mark puts the findings of a sheet's functions on its scene, and in the footer the one at the selection.
func (f *findings) mark(t *pane.Tools, s *scene.Scene, sheet *sheet, whole sexp.Value) {
	if f.sheet != sheet {
		f.renew(t, sheet, whole)
	}
	s.Findings = f.nodes
	if i := slices.IndexFunc(f.nodes,
		func(n int) bool { return n == s.Selected || n == s.Selected+1 && s.Nodes[s.Selected].List }); i >= 0 {
		s.Remark = text.New(text.Warning, f.messages[sheet.spans[f.nodes[i]].Cell])
	}
}

func (f *findings) renew(t *pane.Tools, sheet *sheet, whole sexp.Value) {
	const most = 20_000 // nodes; on more, a key would have to wait
	m, functions := t.Machine, []sexp.Value{whole}
	*f = findings{sheet: sheet, messages: map[*sexp.Cell]string{}}
	for e := range sheet.Elements(0) {
		if sheet.File == 0 {
			break
		}
		for _, key := range t.Files.Defines(sheet.spans[e].Cell.Car()) {
			if def, _ := key.Root(m); key.Kind == kinds.Function {
				functions = append(functions, def)
			}
		}
	}
	var places []*sexp.Cell
	for _, def := range functions {
		if !m.IsLambda(def) || len(sheet.Nodes) > most || !eachCell(def, most, func(*sexp.Cell) {}) {
			continue
		}
		for _, found := range check.Definition(m, code.Definition{Code: def}) {
			places, f.messages[found.At] = append(places, found.At), found.Message
			if name := found.At.Car().Symbol(); name != nil { // so that the sheet goes when it gets a value
				m.DependOnSymbol(name, sexp.FieldValue)
			}
		}
	}
	f.nodes = sheet.find(places)
}
