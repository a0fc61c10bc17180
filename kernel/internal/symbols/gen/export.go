package main

import (
	"bytes"
	"go/token"
	"go/types"
	"maps"
	"slices"
	"strings"

	"golang.org/x/tools/go/gcexportdata"
)

// exportData leaves positions out: they would name this machine's paths, and
// change with every edit.
func exportData(pkg *types.Package) ([]byte, error) {
	var data bytes.Buffer
	err := gcexportdata.Write(&data, nil, pkg)
	return data.Bytes(), err
}

// sameAPI compares two versions of a package's export data. Export data also
// holds the private fields of the standard types that a package mentions;
// those change between patch releases, and do not count.
func sameAPI(path string) func(a, b []byte) bool {
	return func(a, b []byte) bool {
		linesA, errA := describe(path, a)
		linesB, errB := describe(path, b)
		return errA == nil && errB == nil && slices.Equal(linesA, linesB)
	}
}

func describe(path string, data []byte) ([]string, error) {
	mentioned := map[string]*types.Package{}
	if _, err := gcexportdata.Read(bytes.NewReader(data), token.NewFileSet(), mentioned, path); err != nil {
		return nil, err
	}
	var lines []string
	for _, pkg := range mentioned {
		if pkg.Path() == path || strings.HasPrefix(pkg.Path(), modulePrefix) {
			for _, name := range pkg.Scope().Names() {
				lines = append(lines, describeObject(pkg.Scope().Lookup(name))...)
			}
		}
	}
	slices.Sort(lines)
	return lines, nil
}

func describeObject(obj types.Object) []string {
	lines := []string{obj.String()}
	switch obj := obj.(type) {
	case *types.Const:
		lines[0] += " = " + obj.Val().ExactString()
	case *types.TypeName:
		if named, ok := obj.Type().(*types.Named); ok {
			for method := range named.Methods() {
				if method.Exported() {
					lines = append(lines, method.String())
				}
			}
		}
	}
	return lines
}

// exposedInternals returns this module's other packages whose types pkg
// exports under an alias or in an exported field.
func exposedInternals(pkg *types.Package) []string {
	paths := map[string]bool{}
	note := func(other *types.Package) string {
		if other != pkg && strings.HasPrefix(other.Path(), modulePrefix) {
			paths[other.Path()] = true
		}
		return ""
	}
	for _, name := range pkg.Scope().Names() {
		obj, ok := pkg.Scope().Lookup(name).(*types.TypeName)
		if !ok || !obj.Exported() {
			continue
		}
		types.TypeString(types.Unalias(obj.Type()), note)
		if fields, ok := obj.Type().Underlying().(*types.Struct); ok {
			for field := range fields.Fields() {
				if field.Exported() {
					types.TypeString(field.Type(), note)
				}
			}
		}
	}
	return slices.Sorted(maps.Keys(paths))
}
