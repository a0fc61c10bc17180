package main

import (
	"fmt"
	"slices"

	"critlab/thermo"
)

// envelopeRecord is an envelope in JSON. Its keys are promised to users' scripts.
type envelopeRecord struct {
	Name           string        `json:"name"`
	CriticalPoints []pointRecord `json:"critical_points"`
	Open           bool          `json:"open"`
	Cricondenbar   *conditions   `json:"cricondenbar"`
	Cricondentherm *conditions   `json:"cricondentherm"`
	// Hottest is the highest temperature of the edge, which an open envelope may have too.
	Hottest          *conditions          `json:"hottest"`
	ThreePhasePoints []conditions         `json:"three_phase_points"`
	Crossings        []isothermRecord     `json:"crossings"`
	IsobarCrossings  []isobarRecord       `json:"isobar_crossings"`
	Untraced         []rangeRecord        `json:"untraced"`
	Lines            []envelopeLineRecord `json:"lines"`
	Limits           rangeRecord          `json:"limits"`
	mixtureRecord
	Notes []string `json:"notes,omitempty"`
}

type isothermRecord struct {
	T     float64   `json:"T"`
	P     []float64 `json:"P"`
	Kinds []string  `json:"kinds"`
}

type isobarRecord struct {
	P     float64   `json:"P"`
	T     []float64 `json:"T"`
	Kinds []string  `json:"kinds"`
}

type rangeRecord struct {
	TMin float64 `json:"T_min"`
	TMax float64 `json:"T_max"`
	PMin float64 `json:"P_min"`
	PMax float64 `json:"P_max"`
}

type envelopeLineRecord struct {
	Kind   string             `json:"kind"`
	Stable bool               `json:"stable"`
	Points []saturationRecord `json:"points"`
}

type saturationRecord struct {
	conditions
	V      float64   `json:"V"`
	X      []float64 `json:"x"`
	OtherV float64   `json:"other_V"`
	Stable bool      `json:"stable"`
}

// each returns a list that is never null in JSON.
func each[From, To any](list []From, convert func(From) To) []To {
	converted := make([]To, len(list))
	for i, element := range list {
		converted[i] = convert(element)
	}
	return converted
}

func conditionsOf(p *thermo.SaturationPoint) *conditions {
	if p == nil {
		return nil
	}
	return &conditions{p.T, p.P}
}

func (r *envelopeResult) record(name string) any {
	kind := func(p thermo.SaturationPoint) string { return p.Kind }
	record := envelopeRecord{
		Name: name, Open: r.Open, Hottest: conditionsOf(r.Cricondentherm), Limits: rangeRecord(r.Limits), mixtureRecord: mixtureRecordOf(r.Mixture),
		ThreePhasePoints: each(r.ThreePhasePoints, func(p thermo.SaturationPoint) conditions { return conditions{p.T, p.P} }),
		Untraced:         each(r.Untraced, func(gap thermo.EnvelopeGap) rangeRecord { return rangeRecord(gap) }),
		Lines:            each(r.Lines, envelopeLineRecordOf),
		Crossings: each(r.isotherms, func(c *thermo.Crossings) isothermRecord {
			return isothermRecord{c.T, each(c.Points, func(p thermo.SaturationPoint) float64 { return p.P }), each(c.Points, kind)}
		}),
		IsobarCrossings: each(r.isobars, func(c *thermo.Crossings) isobarRecord {
			return isobarRecord{c.P, each(c.Points, func(p thermo.SaturationPoint) float64 { return p.T }), each(c.Points, kind)}
		}),
	}
	if !r.Open {
		record.Cricondenbar, record.Cricondentherm = conditionsOf(r.Cricondenbar), record.Hottest
	}
	points, notes := r.CriticalPoints, slices.Clone(r.Notes)
	if r.searchErr != nil {
		notes = append(notes, fmt.Sprintf("Only the critical points on the lines are listed, since the search for all of them failed: %v.", r.searchErr))
	} else {
		points, notes = r.search.Points, append(notes, r.search.Notes...)
	}
	for _, c := range slices.Concat(r.isotherms, r.isobars) {
		notes = append(notes, c.Notes...)
	}
	record.CriticalPoints, record.Notes = pointRecordsOf(r.Mixture, points), unsaid(notes, map[string]bool{})
	return record
}

func envelopeLineRecordOf(line thermo.EnvelopeLine) envelopeLineRecord {
	return envelopeLineRecord{line.Kind, line.Stable, each(line.Points, func(p thermo.SaturationPoint) saturationRecord {
		return saturationRecord{conditions{p.T, p.P}, p.V, p.X, p.OtherV, p.Stable}
	})}
}
