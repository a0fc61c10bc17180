package symbols

import (
	"bytes"
	"cmp"
	"errors"
	"fmt"
	"go/token"
	"go/types"
	"path"
	"slices"
	"strings"
	"sync"

	"golang.org/x/tools/go/gcexportdata"

	"critlab/internal/suggest"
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

// unavailable suggests the packages of that name, or else a similar path.
func unavailable(importPath string) error {
	hint := suggest.Phrase(slices.DeleteFunc(Paths(), func(known string) bool { return !strings.HasSuffix(known, "/"+importPath) }))
	return errors.New("not built into this kernel" + cmp.Or(hint, suggest.Hint(importPath, Paths()),
		": a cell can import the portable standard library, gonum's numerical packages and plot, and critlab's packages"))
}
