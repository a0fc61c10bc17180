package engine

import (
	"encoding/json"
	"flag"
	"fmt"
	"os"
	"path/filepath"
	"strings"
	"testing"
)

var update = flag.Bool("update", false, "rewrite what the transcripts in testdata expect")

const sourGas = `gas, err := thermo.NewMixture(thermo.Spec{Components: []string{"methane", "H2S"}, Z: []float64{0.51, 0.49}, Kij: 0.08})`

func must(t testing.TB, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}

func read(t testing.TB, path string) string {
	t.Helper()
	data, err := os.ReadFile(path)
	must(t, err)
	return strings.ReplaceAll(string(data), "\r\n", "\n")
}

// newEngine returns an engine that has run one cell.
func newEngine(t *testing.T, first string) *Engine {
	t.Helper()
	e, err := New()
	must(t, err)
	t.Cleanup(func() { e.session.Close() })
	if got := execute(t, e, first); got.err != nil || got.stderr != "" {
		t.Fatalf("%s\n%s%v", first, got.stderr, got.err)
	}
	return e
}

// outcome is all that a cell gives. The text of what it shows follows its stdout.
type outcome struct {
	stdout, stderr string
	err            error
}

func execute(t *testing.T, e *Engine, code string) (got outcome) {
	got.stderr = capture(t, &os.Stderr, func() {
		got.stdout = capture(t, &os.Stdout, func() {
			shown, err := e.Execute(t.Context(), code)
			for _, b := range shown {
				fmt.Println(b.Text)
			}
			got.err = err
		})
	})
	return got
}

func capture(t *testing.T, stream **os.File, f func()) string {
	file, err := os.CreateTemp("", "engine")
	must(t, err)
	defer os.Remove(file.Name())
	defer file.Close()
	original := *stream
	*stream = file
	defer func() { *stream = original }()
	f()
	return read(t, file.Name())
}

func TestReferenceSlips(t *testing.T) {
	var slips []struct{ Cell, Expect, Mentions string }
	must(t, json.Unmarshal([]byte(read(t, "../../../testdata/slips.json")), &slips))
	for _, slip := range slips[1:] {
		got := execute(t, newEngine(t, slips[0].Cell), slip.Cell)
		switch slip.Expect {
		case "error":
			if got.err == nil || !strings.Contains(got.err.Error(), slip.Mentions) || !strings.Contains(AsError(got.err).Details(), slip.Mentions) {
				t.Errorf("%s\ngives %v, want an error with %q", slip.Cell, got.err, slip.Mentions)
			}
		case "warning":
			if got.err != nil || !strings.HasPrefix(got.stderr, "warning: line ") || strings.Count(got.stderr, "\n") != 1 {
				t.Errorf("%s\ngives %q and %v, want one warning", slip.Cell, got.stderr, got.err)
			}
		default:
			if got.err != nil || got.stderr != "" {
				t.Errorf("%s\ngives %q and %v, want neither", slip.Cell, got.stderr, got.err)
			}
		}
	}
}

// eachCell runs the paragraphs of a file in testdata. Each is a new session
// that knows gas, and "--" parts its cells. The lines from the first "| " on are
// what check must return.
func eachCell(t *testing.T, name string, check func(e *Engine, code string) string) {
	path, err := filepath.Abs(filepath.Join("testdata", name))
	must(t, err)
	t.Chdir(t.TempDir())
	paragraphs := strings.Split(strings.TrimSpace(read(t, path)), "\n\n")
	for i, paragraph := range paragraphs {
		cells, _, _ := strings.Cut(paragraph, "\n| ")
		e, got := newEngine(t, sourGas), cells
		for code := range strings.SplitSeq(cells, "\n--\n") {
			for line := range strings.Lines(check(e, code)) {
				got += "\n| " + strings.TrimSuffix(line, "\n")
			}
		}
		if paragraphs[i] = got; got != paragraph && !*update {
			t.Errorf("-- got --\n%s\n-- want --\n%s", got, paragraph)
		}
	}
	if *update {
		must(t, os.WriteFile(path, []byte(strings.Join(paragraphs, "\n\n")+"\n"), 0o644))
	}
}

func TestWarnings(t *testing.T) {
	eachCell(t, "warnings.txt", func(e *Engine, code string) string {
		got := execute(t, e, code)
		if got.err != nil {
			return got.stdout + got.stderr + "error: " + got.err.Error()
		}
		return got.stdout + got.stderr
	})
}

func TestSoundCodeIsQuiet(t *testing.T) {
	eachCell(t, "quiet.txt", func(e *Engine, code string) string {
		if got := execute(t, e, code); got.err != nil || got.stderr != "" {
			t.Errorf("%s\n%s%v", code, got.stderr, got.err)
		}
		return ""
	})
}

func TestHints(t *testing.T) {
	eachCell(t, "hints.txt", func(e *Engine, code string) string {
		got := execute(t, e, code)
		if got.err == nil {
			return ""
		}
		message, saysSo := strings.CutSuffix(got.err.Error(), "\n"+nothingRan)
		_, hint, found := strings.Cut(message, "\nhint: ")
		if !saysSo || !found || got.stdout != "" {
			t.Errorf("%s\nprints %q and fails with: %v", code, got.stdout, got.err)
		}
		return hint
	})
}
