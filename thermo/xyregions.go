package thermo

import (
	"cmp"
	"fmt"
	"math"
	"slices"

	"critlab/thermo/internal/coexist"
	"critlab/thermo/internal/equilibrium"
)

// level returns what varies in the diagram.
func (d *XYDiagram) level(T, P float64) float64 {
	if d.T != 0 {
		return P
	}
	return T
}

// pin gives a point the diagram's own T or P, and not its round trip through a logarithm.
func (d *XYDiagram) pin(p coexist.Point) coexist.Point {
	p.T, p.P = cmp.Or(d.T, p.T), cmp.Or(d.P, p.P)
	return p
}

func (d *XYDiagram) adopt(slice *coexist.Slice) {
	for _, p := range slice.ThreePhase {
		d.ThreePhasePoints = append(d.ThreePhasePoints, threePhasePoint(d.pin(p), byPacking(p)))
	}
	for _, p := range slice.Azeotropes {
		d.Azeotropes = append(d.Azeotropes, tieLine(d.pin(p), byPacking(p)))
	}
	for _, line := range slice.Regions {
		d.addRegion(line)
	}
	for _, p := range slice.Missed {
		d.addGap(d.pin(p))
	}
	slices.SortFunc(d.ThreePhasePoints, func(a, b ThreePhasePoint) int { return cmp.Compare(d.level(a.T, a.P), d.level(b.T, b.P)) })
	slices.SortFunc(d.Azeotropes, func(a, b TieLine) int { return cmp.Compare(d.level(a.T, a.P), d.level(b.T, b.P)) })
	slices.SortFunc(d.CriticalPoints, func(a, b LinePoint) int { return cmp.Compare(d.level(a.T, a.P), d.level(b.T, b.P)) })
	if slice.MeetsEdge {
		d.Notes = append(d.Notes, "In a part of this diagram the model has no meaning: its covolume collapses, or a liquid is denser than any real one. Regions next to that part may be false or missing.")
	} else if len(d.Regions) == 0 && len(d.Untraced) == 0 {
		d.Notes = append(d.Notes, "Within the limits every composition is one phase.")
	}
}

func (d *XYDiagram) addGap(p coexist.Point) {
	const mostNotes = 4
	if d.Untraced = append(d.Untraced, LinePoint{Z1: p.Phases[0].Z1, T: p.T, P: p.P}); len(d.Untraced) <= mostNotes {
		d.Notes = append(d.Notes, fmt.Sprintf("A region could not be traced at %s, so the diagram is not whole. Flash tells the phases there.", placeOf(p)))
	}
}

func (d *XYDiagram) addRegion(line coexist.Line) {
	if first, last := line.Points[0], line.Points[len(line.Points)-1]; d.level(first.T, first.P) > d.level(last.T, last.P) {
		line = reversed(line)
	}
	region, order := XYRegion{Kind: "liquid-liquid"}, []int{0, 1}
	if middle := line.Points[len(line.Points)/2]; middle.Phases[0].Z1 < middle.Phases[1].Z1 {
		order = []int{1, 0}
	}
	if vapour := d.withVapour(line); vapour != nil {
		region.Kind, order = "vapour-liquid", byPacking(*vapour)
	}
	for _, p := range line.Points {
		region.Ties = append(region.Ties, tieLine(d.pin(p), order))
	}
	region.From, region.To = d.Mixture.endWords(line, "critical point", "three-phase point")
	for side, p := range endsOf(line) {
		switch p = d.pin(p); line.Ends[side] {
		case coexist.Critical:
			d.CriticalPoints = append(d.CriticalPoints, LinePoint{Z1: p.Phases[0].Z1, T: p.T, P: p.P, V: p.Phases[0].V, Stable: true})
		case coexist.Lost:
			d.addGap(p)
		}
	}
	d.Regions = append(d.Regions, region)
}

// withVapour returns the point of a region at which one phase is most clearly a
// vapour, or nil if it is of two liquids. Of three phases, only the lightest can be a vapour.
func (d *XYDiagram) withVapour(line coexist.Line) *coexist.Point {
	lightest := func(p coexist.Point) coexist.Phase { return p.Phases[byPacking(p)[1]] }
	best := slices.MinFunc(line.Points, func(a, b coexist.Point) int { return cmp.Compare(lightest(a).Packing, lightest(b).Packing) })
	if slices.Contains(line.Ends[:], coexist.Pure) {
		return &best
	}
	for side, p := range endsOf(line) {
		if line.Ends[side] == coexist.NewPhase && slices.ContainsFunc(d.ThreePhasePoints, func(three ThreePhasePoint) bool {
			const same = 1e-6
			return isSamePoint(three.T, three.P, p.T, p.P) && math.Abs(three.V[2]/lightest(p).V-1) > same
		}) {
			return nil
		}
	}
	light := lightest(best)
	if phase := (equilibrium.Phase{X: []float64{light.Z1, light.Z2}, Packing: light.Packing}); phase.IsLiquid(d.Mixture.model, best.T, false) {
		return nil
	}
	return &best
}
