package thermo

import (
	"cmp"
	"fmt"
	"sync/atomic"

	"critlab/thermo/internal/fit"
)

func (m *Mixture) fitProblem(rows []DataRow, settings *FitSettings) (fit.Problem, error) {
	p := fit.Problem{Min: settings.Min, Max: settings.Max, PressureWeight: cmp.Or(settings.PressureWeight, 1), Scope: m.scope}
	if p.Min == 0 && p.Max == 0 {
		p.Min, p.Max = -0.5, 1
	}
	switch {
	case !(-largestKij <= p.Min && p.Min < p.Max && p.Max <= largestKij):
		return p, fmt.Errorf("thermo: the fit has kij from %g to %g; give Min below Max, both between −%d and %d", p.Min, p.Max, largestKij, largestKij)
	case !within(p.PressureWeight, 1e-6, 1e6):
		return p, fmt.Errorf("thermo: the fit's PressureWeight is %g; give a number between 1e-6 and 1e6", p.PressureWeight)
	}
	for _, row := range rows {
		p.Rows = append(p.Rows, fit.Row{Z: row.Z, T: row.T, P: row.P})
	}
	// Row after row asks for the same kij.
	var latest atomic.Pointer[Mixture]
	mixtureAt := func(kij, z float64) *Mixture {
		at := latest.Load()
		if at == nil || at.kij[0][1] != kij {
			at = m.WithKij(0, 1, kij)
			latest.Store(at)
		}
		return at.WithZ(z, 1-z)
	}
	p.Follow = func(kij, z float64, from fit.State) (fit.State, bool) {
		state, err := mixtureAt(kij, z).CriticalPointNear(from.T, from.V)
		return fit.State(state), err == nil
	}
	p.Points = func(kij, z float64) ([]fit.State, error) {
		at := mixtureAt(kij, z)
		w, err := at.window(settings.Window)
		if err != nil {
			return nil, err
		}
		found, err := findByScan(at, nil, w)
		var states []fit.State
		for _, root := range found.Roots {
			if !at.isArtefactAt(root.T, root.V) {
				_, pressure, _ := at.system.Model.Bulk(root.T, root.V, at.system.Z)
				states = append(states, fit.State{T: root.T, V: root.V, P: pressure})
			}
		}
		return states, err
	}
	return p, nil
}

// moleFractionsOf returns the first component's mole fraction in each row, and
// what it would be if the row's fraction were that of the other component.
func (m *Mixture) moleFractionsOf(rows []DataRow) (z, mirrored []float64, err error) {
	for _, row := range rows {
		own, other := row.Z, 1-row.Z
		if row.ByMass {
			first, errFirst := molarMassOf(&m.components[0])
			second, errSecond := molarMassOf(&m.components[1])
			if err := cmp.Or(errFirst, errSecond); err != nil {
				return nil, nil, err
			}
			byMole := func(w float64) float64 { return w * second / (w*second + (1-w)*first) }
			own, other = byMole(own), byMole(other)
		}
		z, mirrored = append(z, own), append(mirrored, other)
	}
	return z, mirrored, nil
}
