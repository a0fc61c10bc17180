package thermo

import (
	"cmp"
	"fmt"
	"math"
	"slices"

	"critlab/internal/table"
	"critlab/internal/vec"
	"critlab/thermo/internal/critical"
	"critlab/thermo/internal/locus"
	"critlab/thermo/internal/stability"
)

// Sweep is a mixture's critical points against one parameter.
type Sweep struct {
	Mixture *Mixture
	// Parameter names what was varied, such as "kij" or "z of methane", and
	// From and To are its range.
	Parameter string
	From, To  float64
	// Branches holds each continuous curve of critical points, in order along
	// the curve. A branch turns back in the parameter at each of its merges.
	// Where it turns unstable, the last stable point is the exact place.
	// Branches that are artefacts of the mixing rule throughout come last.
	Branches [][]SweepPoint
	// Merges holds the points at which two critical points become one and
	// vanish, in rising order of the parameter.
	Merges []SweepPoint
	// Notes holds notices about the input and the search.
	Notes []string
}

// SweepPoint is a critical point at one value of a Sweep's parameter.
type SweepPoint struct {
	Value float64 // of the parameter
	T     float64 // temperature, K
	P     float64 // pressure, Pa
	V     float64 // molar volume, m³/mol
	// Stable says that no other phase has a lower Gibbs energy at this T and P.
	Stable bool
	// Artefact marks a false point that only the mixing rule makes. It is never stable.
	Artefact bool
}

const (
	// narrowestSweep is the least width of a range.
	narrowestSweep = 1e-6
	// traceFraction stands for a fraction of 0 while a branch is followed.
	traceFraction = 1e-14
)

// SweepKij follows every critical point, up to 200 MPa, as the interaction
// parameter of components i and j goes from one value to another. For a binary:
// SweepKij(0, 1, 0, 0.12).
func (m *Mixture) SweepKij(i, j int, from, to float64) (*Sweep, error) {
	if err := cmp.Or(m.WithKij(i, j, from).Err(), m.WithKij(i, j, to).Err(), checkRange(from, to)); err != nil {
		return nil, err
	}
	s := &Sweep{Mixture: m, Parameter: m.kijLabel(), From: min(from, to), To: max(from, to)}
	if len(m.z) > 2 {
		s.Parameter = m.kijLabel() + " of " + m.components[i].Name + " and " + m.components[j].Name
	}
	at := func(k float64) *Mixture { return m.WithKij(i, j, k) }
	return s.run(m, at, locus.Problem{From: s.From, To: s.To, At: func(k float64) critical.System {
		changed := *m
		changed.kij = slices.Clone(m.kij)
		changed.kij[i], changed.kij[j] = slices.Clone(m.kij[i]), slices.Clone(m.kij[j])
		changed.kij[i][j], changed.kij[j][i] = k, k
		return critical.System{Model: changed.modelOf(m.present), Z: m.system.Z}
	}})
}

// SweepZ follows every critical point, up to 200 MPa, as the mole fraction of
// component i, counted from 0, goes from one value to another. The other
// components keep their proportions. For a whole binary: SweepZ(0, 0, 1).
func (m *Mixture) SweepZ(i int, from, to float64) (*Sweep, error) {
	others, err := m.othersThan(i)
	switch {
	case err != nil:
		return nil, err
	case !within(from, 0, 1) || !within(to, 0, 1):
		return nil, invalidMixture("the mole fraction is to go from %g to %g; give values between 0 and 1", from, to)
	}
	if err := checkRange(from, to); err != nil {
		return nil, err
	}
	fractions := func(value float64) []float64 {
		z := make([]float64, len(others))
		for k, share := range others {
			z[k] = share * (1 - value)
		}
		z[i] = value
		return z
	}
	s := &Sweep{Mixture: m, Parameter: "z of " + m.components[i].Name, From: min(from, to), To: max(from, to)}
	at := func(value float64) *Mixture { return m.WithZ(fractions(value)...) }
	half := at(0.5)
	s, err = s.run(half, at, locus.Problem{
		From: max(s.From, traceFraction), To: min(s.To, 1-traceFraction), IsFraction: true,
		At: func(value float64) critical.System {
			return critical.System{Model: half.system.Model, Z: vec.Pick(fractions(min(value, 1-traceFraction/10)), half.present)}
		},
	})
	if err != nil {
		return nil, err
	}
	return s, s.retestEnds(fractions)
}

func checkRange(from, to float64) error {
	if math.Abs(to-from) < narrowestSweep {
		return invalidState("the sweep is to go from %g to %g; give a range at least %g wide", from, to, narrowestSweep)
	}
	return nil
}

