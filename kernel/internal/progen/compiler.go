package progen

import (
	"context"
	"encoding/json"
	"fmt"
	"go/ast"
	"go/parser"
	"go/token"
	"go/types"
	"maps"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strconv"
	"strings"
	"time"
)

// TimeLimit ends a program that Shrink has made endless.
const TimeLimit = time.Minute

// Outcome is what running a program gave.
type Outcome struct {
	Output string
	Err    error
}

// Suffix returns the suffix of the package-level names in a batch's i-th program.
func Suffix(i int) string { return "_p" + strconv.Itoa(i) }

// Check type-checks a program.
func (p Program) Check(importer types.Importer) error {
	fset := token.NewFileSet()
	file, err := parser.ParseFile(fset, "main.go", p.file("main"), parser.SkipObjectResolution)
	if err != nil {
		return err
	}
	_, err = (&types.Config{Importer: importer}).Check("main", fset, []*ast.File{file}, nil)
	return err
}

// RunCompiled builds a batch of programs as one executable in dir, and runs
// each in a process of its own. They can import what the current module can.
func RunCompiled(dir string, batch []Program) ([]Outcome, error) {
	executable, err := build(dir, batch)
	if err != nil {
		return nil, err
	}
	outcomes := make([]Outcome, len(batch))
	for i := range batch {
		ctx, cancel := context.WithTimeout(context.Background(), TimeLimit)
		output, err := exec.CommandContext(ctx, executable, strconv.Itoa(i)).Output()
		cancel()
		outcomes[i] = Outcome{string(output), err}
	}
	return outcomes, nil
}

const dispatcher = `package main
import ("os"; "strconv")
func main() { i, _ := strconv.Atoi(os.Args[1]); []func(){%s}[i]() }
`

func build(dir string, batch []Program) (executable string, err error) {
	files := map[string]string{}
	var entries []string
	for i, p := range batch {
		entry := "main" + Suffix(i)
		files[entry+".go"] = strings.ReplaceAll(p.file(entry), global, Suffix(i))
		entries = append(entries, entry)
	}
	files["main.go"] = fmt.Sprintf(dispatcher, strings.Join(entries, ", "))
	overlay, paths, err := writeOverlay(dir, files)
	if err != nil {
		return "", err
	}
	// Without optimisation the build is quicker. Fused multiply-add, which Go
	// may use on some processors, is switched off.
	executable = filepath.Join(dir, "batch.exe")
	args := append([]string{"build", "-overlay", overlay, "-gcflags=-N -l -dwarf=false -d=fmahash=n", "-ldflags=-s -w", "-o", executable}, paths...)
	if output, err := exec.Command("go", args...).CombinedOutput(); err != nil {
		return "", fmt.Errorf("progen: go build: %w\n%s", err, output)
	}
	return executable, nil
}

// writeOverlay writes files to dir, but has the go command see them in the
// current directory. With a fixed place, a second run finds them in its cache.
func writeOverlay(dir string, files map[string]string) (overlay string, paths []string, err error) {
	paths = slices.Sorted(maps.Keys(files))
	stored := map[string]string{}
	for _, name := range paths {
		stored[name] = filepath.Join(dir, name)
		if err := os.WriteFile(stored[name], []byte(files[name]), 0o644); err != nil {
			return "", nil, err
		}
	}
	description, err := json.Marshal(map[string]map[string]string{"Replace": stored})
	if err != nil {
		return "", nil, err
	}
	overlay = filepath.Join(dir, "overlay.json")
	return overlay, paths, os.WriteFile(overlay, description, 0o644)
}
