package main

import "critlab/thermo"

// proofRecord is a proof in JSON. Its keys are promised to users' scripts.
type proofRecord struct {
	Complete   bool              `json:"complete"`
	Boxes      int               `json:"boxes"`
	Undecided  []undecidedRecord `json:"undecided"`
	Enclosures []enclosureRecord `json:"enclosures"`
}

type enclosureRecord struct {
	Point           int        `json:"point"`
	T               [2]float64 `json:"T"`
	V               [2]float64 `json:"V"`
	StabilityProved bool       `json:"stability_proved"`
}

type undecidedRecord struct {
	T      [2]float64 `json:"T"`
	VOverB [2]float64 `json:"V_over_b"`
	V      [2]float64 `json:"V"`
	Why    string     `json:"why"`
}

func proofRecordOf(proof *thermo.Proof) *proofRecord {
	if proof == nil {
		return nil
	}
	record := &proofRecord{proof.Complete, proof.Boxes, make([]undecidedRecord, len(proof.Undecided)), make([]enclosureRecord, len(proof.Enclosures))}
	for i, region := range proof.Undecided {
		record.Undecided[i] = undecidedRecord(region)
	}
	for i, enclosure := range proof.Enclosures {
		record.Enclosures[i] = enclosureRecord(enclosure)
	}
	return record
}
