package cell

import (
	"bytes"
	"flag"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"
)

var compile = flag.Bool("compile", false, "rewrite testdata/programs/*.out by running the compiler")

// Each program in testdata/programs has its output beside it, as the compiler
// gave it. With -compile the compiler is asked again.
func TestProgramsPrintWhatCompiledGoPrints(t *testing.T) {
	paths, _ := filepath.Glob("testdata/programs/*.go")
	if len(paths) == 0 {
		t.Fatal("no programs")
	}
	for _, path := range paths {
		t.Run(filepath.Base(path), func(t *testing.T) {
			code, want := read(t, path), compiledOutput(t, path)
			gotLines, wantLines := strings.Split(printed(t, newSession(t), code), "\n"), strings.Split(want, "\n")
			if len(gotLines) != len(wantLines) {
				t.Errorf("got %d lines, want %d", len(gotLines), len(wantLines))
			}
			for i := range min(len(gotLines), len(wantLines)) {
				if gotLines[i] != wantLines[i] {
					t.Errorf("line %d:\ngot  %s\nwant %s", i+1, gotLines[i], wantLines[i])
				}
			}
		})
	}
}

func compiledOutput(t *testing.T, program string) string {
	path := strings.TrimSuffix(program, ".go") + ".out"
	if *compile {
		var stderr bytes.Buffer
		command := exec.Command("go", "run", program)
		command.Stderr = &stderr
		output, err := command.Output()
		if err != nil {
			t.Fatalf("%v\n%s", err, &stderr)
		}
		if err := os.WriteFile(path, output, 0o644); err != nil {
			t.Fatal(err)
		}
	}
	return read(t, path)
}

func read(t *testing.T, path string) string {
	data, err := os.ReadFile(path)
	if err != nil {
		t.Fatal(err)
	}
	return strings.ReplaceAll(string(data), "\r\n", "\n")
}
