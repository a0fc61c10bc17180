package eos

import (
	"sync"

	"critlab/thermo/ad"
)

// Residual is a model's one statement of itself. T is in K, the total volume V
// in m³, and n holds the moles of each component.
type Residual interface {
	// Ar returns the residual Helmholtz energy over RT, in mol.
	Ar(T, V ad.Expr, n []ad.Expr) ad.Expr
	// Covolume returns the volume in m³ that the fluid cannot be pressed into.
	Covolume(T ad.Expr, n []ad.Expr) ad.Expr
}

// Edged is a Residual that loses its meaning at some temperatures and
// compositions. Next to that edge its covolume has a zero or a pole, and it has
// narrow minima and false critical points, for which the solvers then look.
type Edged interface {
	// Clearance is of order 1 where the model holds, and 0 at the pole.
	Clearance(T ad.Expr, n []ad.Expr) ad.Expr
}

// Pure is what solvers know of a component: its scales, and a start for guesses.
type Pure struct {
	Tc, Pc, Omega float64
	// Covolume is b in m³/mol, and Packing is b/V at the critical point.
	Covolume, Packing float64
	// Nominal says that the model's critical temperature need not be Tc.
	Nominal bool
}

// Model is an energy for a list of components. It is immutable, and knows no composition.
type Model struct {
	Residual  Residual
	Evaluator Evaluator
	// Densest is the packing fraction, at most 1, beyond which critical points
	// are artefacts of the model.
	Densest float64

	pures          []Pure
	edged          bool
	blends, fluids sync.Pool
}

// New returns a model. It keeps pures.
func New(residual Residual, evaluator Evaluator, pures []Pure, densest float64) *Model {
	_, edged := residual.(Edged)
	return &Model{Residual: residual, Evaluator: evaluator, Densest: densest, pures: pures, edged: edged}
}

// Len returns the number of components.
func (m *Model) Len() int { return len(m.pures) }

// Pure returns the scales of component i.
func (m *Model) Pure(i int) Pure { return m.pures[i] }

// Covolume returns b of component i, in m³/mol.
func (m *Model) Covolume(i int) float64 { return m.pures[i].Covolume }

// HasEdge reports whether the model is Edged.
func (m *Model) HasEdge() bool { return m.edged }

// CriticalPacking returns the mean b/V of the components' critical points, which
// divides what is called a liquid from a vapour.
func (m *Model) CriticalPacking() float64 {
	var spread float64
	for _, p := range m.pures {
		spread += p.Packing - m.pures[0].Packing
	}
	return m.pures[0].Packing + spread/float64(len(m.pures))
}

// Bulk returns the covolume and the pressure of the mixture z at T and V, and
// whether the model holds there. It does not allocate for a binary.
func (m *Model) Bulk(T, V float64, z []float64) (b, pressure float64, holds bool) {
	if len(z) == 2 {
		blend := m.Borrow()
		defer blend.Release()
		blend.Set(T, z[0], z[1])
		blend.SetVolume(V)
		return blend.B, blend.Pressure(), blend.Holds()
	}
	fluid := m.BorrowFluid()
	defer fluid.Release()
	fluid.Set(T, z)
	fluid.SetVolume(V)
	return fluid.B, fluid.Pressure(), fluid.Holds()
}
