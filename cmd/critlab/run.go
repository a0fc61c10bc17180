package main

import (
	"os"
	"os/signal"
	"syscall"

	"github.com/spf13/cobra"

	"critlab/kernel"
)

func init() { subcommands = append(subcommands, newRunCommand) }

func newRunCommand() *cobra.Command {
	var settings kernel.RunSettings
	cmd := &cobra.Command{
		Use:   "run IN.ipynb [-o OUT.ipynb] [-p name=value]...",
		Short: "Run a notebook without Python",
		Long: "Run a notebook from top to bottom, and stop at the first cell that fails.\n" +
			"With -o the notebook is saved with its outputs; without, they are printed as text.",
		Example: "  critlab run sour-gas.ipynb -p kij=0.07 -p z=0.52,0.48 -o what-if.ipynb",
		Args:    cobra.ExactArgs(1),
		RunE: func(cmd *cobra.Command, args []string) error {
			ctx, stop := signal.NotifyContext(cmd.Context(), os.Interrupt, syscall.SIGTERM)
			defer stop()
			if settings.Output == "" {
				settings.Text = cmd.OutOrStdout()
			}
			return kernel.RunNotebook(ctx, args[0], &settings)
		},
	}
	cmd.Flags().StringVarP(&settings.Output, "output", "o", "", "save the notebook as `FILE`, which may be IN.ipynb itself")
	cmd.Flags().StringArrayVarP(&settings.Parameters, "parameter", "p", nil,
		"set `name=value` in place of the value in the cell tagged \"parameters\"")
	cmd.DisableFlagsInUseLine = true
	return cmd
}
