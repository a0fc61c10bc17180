package fit

import (
	"math"
	"slices"

	"gonum.org/v1/gonum/stat"
)

const (
	// outlierScore is how many robust standard deviations make a row suspect.
	outlierScore = 4
	// fewestForOutliers values of T, or of P, are needed to judge any of them.
	fewestForOutliers = 5
	// madToSigma turns a median absolute deviation into a normal standard deviation.
	madToSigma = 1.4826
)

// leastScatter keeps the rounding of near-perfect data in T and in P from looking like outliers.
var leastScatter = [2]float64{2e-4, 1e-3}

// markDraggers finds the few rows that have dragged kij away from a valley
// where all the others fit far better, only because they have no critical point
// there. It marks them as outliers, and reports whether there are any.
func (p *Problem) markDraggers(s *Solution, others []valley) bool {
	const farBetter = 4 // a ratio of sums of squares
	rows := s.Rows
	// A dragging row is steep, so it would outweigh the others in any but a plain vote.
	shifts, _ := p.shifts(rows)
	voted := valley{kij: max(p.Min, min(p.Max, s.Kij+median(shifts, nil)))}
	for _, v := range append([]valley{voted}, others...) {
		// Where rows are many, a valley far worse than the best hides no better fit of most of them.
		if p.hasManyRows() && v.cost > contender*s.Cost {
			continue
		}
		var lost []int
		var kept int
		var costHere, costThere float64
		for i, row := range p.Rows {
			switch there, err := p.Match(v.kij, p.from(rows[i].Match, row)); {
			case err != nil || !rows[i].Near:
			case there.Near:
				kept, costHere, costThere = kept+1, costHere+rows[i].cost, costThere+there.cost
			default:
				lost = append(lost, i)
			}
		}
		if len(lost) > 0 && kept > 2*len(lost) && costHere > farBetter*costThere {
			for _, i := range lost {
				rows[i].Outlier = true
			}
			return true
		}
	}
	return false
}

// markOutliers judges the deviations at the kij of least absolute deviations,
// found by linearising: at that of least squares an outlier would hide itself.
func (p *Problem) markOutliers(rows []Outcome) {
	shift := median(p.shifts(rows))
	deviation := func(i, k int) float64 { return math.Abs(rows[i].Deviation[k] + shift*rows[i].slope[k]) }

	var sizes [2][]float64
	p.eachValue(rows, func(i, k int) {
		if !rows[i].Pins {
			sizes[k] = append(sizes[k], deviation(i, k))
		}
	})
	limit := [2]float64{math.Inf(1), math.Inf(1)}
	for k := range sizes {
		if len(sizes[k]) >= fewestForOutliers {
			slices.Sort(sizes[k])
			// The upper median allows for the one deviation that the shift makes 0.
			limit[k] = outlierScore * max(madToSigma*sizes[k][(len(sizes[k])+1)/2], leastScatter[k])
		}
	}
	p.eachValue(rows, func(i, k int) { rows[i].Outlier = rows[i].Outlier || !rows[i].Pins && deviation(i, k) > limit[k] })
}

// shifts returns the change of kij that each value asks for, and how hard it
// pulls, in the order of the changes.
func (p *Problem) shifts(rows []Outcome) (shifts, pulls []float64) {
	p.eachValue(rows, func(i, k int) {
		if slope := rows[i].slope[k]; slope != 0 && !rows[i].Pins {
			shifts, pulls = append(shifts, -rows[i].Deviation[k]/slope), append(pulls, math.Abs(p.weights()[k]*slope))
		}
	})
	stat.SortWeighted(shifts, pulls)
	return shifts, pulls
}

func median(sorted, weights []float64) float64 {
	if len(sorted) == 0 {
		return 0
	}
	return stat.Quantile(0.5, stat.Empirical, sorted, weights)
}
