// Package jupyterlab starts JupyterLab, installing it first where need be.
package jupyterlab

import (
	"context"
	_ "embed"
	"fmt"
	"io"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"time"

	"critlab/internal/kernelspec"
)

// shutdownGrace is how long JupyterLab has to stop its kernels.
const shutdownGrace = 15 * time.Second

//go:embed serve.py
var serveScript []byte

// Server describes one run of JupyterLab.
type Server struct {
	Dir       string   // the folder to serve
	StartPage string   // the file in Dir to open
	DataDir   string   // the Jupyter data folder that holds the kernelspec
	Program   string   // if set, the kernel to run, in place of any that is registered
	Private   bool     // ignore a JupyterLab that the user has
	Args      []string // for JupyterLab; they override critlab's own settings

	Stdout, Stderr io.Writer
}

// Run serves until ctx is cancelled or the user shuts JupyterLab down. Both
// are a success.
func (s Server) Run(ctx context.Context) error {
	command, err := s.interpreter(ctx)
	if err != nil {
		return err
	}
	scratch, err := os.MkdirTemp("", "critlab-")
	if err != nil {
		return err
	}
	defer os.RemoveAll(scratch)
	script := filepath.Join(scratch, "serve.py")
	if err := os.WriteFile(script, serveScript, 0o600); err != nil {
		return err
	}
	command = append(append(command, script, s.Dir, s.StartPage), s.Args...)

	lab := exec.CommandContext(ctx, command[0], command[1:]...)
	lab.Env = append(os.Environ(), "JUPYTER_DATA_DIR="+s.DataDir)
	if s.Program != "" {
		if _, err := kernelspec.Describe(scratch, s.Program); err != nil {
			return err
		}
		path := append([]string{scratch}, filepath.SplitList(os.Getenv("JUPYTER_PATH"))...)
		lab.Env = append(lab.Env, "JUPYTER_PATH="+strings.Join(path, string(filepath.ListSeparator)))
	}
	lab.Stdout, lab.Stderr = s.Stdout, s.Stderr
	// serve.py stops when this pipe closes. Unlike a signal, that works on
	// Windows, and when critlab is killed.
	lifeline, err := lab.StdinPipe()
	if err != nil {
		return err
	}
	lab.Cancel = lifeline.Close
	lab.WaitDelay = shutdownGrace

	// A browser that JupyterLab started may hold its output open: ask the
	// process, not Run, how it went.
	err = lab.Run()
	if ctx.Err() != nil || lab.ProcessState != nil && lab.ProcessState.Success() {
		return nil
	}
	return fmt.Errorf("JupyterLab failed (%w): see its messages above%s", err, s.advice(command))
}

// interpreter returns the start of the command line that runs Python.
func (s Server) interpreter(ctx context.Context) ([]string, error) {
	if !s.Private {
		if python, ok := usersPython(ctx); ok {
			return []string{python}, nil
		}
	}
	python, err := PrivatePython(ctx, s.Stderr)
	if err != nil {
		return nil, fmt.Errorf("cannot set up JupyterLab: %w", err)
	}
	return []string{python, isolated}, nil
}

// isolated keeps PYTHONPATH and the user's packages out of the private environment.
const isolated = "-I"

func (s Server) advice(command []string) string {
	switch {
	case len(s.Args) > 0:
		return ", and check the arguments after --"
	case command[1] != isolated:
		return ", or try 'critlab lab --private'"
	default:
		return ""
	}
}
