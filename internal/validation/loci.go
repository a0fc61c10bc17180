package main

import (
	"errors"
	"fmt"
	"io"
	"slices"
	"strings"

	"critlab/thermo"
)

// locus is the measured critical line of one binary.
type locus struct {
	names []string
	data  thermo.CriticalData
}

func (l *locus) String() string { return strings.Join(l.names, " + ") }

func readLoci(path string) (loci []locus, err error) {
	data, err := thermo.ReadCriticalData(path)
	if err != nil {
		return nil, err
	}
	for _, row := range data.Rows {
		names := []string{row.Of, row.With}
		i := slices.IndexFunc(loci, func(l locus) bool { return slices.Equal(l.names, names) })
		if i < 0 {
			i, loci = len(loci), append(loci, locus{names: names})
		}
		loci[i].data.Rows = append(loci[i].data.Rows, row)
	}
	return loci, nil
}

// fittedModels are those whose kij is also fitted to each binary.
var fittedModels = []string{"PR", "SRK", "E-PPR78", "PC-SAFT"}

func reportLoci(w io.Writer, path string) error {
	loci, err := readLoci(path)
	if err != nil {
		return err
	}
	predicted := [][]string{append([]string{"Model"}, deviationHeadings...)}
	fitted := [][]string{{"Model", "Rows", "Mean in Tc", "Mean in Pc"}}
	for _, l := range loci {
		fitted[0] = append(fitted[0], l.String())
	}
	for _, m := range models {
		row, err := predict(m, loci)
		if err != nil {
			return fmt.Errorf("%s: %w", m.name, err)
		}
		if predicted = append(predicted, row); !slices.Contains(fittedModels, m.name) {
			continue
		}
		for _, exclude := range []bool{false, true} {
			if row, err = fitEach(m, loci, exclude); err != nil {
				return fmt.Errorf("%s: %w", m.name, err)
			}
			fitted = append(fitted, row)
		}
	}
	return errors.Join(writeTable(w, predicted), writeTable(w, fitted))
}

// predict returns a model's row of deviations with nothing fitted.
func predict(m model, loci []locus) ([]string, error) {
	var d deviations
	for _, l := range loci {
		mix, err := m.mixture(l.names, []float64{0.5, 0.5})
		if err != nil {
			return nil, err
		}
		for _, row := range l.data.Rows {
			if err := d.add(mix.WithZ(row.Z, 1-row.Z), row.T, row.P); err != nil {
				return nil, err
			}
		}
	}
	return append([]string{m.name}, d.cells()...), nil
}

// fitEach returns a model's row of deviations and kij after a fit to each binary.
func fitEach(m model, loci []locus, excludeOutliers bool) ([]string, error) {
	var kijs []string
	var ofT, ofP []float64
	for _, l := range loci {
		mix, err := m.mixture(l.names, []float64{0.5, 0.5})
		if err != nil {
			return nil, err
		}
		fit, err := mix.FitKij(&l.data, &thermo.FitSettings{ExcludeOutliers: excludeOutliers})
		if err != nil {
			return nil, fmt.Errorf("%v: %w", &l, err)
		}
		kijs = append(kijs, fmt.Sprintf("%.3f ± %.3f", fit.Kij, fit.StdErr))
		for _, row := range fit.Rows {
			if row.Used {
				ofT, ofP = append(ofT, percentOff(row.ModelT, row.T)), append(ofP, percentOff(row.ModelP, row.P))
			}
		}
	}
	name := m.name
	if excludeOutliers {
		name = "… with `ExcludeOutliers`"
	}
	return append([]string{name, fmt.Sprint(len(ofT)), fmt.Sprintf("%.2f %%", mean(ofT)), fmt.Sprintf("%.2f %%", mean(ofP))}, kijs...), nil
}
