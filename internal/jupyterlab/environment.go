package jupyterlab

import (
	"context"
	_ "embed"
	"io"
	"os"
	"os/exec"
	"path/filepath"

	"critlab/internal/pyenv"
	"critlab/internal/textfile"
)

//go:embed pins.txt
var pins string

// The bounds matter only on a Python for which the pins have no wheels.
var requirements = []string{"jupyterlab>=4,<5", "jupyterlab-widgets>=3,<4"}

// overrides spares a first-time user the question about Jupyter's news feed.
const overrides = `{"@jupyterlab/apputils-extension:notification": {"fetchNews": "false", "checkForUpdates": false}}`

// suitableScript succeeds where JupyterLab 4 or later can show ipywidgets 8.
const suitableScript = `
import sys
sys.path[:] = [p for p in sys.path if p]
from importlib.metadata import version
major = lambda name: int(version(name).split(".")[0])
sys.exit(major("jupyterlab") < 4 or major("jupyterlab_widgets") != 3)
`

// PrivatePython returns the interpreter of critlab's own environment, once it
// holds JupyterLab, its widget extension and any extra packages.
func PrivatePython(ctx context.Context, progress io.Writer, extra ...string) (string, error) {
	env := pyenv.Env{Name: "lab", Pins: pins}
	python, err := env.Ensure(ctx, progress, requirements...)
	if err != nil {
		return "", err
	}
	if err := writeOverrides(env); err != nil {
		return "", err
	}
	if len(extra) == 0 {
		return python, nil
	}
	return env.Ensure(ctx, progress, extra...)
}

func writeOverrides(env pyenv.Env) error {
	dir, err := env.Dir()
	if err != nil {
		return err
	}
	path := filepath.Join(dir, "share", "jupyter", "lab", "settings", "overrides.json")
	if _, err := os.Stat(path); err == nil {
		return nil
	}
	if err := os.MkdirAll(filepath.Dir(path), 0o755); err != nil {
		return err
	}
	return textfile.WriteAtomic(path, []byte(overrides))
}

// usersPython returns the user's own interpreter, if it has all that is needed.
func usersPython(ctx context.Context) (string, bool) {
	python, err := pyenv.Find(ctx)
	if err != nil {
		return "", false
	}
	return python.Path, exec.CommandContext(ctx, python.Path, "-c", suitableScript).Run() == nil
}
