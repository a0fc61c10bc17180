package main

import (
	"encoding/json"
	"errors"
	"fmt"
	"io/fs"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"

	"critlab/internal/tutorials"
	"critlab/notebooks"
	"critlab/thermo"
)

const (
	ipykernel = "ipykernel"

	sliderCell = `mix, err := thermo.NewMixture(thermo.Spec{Components: []string{"methane", "H2S"}, Z: []float64{0.51, 0.49}, Kij: 0.08})
widget.Interact(widget.Slider{Label: "k12", Min: 0, Max: 0.12, Step: 0.0005, Value: 0.08},
	func(k float64) any { return %s })`
)

type kernelRequest struct {
	Argv  []string `json:"argv"`
	Cells []string `json:"cells"`
}

// program builds critlab once, and returns its path.
func (b *bench) program() (string, error) {
	if b.critlab == "" {
		program := filepath.Join(b.scratch, "critlab.exe") // Windows needs the suffix, and no other system minds
		if out, err := exec.CommandContext(b.ctx, "go", "build", "-o", program, "critlab/cmd/critlab").CombinedOutput(); err != nil {
			return "", fmt.Errorf("go build: %w\n%s", err, out)
		}
		b.critlab = program
	}
	return b.critlab, nil
}

func (b *bench) runOurKernel(job string, env []string, cells ...string) (measurement, error) {
	program, err := b.program()
	if err != nil {
		return measurement{}, err
	}
	argv := []string{program, "kernel", "--connection-file", "{connection_file}"}
	return b.runScript(ipykernel, kernelRequest{argv, cells}, env, "kernels.py", job)
}

// runPythonKernel follows runOurKernel, which installs it.
func (b *bench) runPythonKernel(job string, cells ...string) (measurement, error) {
	argv := []string{b.pythons[ipykernel], "-E", "-s", "-m", "ipykernel_launcher", "-f", "{connection_file}"}
	return b.runScript(ipykernel, kernelRequest{argv, cells}, oneThreadEnv, "kernels.py", job)
}

// compareKernels gives both kernels one job. The Python cell may depend on our answer.
func (b *bench) compareKernels(job, goCell string, pythonCell func(answer []float64) string) (row, []float64, error) {
	oneThread, err := b.runOurKernel(job, oneThreadEnv, goCell)
	if err != nil {
		return row{}, nil, err
	}
	allCores, err := b.runOurKernel(job, nil, goCell)
	if err != nil {
		return row{}, nil, err
	}
	peer, err := b.runPythonKernel(job, pythonCell(oneThread.Answer))
	peer = b.checked(ipykernel, peer, err, func(answer []float64) bool { return slices.Equal(answer, oneThread.Answer) })
	r := row{ours: timing{oneThread.Seconds, allCores.Seconds}, peers: map[string]measurement{ipykernel: peer}}
	return r, oneThread.Answer, nil
}

func (b *bench) kernelLatency() error {
	const cell = "6*7"
	for _, job := range []struct {
		name, task string
		target     float64
	}{{"start", "Kernel start to first result", 2}, {"cell", "A trivial cell", 1}} {
		r, _, err := b.compareKernels(job.name, cell, func([]float64) string { return cell })
		if err != nil {
			return err
		}
		r.task = job.task
		b.kernel = append(b.kernel, r.versus(ipykernel, job.target))
	}
	return nil
}

func (b *bench) slider() error {
	const aimSeconds = 0.040
	mix, err := thermo.NewMixture(sourGas)
	if err != nil {
		return err
	}
	input, err := json.Marshal(caseOf(mix))
	if _, installErr := b.python("thermopack"); errors.Join(err, installErr) != nil {
		return fmt.Errorf("thermopack: %w", errors.Join(err, installErr))
	}
	for _, picture := range []struct {
		name, expression string
		panels           int
	}{
		{"P–T picture", "phaseplot.PT(mix.WithKij(0, 1, k).Diagram())", 1},
		{"P–T, T–x and P–x picture", "mix.WithKij(0, 1, k).Diagram()", 3},
	} {
		r, size, err := b.compareKernels("slider", fmt.Sprintf(sliderCell, picture.expression), func(size []float64) string {
			return fmt.Sprintf("import json, job, slider\nslider.show(job.Case(**json.loads(%q)), %v, %v, %d)", input, size[0], size[1], picture.panels)
		})
		if err != nil {
			return err
		}
		r.task = fmt.Sprintf("Slider message to a new %s of %v × %v pixels (peer: with matplotlib and thermopack)", picture.name, size[0], size[1])
		b.kernel = append(b.kernel, r.versus(ipykernel, 4),
			row{task: "— its time on all cores"}.judged(duration(r.ours.allCores), "< "+duration(aimSeconds), r.ours.allCores < aimSeconds))
	}
	return nil
}

func (b *bench) tutorials() error {
	const mostSeconds, mostBytes = 5, 300e6
	// The kernel starts in this folder, and the tutorials read their data from it.
	if _, err := tutorials.Copy(notebooks.Files, filepath.Join(b.scratch, "peers")); err != nil {
		return err
	}
	names, err := fs.Glob(notebooks.Files, "*.ipynb")
	if err != nil {
		return err
	}
	for _, name := range names {
		cells, err := codeCells(filepath.Join(b.scratch, "peers", name))
		if err != nil {
			return err
		}
		run, err := b.runOurKernel("notebook", nil, cells...)
		if err != nil {
			return fmt.Errorf("%s: %w", name, err)
		}
		peak := run.Answer[0]
		b.kernel = append(b.kernel, row{task: "Tutorial " + name, ours: timing{allCores: run.Seconds}}.judged(
			fmt.Sprintf("peak %.0f MB", peak/1e6), "< 5 s, < 300 MB", run.Seconds < mostSeconds && peak < mostBytes))
	}
	return nil
}

func codeCells(path string) ([]string, error) {
	var notebook struct {
		Cells []struct {
			Type   string `json:"cell_type"`
			Source []string
		}
	}
	data, err := os.ReadFile(path)
	if err != nil {
		return nil, err
	}
	if err := json.Unmarshal(data, &notebook); err != nil {
		return nil, fmt.Errorf("%s: %w", path, err)
	}
	var cells []string
	for _, cell := range notebook.Cells {
		if cell.Type == "code" {
			cells = append(cells, strings.Join(cell.Source, ""))
		}
	}
	return cells, nil
}
