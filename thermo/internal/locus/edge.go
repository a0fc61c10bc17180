package locus

import (
	"math"

	"critlab/thermo/internal/critical"
)

// edgeShares are temperatures, as shares of that at which a search ends just
// short of a model's edge. The spinodal changes ever faster towards it.
var edgeShares = [...]float64{0.6, 0.7, 0.78, 0.85, 0.9, 0.94, 0.97, 0.99, 1.005, 1.017}

// growAlongEdge adds the lines that run along the edge of a model. The lattice
// misses those, as the cells that hold them have corners beyond the edge. So each
// of many compositions gets a flat lattice that ends at its own edge.
func (t *tracer) growAlongEdge() error {
	const compositions = 32
	if !t.model.HasEdge() {
		return nil
	}
	for i := range compositions {
		z1 := (1 - math.Cos(math.Pi*(float64(i)+0.5)/compositions)) / 2
		system := critical.System{Model: t.model, Z: []float64{z1, 1 - z1}}
		window, err := system.Trim(critical.Window{TMin: t.TMin, TMax: t.hottest})
		if err != nil || window.TMax == t.hottest {
			continue
		}
		temperatures := make([]float64, len(edgeShares))
		for j, share := range edgeShares {
			temperatures[j] = math.Log(share * window.TMax)
		}
		if err := newLattice(t.binary, []float64{logit(z1)}, temperatures).search(t.grow); err != nil {
			return err
		}
	}
	return nil
}
