package cubic

import (
	"math"

	"critlab/internal/vec"
	"critlab/thermo/internal/eos"
)

// mixingRule gives a multi its B and D, and their derivatives in the mole numbers.
type mixingRule interface {
	// setTemperature follows a change of the coefficients.
	setTemperature(f *multi)
	// mix sets B, D and their gradients at the fluid's composition.
	mix(f *multi) (clearance float64)
	// curvature sets dst to (ofB·∇²B/B + ofD·∇²D)·v, and curvatures to that matrix.
	curvature(f *multi, dst, v []float64, ofB, ofD float64)
	curvatures(f *multi, dst []float64, ofB, ofD float64)
	// along returns B, D and their first three derivatives along dn.
	along(f *multi, dn []float64) (B, D [4]float64)
	// perLnT sets dst to the derivative in ln T of ofB·∇ln B + ofD·∇D, and
	// returns those of ln B and D.
	perLnT(f *multi, dst []float64, ofB, ofD float64) (lnB, D float64)
}

// multi is an eos.Multi.
type multi struct {
	coefficients
	rule mixingRule
	// B is the covolume in m³/mol and D is a/(bRT).
	T, B, D                              float64
	z, gradLnB, gradD, scratch, weighted []float64
	packing                              packing
}

func newMulti(m *Evaluator) *multi {
	f := &multi{rule: vanDerWaalsRule{}}
	f.init(m)
	vec.Allocate(len(m.Covolumes), &f.strengths, &f.rates, &f.gradLnB, &f.gradD, &f.scratch, &f.weighted)
	if m.WongSandler != nil {
		f.rule = newWongSandlerRule(m)
	}
	return f
}

func (f *multi) Mix(T float64, z []float64) (b, clearance float64) {
	if T != f.T {
		f.T = T
		f.set(T)
		f.rule.setTemperature(f)
	}
	f.z = z
	clearance = f.rule.mix(f)
	return f.B, clearance
}

func (f *multi) Pack(eta float64) {
	if eta != f.packing.eta {
		f.packing.set(f.model.Form, eta)
	}
}

func (f *multi) Packings(pressure, near float64) (dense, light float64) {
	return f.model.packings(f.D, pressure, near)
}

func (f *multi) Excess() float64 { return f.packing.excess(f.D) }

func (f *multi) LnHenry(dst []float64) {
	p := &f.packing
	common, excess := math.Log(eos.R*f.T*p.g1/f.B), p.excess(f.D)
	for i := range dst {
		dst[i] = common + excess*f.gradLnB[i] - p.l0*f.gradD[i]
	}
}

func (f *multi) Apply(dst, v []float64) {
	p := &f.packing
	f.rule.curvature(f, dst, v, p.excess(f.D), -p.l0)
	var moles float64
	for _, vi := range v {
		moles += vi
	}
	f.addLowRank(dst, moles, vec.Dot(f.gradLnB, v), vec.Dot(f.gradD, v))
}

// addLowRank adds the Hessian's part that needs only gradients, times a vector
// whose products with 1, ∇ln B and ∇D are given.
func (f *multi) addLowRank(dst []float64, moles, lnB, D float64) {
	p := &f.packing
	ofLnB, ofD, common := (p.g1*p.g1-f.D*p.l2)*lnB+p.g1*moles-p.l1*D, -p.l1*lnB, p.g1*lnB
	gradLnB, gradD := f.gradLnB[:len(dst)], f.gradD[:len(dst)]
	for i := range dst {
		dst[i] += ofLnB*gradLnB[i] + ofD*gradD[i] + common
	}
}

func (f *multi) Hessian(dst []float64) {
	n := len(f.z)
	f.rule.curvatures(f, dst, f.packing.excess(f.D), -f.packing.l0)
	for i := range n {
		f.addLowRank(dst[i*n:][:n], 1, f.gradLnB[i], f.gradD[i])
	}
}

func (f *multi) Third(dn []float64) float64 {
	var moles float64
	for _, change := range dn {
		moles += change
	}
	p := &f.packing
	B, D := f.rule.along(f, dn)
	w1, w2, w3 := B[1]/B[0], B[2]/B[0], B[3]/B[0]
	g2 := p.g1 * p.g1
	h1, h2, h3 := p.excess(D[0]), g2-D[0]*p.l2, 2*g2*p.g1-D[0]*p.l3
	return h3*w1*w1*w1 + 3*h2*w1*w2 + h1*w3 - D[3]*p.l0 +
		3*(w1*w1*(moles*g2-D[1]*p.l2)+w2*(moles*p.g1-D[1]*p.l1)-D[2]*p.l1*w1)
}

func (f *multi) PerLnT(dst []float64) float64 {
	p := &f.packing
	lnB, D := f.rule.perLnT(f, dst, p.excess(f.D), -p.l0)
	excess := lnB*(p.g1*(1+p.g1)-f.D*(p.l1+p.l2)) - D*p.l1
	for i := range dst {
		dst[i] += excess*f.gradLnB[i] + lnB*(p.g1-p.l1*f.gradD[i])
	}
	return excess
}
