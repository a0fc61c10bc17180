package rivals

import (
	"math"

	"gonum.org/v1/gonum/floats"

	"critlab/thermo/internal/critical"
)

const (
	maxDampedSteps = 100
	// largestDampedStep caps a step in ln T and ln V; one in u may be twice that.
	largestDampedStep = 0.25
	maxHalvings       = 10
)

// DampedNewton solves Q·Δn = 0, C(Δn) = 0 and |Δn| = 1 together for Δn, T and V,
// as Dimitrakopoulos, Jia and Li do in Int. J. Thermophys. 35 (2014) 865. The
// damping factor is halved until the next Newton correction is shorter than the
// present one (Deuflhard's natural monotonicity test).
func DampedNewton(s critical.System, w critical.Window, guess critical.Root) (critical.Findings, error) {
	size := len(s.Z) + 2
	d := dampedNewton{conditions: newConditions(s, w), n: len(s.Z), jacobian: make([]float64, size*size)}
	for _, vector := range []*[]float64{&d.x, &d.f, &d.step, &d.trial, &d.trialF} {
		*vector = make([]float64, size)
	}
	err := d.run(guess)
	return d.found, err
}

// dampedNewton has the unknowns x = (u, ln T, ln V).
type dampedNewton struct {
	*conditions
	factors
	n                                   int
	x, f, step, trial, trialF, jacobian []float64
}

func (d *dampedNewton) state(x []float64) critical.Root {
	return critical.Root{T: math.Exp(x[d.n]), V: math.Exp(x[d.n+1])}
}

func (d *dampedNewton) run(guess critical.Root) error {
	if !d.moveTo(guess) {
		return errLeftDomain
	}
	d.fluid.Softest(d.x[:d.n])
	d.x[d.n], d.x[d.n+1] = math.Log(guess.T), math.Log(guess.V)
	for range maxDampedSteps {
		d.found.Iterations++
		room, ok := d.linearise()
		if !ok {
			return errLeftDomain
		}
		floats.ScaleTo(d.step, -1, d.f)
		d.solve(d.step)
		if floats.Norm(d.step, 2) < lastStep {
			floats.Add(d.x, d.step)
			return d.accept(d.state(d.x))
		}
		if !d.advance(room) {
			return errStalled
		}
	}
	return errTooManySteps
}

// residuals sets f to the equations at x, and reports whether x has a meaning.
func (d *dampedNewton) residuals(f, x []float64) bool {
	if !d.moveTo(d.state(x)) {
		return false
	}
	q, u := d.matrix(), x[:d.n]
	for i := range u {
		f[i] = floats.Dot(q[i*d.n:(i+1)*d.n], u)
	}
	f[d.n], f[d.n+1] = d.cubic(u), floats.Dot(u, u)-1
	return true
}

// linearise sets f and factorises the Jacobian at x. It returns 1 − b/V.
func (d *dampedNewton) linearise() (room float64, ok bool) {
	n, size := d.n, d.n+2
	if !d.residuals(d.f, d.x) {
		return 0, false
	}
	room = 1 - d.fluid.Eta
	copy(d.trial, d.x)
	for j := range n {
		for i := range n {
			d.jacobian[i*size+j] = d.q[i*n+j]
		}
		d.trial[j] += differenceStep * max(d.rootZ[j], math.Abs(d.x[j])) // a trace has a tiny u
		d.jacobian[n*size+j] = (d.cubic(d.trial[:n]) - d.f[n]) / (d.trial[j] - d.x[j])
		d.jacobian[(n+1)*size+j] = 2 * d.x[j]
		d.trial[j] = d.x[j]
	}
	for j := n; j < size; j++ {
		d.trial[j] += differenceStep
		if !d.residuals(d.trialF, d.trial) {
			return 0, false
		}
		for i := range size {
			d.jacobian[i*size+j] = (d.trialF[i] - d.f[i]) / differenceStep
		}
		d.trial[j] = d.x[j]
	}
	d.factorise(d.jacobian, size)
	return room, true
}

// advance takes the longest part of the step that brings x nearer a root.
func (d *dampedNewton) advance(room float64) bool {
	lnT, lnV := d.step[d.n], d.step[d.n+1]
	damping := min(1, largestDampedStep/max(math.Abs(lnT), math.Abs(lnV), floats.Norm(d.step[:d.n], 2)/2))
	if lnV < 0 {
		damping = min(damping, room/2/-lnV)
	}
	length := floats.Norm(d.step, 2)
	for range maxHalvings {
		floats.AddScaledTo(d.trial, d.x, damping, d.step)
		if d.residuals(d.trialF, d.trial) {
			if d.solve(d.trialF); floats.Norm(d.trialF, 2) < length {
				copy(d.x, d.trial)
				return true
			}
		}
		damping /= 2
	}
	return false
}
