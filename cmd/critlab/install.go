package main

import (
	"cmp"
	"errors"
	"fmt"
	"io"
	"os"

	"github.com/spf13/cobra"

	"critlab/internal/kernelspec"
	"critlab/internal/pyenv"
)

func init() { subcommands = append(subcommands, newInstallCommand, newUninstallCommand) }

func newInstallCommand() *cobra.Command {
	return withKernelLocation(installKernel, &cobra.Command{
		Use:   "install",
		Short: "Register the kernel with a Jupyter that you already have",
		Long: `Writes the kernelspec "critlab", with a copy of this program beside it, so that
the kernel goes on working when the program is moved or deleted. Run it again
after an upgrade. It needs no Python, and 'critlab lab' does it for you.`,
	})
}

func newUninstallCommand() *cobra.Command {
	return withKernelLocation(uninstallKernel, &cobra.Command{
		Use:   "uninstall",
		Short: "Remove the kernel from Jupyter",
		Long:  `Removes the kernelspec "critlab" and its copy of this program. Your notebooks stay.`,
	})
}

// withKernelLocation makes cmd run action on the data folder that its flags choose.
func withKernelLocation(action func(dataDir string, out io.Writer) error, cmd *cobra.Command) *cobra.Command {
	cmd.Flags().Bool("user", false, "in this user's Jupyter folder (the default)")
	sysPrefix := cmd.Flags().Bool("sys-prefix", false, "in the active virtual or conda environment")
	prefix := cmd.Flags().String("prefix", "", "in `DIR`/share/jupyter")
	cmd.MarkFlagsMutuallyExclusive("user", "sys-prefix", "prefix")
	cmd.Args = cobra.NoArgs
	cmd.RunE = func(cmd *cobra.Command, _ []string) error {
		dataDir, err := chosenDataDir(cmd, *sysPrefix, *prefix)
		if err != nil {
			return err
		}
		return action(dataDir, cmd.OutOrStdout())
	}
	return cmd
}

func chosenDataDir(cmd *cobra.Command, sysPrefix bool, prefix string) (string, error) {
	switch {
	case prefix != "":
		return kernelspec.PrefixDataDir(prefix), nil
	case cmd.Flags().Changed("prefix"):
		return "", errors.New("--prefix is empty: give it a folder")
	case !sysPrefix:
		return kernelspec.UserDataDir()
	}
	if active := cmp.Or(os.Getenv("VIRTUAL_ENV"), os.Getenv("CONDA_PREFIX")); active != "" {
		return kernelspec.PrefixDataDir(active), nil
	}
	python, err := pyenv.Find(cmd.Context())
	if err != nil {
		return "", fmt.Errorf("--sys-prefix needs an active environment or a Python (--prefix DIR needs neither): %w", err)
	}
	return kernelspec.PrefixDataDir(python.Prefix), nil
}

func installKernel(dataDir string, out io.Writer) error {
	self, err := os.Executable()
	if err != nil {
		return fmt.Errorf("cannot find this program's own file: %w", err)
	}
	dir, err := kernelspec.Install(dataDir, self)
	if err != nil {
		return err
	}
	fmt.Fprintf(out, "The kernel is installed in %s\n", dir)
	return nil
}

func uninstallKernel(dataDir string, out io.Writer) error {
	if self, err := os.Executable(); err == nil && pyenv.PackagePython() != "" && kernelspec.Holds(dataDir, self) {
		return errors.New("this kernel belongs to the Python package: remove it with 'pip uninstall critlab'")
	}
	dir, err := kernelspec.Uninstall(dataDir)
	switch {
	case errors.Is(err, kernelspec.ErrNotInstalled):
		fmt.Fprintf(out, "Nothing to remove: %v\n", err)
	case err != nil:
		return err
	default:
		fmt.Fprintf(out, "Removed %s\n", dir)
	}
	return nil
}
