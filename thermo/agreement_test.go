package thermo

import (
	"flag"
	"fmt"
	"math"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"gonum.org/v1/gonum/floats"

	"critlab/internal/solve"
	"critlab/internal/task"

	"critlab/thermo/internal/critical"
	"critlab/thermo/internal/eos"
	"critlab/thermo/internal/models"
)

var (
	agreementCount   = flag.Int("agreement", 60, "how many random mixtures the methods are compared on")
	agreementFirst   = flag.Int("agreement.first", 0, "the seed of the first of them")
	agreementMethods = flag.String("agreement.methods", "auto,inversion", "the methods to hold to the dense scan")
)

// seededBinary draws the components, the model, kij and the composition. One in
// five is dilute, and one in seven has the Wong–Sandler rule.
func seededBinary(t testing.TB, seed int) *Mixture {
	t.Helper()
	random := rand.New(rand.NewPCG(5, uint64(seed)))
	all := Components("")
	pair := random.Perm(len(all))
	z1 := random.Float64()
	if random.IntN(5) == 0 {
		z1 = math.Pow(10, -1-7*random.Float64()*random.Float64())
	}
	spec := Spec{
		EOS: models.Cubics[random.IntN(len(models.Cubics))].Name, Custom: []Component{all[pair[0]], all[pair[1]]},
		Z: []float64{z1, 1 - z1}, Kij: 0.4*random.Float64() - 0.1,
	}
	if random.IntN(7) == 0 {
		energy := func() float64 { return min(spec.Custom[0].Tc, spec.Custom[1].Tc) * (1.2*random.Float64() - 0.2) }
		spec.WongSandler = &WongSandler{
			Cross: []string{orbeySandlerCross, originalCross}[random.IntN(2)],
			Alpha: 0.2 + 0.3*random.Float64(), G: [][]float64{{0, energy()}, {energy(), 0}},
		}
	}
	return mustMix(t, spec)
}

// gridPoint is a state as (ln T, b/V), with its softest mode.
type gridPoint struct {
	lnT, eta float64
	mode     eos.Mode
}

// denseScan is the slow yardstick: marching squares on a fine grid, then
// bisection along the spinodal. It shares no search code with the methods.
type denseScan struct {
	m     *Mixture
	blend *eos.Blend
	roots critical.Findings
}

func (s *denseScan) at(lnT, eta float64) gridPoint {
	s.blend.Set(math.Exp(lnT), s.m.z[0], s.m.z[1])
	s.blend.SetPacking(eta)
	return gridPoint{lnT, eta, s.blend.Softest()}
}

func (s *denseScan) onSpinodal(a, b gridPoint) (point gridPoint, crosses bool) {
	if (a.mode.Eigenvalue < 0) == (b.mode.Eigenvalue < 0) {
		return a, false
	}
	solve.Root(func(share float64) float64 {
		point = s.at(a.lnT+share*(b.lnT-a.lnT), a.eta+share*(b.eta-a.eta))
		return point.mode.Eigenvalue
	}, 0, 1, a.mode.Eigenvalue, b.mode.Eigenvalue, 1e-14/math.Hypot(b.lnT-a.lnT, b.eta-a.eta))
	return point, true
}

func cubicChangesSign(a, b gridPoint) bool {
	return a.mode.Cubic*b.mode.Cubic*(a.mode.U[0]*b.mode.U[0]+a.mode.U[1]*b.mode.U[1]) < 0
}

// bisectArc halves the arc from a to b once, and on while it holds a root.
func (s *denseScan) bisectArc(a, b gridPoint, depth int) {
	if depth > 0 && !cubicChangesSign(a, b) {
		return
	}
	lnT, eta, acrossT, acrossEta := (a.lnT+b.lnT)/2, (a.eta+b.eta)/2, (b.eta-a.eta)/2, (a.lnT-b.lnT)/2
	if math.Hypot(acrossT, acrossEta) < 1e-11 {
		if cubicChangesSign(a, b) && math.Abs(a.mode.Cubic) < 1e-3 {
			s.at(lnT, eta)
			s.roots.Add(critical.Root{T: math.Exp(lnT), V: s.blend.Volume()})
		}
		return
	}
	if middle, crosses := s.onSpinodal(s.at(lnT-acrossT, eta-acrossEta), s.at(lnT+acrossT, eta+acrossEta)); crosses {
		s.bisectArc(a, middle, depth+1)
		s.bisectArc(middle, b, depth+1)
	}
}

