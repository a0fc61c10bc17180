package cell

import (
	"io"
	"reflect"
	"weak"

	"github.com/traefik/yaegi/interp"

	"critlab/kernel/internal/cell/lower"
	"critlab/kernel/internal/cell/machine"
)

// recentCells is how many cells keep their interpreters without being called.
// One takes some 70 kB, many times more than the text it is made from.
const recentCells = 100

// recentModules are weak, so that they keep no dead cell's data alive.
type recentModules struct {
	ring [recentCells]weak.Pointer[machine.Module]
	next int
}

// load compiles a program, and unloads the one of recentCells cells ago.
func (r *recentModules) load(program *lower.Program) error {
	text, bindings := program.Text, program.Bindings
	program.Module.Compile = func() ([]machine.Code, error) { return interpret(text, bindings) }
	if _, err := program.Module.Load(); err != nil {
		return err
	}
	if old := r.ring[r.next].Value(); old != nil {
		old.Unload()
	}
	r.ring[r.next], r.next = weak.Make(program.Module), (r.next+1)%recentCells
	return nil
}

func (r *recentModules) unloadAll() {
	for _, entry := range r.ring {
		if module := entry.Value(); module != nil {
			module.Unload()
		}
	}
}

// interpret compiles lowered text on an interpreter of its own, which lives
// only as long as the code does. Cells share nothing through yaegi.
func interpret(text string, bindings map[string]reflect.Value) (code []machine.Code, err error) {
	// yaegi reports every panic that passes it, with places in the lowered text.
	interpreter := interp.New(interp.Options{Stderr: io.Discard})
	export := reflect.ValueOf(func(f any) { code = append(code, machine.CodeOf(f)) })
	for _, names := range []map[string]reflect.Value{bindings, {lower.Export: export}} {
		if err := interpreter.Use(interp.Exports{lower.BindingsPath + "/" + lower.BindingsPath: names}); err != nil {
			return nil, err
		}
	}
	_, err = interpreter.Eval(text)
	return code, err
}
