package thermo

import (
	"flag"
	"fmt"
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"critlab/internal/vec"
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
	if c.run(); t.Failed() {
		t.Logf("%s\n%v\n%v", m.describeFractions(m.z, ", "), c.e, c.e.Lines)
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

func TestEnvelopeAndFlashAgreeOnRandomFluidsUnderOtherModels(t *testing.T) {
	for seed := *firstFluid; seed < *firstFluid+*fluids/5; seed++ {
		random := rand.New(rand.NewPCG(12, uint64(seed)))
		spec := randomFluid(t, random)
		const most = 5
		count := min(len(spec.Z), most)
		spec.Components, spec.Z, spec.KijMatrix = spec.Components[:count], spec.Z[:count], vec.PickSquare(spec.KijMatrix, everyIndex(count))
		g := cloneMatrix(spec.KijMatrix)
		for _, row := range g {
			for j := range row {
				row[j] *= 3000 * random.Float64()
			}
		}
		name := []string{"PC-SAFT", "Huron–Vidal", "Wong–Sandler", "E-PPR78"}[seed%4]
		switch name {
		case "PC-SAFT":
			spec.EOS = name
			for _, row := range spec.KijMatrix {
				vec.Scale(row, 0.3)
			}
		case "Huron–Vidal":
			spec.HuronVidal, spec.KijMatrix = &HuronVidal{Alpha: 0.3, G: g}, nil
		case "Wong–Sandler":
			spec.WongSandler = &WongSandler{Alpha: 0.3, G: g}
		default:
			spec.EOS, spec.KijModel, spec.KijMatrix = "", name, nil
		}
		t.Run(fmt.Sprint(seed, name), func(t *testing.T) {
			m, err := NewMixture(spec)
			if err != nil && (name == "PC-SAFT" || name == "E-PPR78") {
				t.Skip("a component has no parameters: ", err)
			}
			if err != nil {
				t.Fatal(err)
			}
			crossCheckModel(t, m)
		})
	}
}
