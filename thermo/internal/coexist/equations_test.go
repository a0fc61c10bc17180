package coexist

import (
	"math"
	"slices"
	"testing"

	"critlab/internal/solve"
	"critlab/thermo/internal/eos"
	"critlab/thermo/internal/models"
	"critlab/thermo/internal/models/modeltest"
)

func TestJacobianMatchesDifferences(t *testing.T) {
	const rows, step = 7, 1e-7
	pures := []eos.Pure{{Tc: 304.13, Pc: 7.377e6, Omega: 0.224}, {Tc: 425.12, Pc: 3.796e6, Omega: 0.2}}
	at := state{math.Log(250), math.Log(3e6), -2, 0.8, 1.5, 0.1, 6, -3}
	// Wong and Sandler's covolume depends on T.
	for name, mixing := range map[string]models.Mixing{"van der Waals": nil, "Wong–Sandler": models.WongSandler{Alpha: 0.3, G: [][]float64{{0, 300}, {100, 0}}}} {
		model := modeltest.Cubic(models.Cubics[0], pures, [][]float64{{0, 0.1}, {0.1, 0}}, mixing)
		b, x := newBinary(model), slices.Clone(at)
		f, exact, rough := make([]float64, rows), make([]float64, rows*len(x)), make([]float64, rows*len(x))
		// The pressures' scale counts as constant in the Jacobian, so it is held here too.
		solve.Differences(func(moved, f []float64) bool {
			_, ok := b.coexistence(moved, f, exact)
			for k, row := range []int{0, 1, 4} {
				here, _ := b.potentials(math.Exp(moved[lnT]), state(moved).phase(k))
				held, _ := b.potentials(math.Exp(at[lnT]), at.phase(k))
				f[row] *= here.thermal / held.thermal
			}
			return ok
		}, step)(x, f, rough)
		if _, ok := b.coexistence(x, f, exact); !ok {
			t.Fatalf("%s has no meaning at %v", name, x)
		}
		for k := range exact {
			if !(math.Abs(exact[k]-rough[k]) < 1e-4*(1+math.Abs(exact[k]))) {
				t.Errorf("%s, row %d, column %d: got %g, want %g", name, k/len(x), k%len(x), exact[k], rough[k])
			}
		}
	}
}
