package main

import (
	"github.com/spf13/cobra"

	"critlab/kernel"
)

func init() { subcommands = append(subcommands, newKernelCommand) }

func newKernelCommand() *cobra.Command {
	var connectionFile string
	cmd := &cobra.Command{
		Use:   "kernel --connection-file FILE",
		Short: "Serve as a Jupyter kernel (Jupyter runs this for you)",
		// Some clients append the path of the script that they run, or flags meant for IPython.
		Args:               cobra.ArbitraryArgs,
		FParseErrWhitelist: cobra.FParseErrWhitelist{UnknownFlags: true},
		RunE: func(cmd *cobra.Command, _ []string) error {
			return kernel.Serve(cmd.Context(), connectionFile, version)
		},
	}
	cmd.Flags().StringVar(&connectionFile, "connection-file", "", "the `FILE` in which Jupyter gives the ports and the key")
	cobra.CheckErr(cmd.MarkFlagRequired("connection-file"))
	return cmd
}
