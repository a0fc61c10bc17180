package numerics

import "math"

const (
	// residualTolerance is the paper's bound on |F − q|².
	residualTolerance = 1e-12
	// stepTolerance ends Newton's method, in the unit square. The residual
	// alone would leave a point loose where F is flat.
	stepTolerance = 1e-14
	epsilon       = 0x1p-52
)

// newton solves F = q from s, to within tolerance in the unit square or as
// closely as rounding allows. It gives up as soon as it leaves s's sheet, its
// first step exceeds reach, or a later one fails to halve: so it finds the
// solution that belongs to s, or none.
func (p *plane) newton(s sample, q vec, reach, tolerance float64) (sample, bool) {
	class := s.class()
	for range 60 {
		if !s.isDefined || s.class() != class {
			break
		}
		step := s.jacobian.solve(q.minus(s.f))
		length := step.length()
		if length <= tolerance {
			return s, true
		}
		if !(length <= reach) {
			return s, length < 1e-6 && p.withinNoise(&s, q)
		}
		s, reach = p.at(s.u.plus(step)), length/2
	}
	return s, false
}

// noise estimates the rounding error of each component of F at s, from its
// second differences over steps too short for curvature to show.
func (p *plane) noise(s *sample) (level vec) {
	const step = 1.37e-12
	inward := vec{math.Copysign(step, 0.5-s.u[0]), math.Copysign(0.61*step, 0.5-s.u[1])}
	at := p.point(s.u).vec()
	for axis := range 2 {
		grain := epsilon * (1 + math.Abs(at[axis]/p.rulers[axis].slope(at[axis])))
		level = level.plus(vec{s.jacobian[0][axis], s.jacobian[1][axis]}.abs().times(grain))
		inward[axis] = math.Copysign(max(math.Abs(inward[axis]), 7.3*grain), inward[axis])
	}
	level = level.plus(s.f.abs().times(epsilon))
	before, middle := s.f, p.value(s.u.plus(inward))
	for k := 2; k <= 6; k++ {
		after := p.value(s.u.plus(inward.times(float64(k))))
		if bend := after.minus(middle).minus(middle.minus(before)).abs(); bend.finite() {
			level = vec{max(level[0], bend[0]), max(level[1], bend[1])}
		}
		before, middle = middle, after
	}
	return level
}

func (p *plane) withinNoise(s *sample, q vec) bool {
	level, miss := p.noise(s), s.f.minus(q).abs()
	return miss[0] <= 4*level[0] && miss[1] <= 4*level[1]
}

// blur returns how far rounding errors can move a solution near s.
func (p *plane) blur(s *sample) float64 {
	level := p.noise(s)
	return s.jacobian.solve(vec{level[0], 0}).length() + s.jacobian.solve(vec{0, level[1]}).length()
}

// isSimple reports whether J is clearly invertible all over the neighbourhood
// in which rounding leaves a solution.
func (p *plane) isSimple(s *sample, blur float64) bool {
	const steady = 0.5
	if !(blur < 1e-3) {
		return false
	}
	if !p.hasJacobian() && !(s.jacobian.change(p.differences(s, 2*differenceStep, true)) < steady) {
		return false
	}
	radius := max(4*blur, 1e-12)
	for _, offset := range [4]vec{{radius, 0}, {-radius, 0}, {0, radius}, {0, -radius}} {
		near := p.at(s.u.plus(offset))
		if near.class() != s.class() || !(s.jacobian.change(near.jacobian) < steady) {
			return false
		}
	}
	return true
}

// polish takes last Newton steps in the map's own variables, which are finer
// than the unit square's, and returns the point and its residual.
func (p *plane) polish(s sample, q vec) (at, residual Point) {
	size := func(f vec) float64 { return s.jacobian.solve(f.minus(q)).length() }
	at, f := p.point(s.u), s.f
	for range 3 {
		step := s.jacobian.solve(q.minus(f))
		next := Point{at.X + step[0]*p.rulers[0].slope(at.X), at.Y + step[1]*p.rulers[1].slope(at.Y)}
		if !p.contains(next) {
			break
		}
		f1, f2 := p.F(next.X, next.Y)
		if !(size(vec{f1, f2}) < size(f)) {
			break
		}
		at, f = next, vec{f1, f2}
	}
	return at, f.minus(q).plus(vec{}).point() // adding 0 turns −0 into 0
}
