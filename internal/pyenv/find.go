package pyenv

import (
	"context"
	"errors"
	"fmt"
	"os"
	"os/exec"
	"runtime"
	"strings"
)

// PythonVariable names the environment variable that chooses the interpreter.
const PythonVariable = "CRITLAB_PYTHON"

// PackagePython returns the interpreter into which pip has installed this
// program, or "" if it was not started by that package's command.
func PackagePython() string { return os.Getenv("CRITLAB_PACKAGE_PYTHON") }

const (
	oldestMinor = 9
	// newestMinor only bounds the names such as python3.12 that are tried.
	newestMinor = 20
)

// The reasons why no environment can be made.
var (
	ErrNoPython  = errors.New("no Python was found")
	ErrOldPython = errors.New("the Python found is too old")
	ErrNoVenv    = errors.New("the Python found cannot make virtual environments")
	ErrNoNetwork = errors.New("the package index cannot be reached")
)

const howToGetPython = "install Python 3.9 or later (from python.org or your package manager), " +
	"or set " + PythonVariable + " to the path of one"

// Python is an interpreter that answered.
type Python struct {
	Path   string
	Prefix string // sys.prefix

	major, minor int
	hasVenv      bool
}

// probeScript also runs on Python 2, so that its age can be reported.
const probeScript = `
import sys
sys.path[:] = [p for p in sys.path if p]
try:
    import ensurepip, venv
    has_venv = "true"
except Exception:
    has_venv = "false"
text = u"%d %d %s\n%s\n%s" % (sys.version_info[0], sys.version_info[1], has_venv, sys.executable, sys.prefix)
getattr(sys.stdout, "buffer", sys.stdout).write(text.encode("utf-8"))
`

// Find returns the user's own interpreter: the first that is new enough.
func Find(ctx context.Context) (Python, error) {
	return find(ctx, false)
}

func find(ctx context.Context, needVenv bool) (Python, error) {
	failure := fmt.Errorf("%w on PATH: %s", ErrNoPython, howToGetPython)
	if chosen := os.Getenv(PythonVariable); chosen != "" {
		failure = fmt.Errorf("%w at %s=%s: correct or unset that variable", ErrNoPython, PythonVariable, chosen)
	}
	for _, name := range candidates() {
		python, err := probe(ctx, name)
		switch {
		case ctx.Err() != nil:
			return Python{}, ctx.Err()
		case err != nil: // absent, or a stub such as the Microsoft Store's
		case python.major < 3 || python.minor < oldestMinor:
			if errors.Is(failure, ErrNoPython) {
				failure = fmt.Errorf("%w (%s is %d.%d): %s", ErrOldPython, python.Path, python.major, python.minor, howToGetPython)
			}
		case needVenv && !python.hasVenv:
			failure = fmt.Errorf("%w (%s lacks venv or ensurepip): on Debian and Ubuntu run 'sudo apt install python3.%d-venv', "+
				"or set %s to another Python", ErrNoVenv, python.Path, python.minor, PythonVariable)
		default:
			return python, nil
		}
	}
	return Python{}, failure
}

func candidates() []string {
	if chosen := os.Getenv(PythonVariable); chosen != "" {
		return []string{chosen}
	}
	var names []string
	if own := PackagePython(); own != "" {
		names = append(names, own)
	}
	if runtime.GOOS == "windows" {
		return append(names, "python", "py", "python3")
	}
	names = append(names, "python3", "python")
	for minor := newestMinor; minor >= oldestMinor; minor-- {
		names = append(names, fmt.Sprintf("python3.%d", minor))
	}
	return names
}

func probe(ctx context.Context, name string) (Python, error) {
	out, err := exec.CommandContext(ctx, name, "-c", probeScript).Output()
	if err != nil {
		return Python{}, err
	}
	lines := strings.Split(string(out), "\n")
	if len(lines) < 3 {
		return Python{}, fmt.Errorf("%s is no Python", name)
	}
	lines = lines[len(lines)-3:] // site hooks may print first
	python := Python{Path: lines[1], Prefix: lines[2]}
	_, err = fmt.Sscan(lines[0], &python.major, &python.minor, &python.hasVenv)
	return python, err
}
