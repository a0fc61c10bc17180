package phaseplot

import (
	"math"
	"testing"

	"critlab/internal/figure"
	"critlab/internal/figure/figuretest"
	"critlab/thermo"
)

func richGas() *thermo.Mixture {
	return must(thermo.NewMixture(thermo.Spec{Name: "gas", Components: []string{"C1", "C2", "C3", "n-hexane"}, Z: []float64{80, 10, 9, 1}}))
}

func TestEnvelopeShowsItsLandmarksInTheChosenUnits(t *testing.T) {
	e := richGas().Envelope()
	figuretest.Shows(t, Envelope(e), "of gas", "kij not set", "bubble line; dew line", "cricondenbar", "critical point", "90 %", "Pressure (MPa)", "!unstable", "!open")
	p := EnvelopeWith(&Settings{Units: "F psia", Title: "Well 7", NoQuality: true}, e)
	hottest := e.Cricondentherm.T*1.8 - 459.67
	figuretest.Shows(t, p, "Well 7\nPR", "Pressure (psia) against Temperature (°F)", figure.Number(hottest, 3)+" °F", "!90 %")
	if top := e.Cricondenbar.P / 6894.757; p.Y.Max < top || p.Y.Max > 1.1*top || p.Y.Min != 0 || p.X.Max < hottest {
		t.Errorf("the view ends at %g °F, and runs from %g to %g psia", p.X.Max, p.Y.Min, p.Y.Max)
	}
	figuretest.Shows(t, Envelope(e.WithQuality(0.95)), "95 %", "!90 %")
}

func TestEnvelopeSaysWhatItLeavesOut(t *testing.T) {
	wet := Envelope(richGas().WithAdded("water", 0.002).Envelope())
	figuretest.Shows(t, wet, "water dew line", "unstable", "open, and traced up to 100 MPa", "!cricondenbar")
	if wet.Y.Max > 30 {
		t.Errorf("the view goes up to %g MPa", wet.Y.Max)
	}
	e := richGas().Envelope()
	e.Untraced = []thermo.EnvelopeGap{{TMin: 100, TMax: 110, PMin: 2e7, PMax: 3e7}}
	figuretest.Shows(t, Envelope(e), "NOT WHOLE", "not traced near 100 K, 20 MPa")
	figuretest.Shows(t, Envelope(richGas().EnvelopeWithin(&thermo.EnvelopeSettings{TMin: 500})), "no stable line")
}

func TestOperatingPointsAreInViewAndFlashed(t *testing.T) {
	settings := &Settings{Points: []OperatingPoint{{Name: "well", T: 120, P: 300, Units: "°C bar"}, {T: 250, P: 4e6}}}
	liquid := 100 * (1 - must(richGas().Flash(250, 4e6)).VapourFraction())
	figuretest.Shows(t, EnvelopeWith(settings, richGas().Envelope()), "well one phase", "250 K, 4 MPa "+figure.Number(liquid, 3)+" mol% liquid")
}

func TestEnvelopeOverlayNamesWhatDiffers(t *testing.T) {
	gas := richGas().WithKij(0, 3, 0)
	e := gas.Envelope()
	figuretest.Shows(t, Envelope(e, gas.WithAdded("CO2", 0.2).Envelope()), "Key: gas", "gas + 20 mol% CO2", "cricondentherm", "!%;")
	figuretest.Shows(t, Envelope(e, gas.WithKij(0, 3, 0.05).Envelope()), "envelopes of gas", "kij of methane + n-hexane = 0.05")
	figuretest.Shows(t, Envelope(e, gas.WithEOS("PC-SAFT").Envelope()), "several models", "Key: PR,", "; PC-SAFT,")
	figuretest.Shows(t, EnvelopeWith(&Settings{Names: []string{"May", "June"}}, e, e), "Key: May; June")
}

func TestEnvelopeRefusesBadInput(t *testing.T) {
	e := richGas().Envelope()
	figuretest.Fails(t, Envelope(), "empty")
	figuretest.Fails(t, Envelope(e, nil), "empty")
	for want, settings := range map[string]Settings{
		"torr": {Units: "torr"}, "2 Names for 1": {Names: []string{"a", "b"}},
		"other units": {Points: []OperatingPoint{{T: 20, P: 70}}}, "NaN": {Points: []OperatingPoint{{T: math.NaN(), P: 7e6}}},
	} {
		figuretest.Fails(t, EnvelopeWith(&settings, e), want)
	}
}

func BenchmarkEnvelopePNG(b *testing.B) {
	gas := richGas()
	for b.Loop() {
		must(figure.PNG(Envelope(gas.WithAdded("CO2", 0.1).Envelope())))
	}
}
