package phaseplot

import (
	"testing"

	"critlab/internal/figure/figuretest"
	"critlab/thermo"
)

func TestXYShowsRegionsAndLandmarks(t *testing.T) {
	p := XY(sourGas().Pxy(190))
	figuretest.Shows(t, p, "Pxy diagram of methane + hydrogen sulfide at 190 K", "kij = 0.08", "two liquids", "vapour + liquid", "three phases 3.911 MPa")
	if p.Y.Max > 10 {
		t.Errorf("the view goes up to %g MPa, which flattens the vapour–liquid regions", p.Y.Max)
	}
	azeotropic := binary("CO2", "ethane", 0.5, 0.13)
	figuretest.Shows(t, XYWith(&Settings{Units: "C bar"}, azeotropic.Txy(2e6)), "at 20 bar", "Temperature (°C)", "azeotrope −25.4 °C", "two liquids below −85.4 °C")
	figuretest.Shows(t, XY(azeotropic.Pxy(250), azeotropic.Pxy(293)), "Key: 250 K; 293 K; azeotrope; critical point")
	figuretest.Shows(t, XY(azeotropic.Pxy(250), azeotropic.WithKij(0, 1, 0).Pxy(250)), "at 250 K", "Key: kij = 0.13; kij = 0;")
	figuretest.Shows(t, XY(azeotropic.Pxy(400)), "one phase everywhere")
	lost := azeotropic.Pxy(250)
	lost.Untraced = []thermo.LinePoint{{Z1: 0.5, T: 250, P: 9e6}}
	figuretest.Shows(t, XY(lost), "NOT WHOLE", "not traced")
}

func TestXYRefusesBadInput(t *testing.T) {
	pxy := sourGas().Pxy(250)
	figuretest.Fails(t, XY(), "empty")
	figuretest.Fails(t, XY(nil), "empty")
	figuretest.Fails(t, XY(richGas().Pxy(250)), "two components")
	figuretest.Fails(t, XY(pxy, sourGas().Txy(4e6)), "apart")
	figuretest.Fails(t, XYWith(&Settings{Points: make([]OperatingPoint, 1)}, pxy), "on an envelope")
}

func TestDiagramShowsItsPhaseLines(t *testing.T) {
	figuretest.Shows(t, PT(sourGas().Diagram()), "three-phase line", "!azeotropes", "!not whole")
	figuretest.Shows(t, TX(binary("CO2", "ethane", 0.5, 0.13).Diagram()), "azeotropes")
}
