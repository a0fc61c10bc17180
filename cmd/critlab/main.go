// Critlab finds the critical points of fluid mixtures, in JupyterLab or from
// the command line. Run "critlab --help" for its commands.
package main

import (
	"context"
	"errors"
	"fmt"
	"io"
	"os"

	"github.com/spf13/cobra"

	"critlab/internal/heapfloor"
)

// version is also that of the Python package, which reads it from this line.
const version = "0.2.0"

const (
	exitOK          = 0
	exitFailure     = 1
	exitUsage       = 2
	exitInterrupted = 130
)

// errReported makes a command exit with status 1 and print nothing more.
var errReported = errors.New("failure already reported")

// subcommands holds each subcommand's constructor, added by its own file.
var subcommands []func() *cobra.Command

func main() {
	heapfloor.RaiseAtStart()
	os.Exit(execute(context.Background(), os.Args[1:], os.Stdout, os.Stderr))
}

// execute runs one command line and returns its exit status.
func execute(ctx context.Context, args []string, stdout, stderr io.Writer) int {
	root := newRootCommand()
	root.SetArgs(append([]string{}, args...)) // cobra takes nil to mean os.Args
	root.SetOut(stdout)
	root.SetErr(stderr)

	// cobra gives usage errors no type: they are those that come before this hook.
	accepted := false
	root.PersistentPreRunE = func(cmd *cobra.Command, _ []string) error {
		err := errors.Join(cmd.ValidateRequiredFlags(), cmd.ValidateFlagGroups())
		accepted = err == nil
		return err
	}

	cmd, err := root.ExecuteContextC(ctx)
	switch {
	case err == nil:
		return exitOK
	case !accepted:
		fmt.Fprintf(stderr, "critlab: %v\nUsage: %s\nRun '%s --help' for more.\n", err, cmd.UseLine(), cmd.CommandPath())
		return exitUsage
	case errors.Is(err, errReported):
		return exitFailure
	case errors.Is(err, context.Canceled):
		fmt.Fprintln(stderr, "critlab: interrupted")
		return exitInterrupted
	default:
		fmt.Fprintf(stderr, "critlab: %v\n", err)
		return exitFailure
	}
}

func newRootCommand() *cobra.Command {
	root := &cobra.Command{
		Use:   "critlab",
		Short: "Critical points of fluid mixtures, in JupyterLab or from the command line",
		Long: "critlab finds every critical point of a fluid mixture, without a starting guess.\n" +
			"Start with 'critlab lab', which opens the tutorials in JupyterLab.",
		Version:       version,
		SilenceErrors: true,
		SilenceUsage:  true,
	}
	root.SetVersionTemplate("critlab {{.Version}}\n")
	root.CompletionOptions.HiddenDefaultCmd = true
	for _, newCommand := range subcommands {
		root.AddCommand(newCommand())
	}
	return root
}
