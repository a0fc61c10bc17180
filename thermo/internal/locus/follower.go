package locus

import (
	"math"

	"critlab/internal/solve"
	"critlab/internal/vec"
)

var stride = solve.Stride{
	Tolerance: 3e-7,
	Shortest:  1e-8,
	UsualMiss: 2e-4, WidestMiss: 3e-3,
	UsualTurn: 0.15, WidestTurn: 0.35,
}

const (
	firstStep = 0.05
	// longestStep holds in ln T; the other coordinates may move further where
	// their logit stretches a dilute or a dense end.
	longestStep = 0.3
	// straightBeyond is a length that only the chord to a pure fluid exceeds.
	straightBeyond = 100
	// No picture needs a chord shorter than shortestChord. A longer one is refused
	// if its error exceeds widestChordError times what a picture allows.
	shortestChord, widestChordError = 1e-4, 2.5
	// Lines crowd together towards an apex, so it is neared by degrees: a step may
	// change the stiffness by a factor of mostStiffening, and aims to cover
	// apexApproach of the way to where that is 0.
	mostStiffening, apexApproach = 4, 0.7
	// sameCurve is the distance within which a solution is on a curve.
	sameCurve = 1e-6
)

// follower solves a family's critical conditions along its curves.
type follower struct {
	family family
	solver *solve.Follower
	// near gives the soft mode its sign, and last is the latest linearisation.
	near mode
	last *linearisation
	// before, here and next are the nodes of the step in hand.
	before, here *node
	next         node
	scratch      solve.Node
}

func newFollower(of family) *follower {
	f := &follower{family: of, scratch: solve.NewNode(len(coordinates{}))}
	f.solver = solve.NewFollower(len(coordinates{}), f.equations, stride)
	f.solver.Review = f.review
	return f
}

func (f *follower) equations(x, residuals, jacobian []float64) bool {
	l := f.family.linearise(coordinates(x), f.near)
	if f.last = l; l == nil {
		return false
	}
	*(*[2]float64)(residuals), *(*[3]float64)(jacobian), *(*[3]float64)(jacobian[3:]) = l.f, l.gradient[0], l.gradient[1]
	return true
}

// complete sets n to the point that the solver has just found, and reports
// whether the eigenvalue that vanishes there is the smallest.
func (f *follower) complete(n *node, found solve.Node) bool {
	n.x, n.tangent = coordinates(found.X), coordinates(found.Tangent)
	n.mode, n.quartic, n.stiffness = f.last.mode, f.last.quartic, f.last.stiffness
	n.State = f.family.state(n.x)
	return n.stiffness > 0
}

// correct returns the node next to guess, as solve.Follower.Correct finds it.
func (f *follower) correct(guess coordinates, normal []float64, near mode) (n node, ok bool) {
	f.near = near
	ok = f.solver.Correct(f.scratch, guess[:], normal) && f.complete(&n, f.scratch)
	return n, ok
}

// between returns the curve's point at a share of the way from a to b. If none
// can be found, as at a singular point, it returns the nearer of the two.
func (f *follower) between(a, b *node, share float64) (n node, ok bool) {
	nearer := a
	if share > 0.5 {
		nearer = b
	}
	from, to := a.onPath(), b.onPath()
	f.near = nearer.mode
	if a.x.distance(b.x) > straightBeyond {
		// Over such a length the tangents would bend the guess far off the line.
		along := b.x.plus(-1, a.x)
		vec.Scale(along[:], 1/vec.Norm(along[:]))
		from.Tangent, to.Tangent = along[:], along[:]
	}
	if f.solver.Between(f.scratch, from, to, share) && f.complete(&n, f.scratch) {
		return n, true
	}
	return *nearer, false
}

// locate returns the point between a and b at which value changes sign. Unlike
// the solver's Locate it sees whole nodes, and closes in on a singular point too.
func (f *follower) locate(a, b *node, value func(*node) float64) (n node) {
	solve.Root(func(share float64) float64 {
		n, _ = f.between(a, b, share)
		return value(&n)
	}, 0, 1, value(a), value(b), solve.EventTolerance)
	return n
}

// passesThrough reports whether the curve from a to b contains the solution x.
func (f *follower) passesThrough(a, b *node, x coordinates) bool {
	share, near := solve.ShareOf(x[:], a.x[:], b.x[:], sameCurve)
	if !near {
		return false
	}
	n, _ := f.between(a, b, share)
	return n.x.distance(x) < sameCurve
}

// resume starts a continuation from a known node.
func (f *follower) resume(n *node) {
	f.near, f.before = n.mode, nil
	f.solver.Resume(n.onPath(), firstStep)
}

// advance sets next to the node after here, which must stay as it is until the
// step after that has been taken.
func (f *follower) advance(here *node) bool {
	s := f.solver
	f.here, f.near = here, here.mode
	s.Step = min(s.Step, longestFrom(here), f.family.longestStep(here))
	if !s.Advance() {
		// The curve is not smooth here. It crosses another, as in a symmetric
		// mixture, or has the corner at which Soave's √α changes sign. A corner
		// lies at one temperature, so the second way holds that fixed.
		onward := coordinates{lnT: math.Copysign(1, here.tangent[lnT])}
		return s.Leap(onward[:]) && f.complete(&f.next, s.Here)
	}
	if fall := here.stiffness - f.next.stiffness; fall > 0 {
		s.Step = max(min(s.Step, apexApproach*f.next.stiffness/fall*f.next.x.distance(here.x)), s.Shortest)
	}
	f.before = here
	return true
}

func (f *follower) review(found solve.Node) (growth float64, ok bool) {
	s, a, b, c := f.solver, f.before, f.here, &f.next
	if !f.complete(c, found) || max(c.stiffness/b.stiffness, b.stiffness/c.stiffness) > mostStiffening {
		return 0, false
	}
	if !s.HasBefore {
		return math.Inf(1), true
	}
	excess := f.family.chordError(b, s.Sag(found, a.Value, b.Value, c.Value), s.Sag(found, a.T, b.T, c.T), s.Sag(found, a.P, b.P, c.P))
	return 1 / math.Sqrt(excess), !(excess > widestChordError && s.Step > shortestChord)
}

func longestFrom(n *node) float64 {
	const stretch = 8 // the square of a logit at which its steps are doubled
	scaled := n.tangent
	for _, axis := range [2]int{param, packing} {
		scaled[axis] /= 1 + n.x[axis]*n.x[axis]/stretch
	}
	return min(longestStep/vec.Norm(scaled[:]), straightBeyond/10)
}
