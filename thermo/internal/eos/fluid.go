package eos

import (
	"math"

	"gonum.org/v1/gonum/mat"
)

// Fluid is one mole of a mixture of any number of components. It is a workspace
// for one goroutine.
type Fluid struct {
	Model *Model
	// Eta is the packing fraction b/V.
	T, Eta float64
	// B is the covolume in m³/mol. Where it is not positive, nothing else has a
	// meaning. Clearance is as in Mixing.
	B, Clearance float64

	multi   Multi
	z       []float64
	lanczos *lanczos
}

// NewFluid returns a workspace. Call Set, and SetPacking or SetVolume, before anything else.
func (m *Model) NewFluid() *Fluid {
	return &Fluid{Model: m, multi: m.Evaluator.NewMulti(), z: make([]float64, m.Len())}
}

// BorrowFluid is NewFluid for a short use, which Release ends.
func (m *Model) BorrowFluid() *Fluid {
	if f, ok := m.fluids.Get().(*Fluid); ok {
		return f
	}
	return m.NewFluid()
}

// Release hands back a borrowed fluid.
func (f *Fluid) Release() { f.Model.fluids.Put(f) }

// Set moves the fluid to T and the mole fractions z, at the same packing fraction.
func (f *Fluid) Set(T float64, z []float64) {
	f.T = T
	copy(f.z, z)
	f.B, f.Clearance = f.multi.Mix(T, f.z)
}

// SetPacking moves the fluid to the packing fraction eta, which is in (0, 1).
func (f *Fluid) SetPacking(eta float64) {
	f.Eta = eta
	f.multi.Pack(eta)
}

// SetVolume moves the fluid to the molar volume V, which exceeds B.
func (f *Fluid) SetVolume(V float64) { f.SetPacking(f.B / V) }

// Volume returns the molar volume in m³/mol.
func (f *Fluid) Volume() float64 { return f.B / f.Eta }

// Holds is as for a Blend.
func (f *Fluid) Holds() bool { return f.B > 0 && f.Clearance > 0 }

// Packings is as for a Blend.
func (f *Fluid) Packings(P float64) (dense, light float64) {
	return f.PackingsNear(P, 0)
}

// PackingsNear is as for a Blend.
func (f *Fluid) PackingsNear(P, near float64) (dense, light float64) {
	return f.multi.Packings(P*f.B/(R*f.T), near)
}

// Pressure returns the pressure in Pa.
func (f *Fluid) Pressure() float64 { return R * f.T * f.Eta / f.B * (1 + f.multi.Excess()) }

// LnHenry sets dst to ln(fi/zi) with the fugacities fi in Pa, which stays
// finite where zi is 0.
func (f *Fluid) LnHenry(dst []float64) { f.multi.LnHenry(dst) }

// Hessian fills dst, row by row, with hij = ∂²(Aʳ/RT)/∂ni∂nj at constant T and
// total volume. With ri = 1 + Σj hij·zj, the derivatives in the volume follow:
// ∂ln fi/∂ln V = −ri, ∂P/∂ni = ri·RT/V and ∂P/∂ln V = −Σ zi·ri·RT/V.
func (f *Fluid) Hessian(dst []float64) { f.multi.Hessian(dst) }

// ApplyHessian sets dst to that matrix times v, without forming it.
func (f *Fluid) ApplyHessian(dst, v []float64) { f.multi.Apply(dst, v) }

// PerLnT sets dst to ∂ln fi/∂ln T and returns ∂P/∂ln T, both at constant volume.
func (f *Fluid) PerLnT(dst []float64) (pressure float64) {
	perLnT := f.multi.PerLnT(dst)
	for i := range dst {
		dst[i]++
	}
	return R * f.T * f.Eta / f.B * (1 + f.multi.Excess() + perLnT)
}

// Q fills dst, row by row, with qij = ∂ln fi/∂nj at constant T and total volume.
func (f *Fluid) Q(dst []float64) {
	f.multi.Hessian(dst)
	for i, z := range f.z {
		dst[i*len(f.z)+i] += 1 / z
	}
}

// SecondEigenvalue returns the second smallest eigenvalue of √(zi·zj)·qij, or
// infinity for a pure fluid. Unlike Softest, it solves the whole matrix.
func (f *Fluid) SecondEigenvalue() float64 {
	n := len(f.z)
	q := make([]float64, n*n)
	f.Q(q)
	for k := range q {
		q[k] *= math.Sqrt(f.z[k/n] * f.z[k%n])
	}
	var eigen mat.EigenSym
	if n < 2 || !eigen.Factorize(mat.NewSymDense(n, q), false) {
		return math.Inf(1)
	}
	return eigen.Values(nil)[1]
}

// CubicForm returns ΣΣΣ ∂²ln fi/∂nj∂nk · dni·dnj·dnk.
func (f *Fluid) CubicForm(dn []float64) float64 {
	var ideal float64
	for i, change := range dn {
		if change != 0 {
			relative := change / f.z[i]
			ideal -= relative * relative * change
		}
	}
	return ideal + f.multi.Third(dn)
}
