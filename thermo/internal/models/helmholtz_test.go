package models

import (
	"fmt"
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"gonum.org/v1/gonum/diff/fd"
	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/mat"

	"critlab/thermo/ad"
	"critlab/thermo/internal/eos"
)

// testState is a random model at a random state, with its textbook Helmholtz
// energy, which shares no formula with the code under test.
type testState struct {
	name   string
	model  *eos.Model
	cubic  *Cubic
	pures  []testPure
	rule   string
	alpha  float64
	g, kij [][]float64
	// drift is the slope of a kij that depends on temperature, in 1/K.
	drift  float64
	T, V   float64
	z, dn  []float64
	random *rand.Rand
}

type testPure struct {
	CubicComponent
	// alpha is the textbook's α(Tr).
	alpha func(reduced float64) float64
}

// eachState calls test for every cubic and mixing rule, by the fast path and by the general one.
func eachState(count, repeats int, test func(s *testState)) {
	random := rand.New(rand.NewPCG(2, uint64(count)))
	for range repeats {
		for _, cubic := range Cubics {
			for _, rule := range []string{"van der Waals", "Orbey–Sandler", "original", "Huron–Vidal"} {
				s, family := newTestState(random, cubic, rule, count)
				s.model = family.Model(everyIndex(count), s.kij)
				test(s)
				s.name, s.model = s.name+", taped", family.General(everyIndex(count), s.kij)
				test(s)
			}
		}
	}
}

func everyIndex(count int) (indices []int) {
	for i := range count {
		indices = append(indices, i)
	}
	return indices
}

func (s *testState) between(lo, hi float64) float64 { return lo + (hi-lo)*s.random.Float64() }

func newTestState(random *rand.Rand, cubic *Cubic, rule string, count int) (*testState, *Family) {
	s := &testState{name: fmt.Sprintf("%s, %s, %d components", cubic.Name, rule, count), cubic: cubic, rule: rule, random: random}
	s.T, s.alpha = s.between(150, 400), s.between(0.2, 0.9)
	equation, alphas, unusual := &CubicEquation{Cubic: cubic}, make([][]float64, count), random.IntN(2) == 0
	for i := range count {
		s.pures = append(s.pures, s.randomPure(unusual))
		equation.Components = append(equation.Components, s.pures[i].CubicComponent)
		s.z, alphas[i] = append(s.z, s.between(0.2, 1)), slices.Repeat([]float64{s.alpha}, count)
		s.kij, s.g = append(s.kij, make([]float64, count)), append(s.g, make([]float64, count))
		for j := range i {
			s.kij[i][j] = s.between(-0.1, 0.3)
			s.kij[j][i], s.g[i][j], s.g[j][i] = s.kij[i][j], s.between(-100, 300), s.between(-100, 300)
		}
	}
	floats.Scale(1/floats.Sum(s.z), s.z)
	for _, z := range s.z {
		s.dn = append(s.dn, z*s.between(-1, 1))
	}
	switch rule {
	case "Huron–Vidal":
		equation.Mixing = HuronVidal{Alpha: alphas, G: s.g}
	case "Orbey–Sandler", "original":
		equation.Mixing = WongSandler{Original: rule == "original", Alpha: s.alpha, G: s.g}
	}
	if unusual && random.IntN(2) == 0 {
		s.drift = s.between(-2e-4, 2e-4)
		equation.Predictor = func(T ad.Expr, _ *CubicParts, strengths []ad.Expr) [][]ad.Expr {
			return square(len(strengths), func(int, int) ad.Expr { return T.Scale(s.drift) })
		}
	}
	_, b := s.textbookMixing(s.T, s.z)
	s.V = b * s.between(1.3, 8)
	return s, must(NewFamily(equation, count))
}

func (s *testState) randomPure(unusual bool) (p testPure) {
	p.Tc, p.Pc, p.Omega = s.between(300, 600), s.between(2e6, 9e6), s.between(0, 0.7)
	w, kappa1, c1, c2, c3 := p.Omega, s.between(-0.1, 0.1), s.between(0.3, 0.9), s.between(0.8, 1), s.between(1, 2)
	switch kind := s.random.IntN(3); {
	case unusual && kind == 0:
		p.Alpha = Twu{c1, c2, c3}
		p.alpha = func(t float64) float64 { return math.Pow(t, c3*(c2-1)) * math.Exp(c1*(1-math.Pow(t, c2*c3))) }
		return p
	case unusual && kind == 1:
		p.Alpha = MathiasCopeman{c1, -c2, c3}
		p.alpha = func(t float64) float64 {
			x := 1 - math.Sqrt(t)
			return math.Pow(1+c1*x+max(x, 0)*x*(c3*x-c2), 2)
		}
		return p
	}
	p.Alpha = s.cubic.Alpha(w, kappa1)
	p.alpha = func(t float64) float64 {
		kappa := map[string]float64{
			"PR": kappaPR76(w), "PR78": kappaPR78(w), "SRK": kappaSoave(w),
			"PRSV": 0.378893 + 1.4897153*w - 0.17131848*w*w + 0.0196554*w*w*w + kappa1*(1+math.Sqrt(t))*(0.7-t),
		}[s.cubic.Name]
		if s.cubic.Name == "RK" {
			return 1 / math.Sqrt(t)
		}
		return math.Pow(1+kappa*(1-math.Sqrt(t)), 2)
	}
	return p
}

