package equilibrium

import (
	"errors"
	"math"
	"slices"

	"critlab/internal/vec"
	"critlab/thermo/internal/critical"
)

// Limits bounds an envelope, in K and Pa.
type Limits struct{ TMin, TMax, PMin, PMax float64 }

// Gap is a place, or a stretch of an isotherm or an isobar, at which a part of
// the boundary is missing.
type Gap Limits

// Kind says what appears on a line.
type Kind int

// The kinds of line.
const (
	Dew Kind = iota
	Bubble
	LiquidLiquid
	// Saturation is a pure fluid's line.
	Saturation
)

// Point is a state at which two phases are in balance. On an envelope the first
// is the feed, and the second is about to appear.
type Point struct {
	T, P   float64
	Phases [2]Phase
	Kind   Kind
	// Critical marks a solution of the critical conditions, and Junction a point
	// at which a third phase appears.
	Critical, Junction bool
}

// Line is a run of points of one kind and one stability.
type Line struct {
	Points []Point
	Stable bool
}

// Envelope is the boundary of the region in which a feed is one phase. It is immutable.
type Envelope struct {
	// Lines holds the stable lines, which make the boundary, and then their
	// unstable continuations as far as both phases are metastable.
	Lines []Line
	// Hottest and Highest are the boundary's extremes of T and P. One that lies
	// on the limits is none, and is nil.
	Hottest, Highest *Point
	Gaps             []Gap

	system critical.System
	limits Limits
	pieces []piece
}

// innerIsotherms is how many isotherms are audited, beside the edges, where a
// mixture shows any sign of a third phase.
const innerIsotherms = 5

// Trace returns the envelope of a feed. criticalPoints is asked for all of those
// unless the boundary proves to be the plain kind: one piece through one critical
// point, with no well of a third phase along it. stop is polled, and its error returned.
func Trace(system critical.System, limits Limits, criticalPoints func() []critical.Root, stop func() error) (*Envelope, error) {
	t := newTracer(system, 0, limits, stop)
	for _, edge := range t.edges() {
		t.audit(edge)
	}
	if !t.stopped() && (len(system.Z) == 2 || !t.isPlain()) {
		for _, root := range criticalPoints() {
			t.sowAt(root)
		}
		for k := range innerIsotherms {
			t.audit(transect{0, t.lo[0] + (t.hi[0]-t.lo[0])*float64(k+1)/(innerIsotherms+1)})
		}
	}
	if t.stopped() {
		return nil, t.err
	}
	e := &Envelope{system: system, limits: limits, pieces: t.pieces, Gaps: t.gaps()}
	for _, stable := range [2]bool{true, false} {
		for _, p := range t.pieces {
			if p.stable == stable {
				e.Lines = append(e.Lines, t.lines(p)...)
			}
		}
	}
	e.Hottest, e.Highest = t.extreme(t.temperature), t.extreme(t.pressure)
	return e, nil
}

// DewLimit returns the highest temperature of the boundary that starts from the
// lowest pressure, or 0 if that has none within the limits.
func DewLimit(system critical.System, limits Limits, stop func() error) float64 {
	t := newTracer(system, 0, limits, stop)
	t.audit(t.edges()[0])
	if hottest := t.extreme(t.temperature); hottest != nil {
		return hottest.T
	}
	return 0
}

func (t *tracer) isPlain() bool {
	if t.sawThird || len(t.pieces) != 1 || len(t.lost)+len(t.doubts) > 0 {
		return false
	}
	count := 0
	for _, n := range t.pieces[0].nodes {
		if n.critical {
			count++
		}
	}
	return count == 1 && t.extreme(t.pressure) != nil
}

func (t *tracer) extreme(unknown int) *Point {
	var best *node
	for _, p := range t.pieces {
		for k := range p.nodes {
			if p.stable && (best == nil || p.nodes[k].X[unknown] > best.X[unknown]) {
				best = &p.nodes[k]
			}
		}
	}
	if best == nil {
		return nil
	}
	for _, edge := range t.edges() {
		if best.X[t.temperature+edge.held] == edge.value {
			return nil
		}
	}
	point := t.point(*best)
	return &point
}

