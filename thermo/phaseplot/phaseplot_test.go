package phaseplot

import (
	"slices"
	"testing"

	"gonum.org/v1/plot"

	"critlab/internal/figure"
	"critlab/internal/figure/figuretest"
	"critlab/thermo"
)

func must[T any](v T, err error) T {
	if err != nil {
		panic(err)
	}
	return v
}

func binary(first, second string, z, kij float64) *thermo.Mixture {
	return must(thermo.NewMixture(thermo.Spec{Components: []string{first, second}, Z: []float64{z, 1 - z}, Kij: kij}))
}

func sourGas() *thermo.Mixture { return binary("methane", "H2S", 0.51, 0.08) }

func TestDiagramViews(t *testing.T) {
	d := sourGas().Diagram()
	marks := []string{"type III", "kij = 0.08", "276.3 K", "243.8 K", "UCEP 204.6 K", "unstable", "traced up to 200 MPa"}
	figuretest.Shows(t, Diagram(d), append(marks, "Pressure (MPa) against Temperature (K)", "Temperature (K) against Mole fraction of methane")...)
	figuretest.Shows(t, PT(d), append(marks, "vapour pressure of hydrogen sulfide")...)
	figuretest.Shows(t, TX(d), append(marks, "!Pressure (MPa)")...)
	figuretest.Shows(t, PX(d), append(marks, "!Temperature (K)")...)
	figuretest.Shows(t, PT(binary("methane", "ethane", 0.5, 0).Diagram()), "type I\n", "!unstable", "!end point", "!traced up to")
}

func TestViewHoldsWhatMatters(t *testing.T) {
	for _, m := range []*thermo.Mixture{
		sourGas(), sourGas().WithZ(1, 0), binary("CO2", "n-tridecane", 0.8, 0.08), binary("CO2", "water", 0.3, 0.1),
		binary("methane", "n-hexane", 0.8, 0), binary("helium", "xenon", 0.5, 0), binary("CO2", "ethane", 0.5, 0.13),
	} {
		d := m.Diagram()
		p := PT(d)
		figuretest.Shows(t, p, "critical line")
		check := func(what string, T, P float64) {
			if T < p.X.Min || T > p.X.Max || P/megapascal > p.Y.Max {
				t.Errorf("%s: %s at %g K and %g Pa is out of view", m.Name(), what, T, P)
			}
		}
		for _, c := range m.Components() {
			check(c.Name, c.Tc, c.Pc)
		}
		for _, e := range d.EndPoints {
			check(e.Kind, e.T, e.P)
		}
		for _, point := range slices.DeleteFunc(d.Points, func(p thermo.Point) bool { return !p.Stable }) {
			check("a critical point", point.T, point.P)
		}
	}
	if top := PT(sourGas().Diagram()).Y.Max; top > 40 {
		t.Errorf("the sour gas's view goes up to %g MPa, which flattens its vapour–liquid line", top)
	}
}

func TestLogarithmicPressure(t *testing.T) {
	p := PT(sourGas().Diagram())
	p.Y.Scale, p.Y.Min, p.Y.Max = plot.LogScale{}, 1, 200
	figuretest.Shows(t, p, "276.3 K", "unstable")
}

func TestOverlayNamesWhatDiffers(t *testing.T) {
	d := sourGas().Diagram()
	figuretest.Shows(t, Overlay(sourGas().WithKij(0, 1, 0).Diagram(), d), "of methane + hydrogen sulfide", "Key: kij = 0, type II; kij = 0.08, type III")
	figuretest.Shows(t, Overlay(d, binary("methane", "ethane", 0.5, 0).Diagram()), "methane + ethane, kij not set (0 used), type I")
}

func TestSweeps(t *testing.T) {
	figuretest.Shows(t, Sweep(must(sourGas().SweepKij(0, 1, 0, 0.12))), "against kij", "methane 0.51", "two points merge", "0.08742", "!unstable")
	figuretest.Shows(t, Sweep(must(sourGas().SweepZ(0, 0, 1))), "kij = 0.08", "0.523", "unstable")
	figuretest.Shows(t, Sweep(must(sourGas().SweepKij(0, 1, 0.1, 0.12))), "no critical point")
	ranges := []thermo.TypeRange{{Type: "IV", From: 0.07, To: 0.0832}, {Type: "none", From: 0.0832, To: 0.09}}
	figuretest.Shows(t, Types(&thermo.TypeSweep{Mixture: sourGas(), Ranges: ranges}), "IV: 0.07 to 0.0832; none: 0.0832 to 0.09")
}

func TestTangentPlaneGivesTheVerdict(t *testing.T) {
	for z, wants := range map[float64][]string{0.51: {"Stable", "!that forms"}, 0.9: {"Unstable", "the liquid that forms"}} {
		m := sourGas().WithZ(z, 1-z)
		figuretest.Shows(t, TangentPlane(must(m.TangentPlane(must(m.CriticalPoints()).Points[0]))), wants...)
	}
}

func TestBasinsGiveEachPointsShare(t *testing.T) {
	b := &thermo.Basins{
		Mixture: sourGas(), Method: "a method", T: []float64{200, 300}, V: []float64{4e-5, 8e-5},
		Reached: [][]int{{0, 0}, {0, thermo.BasinFailed}}, Points: []thermo.Point{{T: 276.26, V: 5.6e-5, Stable: true}},
	}
	figuretest.Shows(t, Basins(b), "a method", "reaches 276.26 K (75 %)", "fails (25 %)", "stable critical point")
}

func TestFitMarksEachKindOfRow(t *testing.T) {
	fit := &thermo.Fit{Mixture: sourGas(), Kij: 0.08, StdErr: 0.002, Rows: []thermo.FitRow{
		{Z: 0.1, T: 362, ModelT: 361, Used: true}, {Z: 0.3, T: 310, ModelT: 333, Used: true, Outlier: true}, {Z: 0.7, T: 250},
	}}
	figuretest.Shows(t, Fit(fit), "kij = 0.0800 ± 0.0020", "data", "suspect outlier", "not used", "fitted critical line", "!Pressure")
}

func TestBadInputGivesAnError(t *testing.T) {
	for _, p := range []*plot.Plot{
		Diagram(nil), PT(new(thermo.Diagram)), Overlay(), Overlay(nil), Sweep(nil), Sweep(new(thermo.Sweep)), Types(nil),
		Fit(nil), Fit(new(thermo.Fit)), Basins(nil), TangentPlane(nil),
	} {
		figuretest.Fails(t, p, "empty")
	}
	failed := sourGas().WithZ(-1, 2)
	figuretest.Fails(t, Diagram(failed.Diagram()), failed.Err().Error())
}

func BenchmarkDiagramPNG(b *testing.B) {
	d := sourGas().Diagram()
	for name, draw := range map[string]func(*thermo.Diagram) *plot.Plot{"PT": PT, "all": Diagram} {
		b.Run(name, func(b *testing.B) {
			for b.Loop() {
				b.ReportMetric(float64(len(must(figure.PNG(draw(d))))), "bytes")
			}
		})
	}
}
