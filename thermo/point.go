package thermo

import (
	"fmt"
	"math"

	"critlab/thermo/internal/critical"
	"critlab/thermo/internal/eos"
	"critlab/thermo/internal/stability"
)

// Point is a critical point with its stability verdict.
type Point struct {
	T float64 // temperature, K
	V float64 // molar volume, m³/mol
	P float64 // pressure, Pa

	// Stable says that no other phase has a lower Gibbs energy at this T and P,
	// so that the point can be observed. No point at negative pressure is stable.
	Stable bool
	// BeatenBy is the phase that would form from an unstable point. It is nil
	// for a stable one, and for an artefact.
	BeatenBy *Phase
	// Artefact marks a false point that only the model makes. It is never stable.
	Artefact bool

	// Residuals are the two critical conditions, both dimensionless and 0 at
	// an exact root: the smallest eigenvalue of √(zi·zj)·qij, and the cubic
	// form along Direction.
	Residuals [2]float64
	// Direction is the change Δn of the mole numbers in which the two phases
	// first differ, scaled so that Σ Δni²/zi = 1.
	Direction []float64
}

// Phase is a phase that lies below a critical point's tangent plane.
type Phase struct {
	// Kind is "liquid" if the phase is denser than a pure fluid at its
	// critical point (by b/V), and "vapour" if not.
	Kind string
	Z    []float64 // mole fractions
	V    float64   // molar volume, m³/mol
	// Distance is the tangent-plane distance in units of RT: the Gibbs energy
	// that is lost, per mole, when a little of the phase forms. It is negative.
	Distance float64
}

// String returns the point on one line.
func (p Point) String() string {
	return fmt.Sprintf("%v, %s", State{p.T, p.V, p.P}, p.verdict())
}

// highestUsualPressure bounds the pressures at which a cubic equation of state
// is of any use. Roots beyond it are kept, and marked.
const highestUsualPressure = 200e6

func (p Point) verdict() string {
	verdict := "unstable"
	if p.Stable {
		verdict = "stable"
	}
	switch {
	case p.Artefact:
		return artefactVerdict
	case p.P <= 0:
		return verdict + " (negative pressure)"
	case p.P > highestUsualPressure:
		return verdict + " (above 200 MPa)"
	}
	return verdict
}

// residualsAreSmall reports whether both critical conditions are 0 to within
// what rounding allows, which is more at a liquid's density.
func (m *Mixture) residualsAreSmall(residuals [2]float64, fluid *eos.Fluid) bool {
	const largestResidual, narrowGap = 1e-6, 1e-2
	allowed := largestResidual / ((1 - fluid.Eta) * (1 - fluid.Eta))
	if !(math.Abs(residuals[0]) <= allowed) {
		return false
	}
	if math.Abs(residuals[1]) <= allowed {
		return true
	}
	// Where a second eigenvalue nearly vanishes too, the direction turns so
	// fast that the cubic form feels the last digits of T and V.
	const mostLeeway = 1000
	gap := fluid.SecondEigenvalue() / narrowGap
	return math.Abs(residuals[1])*max(gap*gap, 1.0/mostLeeway) <= allowed
}

// untestedPoint verifies a root with the general equations, whichever closed
// form found it. It leaves the stability open.
func (m *Mixture) untestedPoint(T, V float64) (Point, error) {
	fluid, err := m.stateAt(T, V)
	if err != nil {
		return Point{}, err
	}
	defer fluid.Release()
	p := Point{T: T, V: V, P: fluid.Pressure()}
	direction := make([]float64, len(m.present))
	p.Residuals[0] = fluid.Softest(direction)
	var moles float64
	for i, z := range m.system.Z {
		direction[i] *= math.Sqrt(z)
		moles += direction[i]
	}
	for i := range direction {
		direction[i] *= math.Copysign(1, moles)
	}
	p.Residuals[1], p.Direction = fluid.CubicForm(direction), m.spread(direction)
	p.Artefact = m.isArtefact(State{T, V, p.P}, direction)

	if !m.residualsAreSmall(p.Residuals, fluid) {
		return p, fmt.Errorf("%w: T = %.6g K and V = %.6g m³/mol is no critical point: its residuals are %.2g and %.2g",
			ErrNotConverged, p.T, p.V, p.Residuals[0], p.Residuals[1])
	}
	return p, nil
}

// pointAt verifies a root and tests its stability.
func (m *Mixture) pointAt(root critical.Root) (Point, error) {
	p, err := m.untestedPoint(root.T, root.V)
	if err != nil || p.Artefact {
		return p, err
	}
	rival, err := stability.Rival(m.scope, m.system.Model, m.system.Z, p.T, p.V)
	if p.Stable = rival == nil; rival != nil {
		p.BeatenBy = m.phaseOf(rival)
	}
	return p, err
}

func (m *Mixture) phaseOf(rival *stability.Phase) *Phase {
	phase := &Phase{Kind: "vapour", Z: m.spread(rival.Z), V: rival.V, Distance: rival.Distance}
	if rival.Packing > m.system.Model.CriticalPacking() {
		phase.Kind = "liquid"
	}
	return phase
}
