package thermo

import (
	"math"
	"math/rand/v2"
	"slices"
)

// oracle is a stability test by brute force, which shares no code with the
// product's: plain substitution from every pure component, from every pair's
// middle and from random compositions, on both volume roots.
type oracle struct {
	// lnPhi sets dst to the ln φi of the densest (0) or the lightest (1) root, and
	// returns its molar volume, or NaN if there is none.
	lnPhi  func(dst, x []float64, T, P float64, root int) (V float64)
	random *rand.Rand
}

// textbookCubic is Peng and Robinson's or Soave's equation in its usual form, in Z.
func textbookCubic(spec Spec, kij [][]float64) func(dst, x []float64, T, P float64, root int) float64 {
	omegaA, omegaB, d1, d2, m := 0.45723552892138219, 0.077796073903888456, 1+math.Sqrt2, 1-math.Sqrt2, [3]float64{0.37464, 1.54226, -0.26992}
	if spec.EOS == "SRK" {
		omegaA, omegaB, d1, d2, m = 1/(9*(math.Cbrt(2)-1)), (math.Cbrt(2)-1)/3, 1, 0, [3]float64{0.480, 1.574, -0.176}
	}
	n := len(kij)
	a, b, sums := make([]float64, n*n), make([]float64, n), make([]float64, n)
	var atT, atP float64
	return func(dst, x []float64, T, P float64, root int) float64 {
		if T != atT || P != atP {
			atT, atP = T, P
			for i, c := range spec.Custom {
				alpha := 1 + (m[0]+c.Omega*(m[1]+c.Omega*m[2]))*(1-math.Sqrt(T/c.Tc))
				sums[i], b[i] = math.Sqrt(omegaA*P/c.Pc)*math.Abs(alpha)*c.Tc/T, omegaB*P/c.Pc*c.Tc/T
			}
			for k := range a {
				a[k] = sums[k/n] * sums[k%n] * (1 - kij[k/n][k%n])
			}
		}
		var A, B float64
		for i := range x {
			sums[i] = 0
			for j, aij := range a[i*n:][:n] {
				sums[i] += aij * x[j]
			}
			A, B = A+x[i]*sums[i], B+x[i]*b[i]
		}
		Z := outerRoot((d1+d2-1)*B-1, A+d1*d2*B*B-(d1+d2)*B*(B+1), -A*B-d1*d2*B*B*(B+1), B, root)
		repulsion, attraction := math.Log(Z-B), math.Log((Z+d1*B)/(Z+d2*B))/((d1-d2)*B)
		for i := range x {
			dst[i] = b[i]/B*(Z-1) - repulsion - (2*sums[i]-A*b[i]/B)*attraction
		}
		return Z * R * T / P
	}
}

// outerRoot returns the least (0) or greatest (1) root above B of Z³ + c2·Z² + c1·Z + c0.
// Newton's method runs monotonically from the outside of a stretch without a turn.
func outerRoot(c2, c1, c0, B float64, root int) float64 {
	value := func(Z float64) float64 { return ((Z+c2)*Z+c1)*Z + c0 }
	fromBelow := value(-c2/3) > 0 && -c2/3 > B
	if spread := c2*c2 - 3*c1; spread > 0 {
		crest, trough := (-c2-math.Sqrt(spread))/3, (-c2+math.Sqrt(spread))/3
		fromBelow = crest > B && value(crest) > 0 && (root == 0 || value(trough) > 0)
	}
	Z := 1 + B
	if fromBelow {
		Z = B
	}
	for range 200 {
		step := value(Z) / ((3*Z+2*c2)*Z + c1)
		if Z -= step; math.Abs(step) < 1e-14*Z {
			break
		}
	}
	return Z
}

// lnFugacities returns each ln(xi·φi) on the root that is nearer to V, and that root's volume.
func (o *oracle) lnFugacities(x []float64, T, P, V float64) (lnF []float64, volume float64) {
	volume = math.Inf(1)
	for root := range 2 {
		lnPhi := make([]float64, len(x))
		if found := o.lnPhi(lnPhi, x, T, P, root); math.Abs(math.Log(found/V)) < math.Abs(math.Log(volume/V)) {
			lnF, volume = lnPhi, found
		}
	}
	for i := range lnF {
		lnF[i] += math.Log(x[i])
	}
	return lnF, volume
}

// lowest returns the least tangent-plane distance that any step of any descent
// meets, and its composition. near holds compositions to start around as well.
func (o *oracle) lowest(lnF []float64, T, P float64, near ...[]float64) (lowest float64, at []float64) {
	const scattered, around, steps = 10, 3, 40
	n := len(lnF)
	x, lnX, lnPhi := make([]float64, n), make([]float64, n), make([]float64, n)
	descend := func(start func(i int) float64) {
		first := make([]float64, n)
		for i := range first {
			first[i] = start(i)
		}
		for root := range 2 {
			copy(lnX, first)
			before, where := lowest, at
			for step, previous, damping := 0, math.Inf(1), 1.0; step < steps; step++ {
				highest, sum, distance := slices.Max(lnX), 0.0, 0.0
				for i := range x {
					x[i] = math.Exp(max(lnX[i]-highest, -300))
					sum += x[i]
				}
				lnSum := highest + math.Log(sum)
				for i := range x {
					x[i], lnX[i] = x[i]/sum, lnX[i]-lnSum
				}
				if math.IsNaN(o.lnPhi(lnPhi, x, T, P, root)) {
					lowest, at = before, where // it was heading out of the model
					break
				}
				for i := range x {
					distance += x[i] * (lnX[i] + lnPhi[i] - lnF[i])
				}
				if distance < lowest {
					lowest, at = distance, slices.Clone(x)
				}
				if step > 1 && math.Abs(distance-previous) < 1e-9+1e-4*distance {
					break
				}
				if distance > previous {
					damping /= 2
				}
				for i := range x {
					lnX[i] += damping * (lnF[i] - lnPhi[i] - lnX[i])
				}
				previous = distance
			}
		}
	}
	descend(func(i int) float64 { return lnF[i] })
	for rich := range n {
		for _, lnRest := range []float64{-20, 0} {
			descend(func(i int) float64 {
				if i == rich {
					return 0
				}
				return lnRest + math.Log(near[0][i])
			})
		}
	}
	for k := range scattered {
		descend(func(int) float64 { return math.Log(o.random.ExpFloat64()) * float64(1+2*(k%2)) })
	}
	for _, centre := range near {
		for range around {
			other, share := near[o.random.IntN(len(near))], o.random.Float64()
			descend(func(i int) float64 {
				return math.Log(centre[i]+share*(other[i]-centre[i])) + 0.5*o.random.NormFloat64()
			})
		}
	}
	return lowest, at
}
