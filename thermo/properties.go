package thermo

import (
	"fmt"
	"math"
	"slices"

	"critlab/internal/vec"
	"critlab/thermo/internal/eos"
)

func invalidState(format string, args ...any) error {
	return fmt.Errorf("%w: %s", ErrInvalidState, fmt.Sprintf(format, args...))
}

// fluidAt returns the present components at T. A hot caller releases the fluid.
func (m *Mixture) fluidAt(T float64) (*eos.Fluid, error) {
	if err := m.Err(); err != nil {
		return nil, err
	}
	if !isPositive(T) {
		return nil, invalidState("T is %g; give a positive temperature in K", T)
	}
	if err := m.checkModelBetween(T, T); err != nil {
		return nil, err
	}
	fluid := m.system.Model.BorrowFluid()
	if fluid.Set(T, m.system.Z); !isPositive(fluid.B) {
		return nil, invalidState("the mixing rule gives no positive covolume at %g K; try a lower temperature", T)
	}
	return fluid, nil
}

func (m *Mixture) stateAt(T, V float64) (*eos.Fluid, error) {
	fluid, err := m.fluidAt(T)
	if err != nil {
		return nil, err
	}
	if !isPositive(V) || V <= fluid.B {
		return nil, invalidState("V is %g m³/mol; give a finite molar volume above the covolume b = %.6g m³/mol", V, fluid.B)
	}
	fluid.SetVolume(V)
	return fluid, nil
}

// checkFinite guards against overflow at an extreme state.
func checkFinite(T, V float64, values ...float64) error {
	if slices.ContainsFunc(values, func(v float64) bool { return math.IsNaN(v) || math.IsInf(v, 0) }) {
		return invalidState("the result at T = %g K and V = %g m³/mol is too large to represent; move away from V = b and from extreme T", T, V)
	}
	return nil
}

// Covolume returns the mixture's b in m³/mol, the smallest volume that it can
// have. It depends on T only under the Wong–Sandler rule.
func (m *Mixture) Covolume(T float64) (float64, error) {
	fluid, err := m.fluidAt(T)
	if err != nil {
		return 0, err
	}
	return fluid.B, nil
}

// Pressure returns the pressure in Pa at the temperature T in K and the molar
// volume V in m³/mol.
func (m *Mixture) Pressure(T, V float64) (float64, error) {
	fluid, err := m.stateAt(T, V)
	if err != nil {
		return 0, err
	}
	defer fluid.Release()
	pressure := fluid.Pressure()
	return pressure, checkFinite(T, V, pressure)
}

// Fugacities returns each component's fugacity in Pa at T and V.
func (m *Mixture) Fugacities(T, V float64) ([]float64, error) {
	fluid, err := m.stateAt(T, V)
	if err != nil {
		return nil, err
	}
	defer fluid.Release()
	fugacities := make([]float64, len(m.present))
	fluid.LnHenry(fugacities)
	for i, z := range m.system.Z {
		fugacities[i] = z * math.Exp(fugacities[i])
	}
	return m.spread(fugacities), checkFinite(T, V, fugacities...)
}

func (m *Mixture) checkAllPresent(what string) error {
	for i, z := range m.z {
		if z < negligibleFraction {
			return invalidState("%s is infinite where a mole fraction is 0, as that of %s is; leave the component out", what, m.components[i].Name)
		}
	}
	return nil
}

// Q returns the matrix of qij = ∂ln fi/∂nj for one mole at T and V, at
// constant temperature and total volume. Its smallest eigenvalue is 0 at a
// critical point.
func (m *Mixture) Q(T, V float64) ([][]float64, error) {
	fluid, err := m.stateAt(T, V)
	if err != nil {
		return nil, err
	}
	defer fluid.Release()
	if err = m.checkAllPresent("Q"); err != nil {
		return nil, err
	}
	q := make([]float64, len(m.z)*len(m.z))
	fluid.Q(q)
	return slices.Collect(slices.Chunk(q, len(m.z))), checkFinite(T, V, q...)
}

// CubicForm returns ΣΣΣ ∂²ln fi/∂nj∂nk · dn[i]·dn[j]·dn[k] for one mole at T
// and V. It is 0 at a critical point when dn is the point's Direction.
func (m *Mixture) CubicForm(T, V float64, dn []float64) (float64, error) {
	fluid, err := m.stateAt(T, V)
	if err != nil {
		return 0, err
	}
	defer fluid.Release()
	if len(dn) != len(m.z) || checkFinite(T, V, dn...) != nil {
		return 0, invalidState("dn needs one finite number for each of the %d components", len(m.z))
	}
	present := vec.Pick(dn, m.present)
	if !slices.Equal(m.spread(present), dn) {
		return 0, m.checkAllPresent("the cubic form")
	}
	cubic := fluid.CubicForm(present)
	return cubic, checkFinite(T, V, cubic)
}
