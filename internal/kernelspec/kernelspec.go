// Package kernelspec registers the critlab kernel with Jupyter. It needs no Python.
package kernelspec

import (
	"bytes"
	_ "embed"
	"encoding/json"
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"runtime"
)

// Name is the kernel's name, which notebooks record.
const Name = "critlab"

// ErrNotInstalled reports that there is no kernelspec to remove.
var ErrNotInstalled = errors.New("the critlab kernel is not installed")

//go:embed logo.svg
var logo []byte

type spec struct {
	Argv          []string `json:"argv"`
	DisplayName   string   `json:"display_name"`
	Language      string   `json:"language"`
	InterruptMode string   `json:"interrupt_mode"`
}

// Install writes the kernelspec under Jupyter's data folder, with a copy of
// binary that outlives the original, and returns the kernelspec's folder.
// Kernels that are running carry on.
func Install(dataDir, binary string) (string, error) {
	dir, err := specDir(dataDir)
	if err != nil {
		return "", err
	}
	program, err := os.ReadFile(binary)
	if err != nil {
		return "", fmt.Errorf("cannot read the critlab binary: %w", err)
	}
	// The program comes first, so that Jupyter never finds a kernel without one.
	copied := filepath.Join(dir, ProgramName(runtime.GOOS))
	if err := replace(copied, program, 0o755); err != nil {
		return "", cannotWrite(dir, err)
	}
	return Describe(dataDir, copied)
}

// ProgramName returns the name of the program's file on a system.
func ProgramName(goos string) string {
	if goos == "windows" {
		return Name + ".exe"
	}
	return Name
}

// Describe writes a kernelspec that runs program where it is, and returns the
// kernelspec's folder.
func Describe(dataDir, program string) (string, error) {
	dir, err := specDir(dataDir)
	if err != nil {
		return "", err
	}
	description, err := json.MarshalIndent(spec{
		Argv:          []string{program, "kernel", "--connection-file", "{connection_file}"},
		DisplayName:   "Go (critlab)",
		Language:      "go",
		InterruptMode: "message",
	}, "", "  ")
	if err != nil {
		return "", err
	}
	if err := replace(filepath.Join(dir, "logo-svg.svg"), logo, 0o644); err != nil {
		return "", cannotWrite(dir, err)
	}
	if err := replace(filepath.Join(dir, "kernel.json"), append(description, '\n'), 0o644); err != nil {
		return "", cannotWrite(dir, err)
	}
	return dir, nil
}

func cannotWrite(dir string, err error) error {
	return fmt.Errorf("cannot install the kernel in %s (%w): choose a folder that you can write to, "+
		"with --prefix or JUPYTER_DATA_DIR", dir, err)
}

// Holds reports whether program is the one in the kernelspec under dataDir.
func Holds(dataDir, program string) bool {
	dir, err := specDir(dataDir)
	held, heldErr := os.Stat(filepath.Join(dir, ProgramName(runtime.GOOS)))
	given, givenErr := os.Stat(program)
	return errors.Join(err, heldErr, givenErr) == nil && os.SameFile(held, given)
}

// Uninstall removes the kernelspec and returns the folder that held it.
func Uninstall(dataDir string) (string, error) {
	dir, err := specDir(dataDir)
	if err != nil {
		return "", err
	}
	if _, err := os.Lstat(dir); errors.Is(err, fs.ErrNotExist) {
		return dir, fmt.Errorf("%w in %s", ErrNotInstalled, dir)
	}
	if err := os.RemoveAll(dir); err != nil {
		return dir, fmt.Errorf("cannot remove the kernel (%w): stop running kernels, and check the folder's permissions", err)
	}
	return dir, nil
}

func specDir(dataDir string) (string, error) {
	return filepath.Abs(filepath.Join(dataDir, "kernels", Name))
}

// replace puts data at path in one step, even where path is a running program.
func replace(path string, data []byte, mode fs.FileMode) error {
	if old, err := os.ReadFile(path); err == nil && bytes.Equal(old, data) {
		return nil
	}
	if err := os.MkdirAll(filepath.Dir(path), 0o755); err != nil {
		return err
	}
	draft, err := os.CreateTemp(filepath.Dir(path), ".new-*")
	if err != nil {
		return err
	}
	defer os.Remove(draft.Name())
	_, err = draft.Write(data)
	if err := errors.Join(err, draft.Close(), os.Chmod(draft.Name(), mode)); err != nil {
		return err
	}
	err = os.Rename(draft.Name(), path)
	if err != nil && runtime.GOOS == "windows" {
		// Windows lets a running program be renamed, but not overwritten.
		if os.Rename(path, path+".old") == nil {
			err = os.Rename(draft.Name(), path)
		}
	}
	return err
}
