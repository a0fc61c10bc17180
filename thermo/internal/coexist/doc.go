// Package coexist follows the states in which two or three phases of a binary
// coexist: the regions of a Pxy or Txy diagram, three-phase lines and azeotropic
// lines. A line ends where it fails the stability test.
//
// Inputs are taken as valid: package thermo checks them.
package coexist

// Phase is one of the phases that coexist.
type Phase struct {
	// Z1 and Z2 are both given, to keep the digits of a trace.
	Z1, Z2 float64
	// V is the molar volume in m³/mol, and Packing is b/V.
	V, Packing float64
}

// Point is a state with its phases. At a critical point two of them are the same.
type Point struct {
	T, P   float64
	Phases []Phase
}

// Line is a curve of stable points, on which each phase keeps its place.
type Line struct {
	Points []Point
	Ends   [2]End
}

// End is what a line ends at.
type End int

// The ends of a line.
const (
	goesOn End = iota
	// Pure is a saturation point of one component.
	Pure
	// Critical is where two of the phases become one.
	Critical
	// NewPhase is where one more phase appears.
	NewPhase
	PressureLimit
	TemperatureLimit
	Closed
	// Edge is where a phase appears that is denser than the model is meant for.
	Edge
	// Lost is where the line could not be followed.
	Lost
)

// Limits bounds the lines, in K and Pa.
type Limits struct{ TMin, TMax, PMin, PMax float64 }

// CriticalPoint is a point of a critical line. Its slices are lines.
type CriticalPoint struct {
	Z1, T, P, V float64
	Stable      bool
}
