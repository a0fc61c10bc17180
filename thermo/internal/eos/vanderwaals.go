package eos

import "math"

// vanDerWaalsRule is B = Σ ni·bi and D = E/B with E = ΣΣ ni·nj·aij/RT.
type vanDerWaalsRule struct {
	model                          *Model
	covolumes, strengths, weighted []float64
}

func newVanDerWaalsRule(m *Model) *vanDerWaalsRule {
	r := &vanDerWaalsRule{model: m}
	allocate(m.Len(), &r.covolumes, &r.strengths, &r.weighted)
	for i := range m.pures {
		r.covolumes[i] = m.pures[i].b
	}
	return r
}

func (r *vanDerWaalsRule) setTemperature(T float64) {
	tau := 1 / math.Sqrt(T)
	for i := range r.strengths {
		r.strengths[i], _ = r.model.pures[i].strength(T, tau)
	}
}

// applyEnergy sets dst to scale·(aij/RT)·v.
func (r *vanDerWaalsRule) applyEnergy(dst, v []float64, scale float64) {
	for i, s := range r.strengths {
		r.weighted[i] = s * v[i]
	}
	multiply(dst, r.model.cross, r.weighted)
	for i, s := range r.strengths {
		dst[i] *= scale * s
	}
}

func (r *vanDerWaalsRule) mix(f *Fluid) {
	f.B = dot(f.z, r.covolumes)
	perB := 1 / f.B
	r.applyEnergy(f.gradD, f.z, 2*perB)
	f.D = dot(f.z, f.gradD) / 2
	for i, b := range r.covolumes {
		f.gradLnB[i] = b * perB
		f.gradD[i] -= f.D * f.gradLnB[i]
	}
}

func (r *vanDerWaalsRule) curvature(f *Fluid, dst, v []float64, _, ofD float64) {
	r.applyEnergy(dst, v, 2*ofD/f.B)
	alongLnB, alongD := ofD*dot(f.gradLnB, v), ofD*dot(f.gradD, v)
	for i := range dst {
		dst[i] -= f.gradD[i]*alongLnB + f.gradLnB[i]*alongD
	}
}

func (r *vanDerWaalsRule) along(f *Fluid, dn []float64) (B, D [4]float64) {
	r.curvature(f, f.scratch, dn, 0, 1)
	growth, second := dot(f.gradLnB, dn), dot(f.scratch, dn)
	return [4]float64{f.B, f.B * growth}, [4]float64{f.D, dot(f.gradD, dn), second, -3 * second * growth}
}
