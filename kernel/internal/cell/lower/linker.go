package lower

import (
	"reflect"
	"sync/atomic"

	"golang.org/x/tools/go/ssa"

	"critlab/kernel/internal/cell/check"
	"critlab/kernel/internal/cell/machine"
	"critlab/kernel/internal/cell/shape"
)

// Linker ties the cells of one session to each other and to compiled code.
type Linker struct {
	machine  *machine.Machine
	universe *shape.Universe
	// compiled holds the bindings of packages by path.
	compiled map[string]map[string]reflect.Value
	// library holds the instances of compiled packages' generic functions.
	library instances
	// doubtful are the functions and types first linked by a cell that failed.
	// They may come from definitions that were undone, so they are linked again.
	doubtful map[any]bool
}

// instances are the functions made from one declaration, by type arguments.
type instances map[string]*machine.Function

// NewLinker returns a linker whose functions run on m.
func NewLinker(m *machine.Machine, universe *shape.Universe) *Linker {
	return &Linker{machine: m, universe: universe, compiled: map[string]map[string]reflect.Value{}, library: instances{}, doubtful: map[any]bool{}}
}

// Program is a lowered cell.
type Program struct {
	Module *machine.Module
	// Entries are to be called in order, once the program is installed.
	Entries []*machine.Function
	Outcome *Outcome

	definitions []definition
	methodSets  map[*shape.Type]shape.MethodSet
	// variables are the earlier ones that the cell defines again.
	variables []*storage
	// zeroed point to a program's variables, which no statement initializes.
	zeroed []reflect.Value
}

// Outcome is filled in as the statements run; see check.Show and check.Defined.
type Outcome struct {
	Shown   []any
	Defined atomic.Int64
}

type definition struct {
	function   *machine.Function
	body       *machine.Body
	isInstance bool
}

// Lower returns the program of a cell, or check.Errors if it has to refuse one
// of its constructs. Nothing that earlier cells see changes before Install.
func (l *Linker) Lower(unit *check.Unit) (*Program, error) {
	needs, err := unit.Needs()
	if err != nil {
		return nil, err
	}
	prog := ssa.NewProgram(unit.FileSet(), ssa.NaiveForm|ssa.InstantiateGenerics|ssa.BareInits)
	for _, pkg := range needs.Compiled {
		prog.CreatePackage(pkg, nil, nil, false)
	}
	prog.CreatePackage(unit.Outside, nil, nil, false)
	var sources []*ssa.Package
	for _, library := range needs.Libraries {
		sources = append(sources, prog.CreatePackage(library.Package, library.Files, library.Info, false))
	}
	pkg := prog.CreatePackage(unit.Package, unit.Files, unit.Info, false)
	pkg.Build()
	return newFile(l, unit, pkg, sources).lower()
}

// Install makes the program's definitions those that all code uses. Calling
// undo brings back the functions, methods and variables that it replaces.
func (l *Linker) Install(p *Program) (undo func()) {
	var steps []func()
	for _, d := range p.definitions {
		if earlier := d.function.Body(); earlier != nil && !l.doubtful[d.function] {
			steps = append(steps, func() { d.function.Define(earlier) })
		} else if d.isInstance {
			steps = append(steps, func() { l.doubtful[d.function] = true })
		}
		delete(l.doubtful, d.function)
		d.function.Define(d.body)
	}
	for t, set := range p.methodSets {
		if earlier := t.Methods(); t.HasMethodSet() && !l.doubtful[t] {
			steps = append(steps, func() { t.SetMethods(earlier) })
		} else {
			steps = append(steps, func() { l.doubtful[t] = true })
		}
		delete(l.doubtful, t)
		t.SetMethods(set)
	}
	for _, s := range p.variables {
		earlier := reflect.New(s.pointer.Type().Elem()).Elem()
		earlier.Set(s.pointer.Elem())
		steps = append(steps, func() {
			if !s.holdsLock || l.machine.Idle() {
				s.pointer.Elem().Set(earlier)
			}
		})
	}
	for _, pointer := range p.zeroed {
		pointer.Elem().SetZero()
	}
	return func() {
		for _, step := range steps {
			step()
		}
	}
}

// storage is the run-time form of a variable.
type storage struct {
	pointer   reflect.Value
	typ       *shape.Type
	holdsLock bool
}

// Storage returns a variable in its plain form, which can be set.
func Storage(variable *check.Symbol) reflect.Value { return variable.Linked.(*storage).pointer.Elem() }

// Value returns the value of a variable as compiled code would see it.
func Value(variable *check.Symbol) any {
	s := variable.Linked.(*storage)
	if s.typ.IsInterface() {
		return shape.Rebox(s.pointer.Elem(), reflect.TypeFor[any]()).Interface()
	}
	return shape.Cast(s.pointer.Elem(), s.typ.Real()).Interface()
}
