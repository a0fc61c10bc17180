package cubic

import (
	"gonum.org/v1/gonum/floats"

	"critlab/internal/vec"
)

// WongSandler holds the parameters of Wong and Sandler's rule with NRTL.
type WongSandler struct {
	// Original selects the 1992 cross term over Orbey and Sandler's of 1995.
	Original bool
	Alpha    float64
	G        [][]float64 // gij/R in K
	// C is −L(1), the excess energy's divisor.
	C float64
}

// wongSandlerRule is B = ΣΣ ni·nj·virial[i][j]/(n − D) and D = Σ ni·(ai/(bi·RT) + local[i]),
// with local[i] = Σj nj·energy[i][j]/Σj nj·weight[i][j].
type wongSandlerRule struct {
	*WongSandler
	// Row i of g holds gji/R, of weight Gji, and of energy Gji·τji/C.
	virial, g, weight, energy []float64
	local, perWeight          []float64
	// share and gain are the rates of ln Σj nj·weight[i][j] and of local[i] along a vector.
	share, gain, row []float64
}

func newWongSandlerRule(m *Evaluator) *wongSandlerRule {
	r, n := &wongSandlerRule{WongSandler: m.WongSandler}, len(m.Covolumes)
	vec.Allocate(n*n, &r.virial, &r.g, &r.weight, &r.energy)
	for k := range r.g {
		r.g[k] = r.G[k%n][k/n]
	}
	vec.Allocate(n, &r.local, &r.perWeight, &r.share, &r.gain, &r.row)
	return r
}

func (r *wongSandlerRule) setTemperature(f *multi) {
	n := len(f.strengths)
	b, strengths := f.model.Covolumes[:n], f.strengths[:n]
	for i, si := range strengths {
		virial, cross, bi := r.virial[i*n:][:n], f.cross[i*n:][:n], b[i]
		if r.Original {
			for j, sj := range strengths {
				virial[j] = cross[j] * ((bi+b[j])/2 - 0.5*(si*si+sj*sj))
			}
			continue
		}
		for j, sj := range strengths {
			virial[j] = (bi+b[j])/2 - si*sj*cross[j]
		}
	}
	vec.Exp(r.weight, -r.Alpha/f.T, r.g)
	floats.MulTo(r.energy, r.weight, r.g)
	floats.Scale(1/(f.T*r.C), r.energy)
}

// spread adds Σi (ofEnergy[i]·energy[i][k] + ofWeight[i]·weight[i][k]) to dst[k].
func (r *wongSandlerRule) spread(dst, ofEnergy, ofWeight []float64) {
	n := len(dst)
	for i := 0; i < n; i += 2 {
		a, b, c, d, next := ofEnergy[i], ofWeight[i], 0.0, 0.0, i
		if i+1 < n {
			c, d, next = ofEnergy[i+1], ofWeight[i+1], i+1
		}
		energy, weight, nextEnergy, nextWeight := r.energy[i*n:][:n], r.weight[i*n:][:n], r.energy[next*n:][:n], r.weight[next*n:][:n]
		for k := range dst {
			dst[k] += (a*energy[k] + b*weight[k]) + (c*nextEnergy[k] + d*nextWeight[k])
		}
	}
}

func (r *wongSandlerRule) mix(f *multi) float64 {
	vec.Multiply(r.local, r.energy, f.z)
	vec.Multiply(r.perWeight, r.weight, f.z)
	for i, z := range f.z {
		r.perWeight[i] = 1 / r.perWeight[i]
		r.local[i] *= r.perWeight[i]
		f.gradD[i] = f.strengths[i]*f.strengths[i]/f.model.Covolumes[i] + r.local[i]
		r.gain[i], r.share[i] = z*r.perWeight[i], -z*r.perWeight[i]*r.local[i]
	}
	f.D = vec.Dot(f.z, f.gradD)
	r.spread(f.gradD, r.gain, r.share)
	vec.Multiply(f.gradLnB, r.virial, f.z)
	virial := vec.Dot(f.z, f.gradLnB)
	f.B = virial / (1 - f.D)
	for k := range f.z {
		f.gradLnB[k] = 2*f.gradLnB[k]/virial - (1-f.gradD[k])/(1-f.D)
	}
	return f.D - 1
}

// move sets share, gain and row, which is virial·v.
func (r *wongSandlerRule) move(v []float64) {
	vec.Multiply(r.share, r.weight, v)
	vec.Multiply(r.gain, r.energy, v)
	vec.Multiply(r.row, r.virial, v)
	for i, perWeight := range r.perWeight {
		r.share[i] *= perWeight
		r.gain[i] = r.gain[i]*perWeight - r.local[i]*r.share[i]
	}
}

func (r *wongSandlerRule) curvature(f *multi, dst, v []float64, ofB, ofD float64) {
	r.move(v)
	copy(dst, r.gain)
	var moles float64
	for i, z := range f.z {
		ofEnergy := (v[i] - z*r.share[i]) * r.perWeight[i]
		r.gain[i], r.share[i] = ofEnergy, -ofEnergy*r.local[i]-z*r.gain[i]*r.perWeight[i]
		moles += v[i]
	}
	r.spread(dst, r.gain, r.share)
	ofB /= 1 - f.D
	lnB, rest, perB := vec.Dot(f.gradLnB, v), moles-vec.Dot(f.gradD, v), 1/f.B
	for k := range dst {
		dst[k] = (ofD+ofB)*dst[k] + ofB*(2*r.row[k]*perB-f.gradLnB[k]*rest-lnB*(1-f.gradD[k]))
	}
}

func (r *wongSandlerRule) curvatures(f *multi, dst []float64, ofB, ofD float64) {
	n := len(f.z)
	clear(f.scratch)
	for i := range n {
		f.scratch[i] = 1
		r.curvature(f, dst[i*n:][:n], f.scratch, ofB, ofD)
		f.scratch[i] = 0
	}
}

func (r *wongSandlerRule) along(f *multi, dn []float64) (B, D [4]float64) {
	r.move(dn)
	D[0], D[1] = f.D, vec.Dot(f.gradD, dn)
	var moles float64
	for i, z := range f.z {
		term := r.gain[i] * (dn[i] - z*r.share[i])
		D[2] += 2 * term
		D[3] -= 6 * term * r.share[i]
		moles += dn[i]
	}
	virial := series{complex(f.B*(1-f.D), 0), complex(2*vec.Dot(r.row, f.z), 0), complex(2*vec.Dot(r.row, dn), 0)}
	rest := series{complex(1-D[0], 0), complex(moles-D[1], 0), complex(-D[2], 0), complex(-D[3], 0)}
	return virial.over(rest).values(), D
}

// perLnT is a central difference, good to about 1e-10. It serves Jacobians.
func (r *wongSandlerRule) perLnT(f *multi, dst []float64, ofB, ofD float64) (lnB, D float64) {
	const step = 2e-6
	T, B := f.T, f.B
	clear(dst)
	for _, side := range [2]float64{1, -1} {
		f.Mix(T*(1+side*step), f.z)
		weight := side / (2 * step)
		vec.AddScaled(dst, weight*ofB, f.gradLnB)
		vec.AddScaled(dst, weight*ofD, f.gradD)
		lnB, D = lnB+weight*f.B/B, D+weight*f.D
	}
	f.Mix(T, f.z)
	return lnB, D
}
