package rivals

import (
	"math"

	"critlab/internal/solve"
	"critlab/internal/vec"
	"critlab/thermo/internal/critical"
)

const (
	maxDampedSteps = 100
	// largestDampedStep caps a step in ln T and ln V; one in u may be twice that.
	largestDampedStep = 0.25
	maxHalvings       = 9
)

// DampedNewton solves Q·Δn = 0, C(Δn) = 0 and |Δn| = 1 together for Δn, T and V,
// as Dimitrakopoulos, Jia and Li do in Int. J. Thermophys. 35 (2014) 865. The
// damping factor is halved until the next Newton correction is shorter than the
// present one (Deuflhard's natural monotonicity test).
func DampedNewton(s critical.System, w critical.Window, guess critical.Root) (critical.Findings, error) {
	d := dampedNewton{conditions: newConditions(s, w), n: len(s.Z)}
	vec.Allocate(d.n+2, &d.x, &d.trial, &d.trialF)
	err := d.run(guess)
	return d.found, err
}

// dampedNewton has the unknowns x = (u, ln T, ln V).
type dampedNewton struct {
	*conditions
	n                int
	x, trial, trialF []float64
	// room is 1 − b/V at the last linearisation.
	room float64
}

func (d *dampedNewton) state(x []float64) critical.Root {
	return critical.Root{T: math.Exp(x[d.n]), V: math.Exp(x[d.n+1])}
}

func (d *dampedNewton) run(guess critical.Root) error {
	if !d.moveTo(guess) {
		return solve.ErrLeftDomain
	}
	d.fluid.Softest(d.x[:d.n])
	d.x[d.n], d.x[d.n+1] = math.Log(guess.T), math.Log(guess.V)
	newton := solve.Newton{
		Linearise: d.linearise, Limit: d.limit, Residuals: d.residuals,
		MaxSteps: maxDampedSteps, MaxHalvings: maxHalvings, Tolerance: lastStep,
	}
	var err error
	if d.found.Iterations, err = newton.Solve(d.x); err != nil {
		return err
	}
	return d.accept(d.state(d.x))
}

// residuals sets f to the equations at x, and reports whether x has a meaning.
func (d *dampedNewton) residuals(x, f []float64) bool {
	if !d.moveTo(d.state(x)) {
		return false
	}
	q, u := d.matrix(), x[:d.n]
	for i := range u {
		f[i] = vec.Dot(q[i*d.n:(i+1)*d.n], u)
	}
	f[d.n], f[d.n+1] = d.cubic(u), vec.Dot(u, u)-1
	return true
}

func (d *dampedNewton) linearise(x, f, jacobian []float64) bool {
	n, size := d.n, d.n+2
	if !d.residuals(x, f) {
		return false
	}
	d.room = 1 - d.fluid.Eta
	copy(d.trial, x)
	for j := range n {
		for i := range n {
			jacobian[i*size+j] = d.q[i*n+j]
		}
		d.trial[j] += differenceStep * max(d.rootZ[j], math.Abs(x[j])) // a trace has a tiny u
		jacobian[n*size+j] = (d.cubic(d.trial[:n]) - f[n]) / (d.trial[j] - x[j])
		jacobian[(n+1)*size+j] = 2 * x[j]
		d.trial[j] = x[j]
	}
	for j := n; j < size; j++ {
		d.trial[j] += differenceStep
		if !d.residuals(d.trial, d.trialF) {
			return false
		}
		for i := range size {
			jacobian[i*size+j] = (d.trialF[i] - f[i]) / differenceStep
		}
		d.trial[j] = x[j]
	}
	return true
}

// limit shortens a step, so that it covers at most half of the way to V = b.
func (d *dampedNewton) limit(_, step []float64) {
	lnT, lnV := step[d.n], step[d.n+1]
	damping := min(1, largestDampedStep/max(math.Abs(lnT), math.Abs(lnV), vec.Norm(step[:d.n])/2))
	if lnV < 0 {
		damping = min(damping, d.room/2/-lnV)
	}
	vec.Scale(step, damping)
}
