package lower

import (
	"fmt"
	"go/token"
	"go/types"
	"reflect"
	"strconv"
	"strings"

	"golang.org/x/tools/go/ssa"

	"critlab/kernel/internal/cell/check"
	"critlab/kernel/internal/cell/machine"
	"critlab/kernel/internal/cell/ops"
	"critlab/kernel/internal/cell/shape"
)

// file is the state of lowering one cell.
type file struct {
	*Linker
	unit    *check.Unit
	pkg     *ssa.Package
	sources []*ssa.Package
	mapper  *shape.Mapper
	program *Program
	text    strings.Builder

	// names are the bindings made so far, by what they were made from.
	names     map[any]string
	functions map[*ssa.Function]*machine.Function
	queue     []*ssa.Function
	queued    map[*machine.Function]bool
	// pos is the last place in the user's text that has been lowered.
	pos token.Pos
}

func newFile(l *Linker, unit *check.Unit, pkg *ssa.Package, sources []*ssa.Package) *file {
	f := &file{
		Linker: l, unit: unit, pkg: pkg, sources: sources,
		program: &Program{Outcome: &Outcome{}, Bindings: map[string]reflect.Value{}, methodSets: map[*shape.Type]shape.MethodSet{}},
		names:   map[any]string{}, functions: map[*ssa.Function]*machine.Function{}, queued: map[*machine.Function]bool{},
	}
	f.mapper = l.universe.NewMapper(f.identify)
	return f
}

func (f *file) identify(object *types.TypeName) (key, name string) {
	if symbol := f.unit.Symbol(object); symbol != nil {
		return "symbol " + strconv.Itoa(symbol.ID()), symbol.Name
	}
	if object.Pkg() == f.unit.Package || f.inLibrary(object) {
		return "", object.Name()
	}
	return "", ""
}

func (f *file) inLibrary(object types.Object) bool {
	for _, source := range f.sources {
		if source.Pkg == object.Pkg() {
			return true
		}
	}
	return false
}

// maxValues is what package reflect allows a function, less the two hidden parameters.
const (
	maxValues     = 126
	tooManyValues = "a function in a cell may have at most 126 parameters, results and captured variables: group them in a struct"
)

func refuse(format string, args ...any) {
	panic(shape.Unsupported{Reason: fmt.Sprintf(format, args...)})
}

func (f *file) lower() (program *Program, err error) {
	defer func() {
		switch value := recover().(type) {
		case nil:
		case shape.Unsupported:
			err = f.unit.Refuse(f.pos, check.Unmangle(value.Reason))
		default:
			if value != "reflect.FuncOf: too many arguments" {
				panic(value)
			}
			err = f.unit.Refuse(f.pos, tooManyValues)
		}
	}()
	fmt.Fprintf(&f.text, "package main\nimport . %q\n", BindingsPath)
	f.addRoots()
	for met := 0; len(f.queue) > 0 || met < len(f.mapper.Met); {
		if len(f.queue) > 0 {
			next := f.queue[0]
			f.queue = f.queue[1:]
			f.define(next)
		} else {
			f.addMethodSet(f.mapper.Met[met])
			met++
		}
	}
	f.writeMain()
	f.program.Text = f.text.String()
	return f.program, nil
}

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

// sized is the plain type of a variable, unless it is too large to make.
func (f *file) sized(t types.Type) reflect.Type {
	plain := f.plain(t)
	if plain.Size() > ops.MaxAllocation {
		refuse("a variable of type %s is larger than the %d GiB that one value may take in a cell: make it smaller", t, ops.MaxAllocation>>30)
	}
	return plain
}

func (f *file) note(pos token.Pos) {
	if source, _ := f.unit.Position(pos); source == f.unit.Source() {
		f.pos = pos
	}
}

// define lowers a function and files its body for Install.
func (f *file) define(fn *ssa.Function) {
	body := &machine.Body{Name: displayName(fn), Forwards: isWrapper(fn)}
	if source, line := f.unit.Position(startOf(fn)); source != nil && !body.Forwards {
		body.Source, body.Line = source, line
	}
	f.note(fn.Pos())
	if len(fn.FreeVars)+len(fn.Params)+fn.Signature.Results().Len() > maxValues {
		refuse(tooManyValues)
	}
	newFunction(f, fn).write("f"+strconv.Itoa(len(f.program.definitions)), body)
	f.program.definitions = append(f.program.definitions, definition{f.functions[fn], body, len(fn.TypeArgs()) > 0 && fn.Parent() == nil})
}

// startOf returns a position in the text of fn, even if its header is generated.
func startOf(fn *ssa.Function) token.Pos {
	if fn.Name() != check.StatementsFunc && fn.Pos().IsValid() {
		return fn.Pos()
	}
	for _, block := range fn.Blocks {
		for _, instr := range block.Instrs {
			if instr.Pos().IsValid() {
				return instr.Pos()
			}
		}
	}
	return token.NoPos
}

// displayName is "" for the cell's own statements.
func displayName(fn *ssa.Function) string {
	switch {
	case fn.Parent() != nil && fn.Synthetic != "":
		return displayName(fn.Parent())
	case fn.Parent() != nil:
		return "a func literal"
	case fn.Name() == check.StatementsFunc || fn.Object() == nil:
		return ""
	}
	name := check.PlainName(fn.Object().Name())
	if receiver := fn.Signature.Recv(); receiver != nil {
		if named, ok := pointee(receiver.Type()).(*types.Named); ok {
			name = check.PlainName(named.Obj().Name()) + "." + name
		}
	}
	return name
}

func (f *file) writeMain() {
	definitions := f.program.definitions
	take := f.bind(reflect.ValueOf(func(i int, code any) { definitions[i].body.Code = machine.CodeOf(code) }))
	f.text.WriteString("func main() {\n")
	for i := range definitions {
		fmt.Fprintf(&f.text, "%s(%d, f%[2]d)\n", take, i)
	}
	f.text.WriteString("}\n")
}

// bind gives a compiled function or pointer a name in the text.
func (f *file) bind(v reflect.Value) string { return f.bindAs("C", v) }

func (f *file) bindAs(prefix string, v reflect.Value) string {
	name := prefix + strconv.Itoa(len(f.program.Bindings))
	f.program.Bindings[name] = v
	return name
}

func (f *file) bindOnce(key any, prefix string, v reflect.Value) string {
	if f.names[key] == "" {
		f.names[key] = f.bindAs(prefix, v)
	}
	return f.names[key]
}

// typeName spells a plain type.
func (f *file) typeName(t reflect.Type) string {
	if t.PkgPath() == "" && t.Name() != "" && t.Kind() != reflect.Interface {
		return t.Name()
	}
	return f.bindOnce(t, "T", reflect.Zero(reflect.PointerTo(t)))
}

// plain returns the type that the interpreter has for t.
func (f *file) plain(t types.Type) reflect.Type {
	switch {
	case isDeferStack(t):
		return ops.FrameType
	case isDeferStack(pointee(t)):
		return reflect.PointerTo(ops.FrameType)
	}
	return f.mapper.Type(t).Plain()
}

// isDeferStack recognizes the type in which go/ssa passes around the frame that
// a defer statement belongs to.
func isDeferStack(t types.Type) bool {
	named, ok := t.(*types.Named)
	return ok && named.Obj().Name() == "deferStack" && named.Obj().Pkg().Name() != "main"
}

// pointee is the type that t points to, or t if it is no pointer.
func pointee(t types.Type) types.Type {
	if pointer, ok := t.Underlying().(*types.Pointer); ok {
		return types.Unalias(pointer.Elem())
	}
	return types.Unalias(t)
}
