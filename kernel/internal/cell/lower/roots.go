package lower

import (
	"go/types"
	"reflect"

	"golang.org/x/tools/go/ssa"

	"critlab/kernel/internal/cell/check"
)

// addRoots queues what the cell declares and what it runs.
func (f *file) addRoots() {
	entries := []string{"init", check.StatementsFunc}
	if f.unit.Program {
		entries = append(entries, "main")
	}
	for _, name := range entries {
		if fn := f.pkg.Func(name); !doesNothing(fn) {
			f.program.Entries = append(f.program.Entries, f.function(fn))
		}
	}
	for _, v := range f.unit.Variables {
		f.pos = v.Pos()
		f.declareVariable(v.Symbol, v.Type())
	}
	scope := f.unit.Package.Scope()
	for _, name := range scope.Names() {
		f.addRoot(scope.Lookup(name))
	}
}

func (f *file) addRoot(object types.Object) {
	f.note(object.Pos())
	switch object := object.(type) {
	case *types.Func:
		if object.Name() == check.InstancesFunc || f.unit.Declares(object) && object.Signature().TypeParams().Len() == 0 {
			f.function(f.pkg.Func(object.Name()))
		}
	case *types.TypeName:
		if named, ok := object.Type().(*types.Named); ok && named.TypeParams().Len() == 0 && f.unit.Redefines(object) {
			f.mapper.Type(named)
		}
	case *types.Var:
		if f.unit.Declares(object) {
			f.program.zeroed = append(f.program.zeroed, f.declareVariable(f.unit.Symbol(object), object.Type()))
		}
	}
}

// doesNothing is true of a function without a body or without statements.
func doesNothing(fn *ssa.Function) bool {
	for _, block := range fn.Blocks {
		for _, instr := range block.Instrs {
			switch instr := instr.(type) {
			case *ssa.Return, *ssa.RunDefers, *ssa.Alloc:
			case *ssa.Store:
				if !isDeferStack(instr.Val.Type()) {
					return false
				}
			case *ssa.Call:
				if !isDeferStack(instr.Type()) {
					return false
				}
			default:
				return false
			}
		}
	}
	return true
}

func (f *file) declareVariable(symbol *check.Symbol, t types.Type) reflect.Value {
	if symbol.Linked != nil {
		f.program.variables = append(f.program.variables, symbol.Linked.(*storage))
	}
	return f.variable(symbol, t)
}

// variable returns a pointer to the storage of a variable that outlives its cell.
func (f *file) variable(symbol *check.Symbol, t types.Type) reflect.Value {
	if symbol.Linked == nil {
		symbol.Linked = &storage{pointer: reflect.New(f.sized(t)), typ: f.mapper.Type(t), holdsLock: check.HoldsLock(t)}
	}
	return symbol.Linked.(*storage).pointer
}
