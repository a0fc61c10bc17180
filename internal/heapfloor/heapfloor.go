// Package heapfloor spaces out the garbage collector's runs while the heap is
// small. The kernel keeps about 3 MB, so by Go's default it would collect
// during every redraw, and each time stop all cores twice. GOGC cannot mend
// that without multiplying a large heap too.
package heapfloor

import (
	"runtime"
	"runtime/debug"
	"sync"
)

const (
	size = 32 << 20
	// The first collection comes at a heap of 4 MB for each 100 % of GOGC.
	firstPercent = 100 * size / (4 << 20)
)

var (
	mu sync.Mutex
	// ballast counts as live memory, but is never touched, so no page backs it.
	ballast []byte
)

// Raise lets 32 MB more garbage gather between collections. It is for
// programs: a library leaves the collector to its caller.
func Raise() {
	mu.Lock()
	defer mu.Unlock()
	if ballast == nil {
		ballast = make([]byte, size)
	}
}

// RaiseAtStart is Raise for the top of main. Making the ballast there would set
// off a collection and slow the start. So it puts the first one off
// instead, and makes the ballast after it.
func RaiseAtStart() {
	usual := debug.SetGCPercent(firstPercent)
	runtime.AddCleanup(new(*byte), func(percent int) {
		Raise()
		debug.SetGCPercent(percent)
	}, usual)
}

// Drop goes back to Go's default.
func Drop() {
	mu.Lock()
	defer mu.Unlock()
	ballast = nil
}
