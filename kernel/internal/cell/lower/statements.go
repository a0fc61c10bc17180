package lower

import (
	"go/types"
	"reflect"
	"slices"

	"golang.org/x/tools/go/ssa"

	"critlab/kernel/internal/cell/ops"
	"critlab/kernel/internal/cell/shape"
	"critlab/kernel/internal/cell/step"
)

// instruction writes an instruction that cannot wait.
func (f *function) instruction(instr ssa.Instruction) {
	switch instr := instr.(type) {
	case *ssa.Phi, *ssa.RunDefers: // Jumps set φ-nodes, and the machine runs deferred calls.
	case *ssa.Alloc:
		f.allocate(instr)
	case *ssa.Store:
		f.store(instr)
	case *ssa.Jump:
		f.flush()
		f.jump(instr.Block(), 0)
	case *ssa.If:
		f.branch(instr)
	case *ssa.Return:
		f.exit(instr)
	case *ssa.Panic:
		f.raise(instr)
	case *ssa.MapUpdate:
		f.update(instr)
	case *ssa.Send:
		f.effect(ops.Send(f.plain(instr.Chan.Type())), instr.Chan, instr.X)
	case *ssa.Go:
		f.later(ops.Go, nil, instr.Common())
	case *ssa.Defer:
		f.later(ops.Defer, instr.DeferStack, instr.Common())
		f.poll()
	case *ssa.Extract:
		f.values[instr] = f.tuples[instr.Tuple][instr.Index]
	case ssa.Value:
		results := f.outcome(instr)
		if _, isTuple := instr.Type().(*types.Tuple); isTuple {
			f.tuples[instr] = results
		} else {
			f.values[instr] = results[0]
		}
	}
}

// outcome lowers an instruction that has an effect or several values.
func (f *function) outcome(v ssa.Value) []expr {
	switch v := v.(type) {
	case *ssa.Call:
		return f.callInstruction(v)
	case *ssa.Lookup:
		return f.lookup(v)
	case *ssa.UnOp:
		return f.call(ops.Receive(f.plain(v.X.Type()), v.CommaOk), f.value(v.X).text)
	case *ssa.Next:
		return f.next(v)
	case *ssa.Select:
		return f.choose(v)
	case *ssa.TypeAssert:
		a := ops.Assertion{From: f.mapper.Type(v.X.Type()), To: f.mapper.Type(v.AssertedType), CommaOK: v.CommaOk}
		if a.To.IsInterface() {
			a.Requires = f.mapper.Requirements(v.AssertedType)
		}
		return f.call(ops.Assert(a), f.value(v.X).text)
	}
	return []expr{f.fix(f.expression(v), v.Type())}
}

// iteratorFaults are the run time's words for the panics that go/ssa adds to a
// range over a function.
var iteratorFaults = map[string]shape.RuntimeError{
	"yield function called after range loop exit": "runtime error: range function continued iteration after function for loop body returned false",
	"iterator call did not preserve panic":        "runtime error: range function recovered a loop body panic and did not resume panicking",
}

func (f *function) raise(instr *ssa.Panic) {
	helper := reflect.ValueOf(ops.Panic)
	if !instr.Pos().IsValid() {
		helper = reflect.ValueOf(func(text any) { panic(iteratorFaults[text.(string)]) })
	}
	f.effect(helper, instr.X)
	f.emit(statement{kind: control, text: "return"})
}

// effect calls a helper that writes to memory.
func (f *function) effect(helper reflect.Value, arguments ...ssa.Value) {
	texts := f.operands(arguments)
	f.flush()
	f.call(helper, texts...)
}

func (f *function) next(instr *ssa.Next) []expr {
	iterator := f.value(instr.Iter).text
	if instr.IsString {
		return f.operate(computation, f.fixedOp("NextRune", ops.NextRune), []reflect.Type{boolType, intType, reflect.TypeFor[rune]()}, iterator)
	}
	t := f.plain(instr.Iter.(*ssa.Range).X.Type())
	return f.operate(computation, f.fixedOp("NextEntry", ops.NextEntry), []reflect.Type{boolType, t.Key(), t.Elem()}, iterator)
}

func (f *function) update(instr *ssa.MapUpdate) {
	t, operands := f.plain(instr.Map.Type()), f.operands([]ssa.Value{instr.Map, instr.Key, instr.Value})
	f.flush()
	f.operate(computation, f.op("Update", t, func() step.Op { return ops.Update(t) }), nil, operands...)
}

func (f *function) choose(instr *ssa.Select) []expr {
	var (
		cases     []ops.Case
		arguments []ssa.Value
	)
	for _, state := range instr.States {
		cases = append(cases, ops.Case{Channel: f.plain(state.Chan.Type()), Sends: state.Send != nil})
		arguments = append(arguments, state.Chan, state.Send)
	}
	arguments = slices.DeleteFunc(arguments, func(v ssa.Value) bool { return v == nil })
	return f.call(ops.Select(cases, !instr.Blocking), f.operands(arguments)...)
}

// later lowers a go or defer statement.
func (f *function) later(helper func(signature reflect.Type) reflect.Value, frame ssa.Value, call *ssa.CallCommon) {
	var arguments []string
	if frame != nil {
		arguments = append(arguments, f.value(frame).text)
	}
	c := f.callee(call)
	f.call(helper(c.signature), append(append(arguments, c.name), c.arguments...)...)
}
