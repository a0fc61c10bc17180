// Package allowance stops a cell before it fills the machine's memory. The
// system would end the kernel then, and every variable with it.
package allowance

import (
	"context"
	"fmt"
	"math"
	"runtime"
	"runtime/debug"
	"runtime/metrics"
	"sync"
	"time"

	"github.com/KimMachineGun/automemlimit/memlimit"
)

const (
	pollInterval = 20 * time.Millisecond
	// harmlessGrowth lets a cell run although earlier ones have used up the
	// allowance, so that the user can save and free what they hold.
	harmlessGrowth = 32 << 20
)

// Bytes returns how much cells may hold: GOMEMLIMIT, or a third of the memory
// of the machine or container, since a list that grows is copied.
var Bytes = sync.OnceValue(func() uint64 {
	if limit := debug.SetMemoryLimit(-1); limit < math.MaxInt64 {
		return uint64(limit)
	}
	least := uint64(math.MaxUint64)
	for _, source := range []memlimit.Provider{memlimit.FromCgroup, memlimit.FromSystem} {
		if total, err := source(); err == nil {
			least = min(least, total)
		}
	}
	return least / 3
})

// ExceededError is the cause with which Watch cancels a context.
type ExceededError struct{ Held uint64 }

func (e *ExceededError) Error() string {
	return fmt.Sprintf("out of memory: %d MB is more than the %d MB that cells may hold; does a loop keep adding to a list or a string? "+
		"Set large variables to nil, or start critlab with a larger GOMEMLIMIT", e.Held>>20, Bytes()>>20)
}

// Watch returns a context that is cancelled if the heap outgrows the allowance
// before done is called.
func Watch(parent context.Context) (ctx context.Context, done func()) {
	ctx, stop := context.WithCancelCause(parent)
	watcher := time.AfterFunc(pollInterval, func() { watch(ctx, stop) })
	return ctx, func() { watcher.Stop(); stop(nil) }
}

func watch(ctx context.Context, stop context.CancelCauseFunc) {
	// The last collection says what earlier cells hold, without their garbage.
	ceiling := max(Bytes(), read("/gc/heap/live:bytes")+harmlessGrowth)
	for lookAt := ceiling; ctx.Err() == nil; time.Sleep(pollInterval) {
		if heapBytes() <= lookAt {
			continue
		}
		runtime.GC() // garbage does not count
		held := read("/gc/heap/live:bytes")
		if held > ceiling {
			stop(&ExceededError{held})
		}
		lookAt = max(ceiling, held+ceiling/8)
	}
}

func heapBytes() uint64 { return read("/memory/classes/heap/objects:bytes") }

func read(metric string) uint64 {
	sample := []metrics.Sample{{Name: metric}}
	metrics.Read(sample)
	return sample[0].Value.Uint64()
}
