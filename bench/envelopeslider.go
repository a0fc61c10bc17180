package main

import (
	"encoding/json"
	"errors"
	"fmt"
	"path/filepath"
	"slices"
)

const envelopeSliderCell = `gas, err := thermo.LoadMixture(%q)
widget.Interact(widget.Slider{Label: "CO2", Min: 0, Max: 0.12, Step: 0.0005, Value: 0.08},
	func(share float64) any { return phaseplot.EnvelopeWith(&phaseplot.Settings{NoQuality: %t}, gas.WithAdded("CO2", %v*share).Envelope()) })`

// envelopeSlider blends CO2 into the rich gas. With under 1 % both sides draw the
// same lines. With 7 to 8 % a second liquid forms, which thermopack leaves out, as
// it does quality lines.
func (b *bench) envelopeSlider() error {
	gas, err := referenceRichGas()
	if err != nil {
		return err
	}
	file := filepath.Join(b.scratch, "rich-gas.json")
	pure := gas.WithAdded("CO2", 1)
	input, err := json.Marshal(caseOf(gas))
	_, installErr := b.python("thermopack")
	if err = errors.Join(err, installErr, pure.Err(), gas.Save(file)); err != nil {
		return err
	}
	for _, picture := range []struct {
		name, peerLacks string
		scale           float64
		noQuality       bool
		target          float64
	}{
		{"envelope", "stability", 0.1, true, 10},
		{"envelope with a liquid–liquid branch", "stability or that branch", 1, true, 10},
		{"envelope with five quality lines", "stability or quality lines", 0.1, false, 0},
	} {
		r, size, err := b.compareKernels("slider", fmt.Sprintf(envelopeSliderCell, file, picture.noQuality, picture.scale), func(size []float64) string {
			return fmt.Sprintf("import json, job, slider\nslider.show_envelope(job.Case(**json.loads(%q)), %v, %v, %d, %v)",
				input, size[0], size[1], slices.Index(pure.Z(), 1), picture.scale)
		})
		if err != nil {
			return err
		}
		r.task = fmt.Sprintf("Slider message to a new %s, of a rich gas, %v × %v pixels (peer: with matplotlib and thermopack; no %s)",
			picture.name, size[0], size[1], picture.peerLacks)
		b.kernel = append(b.kernel, r.versus(ipykernel, picture.target))
	}
	return nil
}
