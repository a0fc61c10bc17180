package main

import (
	"fmt"
	"os"
	"slices"
	"strings"

	"golang.org/x/tools/go/packages"
)

const modulePrefix = "critlab/"

var ownPackages = []string{
	"critlab/internal/table",
	"critlab/kernel/display",
	"critlab/kernel/widget",
	"critlab/numerics",
	"critlab/numerics/planeplot",
	"critlab/thermo",
	"critlab/thermo/ad",
	"critlab/thermo/phaseplot",
}

var gonumModules = []string{"gonum.org/v1/gonum", "gonum.org/v1/plot"}

var gonumPackages = []string{
	"gonum.org/v1/gonum/blas",
	"gonum.org/v1/gonum/blas/blas64",
	"gonum.org/v1/gonum/diff/fd",
	"gonum.org/v1/gonum/dsp/fourier",
	"gonum.org/v1/gonum/floats",
	"gonum.org/v1/gonum/floats/scalar",
	"gonum.org/v1/gonum/integrate",
	"gonum.org/v1/gonum/integrate/quad",
	"gonum.org/v1/gonum/interp",
	"gonum.org/v1/gonum/mat",
	"gonum.org/v1/gonum/mathext",
	"gonum.org/v1/gonum/num/dual",
	"gonum.org/v1/gonum/optimize",
	"gonum.org/v1/gonum/optimize/convex/lp",
	"gonum.org/v1/gonum/spatial/r3",
	"gonum.org/v1/gonum/stat",
	"gonum.org/v1/gonum/stat/combin",
	"gonum.org/v1/gonum/stat/distmv",
	"gonum.org/v1/gonum/stat/distuv",
	"gonum.org/v1/gonum/unit",
	"gonum.org/v1/gonum/unit/constant",
	"gonum.org/v1/plot",
	"gonum.org/v1/plot/font",
	"gonum.org/v1/plot/palette",
	"gonum.org/v1/plot/palette/brewer",
	"gonum.org/v1/plot/palette/moreland",
	"gonum.org/v1/plot/plotter",
	"gonum.org/v1/plot/plotutil",
	"gonum.org/v1/plot/text",
	"gonum.org/v1/plot/vg",
	"gonum.org/v1/plot/vg/draw",
	"gonum.org/v1/plot/vg/vgimg",
	"gonum.org/v1/plot/vg/vgpdf",
	"gonum.org/v1/plot/vg/vgsvg",
}

// omitted lists the standard packages that a cell cannot import.
// docs/go-in-a-cell.md repeats the list for users.
var omitted = []string{
	// Not the same on every system.
	"log/syslog", "plugin", "syscall",
	// They work through the compiler, the linker or go test.
	"embed", "runtime/cgo", "runtime/coverage", "runtime/race", "structs", "time/tzdata", "unsafe",
	"crypto/mlkem/mlkemtest", "testing/cryptotest", "testing/quick", "testing/synctest",
	// Linking them would add handlers to every cell's default HTTP server.
	"expvar", "net/http/pprof",
	// Generic throughout, and built on the runtime's insides.
	"unique", "weak",
}

func isOmitted(path string) bool {
	elements := strings.Split(path, "/")
	return slices.Contains(elements, "internal") || slices.Contains(elements, "vendor") || slices.Contains(omitted, path)
}

// load loads packages as they are on linux/amd64, whatever system this is.
func load(mode packages.LoadMode, patterns ...string) ([]*packages.Package, error) {
	config := &packages.Config{
		Mode: packages.NeedName | packages.NeedFiles | mode,
		Env:  append(os.Environ(), "GOOS=linux", "GOARCH=amd64"),
	}
	loaded, err := packages.Load(config, patterns...)
	if err != nil {
		return nil, err
	}
	slices.SortFunc(loaded, func(a, b *packages.Package) int { return strings.Compare(a.PkgPath, b.PkgPath) })
	return loaded, nil
}

// loadTypes loads the packages that match the patterns and are wanted.
func loadTypes(wanted func(path string) bool, patterns ...string) ([]*packages.Package, error) {
	listed, err := load(0, patterns...)
	if err != nil {
		return nil, err
	}
	var paths []string
	for _, pkg := range listed {
		if len(pkg.GoFiles) > 0 && wanted(pkg.PkgPath) {
			paths = append(paths, pkg.PkgPath)
		}
	}
	if len(paths) == 0 {
		return nil, nil
	}
	loaded, err := load(packages.NeedTypes, paths...)
	for _, pkg := range loaded {
		if len(pkg.Errors) > 0 {
			return nil, fmt.Errorf("%s does not compile: %w", pkg.PkgPath, pkg.Errors[0])
		}
	}
	return loaded, err
}
