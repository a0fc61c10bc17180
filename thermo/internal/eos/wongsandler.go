package eos

import "math"

// WongSandler holds the parameters of Wong and Sandler's mixing rule (AIChE J.
// 38, 1992) with the NRTL excess energy.
type WongSandler struct {
	// Original selects the 1992 cross term over Orbey and Sandler's of 1995.
	Original bool
	Alpha    float64
	G        [][]float64 // gij/R in K
}

// wongSandlerPair is the rule's terms for the ordered pair (i, j) at one
// temperature, with a complex step in ln T.
type wongSandlerPair struct {
	virial complex128 // (b − a/RT)ij
	weight complex128 // NRTL's Gij
	energy complex128 // τij/C, where C = −L(1)
}

// wongSandlerTerms fills pairs, row by row, and each component's a/(bRT).
func (m *Model) wongSandlerTerms(T float64, pairs []wongSandlerPair, attractions []complex128) {
	strengths := attractions
	for i := range m.pures {
		strengths[i] = stepped(m.pures[i].strength(T, 1/math.Sqrt(T)))
	}
	rule, n, c := m.wongSandler, len(m.pures), -m.Cubic.attraction(1)
	for i, si := range strengths {
		for j, sj := range strengths {
			meanB, cross := complex((m.pures[i].b+m.pures[j].b)/2, 0), complex(m.cross[i*n+j], 0)
			virial := meanB - si*sj*cross
			if rule.Original {
				virial = cross * (meanB - 0.5*(si*si+sj*sj))
			}
			tau := rule.G[i][j] / T
			weight := math.Exp(-rule.Alpha * tau)
			pairs[i*n+j] = wongSandlerPair{virial, stepped(weight, weight*rule.Alpha*tau), stepped(tau/c, -tau/c)}
		}
	}
	for i, s := range strengths {
		attractions[i] = s * s * complex(1/m.pures[i].b, 0)
	}
}

// wongSandlerAlong states the rule: it returns B and D along n = z + s·dn.
func wongSandlerAlong(pairs []wongSandlerPair, attractions []complex128, z, dn []float64) (B, D series) {
	var moles, virial series
	for i := range z {
		var row, energy, weight series
		for j := range z {
			pair, zj, dj := &pairs[j*len(z)+i], complex(z[j], 0), complex(dn[j], 0)
			weighted := pair.weight * pair.energy
			row[0], row[1] = row[0]+zj*pair.virial, row[1]+dj*pair.virial
			weight[0], weight[1] = weight[0]+zj*pair.weight, weight[1]+dj*pair.weight
			energy[0], energy[1] = energy[0]+zj*weighted, energy[1]+dj*weighted
		}
		ni, local := line(z[i], dn[i]), energy.over(weight)
		local[0] += attractions[i]
		moles, virial, D = moles.plus(ni), virial.plus(ni.times(row)), D.plus(ni.times(local))
	}
	return virial.over(moles.plus(D.scaled(-1))), D
}

// wongSandlerRule serves a Fluid. Gradients and Hessians are in closed form,
// since taking them from wongSandlerAlong would cost the fourth power of the
// number of components.
type wongSandlerRule struct {
	model       *Model
	pairs       []wongSandlerPair
	attractions []complex128
	// local and weight are NRTL's Σj zj·Gji·τji/(C·weight) and Σj zj·Gji.
	local, weight []float64
	// hessianB is ∂²B/∂ni∂nj over B. Both Hessians are filled on first use.
	hessianB, hessianD []float64
	hessiansCurrent    bool
}

func newWongSandlerRule(m *Model) *wongSandlerRule {
	n := m.Len()
	return &wongSandlerRule{
		model: m, pairs: make([]wongSandlerPair, n*n), attractions: make([]complex128, n),
		local: make([]float64, n), weight: make([]float64, n),
		hessianB: make([]float64, n*n), hessianD: make([]float64, n*n),
	}
}

func (r *wongSandlerRule) setTemperature(T float64) {
	r.model.wongSandlerTerms(T, r.pairs, r.attractions)
}

// share returns Gki/weight[i], and gain the derivative of local[i] in nk.
func (r *wongSandlerRule) share(k, i int) (share, gain float64) {
	pair := &r.pairs[k*len(r.local)+i]
	share = real(pair.weight) / r.weight[i]
	return share, share * (real(pair.energy) - r.local[i])
}

func (r *wongSandlerRule) mix(f *Fluid) {
	n := len(f.z)
	r.hessiansCurrent = false
	f.D = 0
	for i, zi := range f.z {
		var energy, weight float64
		for j, zj := range f.z {
			pair := &r.pairs[j*n+i]
			weight += zj * real(pair.weight)
			energy += zj * real(pair.weight) * real(pair.energy)
		}
		r.local[i], r.weight[i] = energy/weight, weight
		f.D += zi * (real(r.attractions[i]) + r.local[i])
	}
	var virial float64
	for k, zk := range f.z {
		var row float64
		f.gradD[k] = real(r.attractions[k]) + r.local[k]
		for i, zi := range f.z {
			_, gain := r.share(k, i)
			f.gradD[k] += zi * gain
			row += zi * real(r.pairs[k*n+i].virial)
		}
		f.gradLnB[k] = 2 * row
		virial += zk * row
	}
	f.B = virial / (1 - f.D)
	for k := range f.z {
		f.gradLnB[k] = f.gradLnB[k]/virial - (1-f.gradD[k])/(1-f.D)
	}
}

func (r *wongSandlerRule) fillHessians(f *Fluid) {
	n := len(f.z)
	for k := range n {
		for l := range k + 1 {
			_, gainKL := r.share(k, l)
			_, gainLK := r.share(l, k)
			d := gainKL + gainLK
			for i, zi := range f.z {
				shareK, gainK := r.share(k, i)
				shareL, gainL := r.share(l, i)
				d -= zi * (gainK*shareL + gainL*shareK)
			}
			b := (2*real(r.pairs[k*n+l].virial)/f.B + d -
				f.gradLnB[k]*(1-f.gradD[l]) - f.gradLnB[l]*(1-f.gradD[k])) / (1 - f.D)
			r.hessianD[k*n+l], r.hessianD[l*n+k] = d, d
			r.hessianB[k*n+l], r.hessianB[l*n+k] = b, b
		}
	}
	r.hessiansCurrent = true
}

func (r *wongSandlerRule) curvature(f *Fluid, dst, v []float64, ofB, ofD float64) {
	if !r.hessiansCurrent {
		r.fillHessians(f)
	}
	n := len(v)
	for i := range dst {
		dst[i] = ofB*dot(r.hessianB[i*n:(i+1)*n], v) + ofD*dot(r.hessianD[i*n:(i+1)*n], v)
	}
}

func (r *wongSandlerRule) along(f *Fluid, dn []float64) (B, D [4]float64) {
	b, d := wongSandlerAlong(r.pairs, r.attractions, f.z, dn)
	return b.values(), d.values()
}
