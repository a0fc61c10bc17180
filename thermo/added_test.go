package thermo

import (
	"math"
	"slices"
	"strings"
	"testing"
)

func TestWithAddedBlendsByMole(t *testing.T) {
	gas := mustMix(t, Spec{Name: "gas", Components: []string{"methane", "CO2"}, Z: []float64{0.9, 0.1}, Kij: 0.1})
	for name, want := range map[string][]float64{"H2": {0.72, 0.08, 0.2}, "carbon dioxide": {0.72, 0.28}} {
		blend := gas.WithAdded(name, 0.2)
		if !slices.EqualFunc(blend.Z(), want, func(a, b float64) bool { return math.Abs(a-b) < 1e-15 }) || blend.Kij()[0][1] != 0.1 || blend.Name() != "gas + 20 mol% "+name {
			t.Errorf("%s: got %v", name, blend)
		}
	}
	if set := gas.WithAdded("H2", 0).KijSet(); !set[0][1] || set[0][2] {
		t.Errorf("got the kij set as %v", set)
	}
	if z := gas.WithAdded("air", 0.5).Z(); len(z) < 5 || math.Abs(z[2]-0.39) > 0.002 {
		t.Errorf("with air, got %v", z)
	}
	if gas.Name() != "gas" || gas.Z()[0] != 0.9 {
		t.Errorf("the gas became %v", gas)
	}
	for _, eos := range []string{"E-PPR78", "PC-SAFT"} {
		direct := mustMix(t, Spec{EOS: eos, Components: []string{"methane", "CO2", "N2"}, Z: []float64{0.72, 0.08, 0.2}})
		got, err := gas.WithKij(0, 1, 0).WithEOS(eos).WithAdded("N2", 0.2).VapourLiquidPoint()
		if want, _ := direct.VapourLiquidPoint(); err != nil || !agreesTo(got.T, want.T, 1e-9) {
			t.Errorf("%s: got %v and %v, want %v", eos, got, err, want)
		}
	}
}

func TestWithAddedNamesWhatIsWrong(t *testing.T) {
	spec := Spec{Components: []string{"methane", "ethanol"}, Z: []float64{1, 1}}
	gas := mustMix(t, spec)
	spec.HuronVidal = &HuronVidal{Alpha: 0.3, G: [][]float64{{0, 100}, {200, 0}}}
	for want, m := range map[string]*Mixture{
		"20 % is 0.2": gas.WithAdded("H2", 20), "hydrogen": gas.WithAdded("hydrogn", 0.1), "fraction of 0": mustMix(t, spec).WithAdded("H2", 0.1),
		"empty": (*Mixture)(nil).WithAdded("H2", 0.1),
	} {
		if err := m.Err(); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("got %v, want an error with %q", err, want)
		}
	}
}
