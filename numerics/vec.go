package numerics

import "math"

// vec is a place or a step in the unit square, or a value of F. All the
// geometry is done in the unit square, so that a volume of 1e-4 and a
// temperature of 300 weigh the same.
type vec [2]float64

func (a vec) plus(b vec) vec         { return vec{a[0] + b[0], a[1] + b[1]} }
func (a vec) minus(b vec) vec        { return vec{a[0] - b[0], a[1] - b[1]} }
func (a vec) times(k float64) vec    { return vec{k * a[0], k * a[1]} }
func (a vec) dot(b vec) float64      { return a[0]*b[0] + a[1]*b[1] }
func (a vec) length() float64        { return math.Hypot(a[0], a[1]) }
func (a vec) distance(b vec) float64 { return a.minus(b).length() }
func (a vec) unit() vec              { return a.times(1 / a.length()) }
func (a vec) left() vec              { return vec{-a[1], a[0]} }
func (a vec) abs() vec               { return vec{math.Abs(a[0]), math.Abs(a[1])} }
func (a vec) finite() bool           { return finite(a[0]) && finite(a[1]) }
func (a vec) point() Point           { return Point{a[0], a[1]} }
func (p Point) vec() vec             { return vec{p.X, p.Y} }

func (a vec) toward(b vec, t float64) vec { return a.plus(b.minus(a).times(t)) }
func (a vec) clamped() vec                { return vec{min(max(a[0], 0), 1), min(max(a[1], 0), 1)} }

// matrix is a Jacobian in the unit square; row i is the gradient of F's
// component i.
type matrix [2]vec

func (m *matrix) det() float64 { return m[0][0]*m[1][1] - m[0][1]*m[1][0] }

func (m *matrix) solve(r vec) vec {
	det := m.det()
	return vec{(m[1][1]*r[0] - m[0][1]*r[1]) / det, (m[0][0]*r[1] - m[1][0]*r[0]) / det}
}

// change returns ‖m⁻¹·other − I‖, or NaN. While it stays below 1 over a convex
// region, F has no fold there and is one to one.
func (m *matrix) change(other matrix) float64 {
	a := m.solve(vec{other[0][0], other[1][0]})
	b := m.solve(vec{other[0][1], other[1][1]})
	return max(math.Abs(a[0]-1)+math.Abs(b[0]), math.Abs(a[1])+math.Abs(b[1]-1))
}
