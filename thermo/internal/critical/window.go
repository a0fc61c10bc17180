package critical

import (
	"errors"
	"math"
)

// Window is where a search looks: T in K, and V as a multiple of the covolume.
type Window struct{ TMin, TMax, VMinOverB, VMaxOverB float64 }

// DefaultWindow returns T from a quarter of the lowest Tc to one and a half
// times the highest, and V/b from 1.02 to 12. The volumes give way to a model
// that ends at a lower density, or whose pure fluids are critical at a lower one.
func (s System) DefaultWindow() Window {
	lowest, highest, lightest := math.Inf(1), 0.0, 12.0
	for i := range s.Z {
		pure := s.Model.Pure(i)
		lowest, highest, lightest = min(lowest, pure.Tc), max(highest, pure.Tc), max(lightest, math.Ceil(3/pure.Packing))
	}
	return Window{TMin: 0.25 * lowest, TMax: 1.5 * highest, VMinOverB: max(1.02, 1/s.Model.Densest), VMaxOverB: lightest}
}

// Contains reports whether the state at T and V/b is in the window.
func (w Window) Contains(T, vOverB float64) bool {
	return T >= w.TMin && T <= w.TMax && vOverB >= w.VMinOverB && vOverB <= w.VMaxOverB
}

// ErrNoCovolume means that the mixing rule has no meaning anywhere in a window.
var ErrNoCovolume = errors.New("the mixing rule gives no positive covolume at the window's lowest temperature; check g, alpha and kij, or lower TMin")

// poleClearance is how far below the edge of a model a window ends.
const poleClearance = 0.97

// Trim ends the window before the temperature at which the covolume first has a
// zero or a pole. Beyond it the critical conditions have many false roots.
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
	if !s.Model.HasEdge() {
		return math.Inf(1)
	}
	const steps, bisections = 64, 30
	fluid := s.Model.NewFluid()
	holds := func(T float64) bool {
		fluid.Set(T, s.Z)
		return fluid.Holds()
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
