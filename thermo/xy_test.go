package thermo

import (
	"math"
	"slices"
	"strings"
	"testing"
)

func pengRobinsonPair(t testing.TB, first, second Component, kij float64) *Mixture {
	return mustMix(t, Spec{Custom: []Component{first, second}, Z: []float64{0.5, 0.5}, Kij: kij})
}

func azeotropicPair(t testing.TB) *Mixture {
	return pengRobinsonPair(t, Component{Name: "CO2", Tc: 304.13, Pc: 7.377e6, Omega: 0.224}, Component{Name: "ethane", Tc: 305.32, Pc: 4.872e6, Omega: 0.099}, 0.13)
}

// The values are roots of thermopack 2.2.3's fugacities, found with SciPy, and its own critical point.
func TestXYMatchesThermopack(t *testing.T) {
	sour := pengRobinsonPair(t, Component{Name: "methane", Tc: 190.56, Pc: 4.599e6, Omega: 0.011}, Component{Name: "H2S", Tc: 373.1, Pc: 9e6, Omega: 0.1}, 0.08).Pxy(190)
	pxy, txy, critical := azeotropicPair(t).Pxy(250), azeotropicPair(t).Txy(2e6), azeotropicPair(t).Pxy(295.31699925)
	if len(sour.ThreePhasePoints) != 1 || len(sour.Regions) != 3 || len(pxy.Azeotropes) != 1 || len(txy.Azeotropes) != 1 || len(critical.CriticalPoints) != 2 {
		t.Fatal(sour, pxy, txy, critical)
	}
	three, liquids := sour.ThreePhasePoints[0], sour.Regions[slices.IndexFunc(sour.Regions, func(r XYRegion) bool { return r.Kind == "liquid-liquid" })].Ties
	top := liquids[len(liquids)-1]
	for name, pair := range map[string][2][]float64{
		"three phases":       {append(three.Z1[:], three.P), {0.11870179, 0.91255402, 0.98013997, 3.95530858e6}},
		"two liquids":        {{top.P, top.Y, top.X}, {100e6, 0.20584946, 0.77021980}},
		"azeotrope at 250 K": {{pxy.Azeotropes[0].X, pxy.Azeotropes[0].Y, pxy.Azeotropes[0].P}, {0.66599796, 0.66599796, 2.13969131e6}},
		"azeotrope at 2 MPa": {{txy.Azeotropes[0].X, txy.Azeotropes[0].T}, {0.66198205, 247.686970}},
		"critical point":     {{critical.CriticalPoints[0].Z1, critical.CriticalPoints[0].P}, {0.3, 5410618.82}},
	} {
		if !slices.EqualFunc(pair[0], pair[1], func(a, b float64) bool { return agreesTo(a, b, 1e-6) }) {
			t.Errorf("%s: got %v, want %v", name, pair[0], pair[1])
		}
	}
}

func TestXYKeepsToItsLimitsUnderAModelOfOnesOwn(t *testing.T) {
	d := azeotropicPair(t).WithModel(hardSpheresWithAttraction).WithZ(1, 0).TxyWithin(2e6, 200, 255)
	if d.Err() != nil || len(d.Regions) == 0 || len(d.Untraced) > 0 {
		t.Fatal(d)
	}
	for _, r := range d.Regions {
		for _, tie := range r.Ties {
			if checkFugacities(t, d.Mixture, tie); tie.P != 2e6 || tie.T < 200-1e-9 || tie.T > 255+1e-9 {
				t.Errorf("%v is outside the limits", tie)
			}
		}
	}
}

func TestXYNextToAPureCriticalPoint(t *testing.T) {
	m := azeotropicPair(t)
	for offset, regions := range map[float64]int{-1: 2, -0.01: 2, 0.01: 1} {
		if d := m.Pxy(304.13 + offset); len(d.Regions) != regions || len(d.CriticalPoints) != regions || len(d.Untraced) > 0 {
			t.Errorf("%g K from the critical point of CO2: want %d regions, got\n%v", offset, regions, d)
		}
	}
}

