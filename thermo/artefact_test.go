package thermo

import (
	"errors"
	"slices"
	"testing"
)

// The Wong–Sandler rule gives this mixture a false point at 692.23 K, beside the true one at 386.33 K.
func ethaneAndEthanol(t *testing.T) *Mixture {
	return mustMix(t, Spec{
		Components: []string{"ethane", "ethanol"}, Z: []float64{0.76, 0.24},
		WongSandler: &WongSandler{Alpha: 0.9, G: [][]float64{{0, 165.8}, {238.4, 0}}},
	})
}

// hottestTrue is above this binary's whole true critical line, in K.
const hottestTrue = 520

func TestNoMethodPassesAnArtefactForAPoint(t *testing.T) {
	m := ethaneAndEthanol(t)
	points := mustFind(t, m).Points
	artefact := points[len(points)-1]
	if !artefact.Artefact || !near(artefact.T, 692.23, 1e-5) {
		t.Fatalf("got %v, want the artefact last", points)
	}
	comparison, err := m.CompareMethods(&SearchSettings{GuessT: artefact.T, GuessV: artefact.V})
	if err != nil {
		t.Fatal(err)
	}
	for _, run := range comparison.Runs {
		if run.Result != nil && slices.ContainsFunc(run.Result.Points, func(p Point) bool { return p.Artefact != (p.T > hottestTrue) || p.Artefact && p.Stable }) {
			t.Errorf("%s: got %v", run.Method, run.Result.Points)
		}
	}
	if got, err := m.CriticalPointNear(artefact.T, artefact.V); !errors.Is(err, ErrNoCriticalPoint) {
		t.Errorf("got %v, %v, want no point", got, err)
	}
	if got, err := m.TangentPlane(artefact); err == nil {
		t.Errorf("got %v, want no tangent plane", got)
	}
	if got, err := m.VapourLiquidPoint(); err != nil || !near(got.T, 386.3274, 1e-5) {
		t.Errorf("got %v, %v", got, err)
	}
	if got := m.Diagram().Points; slices.ContainsFunc(got, func(p Point) bool { return p.T > hottestTrue }) {
		t.Errorf("the diagram marks %v", got)
	}
}

func TestNoLineOfADiagramIsStableWhereItIsFalse(t *testing.T) {
	d := ethaneAndEthanol(t).Diagram()
	for _, line := range d.Lines {
		if i := slices.IndexFunc(line.Points, func(p LinePoint) bool { return p.Stable && p.T > hottestTrue }); i >= 0 {
			t.Errorf("got %v on the line from %s", line.Points[i], line.From)
		}
	}
	if !slices.ContainsFunc(d.Lines, func(line CriticalLine) bool { return line.Artefact }) {
		t.Error("want a false line")
	}
}

func TestSweepsSetArtefactsApart(t *testing.T) {
	m := ethaneAndEthanol(t)
	byKij, errKij := m.SweepKij(0, 1, 0, 0.05)
	byZ, errZ := m.SweepZ(0, 0, 1)
	if err := errors.Join(errKij, errZ); err != nil {
		t.Fatal(err)
	}
	for _, sweep := range []*Sweep{byKij, byZ} {
		points := slices.Concat(sweep.Branches...)
		if points[0].Artefact || !points[len(points)-1].Artefact {
			t.Errorf("%s: want a true point first and an artefact last", sweep.Parameter)
		}
		for _, p := range points {
			if p.Artefact != (p.T > hottestTrue) || p.Artefact && p.Stable {
				t.Fatalf("%s: got %v", sweep.Parameter, p)
			}
		}
	}
}

func TestAFitNeverMatchesAnArtefact(t *testing.T) {
	data := &CriticalData{Rows: []DataRow{{Z: 0.76, T: 692.23, P: 190.3e6, Of: "ethane"}}}
	if fit, err := ethaneAndEthanol(t).FitKij(data, &FitSettings{Min: -0.1, Max: 0.1}); !errors.Is(err, ErrInvalidData) {
		t.Errorf("got %v, %v, want no match", fit, err)
	}
}

func TestAFluidSqueezedPastFreezingIsAnArtefact(t *testing.T) {
	m := mustMix(t, Spec{EOS: "PC-SAFT", Components: []string{"CO2", "n-decane"}, Z: []float64{0.9, 0.1}, Kij: 0.128})
	points := mustFind(t, m).Points
	first, last := points[0], points[len(points)-1]
	if !first.Stable || first.P > 30e6 || !last.Artefact || last.Stable || last.P < 1e9 {
		t.Errorf("got %v, want the vapour–liquid point first, and the root above 1 GPa last as an artefact", points)
	}
}
