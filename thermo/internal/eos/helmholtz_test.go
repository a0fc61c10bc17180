package eos

import (
	"fmt"
	"math"
	"math/rand/v2"
	"testing"

	"gonum.org/v1/gonum/diff/fd"
	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/mat"
)

// testState is a random model at a random state, with its textbook Helmholtz
// energy, which shares no formula with the code under test.
type testState struct {
	name   string
	model  *Model
	kij    [][]float64
	T, V   float64
	z, dn  []float64
	random *rand.Rand
}

// eachState calls test for every equation of state and mixing rule.
func eachState(count, repeats int, test func(s *testState)) {
	random := rand.New(rand.NewPCG(2, uint64(count)))
	for range repeats {
		for _, cubic := range Cubics {
			for _, rule := range []string{"van der Waals", "Orbey–Sandler", "original"} {
				test(newTestState(random, cubic, rule, count))
			}
		}
	}
}

func newTestState(random *rand.Rand, cubic *Cubic, rule string, count int) *testState {
	between := func(lo, hi float64) float64 { return lo + (hi-lo)*random.Float64() }
	s := &testState{name: fmt.Sprintf("%s, %s, %d components", cubic.Name, rule, count), T: between(150, 400), random: random}
	pures, g := make([]Pure, count), make([][]float64, count)
	for i := range pures {
		pures[i] = Pure{Tc: between(300, 600), Pc: between(2e6, 9e6), Omega: between(0, 0.7), Kappa1: between(-0.1, 0.1)}
		s.z = append(s.z, between(0.2, 1))
		s.kij, g[i] = append(s.kij, make([]float64, count)), make([]float64, count)
		for j := range i {
			s.kij[i][j] = between(-0.1, 0.3)
			s.kij[j][i], g[i][j], g[j][i] = s.kij[i][j], between(-100, 300), between(-100, 300)
		}
	}
	floats.Scale(1/floats.Sum(s.z), s.z)
	for _, z := range s.z {
		s.dn = append(s.dn, z*between(-1, 1))
	}
	var wongSandler *WongSandler
	if rule != "van der Waals" {
		wongSandler = &WongSandler{Original: rule == "original", Alpha: between(0.2, 0.9), G: g}
	}
	s.model = New(cubic, pures, s.kij, wongSandler)
	_, b := s.textbookMixing(s.T, s.z)
	s.V = b * between(1.3, 8)
	return s
}

func (s *testState) textbookPure(i int, T float64) (a, b float64) {
	c, p := s.model.Cubic, s.model.Pure(i)
	reduced := T / p.Tc
	alpha := 1 / math.Sqrt(reduced)
	if c.kappa != nil {
		kappa := c.kappa(p.Omega)
		if c.UsesKappa1 {
			kappa += p.Kappa1 * (1 + math.Sqrt(reduced)) * (0.7 - reduced)
		}
		alpha = math.Pow(1+kappa*(1-math.Sqrt(reduced)), 2)
	}
	return c.omegaA * R * R * p.Tc * p.Tc / p.Pc * alpha, c.omegaB * R * p.Tc / p.Pc
}

func (s *testState) textbookMixing(T float64, x []float64) (a, b float64) {
	rule := s.model.wongSandler
	var virial, d float64
	for i := range x {
		ai, bi := s.textbookPure(i, T)
		b += x[i] * bi
		var energy, weight float64
		for j := range x {
			aj, bj := s.textbookPure(j, T)
			aij := math.Sqrt(ai*aj) * (1 - s.kij[i][j])
			a += x[i] * x[j] * aij
			if rule == nil {
				continue
			}
			cross := (bi+bj)/2 - aij/(R*T)
			if rule.Original {
				cross = (1 - s.kij[i][j]) * (bi - ai/(R*T) + bj - aj/(R*T)) / 2
			}
			virial += x[i] * x[j] * cross
			tau := rule.G[j][i] / T
			energy += x[j] * tau * math.Exp(-rule.Alpha*tau)
			weight += x[j] * math.Exp(-rule.Alpha*tau)
		}
		c := map[float64]float64{0: -1, 1: -math.Ln2, 1 + math.Sqrt2: math.Log(math.Sqrt2-1) / math.Sqrt2}[s.model.Cubic.delta1]
		d += x[i] * (ai/(bi*R*T) + energy/weight/c)
	}
	if rule != nil {
		b = virial / (1 - d)
		a = R * T * b * d
	}
	return a, b
}

// helmholtz returns A/RT, less terms that are linear in n.
func (s *testState) helmholtz(T, V float64, n []float64) float64 {
	moles := floats.Sum(n)
	a, b := s.textbookMixing(T, floats.ScaleTo(make([]float64, len(n)), 1/moles, n))
	c, v := s.model.Cubic, V/moles
	attraction := a / v
	if c.delta1 != c.delta2 {
		attraction = a / (b * (c.delta1 - c.delta2)) * math.Log((v+c.delta1*b)/(v+c.delta2*b))
	}
	energy := -moles * (math.Log(1-b/v) + attraction/(R*T))
	for _, ni := range n {
		energy += ni * (math.Log(ni*R*T/V) - 1)
	}
	return energy
}

