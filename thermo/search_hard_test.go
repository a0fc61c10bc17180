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
	} {
		m := mustMix(t, test.spec)
		proved := mustProve(t, m)
		if err := faultOfAuto(m, proved); err != nil || len(proved.Points) != test.points {
			t.Errorf("%s: %v\n%v", test.kind, err, proved)
		}
	}
}
