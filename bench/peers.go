package main

import (
	"bytes"
	"context"
	"embed"
	"encoding/json"
	"errors"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"strings"

	"critlab/internal/pyenv"
)

var (
	//go:embed pins.txt
	pins string
	//go:embed peers/*.py
	scripts embed.FS
)

var (
	libraryPeers = []string{"thermopack", "teqp", "feos", "yaeos"}
	// What a script needs installed, by the peer that it measures.
	requirements = map[string][]string{
		"thermopack": {"thermopack", "numpy"},
		"teqp":       {"teqp", "scipy"},
		"feos":       {"feos", "numpy"},
		"yaeos":      {"yaeos"},
		ipykernel:    {"ipykernel", "ipywidgets", "matplotlib"},
	}
	oneThreadEnv = []string{"GOMAXPROCS=1", "OMP_NUM_THREADS=1", "OPENBLAS_NUM_THREADS=1", "RAYON_NUM_THREADS=1", "FEOS_MAX_THREADS=1"}

	errNotInstalled = errors.New("will not install here")
)

// measurement is what a script in peers/ reports.
type measurement struct {
	Seconds float64
	Empty   float64 // the cost of a call that does no work
	Answer  []float64
	Note    string
	Partial bool   // the peer does only a part of the task
	Cannot  string // why there is no time
}

func (m measurement) net() float64 { return m.Seconds - m.Empty }

type bench struct {
	report
	ctx     context.Context
	scratch string
	critlab string            // the built program, once a task has needed it
	pythons map[string]string // by peer; empty for one that will not install
}

func newBench(ctx context.Context) (*bench, error) {
	scratch, err := os.MkdirTemp("", "critlab-bench-")
	if err != nil {
		return nil, err
	}
	return &bench{ctx: ctx, scratch: scratch, pythons: map[string]string{}}, os.CopyFS(scratch, scripts)
}

// python installs each peer by itself, so that one without a wheel stops no other.
func (b *bench) python(peer string) (string, error) {
	if _, tried := b.pythons[peer]; !tried {
		python, err := pyenv.Env{Name: "bench", Pins: pins}.Ensure(b.ctx, os.Stderr, requirements[peer]...)
		if err != nil {
			fmt.Fprintf(os.Stderr, "%s: %v\n", peer, err)
		} else {
			b.addVersions(python, requirements[peer])
		}
		b.pythons[peer] = python
	}
	if b.pythons[peer] == "" {
		return "", errNotInstalled
	}
	return b.pythons[peer], nil
}

func (b *bench) addVersions(python string, packages []string) {
	const script = "import sys, importlib.metadata as m; print(*(n + ' ' + m.version(n) for n in sys.argv[1:]), sep=', ', end='')"
	out, err := exec.CommandContext(b.ctx, python, append([]string{"-I", "-c", script}, packages...)...).Output()
	if err != nil {
		b.fail(fmt.Errorf("versions of %s: %w", packages, err))
	}
	b.versions = append(b.versions, string(out))
}

// runScript runs a file of peers/ in its own process, since Fortran's "stop" ends one.
func (b *bench) runScript(peer string, input any, env []string, args ...string) (measurement, error) {
	var result measurement
	python, err := b.python(peer)
	if err != nil {
		return result, err
	}
	request, err := json.Marshal(input)
	if err != nil {
		return result, err
	}
	resultFile := filepath.Join(b.scratch, "result.json")
	_ = os.Remove(resultFile) // a script that stops with status 0 must not pass off the last one's
	cmd := exec.CommandContext(b.ctx, python, append(append([]string{"-E", "-s"}, args...), resultFile)...)
	cmd.Dir = filepath.Join(b.scratch, "peers")
	cmd.Env = append(append(os.Environ(), env...), "IPYTHONDIR="+filepath.Join(b.scratch, "ipython"))
	cmd.Stdin = bytes.NewReader(request)
	if out, err := cmd.CombinedOutput(); err != nil {
		lines := strings.Split(strings.TrimSpace(string(out)), "\n")
		return result, fmt.Errorf("%s: %w\n%s", strings.Join(args, " "), err, strings.Join(lines[max(0, len(lines)-10):], "\n"))
	}
	text, err := os.ReadFile(resultFile)
	if err != nil {
		return result, err
	}
	err = json.Unmarshal(text, &result)
	return result, err
}

// timePeers runs a job of peers/peer_*.py on every library, and checks each answer.
func (b *bench) timePeers(job string, input mixtureCase, agrees func(answer []float64) bool) map[string]measurement {
	results := map[string]measurement{}
	for _, peer := range libraryPeers {
		result, err := b.runScript(peer, input, oneThreadEnv, "measure.py", peer, job)
		results[peer] = b.checked(peer, result, err, agrees)
	}
	return results
}

// checked takes the time away from a measurement that failed or is wrong.
func (b *bench) checked(peer string, result measurement, err error, agrees func(answer []float64) bool) measurement {
	switch {
	case errors.Is(err, errNotInstalled):
		return measurement{Cannot: err.Error()}
	case err != nil:
		b.fail(err)
		return measurement{Cannot: "failed"}
	case result.Cannot == "" && !agrees(result.Answer):
		b.fail(fmt.Errorf("%s's answer %v disagrees with critlab's", peer, result.Answer))
		return measurement{Cannot: "its answer disagrees"}
	case result.Cannot == "" && result.net() <= 0:
		b.fail(fmt.Errorf("%s's empty call took longer than its work: run this on a quiet machine", peer))
		return measurement{Cannot: "lost in the noise"}
	default:
		return result
	}
}
