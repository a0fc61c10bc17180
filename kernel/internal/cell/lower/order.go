package lower

import (
	"go/ast"
	"go/token"
	"go/types"
	"reflect"
	"slices"

	"golang.org/x/tools/go/ssa"
)

// An instruction that has no effect is not written where go/ssa has it, but
// where its value is first used, or before the next write to memory. That joins
// arithmetic into expressions, which need fewer variables. It also gives the
// compiler's order where the language leaves a choice: in f(x, g()), the call
// of g comes first and x is read afterwards.

// schedule writes an instruction or leaves it pending.
func (f *function) schedule(instr ssa.Instruction) {
	if store, ok := instr.(*ssa.Store); ok {
		if literal := literalOf(store.Addr); literal != nil && f.isPending[literal] {
			f.fillings[literal] = append(f.fillings[literal], store)
			f.wait(instr)
			return
		}
	}
	if v, ok := instr.(ssa.Value); ok && isLiteralPart(v) {
		return
	}
	if v, ok := instr.(ssa.Value); ok && canWait(v) {
		f.wait(instr)
		if len(*v.Referrers()) == 0 {
			f.discard(v)
		} else if f.isBoxedEarly(v) || f.isSwitchTag(v) {
			f.settle(instr)
		}
		return
	}
	f.instruction(instr)
}

// discard evaluates an unused value, because that may panic. The exception is
// an array that is only ranged over by index, which Go does not read.
func (f *function) discard(v ssa.Value) {
	load, isLoad := v.(*ssa.UnOp)
	if _, isArray := v.Type().Underlying().(*types.Array); isLoad && isArray {
		f.isPending[load] = false
		for field, ok := load.X.(*ssa.FieldAddr); ok && !isShared(field); field, ok = field.X.(*ssa.FieldAddr) {
			f.isPending[field] = false
		}
		return
	}
	f.value(v)
}

func (f *function) wait(instr ssa.Instruction) {
	f.pending = append(f.pending, instr)
	f.isPending[instr] = true
}

func canWait(v ssa.Value) bool {
	switch v := v.(type) {
	case *ssa.BinOp, *ssa.ChangeType, *ssa.ChangeInterface, *ssa.MakeInterface,
		*ssa.Field, *ssa.FieldAddr, *ssa.Index, *ssa.IndexAddr:
		return true
	case *ssa.UnOp:
		return v.Op != token.ARROW
	case *ssa.Lookup:
		return !v.CommaOk
	case *ssa.Convert:
		_, toSlice := v.Type().Underlying().(*types.Slice)
		return !toSlice
	case *ssa.Alloc:
		return literalOf(v) != nil
	case *ssa.Slice:
		return isSliceLiteral(v.X)
	}
	return false
}

// isBoxedEarly follows the compiler, which copies a value on the spot if it
// needs an address to put it in an interface and the value has none to offer.
func (f *function) isBoxedEarly(v ssa.Value) bool {
	if _, boxed := (*v.Referrers())[0].(*ssa.MakeInterface); !boxed || isShared(v) || isBoxedByValue(f.plain(v.Type())) {
		return false
	}
	load, ok := v.(*ssa.UnOp)
	if !ok || load.Op != token.MUL {
		return true
	}
	switch address := load.X.(type) {
	case *ssa.Alloc, *ssa.FreeVar:
		return true
	case *ssa.Global:
		return f.unit.IsHoisted(address.Object())
	}
	return false
}

func isBoxedByValue(t reflect.Type) bool {
	if size := t.Size(); size > 1 && size == uintptr(t.Align()) && isBasic(soleComponent(t)) {
		return true
	}
	return soleComponent(t).Kind() == reflect.String || soleComponent(t).Kind() == reflect.Slice
}

func soleComponent(t reflect.Type) reflect.Type {
	switch {
	case t.Kind() == reflect.Struct && t.NumField() == 1:
		return soleComponent(t.Field(0).Type)
	case t.Kind() == reflect.Array && t.Len() == 1:
		return soleComponent(t.Elem())
	}
	return t
}

// isSwitchTag reports whether v is what a switch compares its cases with, which
// is read before any of them. go/ssa puts each comparison at its case.
func (f *function) isSwitchTag(v ssa.Value) bool {
	comparison, ok := (*v.Referrers())[0].(*ssa.BinOp)
	if !ok || comparison.Op != token.EQL || comparison.X != v || f.fn.Syntax() == nil {
		return false
	}
	if f.cases == nil {
		f.cases = map[token.Pos]bool{}
		for node := range ast.Preorder(f.fn.Syntax()) {
			if clause, ok := node.(*ast.CaseClause); ok {
				for _, e := range clause.List {
					f.cases[e.Pos()] = true
				}
			}
		}
	}
	return f.cases[comparison.Pos()]
}

// take writes a pending instruction now. With keep, its result stays valid
// whatever is written later; otherwise it is for one immediate use.
func (f *function) take(instr ssa.Instruction, keep bool) {
	if !f.isPending[instr] {
		return
	}
	f.isPending[instr] = false
	line := f.line
	defer func() { f.line = line }()
	f.line = f.lines[instr]
	switch instr := instr.(type) {
	case *ssa.Store:
		f.storeIn(instr.Addr)(f.value(instr.Val).text)
	case *ssa.Alloc:
		f.allocate(instr)
		for _, store := range f.fillings[instr] {
			f.take(store, true)
		}
	case *ssa.FieldAddr, *ssa.IndexAddr:
		f.places[instr.(ssa.Value)] = f.partPlace(instr.(ssa.Value))
	case ssa.Value:
		e := f.expression(instr)
		if keep || isShared(instr) || len(e.text) > maxExpression {
			e = f.fix(e, instr.Type())
		}
		f.values[instr] = e
	}
}

// maxExpression bounds the length, and so the depth, of an expression.
const maxExpression = 200

func isShared(v ssa.Value) bool { return len(*v.Referrers()) != 1 }

func (f *function) settle(instr ssa.Instruction) { f.take(instr, true) }

// carry lets what is pending wait past an && or ||, if it is used where the two
// branches meet again: f(x, a && g()) reads x last too.
func (f *function) carry(from *ssa.BasicBlock) {
	f.pending = slices.DeleteFunc(f.pending, func(instr ssa.Instruction) bool {
		v, ok := instr.(ssa.Value)
		if !ok || !f.isPending[instr] || isShared(v) {
			return false
		}
		user := (*v.Referrers())[0]
		if _, isPhi := user.(*ssa.Phi); isPhi || user.Block() == from || user.Block().Comment != "binop.done" {
			return false
		}
		f.carried[user.Block()] = append(f.carried[user.Block()], instr)
		return true
	})
}

// flush writes all that is pending, before a write or a jump. An instruction
// that only a pending one uses is left for that one to take.
func (f *function) flush() {
	pending := f.pending
	f.pending = nil
	for _, instr := range pending {
		if v, ok := instr.(ssa.Value); !ok || isShared(v) || !f.isPending[(*v.Referrers())[0]] {
			f.settle(instr)
		}
	}
}
