package check

import (
	"errors"
	"go/ast"
	"go/token"
	"go/types"
	"maps"
	"slices"
	"strings"

	"critlab/kernel/internal/cell/hint"
	"critlab/kernel/internal/symbols"
)

// withSyntaxHint adds a hint to the error of a cell that does not parse.
func (s *Scope) withSyntaxHint(err error, code string) error {
	faults, _ := errors.AsType[Errors](err)
	code = strings.TrimPrefix(code, "\uFEFF")
	offset, line := faults[0].Column-1, 1
	for text := range strings.Lines(code) {
		if line++; line <= faults[0].Line {
			offset += len(text)
		}
	}
	faults[0].Hint = hintFor(hint.Fault{Message: faults[0].Message, Cell: code, Offset: offset, Lookup: s.meaning})
	return faults
}

// meaning returns the object that a name stands for in a new cell, or nil.
func (s *Scope) meaning(name string) types.Object {
	if symbol := s.Lookup(name); symbol != nil {
		return symbol.Object
	}
	return types.Universe.Lookup(name)
}

// typeHint returns the mend for a fault of the last pass.
func (u *Unit) typeHint(fault types.Error) string {
	message := Unmangle(fault.Msg)
	if strings.Contains(message, "(earlier definition)") {
		return "A type has been redefined: run again the cells that use it."
	}
	offset, inCell := u.offset(fault.Pos)
	if !inCell {
		return ""
	}
	file := u.statements
	if fault.Pos < file.FileStart {
		file = u.declarations
	}
	var path []ast.Node
	ast.Inspect(file, func(node ast.Node) bool {
		// The call that wrapLast has made covers the expression in it.
		if name, ok := node.(*ast.Ident); node == nil || ok && name.Name == Show || fault.Pos < node.Pos() || fault.Pos >= node.End() {
			return false
		}
		path = append(path, node)
		return true
	})
	slices.Reverse(path)
	scope := u.Package.Scope().Innermost(fault.Pos)
	return hintFor(hint.Fault{
		Message: message, Cell: u.source.Text, Offset: offset, Info: u.Info,
		Path: path,
		OffsetOf: func(pos token.Pos) int {
			if offset, inCell := u.offset(pos); inCell {
				return min(offset, len(u.source.Text))
			}
			return len(u.source.Text)
		},
		Lookup: func(name string) types.Object {
			if _, object := scope.LookupParent(name, fault.Pos); object != nil {
				return object
			}
			return u.scope.meaning(name)
		},
		Names: func() []string {
			names := slices.AppendSeq(slices.Collect(maps.Keys(u.scope.names)), maps.Keys(symbols.Preloaded))
			for around := scope; around != nil; around = around.Parent() {
				names = append(names, around.Names()...)
			}
			slices.Sort(names)
			return slices.DeleteFunc(names, func(name string) bool { return strings.Contains(name, mark) })
		},
	})
}

// hintFor does without a hint rather than lose the error: broken code leaves
// holes in the syntax and types that hints read.
func hintFor(fault hint.Fault) string {
	defer func() { _ = recover() }()
	return hint.For(fault)
}
