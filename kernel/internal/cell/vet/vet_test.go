package vet

import (
	"flag"
	"go/token"
	"os"
	"strings"
	"testing"

	"golang.org/x/tools/go/packages"
)

// The rules' own cases are cells, in package engine.

var patterns = flag.String("packages", "gonum.org/v1/gonum/floats gonum.org/v1/gonum/integrate/... gonum.org/v1/gonum/interp", "the packages that must stay quiet")

// A watch on an error is no alarm: it warns only if that error is dropped.
func TestSoundPackagesAreQuiet(t *testing.T) {
	loaded, err := packages.Load(&packages.Config{Mode: packages.LoadSyntax}, strings.Fields(*patterns)...)
	if err != nil || len(loaded) == 0 || packages.PrintErrors(loaded) > 0 {
		t.Fatalf("loading %s: %v", *patterns, err)
	}
	lines := 0
	for _, pkg := range loaded {
		sources := map[*token.File][]byte{}
		for _, syntax := range pkg.Syntax {
			file := pkg.Fset.File(syntax.Pos())
			if sources[file], err = os.ReadFile(file.Name()); err != nil {
				t.Fatal(err)
			}
			lines += file.LineCount()
		}
		report := Run(Code{Package: pkg.Types, Files: pkg.Syntax, Info: pkg.TypesInfo, Text: func(from, to token.Pos) string {
			file := pkg.Fset.File(from)
			return string(sources[file][file.Offset(from):file.Offset(to)])
		}})
		for _, warning := range report.Warnings {
			t.Errorf("%s: %s", pkg.Fset.Position(warning.Pos), warning.Message)
		}
		for _, watch := range report.Watches {
			if watch.Kind == Quotient {
				t.Errorf("%s: %s…%s", pkg.Fset.Position(watch.Node.Pos()), watch.Before, watch.After)
			}
		}
	}
	t.Logf("%d lines in %d packages", lines, len(loaded))
}
