package segments

import (
	"testing"

	"critlab/thermo/internal/components"
)

func TestEveryRowIsOfABuiltInComponent(t *testing.T) {
	if len(records()) < 160 {
		t.Errorf("only %d components have parameters", len(records()))
	}
	for cas, r := range records() {
		if len(components.Lookup(cas)) != 1 {
			t.Errorf("%s is not built in", cas)
		}
		if r.M < 0.9 || r.Sigma < 2 || r.Sigma > 5 || r.EpsilonK < 50 || (r.KappaAB == 0) != (r.EpsilonKAB == 0) {
			t.Errorf("%s: %+v", cas, r)
		}
	}
}

func TestEthanolIsAsPublished(t *testing.T) {
	want := Record{2.3827, 3.1771, 198.24, 0.032384, 2653.4, "Gross-Sadowski 2002"}
	if got, _ := Of("64-17-5"); got != want {
		t.Errorf("got %+v, want %+v", got, want)
	}
}

func TestASetFittedWithAPolarTermIsLeftOut(t *testing.T) {
	if got, found := Of("67-64-1"); found {
		t.Errorf("acetone has %+v", got)
	}
}
