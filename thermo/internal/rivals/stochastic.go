package rivals

import (
	"math"
	"math/rand/v2"

	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/spatial/r2"

	"critlab/thermo/internal/critical"
)

// The search works in the unit square, whose sides are ln T and ln(V/b − 1).
const (
	// patience is how many tunnels in a row may find nothing before the search ends.
	patience = 120
	// drawsPerStart is how many random points compete to start a tunnel.
	drawsPerStart = 4
	// poleRadius is the reach of the pole on a known root, and of starts beside it.
	poleRadius = 0.1
	// margin lets a descent cut a corner outside the square.
	margin                          = 0.05
	maxDescentSteps, largestDescent = 40, 0.15
	// maxRoots ends a search that a continuum of roots would keep going.
	maxRoots = 50
)

// Tunnelling is a stochastic global search for the zeros of the merit function
// λ² + C², after Nichita and Gomez, Fluid Phase Equilib. 291 (2010) 125. Each
// zero that it reaches becomes a pole of the function, which lets the next
// descent tunnel past it to another. Iterations counts the steps of all descents.
func Tunnelling(s critical.System, w critical.Window, seed uint64) (critical.Findings, error) {
	t := tunnelling{
		conditions: newConditions(s, w), random: rand.New(rand.NewPCG(seed, 0)),
		u: make([]float64, len(s.Z)), previousU: make([]float64, len(s.Z)),
	}
	work := s.Scope.Start("stochastic search", 0)
	defer work.Finish()
	for misses := 0; misses < patience && len(t.poles) < maxRoots; misses++ {
		if err := work.Step(); err != nil {
			return t.found, err
		}
		known := len(t.found.Roots)
		end, ok := t.descend(t.start())
		if root, valid := t.state(end); ok && valid && t.accept(root) == nil && len(t.found.Roots) > known {
			t.poles, misses = append(t.poles, end), -1
		}
	}
	if len(t.found.Roots) == 0 {
		return t.found, errNoRoot
	}
	return t.found, nil
}

type tunnelling struct {
	*conditions
	random       *rand.Rand
	poles        []r2.Vec
	u, previousU []float64
}

func (t *tunnelling) state(x r2.Vec) (critical.Root, bool) {
	w := t.window
	T := w.TMin * math.Pow(w.TMax/w.TMin, x.X)
	vOverB := 1 + (w.VMinOverB-1)*math.Pow((w.VMaxOverB-1)/(w.VMinOverB-1), x.Y)
	b, ok := t.covolume(T)
	return critical.Root{T: T, V: vOverB * b}, ok && min(x.X, x.Y) > -margin && max(x.X, x.Y) < 1+margin
}

// residuals returns (λ, C) times the poles, with the eigenvector turned the way
// of the one before. They are infinite where the model has no meaning.
func (t *tunnelling) residuals(x r2.Vec) r2.Vec {
	if at, ok := t.state(x); !ok || !t.moveTo(at) {
		return r2.Vec{X: math.Inf(1)}
	}
	t.u, t.previousU = t.previousU, t.u
	eigenvalue := t.fluid.Softest(t.u)
	if floats.Dot(t.u, t.previousU) < 0 {
		floats.Scale(-1, t.u)
	}
	f := r2.Vec{X: eigenvalue, Y: t.cubic(t.u)}
	for _, pole := range t.poles {
		f = r2.Scale(1+poleRadius/r2.Norm(r2.Sub(x, pole)), f)
	}
	return f
}

// start returns the best of a few random points, drawn now from the whole
// square and now beside a known root, where a twin often lies.
func (t *tunnelling) start() r2.Vec {
	if len(t.poles) > 0 && t.random.IntN(4) == 0 {
		offset := r2.Vec{X: t.random.NormFloat64(), Y: t.random.NormFloat64()}
		return r2.Add(t.poles[t.random.IntN(len(t.poles))], r2.Scale(poleRadius*t.random.Float64(), offset))
	}
	// They share a density, or dense roots, where λ is steep, would never get a start.
	best, least := r2.Vec{Y: t.random.Float64()}, math.Inf(1)
	for range drawsPerStart {
		x := r2.Vec{X: t.random.Float64(), Y: best.Y}
		if merit := r2.Norm2(t.residuals(x)); merit < least {
			best, least = x, merit
		}
	}
	return best
}

// descend takes Gauss–Newton steps, and reports whether they end at a zero
// rather than in a local minimum.
func (t *tunnelling) descend(x r2.Vec) (r2.Vec, bool) {
	f := t.residuals(x)
	for range maxDescentSteps {
		t.found.Iterations++
		slope := func(direction r2.Vec) r2.Vec {
			return r2.Scale(1/differenceStep, r2.Sub(t.residuals(r2.Add(x, r2.Scale(differenceStep, direction))), f))
		}
		alongX, alongY := slope(r2.Vec{X: 1}), slope(r2.Vec{Y: 1})
		correction := func(f r2.Vec) r2.Vec {
			return r2.Scale(1/r2.Cross(alongX, alongY), r2.Vec{X: r2.Cross(alongY, f), Y: r2.Cross(f, alongX)})
		}
		step := correction(f)
		length := r2.Norm(step)
		if length < lastStep {
			return r2.Add(x, step), true
		}
		// Progress is judged in the metric of the Jacobian: the merit function's
		// valley along the spinodal is too narrow for plain descent.
		damping, advanced := min(1, largestDescent/length), false
		for halvings := 0; halvings < maxHalvings && !advanced && !math.IsNaN(length); halvings++ {
			trial := r2.Add(x, r2.Scale(damping, step))
			if trialF := t.residuals(trial); r2.Norm(correction(trialF)) < length {
				x, f, advanced = trial, trialF, true
			}
			damping /= 2
		}
		if !advanced {
			break
		}
	}
	return x, false
}
