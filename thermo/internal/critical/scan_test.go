package critical

import (
	"errors"
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"critlab/thermo/internal/eos"
	"critlab/thermo/internal/models"
	"critlab/thermo/internal/models/modeltest"
)

func binary(cubic *models.Cubic, first, second eos.Pure, z1, kij float64) System {
	return System{Model: modeltest.Cubic(cubic, []eos.Pure{first, second}, [][]float64{{0, kij}, {kij, 0}}, nil), Z: []float64{z1, 1 - z1}}
}

var (
	methane         = eos.Pure{Tc: 190.56, Pc: 4.599e6, Omega: 0.011}
	hydrogenSulfide = eos.Pure{Tc: 373.1, Pc: 9e6, Omega: 0.081}
)

func sameRoots(a, b []Root) bool {
	return len(a) == len(b) && !slices.ContainsFunc(a, func(root Root) bool {
		return !slices.ContainsFunc(b, func(other Root) bool { return distance(root, other) < 1e-9 })
	})
}

func TestClosedFormsFindWhatTheGeneralScanFinds(t *testing.T) {
	random := rand.New(rand.NewPCG(3, 3))
	pure := func() eos.Pure {
		return eos.Pure{Tc: 100 + 600*random.Float64(), Pc: 1.5e6 + 1e7*random.Float64(), Omega: 0.7 * random.Float64()}
	}
	for i := range 300 {
		s := binary(models.Cubics[i%len(models.Cubics)], pure(), pure(), random.Float64(), 0.4*random.Float64()-0.1)
		w := s.DefaultWindow()
		fast, fastErr := s.FindAll(w)
		general, generalErr := s.findAll(w, newFluidField(s), nil)
		if fastErr != nil || generalErr != nil || !sameRoots(fast.Roots, general.Roots) {
			t.Errorf("case %d: closed forms gave %v (%v), the general scan %v (%v)", i, fast.Roots, fastErr, general.Roots, generalErr)
		}
	}
}

func TestRememberedBlendsChangeNoRoot(t *testing.T) {
	random, roots := rand.New(rand.NewPCG(4, 4)), 0
	for i := range 12 {
		g := [][]float64{{0, 600 * random.Float64()}, {600 * random.Float64(), 0}}
		kij, z1 := 0.3*random.Float64(), random.Float64()
		s := System{Model: modeltest.Cubic(models.Cubics[i%len(models.Cubics)], []eos.Pure{methane, hydrogenSulfide}, [][]float64{{0, kij}, {kij, 0}},
			models.WongSandler{Alpha: 0.3, G: g}), Z: []float64{z1, 1 - z1}}
		w := s.DefaultWindow()
		fast, fastErr := s.FindAll(w)
		plain, plainErr := s.findAll(w, &binaryField{System: s, blend: s.Model.NewBlend()}, nil)
		if fastErr != nil || plainErr != nil || !slices.Equal(fast.Roots, plain.Roots) {
			t.Errorf("case %d: got %v (%v), want %v (%v)", i, fast.Roots, fastErr, plain.Roots, plainErr)
		}
		roots += len(plain.Roots)
	}
	if roots == 0 {
		t.Error("no case has a root to compare")
	}
}

// Bisecting on the count of roots ends where the scan loses the pair, so the
// gap that is left shows how close two roots can be.
func TestScanSeparatesRootsThatAreAboutToMerge(t *testing.T) {
	two, none := 0.52, 0.53
	var last []Root
	for range 34 {
		z1 := (two + none) / 2
		s := binary(models.Cubics[0], methane, hydrogenSulfide, z1, 0.08)
		found, err := s.FindAll(s.DefaultWindow())
		switch {
		case err != nil || len(found.Roots) != 0 && len(found.Roots) != 2:
			t.Fatalf("z1 = %v: got %v (%v), want two roots or none", z1, found.Roots, err)
		case len(found.Roots) == 2:
			two, last = z1, found.Roots
		default:
			none = z1
		}
	}
	if gap := distance(last[0], last[1]); gap > 1e-5 {
		t.Errorf("the pair was lost at a distance of %g, want below 1e-5", gap)
	}
}

func TestScanRefusesAContinuumOfRoots(t *testing.T) {
	s := binary(models.Cubics[0], methane, methane, 0.5, 0.2)
	if _, err := s.FindAll(s.DefaultWindow()); !errors.Is(err, ErrDegenerate) {
		t.Errorf("got %v, want ErrDegenerate", err)
	}
}

// noisyField has an eigenvalue that is all rounding noise.
type noisyField struct {
	field
	calls int
}

func (f *noisyField) eigenvalue(T, eta float64, _ bool) float64 {
	f.calls++
	return math.Sin(1e13 * T * eta)
}

func TestScanSoonGivesUpOnNoise(t *testing.T) {
	s := binary(models.Cubics[0], methane, hydrogenSulfide, 0.5, 0)
	noisy := &noisyField{field: newFluidField(s)}
	if _, err := s.findAll(s.DefaultWindow(), noisy, nil); !errors.Is(err, ErrUnresolved) || noisy.calls > 2*maxInAColumn {
		t.Errorf("got %v after %d evaluations, want ErrUnresolved at the first column", err, noisy.calls)
	}
}
