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
	"critlab/kernel/internal/cell/step"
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
		program: &Program{
			Module:  &machine.Module{Text: step.Text{Values: map[string]reflect.Value{}, Ops: map[string]step.Op{}}},
			Outcome: &Outcome{}, methodSets: map[*shape.Type]shape.MethodSet{},
		},
		names: map[any]string{}, functions: map[*ssa.Function]*machine.Function{}, queued: map[*machine.Function]bool{},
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

// maxValues is what package reflect allows a function, with two to spare.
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
	fmt.Fprintf(&f.text, "package main\nimport . %q\n", step.Import)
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
	f.program.Module.Text.Source = f.text.String()
	return f.program, nil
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
	body := &machine.Body{Module: f.program.Module, Index: len(f.program.definitions), Name: displayName(fn), Forwards: isWrapper(fn)}
	body.Results = fn.Signature.Results().Len()
	if source, _ := f.unit.Position(startOf(fn)); source != nil && !body.Forwards {
		body.Source = source
	}
	f.note(fn.Pos())
	if len(fn.FreeVars)+len(fn.Params)+fn.Signature.Results().Len() > maxValues {
		refuse(tooManyValues)
	}
	newFunction(f, fn).write("f"+strconv.Itoa(body.Index), body)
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
