package critical

import (
	"errors"
	"math"
)

// Window is where a search looks: T in K, and V as a multiple of the covolume.
type Window struct{ TMin, TMax, VMinOverB, VMaxOverB float64 }

// DefaultWindow returns T from a quarter of the lowest Tc to one and a half
// times the highest, and V/b from 1.02 to 12.
func (s System) DefaultWindow() Window {
	lowest, highest := math.Inf(1), 0.0
	for i := range s.Z {
		tc := s.Model.Pure(i).Tc
		lowest, highest = min(lowest, tc), max(highest, tc)
	}
	return Window{TMin: 0.25 * lowest, TMax: 1.5 * highest, VMinOverB: 1.02, VMaxOverB: 12}
}

// Contains reports whether the state at T and V/b is in the window.
func (w Window) Contains(T, vOverB float64) bool {
	return T >= w.TMin && T <= w.TMax && vOverB >= w.VMinOverB && vOverB <= w.VMaxOverB
}

// ErrNoCovolume means that the mixing rule has no meaning anywhere in a window.
var ErrNoCovolume = errors.New("the Wong–Sandler rule gives no positive covolume at the window's lowest temperature; check g, alpha and kij, or lower TMin")

// poleClearance is how far below Wong and Sandler's pole a window ends.
const poleClearance = 0.97

// Trim ends the window before the temperature at which Wong and Sandler's
// covolume b = (b − a/RT)/(1 − D) first has a zero or a pole. Beyond it the
// critical conditions have many false roots.
func (s System) Trim(w Window) (Window, error) {
	w.TMax = min(w.TMax, poleClearance*s.endOfModel(w.TMin, w.TMax/poleClearance))
	if w.TMax <= w.TMin {
		return w, ErrNoCovolume
	}
	return w, nil
}

// NearEndOfModel reports whether the mixing rule ends within 15 % above T.
func (s System) NearEndOfModel(T float64) bool { return !math.IsInf(s.endOfModel(T, 1.15*T), 1) }

// endOfModel returns the temperature up to which the mixing rule holds, going
// from start towards limit, and infinity if it holds all the way up.
func (s System) endOfModel(start, limit float64) float64 {
	if !s.Model.IsWongSandler() {
		return math.Inf(1)
	}
	const steps, bisections = 64, 30
	fluid := s.Model.NewFluid()
	holds := func(T float64) bool {
		fluid.Set(T, s.Z)
		return fluid.D > 1 && fluid.B > 0
	}
	if !holds(start) {
		return start
	}
	good, ratio := start, math.Pow(limit/start, 1.0/steps)
	for range steps {
		if holds(good * ratio) {
			good *= ratio
			continue
		}
		for range bisections {
			if ratio = math.Sqrt(ratio); holds(good * ratio) {
				good *= ratio
			}
		}
		return good
	}
	return math.Inf(1)
}
