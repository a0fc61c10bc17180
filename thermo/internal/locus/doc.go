// Package locus traces critical lines with solve.Follower, and finds their stable
// stretches and critical end points.
//
// A curve lies in three coordinates: a parameter, ln T, and ln[η/(1 − η)] of
// the packing fraction η. [Trace] takes a binary's ln(z1/z2) as the parameter
// and returns its whole diagram. [Sweep] takes any parameter of any mixture.
//
// Inputs are taken as valid: package thermo checks them.
package locus

import "errors"

// ErrLost is the error of a curve that could not be followed to its end.
var ErrLost = errors.New("a critical line could not be followed")

// State is a solution of the critical conditions.
type State struct {
	// Value is the parameter. For a binary it is z1, and Rest is z2, which
	// keeps the digits of a trace.
	Value, Rest float64
	T, P, V     float64
	Stable      bool
}

// End is what a curve, or a stable stretch of it, ends at.
type End int

// The ends of a curve. First and Second are the pure critical points.
const (
	First End = iota
	Second
	Closed
	HighPressure
	LowTemperature
	HighTemperature
	// Apex is the tip of a cone in the spinodal, where both eigenvalues vanish.
	// Beyond it the vanishing eigenvalue is no longer the smallest.
	Apex
	// Singular is an unstable point beyond which rounding hides the curve.
	Singular
	// Edge is where the model or the range of the parameter ends.
	Edge
	// Densest is the packing beyond which a model describes no fluid.
	Densest
	// Artefact is where a phase at the edge of the model first beats a curve.
	Artefact
	// Upper and Lower are critical end points.
	Upper
	Lower
)
