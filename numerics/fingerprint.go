package numerics

import (
	"math"
	"unsafe"
)

// fingerprint tells whether a map is the very one that a bank surveyed. A map
// that only looks the same is surveyed again, which costs time and nothing else.
type fingerprint struct {
	// closures identifies the function values. Go cannot compare them, and
	// reflect gives one address for all closures of the same code.
	closures [4]unsafe.Pointer
	x, y     Axis
	// values change when a function reads a variable that has changed.
	values [4 * probes][2]uint64
}

func closure[F any](f F) unsafe.Pointer { return *(*unsafe.Pointer)(unsafe.Pointer(&f)) }

func (p *plane) fingerprint() fingerprint {
	f := fingerprint{
		closures: [4]unsafe.Pointer{closure(p.F), closure(p.Jacobian), closure(p.Pole), closure(p.Evaluate)},
		x:        p.X, y: p.Y,
	}
	for k := range f.values {
		v := p.value(probe(k))
		f.values[k] = [2]uint64{math.Float64bits(v[0]), math.Float64bits(v[1])}
	}
	return f
}
