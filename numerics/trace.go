package numerics

import (
	"math"
	"slices"

	"critlab/internal/solve"
	"critlab/internal/task"
)

const (
	sharpestTurn = 0.15 // radians in one step
	usualTurn    = 0.7 * sharpestTurn
	widestSpread = 0.15    // of the corrector's bracket; see trail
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

// trail is the state of a walk along one curve.
type trail struct {
	*plane
	follower   *solve.Follower
	here, next seed
	// rising is the direction across the curve in which det J should rise.
	rising vec
	// spread is half the width of the corrector's bracket, over the step's length.
	spread, miss float64
	isNarrowest  bool // of the last bracket
}

// follow walks from a seed to the end of its curve, or round to the seed again.
// det J > 0 lies on the right if sense is 1, and on the left if it is −1.
func (t *tracer) follow(start int, sense float64, f *tracing) (places []seed, end ending) {
	first := &t.seeds[start]
	places = append(places, *first)
	w := newTrail(t.plane, first, first.normal.left().times(sense), t.maxStep/4)
	for len(places) < mostSteps && t.work.Err() == nil {
		here, heading := w.here, w.heading()
		if !w.advance(t.maxStep) {
			break
		}
		isNew := t.claim(&here, &w.here, f)
		if len(places) > 2 && t.passes(&here, &w.here, first) && first.u.minus(here.u).dot(heading) > 0 {
			return append(places, *first), endsAtStart
		}
		if places = append(places, w.here); !isNew {
			return places, endsOnTraced
		}
		if w.follower.Step < 10*poleClearance && t.touchesPole(&w.here) {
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

func newTrail(p *plane, start *seed, heading vec, step float64) *trail {
	w := &trail{plane: p, here: *start, spread: widestSpread}
	free := math.Inf(1) // the bracket bounds the miss
	w.follower = solve.NewFollower(2, nil, solve.Stride{UsualMiss: free, WidestMiss: free, UsualTurn: usualTurn, WidestTurn: sharpestTurn})
	w.follower.Project, w.follower.Review, w.follower.CrossesBranches = w.project, w.review, true
	w.follower.Resume(solve.Node{X: w.here.u[:], Tangent: heading[:]}, step)
	return w
}

func (w *trail) heading() vec { return vec(w.follower.Here.Tangent) }

// advance takes one step. It fails if the curve ends or meets a pole.
func (w *trail) advance(longest float64) bool {
	f := w.follower
	room, _ := roomAhead(w.here.u, w.heading())
	if room < zeroTolerance {
		return false
	}
	f.Step = min(f.Step, longest, room)
	f.Shortest, w.rising = min(w.shortestStep()/2, room), w.here.normal
	if !f.Advance() {
		// Where two curves cross, each goes straight on with its sides swapped.
		leap := min(100*w.shortestStep(), room)
		f.Resume(f.Here, leap)
		f.Shortest, w.rising, w.spread = leap, w.rising.times(-1), widestSpread
		if !f.Advance() {
			return false
		}
	}
	if w.isNarrowest {
		// The predictor would magnify the error of the places, so it gets an arc
		// that the two tangents alone define.
		back := vec(f.Before.Tangent).plus(w.heading()).unit().times(w.here.u.distance(w.next.u))
		*(*vec)(f.Before.X) = w.next.u.minus(back)
	}
	w.here, w.spread = w.next, min(max(8*w.miss, w.spread/8), widestSpread)
	return true
}

// project brackets the curve beside a guess. Each try widens the next one's bracket.
func (w *trail) project(dst solve.Node) (ok bool) {
	guess, length := vec(dst.X), w.follower.Step
	across := w.rising.times(max(length*w.spread, w.narrowestBracket()))
	if room, axis := roomAhead(w.here.u, w.heading()); length >= room {
		// Finish exactly on the window's edge, by searching along it.
		guess, across = w.here.u.plus(w.heading().times(room)), vec{}
		across[1-axis] = math.Copysign(room*widestSpread/max(math.Abs(w.rising[1-axis]), 0.01), w.rising[1-axis])
	}
	w.next, ok = w.correct(w.here.class(), guess, across, length)
	w.miss, w.spread = w.next.u.distance(guess)/length, min(2*w.spread, widestSpread)
	w.isNarrowest = across.length() < 1.5*w.narrowestBracket()
	*(*vec)(dst.X), *(*vec)(dst.Tangent) = w.next.u, w.next.normal.left()
	return ok && w.next.u != w.here.u && w.next.normal.dot(w.rising) > 0
}

// review adds to the follower's own test, which is on the curve's turn.
func (w *trail) review(solve.Node) (growth float64, ok bool) {
	var turn, steepening float64
	length := w.follower.Step
	if length > 100*w.shortestStep() {
		// Cusps are found from the kernel's direction, so it must not race either.
		turn = math.Abs(kernel(w.here.jacobian).left().dot(kernel(w.next.jacobian))) / 2
	}
	// A sudden change of steepness betrays a hop to a curve that runs alongside.
	// It means nothing where det J has a multiple zero, or two curves cross.
	if w.rising == w.here.normal && !w.isNarrowest {
		steepening = math.Abs(math.Log2(w.next.steepness / w.here.steepness))
	}
	return min(usualTurn/turn, 0.7/steepening), turn <= sharpestTurn && steepening <= 1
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
