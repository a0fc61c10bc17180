package lower

import (
	"go/token"
	"reflect"

	"golang.org/x/tools/go/ssa"

	"critlab/kernel/internal/cell/ops"
	"critlab/kernel/internal/cell/step"
)

// expression lowers an instruction that has one value and changes nothing.
func (f *function) expression(v ssa.Value) expr {
	switch v := v.(type) {
	case *ssa.BinOp:
		return f.binary(v)
	case *ssa.UnOp:
		if v.Op == token.MUL {
			return expr{f.place(v.X), variable}
		}
		return compose("%s%s", v.Op, f.running(v.X).operand())
	case *ssa.Field:
		return expr{f.selectField(f.value(v.X).text, v.X.Type(), v.Field), variable}
	case *ssa.Index:
		return f.index(v)
	case *ssa.Slice:
		return f.slice(v)
	case *ssa.Lookup:
		return f.lookup(v)[0]
	case *ssa.Convert:
		return f.convert(v.X, f.plain(v.Type()))
	case *ssa.ChangeType:
		return f.cast(f.value(v.X), f.plain(v.X.Type()), f.plain(v.Type()))
	case *ssa.ChangeInterface:
		return f.cast(f.value(v.X), f.plain(v.X.Type()), f.plain(v.Type()))
	case *ssa.MakeInterface:
		return f.box(v)
	}
	return f.construct(v)
}

// construct lowers the instructions that make a new value through a helper.
func (f *function) construct(v ssa.Value) expr {
	if start, ok := v.(*ssa.Range); ok {
		return f.call(ops.Range(f.plain(start.X.Type())), f.value(start.X).text)[0]
	}
	t := f.plain(v.Type())
	switch v := v.(type) {
	case *ssa.MakeClosure:
		return f.closure(v)
	case *ssa.MakeMap:
		hint := f.integer(0)
		if v.Reserve != nil {
			hint = f.asInt(v.Reserve).text
		}
		return f.call(ops.MakeMap(t), hint)[0]
	case *ssa.MakeChan:
		return f.call(ops.MakeChan(t), f.asInt(v.Size).text)[0]
	case *ssa.MakeSlice:
		return f.makeSlice(t, f.asInt(v.Len).text, f.asInt(v.Cap).text)
	case *ssa.SliceToArrayPointer:
		return f.call(ops.ArrayPointer(f.plain(v.X.Type()), t), f.value(v.X).text)[0]
	}
	refuse("%s is not supported in a cell: write it another way", v)
	return expr{}
}

func (f *function) closure(instr *ssa.MakeClosure) expr {
	fn := instr.Fn.(*ssa.Function)
	function, pointers := f.function(fn), f.operands(instr.Bindings)
	if isWrapper(fn) {
		t := f.plain(instr.Bindings[0].Type())
		receiver := f.temporary(reflect.PointerTo(t), "new("+f.typeName(t)+")").text
		f.assign(f.standFor(f.fixedOp("Pointee", ops.Pointee), t, receiver), pointers[0])
		pointers[0] = receiver
	}
	op, made := f.op("Closure", function, func() step.Op { return ops.Closure(function) }), function.Value().Type()
	return f.cast(f.compute(op, made, pointers...), made, f.plain(instr.Type()))
}

func (f *function) makeSlice(t reflect.Type, length, capacity string) expr {
	return f.compute(f.op("Make", t, func() step.Op { return ops.MakeSlice(t) }), t, length, capacity)
}

func (f *function) binary(op *ssa.BinOp) expr {
	t := f.plain(op.X.Type())
	switch {
	case op.Op == token.SHL || op.Op == token.SHR:
		return f.shift(op)
	case !isBasic(t):
		return f.equality(op)
	}
	x, y := f.value(op.X), f.value(op.Y)
	if op.Op == token.ADD && t == reflect.TypeFor[string]() {
		return f.call(reflect.ValueOf(ops.Join), x.text, y.text)[0]
	}
	if x.class == constant && y.class == constant {
		x = f.temporary(t, x.text)
	}
	if (op.Op == token.QUO || op.Op == token.REM) && t.Kind() <= reflect.Uintptr {
		if c, ok := op.Y.(*ssa.Const); !ok || c.Uint64() == 0 {
			// What may panic gets a statement, and so a line, of its own.
			return f.temporary(t, x.operand()+" "+op.Op.String()+" "+y.operand())
		}
	}
	return compose("%s %s %s", x.operand(), op.Op, y.operand())
}

