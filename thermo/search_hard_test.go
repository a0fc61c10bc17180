package thermo

import "testing"

// On these mixtures the proof once showed the default search to be wrong.
func TestAutoFindsTheHardPoints(t *testing.T) {
	for _, test := range []struct {
		kind   string
		points int
		spec   Spec
	}{
		{"a thin island, where the eigenvalue's ridge just clears zero", 5, Spec{
			EOS: "E-PPR78", Components: []string{"1,2,4-trimethylbenzene", "methanethiol"}, Z: []float64{0.12575639704667058, 0.8742436029533294},
		}},
		{"a branch that curls through the window's edge", 3, Spec{
			Components: []string{"2-methylpentane", "propane"}, Z: []float64{0.10688789151291389, 0.8931121084870861},
			HuronVidal: &HuronVidal{Alpha: 0.3178179277984624, G: [][]float64{{0, 446.0932589694412}, {675.6444006656392, 0}}},
		}},
		{"no point where two eigenvalues vanish together", 1, Spec{
			EOS: "PRSV", Components: []string{"hydrogen bromide", "n-heneicosane"}, Z: []float64{0.7337312051811367, 0.26626879481886345}, Kij: 0.0291773711984315,
		}},
		{"a point so near such a state that its last digits count", 2, Spec{
			EOS: "SRK", Components: []string{"n-octadecane", "chloroform"}, Z: []float64{0.069521865, 0.930478135}, Kij: 0.291564627023978,
		}},
		{"an eigenvector of three components that swings out and back", 3, Spec{
			EOS: "vdW", Components: []string{"ammonia", "chloromethane", "thiophene"}, Z: []float64{0.66982717, 0.05910976, 0.27106307},
			KijMatrix: [][]float64{{0, 0.24589151, 0.21647932}, {0.24589151, 0, 0.15159858}, {0.21647932, 0.15159858, 0}},
		}},
		{"the same with five, and a wider gap between the eigenvalues", 3, Spec{
			EOS: "SRK", Components: []string{"1-octene", "ethylene oxide", "argon", "n-dodecane", "propane"},
			Z: []float64{0.38481473, 0.34781389, 0.05453348, 0.12454285, 0.08829505},
			KijMatrix: [][]float64{
				{0, 0.13090029, 0.07094074, 0.07330509, 0.1915191},
				{0.13090029, 0, 0.0918433, 0.06822705, 0.25898093},
				{0.07094074, 0.0918433, 0, -0.02871955, 0.07251777},
				{0.07330509, 0.06822705, -0.02871955, 0, 0.2005697},
				{0.1915191, 0.25898093, 0.07251777, 0.2005697, 0},
			},
		}},
		{"a false phase of PC-SAFT, which must not count against a point", 2, Spec{
			EOS: "PC-SAFT", Components: []string{"trans-2-butene", "carbon monoxide"}, Z: []float64{0.39700653, 0.60299347}, Kij: -0.02612304,
		}},
	} {
		m := mustMix(t, test.spec)
		proved := mustProve(t, m)
		if err := faultOfAuto(m, proved); err != nil || len(proved.Points) != test.points {
			t.Errorf("%s: %v\n%v", test.kind, err, proved)
		}
	}
}