func (s *denseScan) cell(corners [4]gridPoint) {
	var crossings []gridPoint
	for i, corner := range corners {
		if point, crosses := s.onSpinodal(corner, corners[(i+1)%4]); crosses {
			for _, earlier := range crossings {
				s.bisectArc(earlier, point, 0)
			}
			crossings = append(crossings, point)
		}
	}
}

func (s *denseScan) run(w critical.Window) {
	const rows, columns = 400, 600
	s.blend = s.m.model.NewBlend()
	row, packings := s.blend.Fork(), floats.Span(make([]float64, columns+1), 1/w.VMaxOverB, 1/w.VMinOverB)
	below, above := make([]bool, columns+1), make([]bool, columns+1)
	step := math.Log(w.TMax/w.TMin) / rows
	for i := range rows + 1 {
		lnT := math.Log(w.TMin) + step*float64(i)
		row.Set(math.Exp(lnT), s.m.z[0], s.m.z[1])
		for j := range packings {
			row.SetPacking(packings[j])
			stable := row.Softest().Eigenvalue >= 0
			above[j] = stable
			if i > 0 && j > 0 && (below[j-1] != stable || below[j] != stable || above[j-1] != stable) {
				left, right := packings[j-1], packings[j]
				s.cell([4]gridPoint{s.at(lnT-step, left), s.at(lnT-step, right), s.at(lnT, right), s.at(lnT, left)})
			}
		}
		below, above = above, below
	}
}

func samePoints(a, b []Point, tolerance float64) bool {
	return slices.EqualFunc(a, b, func(p, q Point) bool {
		return near(p.T, q.T, tolerance) && near(p.V, q.V, tolerance) && p.Stable == q.Stable
	})
}

func includesPoint(points []Point, p Point, tolerance float64) bool {
	return slices.ContainsFunc(points, func(q Point) bool { return near(p.T, q.T, tolerance) && near(p.V, q.V, tolerance) })
}

// disagreement returns how the methods differ from the dense scan, or nil.
func disagreement(m *Mixture, names []string) error {
	window, err := m.window(Window{})
	if err != nil {
		return err
	}
	scan := denseScan{m: m}
	scan.run(window)
	want, err := m.resultOf("dense scan", window, scan.roots)
	if err != nil {
		return err
	}
	for _, name := range names {
		got, err := m.Search(&SearchSettings{Method: name})
		if err != nil {
			return fmt.Errorf("%s: %w", name, err)
		}
		if !samePoints(practicalPoints(got.Points), practicalPoints(want.Points), 1e-6) {
			return fmt.Errorf("%s found %v, the dense scan %v", name, got.Points, want.Points)
		}
	}
	return nil
}

func TestMethodsAgreeWithADenseScan(t *testing.T) {
	mixtures := make([]*Mixture, *agreementCount)
	for i := range mixtures {
		mixtures[i] = seededBinary(t, *agreementFirst+i)
	}
	err := task.ForEach("", len(mixtures), func(i int) {
		m := mixtures[i]
		if err := disagreement(m, strings.Split(*agreementMethods, ",")); err != nil {
			t.Errorf("seed %d: %s; %s: %v", *agreementFirst+i, m.Name(), m.describeModel(), err)
		}
	})
	if err != nil {
		t.Fatal(err)
	}
}

// In the first two the spinodal crosses all temperatures at nearly one volume;
// in the others it doubles back within a short range of volumes.
func TestRootsOnASteepSpinodalAreFound(t *testing.T) {
	for _, test := range []struct {
		eos, first, second, cross string
		z1, kij, alpha, g12, g21  float64
	}{
		{"RK", "SF6", "1-decanol", orbeySandlerCross, 0.115518, -0.00905, 0.28575, -140.25, 514.39},
		{"vdW", "cyclopentene", "2-propanol", orbeySandlerCross, 0.134855, 0.04864, 0.34877, -168.79, 527.87},
		{"PR", "n-decane", "krypton", originalCross, 0.246, 0.15857, 0.14101, 793.06, 242.56},
		{"PR78", "oxygen", "hydrogen cyanide", orbeySandlerCross, 0.817477, 0.175, 0.40999, 738.45, 282.52},
	} {
		m := mustMix(t, Spec{
			EOS: test.eos, Components: []string{test.first, test.second}, Z: []float64{test.z1, 1 - test.z1}, Kij: test.kij,
			WongSandler: &WongSandler{Cross: test.cross, Alpha: test.alpha, G: [][]float64{{0, test.g12}, {test.g21, 0}}},
		})
		if err := disagreement(m, []string{"auto", "inversion"}); err != nil || len(mustFind(t, m).Points) != 2 {
			t.Errorf("%s: want two points from every method: %v", m.Name(), err)
		}
	}
}
