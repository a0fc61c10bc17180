package proof

import (
	"math"

	"critlab/thermo/internal/interval"
)

// roughness is what keeps enclosures from being tight: their cubic terms, by the
// side that each comes from, and their remainders. It only guides the halving.
type roughness struct{ x, y, remainder float64 }

func (r *roughness) add(f *interval.Taylor) {
	xxx, xxy, xyy, yyy := math.Abs(f.C[6]), math.Abs(f.C[7]), math.Abs(f.C[8]), math.Abs(f.C[9])
	r.x, r.y, r.remainder = r.x+xxx+(2*xxy+xyy)/3, r.y+yyy+(xxy+2*xyy)/3, r.remainder+f.Remainder
}

func (r roughness) known() bool { return !math.IsNaN(r.remainder) }

// undecided returns the verdict on a box that has to be halved. A remainder does
// not tell where it comes from, so if that prevails, the box is tried again
// without its second side.
func undecided(reason Reason, b Box, whole roughness, measure func(Box) roughness) verdict {
	const (
		// A remainder grows with the fourth power of the sum of both sides'
		// shares, so one of two equal sides alone causes a sixteenth.
		equalShare = 1.0 / 16
		// A remainder within so many times the cubic terms does not explain a missing bound.
		tolerable = 10
		// thinnest is the most that the first side may exceed the second.
		thinnest = 64
	)
	second := whole.y > whole.x
	if !(whole.remainder <= whole.x+whole.y) {
		first := measure(Box{b.X, interval.Exact(b.Y.Mid())})
		second = first.remainder <= equalShare*whole.remainder || !whole.known() && first.remainder <= tolerable*(1+first.x)
	}
	if second && width(b.X) < thinnest*width(b.Y) || width(b.X) == 0 {
		return verdict{reason: reason, halve: interval.Y, only: reason == Unbounded}
	}
	return verdict{reason: reason, halve: interval.X, only: reason == Unbounded}
}