// othersThan returns the composition of the mixture without component i.
func (m *Mixture) othersThan(i int) ([]float64, error) {
	switch err := m.Err(); {
	case err != nil:
		return nil, err
	case len(m.z) == 1:
		return nil, invalidMixture("a pure fluid has no composition to sweep; add a second component")
	case i < 0 || i >= len(m.z):
		return nil, invalidMixture("there is no component %d; they are counted from 0 to %d", i, len(m.z)-1)
	case len(m.z) == 2:
		return []float64{float64(i), float64(1 - i)}, nil
	}
	others := m.Z()
	others[i] = 0
	others, _, err := m.normalise(others)
	if err != nil {
		return nil, invalidMixture("the other components are to keep their proportions, but all their fractions are 0; set them with WithZ")
	}
	return others, nil
}

// run solves the problem in the default window of the given mixture. The
// mixture at each value of the parameter comes from at.
func (s *Sweep) run(m *Mixture, at func(value float64) *Mixture, problem locus.Problem) (*Sweep, error) {
	problem.Window, problem.PMax, problem.Scope = m.system.DefaultWindow(), highestUsualPressure, m.scope
	if err := m.checkModelBetween(problem.Window.TMin, problem.Window.TMax); err != nil {
		return nil, err
	}
	found, err := locus.Sweep(&problem)
	if err != nil {
		return nil, traceError(err)
	}
	for _, curve := range found.Curves {
		s.Branches = append(s.Branches, s.pointsOf(curve))
	}
	s.Merges = s.pointsOf(found.Merges)
	if m.wongSandler != nil {
		s.setArtefactsApart(at)
	}
	for _, p := range s.pointsOf(found.Stops) {
		s.Notes = append(s.Notes, fmt.Sprintf("An unstable branch ends at an apex of the spinodal, near %s = %.4g, %.1f K and %.4g MPa.", s.Parameter, p.Value, p.T, p.P/1e6))
	}
	s.Notes = append(s.Notes, fmt.Sprintf("Searched %v, up to %g MPa.", Window(problem.Window), problem.PMax/1e6))
	// The swept kij counts as set, and every swept component as present.
	swept := *s.Mixture
	swept.kijSet, swept.z, swept.present = at(s.From).kijSet, m.z, m.present
	s.Notes = append(s.Notes, swept.notices()...)
	return s, nil
}

// pointsOf takes the rounding out of the points that were cut at a limit.
func (s *Sweep) pointsOf(states []locus.State) (points []SweepPoint) {
	const rounding = 1e-11
	for i, state := range states {
		p := SweepPoint{Value: state.Value, T: state.T, P: min(state.P, highestUsualPressure), V: state.V, Stable: state.Stable}
		for _, end := range [2]float64{s.From, s.To} {
			if (i == 0 || i == len(states)-1) && math.Abs(p.Value-end) < rounding {
				p.Value = end
			}
		}
		points = append(points, p)
	}
	return points
}

// retestEnds gives a fraction of exactly 0 or 1 its own verdict: even a trace of
// a heavy component can condense out of a critical phase.
func (s *Sweep) retestEnds(fractions func(value float64) []float64) error {
	for _, branch := range s.Branches {
		for i := range branch {
			if p := &branch[i]; !p.Stable && !p.Artefact && (p.Value == 0 || p.Value == 1) {
				system := s.Mixture.WithZ(fractions(p.Value)...).system
				rival, err := stability.Rival(system.Scope, system.Model, system.Z, p.T, p.V)
				if err != nil {
					return err
				}
				p.Stable = rival == nil
			}
		}
	}
	return nil
}

// Table returns every point of every branch, and under them the merges. The
// branches are numbered from 0, as in Branches.
func (s *Sweep) Table() table.Table {
	if s == nil || s.Mixture.Err() != nil {
		return table.Table{Notes: []string{"No result."}}
	}
	t := table.Table{
		Title:   "Critical points of " + s.Mixture.Name() + " against " + s.Parameter,
		Columns: slices.Concat([]table.Column{{Name: "Branch"}, {Name: s.Parameter}}, stateColumns(), []table.Column{{Name: "Stability"}}),
	}
	for i, branch := range s.Branches {
		for _, p := range branch {
			verdict := stabilityCell(p.Stable, p.P)
			if p.Artefact {
				verdict = table.Text(artefactVerdict)
			}
			t.Rows = append(t.Rows, stateCells([]table.Cell{table.Int(i), table.Number(p.Value)}, p.T, p.P, p.V, verdict))
		}
	}
	if len(s.Branches) == 0 {
		t.Notes = append(t.Notes, fmt.Sprintf("No critical point for %s from %g to %g.", s.Parameter, s.From, s.To))
	}
	for _, p := range s.Merges {
		t.Notes = append(t.Notes, fmt.Sprintf("Two points merge and vanish at %s = %v.", s.Parameter, p))
	}
	t.Notes = append(append(t.Notes, "Model before the sweep: "+s.Mixture.describeModel()+"."), s.Notes...)
	return t
}

// String returns the sweep's table as text.
func (s *Sweep) String() string { return s.Table().String() }

// String returns the parameter's value and the point on one line.
func (p SweepPoint) String() string {
	return fmt.Sprintf("%.6g: %v", p.Value, Point{T: p.T, V: p.V, P: p.P, Stable: p.Stable, Artefact: p.Artefact})
}
