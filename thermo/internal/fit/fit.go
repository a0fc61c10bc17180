// Package fit finds the kij at which a binary's critical points best match
// given ones, by least squares on the relative deviations in T and P.
package fit

import (
	"cmp"
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/optimize"

	"critlab/internal/task"
)

const (
	// farDeviation is the relative deviation at which a row stops pulling on
	// kij. A row with no critical point costs the same, so that losing one never pays.
	farDeviation = 0.5
	// scanPoints values of kij are tried, and the best few valleys among them refined.
	scanPoints, refinedValleys = 61, 3
	// resolution is how closely a valley is located.
	resolution = 1e-9
)

// Row is a given critical point. A T or P of 0 is not given.
type Row struct {
	Z, T, P float64
	start   State // if not zero, the point to follow in place of a search
}

// State is a critical point of the model.
type State struct{ T, V, P float64 }

// Problem is data and a model to fit to it.
type Problem struct {
	Rows []Row
	// Points returns every critical point at one kij and composition. It is
	// called from several goroutines.
	Points func(kij, z float64) ([]State, error)
	// Follow, if not nil, returns the point that lies next to a known one at
	// another kij. It spares most searches where there are many rows.
	Follow         func(kij, z float64, from State) (State, bool)
	PressureWeight float64
	Min, Max       float64
	Scope          task.Scope
}

// Match is the model's nearest point to a row.
type Match struct {
	State
	// Candidates counts the model's points at positive pressure; with none, State is zero.
	Candidates int
	// Deviation is (model − given)/given for T and for P, and 0 where not given.
	Deviation [2]float64
	// Near says that the row counts in the fit.
	Near bool
	cost float64
}

func (r Row) given() [2]float64 { return [2]float64{r.T, r.P} }

func (p *Problem) weights() [2]float64 { return [2]float64{1, p.PressureWeight} }

// Match returns the model's nearest point to row at kij.
func (p *Problem) Match(kij float64, row Row) (Match, error) {
	if row.start != (State{}) {
		if state, ok := p.Follow(kij, row.Z, row.start); ok {
			if match := p.nearest([]State{state}, row); match.Near {
				return match, nil
			}
		}
	}
	states, err := p.Points(kij, row.Z)
	return p.nearest(states, row), err
}

func (p *Problem) nearest(states []State, row Row) Match {
	best, far := Match{cost: math.Inf(1)}, 0.0
	for _, s := range states {
		if s.P <= 0 {
			continue
		}
		m := Match{State: s, Candidates: best.Candidates + 1}
		for k, model := range [2]float64{s.T, s.P} {
			if given := row.given()[k]; given != 0 {
				m.Deviation[k] = model/given - 1
				m.cost += square(p.weights()[k] * m.Deviation[k])
			}
		}
		if best.Candidates++; m.cost < best.cost {
			best = m
		}
	}
	for k, given := range row.given() {
		if given != 0 {
			far = max(far, square(p.weights()[k]*farDeviation))
		}
	}
	best.Near, best.cost = best.cost < far, min(best.cost, far)
	return best
}

// forEachRow works on the rows in parallel, and returns the first row's error.
func (p *Problem) forEachRow(do func(i int) error) error {
	errs := make([]error, len(p.Rows))
	if err := p.Scope.ForEach("matching rows", len(p.Rows), func(i int) { errs[i] = do(i) }); err != nil {
		return err
	}
	return cmp.Or(errs...)
}

func square(x float64) float64 { return x * x }

// cost is infinite where the model cannot be solved.
func (p *Problem) cost(kij float64) float64 {
	var sum float64
	for _, row := range p.Rows {
		m, err := p.Match(kij, row)
		if err != nil {
			return math.Inf(1)
		}
		sum += m.cost
	}
	return sum
}

// valley is a local minimum of the cost.
type valley struct{ kij, cost float64 }

func byCost(a, b valley) int { return cmp.Compare(a.cost, b.cost) }

// valleys returns the refined minima, best first.
func (p *Problem) valleys() ([]valley, error) {
	if p.hasManyRows() {
		return p.valleysOfMany()
	}
	return p.scan(resolution)
}

// scan covers the whole range, as the cost jumps wherever a row gains or loses
// its critical point.
func (p *Problem) scan(resolution float64) ([]valley, error) {
	grid, costs := floats.Span(make([]float64, scanPoints), p.Min, p.Max), make([]float64, scanPoints)
	if err := p.Scope.ForEach("scanning kij", scanPoints, func(i int) { costs[i] = p.cost(grid[i]) }); err != nil {
		return nil, err
	}
	var found []valley
	for i, cost := range costs {
		if (i == 0 || cost < costs[i-1]) && cost <= costs[min(i+1, scanPoints-1)] {
			found = append(found, valley{grid[i], cost})
		}
	}
	slices.SortStableFunc(found, byCost)
	found = found[:min(len(found), refinedValleys)]
	for i := range found {
		var err error
		if found[i], err = p.refine(found[i], (grid[1]-grid[0])/2, resolution); err != nil {
			return nil, err
		}
	}
	slices.SortStableFunc(found, byCost)
	return found, nil
}

// refine uses Nelder and Mead's method, which needs no smooth cost.
func (p *Problem) refine(start valley, step, resolution float64) (valley, error) {
	if math.IsInf(start.cost, 1) {
		return start, nil
	}
	const maxEvaluations = 300
	work := p.Scope.Start("fitting kij", 0)
	defer work.Finish()

	// Minimize calls Func on a goroutine of its own, where a panic in a user's
	// alpha function would end the process.
	var panicked any
	recent := []float64{math.Inf(-1), math.Inf(-1), math.Inf(-1)}
	problem := optimize.Problem{
		Func: func(x []float64) (cost float64) {
			defer func() {
				if value := recover(); value != nil {
					panicked, cost = value, math.Inf(1)
				}
			}()
			recent = append(recent[1:], x[0])
			inRange := max(p.Min, min(p.Max, x[0]))
			return p.cost(inRange) + math.Abs(x[0]-inRange)
		},
		Status: func() (optimize.Status, error) {
			if err := work.Step(); err != nil || panicked != nil {
				return optimize.Failure, err
			}
			if floats.Max(recent)-floats.Min(recent) < resolution {
				return optimize.StepConvergence, nil
			}
			return optimize.NotTerminated, nil
		},
	}
	settings := &optimize.Settings{FuncEvaluations: maxEvaluations, Converger: optimize.NeverTerminate{}}
	result, err := optimize.Minimize(problem, []float64{start.kij}, settings, &optimize.NelderMead{SimplexSize: step})
	if panicked != nil {
		panic(panicked)
	}
	if err != nil {
		return start, err
	}
	if result.Status == optimize.FunctionEvaluationLimit {
		return start, ErrNotSettled
	}
	return valley{max(p.Min, min(p.Max, result.X[0])), result.F}, nil
}
