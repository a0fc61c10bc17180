package thermo

import (
	"flag"
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"critlab/thermo/internal/stability"
)

var everyNthModel = flag.Int("every-nth-model", 6, "1 tries the envelope and the flash on all of the models' reference mixtures")

// modelOracle takes the fugacities from the mixture's own model, whatever it is.
func modelOracle(m *Mixture, random *rand.Rand) oracle {
	fluid := m.model.NewFluid()
	return oracle{func(dst, x []float64, T, P float64, root int) float64 {
		if fluid.Set(T, x); stability.IsAtEdge(fluid, x) {
			return math.NaN()
		}
		dense, light := fluid.Packings(P)
		fluid.SetPacking([2]float64{dense, light}[root])
		fluid.LnHenry(dst)
		for i := range dst {
			dst[i] -= math.Log(P)
		}
		return fluid.Volume()
	}, random}
}

func crossCheckModel(t *testing.T, m *Mixture) {
	t.Helper()
	c := crossCheck{T: t, oracle: modelOracle(m, rand.New(rand.NewPCG(1, 2))), m: m, counts: map[string]int{}}
	if c.run(); t.Failed() || c.counts["points"] == 0 {
		t.Errorf("%v\n%v", c.e, c.e.Lines)
	}
}

func TestEnvelopeAndFlashAgreeUnderAnyModel(t *testing.T) {
	mixtures, _ := modelCases(t)
	for k, m := range mixtures {
		if k%*everyNthModel == 0 {
			t.Run(m.Name(), func(t *testing.T) { crossCheckModel(t, m) })
		}
	}
}

func TestEnvelopeAndFlashAgreeUnderWongSandler(t *testing.T) {
	for k, c := range slices.DeleteFunc(referenceCases(t), func(c referenceCase) bool { return c.Mixing == nil }) {
		if k%*everyNthModel == 0 {
			t.Run(c.Name, func(t *testing.T) { crossCheckModel(t, c.mixture(t)) })
		}
	}
}
