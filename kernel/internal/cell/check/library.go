package check

import (
	"fmt"
	"go/ast"
	"go/parser"
	"go/token"
	"go/types"
	"slices"
	"sync"

	"critlab/kernel/internal/generics"
	"critlab/kernel/internal/symbols"
)

// libraryPositions is the range of positions that every cell leaves to Library.
const libraryPositions = 1 << 20

// Library is the source of a compiled package's generic functions, which have
// no compiled form. It is checked once and shared.
type Library struct {
	Package *types.Package
	Files   []*ast.File
	Info    *types.Info
	needs   Needs
}

// Needs are the packages whose functions and variables some code uses.
type Needs struct {
	Compiled  []*types.Package
	Libraries []*Library
}

var libraries = struct {
	sync.Mutex
	fset   *token.FileSet
	byPath map[string]*Library
}{fset: token.NewFileSet(), byPath: map[string]*Library{}}

// Needs points the cell's uses of compiled generic functions at their source,
// and returns every package that go/ssa must know to build it.
func (u *Unit) Needs() (Needs, error) {
	libraries.Lock()
	defer libraries.Unlock()
	needs, missing, err := resolveUses(u.Info, u.Package, u.Outside)
	if err != nil {
		return Needs{}, u.Refuse(missing, err.Error())
	}
	return needs, nil
}

func resolveUses(info *types.Info, own ...*types.Package) (needs Needs, missing token.Pos, err error) {
	for id, object := range info.Uses {
		pkg := object.Pkg()
		if pkg == nil || slices.Contains(own, pkg) || pkg.Scope().Lookup(object.Name()) != object {
			continue
		}
		switch object := object.(type) {
		case *types.Var:
			needs.add(Needs{Compiled: []*types.Package{pkg}})
		case *types.Func:
			if object.Signature().TypeParams().Len() == 0 {
				needs.add(Needs{Compiled: []*types.Package{pkg}})
				continue
			}
			library, err := loadLibrary(pkg.Path())
			if err != nil || library.Package.Scope().Lookup(object.Name()) == nil {
				return Needs{}, id.Pos(), fmt.Errorf("the generic function %s.%s is not available in a cell: write the function in a cell instead", pkg.Name(), object.Name())
			}
			info.Uses[id] = library.Package.Scope().Lookup(object.Name())
			needs.add(Needs{Libraries: []*Library{library}})
			needs.add(library.needs)
		}
	}
	return needs, token.NoPos, nil
}

func (n *Needs) add(more Needs) {
	for _, pkg := range more.Compiled {
		if !slices.Contains(n.Compiled, pkg) {
			n.Compiled = append(n.Compiled, pkg)
		}
	}
	for _, library := range more.Libraries {
		if !slices.Contains(n.Libraries, library) {
			n.Libraries = append(n.Libraries, library)
		}
	}
}

func loadLibrary(path string) (*Library, error) {
	if library := libraries.byPath[path]; library != nil {
		return library, nil
	}
	source, _ := generics.Source(path)
	file, err := parser.ParseFile(libraries.fset, path, source, parser.SkipObjectResolution)
	if err != nil {
		return nil, err
	}
	library := &Library{Files: []*ast.File{file}, Info: newInfo()}
	config := types.Config{GoVersion: goVersion, Importer: symbols.Importer()}
	if library.Package, err = config.Check(path+mark, libraries.fset, library.Files, library.Info); err != nil {
		return nil, err
	}
	libraries.byPath[path] = library
	library.needs, _, err = resolveUses(library.Info, library.Package)
	return library, err
}
