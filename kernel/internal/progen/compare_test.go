package progen

import (
	"context"
	"flag"
	"fmt"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"testing"

	"critlab/kernel/internal/cell"
	"critlab/kernel/internal/symbols"
)

var (
	programs  = flag.Int("programs", 300, "how many random programs to compare with the compiler")
	firstSeed = flag.Uint64("seed", 0, "the seed of the first program")
	shrinks   = flag.Int("shrink", 1, "how many of the failing programs to cut down")
)

const batchSize = 100

func TestRandomProgramsMatchTheCompiler(t *testing.T) {
	failed := 0
	for done := 0; done < *programs; done += batchSize {
		var batch []Program
		for i := done; i < min(done+batchSize, *programs); i++ {
			batch = append(batch, New(*firstSeed+uint64(i)))
		}
		for i, want := range mustRunCompiled(t, batch) {
			got := evaluate(t, batch[i], i)
			if got == want {
				continue
			}
			t.Errorf("seed %d: %s", batch[i].Seed, difference(got, want))
			if failed++; failed <= *shrinks {
				shrink(t, batch[i], got)
			}
		}
	}
	t.Logf("%d of %d programs differ", failed, *programs)
}

func shrink(t *testing.T, p Program, fault Outcome) {
	dir, last := t.TempDir(), ""
	small := Shrink(p, symbols.Importer(), func(batch []Program) int {
		wants, err := RunCompiled(dir, batch)
		if err != nil {
			t.Fatal(err)
		}
		for i, want := range wants {
			if want.Err != nil {
				continue
			}
			if got := evaluate(t, batch[i], i); got != want && (got.Err == nil) == (fault.Err == nil) {
				last = difference(got, want)
				return i
			}
		}
		return -1
	})
	t.Logf("cut down to\n%v\n%s", small, last)
}

func TestWrittenProgramsMatchTheCompiler(t *testing.T) {
	names, batch := writtenPrograms(t)
	for i, want := range mustRunCompiled(t, batch) {
		t.Run(names[i], func(t *testing.T) {
			for batch[i].Layout = range layouts {
				if got := evaluate(t, batch[i], i); got != want {
					t.Fatalf("%v: %s", batch[i].Layout, difference(got, want))
				}
			}
		})
	}
}

var declaration = regexp.MustCompile(`^(?:func \(.*?\) \w+\(|const \(|(?:func|type|const) (\w+))`)

// writtenPrograms reads testdata. A program starts at "== name", and each of
// its paragraphs is a cell: the imports, a declaration, or statements.
func writtenPrograms(t *testing.T) (names []string, batch []Program) {
	paths, _ := filepath.Glob("testdata/*.txt")
	for _, path := range paths {
		text, err := os.ReadFile(path)
		if err != nil {
			t.Fatal(err)
		}
		for _, section := range sections(string(text)) {
			names, batch = append(names, section.name), append(batch, writtenProgram(section.paragraphs))
		}
	}
	if len(batch) == 0 {
		t.Fatal("no programs in testdata")
	}
	return names, batch
}

func writtenProgram(paragraphs []string) (p Program) {
	globals := []string{"main"}
	for _, paragraph := range paragraphs {
		if match := declaration.FindStringSubmatch(paragraph); match != nil && match[1] != "" {
			globals = append(globals, match[1])
		}
	}
	globalName := regexp.MustCompile(`\b(` + strings.Join(globals, "|") + `)\b`)
	for _, paragraph := range paragraphs {
		switch marked := globalName.ReplaceAllString(paragraph, "${1}"+global); {
		case strings.HasPrefix(paragraph, "import"):
			p.Imports = paragraph
		case declaration.MatchString(paragraph):
			p.Decls = append(p.Decls, marked)
		default:
			p.Stmts = append(p.Stmts, marked)
		}
	}
	return p
}

func mustRunCompiled(t *testing.T, batch []Program) []Outcome {
	outcomes, err := RunCompiled(t.TempDir(), batch)
	if err != nil {
		t.Fatal(err)
	}
	if at := slices.IndexFunc(outcomes, func(o Outcome) bool { return o.Err != nil }); at >= 0 {
		t.Fatalf("compiled, this program fails with %v:\n%v", outcomes[at].Err, batch[at])
	}
	return outcomes
}

// evaluate runs a batch's i-th program in a new session.
func evaluate(t *testing.T, p Program, i int) Outcome {
	return capture(t, func() error { return runCells(p.Cells(Suffix(i))) })
}

func capture(t *testing.T, run func() error) Outcome {
	captured, err := os.CreateTemp("", "progen")
	if err != nil {
		t.Fatal(err)
	}
	defer os.Remove(captured.Name())
	defer captured.Close()
	stdout := os.Stdout
	os.Stdout = captured
	defer func() { os.Stdout = stdout }()
	failure := run()
	output, err := os.ReadFile(captured.Name())
	if err != nil {
		t.Fatal(err)
	}
	return Outcome{string(output), failure}
}

func runCells(cells []string) error {
	session, err := cell.New()
	if err != nil {
		return err
	}
	defer session.Close()
	ctx, cancel := context.WithTimeout(context.Background(), TimeLimit)
	defer cancel()
	for _, code := range cells {
		if _, err := session.Run(ctx, code); err != nil {
			return err
		}
	}
	return nil
}

func difference(got, want Outcome) string {
	if got.Err != nil {
		return got.Err.Error()
	}
	gotLines, wantLines := strings.Split(got.Output+"(end)", "\n"), strings.Split(want.Output+"(end)", "\n")
	line := 0
	for line < min(len(gotLines), len(wantLines))-1 && gotLines[line] == wantLines[line] {
		line++
	}
	return fmt.Sprintf("line %d of the output:\ngot  %s\nwant %s", line+1, gotLines[line], wantLines[line])
}
