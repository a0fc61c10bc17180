package thermo

// Sweep is a mixture's critical points against one parameter.
type Sweep struct {
	Mixture *Mixture
	// Parameter names what was varied, such as "kij" or "z of methane", and
	// From and To are its range.
	Parameter string
	From, To  float64
	// Branches holds each continuous curve of critical points, in order along
	// the curve. A branch turns back in the parameter at each of its merges.
	// Where it turns unstable, the last stable point is the exact place.
	Branches [][]SweepPoint
	// Merges holds the points at which two critical points become one and
	// vanish, in rising order of the parameter.
	Merges []SweepPoint
	// Notes holds notices about the input and the search.
	Notes []string
}

// SweepPoint is a critical point at one value of a Sweep's parameter.
type SweepPoint struct {
	Value float64 // of the parameter
	T     float64 // temperature, K
	P     float64 // pressure, Pa
	V     float64 // molar volume, m³/mol
	// Stable says that no other phase has a lower Gibbs energy at this T and P.
	Stable bool
}
