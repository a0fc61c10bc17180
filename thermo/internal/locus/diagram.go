package locus

import (
	"cmp"
	"errors"
	"fmt"
	"math"
	"slices"

	"critlab/thermo/internal/eos"
)

// Line is a critical line, as far as it is within the limits.
type Line struct {
	States []State
	Ends   [2]End
	// Spurious marks an artefact of a model next to its edge.
	Spurious bool
}

// Diagram is all the critical lines of a binary.
type Diagram struct {
	Lines     []Line
	EndPoints []EndPoint
	// Stretches holds those that start at a pure critical point, and those that
	// come within the limits or the usual range of pressures.
	Stretches []Stretch
}

// ErrNoPureCriticalPoint is the error of an alpha function that gives none.
var ErrNoPureCriticalPoint = errors.New("a component has no critical point of its own; its alpha function should be 1 at T = Tc, and α/T should fall as T rises")

// tracer gathers a binary's lines.
type tracer struct {
	*binary
	lattice *lattice
	curves  []curve
	apexes  []coordinates
	stop    func() error

	apexSearch apexSearch
}

// Trace returns the diagram of a binary. Its lines are sure to pass through the
// known critical points. It gives up with stop's error, which it asks for often.
func Trace(model *eos.Model, limits Limits, known []State, stop func() error) (*Diagram, error) {
	b, ok := newBinary(model, limits)
	if !ok {
		return nil, ErrNoPureCriticalPoint
	}
	t := tracer{binary: b, lattice: wholeLattice(b), stop: stop}
	if err := t.findCurves(known); err != nil {
		return nil, err
	}
	d := &Diagram{}
	for i := range t.curves {
		c := &t.curves[i]
		if c.ends[0] > Second && !slices.ContainsFunc(c.nodes, func(n node) bool { return n.T > b.TMin/temperatureMargin }) {
			continue
		}
		c.addTurns(b.follower)
		changes, err := b.markStability(c)
		if err != nil {
			return nil, err
		}
		t.reachApexes(c)
		t.describe(d, c, changes)
	}
	return d, nil
}

func (t *tracer) findCurves(known []State) error {
	for _, pure := range [2]End{First, Second} {
		if pure == Second && t.curves[0].ends[1] == Second {
			break
		}
		c, ok := t.leavePure(pure)
		if !ok {
			return fmt.Errorf("%w from the pure critical point at %.6g K", ErrLost, t.pures[pure].T)
		}
		if err := c.extend(t.follower, t.stop); err != nil {
			return err
		}
		t.reachPure(&c)
		t.add(c)
	}
	if err := t.lattice.search(t.grow); err != nil {
		return err
	}
	for _, s := range known {
		t.blend.Set(s.T, s.Value, s.Rest)
		if err := t.grow(coordinates{math.Log(s.Value / s.Rest), math.Log(s.T), logit(t.blend.B / s.V)}); err != nil {
			return err
		}
	}
	if err := t.growAlongEdge(); err != nil {
		return err
	}
	return t.growFromApexes()
}

func (t *tracer) add(c curve) {
	// A step past the densest packing is cut back to it.
	for side, from := range [2]int{0, len(c.nodes) - 2} {
		if c.ends[side] == Densest {
			c.nodes[from+side] = t.follower.locate(&c.nodes[from], &c.nodes[from+1], t.room)
		}
	}
	t.curves = append(t.curves, c)
	t.lattice.visit(&c)
}

// grow adds the line that Newton's method reaches from guess, if it is a new one.
func (t *tracer) grow(guess coordinates) error {
	seed, ok := t.follower.correct(guess, nil, mode{})
	if !ok || t.isNearPure(&seed) {
		return nil
	}
	if _, outside := t.beyond(&seed); outside || slices.ContainsFunc(t.curves, func(c curve) bool { return c.contains(t.follower, seed.x) }) {
		return nil
	}
	c, err := follow(t.follower, seed, t.stop)
	if err != nil {
		return err
	}
	if min(c.ends[0], c.ends[1]) <= Second {
		// It should have been found from the pure critical point.
		return lostAt(c.last())
	}
	if c.nodes[0].P > c.last().P {
		c.reverse()
	}
	t.add(c)
	return nil
}

// describe adds a curve's lines, end points and stable stretches to the diagram.
func (t *tracer) describe(d *Diagram, c *curve, changes []change) {
	spurious := t.addStretches(d, c, changes)
	for i := range changes {
		end := &changes[i].EndPoint
		if end.Kind != Artefact && end.Critical.T >= t.TMin && end.Critical.P <= t.PMax && !slices.Contains(spurious, end.Critical) {
			d.EndPoints = append(d.EndPoints, *end)
		}
	}
	for _, warm := range c.clip(t.follower, func(n *node) float64 { return n.T - t.TMin }, LowTemperature) {
		for _, part := range warm.clip(t.follower, func(n *node) float64 { return t.PMax - n.P }, HighPressure) {
			line := Line{States: statesOf(part.nodes), Ends: part.ends}
			line.Spurious = t.isSpurious(line.Ends, slices.MinFunc(line.States, func(a, b State) int { return cmp.Compare(a.T, b.T) }).T)
			line.snapEnds(t.Limits)
			d.Lines = append(d.Lines, line)
		}
	}
}

// snapEnds takes the rounding out of the points that were cut at a limit.
func (l *Line) snapEnds(limits Limits) {
	const roundingOfT, roundingOfP = 1e-9, 1e-7
	for _, s := range [2]*State{&l.States[0], &l.States[len(l.States)-1]} {
		if math.Abs(s.T/limits.TMin-1) < roundingOfT {
			s.T = limits.TMin
		}
		if math.Abs(s.P/limits.PMax-1) < roundingOfP {
			s.P = limits.PMax
		}
	}
}