func (s *testState) textbookMixing(T float64, x []float64) (a, b float64) {
	as, bs := make([]float64, len(x)), make([]float64, len(x))
	for i, p := range s.pures {
		as[i], bs[i] = s.cubic.omegaA*R*R*p.Tc*p.Tc/p.Pc*p.alpha(T/p.Tc), s.cubic.omegaB*R*p.Tc/p.Pc
	}
	c := map[float64]float64{0: -1, 1: -math.Ln2, 1 + math.Sqrt2: math.Log(math.Sqrt2-1) / math.Sqrt2}[s.cubic.Delta1]
	var virial, d, lost float64
	for i, ai := range as {
		b += x[i] * bs[i]
		var energy, weight float64
		for j, aj := range as {
			kij := s.kij[i][j]
			if i != j {
				kij += s.drift * T
			}
			aij := math.Sqrt(ai*aj) * (1 - kij)
			a += x[i] * x[j] * aij
			lost += x[i] * x[j] * math.Sqrt(ai*aj) * kij
			cross := (bs[i]+bs[j])/2 - aij/(R*T)
			if s.rule == "original" {
				cross = (1 - kij) * (bs[i] - ai/(R*T) + bs[j] - aj/(R*T)) / 2
			}
			virial += x[i] * x[j] * cross
			tau := s.g[j][i] / T
			share := x[j] * math.Exp(-s.alpha*tau)
			if s.rule == "Huron–Vidal" {
				share *= bs[j]
			}
			energy, weight = energy+share*tau, weight+share
		}
		d += x[i] * (ai/(bs[i]*R*T) + energy/weight/c)
	}
	if s.rule == "van der Waals" {
		return a, b
	}
	if s.rule == "Huron–Vidal" {
		return R*T*b*d - lost, b
	}
	b = virial / (1 - d)
	return R * T * b * d, b
}

const R = eos.R

// helmholtz returns A/RT, less terms that are linear in n.
func (s *testState) helmholtz(T, V float64, n []float64) float64 {
	moles := floats.Sum(n)
	a, b := s.textbookMixing(T, floats.ScaleTo(make([]float64, len(n)), 1/moles, n))
	c, v := s.cubic, V/moles
	attraction := a / v
	if c.Delta1 != c.Delta2 {
		attraction = a / (b * (c.Delta1 - c.Delta2)) * math.Log((v+c.Delta1*b)/(v+c.Delta2*b))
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

func (s *testState) fluidAt(T float64) *eos.Fluid {
	fluid := s.model.NewFluid()
	fluid.Set(T, s.z)
	fluid.SetVolume(s.V)
	return fluid
}

func (s *testState) q() *mat.SymDense {
	fluid := s.fluidAt(s.T)
	q := mat.NewSymDense(len(s.z), nil)
	fluid.Q(q.RawSymmetric().Data)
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
			fluid := s.fluidAt(s.T)
			slope := fd.Derivative(func(lnV float64) float64 { return s.helmholtz(s.T, s.V*math.Exp(lnV), s.z) },
				0, &fd.Settings{Formula: fd.Central})
			s.expect(t, "Z", fluid.Pressure()*s.V/(R*s.T), -slope, 1e-8)
			_, pressure, _ := s.model.Bulk(s.T, s.V, s.z)
			s.expect(t, "Z of Bulk", pressure*s.V/(R*s.T), -slope, 1e-8)

			lnF := make([]float64, count)
			fluid.LnHenry(lnF)
			for i, z := range s.z {
				lnF[i] += math.Log(z)
			}
			dn := mat.NewVecDense(count, s.dn)
			s.expect(t, "ln f·dn", floats.Dot(lnF, s.dn), s.along(1), 1e-10)
			s.expect(t, "dn·Q·dn", mat.Inner(dn, s.q(), dn), s.along(2), 1e-7)
			s.expect(t, "cubic form", fluid.CubicForm(s.dn), s.along(3), 1e-5)

			const step = 1e-6
			got, colder := make([]float64, count), make([]float64, count)
			warm, cold := s.fluidAt(s.T*(1+step)), s.fluidAt(s.T*(1-step))
			warm.LnHenry(lnF)
			cold.LnHenry(colder)
			scale := s.V / (R * s.T)
			s.expect(t, "∂P/∂ln T", fluid.PerLnT(got)*scale, (warm.Pressure()-cold.Pressure())/(2*step)*scale, 1e-7)
			for i := range got {
				s.expect(t, "∂ln f/∂ln T", got[i], (lnF[i]-colder[i])/(2*step), 1e-7)
			}
		})
	}
}

func TestSoftestMatchesADenseEigensolver(t *testing.T) {
	for count, repeats := range map[int]int{1: 2, 2: 20, 3: 20, 9: 4, 14: 2, 40: 1} {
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
			fluid := s.fluidAt(s.T)
			u, image := mat.NewVecDense(count, nil), mat.NewVecDense(count, nil)
			got := fluid.Softest(u.RawVector().Data)
			s.expect(t, "eigenvalue", got, dense.Values(nil)[0], 1e-10)
			image.MulVec(scaled, u)
			image.AddScaledVec(image, -got, u)
			s.expect(t, "residual of the eigenvector", image.Norm(2), 0, 1e-9)
			s.expect(t, "length of the eigenvector", u.Norm(2), 1, 1e-12)
		})
	}
}