func (f *function) shift(op *ssa.BinOp) expr {
	x, count := f.running(op.X), f.simple(op.Y)
	if t := f.plain(op.Y.Type()); t.Kind() <= reflect.Int64 {
		if c, ok := op.Y.(*ssa.Const); !ok || c.Int64() < 0 {
			if count.class == constant {
				count = f.temporary(t, count.text)
			}
			f.when(count.text+" < "+f.zero(t).text, func() { f.call(reflect.ValueOf(ops.ShiftFault)) })
		}
	}
	return compose("%s %s %s", x.operand(), op.Op, count.text)
}

// equality compares values that are not numbers, strings or booleans.
func (f *function) equality(op *ssa.BinOp) expr {
	x, y := op.X, op.Y
	if isZero(x) {
		x, y = y, x
	}
	t := f.plain(x.Type())
	switch kind := t.Kind(); {
	case kind == reflect.Slice || kind == reflect.Map || kind == reflect.Func:
		return compose("%s %s nil", f.fix(f.running(x), x.Type()).text, op.Op)
	case kind == reflect.Interface && !isZero(y):
		equal := f.call(reflect.ValueOf(ops.Equal), f.value(x).text, f.value(y).text)[0]
		return compose("%s %s %s", equal.text, op.Op, f.bindConstant(true).text)
	}
	comparison := compose("%s %s %s", f.running(x).operand(), op.Op, f.cast(f.running(y), f.plain(y.Type()), t).operand())
	if hasParts(t) {
		return f.fix(comparison, op.Type()) // It may panic.
	}
	return comparison
}

func isZero(v ssa.Value) bool {
	c, ok := v.(*ssa.Const)
	return ok && c.Value == nil
}

func (f *function) convert(x ssa.Value, to reflect.Type) expr {
	from := f.plain(x.Type())
	switch {
	case from == to:
		return f.value(x)
	case from.Kind() > reflect.Float64 || to.Kind() > reflect.Float64:
		return f.call(ops.Convert(from, to), f.value(x).text)[0]
	}
	return f.convertNumber(f.value(x), from, to)
}

func (f *function) convertNumber(e expr, from, to reflect.Type) expr {
	kinds := [2]reflect.Kind{from.Kind(), to.Kind()}
	return f.compute(f.op("Convert", kinds, func() step.Op { return ops.ConvertNumber(kinds[0], kinds[1]) }), to, e.text)
}

// cast changes the type of a value and not what it holds.
func (f *function) cast(e expr, from, to reflect.Type) expr {
	switch {
	case from == to:
		return e
	case to.Kind() == reflect.Interface:
		return f.call(ops.Rebox(from, to), e.text)[0]
	case to.Kind() != reflect.Bool && to.Kind() <= reflect.Float64:
		return f.convertNumber(e, from, to)
	}
	return f.call(ops.Cast(from, to), e.text)[0]
}

func (f *function) box(instr *ssa.MakeInterface) expr {
	from, to := f.mapper.Type(instr.X.Type()), f.plain(instr.Type())
	if from.Compiled() {
		return f.temporary(to, f.simple(instr.X).text)
	}
	return f.call(ops.Box(from, to), f.value(instr.X).text)[0]
}

func (f *function) lookup(instr *ssa.Lookup) []expr {
	t := f.plain(instr.X.Type())
	results := []reflect.Type{t.Elem()}
	if instr.CommaOk {
		results = append(results, boolType)
	}
	op := f.op("Lookup", t, func() step.Op { return ops.Lookup(t) })
	return f.operate(computation, op, results, f.value(instr.X).text, f.value(instr.Index).text)
}
