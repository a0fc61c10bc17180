package ops

import (
	"fmt"
	"math"
	"reflect"

	"critlab/kernel/internal/allowance"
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
		checkCopy(length * int(slice.Type().Elem().Size()))
	}
}

// checkCopy panics before a value is grown to over half the allowance. One that
// doubles, as in s += s, would outrun the watcher of the heap.
func checkCopy(size int) {
	const harmless = 1 << 20 // spares a small cell the look at the machine
	if size > harmless && 2*uint64(size) > allowance.Bytes() {
		panic(shape.RuntimeError((&allowance.ExceededError{Held: 2 * uint64(size)}).Error()))
	}
}

// Join is x + y for strings.
func Join(x, y string) string {
	checkCopy(len(x) + len(y))
	return x + y
}
