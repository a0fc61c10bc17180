package locus

import "slices"

// usualPressure is the least up to which lines count towards the type, in Pa.
const usualPressure = 200e6

func (l Limits) ceiling() float64 { return max(l.PMax, usualPressure) }

// Stretch is a stable part of a critical line, whether or not the limits cut it.
type Stretch struct {
	Ends   [2]End
	States [2]State
	// Highest is its highest pressure.
	Highest float64

	coldest float64
	// seen says that some of it is where lines count towards the type.
	seen bool
}

// addStretches adds the stable parts of a curve that count towards the type, and
// returns the ends of those that are artefacts.
func (t *tracer) addStretches(d *Diagram, c *curve, changes []change) (spurious []State) {
	ceiling := t.ceiling()
	for _, s := range t.stretches(c, changes, ceiling) {
		for side, end := range s.Ends {
			// What a line does once it has left the range is of no account.
			if end > Closed && s.States[side].P > ceiling || end == Densest {
				s.Ends[side] = HighPressure
			}
		}
		switch {
		case min(s.Ends[0], s.Ends[1]) <= Second:
			d.Stretches = append(d.Stretches, s)
		case t.isSpurious(s.Ends, s.coldest):
			spurious = append(spurious, s.States[:]...)
		case s.seen:
			d.Stretches = append(d.Stretches, s)
		}
	}
	return spurious
}

// isSpurious recognises the hot lines that a model with an edge has where its
// covolume nears a zero or a pole.
func (t *tracer) isSpurious(ends [2]End, coldest float64) bool {
	if !t.model.HasEdge() || min(ends[0], ends[1]) <= Second || coldest < min(t.pures[0].T, t.pures[1].T) {
		return false
	}
	return slices.ContainsFunc(ends[:], isFalseEnd) || coldest > max(t.pures[0].T, t.pures[1].T)
}

func isFalseEnd(end End) bool { return end == Edge || end == HighTemperature }

func (t *tracer) stretches(c *curve, changes []change, ceiling float64) (all []Stretch) {
	endAt := func(n *node, side int) End {
		if k := slices.IndexFunc(changes, func(c change) bool { return c.x == n.x }); k >= 0 {
			return changes[k].Kind
		}
		if n.P > ceiling && c.ends[side] != Closed {
			return HighPressure
		}
		return c.ends[side]
	}
	// A real line of such a model often joins a false one far above the
	// range. Such a curve is judged by its parts within the range.
	divided := t.model.HasEdge() && (isFalseEnd(c.ends[0]) || isFalseEnd(c.ends[1]) ||
		slices.ContainsFunc(changes, func(c change) bool { return c.Kind == Artefact }))
	joined := func(i int) bool {
		return i > 0 && i < len(c.nodes) && c.nodes[i-1].Stable && c.nodes[i].Stable &&
			(!divided || min(c.nodes[i-1].P, c.nodes[i].P) <= ceiling)
	}
	for i := range c.nodes {
		n := &c.nodes[i]
		if !n.Stable {
			continue
		}
		if !joined(i) {
			all = append(all, Stretch{Ends: [2]End{endAt(n, 0)}, States: [2]State{n.State}, coldest: n.T})
		}
		s := &all[len(all)-1]
		s.Highest, s.coldest, s.seen = max(s.Highest, n.P), min(s.coldest, n.T), s.seen || n.T >= t.TMin && n.P <= ceiling
		if !joined(i + 1) {
			s.Ends[1], s.States[1] = endAt(n, 1), n.State
		}
	}
	if len(all) < 2 || all[0].Ends[0] != Closed {
		return all
	}
	// The loop was started in the middle of a stretch.
	first, last := &all[0], all[len(all)-1]
	first.Ends[0], first.States[0] = last.Ends[0], last.States[0]
	first.Highest, first.coldest, first.seen = max(first.Highest, last.Highest), min(first.coldest, last.coldest), first.seen || last.seen
	return all[:len(all)-1]
}
