package survey

import (
	"errors"
	"strings"

	"lispx/editor"
	"lispx/interp/sexp"
	"lispx/ui/internal/pane"
	"lispx/ui/internal/structure/internal/scene"
	"lispx/ui/internal/text"
)

// Preview returns the scene that typed commands would leave, or nil if they are
// none of the editor's.
func (v *Surveyor) Preview(t *pane.Tools, typed string, width int) (s *scene.Scene) {
	session := Session(t)
	if session == nil {
		return nil
	}
	var inputs sexp.Value
	read := func() sexp.Value {
		inputs = editCommands(t, typed)
		return inputs
	}
	session.Preview(read, func(trial editor.Trial) {
		if inputs.IsNil() {
			return
		}
		s = v.edited(t, session, trial.Places, width)
		s.Mode = scene.Previewing
		label := text.New(text.Warning, "preview")
		switch {
		case trial.Failure != nil:
			s.Remark = label.Add(text.Faint, "  "+trial.Failure.Reason)
		case trial.Skipped:
			s.Remark = text.New(text.Faint, "no preview: only Enter runs this")
		case trial.Changes > 0:
			s.Remark = label.Add(text.Good, "  "+plural(trial.Changes, "change", "changes"))
		case s.Remark != nil:
			s.Remark = text.Join(label.Add(text.Plain, "  "), s.Remark)
		default:
			s.Remark = label
		}
	})
	return s
}

// editCommands reads what has been typed so far, as if its open lists were closed.
// It returns NIL for what the editor would leave to the history, or does not know.
func editCommands(t *pane.Tools, typed string) sexp.Value {
	inputs, err := t.Assistant.DraftReader(typed).ReadAll()
	var faulty *sexp.ReadError
	if errors.As(err, &faulty) && faulty.Open {
		inputs, err = t.Assistant.DraftReader(typed + strings.Repeat(")", len(typed))).ReadAll()
	}
	if err != nil || len(inputs) == 0 || !t.Editor.IsCommand(inputs[0]) {
		return sexp.Nil()
	}
	if len(inputs) > 1 && inputs[0].Is(t.Machine.Dialect.InCase("UNDO")) {
		return sexp.Nil()
	}
	return t.Machine.List(inputs...)
}
