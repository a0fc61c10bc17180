package solve

import (
	"math"

	"critlab/internal/vec"
)

// Stride says how long a Follower's steps are.
type Stride struct {
	// Tolerance ends the corrector, and leaves an error of about its square.
	Tolerance float64
	// A curve ends where a step of Shortest fails.
	Shortest float64
	// Steps are chosen for the predictor to miss the curve by UsualMiss, and for
	// the tangent to turn by UsualTurn (radians). One that exceeds WidestMiss or
	// WidestTurn is refused, since it may have landed on another curve.
	UsualMiss, WidestMiss float64
	UsualTurn, WidestTurn float64
}

// Follower follows a curve by pseudo-arc-length continuation (Allgower and
// Georg, Numerical Continuation Methods, 1990), so that turning points are no
// obstacle. The caller drives it, and may stop, steer or jump at any node:
//
//	f := NewFollower(unknowns, equations, stride)
//	for ok := f.Start(guess, nil, way, firstStep); ok && !done(f.Here); ok = f.Advance() {
//		nodes = append(nodes, f.Here.Clone())
//		f.Step = min(f.Step, longest(f.Here))
//	}
type Follower struct {
	Stride
	// Step is the length that Advance tries first, and sets for the next time.
	Step float64
	// Here is the present node. Before is the one before it, if HasBefore.
	// Advance reuses their memory.
	Here, Before Node
	HasBefore    bool

	// Review, if set, sees each node that Advance is about to move to, straight
	// after the equations' last call. It may refuse it, which halves the step, or
	// else bound the factor by which the step grows (which is from ½ to 2).
	Review func(next Node) (growth float64, ok bool)
	// CrossesBranches lets a step pass a point at which another curve crosses.
	// Otherwise it is refused, since a hop to a curve nearby looks the same.
	CrossesBranches bool
	// Corrector may be given other limits on its steps, or another Judge.
	Corrector Newton
	// Project, if set, moves a node from a guess on to the curve, in place of the
	// Corrector and the equations, for a curve on which Newton's method fails. It
	// needs CrossesBranches.
	Project func(n Node) bool

	equations Equations
	// sense turns the equations' own orientation into the way forward.
	sense float64
	next  Node
	// normal is that of the corrector's plane, or is empty for the shortest steps.
	normal                          []float64
	tangent, guess, chord, jacobian []float64
	lu                              LU
}

const (
	maxCorrections    = 8
	longestCorrection = 0.5
	// No step may miss the curve by more than this share of its length.
	widestRelativeMiss = 0.2
)

// NewFollower returns a follower of the curve on which unknowns − 1 equations hold.
func NewFollower(unknowns int, equations Equations, stride Stride) *Follower {
	f := &Follower{Stride: stride, equations: equations, jacobian: make([]float64, unknowns*unknowns)}
	f.Corrector = Newton{Correction: f.correction, Judge: f.judge, MaxSteps: maxCorrections, LongestStep: longestCorrection}
	vec.Allocate(unknowns, &f.Here.X, &f.Here.Tangent, &f.Before.X, &f.Before.Tangent, &f.next.X, &f.next.Tangent, &f.tangent, &f.guess, &f.chord, &f.normal)
	return f
}

// Start moves to the node that Correct finds, facing way, and sets Step. If there
// is none, it changes nothing. It also serves to jump over a singular point.
func (f *Follower) Start(guess, normal, way []float64, step float64) bool {
	if !f.Correct(f.next, guess, normal) {
		return false
	}
	f.restart(way, step)
	return true
}

func (f *Follower) restart(way []float64, step float64) {
	f.sense = f.next.Face(way)
	f.Here, f.next, f.HasBefore, f.Step = f.next, f.Here, false, step
}

// Leap steps over a corner or a crossing at which Advance has failed. It tries
// ever longer jumps, up to WidestMiss, along the tangent and then along each of
// the other unit vectors.
func (f *Follower) Leap(others ...[]float64) bool {
	const shortest, farthest = 100, 100 // times Shortest, and times the jump
	for length := shortest * f.Shortest; length < f.WidestMiss; length *= 4 {
		for i := -1; i < len(others); i++ {
			way := f.Here.Tangent
			if i >= 0 {
				way = others[i]
			}
			vec.AddScaledTo(f.guess, f.Here.X, length, way)
			if f.Correct(f.next, f.guess, way) && vec.Distance(f.next.X, f.Here.X) <= farthest*length {
				f.restart(way, length)
				return true
			}
		}
	}
	return false
}

// Resume moves to a known node, and sets Step.
func (f *Follower) Resume(n Node, step float64) {
	f.Here.Set(n)
	f.setNormal(n.Tangent)
	f.HasBefore, f.Step, f.sense = false, step, 1
	if !f.CrossesBranches && f.correction(f.Here.X, f.guess) && math.Signbit(f.lu.Det()) {
		f.sense = -1
	}
}

