package thermo

import (
	"cmp"
	"fmt"
	"slices"

	"critlab/thermo/internal/coexist"
	"critlab/thermo/internal/eos"
)

// PhaseLines traces the diagram's three-phase lines from its critical end points,
// and its azeotropic lines, within its limits and down to 1e-6 Pa. The diagram's
// picture and its FullTable hold them too.
func (d *Diagram) PhaseLines() (*PhaseLines, error) {
	if err := d.Err(); err != nil {
		return nil, err
	}
	m := d.Mixture
	if _, err := m.diagramLimits(&d.Limits); err != nil {
		return nil, err
	}
	work := m.scope.Start("Tracing three-phase and azeotropic lines", 0)
	defer work.Finish()
	limits := coexist.Limits{TMin: d.Limits.TMin, TMax: hottestWindow, PMin: lowestFlashP, PMax: d.Limits.PMax}
	traced, err := coexist.Trace(m.model, limits, d.landmarks(), work.Err)
	if err != nil {
		return nil, err
	}
	lines := &PhaseLines{Mixture: m}
	for _, line := range traced.ThreePhase {
		var three ThreePhaseLine
		line = lines.adopt(line)
		three.From, three.To = m.endWords(line, "critical end point", "four-phase point")
		three.Points = alongLine(line, threePhasePoint)
		lines.ThreePhase = append(lines.ThreePhase, three)
	}
	for _, line := range traced.Azeotropic {
		var two AzeotropicLine
		line = lines.adopt(line)
		two.From, two.To = m.endWords(line, "critical point", "three-phase line")
		two.Points = alongLine(line, tieLine)
		lines.Azeotropic = append(lines.Azeotropic, two)
	}
	for _, p := range traced.Missed {
		lines.noteGap(p)
	}
	return lines, nil
}

// adopt returns a line from its colder end, and notes where it was lost.
func (l *PhaseLines) adopt(line coexist.Line) coexist.Line {
	ends := endsOf(line)
	for side, p := range ends {
		if line.Ends[side] == coexist.Lost {
			l.noteGap(p)
		}
	}
	if ends[0].T > ends[1].T {
		return reversed(line)
	}
	return line
}

func (l *PhaseLines) noteGap(p coexist.Point) {
	l.Notes = append(l.Notes, fmt.Sprintf("A three-phase or azeotropic line could not be traced at %s.", placeOf(p)))
}

func (d *Diagram) landmarks() *coexist.Landmarks {
	known := &coexist.Landmarks{CriticalLines: d.landmarkLines()}
	for _, e := range d.EndPoints {
		known.EndPoints = append(known.EndPoints, coexist.Point{T: e.T, P: e.P, Phases: []coexist.Phase{
			{Z1: e.Z1, Z2: 1 - e.Z1, V: e.V}, {Z1: e.OtherZ1, Z2: 1 - e.OtherZ1, V: e.OtherV},
		}})
	}
	for i, curve := range d.VapourPressures {
		known.VapourPressures[i] = make([]eos.Saturation, 0, len(curve))
		for _, s := range curve {
			if s.P > lowestFlashP {
				known.VapourPressures[i] = append(known.VapourPressures[i], eos.Saturation{T: s.T, P: s.P, V: s.V})
			}
		}
	}
	return known
}

func (d *Diagram) landmarkLines() (lines [][]coexist.CriticalPoint) {
	for _, line := range d.Lines {
		points := make([]coexist.CriticalPoint, len(line.Points))
		for k, p := range line.Points {
			points[k] = coexist.CriticalPoint(p)
		}
		lines = append(lines, points)
	}
	return lines
}

// byPacking returns the indices of a point's phases, the most closely packed first.
func byPacking(p coexist.Point) []int {
	order := everyIndex(len(p.Phases))
	slices.SortStableFunc(order, func(i, j int) int { return cmp.Compare(p.Phases[j].Packing, p.Phases[i].Packing) })
	return order
}

// alongLine converts each point, with the phases in the order that they have half way along.
func alongLine[T any](line coexist.Line, convert func(coexist.Point, []int) T) []T {
	order, points := byPacking(line.Points[len(line.Points)/2]), make([]T, len(line.Points))
	for k, p := range line.Points {
		points[k] = convert(p, order)
	}
	return points
}

func tieLine(p coexist.Point, order []int) TieLine {
	x, y := p.Phases[order[0]], p.Phases[order[1]]
	return TieLine{T: p.T, P: p.P, X: x.Z1, Y: y.Z1, VX: x.V, VY: y.V}
}

func threePhasePoint(p coexist.Point, order []int) ThreePhasePoint {
	three := ThreePhasePoint{T: p.T, P: p.P}
	for k, i := range order {
		three.Z1[k], three.V[k] = p.Phases[i].Z1, p.Phases[i].V
	}
	return three
}

func endsOf(line coexist.Line) [2]coexist.Point {
	return [2]coexist.Point{line.Points[0], line.Points[len(line.Points)-1]}
}

func reversed(line coexist.Line) coexist.Line {
	slices.Reverse(line.Points)
	slices.Reverse(line.Ends[:])
	return line
}

func placeOf(p coexist.Point) string {
	return fmt.Sprintf("%.6g K, %.6g MPa and z1 = %.4g", p.T, p.P/1e6, p.Phases[0].Z1)
}

// endWords names a line's ends, given the names for phases that merge and for a new one.
func (m *Mixture) endWords(line coexist.Line, critical, newPhase string) (from, to string) {
	var words [2]string
	for side, p := range endsOf(line) {
		pure := m.components[0].Name
		if p.Phases[0].Z1 == 0 {
			pure = m.components[1].Name
		}
		words[side] = [...]string{
			coexist.Pure: "pure " + pure, coexist.Critical: critical, coexist.NewPhase: newPhase, coexist.PressureLimit: "pressure limit",
			coexist.TemperatureLimit: "temperature limit", coexist.Closed: "closed loop", coexist.Edge: "edge of the model",
			coexist.Lost: "untraced",
		}[line.Ends[side]]
	}
	return words[0], words[1]
}
