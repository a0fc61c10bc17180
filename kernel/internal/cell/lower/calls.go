package lower

import (
	"reflect"
	"slices"

	"golang.org/x/tools/go/ssa"

	"critlab/kernel/internal/cell/machine"
	"critlab/kernel/internal/cell/ops"
	"critlab/kernel/internal/cell/step"
)

// callee is a call whose function and arguments have been lowered.
type callee struct {
	name      string
	signature reflect.Type
	arguments []string
}

// writeCall makes the call. With polls, the function ends there if its run has
// been stopped meanwhile.
func (f *function) writeCall(c callee, kind kind, polls bool) []expr {
	type variant struct {
		signature reflect.Type
		polls     bool
	}
	op := f.op("Call", variant{c.signature, polls}, func() step.Op { return machine.Call(c.signature, polls) })
	return f.operate(kind, op, slices.Collect(c.signature.Outs()), append([]string{c.name}, c.arguments...)...)
}

// call calls a helper.
func (f *function) call(helper reflect.Value, arguments ...string) []expr {
	return f.writeCall(callee{f.bind(helper), helper.Type(), arguments}, effect, false)
}

func (f *function) callee(call *ssa.CallCommon) callee {
	var helper reflect.Value
	arguments := call.Args
	switch target := call.Value.(type) {
	case *ssa.Builtin:
		helper = f.builtin(target.Name(), call)
	case *ssa.Function:
		return callee{f.value(target).text, f.signature(target), f.operands(arguments)}
	default:
		if !call.IsInvoke() {
			return callee{f.simple(target).text, f.plain(target.Type()), f.operands(arguments)}
		}
		helper = ops.Invoke(f.plain(target.Type()), call.Method.Id(), f.plain(call.Method.Type()))
		arguments = append([]ssa.Value{target}, arguments...)
	}
	return callee{f.bind(helper), helper.Type(), f.operands(arguments)}
}

func (f *function) callInstruction(instr *ssa.Call) []expr {
	if builtin, ok := instr.Call.Value.(*ssa.Builtin); ok {
		if result, ok := f.inlineBuiltin(builtin.Name(), instr); ok {
			return []expr{result}
		}
	}
	if instr.Call.IsInvoke() && !precedesDefer(instr) {
		return f.invoke(&instr.Call)
	}
	if target, ok := instr.Call.Value.(*ssa.Function); ok && !f.isCompiled(target) && !precedesDefer(instr) {
		function := f.function(target)
		op := f.op("Enter", function, func() step.Op { return machine.CallFunction(function) })
		return f.operate(effect, op, slices.Collect(f.signature(target).Outs()), f.operands(instr.Call.Args)...)
	}
	if f.isMath(&instr.Call) {
		return f.writeCall(f.callee(&instr.Call), computation, false)
	}
	return f.writeCall(f.callee(&instr.Call), effect, f.maySwallowStop(&instr.Call) && !precedesDefer(instr))
}

func (f *function) invoke(call *ssa.CallCommon) []expr {
	name, signature := call.Method.Id(), f.plain(call.Method.Type())
	op := f.op("Invoke", call.Method, func() step.Op { return machine.Invoke(name, signature) })
	return f.operate(effect, op, slices.Collect(signature.Outs()), f.operands(append([]ssa.Value{call.Value}, call.Args...))...)
}

// isMath is true of package math's functions, which change nothing and end soon.
func (f *function) isMath(call *ssa.CallCommon) bool {
	target, ok := call.Value.(*ssa.Function)
	return ok && f.isCompiled(target) && target.Object().Pkg().Path() == "math"
}

// precedesDefer recognizes "mu.Lock(); defer mu.Unlock()", which an interrupt
// must not split. The poll comes after the defer.
func precedesDefer(call *ssa.Call) bool {
	if call.Call.Signature().Results().Len() > 0 {
		return false
	}
	instrs := call.Block().Instrs
	for _, instr := range instrs[slices.Index(instrs, ssa.Instruction(call))+1:] {
		switch instr.(type) {
		case *ssa.Defer:
			return true
		case *ssa.UnOp, *ssa.FieldAddr, *ssa.IndexAddr, *ssa.MakeClosure:
		default:
			return false
		}
	}
	return false
}

// maySwallowStop reports whether a call may come back although its run has been
// stopped, with results that must not be used.
func (f *function) maySwallowStop(call *ssa.CallCommon) bool {
	switch target := call.Value.(type) {
	case *ssa.Builtin:
		return false
	case *ssa.Function:
		return !f.isCompiled(target) || target.Object().Pkg() != f.unit.Outside
	}
	return true
}

// inlineBuiltin lowers the built-in functions that need no helper of the usual form.
func (f *function) inlineBuiltin(name string, instr *ssa.Call) (expr, bool) {
	arguments := instr.Call.Args
	switch name {
	case "len", "cap":
		return f.temporary(intType, name+"("+f.running(arguments[0]).text+")"), true
	case "complex":
		return f.compute(f.fixedOp("Complex", ops.Complex), f.plain(instr.Type()), f.operands(arguments)...), true
	case "real":
		return f.compute(f.fixedOp("Real", ops.Real), f.plain(instr.Type()), f.operands(arguments)...), true
	case "imag":
		return f.compute(f.fixedOp("Imag", ops.Imag), f.plain(instr.Type()), f.operands(arguments)...), true
	case "recover":
		return f.call(reflect.ValueOf(machine.Recover), f.frame())[0], true
	case "ssa:deferstack":
		if f.fn.Recover != nil {
			f.keepResults()
		}
		return expr{f.frame(), fixed}, true
	case "ssa:wrapnilchk":
		return f.fix(f.value(arguments[0]), instr.Type()), true
	case "append":
		if element := f.onlyElement(arguments[1]); element != nil {
			op, t := f.fixedOp("AppendOne", ops.AppendOne), []reflect.Type{f.plain(instr.Type())}
			return f.operate(effect, op, t, f.value(arguments[0]).text, f.value(element).text)[0], true
		}
	}
	return expr{}, false
}

// onlyElement returns x if v is the slice made for the x of append(s, x), and
// cancels the making of it.
func (f *function) onlyElement(v ssa.Value) ssa.Value {
	slice, ok := v.(*ssa.Slice)
	if !ok {
		return nil
	}
	array, ok := slice.X.(*ssa.Alloc)
	if !ok || array.Comment != "varargs" || !f.isPending[array] || len(f.fillings[array]) != 1 {
		return nil
	}
	store := f.fillings[array][0]
	for _, instr := range []ssa.Instruction{slice, array, store} {
		f.isPending[instr] = false
	}
	return store.Val
}

func (f *function) builtin(name string, call *ssa.CallCommon) reflect.Value {
	var in []reflect.Type
	for _, argument := range call.Args {
		in = append(in, f.plain(argument.Type()))
	}
	result := func() reflect.Type { return f.plain(call.Signature().Results().At(0).Type()) }
	switch name {
	case "append":
		return ops.Append(in[0], in[1])
	case "copy":
		return ops.Copy(in[0], in[1])
	case "clear":
		return ops.Clear(in[0])
	case "close":
		return ops.Close(in[0])
	case "delete":
		return ops.Delete(in[0])
	case "min", "max":
		return ops.Extreme(result(), len(in), name == "max")
	case "panic":
		return reflect.ValueOf(ops.Panic)
	case "recover":
		return reflect.ValueOf(func() {}) // Deferred by itself, it recovers nothing.
	}
	refuse("the built-in function %s is not supported in a cell: write it another way", name)
	return reflect.Value{}
}
