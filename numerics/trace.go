package numerics

import (
	"math"
	"slices"

	"critlab/internal/task"
)

const (
	sharpestTurn = 0.15    // radians in one step
	widestSpread = 0.15    // of the corrector's bracket; see stride
	mostSteps    = 200_000 // in one direction of one curve
	// poleClearance is how close a curve is followed into a declared pole.
	poleClearance = 1e-5
)

// shortestStep is the step whose failure ends a curve. The tip of a hairpin
// needs a very short one, which the noise of differences does not allow.
func (p *plane) shortestStep() float64 {
	if p.hasJacobian() {
		return 1e-8
	}
	return 1e-6
}

// narrowestBracket is taken to hold one curve even where det J has a multiple
// zero, and so is never linear.
func (p *plane) narrowestBracket() float64 { return p.shortestStep() / 10 }

// tracer follows critical curves by predictor–corrector continuation
// (Allgower and Georg, Numerical Continuation Methods). It corrects by
// bracketing det J across the curve, which needs no second derivatives and
// cannot land on the next curve, since that one faces the other way.
type tracer struct {
	*grid
	maxStep float64
	work    *task.Task
	seeds   []seed
	taken   []bool // of each seed: a finished curve has passed it
	buckets [bucketsPerSide][bucketsPerSide][]int
}

func newTracer(g *grid, maxStep float64) *tracer {
	t := &tracer{grid: g, maxStep: maxStep}
	byRow := make([][]seed, len(g.rows))
	for j := range g.rows {
		byRow[j] = g.rows[j].seeds
	}
	t.seeds = slices.Concat(byRow...)
	t.taken = make([]bool, len(t.seeds))
	for k := range t.seeds {
		i, j := bucketOf(t.seeds[k].u)
		t.buckets[i][j] = append(t.buckets[i][j], k)
	}
	return t
}

// ending is why a walk along a curve stopped.
type ending int

const (
	endsFree ending = iota
	endsAtStart
	endsOnTraced
)

// tracing is a critical curve with the seeds that it was the first to pass.
type tracing struct {
	Curve
	claimed []int
}

// trace returns the whole curve through a seed. It has no points if it cannot
// be followed, or turns out to be a stretch of a curve already traced.
func (t *tracer) trace(start int) tracing {
	f := tracing{claimed: []int{start}}
	forward, ahead := t.follow(start, 1, &f)
	if ahead == endsAtStart {
		f.Curve = t.withCusps(forward, true)
		return f
	}
	backward, behind := t.follow(start, -1, &f)
	if len(forward)+len(backward) == 2 {
		return tracing{}
	}
	if ahead != endsOnTraced || behind != endsOnTraced {
		slices.Reverse(backward)
		f.Curve = t.withCusps(append(backward, forward[1:]...), false)
	}
	return f
}

// stride is how the next step along a curve is taken.
type stride struct {
	sense     float64 // det J > 0 lies on the right (1) or on the left (−1)
	length    float64
	curvature float64 // toward the normal, as over the last step
	spread    float64 // half the width of the corrector's bracket, over length
}

// follow walks from a seed to the end of its curve, or round to the seed again.
func (t *tracer) follow(start int, sense float64, f *tracing) (places []seed, end ending) {
	here, first := t.seeds[start], &t.seeds[start]
	places = append(places, here)
	step := stride{sense: sense, length: t.maxStep / 4, spread: widestSpread}
	for len(places) < mostSteps && t.work.Err() == nil {
		heading := here.normal.left().times(step.sense)
		next, ok := t.advance(&here, heading, here.normal, &step)
		if !ok && step.length > t.shortestStep() && !leaves(here.u, heading) {
			step.length, step.spread = step.length/3, min(2*step.spread, widestSpread)
			continue
		}
		if !ok {
			// Where two curves cross, each goes straight on with its sides swapped.
			step = stride{sense: -step.sense, length: 100 * t.shortestStep(), spread: widestSpread}
			if next, ok = t.advance(&here, heading, here.normal.times(-1), &step); !ok {
				break
			}
		}
		isNew := t.claim(&here, &next, f)
		if len(places) > 2 && t.passes(&here, &next, first) && first.u.minus(here.u).dot(heading) > 0 {
			return append(places, *first), endsAtStart
		}
		if places, here = append(places, next), next; !isNew {
			return places, endsOnTraced
		}
		if step.length < 10*poleClearance && t.touchesPole(&here) {
			break
		}
	}
	return places, endsFree
}

