package eos

// Blend is one mole of a binary. Once its temperature and composition are set,
// any volume is cheap. Either fraction may be 0. It is a workspace for one
// goroutine, and does not allocate.
type Blend struct {
	Model     *Model
	T, Z1, Z2 float64
	// Eta is the packing fraction b/V.
	Eta float64
	// Where B is not positive, nothing else has a meaning.
	Mixing

	binary    Binary
	expansion Expansion[float64]
	expanded  bool
	stepped   Expansion[complex128]
}

// NewBlend returns a workspace. Call Set, and SetPacking or SetVolume, before anything else.
func (m *Model) NewBlend() *Blend { return &Blend{Model: m, binary: m.Evaluator.NewBinary()} }

// Borrow is NewBlend for a short use, which Release ends.
func (m *Model) Borrow() *Blend {
	if b, ok := m.blends.Get().(*Blend); ok {
		return b
	}
	return m.NewBlend()
}

// Release hands back a borrowed blend.
func (b *Blend) Release() { b.Model.blends.Put(b) }

// Fork returns another workspace for the same goroutine, so that a temperature
// which recurs need not be mixed again.
func (b *Blend) Fork() *Blend { return &Blend{Model: b.Model, binary: b.binary.Fork()} }

// Set moves the blend to T and the mole fractions z1 and z2, at the same packing
// fraction. Both are given, as 1 − z1 would lose the digits of a trace.
func (b *Blend) Set(T, z1, z2 float64) {
	b.T, b.Z1, b.Z2, b.expanded = T, z1, z2, false
	b.Mixing = b.binary.Mix(T, z1, z2)
}

// SetPacking moves the blend to the packing fraction eta, which is in (0, 1).
func (b *Blend) SetPacking(eta float64) {
	b.Eta, b.expanded = eta, false
	b.binary.Pack(eta)
}

// SetVolume moves the blend to the molar volume V, which exceeds B.
func (b *Blend) SetVolume(V float64) { b.SetPacking(b.B / V) }

// Volume returns the molar volume in m³/mol.
func (b *Blend) Volume() float64 { return b.B / b.Eta }

// Holds reports whether the model has a meaning for a critical phase at this
// temperature and composition.
func (b *Blend) Holds() bool { return b.B > 0 && b.Clearance > 0 }

// Packings returns the packing fractions of the densest and of the lightest
// fluid at the positive pressure P. They are equal where the isotherm has one
// root, and NaN where it has none.
func (b *Blend) Packings(P float64) (dense, light float64) {
	return b.PackingsNear(P, 0)
}

// PackingsNear is Packings, sooner if a root is near the given packing fraction.
func (b *Blend) PackingsNear(P, near float64) (dense, light float64) {
	return b.binary.Packings(P*b.B/(R*b.T), near)
}

// Pressure returns the pressure in Pa.
func (b *Blend) Pressure() float64 { return R * b.T * b.Eta / b.B * (1 + b.binary.Excess()) }

// LnHenry returns ln(fi/zi) of both components, with the fugacities fi in Pa.
func (b *Blend) LnHenry() (first, second float64) {
	helmholtz, excess, difference := b.binary.Potentials()
	mean := helmholtz + excess
	return mean + b.Z2*difference, mean - b.Z1*difference
}

// Gibbs returns Σ zi·ln(fi/zi) and ln[(f1/z1)/(f2/z2)] at a root of Packings(P).
// The first does not feel the root's rounding.
func (b *Blend) Gibbs(P float64) (mean, lnVolatility float64) {
	helmholtz, _, difference := b.binary.Potentials()
	return helmholtz + P*b.B/(R*b.T*b.Eta) - 1, difference
}

// Stiffness returns ∂P/∂ρ over RT, which is positive in a mechanically stable fluid.
func (b *Blend) Stiffness() float64 {
	sigmaSigma, _, _ := b.binary.Quadratic()
	return 1 + sigmaSigma
}

// PressureLean returns ∂P/∂z1 at constant T and V, over RT/V. It is 0 at a critical azeotrope.
func (b *Blend) PressureLean() float64 {
	_, sigmaXi, _ := b.binary.Quadratic()
	return sigmaXi
}

// SpinodalSolver returns the model's fast path, or nil.
func (b *Blend) SpinodalSolver() SpinodalSolver {
	solver, _ := b.binary.(SpinodalSolver)
	return solver
}

func (b *Blend) expand() *Expansion[float64] {
	if !b.expanded {
		b.binary.Expand(&b.expansion)
		b.expanded = true
	}
	return &b.expansion
}

func (b *Blend) expandStepped(move Move) *Expansion[complex128] {
	b.binary.ExpandStepped(&b.stepped, move)
	return &b.stepped
}
