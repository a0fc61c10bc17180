package numerics

import (
	"math"
	"runtime"
	"slices"
)

const bucketsPerSide = 32

func bucketOf(u vec) (i, j int) {
	u = u.clamped().times(bucketsPerSide - 1e-9)
	return int(u[0]), int(u[1])
}

// traceAll returns each curve once, from the first of its seeds.
func (t *tracer) traceAll() (curves []Curve, err error) {
	starts := t.likelyStarts()
	early := make([]tracing, len(starts))
	if err := t.scope.ForEach("Critical curves", len(starts), func(n int) { early[n] = t.trace(starts[n]) }); err != nil {
		return nil, err
	}
	for k := range t.seeds {
		if t.taken[k] || !t.seeds[k].normal.finite() {
			continue
		}
		// An early trace counts only if it is what tracing now would give, so
		// the curves do not depend on the number of cores.
		var f tracing
		if n := slices.Index(starts, k); n >= 0 && !slices.ContainsFunc(early[n].claimed, func(k int) bool { return t.taken[k] }) {
			f = early[n]
		} else {
			f = t.trace(k)
		}
		if err := t.work.Err(); err != nil {
			return nil, err
		}
		for _, claimed := range f.claimed {
			t.taken[claimed] = true
		}
		if len(f.Points) > 0 {
			curves = append(curves, f.Curve)
		}
	}
	return curves, nil
}

// likelyStarts returns the first seed between each two sheets. Those mostly
// lie on different curves, which idle cores can then trace side by side.
func (t *tracer) likelyStarts() (starts []int) {
	most := 4 * (runtime.GOMAXPROCS(0) - 1)
	var borders [][2]int32
	k := 0
	for j := range t.rows {
		for _, e := range t.rows[j].seedEdges {
			endI, endJ := e.end()
			near, far := t.rows[j].sheet[e.i], t.rows[endJ].sheet[endI]
			if border := [2]int32{min(near, far), max(near, far)}; len(starts) < most && t.seeds[k].normal.finite() && !slices.Contains(borders, border) {
				starts, borders = append(starts, k), append(borders, border)
			}
			k++
		}
	}
	return starts
}

// claim gives the seeds that a step passes to its curve. It reports false if
// the step ran only over another curve's seeds, so that no stretch is traced twice.
func (t *tracer) claim(from, to *seed, f *tracing) bool {
	margin := from.u.distance(to.u) * sharpestTurn
	i0, j0 := bucketOf(vec{min(from.u[0], to.u[0]) - margin, min(from.u[1], to.u[1]) - margin})
	i1, j1 := bucketOf(vec{max(from.u[0], to.u[0]) + margin, max(from.u[1], to.u[1]) + margin})
	var own, foreign bool
	for i := i0; i <= i1; i++ {
		for j := j0; j <= j1; j++ {
			for _, k := range t.buckets[i][j] {
				switch {
				case !t.passes(from, to, &t.seeds[k]):
				case !t.taken[k]:
					f.claimed, own = append(f.claimed, k), true
				default:
					foreign = true
				}
			}
		}
	}
	return own || !foreign
}

func isOnEdge(u vec) bool { return min(u[0], u[1], 1-u[0], 1-u[1]) < differenceStep }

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
	slack := 0.05
	if !t.hasJacobian() && (isOnEdge(from.u) || isOnEdge(to.u)) {
		slack = 0.25 // one-sided differences tilt the normal there
	}
	return math.Abs(aside-arc) < slack*(math.Abs(first)+math.Abs(last))+1e-3+t.narrowestBracket()/math.Sqrt(square)
}
