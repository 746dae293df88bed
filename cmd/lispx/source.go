package main

import "github.com/spf13/cobra"

// sourceCommands are the commands that rewrite source without evaluating it.
func sourceCommands(*options) []*cobra.Command { return nil }
