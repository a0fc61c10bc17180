package rivals

import (
	"math"
	"math/rand/v2"

	"critlab/internal/solve"
	"critlab/internal/vec"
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
		u: make([]float64, len(s.Z)), previousU: make([]float64, len(s.Z)), lastX: [2]float64{math.NaN()},
	}
	// Damping judges progress in the metric of the Jacobian: the merit function's
	// valley along the spinodal is too narrow for plain descent.
	descent := solve.Newton{
		Linearise: solve.Differences(t.residuals, differenceStep), Residuals: t.residuals,
		MaxSteps: maxDescentSteps, MaxHalvings: maxHalvings, LongestStep: largestDescent, Tolerance: lastStep,
	}
	work := s.Scope.Start("stochastic search", 0)
	defer work.Finish()
	for misses := 0; misses < patience && len(t.poles) < maxRoots; misses++ {
		if err := work.Step(); err != nil {
			return t.found, err
		}
		known := len(t.found.Roots)
		end := t.start()
		steps, err := descent.Solve(end[:])
		t.found.Iterations += steps
		if root, valid := t.state(end); err == nil && valid && t.accept(root) == nil && len(t.found.Roots) > known {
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
	poles        [][2]float64
	u, previousU []float64
	// lastX and lastF are the latest place and its residuals.
	lastX, lastF [2]float64
}

func (t *tunnelling) state(x [2]float64) (critical.Root, bool) {
	at, ok := t.inWindow(x)
	return at, ok && min(x[0], x[1]) > -margin && max(x[0], x[1]) < 1+margin
}

// residuals sets f to (λ, C) times the poles, with the eigenvector turned the way
// of the one before, and reports whether the model has a meaning at x.
func (t *tunnelling) residuals(x, f []float64) bool {
	if [2]float64(x) != t.lastX {
		if at, ok := t.state([2]float64(x)); !ok || !t.moveTo(at) {
			return false
		}
		t.u, t.previousU = t.previousU, t.u
		t.lastX, t.lastF = [2]float64(x), t.softest(t.u, t.previousU)
	}
	copy(f, t.lastF[:])
	for _, pole := range t.poles {
		vec.Scale(f, 1+poleRadius/vec.Distance(x, pole[:]))
	}
	return true
}

// start returns the best of a few random points, drawn now from the whole
// square and now beside a known root, where a twin often lies.
func (t *tunnelling) start() [2]float64 {
	if len(t.poles) > 0 && t.random.IntN(4) == 0 {
		offset := [2]float64{t.random.NormFloat64(), t.random.NormFloat64()}
		x := t.poles[t.random.IntN(len(t.poles))]
		vec.AddScaled(x[:], poleRadius*t.random.Float64(), offset[:])
		return x
	}
	// They share a density, or dense roots, where λ is steep, would never get a start.
	best, least := [2]float64{1: t.random.Float64()}, math.Inf(1)
	for range drawsPerStart {
		x, f := [2]float64{t.random.Float64(), best[1]}, [2]float64{}
		if t.residuals(x[:], f[:]) && vec.Norm(f[:]) < least {
			best, least = x, vec.Norm(f[:])
		}
	}
	return best
}
