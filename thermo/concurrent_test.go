package thermo_test

import (
	"fmt"
	"sync"
	"testing"

	"critlab/thermo"
)

// A mixture is immutable, but its solvers share pools and memories. Under the
// race detector, this test checks those too.
func TestConcurrentCallsOnOneMixtureAgree(t *testing.T) {
	newMixture := func(spec thermo.Spec) *thermo.Mixture {
		mix, err := thermo.NewMixture(spec)
		if err != nil {
			t.Fatal(err)
		}
		return mix
	}
	binary := newMixture(thermo.Spec{Components: []string{"methane", "H2S"}, Z: []float64{0.51, 0.49}, Kij: 0.08})
	gas := newMixture(thermo.Spec{Components: []string{"methane", "ethane", "propane"}, Z: []float64{0.8, 0.15, 0.05}})
	calls := map[string]func() (any, error){
		"binary":   func() (any, error) { return binary.CriticalPoints() },
		"proof":    func() (any, error) { return binary.Search(&thermo.SearchSettings{Method: "interval"}) },
		"ternary":  func() (any, error) { return gas.CriticalPoints() },
		"diagram":  func() (any, error) { d := binary.Diagram(); return d, d.Err() },
		"diagrams": func() (any, error) { return binary.SweepDiagrams(0, 0.04) },
		"sweep":    func() (any, error) { return binary.SweepKij(0, 1, 0.07, 0.1) },
		"basins":   func() (any, error) { return binary.Basins("damped-newton", &thermo.BasinSettings{Size: 8}) },
	}
	var group sync.WaitGroup
	var first sync.Map
	for name, call := range calls {
		for range 3 {
			group.Go(func() {
				result, err := call()
				got := fmt.Sprint(result)
				if want, _ := first.LoadOrStore(name, got); err != nil || got != want {
					t.Errorf("%s: got %v and\n%s\nwant\n%s", name, err, got, want)
				}
			})
		}
	}
	group.Wait()
}
