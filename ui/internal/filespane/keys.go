package filespane

import (
	"slices"

	"lispx/prettyprint/files"
	"lispx/ui/internal/command"
	"lispx/ui/internal/pane"
	"lispx/ui/internal/text"
)

func (b *browser) Keys() []pane.Key {
	some := func() bool { return len(b.rows) > 0 }
	filtering := func() bool { return b.filtering }
	idle := func() bool { return some() && !b.filtering } // letters are keys, and not the filter's
	onFile := func() bool { return idle() && b.chosen().file.Name != "" }
	movable := func() bool { return idle() && b.chosen().thing != nil }
	anyStale := func() bool {
		return slices.ContainsFunc(b.status.Files, func(f files.FileStatus) bool { return f.Stale })
	}
	return append(slices.Concat(b.list.Keys(), b.filter.Keys(filtering, b.refilter)),
		pane.Key{Name: "save", Keys: []string{"ctrl+s"}, Scope: pane.Anywhere, Hint: "save",
			Do:   func() { b.save(false, func() {}) },
			Help: "Saves every file that has changed (MAKEFILES), and offers a file to what has none."},
		pane.Key{Name: "reload-changed", Keys: []string{"f12"}, Scope: pane.Anywhere, Hint: "reload",
			When: anyStale, Do: b.reloadStale,
			Help: "Reloads the files that have changed on disk, keeping unsaved definitions (RELOADFILE)."},
		pane.Key{Name: "diff-all", Keys: []string{"f11"}, Scope: pane.Anywhere,
			When: func() bool { return b.unsaved() > 0 }, Do: func() { b.showDiff("") },
			Help: "Shows what saving would change in every file (FILEDIFF)."},
		pane.Key{
			Name: "open", Keys: []string{"enter"}, Hint: "edit", When: some, Do: b.open,
			Help: "Edits the chosen definition in its file, or folds or unfolds the chosen file.",
		},
		pane.Key{Name: "diff", Keys: []string{"d"}, Hint: "diff", When: onFile,
			Do:   func() { b.showDiff(b.chosen().file.Name) },
			Help: "Shows what saving would change in the chosen file (FILEDIFF)."},
		pane.Key{
			Name: "move", Keys: []string{"m"}, Hint: "move", When: movable, Do: b.move,
			Help: "Moves the chosen definition to a file (MOVETOFILE).",
		},
		pane.Key{Name: "remove", Keys: []string{"x", "delete"}, Hint: "remove", When: movable, Do: b.remove,
			Help: "Takes the chosen definition out of its file (DELFROMFILE), or puts a removed one back."},
		pane.Key{Name: "reload", Keys: []string{"r"}, When: onFile,
			Do:   func() { b.call("RELOADFILE", command.File(b.chosen().file.Name)) },
			Help: "Reloads the chosen file, keeping unsaved definitions (RELOADFILE)."},
		pane.Key{Name: "fold", Keys: []string{"left"}, When: some,
			Do: func() { b.fold(true) }, Help: "Folds the chosen file."},
		pane.Key{Name: "unfold", Keys: []string{"right"}, When: some,
			Do: func() { b.fold(false) }, Help: "Unfolds the chosen file."},
		pane.Key{Name: "filter", Keys: []string{"/"}, Hint: "filter", When: idle, Do: func() { b.filtering = true },
			Help: "Shows only the definitions whose names have the letters that you type."},
		pane.Key{Name: "end-filter", Keys: []string{"esc"}, Hint: "all", When: filtering, Do: b.endFilter,
			Help: "Ends the filter, and stays on the chosen definition."},
	)
}

func (b *browser) fold(folded bool) {
	f := b.chosen().file
	if b.folded[f.Name] = folded; folded && b.filter.Text == "" {
		b.list.SetCursor(slices.IndexFunc(b.rows, row{file: f}.is))
	}
	b.layOut()
}

func (b *browser) open() {
	r := b.chosen()
	if r.thing == nil {
		b.fold(!b.folded[r.file.Name])
		return
	}
	b.endFilter()
	b.edit(r)
}

// edit goes to a thing in its file, and edits one that has no place there by itself.
func (b *browser) edit(r row) {
	editor, name := "EDITP", r.thing.Name // which has macros, records and advice too
	switch r.thing.Type {
	case "FNS":
		editor = "EDITF"
	case "VARS":
		editor = "EDITV"
	case "USERMACROS":
		editor, name = "EDITV", "USERMACROS"
	}
	b.viewer.Open(r.place(), func() {
		b.host.Focus(nil)
		b.call(editor, command.Atom(name))
	})
}

func (b *browser) call(function string, args ...command.Argument) {
	command.Send(b.host, func() {}, command.New(function, args...))
}

func nameOf(t *files.Thing) command.Argument {
	if t.Type == "PROPS" {
		return command.Quoted(command.Atoms([]string{t.Name, t.Property}))
	}
	return command.Quoted(command.Atom(t.Name))
}

func typeOf(t *files.Thing) command.Argument { return command.Quoted(command.Word(t.Type)) }

func (b *browser) move() {
	r := b.chosen()
	name, kind := nameOf(r.thing), typeOf(r.thing)
	moveTo := func(file command.Argument) { b.call("MOVETOFILE", name, file, kind) }
	another := func() {
		b.question.ask("Move "+r.thing.Name+" to the file:", func(name string) { moveTo(command.NewFile(name)) })
	}
	choices := b.fileChoices(r.file.Name, moveTo)
	if len(choices) == 0 {
		another()
		return
	}
	b.host.Choose("Move "+r.thing.Name+" to",
		append(choices, pane.Choice{Key: 'o', Label: "another file", Do: another})...)
}

// fileChoices offers the latest few files, but for one.
func (b *browser) fileChoices(except string, do func(file command.Argument)) (choices []pane.Choice) {
	const most = 4
	for _, f := range slices.Backward(b.status.Files) {
		if f.Name != except && len(choices) < most {
			choices = append(choices,
				pane.Choice{Key: '1' + rune(len(choices)), Label: f.Name, Do: func() { do(command.File(f.Name)) }})
		}
	}
	return choices
}

func (b *browser) remove() {
	switch r := b.chosen(); {
	case r.file.Name == "":
		b.call("DELFROMFILE", nameOf(r.thing), command.Word("NIL"), typeOf(r.thing))
	case r.thing.State == files.Removed:
		b.call("ADDTOFILE", nameOf(r.thing), command.File(r.file.Name), typeOf(r.thing))
	default:
		b.call("DELFROMFILE", nameOf(r.thing), command.File(r.file.Name), typeOf(r.thing))
	}
}

func (b *browser) reloadStale() {
	for _, f := range b.status.Files {
		if f.Stale {
			b.call("RELOADFILE", command.File(f.Name))
		}
	}
}

func (b *browser) showDiff(file string) {
	b.host.Query(func(t *pane.Tools) func() {
		diff := t.Files.Diff(file)
		return func() {
			if diff == "" {
				b.host.Notice(text.New(text.Faint, "Saving would change no file."))
				return
			}
			b.diff.set(diff)
			b.host.Focus(b.diff)
		}
	})
}
