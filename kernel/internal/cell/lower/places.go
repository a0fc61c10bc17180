package lower

import (
	"go/types"
	"reflect"
	"strconv"
	"strings"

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
	case t == ops.FrameType:
		f.places[alloc] = place{text: frameName, isVariable: true}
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

// place returns what an address points to. With keep, it goes on meaning that
// whatever is written later.
func (f *function) place(address ssa.Value, keep bool) place {
	if instr, ok := address.(ssa.Instruction); ok {
		if literal := literalOf(address); literal != nil {
			f.take(literal, true)
		}
		f.take(instr, keep)
	}
	if p, ok := f.places[address]; ok {
		return p
	}
	pointer := f.named(address, keep)
	switch address.(type) {
	case *ssa.Alloc, *ssa.Global, *ssa.FreeVar:
	default:
		f.markLine()
	}
	return place{text: "(*" + pointer.text + ")"}
}

func (f *function) load(instr *ssa.UnOp) expr {
	e := f.place(instr.X, false).read()
	if t := f.plain(instr.Type()); t.Kind() == reflect.String && strings.HasSuffix(e.text, ")") {
		// Inside an expression, a nil *string would read as "<invalid Value>".
		return f.temporary(t, e.text)
	}
	return e
}

func (f *function) store(instr *ssa.Store) {
	value := f.value(instr.Val)
	target := f.place(instr.Addr, false)
	f.flush()
	f.assign(target.text, value.text)
}

func (f *function) fieldPlace(instr *ssa.FieldAddr, keep bool) place {
	return f.selectField(f.place(instr.X, keep).text, pointee(instr.X.Type()), instr.Field)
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
	return place{text: "(*" + address[0].text + ")"}
}

func (f *function) elementPlace(instr *ssa.IndexAddr, keep bool) place {
	if array, ok := pointee(instr.X.Type()).Underlying().(*types.Array); ok {
		return place{text: f.element(f.place(instr.X, keep).text, instr.Index, array.Len(), keep)}
	}
	return place{text: f.element(f.named(instr.X, keep).text, instr.Index, -1, keep)}
}

// element checks an index and returns the element's text. The length is that of
// an array, or -1.
func (f *function) element(of string, index ssa.Value, length int64, keep bool) string {
	i, limit := f.asInt(index, keep), "len("+of+")"
	if length >= 0 {
		limit = f.integer(int(length))
	}
	c, isConstant := index.(*ssa.Const)
	if !isConstant || c.Int64() < 0 || c.Int64() >= length {
		if isConstant {
			i = f.temporary(intType, i.text)
		}
		f.emit("if %s >= %s || %[1]s < %[3]s { %[4]s(%[5]s, %[6]s, %[1]s, %[2]s) }",
			i.text, limit, f.integer(0), f.helper("index", ops.IndexFault), frameName, f.integer(f.line))
	}
	return of + "[" + i.text + "]"
}

func (f *function) index(instr *ssa.Index) expr {
	length := int64(-1)
	if array, ok := instr.X.Type().Underlying().(*types.Array); ok {
		length = array.Len()
	}
	of := f.running(instr.X)
	if of.class == compound && length < 0 {
		of = f.fix(of, instr.X.Type())
	}
	return expr{f.element(of.text, instr.Index, length, false), compound}
}

func (f *function) slice(instr *ssa.Slice) expr {
	to := f.plain(instr.Type())
	if isSliceLiteral(instr.X) {
		return f.cast(expr{f.place(instr.X, true).text, fixed}, reflect.SliceOf(to.Elem()), to)
	}
	if isMadeSlice(instr.X) {
		capacity := pointee(instr.X.Type()).(*types.Array).Len()
		return f.mayPanic(ops.MakeSlice(to), f.asInt(instr.High, false).text, f.integer(int(capacity)))[0]
	}
	arguments := []string{f.value(instr.X).text, f.integer(0)}
	if instr.Low != nil {
		arguments[1] = f.asInt(instr.Low, false).text
	}
	for _, bound := range []ssa.Value{instr.High, instr.Max} {
		if bound != nil {
			arguments = append(arguments, f.asInt(bound, false).text)
		}
	}
	f.markLine()
	return f.call(ops.Slice(f.plain(instr.X.Type()), to, instr.High != nil, instr.Max != nil), arguments...)[0]
}
