package locus

import (
	"math"

	"critlab/internal/solve"
	"critlab/thermo/internal/eos"
)

// mode is a soft mode. The cubic form is odd in it, so its sign is handed on
// from node to node. The zero mode takes either sign.
type mode struct {
	binary  eos.Direction
	general []float64
}

// linearisation is the two critical conditions near one place.
type linearisation struct {
	f        [2]float64
	gradient [2]vector
	mode     mode
	// quartic and stiffness are as in eos.LineConditions.
	quartic, stiffness float64
}

// family is a mixture with one free parameter. It is a workspace for one goroutine.
type family interface {
	// linearise returns nil where the model has no meaning. The result is valid
	// until the next call.
	linearise(x vector, near mode) *linearisation
	state(x vector) State
	// beyond reports whether a curve ends at n, and at what.
	beyond(n *node) (End, bool)
	// sag takes how far a stroke that ends at n strays from the curve in Value,
	// T and P, and returns it as a multiple of what a picture allows.
	sag(n *node, value, T, P float64) float64
	// longestStep is the family's own bound on a step from n.
	longestStep(n *node) float64
}

// node is a point of a curve.
type node struct {
	State
	x, tangent         vector
	mode               mode
	quartic, stiffness float64
}

const (
	maxCorrections = 8
	// lastCorrection leaves an error of about its square.
	lastCorrection    = 3e-7
	longestCorrection = 0.5
)

// correct runs Newton's method from guess, within the plane through it with the
// given normal. A zero normal takes the shortest step each time. The tangent is
// the cross product of the gradients, whose sense is constant along a curve.
func correct(f family, guess, normal vector, near mode) (n node, ok bool) {
	x, previous := guess, math.Inf(1)
	for i := range maxCorrections {
		l := f.linearise(x, near)
		if l == nil {
			break
		}
		tangent, across := l.gradient[0].cross(l.gradient[1]), normal
		if across == (vector{}) {
			across = tangent
		}
		step := l.gradient[1].cross(across).times(l.f[0]).plus(l.f[1], across.cross(l.gradient[0]))
		step = step.times(-1 / across.dot(tangent))
		size := step.norm()
		x = x.plus(min(1, longestCorrection/size), step)
		// Next to a singular point the gradients change within a small step, so
		// the tangent is never taken at the guess.
		if i > 0 && size < lastCorrection && (size < previous/100 || size < lastCorrection/1000) {
			n = node{f.state(x), x, tangent.times(1 / tangent.norm()), l.mode, l.quartic, l.stiffness}
			return n, l.stiffness > 0
		}
		if !(size < 2*previous+lastCorrection/1000) {
			break
		}
		previous = size
	}
	return n, false
}

// hermite returns the cubic through a and b with their tangents, at the given
// share of the chord's length. A share above 1 extrapolates.
func hermite(a, b *node, share float64) vector {
	chord := b.x.minus(a.x)
	length := chord.norm()
	x := a.x.plus(share, chord)
	if length > straightBeyond {
		return x
	}
	bendA, bendB := a.tangent.times(length).minus(chord), b.tangent.times(length).minus(chord)
	return x.plus(share*(1-share)*(1-share), bendA).plus(-share*share*(1-share), bendB)
}

// straightBeyond is a length that only the stroke to a pure fluid exceeds.
const straightBeyond = 100

// between returns the curve's point at a share of the way from a to b. If none
// can be found, as at a singular point, it returns the nearer of the two.
func between(f family, a, b *node, share float64) (n node, ok bool) {
	chord := b.x.minus(a.x)
	guess := hermite(a, b, share)
	guess = guess.plus(share-guess.minus(a.x).dot(chord)/chord.dot(chord), chord)
	nearer := a
	if share > 0.5 {
		nearer = b
	}
	if n, ok = correct(f, guess, chord, nearer.mode); !ok {
		return *nearer, false
	}
	if n.tangent.dot(chord) < 0 {
		n.tangent = n.tangent.times(-1)
	}
	return n, true
}

// locate returns the point between a and b at which value changes sign.
func locate(f family, a, b *node, value func(*node) float64) node {
	const tolerance = 1e-12
	var n node
	solve.Root(func(share float64) float64 {
		n, _ = between(f, a, b, share)
		return value(&n)
	}, 0, 1, value(a), value(b), tolerance)
	return n
}

// passesThrough reports whether the curve from a to b contains the solution x.
func passesThrough(f family, a, b *node, x vector) bool {
	const overlap, sameCurve = 1e-3, 1e-6
	chord, offset := b.x.minus(a.x), x.minus(a.x)
	share := offset.dot(chord) / chord.dot(chord)
	if !(share >= -overlap && share <= 1+overlap) || offset.plus(-share, chord).norm() > chord.norm()/4+sameCurve {
		return false
	}
	n, _ := between(f, a, b, share)
	return n.x.minus(x).norm() < sameCurve
}

func statesOf(nodes []node) []State {
	states := make([]State, len(nodes))
	for i := range nodes {
		states[i] = nodes[i].State
	}
	return states
}

func opposite(a, b float64) bool { return (a < 0) != (b < 0) }
