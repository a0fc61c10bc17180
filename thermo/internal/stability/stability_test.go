package stability

import (
	"flag"
	"math"
	"math/rand/v2"
	"testing"

	"gonum.org/v1/gonum/floats"

	"critlab/thermo/internal/critical"
	"critlab/thermo/internal/eos"
	"critlab/thermo/internal/models"
	"critlab/thermo/internal/models/modeltest"
)

var mixtures = flag.Int("mixtures", 150, "how many random mixtures each test draws")

func randomPure(random *rand.Rand) eos.Pure {
	return eos.Pure{Tc: 120 + 500*random.Float64(), Pc: 2e6 + 1e7*random.Float64(), Omega: 0.6 * random.Float64()}
}

// eachCriticalPoint calls test at the points of random mixtures that have a
// positive pressure, and fails unless both verdicts were well represented.
func eachCriticalPoint(t *testing.T, count int, test func(s critical.System, root critical.Root) (stable bool)) {
	t.Helper()
	random := rand.New(rand.NewPCG(4, uint64(count)))
	verdicts := map[bool]int{}
	for range *mixtures {
		pures, kij, z := make([]eos.Pure, count), make([][]float64, count), make([]float64, count)
		for i := range pures {
			pures[i] = randomPure(random)
			kij[i], z[i] = make([]float64, count), math.Exp(-5*random.Float64())
			for j := range i {
				kij[i][j] = 0.4*random.Float64() - 0.1
				kij[j][i] = kij[i][j]
			}
		}
		floats.Scale(1/floats.Sum(z), z)
		s := critical.System{Model: modeltest.Cubic(models.Cubics[random.IntN(len(models.Cubics))], pures, kij, nil), Z: z}
		found, err := s.FindAll(s.DefaultWindow())
		if err != nil {
			t.Fatal(err)
		}
		for _, root := range found.Roots {
			if _, pressure, _ := s.Model.Bulk(root.T, root.V, z); pressure > 0 {
				verdicts[test(s, root)]++
			}
		}
	}
	if min(verdicts[true], verdicts[false]) < *mixtures/30 {
		t.Errorf("verdicts %v: too few of one kind to test anything", verdicts)
	}
}

// bruteForce returns the lowest distance among the compositions whose
// ln(xi/xlast) lie on a grid.
func bruteForce(s critical.System, root critical.Root, steps int) (lowest float64) {
	n := len(s.Z)
	fluid, lnF, lnHenry, x := s.Model.NewFluid(), make([]float64, n), make([]float64, n), make([]float64, n)
	fluid.Set(root.T, s.Z)
	fluid.SetVolume(root.V)
	fluid.LnHenry(lnF)
	pressure := fluid.Pressure()
	for index := range int(math.Pow(float64(steps), float64(n-1))) {
		x[n-1] = 1
		for i := range n - 1 {
			x[i] = math.Exp(2 * math.Sinh(5.4*(float64(index%steps)/float64(steps)-0.5)))
			index /= steps
		}
		floats.Scale(1/floats.Sum(x), x)
		if fluid.Set(root.T, x); !(fluid.B > 0) {
			continue
		}
		dense, light := fluid.Packings(pressure)
		for _, eta := range []float64{dense, light} {
			fluid.SetPacking(eta)
			fluid.LnHenry(lnHenry)
			var distance float64
			for i := range x {
				distance += x[i] * (math.Log(x[i]/s.Z[i]) + lnHenry[i] - lnF[i])
			}
			lowest = min(lowest, distance)
		}
	}
	return lowest
}

func distanceOf(rival *Phase) float64 {
	if rival == nil {
		return 0
	}
	return rival.Distance
}

func TestRivalIsAtLeastAsLowAsBruteForce(t *testing.T) {
	for count, steps := range map[int]int{2: 4000, 3: 100, 4: 24} {
		eachCriticalPoint(t, count, func(s critical.System, root critical.Root) bool {
			rival, err := Rival(s.Scope, s.Model, s.Z, root.T, root.V)
			if got, want := distanceOf(rival), bruteForce(s, root, steps); err != nil || got > want*(1-1e-6)+Tolerance {
				t.Errorf("z = %v at %v: lowest distance %g (%v), brute force %g", s.Z, root, got, err, want)
			}
			return rival == nil
		})
	}
}

func TestBinaryRivalMatchesTheGeneralOne(t *testing.T) {
	eachCriticalPoint(t, 2, func(s critical.System, root critical.Root) bool {
		fast := BinaryRival(s.Model, s.Z[0], s.Z[1], root.T, root.V)
		general, err := generalRival(s.Scope, s.Model, s.Z, root.T, root.V)
		if got, want := distanceOf(fast), distanceOf(general); err != nil || math.Abs(got-want) > Tolerance+1e-6*math.Abs(want) {
			t.Errorf("z = %v at %v: binary search %+v, general search %+v (%v)", s.Z, root, fast, general, err)
		}
		return fast == nil
	})
}

// Under this rule the covolume varies sharply with composition, and so hides
// narrow wells. Any state will do to test that; it need not be critical.
func TestWongSandlerVerdictMatchesBruteForce(t *testing.T) {
	random := rand.New(rand.NewPCG(5, 2))
	unstable := 0
	for range 10 * *mixtures {
		kij, z1 := 0.4*random.Float64()-0.1, random.Float64()
		rule := models.WongSandler{
			Original: random.IntN(2) == 0, Alpha: 0.1 + 0.4*random.Float64(),
			G: [][]float64{{0, 1000*random.Float64() - 200}, {1000*random.Float64() - 200, 0}},
		}
		pures := []eos.Pure{randomPure(random), randomPure(random)}
		model := modeltest.Cubic(models.Cubics[random.IntN(len(models.Cubics))], pures, [][]float64{{0, kij}, {kij, 0}}, rule)
		s := critical.System{Model: model, Z: []float64{z1, 1 - z1}}
		T := max(pures[0].Tc, pures[1].Tc) * (0.5 + random.Float64())
		b, _, _ := model.Bulk(T, 1, s.Z)
		state := critical.Root{T: T, V: b * (1.2 + 3*random.Float64())}
		if _, pressure, _ := model.Bulk(T, state.V, s.Z); !(b > 0 && pressure > 0) {
			continue
		}
		if want := bruteForce(s, state, 2000); want < -2*Tolerance {
			unstable++
			if BinaryRival(model, z1, 1-z1, T, state.V) == nil {
				t.Errorf("z1 = %v at %v under %+v: stable, but brute force finds a distance of %g", z1, state, rule, want)
			}
		}
	}
	if unstable < *mixtures {
		t.Errorf("only %d unstable states: too few to test anything", unstable)
	}
}
