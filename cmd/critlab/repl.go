package main

import (
	"github.com/spf13/cobra"

	"critlab/kernel"
)

func init() { subcommands = append(subcommands, newREPLCommand) }

func newREPLCommand() *cobra.Command {
	return &cobra.Command{
		Use:   "repl",
		Short: "Run Go line by line in the terminal, or from a pipe",
		Long: "Run Go line by line, with thermo and numerics loaded, as in a notebook.\n" +
			"Pictures are saved in the working folder as critlab-001.png and so on.",
		Example: "  critlab repl\n  critlab repl < steps.txt",
		Args:    cobra.NoArgs,
		RunE:    func(cmd *cobra.Command, _ []string) error { return kernel.REPL(cmd.Context(), version) },
	}
}
