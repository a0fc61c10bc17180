package numerics

import "math"

const bucketsPerSide = 32

func bucketOf(u vec) (i, j int) {
	u = u.clamped().times(bucketsPerSide - 1e-9)
	return int(u[0]), int(u[1])
}

// claim gives the seeds that a step passes to its curve. It reports false if
// the step ran only over another curve's seeds, so that no stretch is traced twice.
func (t *tracer) claim(from, to *seed, start int) bool {
	margin := from.u.distance(to.u) * sharpestTurn
	i0, j0 := bucketOf(vec{min(from.u[0], to.u[0]) - margin, min(from.u[1], to.u[1]) - margin})
	i1, j1 := bucketOf(vec{max(from.u[0], to.u[0]) + margin, max(from.u[1], to.u[1]) + margin})
	var own, foreign bool
	for i := i0; i <= i1; i++ {
		for j := j0; j <= j1; j++ {
			for _, k := range t.buckets[i][j] {
				switch {
				case !t.passes(from, to, &t.seeds[k]):
				case t.owner[k] == 0 || t.owner[k] == start+1:
					t.owner[k], own = start+1, true
				default:
					foreign = true
				}
			}
		}
	}
	return own || !foreign
}

// passes reports whether s lies on the arc of one step, and faces the same way.
// The arc is the cubic that has the curve's direction at both ends.
func (t *tracer) passes(from, to, s *seed) bool {
	chord, offset := to.u.minus(from.u), s.u.minus(from.u)
	square := chord.dot(chord)
	along, aside := offset.dot(chord)/square, offset.dot(chord.left())/square
	if along < -0.01 || along > 1.01 || max(s.normal.dot(from.normal), s.normal.dot(to.normal)) < 0.9 {
		return false
	}
	slope := func(end *seed) float64 { return -end.normal.dot(chord) / end.normal.dot(chord.left()) }
	first, last := slope(from), slope(to)
	arc := along * (1 - along) * (first*(1-along) - last*along)
	return math.Abs(aside-arc) < 0.05*(math.Abs(first)+math.Abs(last))+1e-3+t.narrowestBracket()/math.Sqrt(square)
}
