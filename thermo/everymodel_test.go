package thermo

import (
	"math"
	"slices"
	"testing"
)

// oneOfEachModel returns a binary with one stable point under each kind of model.
func oneOfEachModel(t *testing.T) map[string]*Mixture {
	t.Helper()
	references, _ := modelCases(t)
	chosen := map[string]*Mixture{"own": sourGas(t).WithZ(0.2, 0.8).WithModel(ownVanDerWaals())}
	for _, m := range references {
		if slices.Contains([]string{
			"propane + hydrogen sulfide, twu, case 2", "n-octane + hydrogen sulfide, mathias_copeman, case 16",
			"carbon dioxide + n-decane, E-PPR78, case 34", "propane + ammonia, Huron-Vidal, case 78",
			"methane + n-butane, PC-SAFT, case 92", "n-butane + ethanol, PC-SAFT, case 122",
		}, m.Name()) {
			chosen[m.Name()] = m
		}
	}
	return chosen
}

func TestEveryCalculationWorksWithEveryModel(t *testing.T) {
	for name, m := range oneOfEachModel(t) {
		want := mustFind(t, m).StablePoints()[0]
		for calculation, check := range map[string]func(*testing.T, *Mixture, Point){
			"one point": checkSinglePoints, "methods": checkMethods, "diagram": checkDiagramPasses,
			"sweeps": checkSweepsPass, "fit": checkFitRecoversKij,
		} {
			t.Run(name+"/"+calculation, func(t *testing.T) { check(t, m, want) })
		}
	}
}

func checkSinglePoints(t *testing.T, m *Mixture, want Point) {
	if got, err := m.CriticalPointNear(1.02*want.T, 1.05*want.V); err != nil || !near(got.T, want.T, 1e-8) {
		t.Errorf("from a guess: got %v, %v, want %v", got, err, want)
	}
	if got, err := m.VapourLiquidPoint(); err != nil || !near(got.T, want.T, 1e-8) {
		t.Errorf("without one: got %v, %v, want %v", got, err, want)
	}
}

func checkMethods(t *testing.T, m *Mixture, want Point) {
	for _, method := range []string{"heidemann-khalil", "damped-newton", "stochastic"} {
		result, err := m.Search(&SearchSettings{Method: method})
		if err != nil || !slices.ContainsFunc(result.Points, func(p Point) bool { return near(p.T, want.T, 1e-6) }) {
			t.Errorf("%s: got %v, %v, want %v", method, result, err, want)
		}
	}
}

// passesThrough reports whether the broken line of points (x, T) has about the temperature T at x.
func passesThrough(line [][2]float64, x, T float64) bool {
	for i := 1; i < len(line); i++ {
		from, to := line[i-1], line[i]
		if share := (x - from[0]) / (to[0] - from[0]); within(share, 0, 1) && near(from[1]+share*(to[1]-from[1]), T, 2e-3) {
			return true
		}
	}
	return false
}

func checkDiagramPasses(t *testing.T, m *Mixture, want Point) {
	d := m.Diagram()
	if err := d.Err(); err != nil {
		t.Fatal(err)
	}
	for _, line := range d.Lines {
		var points [][2]float64
		for _, p := range line.Points {
			points = append(points, [2]float64{p.Z1, p.T})
		}
		if passesThrough(points, m.z[0], want.T) {
			return
		}
	}
	t.Errorf("no line passes through %v:\n%v", want, d)
}

func checkSweepsPass(t *testing.T, m *Mixture, want Point) {
	kij := m.kij[0][1]
	overKij, errKij := m.SweepKij(0, 1, kij-0.02, kij+0.01)
	overZ, errZ := m.SweepZ(0, 0, 1)
	if errKij != nil || errZ != nil {
		t.Fatal(errKij, errZ)
	}
	for sweep, value := range map[*Sweep]float64{overKij: kij, overZ: m.z[0]} {
		if !slices.ContainsFunc(sweep.Branches, func(branch []SweepPoint) bool {
			var points [][2]float64
			for _, p := range branch {
				points = append(points, [2]float64{p.Value, p.T})
			}
			return passesThrough(points, value, want.T)
		}) {
			t.Errorf("no branch over %s passes through %v", sweep.Parameter, want)
		}
	}
}

func checkFitRecoversKij(t *testing.T, m *Mixture, want Point) {
	data := &CriticalData{Rows: []DataRow{{Z: m.z[0], T: want.T, P: want.P, Of: m.components[0].Name}}}
	fit, err := m.WithKij(0, 1, 0.2).FitKij(data, nil)
	if err != nil || math.Abs(fit.Kij-m.kij[0][1]) > 1e-5 {
		t.Errorf("got %v, %v, want kij = %v", fit, err, m.kij[0][1])
	}
}
