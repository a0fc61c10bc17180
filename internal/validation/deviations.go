package main

import (
	"fmt"
	"io"
	"math"
	"slices"
	"strings"

	"critlab/thermo"
)

const highestPressure = 200e6 // Pa

// deviations collects a model's absolute deviations from measured points.
type deviations struct {
	kelvins, ofT, ofP []float64 // the last two in per cent
	rows, unstable    int
}

// add compares a measured point with the mixture's nearest, if it has one.
func (d *deviations) add(mix *thermo.Mixture, T, P float64) error {
	result, err := mix.CriticalPoints()
	if err != nil {
		return fmt.Errorf("%s: %w", mix.Name(), err)
	}
	d.rows++
	var nearest thermo.Point
	shortest := math.Inf(1)
	for _, p := range result.Points {
		if distance := math.Hypot(p.T/T-1, p.P/P-1); !p.Artefact && p.P > 0 && p.P <= highestPressure && distance < shortest {
			nearest, shortest = p, distance
		}
	}
	if nearest.T == 0 {
		return nil
	}
	d.kelvins = append(d.kelvins, math.Abs(nearest.T-T))
	d.ofT = append(d.ofT, percentOff(nearest.T, T))
	d.ofP = append(d.ofP, percentOff(nearest.P, P))
	if !nearest.Stable {
		d.unstable++
	}
	return nil
}

func percentOff(model, measured float64) float64 { return 100 * math.Abs(model/measured-1) }

func mean(values []float64) (sum float64) {
	for _, value := range values {
		sum += value
	}
	return sum / float64(len(values))
}

var deviationHeadings = []string{"With a point", "Unstable", "Mean in Tc", "Largest", "Mean in Pc", "Largest"}

func (d *deviations) cells() []string {
	cells := []string{fmt.Sprintf("%d of %d", len(d.ofT), d.rows), fmt.Sprint(d.unstable)}
	if len(d.ofT) == 0 {
		return append(cells, "", "", "", "")
	}
	return append(cells,
		fmt.Sprintf("%.2f %% (%.1f K)", mean(d.ofT), mean(d.kelvins)), fmt.Sprintf("%.1f %%", slices.Max(d.ofT)),
		fmt.Sprintf("%.2f %%", mean(d.ofP)), fmt.Sprintf("%.1f %%", slices.Max(d.ofP)))
}

// writeTable writes Markdown. The first row holds the headings.
func writeTable(w io.Writer, rows [][]string) error {
	var text strings.Builder
	for i, row := range rows {
		text.WriteString("| " + strings.Join(row, " | ") + " |\n")
		if i == 0 {
			text.WriteString(strings.Repeat("|---", len(row)) + "|\n")
		}
	}
	_, err := fmt.Fprintln(w, text.String())
	return err
}
