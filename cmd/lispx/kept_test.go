package main

import (
	"flag"
	"fmt"
	"maps"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"pgregory.net/rapid"
)

// The program that is run changes variables and properties, both in place and not, and
// calls functions that have CLISP and macros in them.
const keptProgram = `(DEFINEQ
(RUN (LAMBDA NIL
  (if (BOUNDP 'V0) then (SETQ V0 (CONS 'RAN V0)))
  (if (BOUNDP 'V1) then (NCONC1 V1 'RAN))
  (PUT 'A0 'P (CONS 'RAN (GETP 'A0 'P)))
  (REMPROP 'A1 'P)
  (FOR F IN '(F0 F1) WHEN (AND (GETD F) (GETP 'R0 'CLISPRECORD) (GETP 'M0 'MACRO)) DO (APPLY* F '(1 2 3))))))
`

// A keptThing is one that the user makes. Each of its texts is a format for a number.
type keptThing struct {
	name   string
	isCode bool
	look   string // gives what it is, or NIL
	make   []string
	edit   []string // if it is there
}

func keptThings() (all []keptThing) {
	for _, n := range []string{"0", "1"} {
		for _, thing := range []keptThing{
			{"F#", true, "(GETD 'F#)",
				[]string{"(DEFINEQ (F# (LAMBDA (P) (LIST %d (if P then (FETCH X0 OF P)) (M0 P) `(A ,P)))))"},
				[]string{"(EDITF F# -1 (N %d))", "(NCONC1 (GETD 'F#) %d)"}},
			{"V#", false, "(AND (BOUNDP 'V#) V#)", []string{"(SETQ V# '(%d))", "(SETQ V# (LIST \"s\" %d))"},
				[]string{"(EDITV V# (N %d))", "(RPLACA V# %d)"}},
			{"A#:P", false, "(GETP 'A# 'P)", []string{"(PUT 'A# 'P '(%d))"},
				[]string{"(RPLACA (GETP 'A# 'P) %d)", "(AND %d (REMPROP 'A# 'P))"}},
			{"M#", true, "(GETP 'M# 'MACRO)",
				[]string{"(DEFMACRO M# (X) (LIST 'CONS %d X))", "(PUT 'M# 'MACRO '((X) (CONS %d X)))"},
				[]string{"(AND %d (REMPROP 'M# 'MACRO))"}},
			{"R#", true, "(GETP 'R# 'CLISPRECORD)",
				[]string{"(RECORD R# (X# Y#%d))", "(TYPERECORD R# (X# Y#%d))"}, nil},
			{"advice#", true, "(GETP 'F# 'ADVICE)", []string{"(AND (GETD 'F#) (ADVISE 'F# 'AFTER '(LIST %d)))"},
				[]string{"(AND %d (UNADVISE F#))"}},
			{"E#", true, "(ASSOC 'E# USERMACROS)", []string{"(EDITE (LIST 1) '((M E# (N %d))))"}, nil},
		} {
			number := func(texts []string) []string {
				return strings.Split(strings.ReplaceAll(strings.Join(texts, "\n"), "#", n), "\n")[:len(texts)]
			}
			named := number([]string{thing.name, thing.look})
			all = append(all, keptThing{named[0], thing.isCode, named[1], number(thing.make), number(thing.edit)})
		}
	}
	return all
}

// A keptUser works on one file, and remembers what each thing was made.
type keptUser struct {
	*driver
	t            *rapid.T
	folder, path string
	made         map[string]string   // by name, for those that are there
	undoable     []map[string]string // made before each event that can still be undone
	events       int
	stamp        int  // the file's own variable, which another editor changes
	edited       bool // since the last save
}

func (u *keptUser) start() {
	state := filepath.Join(u.folder, fmt.Sprint("state", u.events))
	if u.driver != nil { // it is killed, but its lock is not to be had while this process lives
		u.Files.Close()
		records, _ := filepath.Glob(filepath.Join(u.folder, "latest", "*", "*.json"))
		for _, record := range records {
			putFile(u.t, filepath.Join(state, filepath.Base(filepath.Dir(record)), "1.json"), getFile(u.t, record))
		}
		u.stop()
	}
	latest := filepath.Join(u.folder, "latest")
	if _ = os.Remove(latest); os.MkdirAll(state, 0o777) != nil || os.Symlink(state, latest) != nil {
		u.t.Skip("no symbolic links")
	}
	u.driver, u.undoable = newDriver(u.t, func(w *workspace) { w.Files.Protect(state) }), nil
	if printed := u.printed.String(); strings.Contains(printed, "\x00") {
		u.t.Fatalf("recovery printed\n%s", printed)
	}
	u.enter(fmt.Sprintf("(OR FILELST (LOAD %q))", u.path))
}

