package help

import (
	"fmt"
	"slices"
	"strings"

	"lispx/ui/internal/text"
)

// A topic is a part of the catalog that can be listed whole.
type topic struct {
	name  string
	kinds []Kind
}

func topics() []topic {
	return []topic{
		{"functions", []Kind{Function, Word}},
		{"commands", []Kind{EditCommand, BreakCommand, HistoryCommand}},
		{"keys", []Kind{Key}},
	}
}

// Overview says how to get help, by the given command.
func Overview(command string) string {
	var names []string
	for _, guide := range guides(nil) {
		names = append(names, guide.Name)
	}
	return strings.ReplaceAll(`@ NAME        explains a function, a command or a key: try CAR or MBD
@ WORDS       lists what has to do with them: try property list
@ functions   lists all functions
@ commands    lists the edit, break and history commands
@ keys        lists the keys of the full screen
@ GUIDE       gives one of the short guides:
  `, "@", command) + strings.Join(names, ", ") + "\n"
}

func topicNames() (names []string) {
	for _, t := range topics() {
		names = append(names, t.name)
	}
	return names
}

// Names returns everything that Explain knows by name.
func (c Catalog) Names() []string {
	names := topicNames()
	for _, e := range c {
		names = append(names, e.Name)
	}
	slices.Sort(names)
	return slices.Compact(names)
}

// sections returns the entries of a topic, in runs that have one heading.
func (c Catalog) sections(name string) (sections []Catalog) {
	for _, t := range topics() {
		for _, e := range c {
			if !strings.EqualFold(t.name, name) || !slices.Contains(t.kinds, e.Kind) {
				continue
			}
			i := slices.IndexFunc(sections, func(s Catalog) bool { return s[0].source() == e.source() })
			if i < 0 {
				i, sections = len(sections), append(sections, nil)
			}
			sections[i] = append(sections[i], e)
		}
	}
	return sections
}

func (e Entry) heading() string {
	words := e.Kind.String()
	if e.Kind == Key {
		words = e.source()
	}
	return strings.ToUpper(words[:1]) + words[1:] + "s"
}

// list returns a topic as text, or "" if there is none of that name.
func (c Catalog) list(name string, width int) string {
	const column = 26
	var b strings.Builder
	for _, section := range c.sections(name) {
		fmt.Fprintf(&b, "\n%s\n", section[0].heading())
		for _, e := range section {
			usage, about := "  "+e.Usage(), text.New(text.Plain, e.Help)
			if e.Kind == Key {
				about = about.Add(text.Plain, " ("+e.Name+")")
			}
			if text.Width(usage) >= column {
				b.WriteString(usage + "\n")
				usage = ""
			}
			for _, row := range about.Wrap(max(width-column, column)) {
				fmt.Fprintf(&b, "%-*s%s\n", column, usage, strings.TrimSpace(row.String()))
				usage = ""
			}
		}
	}
	return strings.TrimPrefix(b.String(), "\n")
}

// Page returns a topic in Markdown.
func (c Catalog) Page(dialect, name string) (string, error) {
	sections := c.sections(name)
	if sections == nil {
		return "", fmt.Errorf("there is no topic %q: choose from %s", name, strings.Join(topicNames(), ", "))
	}
	prose := strings.NewReplacer(`\`, `\\`, "|", `\|`, "*", `\*`, "_", `\_`, "<", `\<`, "`",
		"\\`", "[", `\[`, "$", `\$`)
	var b, examples strings.Builder
	fmt.Fprintf(&b, "# The %s of lispx (%s)\n\nGenerated from the tables in the source by `go generate ./cmd/lispx`.\n",
		strings.ToLower(name), dialect)
	for _, section := range sections {
		fmt.Fprintf(&b, "\n## %s\n\n", section[0].heading())
		if section[0].Kind == Key {
			b.WriteString("| Keys | What they do | Name in the settings |\n|---|---|---|\n")
		} else {
			b.WriteString("| Usage | What it does |\n|---|---|\n")
		}
		for i, e := range section {
			fmt.Fprintf(&b, "| %s | %s |", code(e.Usage()), prose.Replace(e.Help))
			if e.Kind == Key {
				fmt.Fprintf(&b, " %s |", code(e.Name))
			}
			if b.WriteString("\n"); e.Example != nil && !section.sharesExample(i) {
				fmt.Fprintf(&examples, "\n### %s (%s)\n\n```\n%s\n```\n", prose.Replace(e.Name), e.Kind,
					strings.Join(e.Example, "\n"))
			}
		}
	}
	if examples.Len() > 0 {
		b.WriteString("\n## Examples\n\nLines after `>` are typed.\n" + examples.String())
	}
	return b.String(), nil
}

func code(s string) string {
	if s = strings.ReplaceAll(s, "|", `\|`); strings.Contains(s, "`") {
		return "`` " + s + " ``"
	}
	return "`" + s + "`"
}
