package e2e

import (
	"context"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"runtime"
	"slices"
	"strings"
	"sync"
	"testing"

	"critlab/internal/pyenv"
)

// packageVariable names what pip is to install: a wheel's path, or a git URL.
const packageVariable = "CRITLAB_PACKAGE"

var packagePrefix = sync.OnceValue(func() string { return filepath.Join(scratch, "venv") })

// inPackage returns the path of a command of the package's environment.
func inPackage(command string) string {
	if runtime.GOOS == "windows" {
		return filepath.Join(packagePrefix(), "Scripts", command+".exe")
	}
	return filepath.Join(packagePrefix(), "bin", command)
}

func pathWithoutGo() string {
	return strings.Join(slices.DeleteFunc(filepath.SplitList(os.Getenv("PATH")), func(dir string) bool {
		_, err := exec.LookPath(filepath.Join(dir, "go"))
		return err == nil
	}), string(filepath.ListSeparator))
}

// pipOnce installs the package in a new environment, which is not activated.
var pipOnce = sync.OnceValues(func() (product, error) {
	p := product{binary: inPackage("critlab"), python: inPackage("python")}
	p.env = append(jupyterFolders("package-data"), "PATH="+pathWithoutGo(), "GOROOT=",
		pyenv.CacheVariable+"="+filepath.Join(scratch, "package-cache"))
	base, err := pyenv.Find(context.Background())
	if err != nil {
		return p, err
	}
	pins, err := filepath.Abs(filepath.Join(moduleRoot, "internal", "jupyterlab", "pins.txt"))
	if err != nil {
		return p, err
	}
	for _, line := range [][]string{
		{base.Path, "-m", "venv", packagePrefix()},
		{p.python, "-m", "pip", "install", "--no-compile", "--constraint", pins, os.Getenv(packageVariable), "jupyterlab", "papermill"},
	} {
		step := exec.Command(line[0], line[1:]...)
		step.Env, step.Dir = p.env, scratch
		if out, err := step.CombinedOutput(); err != nil {
			return p, fmt.Errorf("%s: %w\n%s", strings.Join(line, " "), err, out)
		}
	}
	return p, nil
})

func fromPip(t *testing.T) product {
	t.Helper()
	if testing.Short() || os.Getenv(packageVariable) == "" {
		t.Skip("set " + packageVariable + " to a wheel or a git URL, or use .ci/run wheel")
	}
	p, err := pipOnce()
	must(t, err)
	return p
}

func wantIn(t *testing.T, got string, parts ...string) {
	t.Helper()
	for _, part := range parts {
		if !strings.Contains(got, part) {
			t.Errorf("got %.2000q, want %q in it", got, part)
		}
	}
}

func TestPackageGivesTheCommandAndTheKernel(t *testing.T) {
	p := fromPip(t)
	version := p.run(t, p.python, "-c", "import importlib.metadata as m; print('critlab', m.version('critlab'))")
	wantIn(t, p.run(t, p.binary, "--version"), strings.TrimSpace(version))
	refusal, err := p.command(t, p.binary, "uninstall", "--prefix", packagePrefix()).CombinedOutput()
	wantIn(t, fmt.Sprint(err, string(refusal)), "exit status 1", "pip uninstall critlab")
	wantIn(t, p.run(t, inPackage("jupyter"), "kernelspec", "list"), filepath.Join("venv", "share", "jupyter", "kernels", "critlab"))
}

func TestPackageLetsPapermillSetParameters(t *testing.T) {
	p := fromPip(t)
	changed := filepath.Join(t.TempDir(), sourGasTutorial)
	tutorial := tutorialCopy(t, sourGasTutorial)
	said := p.run(t, inPackage("papermill"), tutorial, changed, "--cwd", filepath.Dir(tutorial), "-p", "kij", "0")
	if strings.Contains(said, "unknown parameter") {
		t.Error(said)
	}
	want := sourGasTemperatures(t, 0)
	readOutputs(t, changed).mustShow(t, "papermill", want)
	p.runScript(t, "parameters.py", t.TempDir())
}

func TestPackageOpensLabInItsOwnEnvironment(t *testing.T) {
	p := fromPip(t)
	l := p.startLab(t)
	l.startKernel(t)
	for _, unwanted := range []string{"package-cache", filepath.Join("package-data", "kernels")} {
		if _, err := os.Stat(filepath.Join(scratch, unwanted)); err == nil {
			t.Errorf("critlab lab made %s", unwanted)
		}
	}
}

func TestPackageServesAClass(t *testing.T) { fromPip(t).serveClass(t, packagePrefix()) }
