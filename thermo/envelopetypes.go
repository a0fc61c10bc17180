package thermo

import "critlab/thermo/internal/equilibrium"

// Envelope is the edge of the region of T and P in which a mixture is one phase.
//
// An envelope that could not be traced carries the reason: Err returns it.
type Envelope struct {
	Mixture *Mixture
	// Lines holds the stable lines, which together are that edge, and after them
	// the unstable ones, on which another phase would have formed before.
	Lines []EnvelopeLine
	// CriticalPoints holds the critical points on the lines, hottest first.
	CriticalPoints []Point
	// Cricondenbar and Cricondentherm are the edge's points of highest pressure
	// and of highest temperature. Each is nil if the edge leaves the limits while
	// it is still rising.
	Cricondenbar, Cricondentherm *SaturationPoint
	// Open says that the edge does not close at the top: within the limits, no
	// pressure is high enough to make one phase at every temperature.
	Open bool
	// ThreePhasePoints holds the corners at which two stable lines meet, coldest
	// first. There two phases are about to appear; each point shows one of them.
	ThreePhasePoints []SaturationPoint
	// QualityLines holds the lines that WithQuality has added.
	QualityLines []QualityLine
	// Untraced holds the places at which a part of the edge is known to be
	// missing. It is empty for a whole envelope. Notes names them too.
	Untraced []EnvelopeGap
	// Limits holds the settings that were used, with the defaults filled in.
	Limits EnvelopeSettings
	// Notes holds notices about the input and the lines.
	Notes []string

	traced *equilibrium.Envelope
	err    error
}

// EnvelopeSettings bounds an Envelope. A field left at 0 takes its default.
type EnvelopeSettings struct {
	// TMin and TMax are in K. The defaults are half the mole-average critical
	// temperature, and 1.3 times the highest. They give way, with a note, where
	// a model has false phases.
	TMin, TMax float64
	// PMin and PMax are in Pa. The defaults are 0.01 and 100 MPa.
	PMin, PMax float64
}

// EnvelopeLine is a line on which one kind of phase is about to appear. It ends
// at a critical point, at a three-phase point or at the limits; an unstable one
// also where a phase ceases to be metastable.
type EnvelopeLine struct {
	// Kind is that of each of its points.
	Kind string
	// Stable says that no third phase beats the two at any of its points.
	Stable bool
	// Points runs along the line. Straight strokes between them stay within
	// 0.1 % in T or 1 % in P of it.
	Points []SaturationPoint
}

// SaturationPoint is a state at which a second phase is about to appear in a mixture.
type SaturationPoint struct {
	// Kind is "dew" if a liquid appears in a vapour, "bubble" if a vapour appears
	// in a liquid, "liquid-liquid" if a second liquid does, and "saturation" for a
	// pure fluid, whose V is then the liquid's.
	Kind string
	T    float64 // temperature, K
	P    float64 // pressure, Pa
	V    float64 // molar volume of the mixture, m³/mol
	// X and OtherV are the mole fractions and the molar volume of the phase that appears.
	X      []float64
	OtherV float64
	// Stable says that no third phase would have formed before.
	Stable bool
}

// QualityLine is a line on which a mixture is one liquid and a vapour, in fixed amounts.
type QualityLine struct {
	// VapourFraction is the share of the moles that is vapour.
	VapourFraction float64
	// Points runs along the line. Each V is that of both phases together.
	Points []State
}

// EnvelopeGap bounds a place at which a line was lost, or at which a phase
// appears though no line was found there. T is in K and P in Pa.
type EnvelopeGap struct{ TMin, TMax, PMin, PMax float64 }

// Crossings holds every point at which an isotherm or an isobar crosses the edge
// of a mixture's one-phase region.
type Crossings struct {
	Mixture *Mixture
	// T (K) is that of the isotherm, or else P (Pa) that of the isobar. The other is 0.
	T, P float64
	// Points holds the crossings, by rising P or T. If there are none, the mixture
	// is one phase all along, or nowhere: Flash tells which.
	Points []SaturationPoint
	// Limits bounds the search, as for an Envelope.
	Limits EnvelopeSettings
	// Notes holds notices about the input.
	Notes []string
}
