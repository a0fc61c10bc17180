package numerics

import (
	"math"
	"sync"

	"critlab/internal/solve"
)

const (
	// residualTolerance is the paper's bound on |F − q|².
	residualTolerance = 1e-12
	// stepTolerance ends Newton's method, in the unit square. The residual
	// alone would leave a point loose where F is flat.
	stepTolerance = 1e-14
	epsilon       = 0x1p-52
	// noisyStep is the longest step that rounding alone is thought to cause.
	noisyStep = 1e-6
)

// corrector is the state of Newton's method on F = q within one sheet.
type corrector struct {
	*plane
	sheet            uint8 // a class of samples
	q                vec
	reach, tolerance float64
	// last is the latest sample.
	last sample

	x      vec
	method solve.Newton
}

var correctors = sync.Pool{New: func() any {
	const mostSteps = 60
	c := &corrector{}
	c.method = solve.Newton{Linearise: c.linearise, Judge: c.judge, Limit: stayInSquare, MaxSteps: mostSteps}
	return c
}}

// newton solves F = q from s, to within tolerance in the unit square or as
// closely as rounding allows. It gives up as soon as it leaves s's sheet, its
// first step exceeds reach, or a later one fails to halve: so it finds the
// solution that belongs to s, or none.
func (p *plane) newton(s sample, q vec, reach, tolerance float64) (sample, bool) {
	c := correctors.Get().(*corrector)
	defer correctors.Put(c)
	c.plane, c.sheet, c.q, c.reach, c.tolerance, c.last, c.x = p, s.class(), q, reach, tolerance, s, s.u
	_, err := c.method.Solve(c.x[:])
	c.plane = nil
	return c.last, err == nil
}

// moveTo samples the map at x, and reports whether that is on the sheet.
func (c *corrector) moveTo(x []float64) bool {
	if u := vec(x); u != c.last.u {
		c.last = c.at(u)
	}
	return c.last.isDefined && c.last.class() == c.sheet
}

func (c *corrector) linearise(x, f, jacobian []float64) bool {
	ok := c.moveTo(x)
	c.last.linearise(c.q, f, jacobian)
	return ok
}

func (s *sample) linearise(q vec, f, jacobian []float64) {
	*(*vec)(f), *(*vec)(jacobian), *(*vec)(jacobian[2:]) = s.f.minus(q), s.jacobian[0], s.jacobian[1]
}

func (c *corrector) judge(size, previous float64) solve.Verdict {
	switch {
	// On a path's level curve the step is shorter than the way to the solution.
	case size <= c.tolerance && c.last.jacobian.solve(c.q.minus(c.last.f)).length() <= 2*c.tolerance:
		return solve.Converged
	case size <= min(c.reach, previous/2):
		return solve.Continue
	case size < noisyStep && c.withinNoise(&c.last, c.q):
		return solve.Converged
	}
	return solve.Diverged
}

func stayInSquare(x, step []float64) {
	for axis, u := range x {
		step[axis] = min(max(step[axis], -u), 1-u)
	}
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
	const mostSteps = 3
	at = p.point(s.u)
	residuals := func(x, f []float64) bool {
		inside := p.contains(vec(x).point())
		if inside {
			f1, f2 := p.F(x[0], x[1])
			*(*vec)(f) = vec{f1, f2}.minus(q)
		}
		return inside
	}
	perUnit := vec{1 / p.rulers[0].slope(at.X), 1 / p.rulers[1].slope(at.Y)}
	newton := solve.Newton{MaxSteps: mostSteps, Residuals: residuals, Linearise: func(x, f, jacobian []float64) bool {
		for i, row := range s.jacobian {
			jacobian[2*i], jacobian[2*i+1] = row[0]*perUnit[0], row[1]*perUnit[1]
		}
		return residuals(x, f)
	}}
	x, f := at.vec(), vec{}
	_, _ = newton.Solve(x[:]) // it takes only steps that gain, so any end will do
	residuals(x[:], f[:])
	return x.point(), f.plus(vec{}).point() // adding 0 turns −0 into 0
}
