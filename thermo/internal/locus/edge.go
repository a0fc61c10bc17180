package locus

import (
	"math"

	"critlab/thermo/internal/critical"
)

// rootsNearEdge returns critical points from which to trace the lines that run
// along the edge of a model. The lattice misses those, as the cells that hold
// them have corners beyond the edge.
func (b *binary) rootsNearEdge() (roots []State) {
	const compositions, hottestShare = 24, 0.6
	if !b.model.HasEdge() {
		return nil
	}
	for i := range compositions {
		z1 := (1 - math.Cos(math.Pi*(float64(i)+0.5)/compositions)) / 2
		system := critical.System{Model: b.model, Z: []float64{z1, 1 - z1}}
		window := system.DefaultWindow()
		window.TMin = b.TMin
		window, err := system.Trim(window)
		if err != nil {
			continue
		}
		window.TMin = max(window.TMin, hottestShare*window.TMax)
		found, _ := system.FindAll(window) // the neighbours serve for a search that fails
		for _, root := range found.Roots {
			roots = append(roots, State{Value: z1, Rest: 1 - z1, T: root.T, V: root.V})
		}
	}
	return roots
}
