package filespane

import (
	"slices"
	"strings"

	"lispx/prettyprint/files"
	"lispx/ui/internal/command"
	"lispx/ui/internal/pane"
	"lispx/ui/internal/text"
)

// save saves all files, and calls done if that succeeds at once. First it offers a
// file to the functions that have none: to those that were passed over before only
// if it is to insist, or has nothing else to do.
func (b *browser) save(insist bool, done func()) {
	if b.host.Busy() {
		b.host.Notice(text.New(text.Faint, "Saving waits for the program to stop; "+b.host.KeyFor("screen.interrupt")+" interrupts it."))
	}
	b.host.Query(b.withStatus(func() {
		var homeless []string
		for _, t := range b.status.Loose {
			if insist || !b.passed[t.Name] || b.unsaved() == len(b.status.Loose) {
				homeless = append(homeless, t.Name)
			}
		}
		switch {
		case b.unsaved() == 0:
			b.host.Notice(text.New(text.Faint, "Nothing is unsaved."))
			done()
		case homeless == nil || slices.ContainsFunc(b.status.Files, func(f files.FileStatus) bool { return f.Blank }):
			b.makeFiles(done)
		default:
			b.offerFile(homeless, done)
		}
	}))
}

func (b *browser) offerFile(names []string, done func()) {
	listed := text.New(text.Plain, strings.Join(names, ", ")).Cut(40).String()
	addTo := func(file command.Argument) {
		b.makeFiles(done, command.New("ADDTOFILE", command.Quoted(command.Atoms(names)), file))
	}
	another := func() {
		b.question.ask("Save "+listed+" in the file:", func(name string) { addTo(command.NewFile(name)) })
	}
	question, choices := "Add "+listed+" to", b.fileChoices("", addTo)
	switch len(choices) {
	case 0:
		another()
		return
	case 1:
		question, choices[0].Key, choices[0].Label = question+" "+choices[0].Label+"?", 'y', "yes"
	}
	b.host.Choose(question, append(choices,
		pane.Choice{Key: 'o', Label: "another file", Do: another},
		pane.Choice{Key: 'n', Label: "not now", Do: func() {
			for _, name := range names {
				b.passed[name] = true
			}
			b.makeFiles(done)
		}})...)
}

func (b *browser) makeFiles(done func(), first ...command.Call) {
	conclude := func() {
		if !slices.ContainsFunc(b.status.Files, func(f files.FileStatus) bool { return f.Unsaved > 0 }) {
			b.host.Notice(text.New(text.Good, "Saved."))
			done()
		}
	}
	command.Send(b.host, func() { b.host.Query(b.withStatus(conclude)) }, append(first, command.New("MAKEFILES"))...)
}

// BeforeQuit asks if work is unsaved. It goes by the latest look, since Lisp may
// not have stopped.
func (b *browser) BeforeQuit(quit func()) {
	leave := func() {
		b.abandon()
		quit()
	}
	if b.status.AtRisk == "" {
		leave()
		return
	}
	b.host.Choose("Unsaved: "+b.status.AtRisk+". Quit without saving?",
		pane.Choice{Key: 'y', Label: "yes", Risky: true, Do: leave},
		pane.Choice{Key: 'n', Label: "no"},
		pane.Choice{Key: 's', Label: "save and quit", Do: func() { b.save(true, leave) }},
		pane.Choice{Key: 'd', Label: "diff", Do: func() { b.showDiff("") }})
}
