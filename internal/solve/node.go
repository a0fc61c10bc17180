package solve

import (
	"math"

	"critlab/internal/vec"
)

// Node is a point of a curve, with its unit tangent. It refers to its numbers
// as a slice does.
type Node struct{ X, Tangent []float64 }

// NewNode returns a node with room for the given number of unknowns.
func NewNode(unknowns int) (n Node) {
	vec.Allocate(unknowns, &n.X, &n.Tangent)
	return n
}

// Clone returns a copy of n.
func (n Node) Clone() Node {
	clone := NewNode(len(n.X))
	clone.Set(n)
	return clone
}

// Set copies other into n.
func (n Node) Set(other Node) {
	copy(n.X, other.X)
	copy(n.Tangent, other.Tangent)
}

// Face reverses the tangent if it points against way. It returns −1 if so, or else 1.
func (n Node) Face(way []float64) (sign float64) {
	if vec.Dot(way, n.Tangent) < 0 {
		vec.Scale(n.Tangent, -1)
		return -1
	}
	return 1
}

// Interpolate sets x to the cubic through a and b with their tangents, at the
// given share of the chord's length. A share above 1 extrapolates.
func Interpolate(x []float64, a, b Node, share float64) {
	length := vec.Distance(a.X, b.X)
	ofA, ofB := share*(1-share)*(1-share), -share*share*(1-share)
	for i := range x {
		chord := b.X[i] - a.X[i]
		x[i] = a.X[i] + share*chord + ofA*(length*a.Tangent[i]-chord) + ofB*(length*b.Tangent[i]-chord)
	}
}

// Between sets dst to the curve's node at a share of the way from a to its
// neighbour b, along their chord. If none can be found, as at a singular point,
// it sets dst to the nearer of the two and returns false. Here stays as it is.
func (f *Follower) Between(dst, a, b Node, share float64) bool {
	vec.AddScaledTo(f.chord, b.X, -1, a.X)
	Interpolate(f.guess, a, b, share)
	var along float64
	for i, c := range f.chord {
		along += (f.guess[i] - a.X[i]) * c
	}
	vec.AddScaledTo(f.guess, f.guess, share-along/vec.Dot(f.chord, f.chord), f.chord)
	if f.Correct(dst, f.guess, f.chord) {
		dst.Face(f.chord)
		return true
	}
	if share > 0.5 {
		a = b
	}
	dst.Set(a)
	return false
}

// EventTolerance is the share of a step to within which an event is located.
const EventTolerance = 1e-12

// Locate sets dst to the node between the neighbours a and b at which value,
// whose signs differ there, is 0. For a turning point, value returns a component
// of the tangent. Locate fails if it meets a place where the curve cannot be found.
func (f *Follower) Locate(dst, a, b Node, value func(Node) float64) bool {
	_, ok := Root(func(share float64) float64 {
		if !f.Between(dst, a, b, share) {
			return math.NaN()
		}
		return value(dst)
	}, 0, 1, value(a), value(b), EventTolerance)
	return ok
}

// ShareOf returns the share of the way from a to b at which x lies, and whether
// it is near enough to their chord to be worth a call of Between.
func ShareOf(x, a, b []float64, tolerance float64) (share float64, near bool) {
	const overlap, widestBow = 1e-3, 0.25 // shares of the chord
	var along, chord, offset float64
	for i, v := range x {
		c, o := b[i]-a[i], v-a[i]
		along, chord, offset = along+c*o, chord+c*c, offset+o*o
	}
	share = along / chord
	return share, share >= -overlap && share <= 1+overlap &&
		math.Sqrt(max(0, offset-share*along)) <= widestBow*math.Sqrt(chord)+tolerance
}

// Passes reports whether the curve between the neighbours a and b comes within
// tolerance of the solution x, as it does when a loop closes.
func (f *Follower) Passes(a, b Node, x []float64, tolerance float64) bool {
	share, near := ShareOf(x, a.X, b.X, tolerance)
	if !near {
		return false
	}
	f.Between(f.next, a, b, share)
	return vec.Distance(f.next.X, x) < tolerance
}
