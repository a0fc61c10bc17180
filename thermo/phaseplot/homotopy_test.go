package phaseplot

import (
	"strings"
	"testing"

	"critlab/internal/figure"
	"critlab/internal/figure/figuretest"
	"critlab/thermo"
)

func TestHomotopy(t *testing.T) {
	settings := &thermo.SearchSettings{Method: "homotopy"}
	figuretest.Shows(t, Homotopy(must(sourGas().Search(settings))), "path 4", "guess", "turning point", "276.26 K", "243.84 K")
	figuretest.Shows(t, Homotopy(must(sourGas().WithZ(0.53, 0.47).Search(settings))), "t = 1", "!critical point")
	figuretest.Shows(t, Homotopy(must(sourGas().WithZ(1, 0).Search(settings))), "190.56 K")
	if err := figure.Err(Homotopy(must(sourGas().CriticalPoints()))); err == nil || !strings.Contains(err.Error(), "homotopy") {
		t.Errorf("got %v for a result without paths, want the method's name", err)
	}
}
