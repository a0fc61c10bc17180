package e2e

import (
	"context"
	"fmt"
	"io/fs"
	"os"
	"os/exec"
	"path/filepath"
	"runtime"
	"strings"
	"sync"
	"testing"
	"time"

	"critlab/internal/jupyterlab"
)

const (
	moduleRoot = "../.."
	// patience bounds one command; it is meant for hangs, not for slow machines.
	patience = 6 * time.Minute
)

// scratch holds the program and Jupyter's folders, away from the user's own.
var scratch string

func TestMain(m *testing.M) {
	var err error
	if scratch, err = os.MkdirTemp("", "critlab-e2e-"); err != nil {
		fmt.Fprintln(os.Stderr, err)
		os.Exit(1)
	}
	defer os.RemoveAll(scratch)
	m.Run()
}

// product is critlab as a user has it: built, outside the checkout, and registered.
type product struct {
	binary, python string
	env            []string
	labFlags       []string
}

func jupyterFolders(data string) []string {
	return append(os.Environ(),
		"JUPYTER_DATA_DIR="+filepath.Join(scratch, data),
		"JUPYTER_CONFIG_DIR="+filepath.Join(scratch, "config"),
		"JUPYTER_RUNTIME_DIR="+filepath.Join(scratch, "runtime"),
		"JUPYTER_PATH=", "JUPYTER_TOKEN=")
}

var buildOnce = sync.OnceValues(func() (product, error) {
	p := product{binary: filepath.Join(scratch, "critlab"), labFlags: []string{"--private"}}
	if runtime.GOOS == "windows" {
		p.binary += ".exe"
	}
	p.env = jupyterFolders("data")
	if err := touchSources(); err != nil {
		return p, err
	}
	if out, err := exec.Command("go", "build", "-o", p.binary, "critlab/cmd/critlab").CombinedOutput(); err != nil {
		return p, fmt.Errorf("go build: %w\n%s", err, out)
	}
	install := exec.Command(p.binary, "install")
	install.Env = p.env
	if out, err := install.CombinedOutput(); err != nil {
		return p, fmt.Errorf("critlab install: %w\n%s", err, out)
	}
	var err error
	p.python, err = jupyterlab.PrivatePython(context.Background(), os.Stderr, "jupyter-kernel-test", "nbclient", "nbformat")
	return p, err
})

// touchSources lists every folder, which makes go test forget a cached result
// when any file changes: it cannot see what "go build" and Python read.
func touchSources() error {
	return filepath.WalkDir(moduleRoot, func(path string, entry fs.DirEntry, err error) error {
		if err == nil && path != moduleRoot && entry.IsDir() && strings.HasPrefix(entry.Name(), ".") {
			return fs.SkipDir
		}
		return err
	})
}

func installed(t *testing.T) product {
	t.Helper()
	if testing.Short() {
		t.Skip("end-to-end tests do not run with -short")
	}
	p, err := buildOnce()
	must(t, err)
	return p
}

func must(t *testing.T, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}

func (p product) command(t *testing.T, program string, args ...string) *exec.Cmd {
	ctx, cancel := context.WithTimeout(context.Background(), patience)
	t.Cleanup(cancel)
	cmd := exec.CommandContext(ctx, program, args...)
	cmd.Env, cmd.Dir, cmd.WaitDelay = p.env, scratch, 10*time.Second
	return cmd
}

func (p product) run(t *testing.T, program string, args ...string) string {
	t.Helper()
	out, err := p.command(t, program, args...).CombinedOutput()
	if err != nil {
		t.Fatalf("%s %s: %v\n%s", filepath.Base(program), strings.Join(args, " "), err, out)
	}
	return string(out)
}

// runScript runs one of the files in python/.
func (p product) runScript(t *testing.T, name string, args ...string) {
	t.Helper()
	script, err := filepath.Abs(filepath.Join("python", name))
	must(t, err)
	p.run(t, p.python, append([]string{"-I", script}, args...)...)
}
