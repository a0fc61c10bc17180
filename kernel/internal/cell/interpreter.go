package cell

import (
	"weak"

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