// along returns a derivative of A/RT along dn, by a high-order difference.
func (s *testState) along(order int) float64 {
	weights := [][]float64{1: {3. / 4, -3. / 20, 1. / 60}, 2: {3. / 2, -3. / 20, 1. / 90}, 3: {-13. / 8, 1, -1. / 8}}[order]
	formula := fd.Formula{Derivative: order, Step: 2e-3}
	for k, w := range weights {
		formula.Stencil = append(formula.Stencil, fd.Point{Loc: float64(k + 1), Coeff: w}, fd.Point{Loc: float64(-k - 1), Coeff: w * math.Pow(-1, float64(order))})
	}
	if order == 2 {
		formula.Stencil = append(formula.Stencil, fd.Point{Coeff: -49. / 18})
	}
	return fd.Derivative(func(t float64) float64 {
		return s.helmholtz(s.T, s.V, floats.AddScaledTo(make([]float64, len(s.z)), s.z, t, s.dn))
	}, 0, &fd.Settings{Formula: formula})
}

func (s *testState) fluid() (*Fluid, *Packing) {
	fluid := s.model.NewFluid()
	fluid.Set(s.T, s.z)
	packing := fluid.Packing(s.V)
	return fluid, &packing
}

func (s *testState) q() *mat.SymDense {
	fluid, packing := s.fluid()
	q := mat.NewSymDense(len(s.z), nil)
	fluid.Q(q.RawSymmetric().Data, packing)
	return q
}

func (s *testState) expect(t *testing.T, what string, got, want, tolerance float64) {
	t.Helper()
	if !(math.Abs(got-want) <= tolerance*(1+math.Abs(want))) {
		t.Errorf("%s: %s = %v, want %v", s.name, what, got, want)
	}
}

func TestFluidDerivativesMatchNumericalOnes(t *testing.T) {
	for _, count := range []int{1, 2, 3, 7} {
		eachState(count, 5, func(s *testState) {
			fluid, packing := s.fluid()
			slope := fd.Derivative(func(lnV float64) float64 { return s.helmholtz(s.T, s.V*math.Exp(lnV), s.z) },
				0, &fd.Settings{Formula: fd.Central})
			s.expect(t, "Z", fluid.Pressure(packing)*s.V/(R*s.T), -slope, 1e-8)
			_, _, pressure := s.model.Bulk(s.T, s.V, s.z)
			s.expect(t, "Z of Bulk", pressure*s.V/(R*s.T), -slope, 1e-8)

			lnF := make([]float64, count)
			fluid.LnHenry(lnF, packing)
			for i, z := range s.z {
				lnF[i] += math.Log(z)
			}
			dn := mat.NewVecDense(count, s.dn)
			s.expect(t, "ln f·dn", floats.Dot(lnF, s.dn), s.along(1), 1e-10)
			s.expect(t, "dn·Q·dn", mat.Inner(dn, s.q(), dn), s.along(2), 1e-7)
			s.expect(t, "cubic form", fluid.CubicForm(packing, s.dn), s.along(3), 1e-5)
		})
	}
}

func TestSoftestMatchesADenseEigensolver(t *testing.T) {
	for count, repeats := range map[int]int{1: 2, 2: 20, 3: 20, 9: 10, 14: 10, 60: 1} {
		eachState(count, repeats, func(s *testState) {
			if s.random.IntN(2) == 0 {
				s.z[0] *= 1e-10
				floats.Scale(1/floats.Sum(s.z), s.z)
			}
			_, b := s.textbookMixing(s.T, s.z)
			s.V = b * (1.02 + 3*math.Pow(s.random.Float64(), 3))
			scaled := s.q()
			for i := range count {
				for j := range i + 1 {
					scaled.SetSym(j, i, scaled.At(j, i)*math.Sqrt(s.z[i]*s.z[j]))
				}
			}
			var dense mat.EigenSym
			if !dense.Factorize(scaled, false) {
				t.Fatal("no eigenvalues")
			}
			fluid, packing := s.fluid()
			u, image := mat.NewVecDense(count, nil), mat.NewVecDense(count, nil)
			got := fluid.Softest(packing, u.RawVector().Data)
			s.expect(t, "eigenvalue", got, dense.Values(nil)[0], 1e-10)
			image.MulVec(scaled, u)
			image.AddScaledVec(image, -got, u)
			s.expect(t, "residual of the eigenvector", image.Norm(2), 0, 1e-9)
			s.expect(t, "length of the eigenvector", u.Norm(2), 1, 1e-12)
		})
	}
}
