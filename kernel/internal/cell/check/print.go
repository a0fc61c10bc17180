package check

import (
	"fmt"
	"go/ast"
	"go/token"
	"go/types"
	"os"
	"strings"
	"unicode"

	"critlab/kernel/internal/snapshot"
)

// replacePrints makes print and println write as newcomers expect. Go's own
// write to standard error, run numbers together and show a result's address.
func (u *Unit) replacePrints() {
	replacements := map[types.Object]*types.Func{}
	for _, object := range u.Info.Uses {
		if _, isBuiltin := object.(*types.Builtin); isBuiltin && printers[object.Name()] != nil && replacements[object] == nil {
			values := types.NewParam(token.NoPos, nil, "", types.NewSlice(types.Universe.Lookup("any").Type()))
			signature := types.NewSignatureType(nil, nil, nil, types.NewTuple(values), nil, true)
			replacements[object] = u.provide(object.Name(), signature, printers[object.Name()])
		}
	}
	if len(replacements) == 0 {
		return
	}
	for _, file := range u.Files {
		for node := range ast.Preorder(file) {
			if call, ok := node.(*ast.CallExpr); ok {
				if name, ok := ast.Unparen(call.Fun).(*ast.Ident); ok && replacements[u.Info.Uses[name]] != nil {
					call.Fun = u.use(replacements[u.Info.Uses[name]], name.Pos())
				}
			}
		}
	}
}

var printers = map[string]func(...any){
	"println": func(values ...any) { fmt.Fprintln(os.Stdout, snapshot.Operands(values)...) },
	// It ends the line too, unless the text ends in white space of its own.
	"print": func(values ...any) {
		line := fmt.Sprintln(snapshot.Operands(values)...)
		if text := line[:len(line)-1]; strings.TrimRightFunc(text, unicode.IsSpace) != text {
			line = text
		}
		fmt.Fprint(os.Stdout, line)
	},
}
