package filespane

import (
	"fmt"
	"slices"

	"lispx/prettyprint/files"
	"lispx/ui/internal/command"
	"lispx/ui/internal/pane"
	"lispx/ui/internal/text"
)

// save saves all files, and calls done if that succeeds at once. First it offers a
// file to what has none, unless all of that was passed over before; then only if it is
// to insist, or has nothing else to do.
func (b *browser) save(insist bool, done func()) {
	if b.host.Busy() {
		key := b.host.KeyFor("screen.interrupt")
		b.host.Notice(text.New(text.Faint, "Saving waits for the program to stop; "+key+" interrupts it."))
	}
	b.host.Query(b.withStatus(func() {
		loose := b.status.Loose
		isNew := func(t files.Thing) bool { return !b.passed[identity(t)] }
		switch {
		case b.unsaved() == 0:
			b.host.Notice(text.New(text.Faint, "Nothing is unsaved."))
			done()
		case loose == nil || slices.ContainsFunc(b.status.Files, func(f files.FileStatus) bool { return f.Blank }):
			b.makeFiles(done, command.New("MAKEFILES"))
		case insist || slices.ContainsFunc(loose, isNew) || b.unsaved() == len(loose):
			b.offerFile(loose, done)
		default:
			b.makeFiles(done, saveOnly())
		}
	}))
}

// saveOnly saves the files without taking in what they need.
func saveOnly() command.Call { return command.New("MAKEFILES", command.Quoted(command.Word("ONLY"))) }

// listOf names as many things as fit in a question, and counts the rest.
func listOf(things []files.Thing) string {
	const room = 40
	listed := ""
	for i, t := range things {
		name := t.Name
		switch t.Type {
		case "PROPS":
			name += ":" + t.Property
		case "ADVICE":
			name += "'s advice"
		}
		if i == 0 {
			listed = text.New(text.Plain, name).Cut(room).String()
		} else if text.Width(listed+name) < room {
			listed += ", " + name
		} else {
			return fmt.Sprintf("%s and %d more", listed, len(things)-i)
		}
	}
	return listed
}

func (b *browser) offerFile(loose []files.Thing, done func()) {
	listed := listOf(loose)
	addTo := func(file command.Argument) {
		b.makeFiles(done, command.New("ADDTOFILE", command.Word("T"), file), command.New("MAKEFILES"))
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
			for _, t := range loose {
				b.passed[identity(t)] = true
			}
			b.makeFiles(done, saveOnly())
		}})...)
}

func (b *browser) makeFiles(done func(), calls ...command.Call) {
	conclude := func() {
		if !slices.ContainsFunc(b.status.Files, func(f files.FileStatus) bool { return f.Unsaved > 0 }) {
			notice := text.New(text.Good, "Saved.")
			if len(b.status.Loose) > 0 {
				notice = notice.Add(text.Warning, " In no file: "+listOf(b.status.Loose)+".")
			}
			b.host.Notice(notice)
			done()
		}
	}
	command.Send(b.host, func() { b.host.Query(b.withStatus(conclude)) }, calls...)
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
