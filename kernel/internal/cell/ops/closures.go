package ops

import (
	"unsafe"

	"critlab/kernel/internal/cell/machine"
	"critlab/kernel/internal/cell/step"
)

// Closure takes pointers to the variables that a function captures.
func Closure(function *machine.Function) step.Op {
	return inPlace(func(f *step.Frame, at []int) {
		captured := make([]unsafe.Pointer, len(at)-1)
		for i, slot := range at[1:] {
			captured[i] = *step.Slot[unsafe.Pointer](f, slot)
		}
		f.Value(at[0]).Set(function.Bind(captured))
	})
}
