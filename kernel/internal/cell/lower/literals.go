package lower

import (
	"go/types"

	"golang.org/x/tools/go/ssa"

	"critlab/kernel/internal/cell/ops"
)

// literalOf returns the storage of the composite literal or variadic arguments
// that an address lies in, or nil. Nothing else can see it until it is used, so
// the stores that fill it can wait too.
func literalOf(address ssa.Value) *ssa.Alloc {
	switch address := address.(type) {
	case *ssa.FieldAddr:
		return literalOf(address.X)
	case *ssa.IndexAddr:
		return literalOf(address.X)
	case *ssa.Alloc:
		if address.Comment == "complit" || isSliceLiteral(address) {
			return address
		}
	}
	return nil
}

func isSliceLiteral(v ssa.Value) bool {
	alloc, ok := v.(*ssa.Alloc)
	return ok && (alloc.Comment == "slicelit" || alloc.Comment == "varargs")
}

// isLiteralPart is true of an address at a fixed offset inside a literal. It
// needs no statement, which halves the text of a table of numbers.
func isLiteralPart(address ssa.Value) bool {
	switch address := address.(type) {
	case *ssa.FieldAddr:
		return literalOf(address.X) == address.X || isLiteralPart(address.X)
	case *ssa.IndexAddr:
		index, isConstant := address.Index.(*ssa.Const)
		array, isArray := pointee(address.X.Type()).Underlying().(*types.Array)
		return isConstant && isArray && 0 <= index.Int64() && index.Int64() < array.Len() &&
			(literalOf(address.X) == address.X || isLiteralPart(address.X))
	}
	return false
}

func (f *function) offsetInLiteral(address ssa.Value) int {
	switch address := address.(type) {
	case *ssa.FieldAddr:
		return f.offsetInLiteral(address.X) + int(f.fieldOffset(pointee(address.X.Type()), address.Field))
	case *ssa.IndexAddr:
		return f.offsetInLiteral(address.X) + int(address.Index.(*ssa.Const).Int64())*int(f.plain(pointee(address.Type())).Size())
	}
	return 0
}

// storeIn returns what writes a value to an address, which it evaluates now.
func (f *function) storeIn(address ssa.Value) func(value string) {
	if !isLiteralPart(address) {
		target := f.place(address)
		return func(value string) { f.assign(target, value) }
	}
	literal, op := literalOf(address), f.fixedOp("Fill", ops.Fill)
	if isSliceLiteral(literal) {
		op = f.fixedOp("FillSlice", ops.FillSlice)
	}
	whole := f.place(literal)
	return func(value string) {
		f.emit(statement{kind: filling, text: op, targets: []string{whole}, operands: []string{f.integer(f.offsetInLiteral(address)), value}})
	}
}