func (p *plane) touchesPole(s *seed) bool {
	if p.Pole == nil {
		return false
	}
	offset := s.normal.times(poleClearance)
	below, above := p.at(s.u.minus(offset)), p.at(s.u.plus(offset))
	return below.side() != above.side()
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

// advance takes one step and fits the stride to the next. It fails if the curve
// turns too much, ends, or meets a pole. det J must rise along normal.
func (t *tracer) advance(here *seed, heading, normal vec, step *stride) (next seed, ok bool) {
	length := step.length
	guess := here.u.plus(heading.times(length)).plus(normal.times(step.curvature * length * length / 2))
	across := normal.times(max(length*step.spread, t.narrowestBracket()))
	if room, axis := roomAhead(here.u, heading); room < zeroTolerance {
		return next, false
	} else if room < length {
		// Finish exactly on the window's edge, by searching along it.
		length, guess, across = room, here.u.plus(heading.times(room)), vec{}
		across[1-axis] = math.Copysign(room*widestSpread/max(math.Abs(normal[1-axis]), 0.01), normal[1-axis])
	}
	if next, ok = t.correct(here.class(), guess, across, length); !ok || next.u == here.u {
		return next, false
	}
	turn := next.normal.distance(normal)
	if length > 100*t.shortestStep() {
		// Cusps are found from the kernel's direction, so it must not race either.
		turn = max(turn, math.Abs(kernel(here.jacobian).left().dot(kernel(next.jacobian)))/2)
	}
	// A sudden change of steepness betrays a hop to a curve that runs alongside.
	// It means nothing where det J has a multiple zero, or two curves cross.
	growth := math.Abs(math.Log2(next.steepness / here.steepness))
	if normal != here.normal || across.length() < 1.5*t.narrowestBracket() {
		growth = 0
	}
	if turn > sharpestTurn || growth > 1 {
		return next, false
	}
	step.curvature = -next.normal.dot(heading) / length
	step.spread = min(max(8*next.u.distance(guess)/length, step.spread/4), widestSpread)
	step.length = min(step.length*min(2, 0.7*sharpestTurn/turn, 0.7/growth), t.maxStep)
	return next, true
}

// correct finds the critical curve between guess − across and guess + across,
// on the side of the pole that class gives.
func (p *plane) correct(class uint8, guess, across vec, step float64) (seed, bool) {
	below, above := p.at(guess.minus(across)), p.at(guess.plus(across))
	if below.class() != class&^nodePositive || above.class() != class|nodePositive {
		return seed{}, false
	}
	s, ok := p.zeroBetween(below, above, determinant)
	rise, width := determinant(above)-determinant(below), above.u.minus(below.u)
	if !ok || math.Abs(determinant(s)) > 0.1*rise {
		return seed{}, false
	}
	gradient, ok := p.gradientAt(&s, step)
	// Unless det J is nearly linear over the bracket, it may hold three curves.
	slopes := gradient.dot(width) / rise
	return newSeed(s, gradient), ok && (slopes > 0.6 && slopes < 1.5 || width.length() < 3*p.narrowestBracket())
}

// gradientAt returns the gradient of det J, from differences that are small
// beside the step being taken. It fails if that has no direction.
func (p *plane) gradientAt(s *sample, step float64) (vec, bool) {
	h := min(step/1000, 1e-8)
	if !p.hasJacobian() {
		h = min(max(step/100, 1e-6), 1e-5) // det J is itself a difference, and noisy
	}
	var gradient vec
	for axis := range 2 {
		u := s.u
		u[axis] += math.Copysign(h, 0.5-u[axis])
		near := p.at(u)
		if !near.isDefined {
			return vec{}, false
		}
		gradient[axis] = (near.jacobian.det() - s.jacobian.det()) / (u[axis] - s.u[axis])
	}
	return gradient, gradient.unit().finite()
}
