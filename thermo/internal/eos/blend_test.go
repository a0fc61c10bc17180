package eos

import (
	"math"
	"testing"

	"gonum.org/v1/gonum/mat"
)

func (s *testState) blendAt(T, V float64) (*Blend, *Packing) {
	var blend Blend
	blend.Set(s.model, T, s.z[0], s.z[1])
	packing := blend.Packing(V)
	return &blend, &packing
}

func TestBlendMatchesFluid(t *testing.T) {
	eachState(2, 20, func(s *testState) {
		fluid, packing := s.fluid()
		blend, _ := s.blendAt(s.T, s.V)
		s.expect(t, "P", blend.Pressure(packing), fluid.Pressure(packing), 1e-10)

		want := make([]float64, 2)
		fluid.LnHenry(want, packing)
		first, second := blend.LnHenry(packing)
		s.expect(t, "ln(f1/z1)", first, want[0], 1e-12)
		s.expect(t, "ln(f2/z2)", second, want[1], 1e-12)

		q := s.q()
		det, cubic := blend.Conditions(packing, Paper)
		s.expect(t, "q12", blend.Q12(packing), q.At(0, 1), 1e-11)
		s.expect(t, "F1", det, mat.Det(q), 1e-10)
		s.expect(t, "F2", cubic, fluid.CubicForm(packing, []float64{1, -q.At(0, 0) / q.At(0, 1)}), 1e-9)

		mode := blend.Softest(packing)
		s.expect(t, "eigenvalue", mode.Eigenvalue, fluid.Softest(packing, want), 1e-11)
		s.expect(t, "cubic form", math.Abs(mode.Cubic), math.Abs(fluid.CubicFormAlong(packing, want)), 1e-10)
	})
}

func TestJacobianMatchesANumericalOne(t *testing.T) {
	eachState(2, 20, func(s *testState) {
		for _, rule := range []Normalisation{Paper, Volumetric, Compositional} {
			at := func(lnV, lnT float64) [2]float64 {
				blend, packing := s.blendAt(s.T*math.Exp(lnT), s.V*math.Exp(lnV))
				det, cubic := blend.Conditions(packing, rule)
				return [2]float64{det, cubic}
			}
			blend, packing := s.blendAt(s.T, s.V)
			f, jacobian := blend.Linearise(packing, rule)
			const h = 1e-6
			for i := range f {
				slope := func(v, T float64) float64 {
					return (8*(at(v, T)[i]-at(-v, -T)[i]) - at(2*v, 2*T)[i] + at(-2*v, -2*T)[i]) / (12 * h)
				}
				s.expect(t, "F", f[i], at(0, 0)[i], 1e-10)
				s.expect(t, "∂F/∂ln V", jacobian[i][0], slope(h, 0), 1e-6)
				s.expect(t, "∂F/∂ln T", jacobian[i][1], slope(0, h), 1e-6)
			}
		}
	})
}

func TestQuarticMatchesTheDeterminant(t *testing.T) {
	compared := 0
	eachState(2, 20, func(s *testState) {
		var spinodal QuarticSpinodal
		if !spinodal.Set(s.model, s.z[0], s.z[1], s.T) {
			return
		}
		compared++
		blend, packing := s.blendAt(s.T, s.V)
		want, _ := blend.Conditions(packing, Volumetric)
		det := spinodal.Det(packing)
		s.expect(t, "z1·z2·det Q", det.At(1/math.Sqrt(s.T)), want, 1e-11)
	})
	if want := 4 * 20; compared != want { // PR, PR78, SRK and vdW
		t.Errorf("the closed form held for %d states, want %d", compared, want)
	}
}

func TestPackingsAtInvertsThePressure(t *testing.T) {
	eachState(2, 20, func(s *testState) {
		blend, _ := s.blendAt(s.T, s.V)
		pressure := math.Pow(10, 9*s.random.Float64())
		dense, light := s.model.Cubic.PackingsAt(blend.D(), pressure*blend.B/(R*s.T))
		if dense < light {
			t.Errorf("%s: dense root %v is below light root %v", s.name, dense, light)
		}
		for _, eta := range []float64{dense, light} {
			packing := s.model.Cubic.Packing(eta)
			s.expect(t, "Z", pressure*blend.B/(R*s.T*eta), 1+packing.excess(blend.D()), 1e-10)
		}
	})
}
