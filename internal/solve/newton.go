package solve

import (
	"errors"
	"math"

	"critlab/internal/vec"
)

// Why Newton's method gave up. Each completes a sentence whose subject is a method.
var (
	ErrLeftDomain   = errors.New("stepped to a state where the model has no meaning")
	ErrTooManySteps = errors.New("did not settle within its limit of iterations")
	ErrStalled      = errors.New("stalled where no step lowers its residuals")
)

// Equations sets the residuals f and their Jacobian, which has a row for each
// residual and a column for each unknown. It must set every element, and it
// reports whether x has a meaning.
type Equations func(x, f, jacobian []float64) bool

// Verdict says whether an iteration goes on.
type Verdict int

// The verdicts on a step.
const (
	Continue Verdict = iota
	Converged
	Diverged
)

// Newton is Newton's method. It needs Linearise or Correction, MaxSteps, and
// Tolerance or Judge.
type Newton struct {
	Linearise Equations
	// Correction serves in place of Linearise for a caller that solves its own
	// linear system. It sets step to −J⁻¹·f.
	Correction func(x, step []float64) bool

	MaxSteps int
	// A step no longer than Tolerance is taken, and is the last.
	Tolerance float64
	// Judge, if set, decides in place of Tolerance from the lengths of a full
	// step and of the one before, which is +Inf at first.
	Judge func(size, previous float64) Verdict

	// LongestStep, if not 0, shortens any longer step.
	LongestStep float64
	// Limit, if set, may then shorten or bend the step from x.
	Limit func(x, step []float64)

	// Residuals, if set beside Linearise, turns on damping: a step is halved up
	// to MaxHalvings times, until it ends where x has a meaning and the same
	// Jacobian gives a shorter step (Deuflhard's natural monotonicity test).
	Residuals   func(x, f []float64) bool
	MaxHalvings int

	lu                            LU
	step, trial, trialF, jacobian []float64
}

// Solve moves x to a root, and returns the number of linearisations. The last
// of those is one short step before the root. After a failure x is the last
// iterate.
func (n *Newton) Solve(x []float64) (steps int, err error) {
	n.resize(len(x))
	step, previous := n.step, math.Inf(1)
	for steps = 1; steps <= n.MaxSteps; steps++ {
		if !n.correction(x, step) {
			return steps, ErrLeftDomain
		}
		size := vec.Norm(step)
		verdict := Continue
		if n.Judge != nil {
			verdict = n.Judge(size, previous)
		} else if size <= n.Tolerance {
			verdict = Converged
		}
		if verdict == Diverged || !(size <= math.MaxFloat64) {
			return steps, ErrStalled
		}
		if size > n.LongestStep && n.LongestStep > 0 {
			vec.Scale(step, n.LongestStep/size)
		}
		if n.Limit != nil {
			n.Limit(x, step)
		}
		if verdict == Continue && n.Residuals != nil && !n.damp(x, size) {
			return steps, ErrStalled
		}
		vec.AddScaledTo(x, x, 1, step)
		if verdict == Converged {
			return steps, nil
		}
		previous = size
	}
	return n.MaxSteps, ErrTooManySteps
}

func (n *Newton) resize(size int) {
	if size > cap(n.step) {
		block := make([]float64, size*(size+3))
		n.step, n.trial, n.trialF, n.jacobian = block[:size:size], block[size:], block[2*size:], block[3*size:]
	}
	if size != len(n.trial) {
		n.step, n.trial, n.trialF, n.jacobian = n.step[:size], n.trial[:size], n.trialF[:size], n.jacobian[:size*size]
	}
}

func (n *Newton) correction(x, step []float64) bool {
	if n.Linearise == nil {
		return n.Correction(x, step)
	}
	if !n.Linearise(x, step, n.jacobian) {
		return false
	}
	vec.Scale(step, -1)
	n.lu.Factorise(n.jacobian, len(x))
	n.lu.Solve(step)
	return true
}

// damp halves the step until the next would be shorter than size.
func (n *Newton) damp(x []float64, size float64) bool {
	for range n.MaxHalvings + 1 {
		vec.AddScaledTo(n.trial, x, 1, n.step)
		if n.Residuals(n.trial, n.trialF) {
			if n.lu.Solve(n.trialF); vec.Norm(n.trialF) < size {
				return true
			}
		}
		vec.Scale(n.step, 0.5)
	}
	return false
}

// Differences returns the equations whose Jacobian is the forward differences
// of residuals over the given step. Their first call of residuals is at x.
func Differences(residuals func(x, f []float64) bool, step float64) Equations {
	var shifted []float64
	return func(x, f, jacobian []float64) bool {
		if len(shifted) != len(f) {
			shifted = make([]float64, len(f))
		}
		if !residuals(x, f) {
			return false
		}
		for j, held := range x {
			x[j] += step
			ok := residuals(x, shifted)
			if x[j] = held; !ok {
				return false
			}
			for i := range f {
				jacobian[i*len(x)+j] = (shifted[i] - f[i]) / step
			}
		}
		return true
	}
}
