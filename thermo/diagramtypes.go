package thermo

// Diagram is a binary's critical lines over all compositions, with their end
// points and the type of phase behaviour that they make.
//
// A diagram that could not be traced carries the reason: Err returns it.
type Diagram struct {
	Mixture *Mixture
	// Type is van Konynenburg and Scott's type: "I", "II", "III", "IV" or "V",
	// or "none" for a diagram that is none of these. Reason says why, in words.
	Type, Reason string
	// Lines holds every critical line, those from the pure critical points first.
	Lines []CriticalLine
	// EndPoints holds the critical end points, coldest first.
	EndPoints []EndPoint
	// VapourPressures holds the vapour-pressure curve of each component, with
	// the liquid's volume. Each ends at that component's critical point.
	VapourPressures [2][]State
	// Points holds the critical points of the mixture's own composition that
	// are within the limits, hottest first.
	Points []Point
	// Limits holds the settings that were used, with the defaults filled in.
	Limits DiagramSettings
	// Notes holds notices about the input and the lines.
	Notes []string

	err error
}

// DiagramSettings bounds a Diagram. A field left at 0 takes its default.
type DiagramSettings struct {
	// PMax is the highest pressure in Pa. The default is 200 MPa.
	PMax float64
	// TMin is the lowest temperature in K. The default is 0.25 times the lower
	// of the two critical temperatures.
	TMin float64
}

// CriticalLine is one connected curve of critical points.
type CriticalLine struct {
	// Points runs along the line, closely enough to be joined by straight
	// segments. Where the line turns unstable, the last stable point is the
	// exact place; so a segment is stable if both of its ends are.
	Points []LinePoint
	// From and To say in words where the line starts and ends, such as
	// "critical point of methane" or "pressure limit".
	From, To string
	// Artefact marks a line that the Wong–Sandler rule makes where its covolume
	// nears a zero or a pole. Pictures and the type leave such lines out.
	Artefact bool
}

// LinePoint is a critical point on a CriticalLine.
type LinePoint struct {
	Z1 float64 // mole fraction of the first component
	T  float64 // temperature, K
	P  float64 // pressure, Pa; far below 0 on some unstable stretches
	V  float64 // molar volume, m³/mol
	// Stable says that no other phase has a lower Gibbs energy at this T and P.
	// An artefact of the model is never stable.
	Stable bool
}

// EndPoint is a critical end point: a critical phase in equilibrium with one
// other phase. A stable critical line ends there, and so does a line of three
// coexisting phases.
type EndPoint struct {
	// Kind is "UCEP" (upper) if the three phases coexist just below T, and
	// "LCEP" (lower) if they coexist just above it.
	Kind string
	// Phases is "L=L+V" if two liquids become one beside a vapour, "L=V+L" if a
	// liquid and a vapour become one beside another liquid, or "L=L+L".
	Phases string

	Z1 float64 // mole fraction of the first component in the critical phase
	T  float64 // temperature, K
	P  float64 // pressure, Pa
	V  float64 // molar volume of the critical phase, m³/mol

	// OtherZ1 and OtherV are the mole fraction of the first component in the
	// other phase, and its molar volume in m³/mol.
	OtherZ1, OtherV float64
}
