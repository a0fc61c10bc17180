package fit

import (
	"cmp"
	"math"
	"slices"
)

// With many rows, a search for all their points at every kij is wasted. A sample
// of them finds the valleys. In each valley every row is then searched once, and
// its point is followed from there.
const (
	manyRows, sampleRows = 64, 32
	// How closely the sample, and then all rows, locate a valley.
	sampleResolution, manyResolution = 1e-3, 1e-7
	// contender is the ratio of costs within which a sample may misjudge two fits.
	contender = 3
	// maxAnchors bounds how often the rows are searched again in one valley.
	maxAnchors = 4
)

func (p *Problem) hasManyRows() bool { return len(p.Rows) > manyRows && p.Follow != nil }

// sample returns the problem with a few of its rows, evenly spread over their compositions.
func (p *Problem) sample() *Problem {
	sorted := slices.SortedStableFunc(slices.Values(p.Rows), func(a, b Row) int { return cmp.Compare(a.Z, b.Z) })
	few := *p
	few.Rows = make([]Row, sampleRows)
	for i := range few.Rows {
		few.Rows[i] = sorted[(2*i+1)*len(sorted)/(2*sampleRows)]
	}
	return &few
}

// MayBeat is false if a sample of many rows shows that no kij brings the cost near the given one.
func (p *Problem) MayBeat(cost float64) (bool, error) {
	if !p.hasManyRows() {
		return true, nil
	}
	found, err := p.sample().scan(sampleResolution)
	return err == nil && p.scaled(found[0].cost) < contender*cost, err
}

// scaled estimates the cost of all rows from that of the sample.
func (p *Problem) scaled(cost float64) float64 { return cost * float64(len(p.Rows)) / sampleRows }

// valleysOfMany refines, with all rows, each valley of the sample that may be the best.
func (p *Problem) valleysOfMany() ([]valley, error) {
	found, err := p.sample().scan(sampleResolution)
	if err != nil {
		return nil, err
	}
	best := math.Inf(1)
	for i := range found {
		if found[i].cost = p.scaled(found[i].cost); found[i].cost < contender*best {
			if found[i], err = p.descend(found[i].kij); err != nil {
				return nil, err
			}
			best = min(best, found[i].cost)
		}
	}
	slices.SortStableFunc(found, byCost)
	return found, nil
}

// descend follows the rows' points downhill from kij, until a fresh search bears out the cost.
func (p *Problem) descend(kij float64) (valley, error) {
	const firstStep, rounding = 2e-3, 1e-6
	followed := valley{kij, math.Inf(1)}
	for range maxAnchors {
		anchored, cost, err := p.anchoredAt(followed.kij)
		if err != nil || math.Abs(cost-followed.cost) <= rounding*cost+resolution*resolution {
			return valley{followed.kij, cost}, err
		}
		if followed, err = anchored.refine(valley{followed.kij, cost}, firstStep, manyResolution); err != nil {
			return followed, err
		}
	}
	return followed, nil
}

// anchoredAt returns the problem in which each row starts from its nearest point at kij, and the cost there.
func (p *Problem) anchoredAt(kij float64) (anchored *Problem, cost float64, err error) {
	matches := make([]Match, len(p.Rows))
	if err := p.forEachRow(func(i int) (err error) {
		matches[i], err = p.Match(kij, p.Rows[i])
		return err
	}); err != nil {
		return nil, 0, err
	}
	copied := *p
	copied.Rows = make([]Row, len(p.Rows))
	for i, match := range matches {
		copied.Rows[i], cost = p.from(match, p.Rows[i]), cost+match.cost
	}
	return &copied, cost, nil
}

// from returns row so that, among many, it is matched by following the given point.
func (p *Problem) from(match Match, row Row) Row {
	if p.hasManyRows() && match.Near {
		row.start = match.State
	}
	return row
}
