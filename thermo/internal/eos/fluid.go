package eos

import (
	"math"

	"gonum.org/v1/gonum/mat"
)

// mixingRule gives a Fluid its B and D, and their derivatives in the mole numbers.
type mixingRule interface {
	setTemperature(T float64)
	// mix sets B, D and their gradients at the fluid's composition.
	mix(f *Fluid)
	// curvature sets dst to (ofB·∇²B/B + ofD·∇²D)·v.
	curvature(f *Fluid, dst, v []float64, ofB, ofD float64)
	// along returns B, D and their first three derivatives along dn.
	along(f *Fluid, dn []float64) (B, D [4]float64)
}

// Fluid is one mole of a model's mixture at the temperature and composition
// last given to Set. It is a workspace for one goroutine.
type Fluid struct {
	Model *Model
	T     float64
	// B is the covolume in m³/mol and D is a/(bRT). Wong and Sandler's B can
	// be negative, and then nothing else has a meaning.
	B, D float64

	rule                       mixingRule
	z, gradLnB, gradD, scratch []float64
	lanczos                    *lanczos
}

// NewFluid returns a workspace. Call Set before anything else.
func (m *Model) NewFluid() *Fluid {
	f := &Fluid{Model: m}
	allocate(m.Len(), &f.z, &f.gradLnB, &f.gradD, &f.scratch)
	if m.wongSandler != nil {
		f.rule = newWongSandlerRule(m)
	} else {
		f.rule = newVanDerWaalsRule(m)
	}
	return f
}

// Set moves the fluid to the temperature T and the mole fractions z.
func (f *Fluid) Set(T float64, z []float64) {
	if T != f.T {
		f.T = T
		f.rule.setTemperature(T)
	}
	copy(f.z, z)
	f.rule.mix(f)
}

// Packing returns the packing terms at the molar volume V, which exceeds B.
func (f *Fluid) Packing(V float64) Packing { return f.Model.Cubic.Packing(f.B / V) }

// Pressure returns the pressure in Pa.
func (f *Fluid) Pressure(p *Packing) float64 { return R * f.T * p.Eta / f.B * (1 + p.excess(f.D)) }

// LnHenry sets dst to ln(fi/zi) with the fugacities fi in Pa, which stays
// finite where zi is 0.
func (f *Fluid) LnHenry(dst []float64, p *Packing) {
	common, excess := math.Log(R*f.T*p.g1/f.B), p.excess(f.D)
	for i := range dst {
		dst[i] = common + excess*f.gradLnB[i] - p.l0*f.gradD[i]
	}
}

// applyResidual sets dst to (Q − diag(1/z))·v.
func (f *Fluid) applyResidual(dst, v []float64, p *Packing) {
	f.rule.curvature(f, dst, v, p.excess(f.D), -p.l0)
	var moles float64
	for _, vi := range v {
		moles += vi
	}
	growth := dot(f.gradLnB, v)
	ofLnB := (p.g1*p.g1-f.D*p.l2)*growth + p.g1*moles - p.l1*dot(f.gradD, v)
	for i := range dst {
		dst[i] += ofLnB*f.gradLnB[i] + growth*(p.g1-p.l1*f.gradD[i])
	}
}

// Q fills dst, row by row, with qij = ∂ln fi/∂nj at constant T and total volume.
func (f *Fluid) Q(dst []float64, p *Packing) {
	n := len(f.z)
	clear(f.scratch)
	for i := range n {
		f.scratch[i] = 1
		f.applyResidual(dst[i*n:(i+1)*n], f.scratch, p)
		f.scratch[i] = 0
		dst[i*n+i] += 1 / f.z[i]
	}
}

// SecondEigenvalue returns the second smallest eigenvalue of √(zi·zj)·qij, or
// infinity for a pure fluid. Unlike Softest, it solves the whole matrix.
func (f *Fluid) SecondEigenvalue(p *Packing) float64 {
	n := len(f.z)
	q := make([]float64, n*n)
	f.Q(q, p)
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
func (f *Fluid) CubicForm(p *Packing, dn []float64) float64 {
	var moles, ideal float64
	for i, change := range dn {
		if change != 0 {
			relative := change / f.z[i]
			moles += change
			ideal -= relative * relative * change
		}
	}
	B, D := f.rule.along(f, dn)
	w1, w2, w3 := B[1]/B[0], B[2]/B[0], B[3]/B[0]
	g2 := p.g1 * p.g1
	h1, h2, h3 := p.excess(D[0]), g2-D[0]*p.l2, 2*g2*p.g1-D[0]*p.l3
	return ideal + h3*w1*w1*w1 + 3*h2*w1*w2 + h1*w3 - D[3]*p.l0 +
		3*(w1*w1*(moles*g2-D[1]*p.l2)+w2*(moles*p.g1-D[1]*p.l1)-D[2]*p.l1*w1)
}
