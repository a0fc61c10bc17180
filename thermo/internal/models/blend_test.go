package models

import (
	"math"
	"testing"

	"gonum.org/v1/gonum/mat"

	"critlab/thermo/internal/eos"
	"critlab/thermo/internal/eos/taped"
)

func (s *testState) blendAt(T, V float64) *eos.Blend {
	blend := s.model.NewBlend()
	blend.Set(T, s.z[0], s.z[1])
	blend.SetVolume(V)
	return blend
}

func TestBlendMatchesFluid(t *testing.T) {
	eachState(2, 20, func(s *testState) {
		fluid, blend := s.fluidAt(s.T), s.blendAt(s.T, s.V)
		s.expect(t, "P", blend.Pressure(), fluid.Pressure(), 1e-10)

		want := make([]float64, 2)
		fluid.LnHenry(want)
		first, second := blend.LnHenry()
		s.expect(t, "ln(f1/z1)", first, want[0], 1e-12)
		s.expect(t, "ln(f2/z2)", second, want[1], 1e-12)

		q := s.q()
		det, cubic := blend.Conditions(eos.Paper)
		s.expect(t, "q12", blend.Q12(), q.At(0, 1), 1e-11)
		s.expect(t, "F1", det, mat.Det(q), 1e-10)
		s.expect(t, "F2", cubic, fluid.CubicForm([]float64{1, -q.At(0, 0) / q.At(0, 1)}), 1e-9)

		mode := blend.Softest()
		quick, _ := blend.SmallestEigenvalue()
		s.expect(t, "eigenvalue", mode.Eigenvalue, fluid.Softest(want), 1e-11)
		s.expect(t, "quick eigenvalue", quick, mode.Eigenvalue, 1e-11)
		s.expect(t, "cubic form", math.Abs(mode.Cubic), math.Abs(fluid.CubicFormAlong(want)), 1e-10)
	})
}

func slope(f func(step float64) float64) float64 {
	const h = 1e-6
	return (8*(f(h)-f(-h)) - f(2*h) + f(-2*h)) / (12 * h)
}

func TestJacobianMatchesANumericalOne(t *testing.T) {
	eachState(2, 20, func(s *testState) {
		for _, rule := range []eos.Normalisation{eos.Paper, eos.Volumetric, eos.Compositional, eos.Adjugate} {
			at := func(lnV, lnT float64) [2]float64 {
				det, cubic := s.blendAt(s.T*math.Exp(lnT), s.V*math.Exp(lnV)).Conditions(rule)
				return [2]float64{det, cubic}
			}
			f, jacobian := s.blendAt(s.T, s.V).Linearise(rule)
			for i := range f {
				s.expect(t, "F", f[i], at(0, 0)[i], 1e-10)
				s.expect(t, "∂F/∂ln V", jacobian[i][0], slope(func(h float64) float64 { return at(h, 0)[i] }), 1e-6)
				s.expect(t, "∂F/∂ln T", jacobian[i][1], slope(func(h float64) float64 { return at(0, h)[i] }), 1e-6)
			}
		}
	})
}

func TestLineGradientsMatchNumericalOnes(t *testing.T) {
	eachState(2, 5, func(s *testState) {
		blend := s.blendAt(s.T, s.V)
		odds := blend.Eta / (1 - blend.Eta)
		at := func(x [3]float64) (c eos.LineConditions) {
			z1 := 1 / (1 + s.z[1]/s.z[0]*math.Exp(-x[0]))
			blend.Set(s.T*math.Exp(x[1]), z1, 1-z1)
			blend.SetPacking(1 / (1 + math.Exp(-x[2])/odds))
			blend.LineariseLine(&c, eos.Direction{Sigma: 0.6, Zeta: 0.8})
			return c
		}
		for i, gradient := range at([3]float64{}).Gradient {
			for axis, got := range gradient {
				s.expect(t, "a gradient", got, slope(func(h float64) float64 {
					var x [3]float64
					x[axis] = h
					return at(x).F[i]
				}), 1e-6)
			}
		}
	})
}

