package lower

import (
	"go/types"
	"reflect"
	"strconv"

	"golang.org/x/tools/go/ssa"

	"critlab/kernel/internal/cell/ops"
)

// place is text that can be read, assigned to and have its address taken.
type place struct {
	text       string
	isVariable bool
}

func (p place) read() expr {
	if p.isVariable {
		return expr{p.text, variable}
	}
	return expr{p.text, compound}
}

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
		slice := reflect.SliceOf(t.Elem())
		f.places[alloc] = place{text: f.temporary(slice, "make("+f.typeName(slice)+", "+strconv.Itoa(t.Len())+")").text}
	case alloc.Heap:
		f.values[alloc] = f.temporary(f.plain(alloc.Type()), "new("+f.typeName(t)+")")
		f.places[alloc] = f.pointee(alloc)
		f.code[len(f.code)-1].isOptional = true
	case t == ops.FrameType: // See frame.
	default:
		if !isNamed {
			f.places[alloc] = place{text: f.declare(t), isVariable: true}
		}
		if alloc.Block().Index != 0 && !isOverwritten(alloc) {
			f.assign(f.places[alloc].text, f.zero(t).text)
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

// place returns what an address points to. It goes on meaning that whatever is
// written later.
func (f *function) place(address ssa.Value) place {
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
	case *ssa.Global, *ssa.FreeVar:
		f.atStart(func() { f.places[address] = f.pointee(address) })
		return f.places[address]
	case *ssa.Alloc:
		return place{text: f.frame(), isVariable: true}
	}
	return f.pointee(address)
}

func (f *function) pointee(pointer ssa.Value) place {
	return f.standFor("Pointee", ops.Pointee, f.plain(pointee(pointer.Type())), f.value(pointer).text)
}

func (f *function) store(instr *ssa.Store) {
	value := f.value(instr.Val)
	target := f.place(instr.Addr)
	f.flush()
	f.assign(target.text, value.text)
}

func (f *function) fieldPlace(instr *ssa.FieldAddr) place {
	return f.selectField(f.place(instr.X).text, pointee(instr.X.Type()), instr.Field)
}

// selectField takes the text of an addressable struct.
func (f *function) selectField(text string, owner types.Type, index int) place {
	plain, declared := f.plain(owner), owner.Underlying().(*types.Struct).Field(index)
	field, ok := plain.FieldByName(declared.Name())
	if renamed := "F" + strconv.Itoa(index); index < plain.NumField() && plain.Field(index).Name == renamed {
		field, ok = plain.Field(index), true
	}
	want := f.plain(declared.Type())
	switch {
	case ok && field.IsExported() && field.Type == want:
		return place{text: text + "." + field.Name}
	case !ok || field.Type != want && want.Kind() == reflect.Interface:
		refuse("the field %s of %s cannot be used in a cell: use a method of the type instead", declared.Name(), owner)
	}
	pointer := f.temporary(reflect.PointerTo(plain), "&"+text)
	address := f.call(ops.FieldAddress(reflect.PointerTo(plain), field.Name, want), pointer.text)
	return f.standFor("Pointee", ops.Pointee, want, address[0].text)
}

func (f *function) elementPlace(instr *ssa.IndexAddr) place {
	t := f.plain(pointee(instr.Type()))
	if array, ok := pointee(instr.X.Type()).Underlying().(*types.Array); ok {
		return f.element(t, f.place(instr.X).text, instr.Index, array.Len())
	}
	return f.element(t, f.value(instr.X).text, instr.Index, 0)
}

// element takes the length if it is an array's, and otherwise 0.
func (f *function) element(t reflect.Type, of string, index ssa.Value, length int64) place {
	i := f.asInt(index).text
	if c, ok := index.(*ssa.Const); ok && 0 <= c.Int64() && c.Int64() < length {
		return place{text: of + "[" + i + "]"}
	}
	return f.standFor("Element", ops.Element, t, of, i)
}

func (f *function) index(instr *ssa.Index) expr {
	t, of := f.plain(instr.Type()), f.value(instr.X).text
	if array, ok := instr.X.Type().Underlying().(*types.Array); ok {
		return f.element(t, of, instr.Index, array.Len()).read()
	}
	return f.compute(f.fixedOp("ByteOf", ops.ByteOf), t, of, f.asInt(instr.Index).text)
}

func (f *function) slice(instr *ssa.Slice) expr {
	to := f.plain(instr.Type())
	if isSliceLiteral(instr.X) {
		return f.cast(expr{f.place(instr.X).text, fixed}, reflect.SliceOf(to.Elem()), to)
	}
	if isMadeSlice(instr.X) {
		capacity := pointee(instr.X.Type()).(*types.Array).Len()
		return f.call(ops.MakeSlice(to), f.asInt(instr.High).text, f.integer(int(capacity)))[0]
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
	return f.call(ops.Slice(f.plain(instr.X.Type()), to, instr.High != nil, instr.Max != nil), arguments...)[0]
}
