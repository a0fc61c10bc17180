package thermo

import (
	"errors"
	"fmt"

	"critlab/thermo/internal/equilibrium"
)

// AtT returns every pressure within the envelope's limits at which a phase
// appears or vanishes at T (K): the dew, bubble and liquid–liquid points, solved
// for and not interpolated. T itself may lie outside the limits.
func (e *Envelope) AtT(T float64) (*Crossings, error) {
	if err := e.Err(); err != nil {
		return nil, err
	}
	if err := e.Mixture.checkConditions(T, e.Limits.PMin); err != nil {
		return nil, err
	}
	limits := e.Limits
	limits.TMin, limits.TMax = widened(limits.TMin, limits.TMax, T, coldestWindow, hottestWindow)
	return e.cross(&Crossings{T: T, Limits: limits, Notes: e.Mixture.conditionNotices(T, usualEnvelopePMin)})
}

// AtP returns every temperature within the envelope's limits at which a phase
// appears or vanishes at P (Pa). P itself may lie outside the limits.
func (e *Envelope) AtP(P float64) (*Crossings, error) {
	if err := e.Err(); err != nil {
		return nil, err
	}
	if err := e.Mixture.checkConditions(e.Limits.TMax, P); err != nil {
		return nil, err
	}
	limits := e.Limits
	limits.PMin, limits.PMax = widened(limits.PMin, limits.PMax, P, lowestFlashP, highestFlashP)
	return e.cross(&Crossings{P: P, Limits: limits, Notes: e.Mixture.conditionNotices(e.Limits.TMax, P)})
}

// widened returns a range that holds value, with some room if there is any.
func widened(lo, hi, value, lowest, highest float64) (float64, float64) {
	const room = 1.02
	if value < lo {
		lo = max(value/room, lowest)
	}
	if value > hi {
		hi = min(value*room, highest)
	}
	return lo, hi
}

func (e *Envelope) cross(c *Crossings) (*Crossings, error) {
	m := e.Mixture
	if c.Limits != e.Limits {
		if e = m.EnvelopeWithin(&c.Limits); e.err != nil {
			return nil, e.err
		}
	}
	work := m.scope.Start("Crossing the envelope", 0)
	defer work.Finish()
	at, value := e.traced.AtT, c.T
	if c.T == 0 {
		at, value = e.traced.AtP, c.P
	}
	points, err := at(value, work.Err)
	if errors.Is(err, equilibrium.ErrIncomplete) {
		err = fmt.Errorf("%w: at %s, %w; Flash tells the phases there", ErrNotConverged, c.place(), err)
	}
	if err != nil {
		return nil, err
	}
	c.Mixture, c.Notes = m, append(c.Notes, m.notices()...)
	for k := range points {
		point := m.saturationPoint(&points[k], true)
		// The value that was asked for, and not its round trip through a logarithm.
		if c.T != 0 {
			point.T = c.T
		} else {
			point.P = c.P
		}
		c.Points = append(c.Points, point)
	}
	return c, nil
}
