package thermo

import (
	"cmp"
	"errors"
	"fmt"
	"slices"

	"critlab/thermo/internal/components"
	"critlab/thermo/internal/measured"
)

// analysisEntries reads the samples of every sheet that holds an analysis.
func analysisEntries(path string, sheets []sheet) ([]MixtureEntry, error) {
	var found []sheet
	var samplesOf [][]measured.Sample
	for _, sheet := range sheets {
		samples, err := measured.ParseAnalysis(sheet.Text)
		switch {
		case errors.Is(err, measured.ErrNoAnalysis):
			continue
		case err != nil && len(sheets) == 1:
			return nil, &fileError{path, err}
		case err != nil:
			samples = []measured.Sample{{Err: err}}
		}
		found, samplesOf = append(found, sheet), append(samplesOf, samples)
	}
	var entries []MixtureEntry
	for k, samples := range samplesOf {
		sheet := found[k]
		for i := range samples {
			sample := &samples[i]
			if len(samples) > 1 {
				sample.Name = cmp.Or(sample.Name, fmt.Sprintf("sample %d", i+1))
			}
			if len(found) > 1 && sample.Name != "" && sample.Name != sheet.Name {
				sample.Name = sheet.Name + ": " + sample.Name
			} else if len(found) > 1 {
				sample.Name = sheet.Name
			}
			m, err := mixtureOfSample(sample)
			if err != nil {
				err = &fileError{path, sheet.locate(err, len(sheets))}
				entries = append(entries, MixtureEntry{cmp.Or(sample.Name, "sample 1"), &Mixture{err: err}, err})
			} else {
				entries = append(entries, MixtureEntry{Name: m.Name(), Mixture: m})
			}
		}
	}
	if entries == nil {
		return nil, &fileError{path, measured.ErrNoAnalysis}
	}
	return entries, nil
}

// mixtureOfSample keeps the known components whose amount is 0, so that every
// sample of a sheet has them in the same places.
func mixtureOfSample(sample *measured.Sample) (*Mixture, error) {
	if sample.Err != nil {
		return nil, sample.Err
	}
	spec := Spec{Name: sample.Name}
	if sample.ByMass {
		spec.Basis = "mass"
	}
	var faults []error
	var notes []string
	var first []measured.Part // the row of each of spec.Components
	total := 0.0
	for _, part := range sample.Parts {
		c, isBlend, err := componentOfPart(&part)
		if err != nil && part.Amount > 0 && len(faults) < maxComponents {
			faults = append(faults, fmt.Errorf("line %d: %w", part.Line, err))
		}
		if err != nil || part.Amount == 0 && (isBlend || len(sample.Parts) > maxComponents) {
			continue
		}
		if components.IsGroup(part.Name) && c.Name != part.Name && part.Amount > 0 {
			notes = append(notes, groupNotice(part.Name, c.Name))
		}
		total += part.Amount
		switch i := slices.Index(spec.Components, c.Name); {
		case i < 0:
			spec.Components, spec.Z, first = append(spec.Components, c.Name), append(spec.Z, part.Amount), append(first, part)
			if !isBlend {
				spec.Custom = append(spec.Custom, c)
			}
		case components.IsGroup(part.Name) != components.IsGroup(first[i].Name):
			spec.Z[i] += part.Amount
		default:
			faults = append(faults, fmt.Errorf("line %d: %.80q is %s, which line %d gives already; keep one", part.Line, part.Name, c.Name, first[i].Line))
		}
	}
	if err := errors.Join(faults...); err != nil {
		return nil, err
	}
	// The sample's notes tell of its sum, in the sheet's own unit.
	for i := range spec.Z {
		spec.Z[i] /= total
	}
	m, err := NewMixture(spec)
	if err == nil {
		m.origin.notes = slices.Concat(sample.Notes, m.origin.notes, notes)
	}
	return m, err
}

// lightestCut is the carbon number from which "C7" with a molar mass and a
// density is a cut of an oil, rather than the normal alkane.
const lightestCut = 6

func componentOfPart(part *measured.Part) (c Component, isBlend bool, err error) {
	c, err = LookupComponent(part.Name)
	isCut := err != nil && !errors.Is(err, ErrAmbiguousComponent) || components.CarbonNumber(part.Name) >= lightestCut
	switch {
	case part.Tc != 0 && part.Pc != 0:
		c.Name, c.Source = cmp.Or(c.Name, part.Name), "the sheet"
		c.Tc, c.Pc, c.Omega, c.MolarMass = part.Tc, part.Pc, cmp.Or(part.Omega, c.Omega), cmp.Or(part.MolarMass, c.MolarMass)
	case components.LookupBlend(part.Name) != nil:
		return Component{Name: part.Name}, true, nil
	// A misspelled "Methan" has a molar mass and a density too.
	case isCut && part.MolarMass != 0 && (part.Density != 0 || part.BoilingPoint != 0) && (err == nil || components.Near(part.Name) == nil):
		c = Component{Name: part.Name, MolarMass: part.MolarMass, Density: part.Density, BoilingPoint: part.BoilingPoint}
	case err != nil && components.IsPlusFraction(part.Name):
		return c, false, fmt.Errorf(`%w %.80q: it is a petroleum fraction, and needs its molar mass and its density or boiling point; `+
			`add the columns "Molar mass (g/mol)" and "Density (kg/m3)", or the rows "%.80[2]s molar mass" and "%.80[2]s density"`, ErrUnknownComponent, part.Name)
	case err != nil:
		return c, false, err
	}
	return c, false, completeComponent(&c)
}
