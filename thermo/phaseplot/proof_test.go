package phaseplot

import (
	"strings"
	"testing"

	"critlab/internal/figure"
	"critlab/internal/figure/figuretest"
	"critlab/thermo"
)

func TestProofShowsItsBoxesAndCurves(t *testing.T) {
	found := must(sourGas().CriticalPoints())
	figuretest.Shows(t, Proof(must(found.Prove())), "Proved: there is no other", "276.26 K", "243.84 K",
		"outside the spinodal", "inside the spinodal", "cubic form not 0", "one point at most", "det Q = 0", "cubic form = 0", "det J = 0", "!undecided")
	figuretest.Shows(t, Proof(must(sourGas().Search(&thermo.SearchSettings{Method: "interval", MaxBoxes: 60}))), "Not proved", "undecided", "276.26 K")

	three := must(thermo.NewMixture(thermo.Spec{Components: []string{"methane", "ethane", "propane"}, Z: []float64{0.5, 0.3, 0.2}}))
	figuretest.Shows(t, Proof(must(three.Search(&thermo.SearchSettings{Method: "interval"}))), "Proved", "stable critical point", "!det J")

	if err := figure.Err(Proof(found)); err == nil || !strings.Contains(err.Error(), "Prove") {
		t.Errorf("a result without a proof gives %v", err)
	}
}
