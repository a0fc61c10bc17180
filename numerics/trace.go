package numerics

import (
	"math"
	"slices"

	"critlab/internal/task"
)

const (
	shortestStep = 1e-6    // a curve ends where even this step fails
	sharpestTurn = 0.15    // radians in one step
	mostSteps    = 200_000 // in one direction of one curve
)

// tracer follows critical curves by predictor–corrector continuation
// (Allgower and Georg, Numerical Continuation Methods). It corrects by
// bracketing det J across the curve, which needs no second derivatives and
// cannot land on a neighbouring curve, since that one faces the other way.
type tracer struct {
	*grid
	maxStep float64
	work    *task.Task
	seeds   []seed
	owner   []int // of each seed: 1 + the seed that its curve started from
	buckets [bucketsPerSide][bucketsPerSide][]int
}

const bucketsPerSide = 32

func bucketOf(u vec) (i, j int) {
	u = u.clamped().times(bucketsPerSide - 1e-9)
	return int(u[0]), int(u[1])
}

func newTracer(g *grid, maxStep float64) *tracer {
	t := &tracer{grid: g, maxStep: maxStep}
	for j := range g.rows {
		t.seeds = append(t.seeds, g.rows[j].seeds...)
	}
	t.owner = make([]int, len(t.seeds))
	for k := range t.seeds {
		i, j := bucketOf(t.seeds[k].u)
		t.buckets[i][j] = append(t.buckets[i][j], k)
	}
	return t
}

// trace returns the whole curve through a seed.
func (t *tracer) trace(start int) (places []seed, closed bool) {
	t.owner[start] = start + 1
	forward, closed := t.follow(start, 1)
	if closed {
		return forward, true
	}
	backward, _ := t.follow(start, -1)
	slices.Reverse(backward)
	return append(backward, forward[1:]...), false
}

// follow walks from a seed with det J > 0 on its right (sense 1) or left (−1).
func (t *tracer) follow(start int, sense float64) (places []seed, closed bool) {
	here := t.seeds[start]
	places = append(places, here)
	for step := t.maxStep / 4; len(places) < mostSteps && t.work.Err() == nil; {
		heading := here.normal.left().times(sense)
		next, turn, ok := t.advance(&here, heading, here.normal, step)
		if !ok && step > shortestStep && !leaves(here.u, heading) {
			step /= 3
			continue
		}
		if !ok {
			// Where two curves cross, each goes straight on with its sides swapped.
			step = 100 * shortestStep
			if next, turn, ok = t.advance(&here, heading, here.normal.times(-1), step); !ok {
				break
			}
			sense = -sense
		}
		if len(places) > 2 && passes(&here, &next, &t.seeds[start]) && t.seeds[start].u.minus(here.u).dot(heading) > 0 {
			t.claim(&here, &next, start)
			return append(places, t.seeds[start]), true
		}
		isNew := t.claim(&here, &next, start)
		if places, here = append(places, next), next; !isNew {
			break
		}
		step = min(step*min(2, 0.7*sharpestTurn/turn), t.maxStep)
	}
	return places, false
}

// leaves reports whether heading points out of the window from its edge.
func leaves(u, heading vec) bool {
	room, _ := roomAhead(u, heading)
	return room < zeroTolerance
}

// roomAhead returns the distance to the window's edge, and the axis it ends.
func roomAhead(u, heading vec) (room float64, axis int) {
	room = math.Inf(1)
	for k, h := range heading {
		if d := max((1-u[k])/h, -u[k]/h); h != 0 && d < room {
			room, axis = d, k
		}
	}
	return room, axis
}

// advance takes one step, and fails if the curve turns too much, ends, or
// meets a pole within it. det J must rise along normal at the new place.
func (t *tracer) advance(here *seed, heading, normal vec, step float64) (next seed, turn float64, ok bool) {
	across := normal.times(step * sharpestTurn)
	if room, axis := roomAhead(here.u, heading); room < zeroTolerance {
		return next, 0, false
	} else if room < step {
		// Finish exactly on the window's edge, by searching along it.
		step, across = room, vec{}
		across[1-axis] = math.Copysign(room*sharpestTurn/max(math.Abs(normal[1-axis]), 0.01), normal[1-axis])
	}
	guess := here.u.plus(heading.times(step))
	below, above := t.at(guess.minus(across)), t.at(guess.plus(across))
	if below.class() != here.class()&^nodePositive || above.class() != here.class()|nodePositive {
		return next, 0, false
	}
	if next.sample, ok = t.zeroBetween(below, above, determinant); !ok {
		return next, 0, false
	}
	if next.normal, ok = t.normalAt(&next.sample, step); !ok {
		return next, 0, false
	}
	turn = next.normal.distance(normal)
	if step > 100*shortestStep {
		// Cusps are found from the kernel's direction, so it must not race either.
		turn = max(turn, math.Abs(kernel(here.jacobian).left().dot(kernel(next.jacobian)))/2)
	}
	isZero := math.Abs(next.jacobian.det()) <= 0.1*(above.jacobian.det()-below.jacobian.det())
	return next, turn, isZero && turn <= sharpestTurn && next.u != here.u
}

// normalAt returns the direction in which det J rises, from differences that
// are small beside the step being taken.
func (p *plane) normalAt(s *sample, step float64) (vec, bool) {
	h := min(step/100, 1e-6)
	if !p.hasJacobian() {
		h = min(max(step/100, 1e-6), 1e-5) // det J is itself a difference, and noisy
	}
	var gradient vec
	for axis := range 2 {
		u := s.u
		u[axis] += math.Copysign(h, 0.5-u[axis])
		near := p.at(u)
		if !near.isDefined {
			return gradient, false
		}
		gradient[axis] = (near.jacobian.det() - s.jacobian.det()) / (u[axis] - s.u[axis])
	}
	normal := gradient.unit()
	return normal, normal.finite()
}

// claim gives the seeds that a step passes to its curve. It reports false if
// the step ran only over another curve's seeds, so that no stretch is traced twice.
func (t *tracer) claim(from, to *seed, start int) bool {
	margin := from.u.distance(to.u) * sharpestTurn
	i0, j0 := bucketOf(vec{min(from.u[0], to.u[0]) - margin, min(from.u[1], to.u[1]) - margin})
	i1, j1 := bucketOf(vec{max(from.u[0], to.u[0]) + margin, max(from.u[1], to.u[1]) + margin})
	var own, foreign bool
	for i := i0; i <= i1; i++ {
		for j := j0; j <= j1; j++ {
			for _, k := range t.buckets[i][j] {
				switch {
				case !passes(from, to, &t.seeds[k]):
				case t.owner[k] == 0 || t.owner[k] == start+1:
					t.owner[k], own = start+1, true
				default:
					foreign = true
				}
			}
		}
	}
	return own || !foreign
}

// passes reports whether s lies on the arc of one step, and faces the same way.
func passes(from, to, s *seed) bool {
	chord, offset := to.u.minus(from.u), s.u.minus(from.u)
	square := chord.dot(chord)
	along, aside := offset.dot(chord)/square, offset.dot(chord.left())/square
	return along > -0.01 && along < 1.01 && math.Abs(aside) < sharpestTurn/4 &&
		max(s.normal.dot(from.normal), s.normal.dot(to.normal)) > 0.9
}
