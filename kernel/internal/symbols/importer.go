package symbols

import (
	"bytes"
	"fmt"
	"go/token"
	"go/types"
	"path"
	"strings"
	"sync"

	"github.com/agnivade/levenshtein"
	"golang.org/x/tools/go/gcexportdata"
)

// Importer returns the importer of the embedded packages. It is shared, so a
// compiled type has one identity in the whole process, and it is safe for
// concurrent use. Imported objects have no positions.
func Importer() types.Importer { return &shared }

var shared = importer{packages: map[string]*types.Package{}}

type importer struct {
	mu sync.Mutex
	// packages also holds incomplete packages, of which only the types that
	// others mention are known so far.
	packages map[string]*types.Package
}

func (im *importer) Import(importPath string) (*types.Package, error) {
	compiled, ok := find(importPath)
	if !ok {
		return nil, unavailable(importPath)
	}
	im.mu.Lock()
	defer im.mu.Unlock()
	if pkg := im.packages[importPath]; pkg != nil && pkg.Complete() {
		return pkg, nil
	}
	data, err := compiled.read(".types")
	if err != nil {
		return nil, fmt.Errorf("symbols: %w", err)
	}
	im.declarePlatformConstants(importPath)
	return gcexportdata.Read(bytes.NewReader(data), token.NewFileSet(), im.packages, importPath)
}

// declarePlatformConstants runs before the export data is read, which keeps
// any name that is already declared.
func (im *importer) declarePlatformConstants(importPath string) {
	for _, c := range platformConstants {
		if c.path != importPath {
			continue
		}
		pkg := im.packages[importPath]
		if pkg == nil {
			pkg = types.NewPackage(importPath, path.Base(importPath))
			im.packages[importPath] = pkg
		}
		pkg.Scope().Insert(types.NewConst(token.NoPos, pkg, c.name, types.Typ[c.kind], c.constant()))
	}
}

// maxTypos is how far a mistyped import path may be from the one suggested.
const maxTypos = 2

func unavailable(importPath string) error {
	nearest, least := "", maxTypos+1
	for _, known := range Paths() {
		distance := levenshtein.ComputeDistance(importPath, known)
		if strings.HasSuffix(known, "/"+importPath) {
			distance = 1
		}
		if distance < least || distance == least && strings.HasPrefix(known, "math/") {
			nearest, least = known, distance
		}
	}
	const scope = "a cell can import the portable standard library, gonum's mat, floats, stat, optimize and plot, and critlab's packages"
	if nearest == "" || importPath == "unsafe" {
		return fmt.Errorf("not built into this kernel: %s", scope)
	}
	return fmt.Errorf("not built into this kernel: did you mean %q?", nearest)
}
