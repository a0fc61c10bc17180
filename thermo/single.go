package thermo

import (
	"fmt"

	"critlab/thermo/internal/critical"
)

// State is a solution of the critical conditions whose stability has not been tested.
type State struct {
	T float64 // temperature, K
	V float64 // molar volume, m³/mol
	P float64 // pressure, Pa
}

// String returns the state on one line.
func (s State) String() string {
	return fmt.Sprintf("T = %.2f K, P = %.1f kPa, V = %.3f cm³/mol", s.T, s.P/1e3, s.V*1e6)
}

// CriticalPointNear returns the one critical point that Newton's method reaches
// from the guess T (K) and V (m³/mol). It is for loops that know roughly where
// the point is: it looks for no other point, and does not test stability.
func (m *Mixture) CriticalPointNear(T, V float64) (State, error) {
	if err := m.Err(); err != nil {
		return State{}, err
	}
	if root, _, ok := m.system.Newton(critical.Root{T: T, V: V}); ok {
		if state, ok := m.stateOf(root); ok {
			if m.isArtefactAt(root.T, root.V) {
				return State{}, fmt.Errorf("%w near T = %g K: Newton's method reached only an artefact of the model, at %.2f K; CriticalPoints needs no guess",
					ErrNoCriticalPoint, T, root.T)
			}
			return state, nil
		}
	}
	if _, err := m.stateAt(T, V); err != nil {
		return State{}, err
	}
	return State{}, fmt.Errorf("%w: Newton's method reached no critical point from T = %g K and V = %g m³/mol; CriticalPoints needs no guess",
		ErrNotConverged, T, V)
}

// stateOf accepts no root beyond the widest window, or past the edge of the model.
func (m *Mixture) stateOf(root critical.Root) (state State, ok bool) {
	b, pressure, holds := m.system.Model.Bulk(root.T, root.V, m.system.Z)
	ok = within(root.T, coldestWindow, hottestWindow) && within(root.V/b, densestWindow, lightestWindow) && holds
	return State{root.T, root.V, pressure}, ok
}

// VapourLiquidPoint returns the mixture's vapour–liquid critical point, with
// no guess. It is far faster than CriticalPoints for many components, since it
// looks for no other point and does not test stability.
//
// That point is the least dense one with a pressure between 0 and 200 MPa, and
// never an artefact of the model.
func (m *Mixture) VapourLiquidPoint() (State, error) {
	if err := m.Err(); err != nil {
		return State{}, err
	}
	if root, ok := m.system.Lightest(); ok {
		if state, ok := m.stateOf(root); ok && within(state.P, 0, highestUsualPressure) && !m.isArtefactAt(root.T, root.V) {
			return state, nil
		}
	}
	result, err := m.CriticalPoints()
	if err != nil {
		return State{}, err
	}
	var lightest State
	for _, p := range result.Points {
		if !p.Artefact && p.P > 0 && p.P <= highestUsualPressure && p.V > lightest.V {
			lightest = State{p.T, p.V, p.P}
		}
	}
	if lightest.V == 0 {
		return State{}, fmt.Errorf("%w between 0 and 200 MPa with %v", ErrNoCriticalPoint, result.Window)
	}
	return lightest, nil
}
