package symbols

import (
	"io/fs"
	"maps"
	"slices"
	"strings"

	"critlab/kernel/internal/symbols/external"
	"critlab/kernel/internal/symbols/own"
)

// Preloaded maps each package name that needs no import to its path.
var Preloaded = map[string]string{
	"fmt":       "fmt",
	"math":      "math",
	"thermo":    "critlab/thermo",
	"phaseplot": "critlab/thermo/phaseplot",
	"numerics":  "critlab/numerics",
	"ad":        "critlab/thermo/ad",
	"planeplot": "critlab/numerics/planeplot",
	"display":   "critlab/kernel/display",
	"widget":    "critlab/kernel/widget",
	"plot":      "gonum.org/v1/plot",
	"plotter":   "gonum.org/v1/plot/plotter",
	"vg":        "gonum.org/v1/plot/vg",
}

// Paths returns the paths that a user can import, sorted.
func Paths() []string {
	paths := slices.AppendSeq(slices.Collect(maps.Keys(external.Packages)), maps.Keys(own.Packages))
	paths = slices.DeleteFunc(paths, func(path string) bool { return strings.Contains(path, "/internal/") })
	slices.Sort(paths)
	return paths
}

// symbol is a compiled function, a typed constant, a pointer to a variable,
// or a nil pointer to a type.
type symbol = struct {
	Name  string
	Value any
}

// compiledPackage is what was generated for one package.
type compiledPackage struct {
	path    string
	symbols []symbol
	data    fs.ReadFileFS
}

func find(path string) (compiledPackage, bool) {
	if strings.HasPrefix(path, "critlab/") {
		symbols, ok := own.Packages[path]
		return compiledPackage{path, symbols, own.Data}, ok
	}
	symbols, ok := external.Packages[path]
	return compiledPackage{path, symbols, external.Data}, ok
}

func (p compiledPackage) read(extension string) ([]byte, error) {
	return p.data.ReadFile("data/" + strings.ReplaceAll(p.path, "/", "-") + extension)
}
