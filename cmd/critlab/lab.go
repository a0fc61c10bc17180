package main

import (
	"errors"
	"fmt"
	"io"
	"os"
	"os/signal"
	"path/filepath"
	"strings"
	"syscall"

	"github.com/spf13/cobra"

	"critlab/internal/jupyterlab"
	"critlab/internal/kernelspec"
	"critlab/internal/pyenv"
	"critlab/internal/tutorials"
	"critlab/notebooks"
)

const defaultTutorialFolder = "critlab-tutorials"

func init() { subcommands = append(subcommands, newLabCommand) }

func newLabCommand() *cobra.Command {
	server := jupyterlab.Server{StartPage: tutorials.StartPage}
	cmd := &cobra.Command{
		Use:   "lab [flags] [DIR] [-- JUPYTERLAB ARGUMENTS]",
		Short: "Open the tutorials in JupyterLab (start here)",
		Long: `Puts the tutorials in DIR and opens JupyterLab there, with the kernel ready.

DIR is ` + defaultTutorialFolder + ` in your home folder unless you name another. A file that
you have edited is never overwritten. If your Python lacks JupyterLab or its
widget extension, they are installed once, in a private environment under your
cache folder. The server listens on this computer only and needs its token.`,
		Example: "  critlab lab\n  critlab lab my-course -- --no-browser --port 9000",
		Args: func(cmd *cobra.Command, args []string) error {
			if own, _ := splitAtDash(cmd, args); len(own) > 1 {
				return errors.New("lab takes one folder; put arguments for JupyterLab after --")
			}
			return nil
		},
		RunE: func(cmd *cobra.Command, args []string) error {
			ctx, stop := signal.NotifyContext(cmd.Context(), os.Interrupt, syscall.SIGTERM)
			defer stop()
			server.Stdout, server.Stderr = cmd.OutOrStdout(), cmd.ErrOrStderr()
			own, forwarded := splitAtDash(cmd, args)
			server.Args = forwarded

			var err error
			if server.Dir, err = placeTutorials(own, server.Stdout); err != nil {
				return err
			}
			if server.DataDir, err = kernelspec.UserDataDir(); err != nil {
				return err
			}
			if pyenv.PackagePython() != "" {
				// A copy in the user's folder would outlive pip's next upgrade.
				server.Program, err = os.Executable()
			} else {
				err = installKernel(server.DataDir, server.Stdout)
			}
			if err != nil {
				return err
			}
			return server.Run(ctx)
		},
	}
	cmd.Flags().BoolVar(&server.Private, "private", false, "use the private environment even if you have JupyterLab")
	cmd.SetFlagErrorFunc(func(_ *cobra.Command, err error) error {
		return fmt.Errorf("%w (put arguments for JupyterLab after --)", err)
	})
	return cmd
}

func splitAtDash(cmd *cobra.Command, args []string) (before, after []string) {
	if dash := cmd.ArgsLenAtDash(); dash >= 0 {
		return args[:dash], args[dash:]
	}
	return args, nil
}

func placeTutorials(args []string, out io.Writer) (string, error) {
	dir, err := tutorialFolder(args)
	if err != nil {
		return "", err
	}
	report, err := tutorials.Copy(notebooks.Files, dir)
	if err != nil {
		return "", err
	}
	fmt.Fprintf(out, "The tutorials are in %s\n", dir)
	if len(report.Updated) > 0 {
		fmt.Fprintf(out, "  Updated: %s\n", strings.Join(report.Updated, ", "))
	}
	for _, name := range report.Kept {
		fmt.Fprintf(out, "  Kept your edited %s; rename it to get the current tutorial too.\n", name)
	}
	return dir, nil
}

func tutorialFolder(args []string) (string, error) {
	if len(args) > 0 {
		return filepath.Abs(args[0])
	}
	home, err := os.UserHomeDir()
	if err != nil {
		return "", fmt.Errorf("no home folder (%w): name a folder for the tutorials", err)
	}
	return filepath.Join(home, defaultTutorialFolder), nil
}
