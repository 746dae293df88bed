package main

import "github.com/spf13/cobra"

func runCommand(*options) *cobra.Command { return &cobra.Command{Use: "run"} }
