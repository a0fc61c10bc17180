package engine

import (
	"encoding/json"
	"io/fs"
	"os"
	"path/filepath"
	"regexp"
	"strings"
	"testing"

	"critlab/kernel/internal/ipynb"
	"critlab/kernel/internal/output"
	"critlab/notebooks"
)

// slipWarning leaves out the notices about names that are declared again.
var slipWarning = regexp.MustCompile(`(?m)^warning: line .*`)

// amongTutorials moves to a new folder with the tutorials' files, and discards displays.
func amongTutorials(t *testing.T) {
	folder := t.TempDir()
	must(t, os.CopyFS(folder, notebooks.Files))
	t.Chdir(folder)
	t.Cleanup(output.SetSink(discard{}))
}

type discard struct{}

func (discard) Display(output.Bundle, string) {}
func (discard) Update(output.Bundle, string)  {}
func (discard) Clear(bool)                    {}

func TestTutorialsAreQuiet(t *testing.T) {
	amongTutorials(t)
	names, _ := fs.Glob(notebooks.Files, "*.ipynb")
	if len(names) == 0 {
		t.Fatal("no tutorials")
	}
	for _, name := range names {
		notebook, err := ipynb.Read(name)
		must(t, err)
		e := newEngine(t, "")
		for _, c := range notebook.Cells {
			if !c.IsCode() {
				continue
			}
			if got := execute(t, e, c.Source()); got.stderr != "" || got.err != nil {
				t.Errorf("%s:\n%s\n%s%v", name, c.Source(), got.stderr, got.err)
			}
		}
	}
}

func TestTheManualsExamplesRunQuietly(t *testing.T) {
	pages, _ := filepath.Glob("../../../docs/*.md")
	texts := map[string]string{}
	for _, page := range append(pages, "../../../README.md") {
		texts[filepath.Base(page)] = read(t, page)
	}
	delete(texts, "evaluator.md") // It shows generated code, and the traps that it avoids.
	amongTutorials(t)
	ran := 0
	for page, text := range texts {
		e := newEngine(t, strings.Replace(sourGas, "gas", "mix", 1)+"\ngas := mix")
		for _, example := range regexp.MustCompile("(?s)```go\n(.*?)```").FindAllStringSubmatch(text, -1) {
			got := execute(t, e, example[1])
			if ran++; got.err != nil || slipWarning.MatchString(got.stderr) {
				t.Errorf("%s:\n%s\n%s%v", page, example[1], got.stderr, got.err)
			}
		}
	}
	if ran < len(texts) {
		t.Errorf("only %d examples ran", ran)
	}
}

// These programs were written to test the evaluator, with no thought of
// warnings. Some divide whole numbers or change a loop's copy on purpose, to see
// that it does as Go does. Run with -v for the rate.
func TestWarningsOnTheEvaluatorsPrograms(t *testing.T) {
	var reference struct {
		Setup string
		Cells []struct{ Code string }
	}
	must(t, json.Unmarshal([]byte(read(t, "../../../testdata/cells.json")), &reference))
	sessions := [][]string{{reference.Setup}}
	for _, c := range reference.Cells {
		sessions[0] = append(sessions[0], c.Code)
	}
	programs, _ := filepath.Glob("../cell/testdata/programs/*.go")
	for _, path := range programs {
		sessions = append(sessions, []string{read(t, path)})
	}
	collections, _ := filepath.Glob("../progen/testdata/*.txt")
	for _, path := range collections {
		for _, program := range strings.Split("\n"+read(t, path), "\n== ")[1:] {
			_, cells, _ := strings.Cut(program, "\n")
			sessions = append(sessions, []string{cells})
		}
	}
	lines, warned, onPurpose := 0, 0, regexp.MustCompile(`drops the remainder|is a copy of an element`)
	for _, cells := range sessions {
		e := newEngine(t, `import ("cmp"; "errors"; "iter"; "maps"; "slices"; "sort"; "strconv"; "strings"; "sync")`)
		for _, code := range cells {
			got := execute(t, e, code)
			if got.err != nil {
				t.Errorf("%s\n%v", code, got.err)
			}
			lines += strings.Count(code, "\n") + 1
			for _, warning := range slipWarning.FindAllString(got.stderr, -1) {
				if warned++; !onPurpose.MatchString(warning) {
					t.Error(warning)
				}
				t.Log(warning)
			}
		}
	}
	t.Logf("%d of %d lines warn", warned, lines)
}
