package fit

import (
	"errors"
	"math"
	"slices"
)

var (
	// ErrNotSettled is the error of an optimiser that ran out of steps.
	ErrNotSettled = errors.New("the optimiser did not settle on a kij")
	// ErrNoMatch is the error of data that the model cannot come near.
	ErrNoMatch = errors.New("no row of a mixed composition has a critical point of the model within 50 %")
)

// slopeStep is the step in kij that gives the slopes of the deviations.
const slopeStep = 1e-5

// Solution is the best kij and how the rows fare at it.
type Solution struct {
	Kij, Cost float64
	// StdErr is infinite where it cannot be estimated.
	StdErr float64
	Rows   []Outcome
	// AtLimit says that the best kij is an end of the range.
	AtLimit bool
	// Alternatives are other values of kij that fit about as well.
	Alternatives []float64
}

// Outcome is what became of a row.
type Outcome struct {
	Match
	Outlier bool
	// Pins says that the row's critical point vanishes right beside the best
	// kij, which therefore is no smooth minimum.
	Pins  bool
	slope [2]float64 // of the deviations in kij
}

// Solve finds the best kij in the range.
func (p *Problem) Solve() (*Solution, error) {
	valleys, err := p.valleys()
	if err != nil {
		return nil, err
	}
	s := &Solution{Kij: valleys[0].kij, Cost: valleys[0].cost, Rows: make([]Outcome, len(p.Rows))}
	if err := p.forEachRow(func(i int) (err error) {
		s.Rows[i], err = p.outcome(s.Kij, p.Rows[i])
		return err
	}); err != nil {
		return nil, err
	}
	informative := false
	for i, row := range p.Rows {
		informative = informative || s.Rows[i].Near && 0 < row.Z && row.Z < 1
	}
	if !informative {
		return nil, ErrNoMatch
	}
	s.AtLimit = min(s.Kij-p.Min, p.Max-s.Kij) < slopeStep
	s.StdErr = p.standardError(s.Rows)
	if !p.markDraggers(s, valleys[1:]) {
		p.markOutliers(s.Rows)
	}

	// Four times the variance of one value is about a 95 % confidence region.
	const rounding, distinct = 1e-12, 1e-3
	var nearCost, values float64
	p.eachValue(s.Rows, func(i, k int) { nearCost, values = nearCost+square(p.weights()[k]*s.Rows[i].Deviation[k]), values+1 })
	for _, v := range valleys[1:] {
		if math.Abs(v.kij-s.Kij) > distinct && v.cost < s.Cost+4*nearCost/max(values-1, 1)+rounding {
			s.Alternatives = append(s.Alternatives, v.kij)
		}
	}
	return s, nil
}

func (p *Problem) outcome(kij float64, row Row) (Outcome, error) {
	here, err := p.Match(kij, row)
	o := Outcome{Match: here, Outlier: here.Candidates > 0 && !here.Near}
	if err != nil || !here.Near {
		return o, err
	}
	row = p.from(here, row)
	below, errBelow := p.Match(max(kij-slopeStep, p.Min), row)
	above, errAbove := p.Match(min(kij+slopeStep, p.Max), row)
	// A smooth point moves far less than this in one step; one that vanishes leaves a gap.
	const jump = 0.02
	o.Pins = math.Abs(above.T-below.T) > jump*here.T
	for k := range o.slope {
		o.slope[k] = (above.Deviation[k] - below.Deviation[k]) / (2 * slopeStep)
	}
	return o, errors.Join(errBelow, errAbove)
}

// eachValue calls do for each T (k = 0) and each P (k = 1) that counts in the fit.
func (p *Problem) eachValue(rows []Outcome, do func(i, k int)) {
	for i, row := range p.Rows {
		for k, given := range row.given() {
			if given != 0 && rows[i].Near {
				do(i, k)
			}
		}
	}
}

// standardError linearises the fit. T and P each get their own variance, as
// pressures commonly scatter ten times as much.
func (p *Problem) standardError(rows []Outcome) float64 {
	if slices.ContainsFunc(rows, func(o Outcome) bool { return o.Pins }) {
		return math.Inf(1)
	}
	var information, squares, count [2]float64
	p.eachValue(rows, func(i, k int) {
		information[k] += square(p.weights()[k] * rows[i].slope[k])
		squares[k] += square(p.weights()[k] * rows[i].Deviation[k])
		count[k]++
	})
	total := information[0] + information[1]
	if count[0]+count[1] < 2 || total == 0 {
		return math.Inf(1)
	}
	pooled := (squares[0] + squares[1]) / (count[0] + count[1] - 1)
	var variance float64
	for k := range count {
		scatter := pooled
		if count[k] > 1 {
			// The one degree of freedom that kij takes is shared by information.
			scatter = squares[k] / (count[k] - information[k]/total)
		}
		variance += scatter * information[k] / (total * total)
	}
	return math.Sqrt(variance)
}
