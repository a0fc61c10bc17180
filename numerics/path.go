package numerics

import (
	"math"

	"critlab/internal/solve"
)

// What can end a path early, as in Path.Obstacle.
const (
	obstacleFold      = "a critical curve"
	obstaclePole      = "a pole"
	obstacleEdge      = "the edge of the window"
	obstacleUndefined = "a region where F is not defined"
	obstacleLength    = "the limit on its steps"
)

const (
	longestPathStep = 0.01 // in the unit square
	stepsPerLeg     = 6    // at the least, so that the path's shape shows
	mostPathSteps   = 2000 // on one leg
	// A path ends where a step fails that is shorter than shortestPathStep, or
	// than shortestShare of the longest so far.
	shortestPathStep, shortestShare = 1e-11, 1e-5
	// A point of a path is good to pathTolerance of its step.
	pathTolerance = 1e-7
)

// walkL follows the L from start's image to the target, moving first along the
// given axis of the image. It returns the path and where it ended.
func (p *plane) walkL(start sample, target vec, first int) (Path, sample) {
	corner := start.f
	corner[first] = target[first]
	path := Path{Domain: []Point{p.point(start.u)}, Image: []Point{start.f.point()}}
	w := newWalker(p, &path)
	end := w.walk(start, start.f, corner, first)
	if path.Obstacle != "" {
		return path, end
	}
	path.Corner = len(path.Domain) - 1
	if end = w.walk(end, corner, target, 1-first); path.Obstacle != "" {
		return path, end
	}
	end, ok := p.newton(end, target, longestPathStep, stepTolerance)
	if !ok {
		path.Obstacle = obstacleFold
	}
	return path, end
}

// walker extends a path. Along a leg of the L one component of F is held, so the
// path follows a level curve of that component.
type walker struct {
	corrector
	path     *Path
	follower *solve.Follower
	here     sample
	from, to vec
	moving   int // the component that changes
}

func newWalker(p *plane, path *Path) *walker {
	w := &walker{corrector: corrector{plane: p}, path: path}
	// Review alone judges how far a step may turn or miss.
	free := math.Inf(1)
	w.follower = solve.NewFollower(2, w.level, solve.Stride{UsualMiss: free, WidestMiss: free, UsualTurn: free, WidestTurn: free})
	w.follower.CrossesBranches, w.follower.Review = true, w.review
	w.follower.Corrector.Judge, w.follower.Corrector.Limit = w.judge, stayInSquare
	return w
}

func (w *walker) level(x, f, gradient []float64) bool {
	ok, held := w.moveTo(x), 1-w.moving
	w.q[w.moving] = w.last.f[w.moving]
	f[0], *(*vec)(gradient) = w.last.f[held]-w.q[held], w.last.jacobian[held]
	return ok
}

// remaining returns the share of the leg that lies ahead of s.
func (w *walker) remaining(s *sample) float64 {
	return (w.to[w.moving] - s.f[w.moving]) / (w.to[w.moving] - w.from[w.moving])
}

func (w *walker) review(solve.Node) (growth float64, ok bool) {
	return math.Inf(1), w.remaining(&w.last) > 0 && continues(&w.here, &w.last, w.to.minus(w.from))
}

// walk extends the path along one leg by Euler–Newton continuation, and returns
// where it ended.
func (w *walker) walk(start sample, from, to vec, moving int) sample {
	if from == to {
		return start
	}
	w.here, w.last, w.sheet, w.from, w.to, w.q, w.moving = start, start, start.class(), from, to, to, moving
	f, leg, longest := w.follower, to.minus(from), 0.0
	heading := start.jacobian.solve(leg).unit()
	f.Resume(solve.Node{X: start.u[:], Tangent: heading[:]}, longestPathStep)
	for range mostPathSteps {
		velocity := w.here.jacobian.solve(leg)
		if !finite(velocity.length()) {
			return w.stop(obstacleFold)
		}
		ahead := velocity.times(w.remaining(&w.here))
		f.Step = min(f.Step, longestPathStep, velocity.length()/stepsPerLeg)
		w.reach, w.tolerance = f.Step/2+100*shortestPathStep, max(pathTolerance*f.Step, stepTolerance)
		if ahead.length() <= max(f.Step, shortestPathStep) && w.arrive(ahead) {
			return w.here
		}
		f.Step = min(f.Step, ahead.length()/2)
		f.Shortest = max(min(f.Step, max(shortestPathStep, shortestShare*longest)), stepTolerance)
		if !f.Advance() {
			return w.stop(w.obstacle(&w.here, velocity))
		}
		longest = max(longest, w.here.u.distance(w.last.u))
		w.add(w.last, w.q)
	}
	return w.stop(obstacleLength)
}

// arrive takes the last step of a leg.
func (w *walker) arrive(ahead vec) bool {
	end, ok := w.newton(w.at(w.here.u.plus(ahead)), w.to, w.reach, w.tolerance)
	if ok = ok && continues(&w.here, &end, w.to.minus(w.from)); ok {
		w.add(end, w.to)
	}
	return ok
}

func (w *walker) add(s sample, image vec) {
	w.here, w.path.Domain, w.path.Image = s, append(w.path.Domain, w.point(s.u)), append(w.path.Image, image.point())
}

func (w *walker) stop(obstacle string) sample {
	w.path.Obstacle = obstacle
	return w.here
}

// continues reports whether a step along leg stayed on its sheet. det J and the
// path's velocity must change little too, so that it cannot leap a pair of
// folds or a pole that nobody declared.
func continues(here, next *sample, leg vec) bool {
	growth := next.jacobian.det() / here.jacobian.det()
	before, after := here.jacobian.solve(leg), next.jacobian.solve(leg)
	return next.class() == here.class() && growth > 0.6 && growth < 1/0.6 && after.distance(before) < before.length()/2
}

// obstacle names what lies just ahead of a path that cannot go on.
func (p *plane) obstacle(here *sample, heading vec) string {
	for distance := 1e-8; distance < longestPathStep; distance *= 4 {
		u := here.u.plus(heading.unit().times(distance))
		switch ahead := p.at(u); {
		case ahead.u != u:
			return obstacleEdge
		case !ahead.isDefined:
			return obstacleUndefined
		case ahead.side() != here.side():
			return obstaclePole
		case ahead.positive() != here.positive():
			return obstacleFold
		}
	}
	if behind := p.at(here.u.minus(heading.unit().times(1e-4))); math.Abs(here.jacobian.det()) > math.Abs(behind.jacobian.det()) {
		return obstaclePole
	}
	return obstacleFold
}
