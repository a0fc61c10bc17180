package kernel

import (
	"context"
	"errors"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"critlab/kernel/internal/ipynb"
	"critlab/kernel/internal/wire/wiretest"
)

// notebookOf returns a notebook whose first cell is tagged "parameters".
func notebookOf(t *testing.T, sources ...string) *ipynb.Notebook {
	t.Helper()
	notebook, err := ipynb.Parse(`{"nbformat": 4, "nbformat_minor": 5, "cells": []}`)
	if err != nil {
		t.Fatal(err)
	}
	tag := "parameters"
	for _, source := range sources {
		cell := ipynb.NewCodeCell(source, tag)
		cell.SetOutputs(9, []ipynb.Output{ipynb.StreamOutput("stdout", "stale")})
		notebook.Cells, tag = append(notebook.Cells, cell), "other"
	}
	return notebook
}

func saveNotebook(t *testing.T, sources ...string) string {
	t.Helper()
	path := filepath.Join(t.TempDir(), "in.ipynb")
	if err := notebookOf(t, sources...).Write(path); err != nil {
		t.Fatal(err)
	}
	return path
}

func readFile(t *testing.T, path string) []byte {
	t.Helper()
	data, err := os.ReadFile(path)
	if err != nil {
		t.Fatal(err)
	}
	return data
}

func savedCells(t *testing.T, path string) []content {
	return wiretest.Unmarshal[struct{ Cells []content }](t, readFile(t, path)).Cells
}

func TestParametersTakeEffect(t *testing.T) {
	for _, test := range []struct{ cell, parameters, show, want string }{
		{"kij := 0.08", "kij=0.09", "kij", "0.09"},
		{"T := 300.0", "T=310", "T/4", "77.5"},
		{"const T = 300.0", "T=310", "T/4", "77.5"},
		{"z1 := 0.5\nz2 := 1 - z1 // derived", "z1=0.25", "z2", "0.75"},
		{"var (\n\ta, b = 1.0, 2.0\n\tc = a / b\n)", "b=4;a=3", "c", "0.75"},
		{"import \"strings\"\nvar n int\ns := strings.Repeat(\"x\", n)", "n=010", "s", "xxxxxxxxxx"},
		{`eos := "PR"`, `eos=a"+b`, "eos", `a"+b`},
		{"z := []float64{0.5, 0.5}", "z=0.52,0.48", "z", "[0.52 0.48]"},
		{"z := []float64{1}\nn := len(z)", "z=[1, 2]", "z, n", "[1 2] 2"},
		{"z := []float64{1}", "z=[]float64{3, 4}", "z", "[3 4]"},
		{"k := [][]float64{}", "k=[[0,1],[1,0]]", "k", "[[0 1] [1 0]]"},
		{`names := []string{"a"}`, `names=methane, "1,3-butadiene"`, "names[1], len(names)", "1,3-butadiene 2"},
		{"type K float64\nconst T K = 1", "T=3", "T/2", "1.5"},
	} {
		var text strings.Builder
		settings := &RunSettings{Parameters: strings.Split(test.parameters, ";"), Text: &text}
		err := RunNotebook(t.Context(), saveNotebook(t, test.cell, "fmt.Println("+test.show+")"), settings)
		if err != nil || text.String() != test.want+"\n" {
			t.Errorf("%q with %s: got %q, %v, want %q", test.cell, test.parameters, &text, err, test.want)
		}
	}
}

func TestBadParametersLeaveTheNotebookAlone(t *testing.T) {
	path := saveNotebook(t, "kij := 0.08")
	before := readFile(t, path)
	for parameter, message := range map[string]string{
		"kji=1": `did you mean "kij"`, "kij": "name=value", "kij=0,09": "point for decimals",
		"kij=1; panic(1)": "one value", "kij=": "one value", "kij=1/3": "1.0/3", "kij=high": "undefined: high",
	} {
		wantIn(t, RunNotebook(t.Context(), path, &RunSettings{Output: path, Parameters: []string{parameter}}), message)
		want(t, string(readFile(t, path)), string(before))
	}
	wantIn(t, RunNotebook(t.Context(), path, &RunSettings{Output: filepath.Join(path, "x", "y")}), "create the folder")
	wantIn(t, RunNotebook(t.Context(), path, &RunSettings{Output: path + ".HTML"}), "end the name in .ipynb")
}

func TestRerunReplacesTheInjectedCell(t *testing.T) {
	path := saveNotebook(t, "kij := 0.08", "kij")
	for _, parameter := range []string{"kij=0.01", "kij=0.02"} {
		want(t, RunNotebook(t.Context(), path, &RunSettings{Output: path, Parameters: []string{parameter}}), nil)
	}
	cells := savedCells(t, path)
	want(t, len(cells), 3)
	wantIn(t, cells[1], "injected-parameters", "kij = 0.02")
	wantIn(t, cells[2]["outputs"], "execute_result", "0.02", "execution_count:3")
}

func TestOutputsAreKeptUpToAFailedCell(t *testing.T) {
	path := saveNotebook(t,
		"var live display.Live\nlive.Show(\"first\")", diagramSlider,
		"live.Show(\"updated\")\nfmt.Println(\"before\")\npanic(\"boom\")", "1")
	out := filepath.Join(t.TempDir(), "out.ipynb")
	wantIn(t, RunNotebook(t.Context(), path, &RunSettings{Output: out}), "cell 3 failed", "boom")

	cells := savedCells(t, out)
	wantIn(t, cells[0]["outputs"], "updated")
	wantIn(t, cells[1]["outputs"], "k12 = 0.08", "image/png:iVBOR")
	wantIn(t, cells[2]["outputs"], "before", "output_type:error")
	want(t, []any{cells[3]["outputs"], cells[3]["execution_count"]}, "[[] <nil>]")
	want(t, strings.Contains(string(readFile(t, out)), "widget-view"), false)
}

func TestCancellingStopsARun(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	if err := RunNotebook(ctx, saveNotebook(t, "for {}"), nil); !errors.Is(err, context.Canceled) {
		t.Errorf("got %v, want context.Canceled", err)
	}
}

func TestREPLReadsAPipe(t *testing.T) {
	cmd := command(t, "repl")
	cmd.Stdin = strings.NewReader("func twice(x int) int {\r\n\treturn 2 * x\r\n}\r\nvar n int\nfmt.Scanln(&n)\n21\nnope\n" +
		"plot.New()\ntwice(n)\npackage main\nfunc main() { later() }\nfunc later() { fmt.Println(\"done\") }")
	precious := filepath.Join(cmd.Dir, "critlab-001.png")
	want(t, os.WriteFile(precious, []byte("mine"), 0o600), nil)
	text, err := cmd.CombinedOutput()

	wantIn(t, string(text), "undefined: nope", "critlab-002.png\n42\ndone\n", "1 of the input's statements failed")
	want(t, err, "exit status 1")
	want(t, string(readFile(t, precious)), "mine")
	wantIn(t, string(readFile(t, filepath.Join(cmd.Dir, "critlab-002.png"))), "PNG")
}
