package numerics

import (
	"fmt"
	"math"
)

// sample is the map at one place.
type sample struct {
	u, f      vec
	jacobian  matrix
	pole      float64
	isDefined bool
}

func (s *sample) positive() bool { return s.jacobian.det() >= 0 }
func (s *sample) side() bool     { return s.pole > 0 }

// ruler maps an axis onto [0, 1].
type ruler struct {
	Axis
	span float64
}

func newRuler(a Axis) ruler {
	if a.Log {
		return ruler{a, math.Log(a.Max) - math.Log(a.Min)}
	}
	return ruler{a, a.Max - a.Min}
}

func (r *ruler) value(u float64) float64 {
	switch {
	case u >= 1:
		return r.Max
	case r.Log:
		return min(r.Min*math.Exp(u*r.span), r.Max)
	}
	return min(r.Min+u*r.span, r.Max)
}

func (r *ruler) fraction(v float64) float64 {
	if r.Log {
		return (math.Log(v) - math.Log(r.Min)) / r.span
	}
	return (v - r.Min) / r.span
}

// slope returns dv/du at v.
func (r *ruler) slope(v float64) float64 {
	if r.Log {
		return v * r.span
	}
	return r.span
}

// differenceStep is the step of a numerical Jacobian in the unit square.
const differenceStep = 2e-6

// plane is a checked Map seen on the unit square.
type plane struct {
	Map
	rulers [2]ruler
}

func newPlane(m Map) (*plane, error) {
	if err := m.Err(); err != nil {
		return nil, err
	}
	p := &plane{m.named(), [2]ruler{newRuler(m.X), newRuler(m.Y)}}
	return p, p.checkAgreement()
}

func (p *plane) hasJacobian() bool { return p.Evaluate != nil || p.Jacobian != nil }

func (p *plane) point(u vec) Point {
	return Point{p.rulers[0].value(u[0]), p.rulers[1].value(u[1])}
}

func (p *plane) fraction(at Point) vec {
	return vec{p.rulers[0].fraction(at.X), p.rulers[1].fraction(at.Y)}
}

// describe writes a place for a message.
func (p *plane) describe(u vec) string {
	at := p.point(u)
	return fmt.Sprintf("%s = %s, %s = %s", p.X.Name, p.X.quantity(at.X), p.Y.Name, p.Y.quantity(at.Y))
}

func (p *plane) contains(at Point) bool {
	return at.X >= p.X.Min && at.X <= p.X.Max && at.Y >= p.Y.Min && at.Y <= p.Y.Max
}

func (p *plane) value(u vec) vec {
	at := p.point(u.clamped())
	f1, f2 := p.F(at.X, at.Y)
	return vec{f1, f2}
}

// at samples the map at u, or at the nearest place in the window.
func (p *plane) at(u vec) (s sample) {
	s.u = u.clamped()
	p.fill(&s, p.point(s.u), true)
	return s
}

// atPoint samples the map at exactly the given point of the window.
func (p *plane) atPoint(at Point) (s sample) {
	s.u = p.fraction(at).clamped()
	p.fill(&s, at, true)
	return s
}

// fill completes s, whose place is at. One-sided differences, which save two
// calls of F in five, are enough for the grid.
func (p *plane) fill(s *sample, at Point, central bool) {
	var v Value
	if p.Evaluate != nil {
		v = p.Evaluate(at.X, at.Y)
	} else {
		v.F1, v.F2 = p.F(at.X, at.Y)
		if p.Jacobian != nil {
			v.F1x, v.F1y, v.F2x, v.F2y = p.Jacobian(at.X, at.Y)
		}
		if p.Pole != nil {
			v.Pole = p.Pole(at.X, at.Y)
		}
	}
	s.f[0], s.f[1], s.pole = v.F1, v.F2, v.Pole
	if p.hasJacobian() {
		dx, dy := p.rulers[0].slope(at.X), p.rulers[1].slope(at.Y)
		j := &s.jacobian
		j[0][0], j[0][1], j[1][0], j[1][1] = v.F1x*dx, v.F1y*dy, v.F2x*dx, v.F2y*dy
	} else if s.f.finite() {
		s.jacobian = p.differences(s, differenceStep, central)
	}
	s.isDefined = finite(v.F1) && finite(v.F2) && finite(s.jacobian.det())
}

// differences estimates the Jacobian, from one side only where the other is
// outside the window or undefined.
func (p *plane) differences(s *sample, step float64, central bool) (j matrix) {
	for axis := range 2 {
		ends, values := [2]float64{s.u[axis], s.u[axis]}, [2]vec{s.f, s.f}
		for end, offset := range [2]float64{step, -step} {
			u := s.u
			u[axis] += offset
			if u[axis] < 0 || u[axis] > 1 {
				continue
			}
			if f := p.value(u); f.finite() {
				ends[end], values[end] = u[axis], f
				if !central {
					break
				}
			}
		}
		slope := values[0].minus(values[1]).times(1 / (ends[0] - ends[1]))
		j[0][axis], j[1][axis] = slope[0], slope[1]
	}
	return j
}
