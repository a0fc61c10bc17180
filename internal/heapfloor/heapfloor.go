// Package heapfloor spaces out the garbage collector's runs while the heap is
// small. The kernel keeps about 3 MB, so by Go's default it would collect
// during every redraw, and each time stop all cores twice. GOGC cannot mend
// that without multiplying a large heap too.
package heapfloor

const size = 32 << 20

// ballast counts as live memory, but is never touched, so no page backs it.
var ballast []byte

// Raise lets 32 MB more garbage gather between collections. It is for
// programs: a library leaves the collector to its caller.
func Raise() {
	if ballast == nil {
		ballast = make([]byte, size)
	}
}

// Drop goes back to Go's default.
func Drop() { ballast = nil }
