package eos

// Evaluator makes the workspaces that differentiate a model's energy.
type Evaluator interface {
	NewBinary() Binary
	NewMulti() Multi
}

// Isotherm is what both kinds of workspace know of one mole at the temperature
// and composition that they were last mixed at.
type Isotherm interface {
	// Pack sets the packing fraction, which is in (0, 1). Mixing again keeps it.
	Pack(eta float64)
	// Packings returns those of the densest and of the lightest fluid at the
	// positive reduced pressure bP/RT. They are equal if there is one, and NaN
	// if there is none. It does not change the state. near is a guess that saves
	// time if it is good, or 0.
	Packings(pressure, near float64) (dense, light float64)
	// Excess returns Z − 1.
	Excess() float64
}

// Multi differentiates the residual energy Aʳ/RT of any number of components in
// the mole numbers, at constant temperature and total volume.
type Multi interface {
	Isotherm
	// Mix sets the temperature and the mole fractions. It may keep z until the next call.
	Mix(T float64, z []float64) (b, clearance float64)
	// LnHenry sets dst to the gradient plus ln(RT/V).
	LnHenry(dst []float64)
	// Hessian fills dst row by row, and Apply sets dst to the Hessian times v.
	Hessian(dst []float64)
	Apply(dst, v []float64)
	// Third returns the third derivative along dn.
	Third(dn []float64) float64
	// PerLnT sets dst to the gradient's derivative in ln T, and returns that of Z.
	PerLnT(dst []float64) float64
}

// Binary does the work of Multi for two components, in the coordinates of Expansion.
type Binary interface {
	Isotherm
	Mix(T, z1, z2 float64) Mixing
	// Potentials returns Aʳ/RT + ln(RT/V), Z − 1, and the derivative of Aʳ/RT in ξ.
	Potentials() (helmholtz, excess, perXi float64)
	// Quadratic returns the second-order part of what Expand does.
	Quadratic() (sigmaSigma, sigmaXi, xiXi float64)
	Expand(e *Expansion[float64])
	// ExpandStepped is Expand with the derivatives along a move.
	ExpandStepped(e *Expansion[complex128], move Move)
	// Fork returns a second workspace for the same goroutine, at less cost than a new one.
	Fork() Binary
}

// Mixing is what a binary's temperature and composition decide alone.
type Mixing struct {
	// B is the covolume in m³/mol, which the next two differentiate.
	B, LnBPerZ1, LnBPerLnT float64
	// Clearance is that of an Edged model, and +Inf for any other.
	Clearance float64
}

// Move is a direction in a binary's z1, ln T and ln η.
type Move struct{ Z1, LnT, LnEta float64 }

// SpinodalSolver is a fast path that a Binary may offer: every point of the
// spinodal at a packing fraction.
type SpinodalSolver interface {
	// PrepareSpinodal reports whether the fast path holds over these temperatures.
	PrepareSpinodal(z1, z2, coldest, hottest float64) bool
	// Spinodal returns the points, coldest first, and whether the fluid is stable
	// below the first. They hold until the next call. It does not change the state.
	Spinodal(eta float64) (points []SpinodalPoint, stableBelow bool)
}

// SpinodalPoint is a state at which the smallest eigenvalue vanishes.
type SpinodalPoint struct {
	T, V float64
	Mode Mode
}

// PaperValue is the conditions under the Paper normalisation, as Blend's
// Linearise and Q12 give them.
type PaperValue struct {
	F        [2]float64
	Jacobian [2][2]float64
	Q12      float64
}

// PaperMapper is a fast path that an Evaluator may offer, since a sign map asks
// for the paper's map at every node. The covolume must not depend on T.
type PaperMapper interface {
	// PaperMap returns the map of a binary, or nil if the fast path does not hold.
	// The map may be called from any goroutine, at any V above the covolume.
	PaperMap(z1, z2 float64) func(T, V float64) PaperValue
	// PaperConditions is that map without its Jacobian, wherever PaperMap gives one.
	PaperConditions(z1, z2 float64) func(T, V float64) (det, cubic float64)
}
