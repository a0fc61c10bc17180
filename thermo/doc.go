// Package thermo finds the critical points, phase envelopes and flashes of
// fluid mixtures, under cubic equations of state, PC-SAFT or a model of your own.
//
// Describe a mixture with a [Spec], make it with [NewMixture], and call
// [Mixture.CriticalPoints]: it needs no guess, and says of each point whether
// it is stable. A mixture is immutable and safe to share between goroutines;
// [Mixture.WithKij] and [Mixture.WithZ] return changed copies.
//
// All quantities are in SI units: K, Pa and m³/mol. Components are numbered
// from 0, in the order of the Spec.
package thermo

import (
	"errors"

	"critlab/thermo/internal/eos"
)

// R is the molar gas constant in J/(mol·K).
const R = eos.R

var (
	// ErrInvalidMixture is the error of a Spec, a composition or a kij that
	// describes no mixture.
	ErrInvalidMixture = errors.New("thermo: invalid mixture")
	// ErrInvalidState is the error of a temperature or a volume at which the
	// model has no meaning.
	ErrInvalidState = errors.New("thermo: invalid state")
	// ErrNotConverged is the error of a method that could not vouch for its
	// answer. It does not mean that there is no critical point.
	ErrNotConverged = errors.New("thermo: no convergence")
	// ErrNoCriticalPoint is the error of a call that must return one point, for
	// a mixture that has none.
	ErrNoCriticalPoint = errors.New("thermo: no critical point")
)
