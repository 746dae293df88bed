package main

import (
	"fmt"
	"strings"

	"github.com/cpuguy83/go-md2man/v2/md2man"
	"github.com/spf13/cobra"
	"github.com/spf13/pflag"
)

func manCommand() *cobra.Command {
	return &cobra.Command{
		Use:     "man",
		Short:   "Print the manual page",
		Example: "  lispx man | man -l -\n  lispx man > ~/.local/share/man/man1/lispx.1",
		Args:    cobra.NoArgs,
		RunE: func(c *cobra.Command, _ []string) error {
			_, err := c.OutOrStdout().Write(md2man.Render([]byte(manualPage(c.Root()))))
			return failed(err)
		},
	}
}

// manualPage returns one page for all commands, in Markdown.
func manualPage(root *cobra.Command) string {
	var b strings.Builder
	fmt.Fprintf(&b, "%% LISPX 1 \"\" \"lispx %s\" \"User Commands\"\n\n# NAME\n\nlispx - %s\n\n# SYNOPSIS\n\n", version,
		root.Short)
	fmt.Fprintf(&b, "`%s`\n\n`lispx COMMAND [flags] [ARGUMENT...]`\n\n# DESCRIPTION\n\n", root.UseLine())
	describe(&b, root)
	b.WriteString("# COMMANDS\n\n")
	for _, c := range root.Commands() {
		if !c.Hidden {
			fmt.Fprintf(&b, "## %s\n\n", c.UseLine())
			describe(&b, c)
		}
	}
	return b.String() + manualEnd
}

func describe(b *strings.Builder, c *cobra.Command) {
	plain := strings.NewReplacer("*", `\*`, "_", `\_`, "<", `\<`, `\`, `\\`)
	about := c.Long
	if about == "" {
		about = c.Short + "."
	}
	fmt.Fprintf(b, "%s\n\n", plain.Replace(about))
	c.LocalFlags().VisitAll(func(f *pflag.Flag) {
		if f.Name == "help" { // Cobra has added it, to the running command only
			return
		}
		argument, usage := pflag.UnquoteUsage(f)
		if argument != "" && strings.Trim(f.DefValue, "[]") != "" {
			usage += " (default " + f.DefValue + ")"
		}
		name := "**--" + f.Name + "** " + argument
		if f.Shorthand != "" {
			name = "**-" + f.Shorthand + "**, " + name
		}
		fmt.Fprintf(b, "%s\n: %s\n\n", name, plain.Replace(strings.ReplaceAll(usage, "\n", " ")))
	})
	if c.Example != "" {
		fmt.Fprintf(b, "Examples:\n\n```\n%s\n```\n\n", c.Example)
	}
}

const manualEnd = `# FILES

*$XDG_CONFIG_HOME/lispx/settings.toml*
: Theme, mouse, keys, DWIM's mode and old versions. The folder defaults to ~/.config.

*$XDG_CONFIG_HOME/lispx/init.lisp*
: Loaded at the start of a session on a terminal.

*$XDG_STATE_HOME/lispx/*
: Typed lines, and unsaved work for recovery. The folder defaults to ~/.local/state.

# ENVIRONMENT

**NO_COLOR**
: If set, the screen uses no colour.

**VISUAL**, **EDITOR**
: The text editor that the screen opens on request.

**TERM**
: If it is "dumb", lispx uses the line mode.

# EXIT STATUS

0 for success, 1 for a failure, 2 for wrong usage.
`