func TestPxyFindsAThirdPhaseBesideANearlyCriticalVapour(t *testing.T) {
	m := mustMix(t, Spec{EOS: "SRK", Components: []string{"methane", "cyclohexane"}, Z: []float64{1, 1}, Kij: 0.150335})
	if d := m.Pxy(190.5224); len(d.Untraced) > 0 || len(d.Regions) != 3 || len(d.ThreePhasePoints) != 1 {
		t.Errorf("want three regions that meet in one point, got\n%v", d)
	}
}

func TestPhaseLinesJoinTheirLandmarks(t *testing.T) {
	d := azeotropicPair(t).Diagram()
	lines, err := d.PhaseLines()
	if err != nil || len(lines.ThreePhase) != 1 || len(lines.Azeotropic) != 1 {
		t.Fatal(lines, err)
	}
	three, two := lines.ThreePhase[0], lines.Azeotropic[0]
	if end := three.Points[len(three.Points)-1]; three.To != "critical end point" || !agreesTo(end.T, d.EndPoints[0].T, 1e-12) || end.Z1[0] != end.Z1[1] {
		t.Errorf("got %v ending at %v, want the end point %v", three, end, d.EndPoints[0])
	}
	end := two.Points[len(two.Points)-1]
	critical, err := d.Mixture.WithZ(end.X, 1-end.X).VapourLiquidPoint()
	if two.From != "three-phase line" || two.To != "critical point" || err != nil || !agreesTo(end.T, critical.T, 1e-8) {
		t.Errorf("got %v ending at %v, want the critical point %v (%v)", two, end, critical, err)
	}
	kinds := map[string]int{}
	for _, row := range d.FullTable().Rows {
		kinds[row[0].String()]++
	}
	if kinds["azeotropic line"] != len(two.Points) || kinds["three-phase line: phase 3"] != len(three.Points) {
		t.Errorf("the full table has the rows %v", kinds)
	}
}

func TestXYTables(t *testing.T) {
	d := sourGas(t).Pxy(190)
	for _, want := range []string{"at 190 K", "three-phase point", "pure methane", "liquid-liquid region", "kij = 0.08", "Solids"} {
		if !strings.Contains(d.String(), want) {
			t.Errorf("want %q in\n%v", want, d)
		}
	}
	ties := 0
	for _, r := range d.Regions {
		ties += len(r.Ties)
	}
	if rows := d.FullTable().Rows; len(rows) != ties {
		t.Errorf("got %d rows for %d tie lines", len(rows), ties)
	}
}

func TestXYNamesWhatIsWrong(t *testing.T) {
	m := sourGas(t)
	for want, d := range map[string]*XYDiagram{
		"two components": m.WithAdded("CO2", 0.1).Pxy(250), "in K (0 °C": m.Pxy(-20), "T is 0": m.Pxy(0), "P is NaN": m.Txy(math.NaN()),
		"P from 1e+07 to 100000": m.PxyWithin(250, 1e7, 1e5), "T from 300 to 200": m.TxyWithin(1e6, 300, 200), "empty": (*Mixture)(nil).Txy(1e5), "Pxy or Txy method": nil,
	} {
		if err := d.Err(); err == nil || !strings.Contains(err.Error(), want) || !strings.Contains(d.FullTable().String(), want) {
			t.Errorf("got %v, want an error with %q", err, want)
		}
	}
	if text := m.Txy(50).String(); !strings.Contains(text, "50 bar is") {
		t.Errorf("got no notice of the unit in\n%s", text)
	}
}

func BenchmarkPhaseLines(b *testing.B) {
	d := sourGas(b).Diagram()
	for b.Loop() {
		if _, err := d.PhaseLines(); err != nil {
			b.Fatal(err)
		}
	}
}
