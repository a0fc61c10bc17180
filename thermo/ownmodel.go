package thermo

import (
	"cmp"
	"math"

	"critlab/thermo/ad"
	"critlab/thermo/internal/models"
)

// Model is an equation of state of your own, stated by its Helmholtz energy.
// Mixture.WithModel puts it to use.
type Model struct {
	// Name labels tables and pictures.
	Name string
	// Covolume returns the smallest molar volume of a pure component, in m³/mol.
	// A mixture's is their mean by mole, and searches start just above it.
	Covolume func(c Component) float64
	// Ar returns the residual Helmholtz energy over RT, in mol, of n[i] moles of
	// each component c[i] in the total volume V (m³) at T (K). It is called
	// once, to record the formula. WithKij, sweeps and the fit change kij.
	Ar func(T, V ad.Expr, n []ad.Expr, c []Component, kij [][]ad.Expr) ad.Expr
}

func (m *Model) name() string { return cmp.Or(m.Name, "your own model") }

// WithModel returns a copy of the mixture under a model of your own. Its
// components, composition and kij stay. An energy that is not extensive, or not
// zero for the ideal gas, is refused. Such a mixture cannot be saved.
func (m *Mixture) WithModel(model Model) *Mixture { return m.withEquation("", &model) }

func (m *Mixture) ownEquation() (models.Equation, error) {
	// The covolumes of helium and of a polymer lie within; one in cm³/mol or L/mol does not.
	const smallest, largest = 1e-6, 5e-3
	own := m.own
	if own.Ar == nil || own.Covolume == nil {
		return nil, invalidMixture("%.80s needs both its functions, Ar and Covolume", own.name())
	}
	covolumes := make([]float64, len(m.components))
	for i, c := range m.Components() {
		if covolumes[i] = own.Covolume(c); !within(covolumes[i], smallest, largest) {
			return nil, invalidMixture("the covolume of %.80q under %.80s is %g; give it in m³/mol (methane's is about 3e-5), between %g and %g",
				c.Name, own.name(), covolumes[i], smallest, largest)
		}
	}
	equation, err := models.NewCustom(func(T, V ad.Expr, n []ad.Expr, kij [][]ad.Expr) ad.Expr {
		return own.Ar(T, V, n, m.Components(), kij)
	}, covolumes)
	if err != nil {
		return nil, invalidMixture("the energy Ar of %.80s %v", own.name(), err)
	}
	m.ignoresKij = !equation.UsesKij()
	return equation, nil
}

// checkUsesKij refuses to vary a kij that has no effect.
func (m *Mixture) checkUsesKij() error {
	if m.ignoresKij {
		return invalidMixture("the energy Ar of %.80s does not use kij, so changing it has no effect; put kij[i][j] into the formula", m.eosName())
	}
	return nil
}

// checkOwnEnergy samples the pressure, since a search would take a state without one for no root.
func (m *Mixture) checkOwnEnergy(coldest, hottest float64) error {
	const steps, vOverB = 8, 2
	var b float64
	for i, z := range m.system.Z {
		b += z * m.system.Model.Covolume(i)
	}
	for step := range steps + 1 {
		T := coldest * math.Pow(hottest/coldest, float64(step)/steps)
		if _, P, _ := m.system.Model.Bulk(T, vOverB*b, m.system.Z); checkFinite(T, vOverB*b, P) != nil {
			return invalidMixture("the energy Ar of %.80s gives no finite pressure at %.5g K; mend it, or search only temperatures at which it holds", m.eosName(), T)
		}
	}
	return nil
}
