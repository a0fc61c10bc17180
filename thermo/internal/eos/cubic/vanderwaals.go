package cubic

import (
	"math"

	"critlab/internal/vec"
)

// vanDerWaalsRule is B = Σ ni·bi and D = E/B with E = ΣΣ ni·nj·aij/RT.
type vanDerWaalsRule struct{}

func (vanDerWaalsRule) setTemperature(*multi) {}

// applyPairs sets dst[i] to scale·left[i]·Σj cross[i][j]·right[j]·v[j].
func (f *multi) applyPairs(dst, left, cross, right, v []float64, scale float64) {
	for i, s := range right {
		f.weighted[i] = s * v[i]
	}
	vec.Multiply(dst, cross, f.weighted)
	for i, s := range left {
		dst[i] *= scale * s
	}
}

func (vanDerWaalsRule) mix(f *multi) float64 {
	z := f.z
	n := len(z)
	covolumes, strengths, weighted, gradD, gradLnB := f.model.Covolumes[:n], f.strengths[:n], f.weighted[:n], f.gradD[:n], f.gradLnB[:n]
	var B, E float64
	present, last := 0, 0
	for i, x := range z {
		B += x * covolumes[i]
		if weighted[i] = x * strengths[i]; x != 0 {
			present, last = present+1, i
		}
	}
	if present == 1 {
		// A stability test tries every pure component, which needs one row only.
		for i, cross := range f.cross[last*n:][:n] {
			gradD[i] = cross * weighted[last]
		}
	} else {
		vec.Multiply(gradD, f.cross, weighted)
	}
	perB := 1 / B
	for i, w := range weighted {
		E += w * gradD[i]
	}
	D := E * perB
	for i, b := range covolumes {
		gradLnB[i] = b * perB
		gradD[i] = (2*strengths[i]*gradD[i] - D*b) * perB
	}
	f.B, f.D = B, D
	return math.Inf(1)
}

func (vanDerWaalsRule) curvature(f *multi, dst, v []float64, _, ofD float64) {
	f.applyPairs(dst, f.strengths, f.cross, f.strengths, v, 2*ofD/f.B)
	alongLnB, alongD := ofD*vec.Dot(f.gradLnB, v), ofD*vec.Dot(f.gradD, v)
	for i := range dst {
		dst[i] -= f.gradD[i]*alongLnB + f.gradLnB[i]*alongD
	}
}

func (vanDerWaalsRule) curvatures(f *multi, dst []float64, _, ofD float64) {
	n := len(f.z)
	strengths, gradLnB, gradD := f.strengths[:n], f.gradLnB[:n], f.gradD[:n]
	for i, s := range strengths {
		row, cross := dst[i*n:][:n], f.cross[i*n:][:n]
		scale, alongLnB, alongD := 2*ofD*s/f.B, ofD*gradLnB[i], ofD*gradD[i]
		for j := range row {
			row[j] = scale*cross[j]*strengths[j] - gradD[j]*alongLnB - gradLnB[j]*alongD
		}
	}
}

func (r vanDerWaalsRule) along(f *multi, dn []float64) (B, D [4]float64) {
	r.curvature(f, f.scratch, dn, 0, 1)
	growth, second := vec.Dot(f.gradLnB, dn), vec.Dot(f.scratch, dn)
	return [4]float64{f.B, f.B * growth}, [4]float64{f.D, vec.Dot(f.gradD, dn), second, -3 * second * growth}
}

func (vanDerWaalsRule) perLnT(f *multi, dst []float64, _, ofD float64) (lnB, D float64) {
	f.applyPairs(dst, f.strengths, f.cross, f.rates, f.z, 2/f.B)
	f.applyPairs(f.scratch, f.rates, f.cross, f.strengths, f.z, 2/f.B)
	vec.AddScaled(dst, 1, f.scratch)
	if f.crossRates != nil {
		f.applyPairs(f.scratch, f.strengths, f.crossRates, f.strengths, f.z, 2/f.B)
		vec.AddScaled(dst, 1, f.scratch)
	}
	D = vec.Dot(f.z, dst) / 2
	for i := range dst {
		dst[i] = ofD * (dst[i] - D*f.gradLnB[i])
	}
	return 0, D
}
