package equilibrium

import (
	"math"
	"slices"

	"critlab/internal/solve"
	"critlab/thermo/internal/critical"
)

// Quality returns the stable lines on which the feed is a liquid and a vapour
// alone, with the given share of its moles in the vapour, and the places at which
// one of them was lost. They are traced from each stable critical point, and from
// where flashes show them on an edge of the limits.
func (e *Envelope) Quality(vapour float64, stop func() error) ([]Line, []Gap, error) {
	t := newTracer(e.system, vapour, e.limits, stop)
	for _, line := range e.Lines {
		if p := line.Points[len(line.Points)-1]; line.Stable && p.Critical {
			t.sowQuality(critical.Root{T: p.T, V: p.Phases[0].V})
		}
	}
	// One line across a plain envelope is all there is.
	if len(t.pieces) != 1 || len(e.pieces) != 1 || e.Highest == nil {
		boundary := newTracer(e.system, 0, e.limits, stop)
		boundary.pieces = e.pieces
		for _, edge := range t.edges() {
			known, _ := boundary.crossings(edge, t.lo[1-edge.held], t.hi[1-edge.held])
			t.flashAlong(edge, known)
		}
	}
	if t.stopped() {
		return nil, nil, t.err
	}
	var lines []Line
	for _, p := range t.pieces {
		lines = append(lines, slices.DeleteFunc(t.lines(p), func(l Line) bool { return l.Points[0].Kind != Bubble })...)
	}
	return lines, t.gaps(), nil
}

// sowQuality traces from the side of a critical point on which the second phase is the lighter.
func (t *tracer) sowQuality(root critical.Root) {
	for _, sign := range [2]float64{1, -1} {
		start, ok := t.beside(root, sign)
		if ok && t.within(start.X) && t.verdictAt(start.X).stable() && t.sides[1].Packing < t.sides[0].Packing {
			t.seeds = append(t.seeds, seed{node: start, stable: true, bothWays: true})
			t.grow()
		}
	}
}

// flashAlong traces the lines that cross an edge, on which the boundary's nodes are known.
func (t *tracer) flashAlong(edge transect, known []node) {
	const samples, inset = 12, 1e-4
	along := 1 - edge.held
	marks := []float64{t.lo[along]}
	for _, n := range known {
		marks = append(marks, n.X[t.temperature+along])
	}
	marks = append(marks, t.hi[along])

	var phases []Phase
	excess := func(at float64) float64 {
		T, P := edge.place(at)
		if phases, _ = Flash(t.system.Model, t.z, T, P, t.stop); len(phases) != 2 {
			return math.NaN()
		}
		return phases[0].Fraction - t.beta
	}
	for k := 1; k < len(marks) && !t.stopped(); k++ {
		from, before := 0.0, math.NaN()
		for step := range samples + 1 {
			to := marks[k-1] + (marks[k]-marks[k-1])*(inset+(1-2*inset)*float64(step)/samples)
			here := excess(to)
			if len(phases) == 1 && step > 0 {
				break
			}
			if before*here <= 0 {
				if at, ok := solve.Root(excess, from, to, before, here, 1e-6*(to-from)); ok {
					t.sowFlash(edge, at, phases)
				}
			}
			from, before = to, here
		}
	}
}

func (t *tracer) sowFlash(edge transect, at float64, phases []Phase) {
	T, P := edge.place(at)
	guess, held := t.pack(T, P, &phases[1], &phases[0]), t.temperature+edge.held
	guess[held] = edge.value
	if start, ok := t.correct(guess, held); ok && t.verdictAt(start.X).stable() {
		t.seeds = append(t.seeds, t.seedOn(edge, start))
		t.grow()
	}
}