// stretches cuts nodes at each critical point, which belongs to both sides.
func stretches(nodes []node) (cut [][]node) {
	first := 0
	for k := 1; k < len(nodes); k++ {
		if nodes[k].critical || k == len(nodes)-1 {
			cut, first = append(cut, nodes[first:k+1]), k
		}
	}
	return cut
}

// name gives each node the kind of its stretch, as it shows where the lighter
// phase is lightest.
func (t *tracer) name(nodes []node) {
	model := t.system.Model
	for _, stretch := range stretches(nodes) {
		kind, lightest := LiquidLiquid, math.Inf(1)
		for _, n := range stretch {
			T, _ := t.conditions(n.X)
			t.unpack(n.X)
			for k, side := range t.sides {
				t.sides[k].Packing = 0
				for i, x := range side.X {
					t.sides[k].Packing += x * model.Covolume(i) / side.V
				}
			}
			light, kindHere := t.sides[0], Dew
			if t.sides[1].Packing < light.Packing {
				light, kindHere = t.sides[1], Bubble
			}
			if !n.singular && light.Packing < lightest && !light.IsLiquid(model, T, false) {
				kind, lightest = kindHere, light.Packing
			}
		}
		if len(t.z) == 1 {
			kind = Saturation
		}
		for k := range stretch[1:] {
			stretch[k+1].kind = kind
		}
	}
	nodes[0].kind = nodes[1].kind
}

func (t *tracer) lines(p piece) (lines []Line) {
	for _, stretch := range stretches(p.nodes) {
		line := Line{Stable: p.stable, Points: make([]Point, len(stretch))}
		for k, n := range stretch {
			n.kind = stretch[1].kind
			line.Points[k] = t.point(n)
		}
		lines = append(lines, line)
	}
	return lines
}

func (t *tracer) point(n node) Point {
	p := Point{Kind: n.kind, Critical: n.critical, Junction: n.junction}
	p.T, p.P = t.conditions(n.X)
	t.unpack(n.X)
	p.Phases[0] = Phase{Fraction: 1 - t.beta, X: t.z, V: t.sides[0].V}
	p.Phases[1] = Phase{Fraction: t.beta, X: slices.Clone(t.sides[1].X), V: t.sides[1].V}
	if t.beta > 0 {
		p.Phases[0].X = slices.Clone(t.sides[0].X)
	}
	if len(t.z) == 1 && p.Phases[1].V < p.Phases[0].V {
		p.Phases[0].V, p.Phases[1].V = p.Phases[1].V, p.Phases[0].V
	}
	return p
}

// ErrIncomplete means that the crossings of an isotherm or isobar contradict the stability test.
var ErrIncomplete = errors.New("a phase appears where no line could be traced")

// AtT returns the boundary's points at a temperature within the limits, by rising pressure.
func (e *Envelope) AtT(T float64, stop func() error) ([]Point, error) {
	return e.across(transect{0, perLnT * math.Log(T)}, stop)
}

// AtP returns the boundary's points at a pressure within the limits, by rising temperature.
func (e *Envelope) AtP(P float64, stop func() error) ([]Point, error) {
	return e.across(transect{1, math.Log(P)}, stop)
}

// across audits a transect first, so that it finds even a line that Trace did not.
func (e *Envelope) across(tr transect, stop func() error) ([]Point, error) {
	t := newTracer(e.system, 0, e.limits, stop)
	t.pieces = slices.Clip(e.pieces)
	if t.audit(tr); t.stopped() {
		return nil, t.err
	}
	t.lost = nil // what matters here is this transect
	nodes, ok := t.crossings(tr, t.lo[1-tr.held], t.hi[1-tr.held])
	if !ok || len(t.gaps()) > 0 {
		return nil, ErrIncomplete
	}
	nodes = slices.CompactFunc(nodes, func(a, b node) bool { return vec.Distance(a.X, b.X) == 0 })
	points := make([]Point, len(nodes))
	for k, n := range nodes {
		points[k] = t.point(n)
	}
	return points, nil
}
