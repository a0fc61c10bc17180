// Package generics holds source code for the standard library's generic
// functions. They have no compiled form that a cell could call, so the
// evaluator instantiates this source as it does a user's generic function.
//
// Each directory is an ordinary package of one file, which the tests compile
// and compare with the standard one.
package generics

import (
	"embed"
	"path"
)

//go:embed cmp/cmp.go errors/errors.go iter/iter.go maps/maps.go rand/rand.go
//go:embed reflect/reflect.go slices/slices.go sync/sync.go
var sources embed.FS

// directories maps import paths to the directories that stand in for them.
var directories = map[string]string{
	"cmp":          "cmp",
	"errors":       "errors",
	"iter":         "iter",
	"maps":         "maps",
	"math/rand/v2": "rand",
	"reflect":      "reflect",
	"slices":       "slices",
	"sync":         "sync",
}

// Source returns a Go file that declares the generic functions of a standard
// package, with the same signatures and results. Its imports mean the standard
// packages, even the one that it stands in for.
func Source(importPath string) (src string, ok bool) {
	dir, ok := directories[importPath]
	if !ok {
		return "", false
	}
	data, err := sources.ReadFile(path.Join(dir, dir+".go"))
	return string(data), err == nil
}
