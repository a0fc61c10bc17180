package main

import (
	"slices"

	"critlab/thermo"
)

// diagramRecord is a diagram in JSON. Its keys are promised to users' scripts.
type diagramRecord struct {
	Name       string                              `json:"name"`
	Type       string                              `json:"type"`
	Reason     string                              `json:"reason"`
	Components []string                            `json:"components"`
	EOS        string                              `json:"eos"`
	Kij        float64                             `json:"kij"`
	KijSet     bool                                `json:"kij_set"`
	KijModel   string                              `json:"kij_model,omitempty"` // kij is then the offset to its prediction
	PMax       float64                             `json:"P_max"`
	TMin       float64                             `json:"T_min"`
	EndPoints  []endPointRecord                    `json:"end_points"`
	Points     []linePointRecord                   `json:"points"`
	Lines      []lineRecord                        `json:"lines"`
	ThreePhase []phaseLineRecord[threePhaseRecord] `json:"three_phase_lines"`
	Azeotropic []phaseLineRecord[azeotropeRecord]  `json:"azeotropic_lines"`
	Notes      []string                            `json:"notes,omitempty"`
}

type endPointRecord struct {
	Kind    string  `json:"kind"`
	Phases  string  `json:"phases"`
	Z1      float64 `json:"z1"`
	T       float64 `json:"T"`
	P       float64 `json:"P"`
	V       float64 `json:"V"`
	OtherZ1 float64 `json:"other_z1"`
	OtherV  float64 `json:"other_V"`
}

type lineRecord struct {
	From     string            `json:"from"`
	To       string            `json:"to"`
	Artefact bool              `json:"artefact,omitempty"`
	Points   []linePointRecord `json:"points"`
}

type linePointRecord struct {
	Z1     float64 `json:"z1"`
	T      float64 `json:"T"`
	P      float64 `json:"P"`
	V      float64 `json:"V"`
	Stable bool    `json:"stable"`
}

type phaseLineRecord[Point any] struct {
	From   string  `json:"from"`
	To     string  `json:"to"`
	Points []Point `json:"points"`
}

type threePhaseRecord struct {
	T  float64    `json:"T"`
	P  float64    `json:"P"`
	Z1 [3]float64 `json:"z1"`
	V  [3]float64 `json:"V"`
}

type azeotropeRecord struct {
	T  float64    `json:"T"`
	P  float64    `json:"P"`
	Z1 float64    `json:"z1"`
	V  [2]float64 `json:"V"`
}

func threePhaseLineRecordOf(line thermo.ThreePhaseLine) phaseLineRecord[threePhaseRecord] {
	return phaseLineRecord[threePhaseRecord]{line.From, line.To, each(line.Points, func(p thermo.ThreePhasePoint) threePhaseRecord { return threePhaseRecord(p) })}
}

func azeotropicLineRecordOf(line thermo.AzeotropicLine) phaseLineRecord[azeotropeRecord] {
	return phaseLineRecord[azeotropeRecord]{line.From, line.To, each(line.Points, func(p thermo.TieLine) azeotropeRecord {
		return azeotropeRecord{p.T, p.P, p.X, [2]float64{p.VX, p.VY}}
	})}
}

func (d diagramResult) record(name string) any {
	spec := d.Mixture.Spec()
	record := diagramRecord{
		Name: name, Type: d.Type, Reason: d.Reason, Components: spec.Components, EOS: spec.EOS, Kij: spec.Kij,
		KijModel: spec.KijModel, KijSet: d.Mixture.KijSet()[0][1], PMax: d.Limits.PMax, TMin: d.Limits.TMin, Notes: slices.Concat(d.Notes, d.phaseLines.Notes),
		ThreePhase: each(d.phaseLines.ThreePhase, threePhaseLineRecordOf), Azeotropic: each(d.phaseLines.Azeotropic, azeotropicLineRecordOf),
		EndPoints: []endPointRecord{}, Points: []linePointRecord{}, Lines: []lineRecord{},
	}
	for _, end := range d.EndPoints {
		record.EndPoints = append(record.EndPoints, endPointRecord(end))
	}
	for _, p := range d.Points {
		record.Points = append(record.Points, linePointRecord{spec.Z[0], p.T, p.P, p.V, p.Stable})
	}
	for _, line := range d.Lines {
		points := make([]linePointRecord, len(line.Points))
		for i, p := range line.Points {
			points[i] = linePointRecord(p)
		}
		record.Lines = append(record.Lines, lineRecord{line.From, line.To, line.Artefact, points})
	}
	return record
}
