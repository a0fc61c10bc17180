package locus

import (
	"errors"
	"fmt"
	"math"
	"slices"

	"critlab/internal/task"
	"critlab/thermo/internal/eos"
)

// Line is a critical line, as far as it is within the limits.
type Line struct {
	States []State
	Ends   [2]End
}

// Stretch is a stable part of a critical line, whether or not the limits cut it.
type Stretch struct {
	Ends   [2]End
	States [2]State
	// Highest is its highest pressure.
	Highest float64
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

// usualPressure is the least up to which lines count towards the type, in Pa.
const usualPressure = 200e6

// tracer gathers a binary's lines.
type tracer struct {
	*binary
	lattice *lattice
	curves  []curve
	apexes  []vector
	task    *task.Task
}

// Trace returns the diagram of a binary. Its lines are sure to pass through the
// known critical points.
func Trace(model *eos.Model, limits Limits, known []State, work *task.Task) (*Diagram, error) {
	b, ok := newBinary(model, limits)
	if !ok {
		return nil, ErrNoPureCriticalPoint
	}
	t := tracer{binary: b, lattice: newLattice(b), task: work}
	if err := t.findCurves(known); err != nil {
		return nil, err
	}
	d := &Diagram{}
	for i := range t.curves {
		c := &t.curves[i]
		if c.ends[0] > Second && !slices.ContainsFunc(c.nodes, func(n node) bool { return n.T > b.TMin/1.2 }) {
			continue
		}
		c.addTurns(b)
		changes, err := b.markStability(c)
		if err != nil {
			return nil, err
		}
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
		if err := c.extend(t.binary, t.task.Err); err != nil {
			return err
		}
		t.reachPure(&c)
		t.add(c)
	}
	if err := t.lattice.search(t.grow); err != nil {
		return err
	}
	for _, s := range known {
		t.blend.Set(t.model, s.T, s.Value, s.Rest)
		if err := t.grow(vector{math.Log(s.Value / s.Rest), math.Log(s.T), logit(t.blend.B / s.V)}); err != nil {
			return err
		}
	}
	return t.growFromApexes()
}

func (t *tracer) add(c curve) {
	t.curves = append(t.curves, c)
	t.lattice.visit(&c)
}

// grow adds the line that Newton's method reaches from guess, if it is a new one.
func (t *tracer) grow(guess vector) error {
	seed, ok := correct(t.binary, guess, vector{}, mode{})
	if !ok || t.isNearPure(&seed) {
		return nil
	}
	if _, outside := t.beyond(&seed); outside || slices.ContainsFunc(t.curves, func(c curve) bool { return c.contains(t.binary, seed.x) }) {
		return nil
	}
	c, err := follow(t.binary, seed, t.task.Err)
	if err != nil {
		return err
	}
	if min(c.ends[0], c.ends[1]) <= Second {
		// It should have been found from the pure critical point.
		return c.lost()
	}
	if c.nodes[0].P > c.last().P {
		c.reverse()
	}
	t.add(c)
	return nil
}

// describe adds a curve's lines, end points and stable stretches to the diagram.
func (t *tracer) describe(d *Diagram, c *curve, changes []change) {
	for i := range changes {
		if end := &changes[i].EndPoint; end.Kind != Edge && end.Critical.T >= t.TMin && end.Critical.P <= t.PMax {
			d.EndPoints = append(d.EndPoints, *end)
		}
	}
	d.Stretches = append(d.Stretches, t.stretches(c, changes)...)
	for _, warm := range c.clip(t.binary, func(n *node) float64 { return n.T - t.TMin }, LowTemperature) {
		for _, part := range warm.clip(t.binary, func(n *node) float64 { return t.PMax - n.P }, HighPressure) {
			line := Line{States: make([]State, len(part.nodes)), Ends: part.ends}
			for i := range part.nodes {
				line.States[i] = part.nodes[i].State
			}
			line.snapEnds(t.Limits)
			d.Lines = append(d.Lines, line)
		}
	}
}

// snapEnds takes the rounding out of the points that were cut at a limit.
func (l *Line) snapEnds(limits Limits) {
	for _, s := range [2]*State{&l.States[0], &l.States[len(l.States)-1]} {
		if math.Abs(s.T/limits.TMin-1) < 1e-9 {
			s.T = limits.TMin
		}
		if math.Abs(s.P/limits.PMax-1) < 1e-7 {
			s.P = limits.PMax
		}
	}
}

// stretches returns the stable parts of a curve that count towards the type.
func (t *tracer) stretches(c *curve, changes []change) (all []Stretch) {
	var counts []bool
	endAt := func(i, side int) (End, State) {
		n := &c.nodes[i]
		if k := slices.IndexFunc(changes, func(c change) bool { return c.x == n.x }); k >= 0 {
			return changes[k].Kind, n.State
		}
		return c.ends[side], n.State
	}
	for i := range c.nodes {
		n := &c.nodes[i]
		if !n.Stable {
			continue
		}
		if i == 0 || !c.nodes[i-1].Stable {
			all, counts = append(all, Stretch{}), append(counts, false)
			all[len(all)-1].Ends[0], all[len(all)-1].States[0] = endAt(i, 0)
		}
		last := len(all) - 1
		all[last].Highest = max(all[last].Highest, n.P)
		counts[last] = counts[last] || n.T >= t.TMin && n.P <= max(t.PMax, usualPressure)
		if i+1 == len(c.nodes) || !c.nodes[i+1].Stable {
			all[last].Ends[1], all[last].States[1] = endAt(i, 1)
		}
	}
	if last := len(all) - 1; last > 0 && all[0].Ends[0] == Closed {
		all[0].Ends[0], all[0].States[0] = all[last].Ends[0], all[last].States[0]
		all[0].Highest, counts[0] = max(all[0].Highest, all[last].Highest), counts[0] || counts[last]
		all = all[:last]
	}
	kept := all[:0]
	for i, s := range all {
		if counts[i] || min(s.Ends[0], s.Ends[1]) <= Second {
			kept = append(kept, s)
		}
	}
	return kept
}
