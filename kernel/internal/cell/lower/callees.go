package lower

import (
	"go/types"
	"reflect"
	"slices"
	"strconv"
	"strings"

	"golang.org/x/tools/go/ssa"

	"critlab/kernel/internal/cell/check"
	"critlab/kernel/internal/cell/machine"
	"critlab/kernel/internal/cell/ops"
	"critlab/kernel/internal/cell/shape"
	"critlab/kernel/internal/symbols"
)

// isWrapper is true of the functions that go/ssa makes for method values,
// method expressions and promoted methods.
func isWrapper(fn *ssa.Function) bool {
	return slices.ContainsFunc([]string{"wrapper for", "thunk for", "bound method"}, func(prefix string) bool {
		return strings.HasPrefix(fn.Synthetic, prefix)
	})
}

// declaration returns the declared function or method that fn is, or is an
// instance of; nil for a func literal or a wrapper.
func declaration(fn *ssa.Function) *types.Func {
	object, ok := fn.Object().(*types.Func)
	if !ok || isWrapper(fn) {
		return nil
	}
	return object.Origin()
}

func (f *file) isCompiled(fn *ssa.Function) bool {
	object := declaration(fn)
	return object != nil && object.Pkg() != f.unit.Package && !f.inLibrary(object)
}

// signature is the plain type of fn, with the receiver as its first parameter.
func (f *file) signature(fn *ssa.Function) reflect.Type {
	plain := f.plain(fn.Signature)
	receiver := fn.Signature.Recv()
	if receiver == nil {
		return plain
	}
	in := append([]reflect.Type{f.plain(receiver.Type())}, slices.Collect(plain.Ins())...)
	return reflect.FuncOf(in, slices.Collect(plain.Outs()), plain.IsVariadic())
}

// functionValue returns any function as a Go func of its plain type.
func (f *file) functionValue(fn *ssa.Function) reflect.Value {
	if !f.isCompiled(fn) {
		return f.function(fn).Value()
	}
	object := declaration(fn)
	switch outcome := f.program.Outcome; object.Name() {
	case check.Show:
		return reflect.ValueOf(func(values ...any) { outcome.Shown = values })
	case check.Defined:
		return reflect.ValueOf(func(count int) { outcome.Defined.Store(int64(count)) })
	}
	if provided := f.unit.Provided(object); provided != nil {
		return reflect.ValueOf(provided)
	}
	compiled, ok := ops.StandIn(object.FullName())
	if receiver := fn.Signature.Recv(); !ok && receiver != nil {
		var method reflect.Method
		method, ok = f.plain(receiver.Type()).MethodByName(object.Name())
		compiled = method.Func
	} else if !ok {
		compiled, ok = f.binding(object)
	}
	if !ok {
		refuse("%s has no compiled form in this kernel: write it in a cell instead", object.FullName())
	}
	return ops.Adapt(compiled, f.signature(fn))
}

func (f *file) binding(object types.Object) (reflect.Value, bool) {
	path := object.Pkg().Path()
	if f.compiled[path] == nil {
		f.compiled[path], _ = symbols.Bindings(path)
	}
	value, ok := f.compiled[path][object.Name()]
	return value, ok
}

// global returns a pointer to a package-level variable.
func (f *file) global(g *ssa.Global) reflect.Value {
	object := g.Object()
	if symbol := f.unit.Symbol(object); symbol != nil && symbol.Kind == check.Var {
		return f.variable(symbol, object.Type())
	}
	variable, ok := f.binding(object)
	if !ok || variable.Type() != f.plain(object.Type()) {
		refuse("the variable %s cannot be used in a cell: use a function of its package instead", g)
	}
	return variable.Addr()
}

// function returns the run-time function for a cell's code, and has it lowered
// if it is new or redefined.
func (f *file) function(fn *ssa.Function) *machine.Function {
	if f.functions[fn] != nil {
		return f.functions[fn]
	}
	known, key, redefined := f.instancesOf(fn)
	for _, argument := range fn.TypeArgs() {
		key += " " + strconv.Itoa(f.mapper.Type(argument).ID())
	}
	if known[key] == nil {
		known[key] = f.machine.NewFunction(f.signature(fn))
	}
	function := known[key]
	f.functions[fn] = function
	if function.Body() == nil && fn.Blocks == nil && fn.Pkg != nil {
		fn.Pkg.Build() // A library's plain functions are built only when needed.
	}
	if (redefined || function.Body() == nil || f.doubtful[function]) && fn.Blocks != nil && !f.queued[function] {
		f.queued[function] = true
		f.queue = append(f.queue, fn)
	}
	return function
}

// instancesOf returns where the session keeps what has been made from fn.
func (f *file) instancesOf(fn *ssa.Function) (known instances, key string, redefined bool) {
	object := declaration(fn)
	if object == nil {
		return instances{}, "", false
	}
	if f.inLibrary(object) {
		return f.library, object.FullName(), false
	}
	symbol := f.unit.Symbol(object)
	if symbol == nil {
		return instances{}, "", false
	}
	if symbol.Linked == nil {
		symbol.Linked = instances{}
	}
	if len(fn.TypeArgs()) > 0 && symbol.Kind == check.Func {
		f.unit.NoteInstance(symbol, fn.TypeArgs())
	}
	return symbol.Linked.(instances), "", f.unit.Redefines(object)
}

// addMethodSet finds the methods of a type that is new or has changed.
func (f *file) addMethodSet(met shape.Met) {
	if named, ok := met.Checked.(*types.Named); ok {
		if symbol := f.unit.Symbol(named.Obj()); symbol != nil && named.TypeArgs().Len() > 0 {
			f.unit.NoteInstance(symbol, slices.Collect(named.TypeArgs().Types()))
		}
		if met.Type.HasMethodSet() && !f.doubtful[met.Type] && !f.unit.Redefines(named.Obj()) {
			return
		}
	}
	if f.program.methodSets[met.Type] != nil || met.Type.IsInterface() {
		return
	}
	set, onValue := shape.MethodSet{}, types.NewMethodSet(met.Checked)
	for selection := range types.NewMethodSet(types.NewPointer(met.Checked)).Methods() {
		object := selection.Obj()
		if !object.Exported() && object.Pkg() != f.unit.Package {
			continue
		}
		method := f.method(met.Checked, selection)
		method.OnPointer = onValue.Lookup(object.Pkg(), object.Name()) == nil
		set[method.Name] = method
	}
	f.program.methodSets[met.Type] = set
}

func (f *file) method(owner types.Type, selection *types.Selection) *shape.Method {
	object := selection.Obj().(*types.Func)
	method := &shape.Method{Name: object.Id(), Signature: f.mapper.Type(object.Type())}
	method.Signature.Plain()
	path := selection.Index()
	for _, index := range path[:len(path)-1] {
		embedded := owner.Underlying().(*types.Struct).Field(index).Type()
		_, isPointer := types.Unalias(embedded).(*types.Pointer)
		method.Path = append(method.Path, shape.Step{Field: index, IsPointer: isPointer})
		if owner = pointee(embedded); f.mapper.Type(owner).Compiled() || types.IsInterface(owner) {
			return method
		}
	}
	receiver := object.Signature().Recv().Type()
	_, method.WantsPointer = types.Unalias(receiver).(*types.Pointer)
	if method.WantsPointer {
		owner = types.NewPointer(owner)
	}
	method.Code = f.function(f.pkg.Prog.LookupMethod(owner, object.Pkg(), object.Name()))
	return method
}
