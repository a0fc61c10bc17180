package lower

import (
	"go/token"
	"go/types"
	"reflect"
	"strconv"

	"golang.org/x/tools/go/ssa"

	"critlab/kernel/internal/cell/ops"
	"critlab/kernel/internal/cell/step"
)

// isLocal is true of a variable whose address goes nowhere, so that it can be
// a variable of the lowered function.
func isLocal(v ssa.Value) bool {
	alloc, ok := v.(*ssa.Alloc)
	return ok && !alloc.Heap
}

// isMadeSlice is true of the array that go/ssa has for make with a constant
// capacity. It is lowered with the slicing that follows it.
func isMadeSlice(v ssa.Value) bool {
	alloc, ok := v.(*ssa.Alloc)
	return ok && alloc.Comment == "makeslice"
}

// allocate starts a new life of a variable.
func (f *function) allocate(alloc *ssa.Alloc) {
	if isMadeSlice(alloc) {
		return
	}
	t := f.sized(pointee(alloc.Type()))
	_, isNamed := f.places[alloc]
	switch {
	case isSliceLiteral(alloc):
		f.places[alloc] = f.makeSlice(reflect.SliceOf(t.Elem()), f.integer(t.Len()), f.integer(t.Len())).text
	case alloc.Heap:
		f.values[alloc] = f.temporary(f.plain(alloc.Type()), "new("+f.typeName(t)+")")
		f.places[alloc] = f.pointee(alloc)
		f.code[len(f.code)-1].isOptional = true
	case t == ops.FrameType: // See frame.
	default:
		if !isNamed {
			f.places[alloc] = f.declare(t)
		}
		if alloc.Block().Index != 0 && !isOverwritten(alloc) {
			f.assign(f.places[alloc], f.zero(t).text)
		}
	}
}

// isOverwritten reports whether the first use of a variable assigns all of it.
func isOverwritten(alloc *ssa.Alloc) bool {
	uses := *alloc.Referrers()
	if len(uses) == 0 {
		return true
	}
	store, ok := uses[0].(*ssa.Store)
	return ok && store.Addr == alloc && store.Block() == alloc.Block()
}

// place returns a variable that is, or stands for, what an address points to.
// It goes on meaning that whatever is written later.
func (f *function) place(address ssa.Value) string {
	if instr, ok := address.(ssa.Instruction); ok {
		if literal := literalOf(address); literal != nil {
			f.take(literal, true)
		}
		f.take(instr, false)
	}
	if p, ok := f.places[address]; ok {
		return p
	}
	switch address.(type) {
	case *ssa.FieldAddr, *ssa.IndexAddr: // See isLiteralPart.
		return f.partPlace(address)
	case *ssa.Global:
		f.atStart(func() { f.places[address] = f.pointee(address) })
		return f.places[address]
	case *ssa.Alloc:
		return f.frame()
	}
	return f.pointee(address)
}

func (f *function) pointee(pointer ssa.Value) string {
	return f.standFor(f.fixedOp("Pointee", ops.Pointee), f.plain(pointee(pointer.Type())), f.simple(pointer).text)
}

func (f *function) store(instr *ssa.Store) {
	value := f.value(instr.Val)
	write := f.storeIn(instr.Addr)
	f.flush()
	write(value.text)
}

func (f *function) partPlace(address ssa.Value) string {
	if field, ok := address.(*ssa.FieldAddr); ok {
		return f.selectField(f.place(field.X), pointee(field.X.Type()), field.Field)
	}
	return f.elementPlace(address.(*ssa.IndexAddr))
}

// selectField takes a variable that holds a struct.
func (f *function) selectField(of string, owner types.Type, index int) string {
	offset, t := f.fieldOffset(owner, index), f.plain(owner.Underlying().(*types.Struct).Field(index).Type())
	return f.standFor(f.op("Field", offset, func() step.Op { return ops.Field(offset) }), t, of)
}

func (f *function) fieldOffset(owner types.Type, index int) uintptr {
	plain, declared := f.plain(owner), owner.Underlying().(*types.Struct).Field(index)
	field, ok := plain.FieldByName(declared.Name())
	if renamed := "F" + strconv.Itoa(index); index < plain.NumField() && plain.Field(index).Name == renamed {
		field, ok = plain.Field(index), true
	}
	want := f.plain(declared.Type())
	if !ok || field.Type != want && want.Kind() == reflect.Interface {
		refuse("the field %s of %s cannot be used in a cell: use a method of the type instead", declared.Name(), owner)
	}
	return field.Offset
}

func (f *function) elementPlace(instr *ssa.IndexAddr) string {
	if isSliceLiteral(instr.X) {
		return f.element(f.place(instr.X), reflect.SliceOf(f.plain(pointee(instr.Type()))), instr.Index)
	}
	if _, isPointer := instr.X.Type().Underlying().(*types.Pointer); isPointer {
		return f.element(f.place(instr.X), f.plain(pointee(instr.X.Type())), instr.Index)
	}
	return f.element(f.simple(instr.X).text, f.plain(instr.X.Type()), instr.Index)
}

// element takes a variable that holds a slice or an array of type t.
func (f *function) element(of string, t reflect.Type, index ssa.Value) string {
	index, offset := f.withoutOffset(index)
	indexing := ops.Indexing{Of: t, Offset: offset}
	return f.standFor(f.op("Element", indexing, func() step.Op { return ops.Element(indexing) }), t.Elem(), of, f.asInt(index).text)
}

// withoutOffset splits an index such as i-1, and cancels the making of it.
func (f *function) withoutOffset(index ssa.Value) (base ssa.Value, offset int) {
	sum, ok := index.(*ssa.BinOp)
	if !ok || sum.Op != token.ADD && sum.Op != token.SUB || !f.isPending[sum] || isShared(sum) || f.plain(sum.Type()) != intType {
		return index, 0
	}
	c, ok := sum.Y.(*ssa.Const)
	if !ok {
		return index, 0
	}
	if f.isPending[sum] = false; sum.Op == token.SUB {
		return sum.X, -int(c.Int64())
	}
	return sum.X, int(c.Int64())
}

func (f *function) index(instr *ssa.Index) expr {
	t, of := f.plain(instr.X.Type()), f.value(instr.X).text
	if t.Kind() == reflect.Array {
		return expr{f.element(of, t, instr.Index), variable}
	}
	return f.compute(f.fixedOp("ByteOf", ops.ByteOf), f.plain(instr.Type()), of, f.asInt(instr.Index).text)
}

func (f *function) slice(instr *ssa.Slice) expr {
	to := f.plain(instr.Type())
	if isSliceLiteral(instr.X) {
		return f.cast(expr{f.place(instr.X), fixed}, reflect.SliceOf(to.Elem()), to)
	}
	if isMadeSlice(instr.X) {
		capacity := pointee(instr.X.Type()).(*types.Array).Len()
		return f.makeSlice(to, f.asInt(instr.High).text, f.integer(int(capacity)))
	}
	arguments := []string{f.value(instr.X).text, f.integer(0)}
	if instr.Low != nil {
		arguments[1] = f.asInt(instr.Low).text
	}
	for _, bound := range []ssa.Value{instr.High, instr.Max} {
		if bound != nil {
			arguments = append(arguments, f.asInt(bound).text)
		}
	}
	if f.plain(instr.X.Type()) == to && to.Kind() == reflect.Slice && instr.Max == nil {
		return f.compute(f.op("Reslice", to, func() step.Op { return ops.Reslice(to) }), to, arguments...)
	}
	return f.call(ops.Slice(f.plain(instr.X.Type()), to, instr.High != nil, instr.Max != nil), arguments...)[0]
}