// event types a form that can be undone, and then looks at the code and at the named thing.
func (u *keptUser) event(form, name string) {
	u.t.Log(form)
	u.undoable = append(u.undoable, maps.Clone(u.made))
	u.enter(fmt.Sprintf("(PROGN 'EVENT%d (SETQ PROMPT#FLG (NOT PROMPT#FLG)) %s)", len(u.undoable), form))
	for _, thing := range keptThings() {
		if thing.isCode || thing.name == name {
			u.made[thing.name] = u.enter(thing.look)
		}
	}
}

func (u *keptUser) change(*rapid.T) {
	thing := rapid.SampledFrom(keptThings()).Draw(u.t, "thing")
	ways := thing.make
	if u.enter(thing.look) != "NIL" && (u.made[thing.name] != "NIL" || !strings.HasPrefix(thing.name, "A")) {
		ways = slices.Concat(ways, thing.edit)
	}
	u.event(fmt.Sprintf(rapid.SampledFrom(ways).Draw(u.t, "way"), rapid.IntRange(1, 3).Draw(u.t, "number")), thing.name)
	u.edited = true
}

func (u *keptUser) run(*rapid.T) {
	before := u.enter("(FILEDIFF)")
	if u.event("(RUN)", ""); !u.edited && u.enter("(FILEDIFF)") != before {
		u.t.Fatalf("running has made this unsaved:\n%s", &u.printed)
	}
}

func (u *keptUser) undo(t *rapid.T) {
	last := len(u.undoable)
	if last == 0 {
		t.Skip()
	}
	u.t.Log(u.enter(fmt.Sprint("UNDO EVENT", last)))
	u.made, u.undoable, u.edited = u.undoable[last-1], u.undoable[:last-1], true
}

func (u *keptUser) changeOnDisk() {
	text := strings.Replace(getFile(u.t, u.path), fmt.Sprintf("STAMP %d)", u.stamp),
		fmt.Sprintf("STAMP %d)", u.stamp+1), 1)
	putFile(u.t, u.path, text)
	u.stamp++
}

func (u *keptUser) reload(*rapid.T) {
	u.changeOnDisk()
	u.t.Log(u.enter(fmt.Sprintf("(RELOADFILE %q)", u.path)))
	u.undoable = nil
}

func (u *keptUser) recover(t *rapid.T) {
	if u.events++; rapid.Bool().Draw(t, "changed on disk") {
		u.changeOnDisk()
	}
	u.start()
}

func (u *keptUser) save(*rapid.T) {
	before := getFile(u.t, u.path)
	u.enter(fmt.Sprintf("(ADDTOFILE T %q)", u.path))
	u.enter("(MAKEFILES)")
	text := getFile(u.t, u.path)
	if !u.edited && text != before {
		u.t.Fatalf("nothing was edited, but\n%s\nbecame\n%s", before, text)
	}
	if unsaved := u.enter("(FILES?)"); unsaved != "NIL" {
		u.t.Fatalf("after a save: %s\n%s", unsaved, text)
	}
	u.edited = false
	fresh := newDriver(u.t, func(w *workspace) { w.Files.Load(u.path) })
	defer fresh.stop()
	for _, thing := range append(keptThings(), keptThing{name: "stamp", look: "STAMP"}) {
		u.made["stamp"] = fmt.Sprint(u.stamp)
		if got := fresh.enter(thing.look); got != u.made[thing.name] {
			u.t.Fatalf("%s was made %s, but is %s in\n%s", thing.name, u.made[thing.name], got, text)
		}
	}
	if unsaved := fresh.enter("(FILES?)"); unsaved != "NIL" {
		u.t.Fatalf("after a load: %s\n%s", unsaved, text)
	}
}