// Advance moves to the next node. It fails, and stays, if no step of at least
// Shortest can be taken.
func (f *Follower) Advance() bool {
	here, next := f.Here, f.next
	for ; f.Step >= f.Shortest; f.Step /= 2 {
		if f.HasBefore {
			Interpolate(f.guess, f.Before, here, 1+f.Step/vec.Distance(here.X, f.Before.X))
		} else {
			vec.AddScaledTo(f.guess, here.X, f.Step, here.Tangent)
		}
		if !f.Correct(next, f.guess, here.Tangent) {
			continue
		}
		if f.CrossesBranches {
			next.Face(here.Tangent)
		} else {
			vec.Scale(next.Tangent, f.sense)
		}
		miss, turn := vec.Distance(next.X, f.guess), vec.Distance(next.Tangent, here.Tangent)
		if !(miss <= f.WidestMiss && miss <= widestRelativeMiss*f.Step && turn <= f.WidestTurn) {
			continue
		}
		// The cubic predictor's error goes as the fourth power of the step.
		growth := min(2, math.Sqrt(math.Sqrt(f.UsualMiss/miss)), f.UsualTurn/turn)
		if f.Review != nil {
			allowed, ok := f.Review(next)
			if !ok {
				continue
			}
			if allowed < growth {
				growth = allowed
			}
		}
		f.Step = max(f.Step*max(0.5, growth), f.Shortest)
		f.Before, f.Here, f.next, f.HasBefore = here, next, f.Before, true
		return true
	}
	return false
}

// Correct sets dst to the node that Newton's method reaches from guess, within
// the plane through guess with the given normal. A nil normal takes the shortest
// step each time. The tangent has the equations' own orientation, which is
// constant along a curve up to a branch point.
func (f *Follower) Correct(dst Node, guess, normal []float64) bool {
	if copy(dst.X, guess); f.Project != nil {
		return f.Project(dst)
	}
	if f.setNormal(normal); normal == nil {
		// Any direction with a part along the curve will do.
		for i := range f.tangent {
			f.tangent[i] = 1 / (math.Pi + float64(i))
		}
	}
	if _, err := f.Corrector.Solve(dst.X); err != nil {
		return false
	}
	if normal != nil {
		f.findTangent()
	}
	copy(dst.Tangent, f.tangent)
	return true
}

func (f *Follower) setNormal(normal []float64) {
	f.normal = f.normal[:len(normal)]
	copy(f.normal, normal)
}

// correction borders the Jacobian with the normal, and solves for a step.
func (f *Follower) correction(x, step []float64) bool {
	last := len(x) - 1
	border := last * len(x)
	if !f.equations(x, step[:last], f.jacobian[:border]) {
		return false
	}
	across := f.normal
	if len(across) == 0 {
		across = f.tangent
	}
	for i, v := range across {
		f.jacobian[border+i], step[i] = v, -step[i]
	}
	step[last] = 0
	f.lu.Factorise(f.jacobian, len(x))
	f.lu.Solve(step)
	if len(f.normal) == 0 {
		f.findTangent()
		vec.AddScaledTo(step, step, -vec.Dot(step, f.tangent), f.tangent)
	}
	return true
}

// findTangent takes the unit null vector of the last Jacobian.
func (f *Follower) findTangent() {
	clear(f.tangent)
	f.tangent[len(f.tangent)-1] = 1
	f.lu.Solve(f.tangent)
	vec.Scale(f.tangent, math.Copysign(1/vec.Norm(f.tangent), f.lu.Det()))
}

// judge never accepts the first step: next to a singular point the Jacobian
// changes within a short one, so the tangent must not be taken at the guess.
func (f *Follower) judge(size, previous float64) Verdict {
	const quadratic, rounding = 1e-2, 1e-3 // shares of the last step, and of Tolerance
	switch {
	case math.IsInf(previous, 1):
	case size < f.Tolerance && (size < quadratic*previous || size < rounding*f.Tolerance):
		return Converged
	case !(size < 2*previous+rounding*f.Tolerance):
		return Diverged
	}
	return Continue
}

// Sag estimates, in Review, how far a quantity strays from the straight line
// between Here and next, given its values at Before, Here and next.
func (f *Follower) Sag(next Node, before, here, after float64) float64 {
	if !f.HasBefore {
		return 0
	}
	first, second := vec.Distance(f.Here.X, f.Before.X), vec.Distance(next.X, f.Here.X)
	return second * second / (4 * (first + second)) * math.Abs((after-here)/second-(here-before)/first)
}
