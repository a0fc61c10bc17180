package thermo

import (
	"cmp"
	"fmt"
	"slices"

	"critlab/internal/task"
)

// WithQuality returns a copy of the envelope with the lines on which the given
// shares of the moles are vapour, and the rest one liquid. With no arguments the
// shares are 0.1, 0.3, 0.5, 0.7 and 0.9. A line ends where a third phase appears.
func (e *Envelope) WithQuality(vapourFractions ...float64) *Envelope {
	const mostLines = 200
	if err := e.Err(); err != nil {
		return &Envelope{err: err}
	}
	if len(vapourFractions) == 0 {
		vapourFractions = []float64{0.1, 0.3, 0.5, 0.7, 0.9}
	}
	failed := func(err error) *Envelope { return &Envelope{Mixture: e.Mixture, err: err} }
	if len(vapourFractions) > mostLines {
		return failed(invalidState("%d quality lines were asked for; give at most %d", len(vapourFractions), mostLines))
	}
	work := e.Mixture.scope.Start("Tracing quality lines", len(vapourFractions))
	defer work.Finish()
	with := *e
	with.QualityLines, with.Untraced, with.Notes = slices.Clip(e.QualityLines), slices.Clip(e.Untraced), slices.Clip(e.Notes)
	for _, fraction := range vapourFractions {
		if !(fraction > 0 && fraction < 1) {
			return failed(invalidState("a vapour fraction is %g; give a share of the moles above 0 and below 1 (10 %% is 0.1)", fraction))
		}
		if err := cmp.Or(with.addQuality(fraction, work), work.Step()); err != nil {
			return failed(err)
		}
	}
	return &with
}

func (e *Envelope) addQuality(fraction float64, work *task.Task) error {
	if slices.ContainsFunc(e.QualityLines, func(line QualityLine) bool { return line.VapourFraction == fraction }) {
		return nil
	}
	lines, gaps, err := e.traced.Quality(fraction, work.Err)
	for _, traced := range lines {
		line := QualityLine{VapourFraction: fraction, Points: make([]State, len(traced.Points))}
		for k, p := range traced.Points {
			line.Points[k] = State{T: p.T, P: p.P, V: (1-fraction)*p.Phases[0].V + fraction*p.Phases[1].V}
		}
		e.QualityLines = append(e.QualityLines, line)
	}
	e.addGaps(fmt.Sprintf("The line of vapour fraction %g", fraction), gaps)
	if len(lines) == 0 && len(e.Mixture.present) > 1 {
		if note := fmt.Sprintf("No line of vapour fraction %g was found on which there is only one liquid.", fraction); !slices.Contains(e.Notes, note) {
			e.Notes = append(e.Notes, note)
		}
	}
	return err
}
