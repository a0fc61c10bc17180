package numerics

import "math"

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
	mostPathSteps   = 2000 // tried on one leg
)

// walkL follows the L from start's image to the target, moving first along the
// given axis of the image. It returns the path and where it ended.
func (p *plane) walkL(start sample, target vec, first int) (Path, sample) {
	corner := start.f
	corner[first] = target[first]
	path := Path{Domain: []Point{p.point(start.u)}, Image: []Point{start.f.point()}}
	end := p.walk(&path, start, start.f, corner)
	if path.Obstacle != "" {
		return path, end
	}
	path.Corner = len(path.Domain) - 1
	if end = p.walk(&path, end, corner, target); path.Obstacle != "" {
		return path, end
	}
	end, ok := p.newton(end, target, longestPathStep, stepTolerance)
	if !ok {
		path.Obstacle = obstacleFold
	}
	return path, end
}

// walk extends path along one straight leg by Euler–Newton continuation
// (Allgower and Georg, Numerical Continuation Methods).
func (p *plane) walk(path *Path, here sample, from, to vec) sample {
	if from == to {
		return here
	}
	done, stride, longest := 0.0, 1.0/stepsPerLeg, 0.0
	for range mostPathSteps {
		velocity := here.jacobian.solve(to.minus(from))
		stride = min(stride, 1.0/stepsPerLeg, longestPathStep/velocity.length())
		q := from.toward(to, done+stride)
		isLast := done+stride > 1-1e-9
		if isLast {
			stride, q = 1-done, to
		}
		length := stride * velocity.length()
		if !finite(length) {
			path.Obstacle = obstacleFold
			return here
		}
		predicted := p.at(here.u.plus(velocity.times(stride)))
		next, ok := p.newton(predicted, q, length/2+1e-9, max(1e-7*length, stepTolerance))
		if ok && continues(&here, &next, to.minus(from)) {
			path.Domain, path.Image = append(path.Domain, p.point(next.u)), append(path.Image, q.point())
			if here, done, stride, longest = next, done+stride, 1.5*stride, max(longest, length); isLast {
				return here
			}
			continue
		}
		if stride /= 3; length < 1e-5*longest || length < 1e-11 {
			path.Obstacle = p.obstacle(&here, velocity)
			return here
		}
	}
	path.Obstacle = obstacleLength
	return here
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
