package assist

import (
	"go/ast"
	"go/parser"
	"go/token"
	"go/types"
	"slices"
	"testing"

	"critlab/kernel/internal/progen"
	"critlab/kernel/internal/symbols"
)

// Whoever types a correct program from top to bottom is offered each name that
// they are about to use.
func TestTypingARandomProgram(t *testing.T) {
	const every = 29
	for seed := range uint64(12) {
		program := progen.New(seed)
		program.Layout = progen.Pasted
		code := program.Cells("_")[0]
		for i, name := range usedNames(t, code) {
			if i%every != 0 {
				continue
			}
			typed := code[:name.Pos()]
			offered := Complete(fixedEnv{}, typed, len(typed)).Matches
			if !slices.ContainsFunc(offered, func(m Match) bool { return m.Text == name.Name }) {
				t.Errorf("seed %d: %s is not offered after %q", seed, name.Name, typed[max(0, len(typed)-150):])
			}
		}
	}
}

// usedNames returns the uses of names that are declared earlier in the code.
// A name's Pos is the offset of its second byte.
func usedNames(t *testing.T, code string) []*ast.Ident {
	fset := token.NewFileSet()
	file, err := parser.ParseFile(fset, "", code, 0)
	if err != nil {
		t.Fatal(err)
	}
	info := &types.Info{Uses: map[*ast.Ident]types.Object{}}
	if _, err := (&types.Config{Importer: symbols.Importer()}).Check("main", fset, []*ast.File{file}, info); err != nil {
		t.Fatal(err)
	}
	var names []*ast.Ident
	for node := range ast.Preorder(file) {
		if name, ok := node.(*ast.Ident); ok && info.Uses[name] != nil && info.Uses[name].Pos() < name.Pos() {
			if _, isLabel := info.Uses[name].(*types.Label); !isLabel {
				names = append(names, name)
			}
		}
	}
	return names
}