func TestWhateverIsMadeIsWhatIsSaved(t *testing.T) {
	for name, value := range map[string]string{"rapid.seed": "1974", "rapid.checks": "25", "rapid.nofailfile": "true"} {
		if f := flag.Lookup(name); f.Value.String() == f.DefValue { // the command line may override these
			_ = flag.Set(name, value)
		}
	}
	root := t.TempDir()
	rapid.Check(t, func(t *rapid.T) {
		folder, _ := os.MkdirTemp(root, "")
		u := &keptUser{t: t, folder: folder, path: filepath.Join(folder, "KEPT"), made: map[string]string{}}
		text := keptProgram + "(RPAQQ STAMP 0)\n"
		if rapid.Bool().Draw(t, "lists of contents") {
			text += "(RPAQQ KEPTFNS (RUN))\n(RPAQQ KEPTVARS (STAMP))\n"
		}
		putFile(t, u.path, text)
		u.start()
		defer func() { u.Files.Abandon(); u.stop() }()
		for _, thing := range keptThings() {
			u.made[thing.name] = "NIL"
		}
		t.Repeat(map[string]func(*rapid.T){
			"make": u.change, "edit": u.change, "change": u.change, "alter": u.change,
			"run": u.run, "undo": u.undo, "save": u.save, "reload": u.reload, "recover": u.recover,
		})
		u.save(t)
	})
}

// BenchmarkManyChanges does each thing to 1,000 and to 10,000 functions of one DEFINEQ.
// The time for each function is the same for both if the work is linear.
func BenchmarkManyChanges(b *testing.B) {
	const (
		edit = "(FOR F IN NAMES DO (RPLACA (CDDR (GETD F)) 0))"
		more = "(SETQ NEW (FOR F IN NAMES COLLECT (CAR (DEFINE (LIST (LIST (PACK* F 'B) '(LAMBDA NIL 1)))))))"
	)
	for _, c := range []struct{ name, before, work string }{
		{"SaveEdited", edit, "(MAKEFILES)"},
		{"SaveAdded", "(PROGN " + more + " (ADDTOFILE NEW 'F))", "(MAKEFILES)"},
		{"AddAtOnce", more, "(ADDTOFILE NEW 'F)"},
		{"AddOneByOne", more, "(FOR F IN NEW DO (ADDTOFILE F 'F))"},
		{"AddToList", "(PROGN (SETQ FFNS (COPY NAMES)) " + more + ")", "(ADDTOFILE NEW 'F)"},
		{"MoveAndSave", "NIL", "(PROGN (MOVETOFILE NAMES 'G) (MAKEFILES))"},
		{"MoveOneByOne", "NIL", "(FOR F IN NAMES DO (MOVETOFILE F 'G))"},
	} {
		for _, count := range []int{1000, 10_000} {
			b.Run(fmt.Sprint(c.name, "/", count), func(b *testing.B) {
				var text strings.Builder
				for i := range count {
					fmt.Fprintf(&text, "(F%d\n  [LAMBDA (X)\n    (CONS X %[1]d])\n\n", i)
				}
				for b.Loop() {
					b.StopTimer()
					b.Chdir(b.TempDir())
					putFile(b, "F", "(DEFINEQ\n"+text.String()+")\n")
					d := newDriver(b, nil)
					d.enter("(PROGN (LOAD 'F) (SETQ NAMES (FILEFNSLST 'F)) NIL)")
					d.enter("(PROGN " + c.before + " NIL)")
					b.StartTimer()
					d.enter(c.work)
					d.stop()
				}
				b.ReportMetric(float64(b.Elapsed().Microseconds())/float64(b.N*count), "µs/function")
			})
		}
	}
}

func TestTheHistoryShowsNoBookkeepingOfTheFiles(t *testing.T) {
	d := newDriver(t, nil)
	defer d.stop()
	d.enter(fmt.Sprintf("(PROGN (SETQ A 1) (SETQ B 2) (ADDTOFILE 'A %q))", filepath.Join(t.TempDir(), "F")))
	d.enter("(PROGN (ADDTOFILE 'B 'F) (SETQ B 3))")
	changes := d.Assistant.History().Events[0].Changes
	if len(changes) != 1 || changes[0].Place != "value of B" {
		t.Errorf("the changes are %v", changes)
	}
}
