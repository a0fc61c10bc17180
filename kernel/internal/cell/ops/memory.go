package ops

import (
	"fmt"
	"math"
	"reflect"

	"critlab/kernel/internal/cell/shape"
)

// maxObject is the size in bytes beyond which the run time itself refuses a slice.
const maxObject = min(math.MaxInt, 1<<48)

// MaxAllocation is the size in bytes of the largest value that a cell may
// make. Go ends the process when the system refuses it memory.
const MaxAllocation = min(math.MaxInt, 8<<30)

// reserve panics if count values of a type would be too large.
func reserve(count int, t reflect.Type) {
	if size := int(t.Size()); size > 0 && count > MaxAllocation/size {
		panic(shape.RuntimeError(fmt.Sprintf("out of memory: %d elements of %d bytes are more than the %d GiB that one value may take in a cell",
			count, size, MaxAllocation>>30)))
	}
}

func reserveGrowth(slice reflect.Value, more int) {
	if length := slice.Len() + more; length > slice.Cap() {
		reserve(length, slice.Type().Elem())
	}
}
