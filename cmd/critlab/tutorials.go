package main

import "github.com/spf13/cobra"

func init() { subcommands = append(subcommands, newTutorialsCommand) }

func newTutorialsCommand() *cobra.Command {
	return &cobra.Command{
		Use:   "tutorials [DIR]",
		Short: "Copy the tutorials, for a JupyterLab that is already running",
		Long: "Puts the tutorials in DIR, which is " + defaultTutorialFolder + " in your home folder unless\n" +
			"you name another. A file that you have edited is never overwritten.",
		Args: cobra.MaximumNArgs(1),
		RunE: func(cmd *cobra.Command, args []string) error {
			_, err := placeTutorials(args, cmd.OutOrStdout())
			return err
		},
	}
}
