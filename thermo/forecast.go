package thermo

import (
	"errors"
	"fmt"
	"strings"

	"critlab/thermo/internal/critical"
)

// KijForecast tells what E-PPR78 predicts for the kij that are not set, how far
// that would move the vapour–liquid critical point, and how to use it. It is ""
// if there is nothing to predict. It takes another search, so it is not among
// the Notes; the result's table ends with it.
func (r *Result) KijForecast() string {
	if r == nil || r.Mixture.Err() != nil {
		return ""
	}
	m := r.Mixture
	if !m.hasClassicalKij() || m.unsetPairs() == 0 {
		return ""
	}
	covered := m.unsetPairsWhere(func(i, j int) bool { return m.covers(i, j) && min(m.z[i], m.z[j]) >= negligibleFraction })
	if len(covered) == 0 {
		return ""
	}
	spec := m.Spec()
	spec.EOS, spec.Kij, spec.KijSet = eppr78Name, 0, nil
	spec.KijMatrix, _ = m.unpredictableKij()
	predicted, err := NewMixture(spec)
	if err != nil {
		return ""
	}
	predicted.scope, predicted.system.Scope = m.scope, m.scope
	before, errBefore := m.VapourLiquidPoint()
	after, errAfter := predicted.VapourLiquidPoint()
	T := m.meanTc()
	if errAfter == nil {
		T = after.T
	} else if errBefore == nil {
		T = before.T
	}
	kij, err := predicted.KijAt(T)
	if err != nil {
		return ""
	}
	values := m.namePairs(covered, func(i, j int) string { return fmt.Sprintf("%.3f for %s", kij[i][j], m.nameOfPair(i, j)) })
	return fmt.Sprintf("E-PPR78 predicts kij = %s at %.0f K.%s %s", values, T,
		predicted.describeMove(m.cubic.Name, before, after, errBefore, errAfter), m.howToPredict(m.uncoveredPairs()))
}

// hasClassicalKij reports whether kij is that of a cubic with van der Waals mixing, as E-PPR78's is.
func (c *modelChoice) hasClassicalKij() bool {
	return c.cubic != nil && c.wongSandler == nil && c.needsKij()
}

// predictedKijNotes gives a binary's kij at each point that can be observed.
func (r *Result) predictedKijNotes() (notes []string) {
	if m := r.Mixture; m.predictsKij && len(m.z) == 2 && m.unpredicted == nil {
		for _, p := range r.StablePoints() {
			kij, err := m.KijAt(p.T)
			if err != nil {
				continue
			}
			note := fmt.Sprintf("At %.2f K, kij is %.4f.", p.T, kij[0][1])
			if !within(kij[0][1], -largestUsualKij, largestUsualKij) {
				note += " That is very large for any pair without helium or hydrogen: the prediction may be far from its data."
			}
			notes = append(notes, note)
		}
	}
	return notes
}

// uncoveredPairs returns the pairs whose kij must be set before E-PPR78 can be used.
func (m *Mixture) uncoveredPairs() [][2]int {
	return m.unsetPairsWhere(func(i, j int) bool { return !m.covers(i, j) })
}

// unsetPairsWhere returns the pairs without a kij that pass a test, the most plentiful first.
func (m *Mixture) unsetPairsWhere(passes func(i, j int) bool) (pairs [][2]int) {
	for i := range m.z {
		for j := i + 1; j < len(m.z); j++ {
			if !m.kijSet[i][j] && passes(i, j) {
				pairs = append(pairs, [2]int{i, j})
			}
		}
	}
	m.sortByPlenty(pairs)
	return pairs
}

// describeMove compares the point of m, whose kij is predicted, with that of the equation eos.
func (m *Mixture) describeMove(eos string, before, after State, errBefore, errAfter error) string {
	subject := " That"
	if eos != "PR" && eos != pr78Name {
		subject += ", with PR78 in place of " + eos + ","
	}
	switch {
	case errors.Is(errAfter, ErrNoCriticalPoint) && errBefore == nil:
		return subject + " would leave no critical point below 200 MPa."
	case errors.Is(errAfter, ErrNoCriticalPoint) && errors.Is(errBefore, ErrNoCriticalPoint):
		return subject + " would give no critical point below 200 MPa either."
	case errAfter != nil:
		return ""
	}
	where := fmt.Sprintf("%.1f K and %.0f kPa", after.T, after.P/1e3)
	if p, err := m.pointAt(critical.Root{T: after.T, V: after.V}); err == nil && !p.Stable {
		where += " (unstable)"
	}
	if errBefore != nil {
		return subject + " would give a critical point at " + where + "."
	}
	return fmt.Sprintf("%s would move the point at %.1f K by %+.1f K and %+.0f kPa, to %s.", subject, before.T, after.T-before.T, (after.P-before.P)/1e3, where)
}

func (m *Mixture) howToPredict(lacking [][2]int) string {
	var text strings.Builder
	if len(lacking) > 0 {
		fmt.Fprintf(&text, "It does not cover %s, for which 0 was kept: set those first. ", m.namePairs(lacking, m.nameOfPair))
	}
	text.WriteString(`To use it, call WithEOS("E-PPR78"), or write "kij": "E-PPR78" in a file`)
	if m.cubic.Name != pr78Name {
		text.WriteString(` with no "eos"`)
	}
	if pairs := len(m.z) * (len(m.z) - 1) / 2; m.unsetPairs() < pairs {
		text.WriteString("; it also replaces the kij that are set, where it covers the pair")
	}
	return text.String() + "."
}
