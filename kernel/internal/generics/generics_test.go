package generics

import (
	"go/ast"
	"go/parser"
	"go/token"
	"go/types"
	"testing"

	"critlab/kernel/internal/symbols"
)

func TestEveryGenericFunctionHasSourceWithItsSignature(t *testing.T) {
	for path := range directories {
		src, _ := Source(path)
		fset := token.NewFileSet()
		file, err := parser.ParseFile(fset, path, src, 0)
		if err != nil {
			t.Fatal(err)
		}
		config := types.Config{Importer: symbols.Importer()}
		ours, err := config.Check("ours/"+path, fset, []*ast.File{file}, nil)
		if err != nil {
			t.Fatal(err)
		}
		standard, err := symbols.Importer().Import(path)
		if err != nil {
			t.Fatal(err)
		}
		for _, name := range standard.Scope().Names() {
			want, ok := standard.Scope().Lookup(name).(*types.Func)
			if !ok || !want.Exported() || want.Signature().TypeParams().Len() == 0 {
				continue
			}
			// The constraint of rand.N is a private type in both packages.
			got := ours.Scope().Lookup(name)
			if got == nil || name != "N" && !types.Identical(got.Type(), want.Type()) {
				t.Errorf("got %v, want %v", got, want)
			}
		}
	}
}

func TestOtherPackagesHaveNoSource(t *testing.T) {
	if _, ok := Source("math/rand"); ok {
		t.Error("math/rand has source")
	}
}
