package eos

import "math"

// Model is an equation of state, a mixing rule and a list of components. It is
// immutable, and knows no composition.
type Model struct {
	Cubic *Cubic
	pures []pure
	// cross holds 1 − kij, row by row.
	cross       []float64
	wongSandler *WongSandler
}

// New returns a model with the van der Waals rule, or with Wong and Sandler's
// where wongSandler is not nil. It keeps wongSandler.
func New(cubic *Cubic, pures []Pure, kij [][]float64, wongSandler *WongSandler) *Model {
	m := &Model{
		Cubic: cubic, wongSandler: wongSandler,
		pures: make([]pure, len(pures)), cross: make([]float64, 0, len(pures)*len(pures)),
	}
	for i, p := range pures {
		m.pures[i] = newPure(cubic, p)
		for _, k := range kij[i] {
			m.cross = append(m.cross, 1-k)
		}
	}
	return m
}

// Len returns the number of components.
func (m *Model) Len() int { return len(m.pures) }

// Pure returns the constants of component i.
func (m *Model) Pure(i int) Pure { return m.pures[i].Pure }

// Covolume returns b of component i, in m³/mol.
func (m *Model) Covolume(i int) float64 { return m.pures[i].b }

// Attraction returns d = a/(bRT) of component i.
func (m *Model) Attraction(i int, T float64) float64 {
	s, _ := m.pures[i].strength(T, 1/math.Sqrt(T))
	return s * s / m.pures[i].b
}

// IsWongSandler reports whether the mixture's covolume depends on temperature.
func (m *Model) IsWongSandler() bool { return m.wongSandler != nil }

// Bulk returns the covolume b, d = a/(bRT) and the pressure of the mixture z at
// T and V. It does not allocate for a binary.
func (m *Model) Bulk(T, V float64, z []float64) (b, d, pressure float64) {
	if len(z) == 2 {
		var blend Blend
		blend.Set(m, T, z[0], z[1])
		b, d = blend.B, blend.D()
	} else {
		fluid := m.NewFluid()
		fluid.Set(T, z)
		b, d = fluid.B, fluid.D
	}
	return b, d, R * T * (1/(V-b) - d*b/((V+m.Cubic.delta1*b)*(V+m.Cubic.delta2*b)))
}