func TestSpinodalsFastPathFindsZerosOfTheEigenvalue(t *testing.T) {
	compared := 0
	eachState(2, 20, func(s *testState) {
		blend := s.blendAt(s.T, s.V)
		solver := blend.SpinodalSolver()
		if solver == nil || !solver.PrepareSpinodal(s.z[0], s.z[1], 20, 800) {
			return
		}
		points, _ := solver.Spinodal(blend.Eta)
		for _, p := range points {
			compared++
			want := s.blendAt(p.T, p.V).Softest()
			s.expect(t, "the eigenvalue", want.Eigenvalue, 0, 1e-11)
			s.expect(t, "the cubic form", p.Mode.Cubic, want.Cubic, 1e-10)
		}
	})
	if compared < 40 {
		t.Errorf("only %d zeros were compared", compared)
	}
}

func TestPaperMapsFastPathMatchesTheGeneralOne(t *testing.T) {
	compared := 0
	eachState(2, 20, func(s *testState) {
		mapper, ok := s.model.Evaluator.(eos.PaperMapper)
		if !ok || mapper.PaperMap(s.z[0], s.z[1]) == nil {
			return
		}
		compared++
		got, blend := mapper.PaperMap(s.z[0], s.z[1])(s.T, s.V), s.blendAt(s.T, s.V)
		f, jacobian := blend.Linearise(eos.Paper)
		det, cubic := mapper.PaperConditions(s.z[0], s.z[1])(s.T, s.V)
		s.expect(t, "F1 alone", det, f[0], 1e-9)
		s.expect(t, "F2 alone", cubic, f[1], 1e-9)
		s.expect(t, "q12", got.Q12, blend.Q12(), 1e-11)
		for i := range f {
			s.expect(t, "F", got.F[i], f[i], 1e-9)
			s.expect(t, "∂F/∂ln V", got.Jacobian[i][0], jacobian[i][0], 1e-9)
			s.expect(t, "∂F/∂ln T", got.Jacobian[i][1], jacobian[i][1], 1e-9)
		}
	})
	if compared < 30 {
		t.Errorf("only %d states were compared", compared)
	}
}

func TestPackingsAreTheOutermostRoots(t *testing.T) {
	eachState(2, 100, func(s *testState) {
		blend := s.blendAt(s.T*s.between(0.3, 1.3), s.V)
		if !(blend.B > 0) {
			return
		}
		P := math.Pow(10, 9*s.random.Float64())
		dense, light := blend.Packings(P)
		if !(dense >= light) {
			t.Errorf("%s: dense root %v is below light root %v", s.name, dense, light)
		}
		excess := func(eta float64) float64 {
			blend.SetPacking(eta)
			return (blend.Pressure() - P) * blend.Volume() / (R * blend.T)
		}
		s.expect(t, "Z at the dense root", excess(dense), 0, 1e-12/((1-dense)*(1-dense))+1e-10)
		s.expect(t, "Z at the light root", excess(light), 0, 1e-12/((1-light)*(1-light))+1e-10)
		for share := 0.05; share < 1; share += 0.1 {
			if excess(light*share) > 0 || excess(dense+(1-dense)*share) < 0 {
				t.Errorf("%s: there is a root outside %v and %v at %g K and %g Pa", s.name, light, dense, blend.T, P)
				break
			}
		}
	})
}

func TestSolvedPureScalesAreTheCubics(t *testing.T) {
	eachState(1, 2, func(s *testState) {
		want := s.model.Pure(0)
		got, err := taped.Pure(s.model.Residual)
		if err != nil {
			t.Fatal(err)
		}
		s.expect(t, "Tc", got.Tc, want.Tc, 1e-11)
		s.expect(t, "Pc", got.Pc, want.Pc, 1e-9)
		s.expect(t, "b/V", got.Packing, want.Packing, 1e-9)
		if _, isSoave := s.pures[0].Alpha.(soave); isSoave && s.cubic.UsesOmega {
			s.expect(t, "ω", got.Omega, want.Omega, 0.02)
		}
	})
}
