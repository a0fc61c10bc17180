package thermo

import (
	"cmp"
	"fmt"

	"critlab/thermo/internal/critical"
)

// Window is the range of states that a search covers. A field left at 0 takes
// its default.
type Window struct {
	// TMin and TMax are in K. The defaults are 0.25 times the lowest Tc of the
	// components and 1.5 times the highest. Under the Wong–Sandler rule the
	// window ends before the temperature at which the covolume has a pole.
	TMin, TMax float64
	// VMinOverB and VMaxOverB bound the molar volume as multiples of the
	// covolume b. The defaults are 1.02 and 12.
	VMinOverB, VMaxOverB float64
}

// String returns the window in words.
func (w Window) String() string {
	return fmt.Sprintf("T from %.5g to %.5g K and V/b from %.5g to %.5g", w.TMin, w.TMax, w.VMinOverB, w.VMaxOverB)
}

// The widest window: beyond it rounding swamps the critical conditions.
const (
	coldestWindow, hottestWindow  = 0.1, 1e5 // K
	densestWindow, lightestWindow = 1.001, 1e6
)

// window fills in the defaults, and checks what the user gave.
func (m *Mixture) window(given Window) (critical.Window, error) {
	usual := m.system.DefaultWindow()
	w := critical.Window{
		TMin: cmp.Or(given.TMin, usual.TMin), TMax: cmp.Or(given.TMax, usual.TMax),
		VMinOverB: cmp.Or(given.VMinOverB, usual.VMinOverB), VMaxOverB: cmp.Or(given.VMaxOverB, usual.VMaxOverB),
	}
	switch {
	case !(coldestWindow <= w.TMin && w.TMin < w.TMax && w.TMax <= hottestWindow):
		return w, invalidState("the window has T from %g to %g K; give TMin below TMax, both between %g and %g K",
			w.TMin, w.TMax, coldestWindow, hottestWindow)
	case !(densestWindow <= w.VMinOverB && w.VMinOverB < w.VMaxOverB && w.VMaxOverB <= lightestWindow):
		return w, invalidState("the window has V/b from %g to %g; give VMinOverB below VMaxOverB, both between %g and %g",
			w.VMinOverB, w.VMaxOverB, densestWindow, lightestWindow)
	}
	if err := m.checkModelBetween(w.TMin, w.TMax); err != nil {
		return w, err
	}
	w, err := m.system.Trim(w)
	if err != nil {
		return w, fmt.Errorf("%w: %w", ErrInvalidMixture, err)
	}
	return w, nil
}
