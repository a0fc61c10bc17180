package stability

import (
	"math"

	"critlab/internal/vec"
)

// Most descents end in a well that is known already. These rules tell so early.

const (
	// A descent has reached a known well once it is within usualInWell of it
	// (closeInWell in a close search), or within nearWell after a brisk step.
	usualInWell, closeInWell, nearWell = 0.004, 0.0005, 0.05
	// samePacking is how far ln(b/V) may then differ, for each unit of distance.
	samePacking = 2.5
	// The first phase gives the plane, and the others are in balance with it to within imbalance.
	imbalance = 1e-8
	// A mark draws in descents from markShare of its distance to its well, up to widestMark.
	markShare, widestMark = 0.25, 0.03
	mostMarks             = 64
)

// isAbove reports whether a distance is no lower than the k-th well's.
func (t *Test) isAbove(k int, distance float64) bool {
	return distance >= t.wells[k].Distance-imbalance && (k > 0 || distance >= -Tolerance)
}

// reached returns the known well, if any, that the step to next falls into, or
// whose trail it meets.
func (t *Test) reached(distance float64) *well {
	for k, w := range t.wells {
		gap := math.Abs(t.packing-w.Packing) / (samePacking * w.Packing)
		if gap > nearWell || !t.isAbove(k, distance) {
			continue
		}
		now, next := vec.Distance(t.here.root, w.root), vec.Distance(t.next.root, w.root)
		if max(now, gap) < t.inWell || next < nearWell && next < brisk*now && gap < now {
			return w
		}
	}
	for k := range t.trail {
		// Where a well is flattest, its height goes with the fourth power of the distance.
		const leastHeight = 0.3
		m := &t.trail[k]
		if m.end != nil && math.Abs(t.packing-m.packing) < samePacking*m.radius*m.packing &&
			distance-m.end.Distance > leastHeight*(m.distance-m.end.Distance) &&
			vec.Distance(t.here.root, t.marks[k*len(t.lnF):]) < m.radius {
			return m.end
		}
	}
	return nil
}

// mixesInto returns the known well, if any, with which the trial phase mixes so
// nearly ideally that the distance is convex all the way there. The slopes of the
// excess Gibbs energy at both ends bound its curvature, as in Margules' equation,
// which holds for phases of like volume and packing.
func (t *Test) mixesInto(distance float64) *well {
	const (
		volumeRatio, packingRatio = 2, 1.4
		// The excess curvature may be this share of the ideal one.
		idealShare = 0.4
		// No component that matters may be drawn in by more than this, in ln x.
		widestPull, traceLnX = 1, -5
	)
	V := t.fluid.B / t.packing
	for k, w := range t.wells {
		if V > volumeRatio*w.V || w.V > volumeRatio*V || t.packing > packingRatio*w.Packing || w.Packing > packingRatio*t.packing ||
			!t.isAbove(k, distance) {
			continue
		}
		var inTrial, inWell, ideal float64
		for i, x := range t.here.x {
			next := t.lnF[i] - t.lnHenry[i] + w.Distance
			pull := next - w.ln[i]
			if pull > widestPull && next > traceLnX {
				ideal = 0
				break
			}
			inWell, inTrial = inWell+x*pull, inTrial-w.Z[i]*pull
			if change := x - w.Z[i]; change != 0 {
				ideal += 2 * change * change / (x + w.Z[i])
			}
		}
		if 2*max(2*inWell-inTrial, 2*inTrial-inWell) < idealShare*ideal && ideal > 0 {
			return w
		}
	}
	return nil
}

// mark is a place that a descent has crawled through, on its way to end.
type mark struct {
	packing, distance, radius float64
	end                       *well
}

func (t *Test) leaveMark(distance float64) {
	if len(t.trail) < mostMarks {
		t.trail, t.marks = append(t.trail, mark{packing: t.packing, distance: distance}), append(t.marks, t.here.root...)
	}
}

// closeTrail tells the marks from first on where their descent has ended.
func (t *Test) closeTrail(first int, end *well) {
	for k := first; k < len(t.trail) && end != nil; k++ {
		t.trail[k].end, t.trail[k].radius = end, min(widestMark, markShare*vec.Distance(end.root, t.marks[k*len(t.lnF):]))
	}
}
