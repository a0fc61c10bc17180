package thermo

// XYDiagram is a binary's phases over all compositions: a Pxy diagram at one
// temperature, or a Txy diagram at one pressure. All that it holds is stable.
//
// A diagram that could not be traced carries the reason: Err returns it.
type XYDiagram struct {
	Mixture *Mixture
	// T (K) is that of a Pxy diagram, or else P (Pa) that of a Txy diagram. The other is 0.
	T, P float64
	// Regions holds the regions of two phases. Outside them there is one phase.
	Regions []XYRegion
	// ThreePhasePoints, Azeotropes and CriticalPoints are each by rising P or T.
	// A heteroazeotrope is a three-phase point whose vapour lies between its liquids.
	ThreePhasePoints []ThreePhasePoint
	Azeotropes       []TieLine
	CriticalPoints   []LinePoint
	// Untraced holds the places at which a region was lost, or should have begun.
	// It is empty for a whole diagram. Notes names them too.
	Untraced []LinePoint
	// Min and Max are the limits that were searched: of P in Pa, or of T in K.
	Min, Max float64
	// Notes holds notices about the input and the regions.
	Notes []string

	err error
}

// XYRegion is a connected region of two phases.
type XYRegion struct {
	// Kind is "vapour-liquid" or "liquid-liquid". A vapour–liquid region keeps
	// its name where pressure has made its vapour as dense as a liquid.
	Kind string
	// Ties runs through the region, closely enough to be joined by straight strokes.
	Ties []TieLine
	// From and To say in words where it starts and ends, such as "pure methane",
	// "critical point", "three-phase point" or "pressure limit".
	From, To string
}

// TieLine is two phases of a binary in equilibrium.
type TieLine struct {
	T float64 // temperature, K
	P float64 // pressure, Pa
	// X and Y are the mole fractions of the first component in the liquid and in
	// the vapour. Of two liquids, Y is the one with less of that component.
	X, Y float64
	// VX and VY are their molar volumes in m³/mol.
	VX, VY float64
}

// ThreePhasePoint is three phases of a binary in equilibrium.
type ThreePhasePoint struct {
	T float64 // temperature, K
	P float64 // pressure, Pa
	// Z1 holds each phase's mole fraction of the first component, and V its molar
	// volume in m³/mol. The most closely packed (by b/V) is first, and a vapour last.
	Z1, V [3]float64
}

// PhaseLines holds the three-phase and azeotropic lines of a Diagram. All their points are stable.
type PhaseLines struct {
	Mixture    *Mixture
	ThreePhase []ThreePhaseLine
	Azeotropic []AzeotropicLine
	// Notes names any place at which a line could not be traced.
	Notes []string
}

// ThreePhaseLine is a line on which three phases of a binary coexist, as a rule two liquids and a vapour.
type ThreePhaseLine struct {
	// Points starts at the colder end. Each phase keeps the place that it has half way along.
	Points []ThreePhasePoint
	// From and To say in words where the line starts and ends, such as "critical end point".
	From, To string
}

// AzeotropicLine is a line on which a liquid and its vapour have one composition.
type AzeotropicLine struct {
	// Points starts at the colder end.
	Points []TieLine
	// From and To say in words where the line starts and ends, such as "pure ethane" or "critical point".
	From, To string
}
