package main

import (
	"crypto/sha256"
	"flag"
	"fmt"
	"maps"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/spf13/cobra"
	"github.com/spf13/pflag"

	"lispx/assistant/debug"
	"lispx/interp"
	"lispx/interp/dialect"
	"lispx/ui"
)

var renewReleased = flag.Bool("renew-released", false, "store the present names in testdata/released, if none is lost")

// An inventory holds what users may rely on. For each thing, such as "function
// CAR", it has the traits that must stay. More may be added after those, as a
// function may gain an argument.
type inventory map[string][]string

func parseInventory(text string) inventory {
	all := inventory{}
	for line := range strings.Lines(text) {
		thing, traits, _ := strings.Cut(strings.TrimSuffix(line, "\n"), "\t")
		all[thing] = strings.Fields(traits)
	}
	return all
}

func (all inventory) String() string {
	var b strings.Builder
	for _, thing := range slices.Sorted(maps.Keys(all)) {
		fmt.Fprintln(&b, strings.TrimSpace(thing+"\t"+strings.Join(all[thing], " ")))
	}
	return b.String()
}

// lostFrom describes each released thing that is gone or has changed.
func (all inventory) lostFrom(released inventory) (lost []string) {
	for _, thing := range slices.Sorted(maps.Keys(released)) {
		was := released[thing]
		if now, ok := all[thing]; !ok {
			lost = append(lost, thing+" is gone")
		} else if len(now) < len(was) || !slices.Equal(now[:len(was)], was) {
			lost = append(lost, fmt.Sprintf("%s was %v and is %v", thing, was, now))
		}
	}
	return lost
}

// callingTraits leaves out the arguments' names, which no call depends on.
func callingTraits(p *interp.Primitive) []string {
	traits := []string{map[bool]string{false: "evaluates", true: "quotes"}[p.Quoted]}
	for name := range strings.FieldsSeq(p.Args) {
		switch {
		case strings.Contains(name, "..."):
			traits = append(traits, "rest")
		case name[0] == '[':
			traits = append(traits, "optional")
		default:
			traits = append(traits, "one")
		}
	}
	return traits
}

func lispInventory(t *testing.T, name string) inventory {
	w, err := (&options{dialect: name, maxHeap: "2G"}).newWorkspace()
	if err != nil {
		t.Fatal(err)
	}
	m, all := w.Machine, inventory{}
	for s := range m.Symbols() {
		if def := m.Dialect.Definition(m, s); interp.AsPrimitive(def) != nil {
			all["function "+s.Name()] = callingTraits(interp.AsPrimitive(def))
		} else if !def.IsNil() {
			all["function "+s.Name()] = nil
		}
		if _, ok := s.Value(); ok {
			all["variable "+s.Name()] = nil
		}
	}
	for _, c := range w.Editor.Commands() {
		all[fmt.Sprintf(map[bool]string{false: "edit command %s", true: "edit command (%s)"}[c.List], c.Name)] = nil
	}
	for _, c := range debug.Commands() {
		all["break command "+c.Name] = nil
	}
	for _, c := range w.Assistant.Commands() {
		all["history command "+c.Name] = nil
	}
	for _, word := range w.DWIM.Words() {
		all["CLISP word "+word.Name] = nil
	}
	return all
}

func (all inventory) addCommand(c *cobra.Command) {
	all["command "+c.CommandPath()] = nil
	add := func(f *pflag.Flag) {
		traits := fmt.Sprintf("%s %q %s", f.Value.Type(), f.DefValue, f.Shorthand)
		all["flag "+c.CommandPath()+" --"+f.Name] = strings.Fields(traits)
	}
	c.InitDefaultVersionFlag()
	c.LocalFlags().VisitAll(add)
	c.InheritedFlags().VisitAll(add)
	for _, sub := range c.Commands() {
		all.addCommand(sub)
	}
}

// programInventory holds the subcommands, their flags, and the names in the settings.
func programInventory(t *testing.T) inventory {
	all, root := inventory{}, rootCommand()
	root.InitDefaultHelpCmd()
	all.addCommand(root)
	for _, name := range ui.Themes() {
		all["theme "+name] = nil
	}
	page := lispx(t, t.TempDir(), "", "help", "--markdown", "keys").stdout
	for _, match := range regexp.MustCompile("(?m)`([^` ]+)` \\|$").FindAllStringSubmatch(page, -1) {
		all["key "+match[1]] = nil
	}
	return all
}

// sampleInventory holds a digest of each sample of a format, since the tests that
// open the samples prove nothing once those have been edited.
func sampleInventory(t *testing.T) inventory {
	all := inventory{}
	for _, path := range slices.Concat(glob(t, "../../testdata/*-[0-9]*.*"), glob(t, "../../testdata/files/*")) {
		digest := sha256.Sum256([]byte(getFile(t, filepath.Dir(path), filepath.Base(path))))
		all["sample "+strings.TrimPrefix(filepath.ToSlash(path), "../../")] = []string{fmt.Sprintf("%x", digest)}
	}
	return all
}

func TestWhatWasReleasedIsStillThere(t *testing.T) {
	present := map[string]inventory{"program.txt": programInventory(t), "samples.txt": sampleInventory(t)}
	for _, name := range dialect.Names() {
		present[name+".txt"] = lispInventory(t, name)
	}
	const folder = "../../testdata/released"
	for _, path := range glob(t, folder+"/*.txt") {
		list := filepath.Base(path)
		released := parseInventory(getFile(t, folder, list))
		if len(released) == 0 {
			t.Errorf("%s is empty", list)
		}
		for _, loss := range present[list].lostFrom(released) {
			t.Errorf("%s: %s", list, loss)
		}
	}
	if *renewReleased && !t.Failed() {
		for list, all := range present {
			if err := os.WriteFile(filepath.Join(folder, list), []byte(all.String()), 0o666); err != nil {
				t.Fatal(err)
			}
		}
	}
}

func TestAnInventoryMayOnlyGrow(t *testing.T) {
	released := parseInventory("function F\tevaluates one\nkey a.b\n")
	for text, losses := range map[string]int{
		released.String(): 0,
		"function F\tevaluates one one\nfunction G\nkey a.b\n": 0,
		"function F\tevaluates one\nkey a.c\n":                 1,
		"function F\tevaluates\nkey a.b\n":                     1,
		"function F\tquotes one\n":                             2,
	} {
		if lost := parseInventory(text).lostFrom(released); len(lost) != losses {
			t.Errorf("%q has lost %q", text, lost)
		}
	}
}
