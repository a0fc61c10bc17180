package main

import (
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/spf13/cobra"

	"critlab/internal/figure"
	"critlab/internal/table"
	"critlab/internal/units"
	"critlab/thermo"
	"critlab/thermo/phaseplot"
)

func init() { subcommands = append(subcommands, newEnvelopeCommand) }

// envelopeJob is what the command line asks for.
type envelopeJob struct {
	limits                  thermo.EnvelopeSettings
	temperatures, pressures []float64
	picture                 phaseplot.Settings
	tableUnits              units.System
	output                  string
	asJSON                  bool
}

func newEnvelopeCommand() *cobra.Command {
	var job envelopeJob
	cmd := &cobra.Command{
		Use:   "envelope FILE",
		Short: "Trace the phase envelope of the mixtures in a file",
		Long: `Trace the whole edge of the one-phase region of each mixture in a file: its dew,
bubble and liquid–liquid lines, critical points, cricondenbar and cricondentherm.

The file is a mixture file in JSON, or a gas analysis in CSV or .xlsx.
Bare numbers are in K and Pa. A mixture that fails does not stop the others,
and makes the exit status 1. The picture of several draws them over one another.`,
		Example: "  critlab envelope gas.xlsx --at=-10C --at-p=70bar --units C,bar\n" +
			"  critlab envelope gas.csv -o gas.png --units F,psia --point inlet=60F,1000psia\n  critlab envelope gases.json --at=250 --json",
		Args: cobra.MatchAll(cobra.ExactArgs(1), func(cmd *cobra.Command, _ []string) error { return job.check(cmd) }),
		RunE: func(cmd *cobra.Command, args []string) error {
			outcomes, err := computeEach(args[0], "envelopes", job.compute)
			if err != nil {
				return err
			}
			status := report(cmd, outcomes, job.asJSON)
			if err := job.save(outcomes); err != nil {
				return err
			}
			return status
		},
	}
	flags := cmd.Flags()
	flags.BoolVar(&job.asJSON, "json", false, "print a JSON array with the lines, in SI units and with every digit")
	flags.Var(listFlag[float64]{&job.temperatures, absolute(units.Temperature)}, "at", "find every saturation pressure at this `T`, as in 250 or -10C; may be repeated")
	flags.Var(listFlag[float64]{&job.pressures, absolute(units.Pressure)}, "at-p", "find every saturation temperature at this `P`, as in 7e6 or 70bar; may be repeated")
	flags.StringVarP(&job.output, "output", "o", "", "save a picture to this .png, .svg or .pdf `file`, or the lines to a .csv")
	flags.StringVar(&job.picture.Units, "units", "", unitsUsage)
	flags.Var(listFlag[phaseplot.OperatingPoint]{&job.picture.Points, readOperatingPoint}, "point", "mark this `[NAME=]T,P` in the picture; may be repeated")
	flags.Var(quantityFlag{&job.limits.TMin, units.Temperature}, "t-min", "the lowest temperature (default half the mean Tc)")
	flags.Var(quantityFlag{&job.limits.TMax, units.Temperature}, "t-max", "the highest temperature (default 1.3 times the highest Tc)")
	flags.Var(quantityFlag{&job.limits.PMin, units.Pressure}, "p-min", "the lowest pressure (default 0.01MPa)")
	flags.Var(quantityFlag{&job.limits.PMax, units.Pressure}, "p-max", "the highest pressure (default 100MPa)")
	return cmd
}

func readOperatingPoint(text string) (phaseplot.OperatingPoint, error) {
	split := strings.LastIndex(text, "=")
	at, err := readConditions(text[split+1:])
	return phaseplot.OperatingPoint{Name: text[:max(split, 0)], T: at.T, P: at.P}, err
}

func (job *envelopeJob) check(cmd *cobra.Command) (err error) {
	if job.tableUnits, err = units.ForTables.With(job.picture.Units); err != nil {
		return err
	}
	if cmd.Flags().Changed("output") && !isCSV(job.output) {
		return figure.CheckFormat(job.output)
	}
	if len(job.picture.Points) > 0 {
		return errors.New("--point marks a picture: add one, as in -o envelope.png")
	}
	return nil
}

// envelopeResult is an envelope with all that the command prints of it.
type envelopeResult struct {
	*thermo.Envelope
	search             *thermo.Result // nil if it failed
	searchErr          error
	isotherms, isobars []*thermo.Crossings
	units              units.System
}

func (job *envelopeJob) compute(m *thermo.Mixture) (*envelopeResult, error) {
	r := &envelopeResult{Envelope: m.EnvelopeWithin(&job.limits), units: job.tableUnits}
	err := r.Err()
	if err != nil {
		return nil, err
	}
	if r.isotherms, err = crossEach(r.AtT, job.temperatures); err != nil {
		return nil, err
	}
	if r.isobars, err = crossEach(r.AtP, job.pressures); err != nil {
		return nil, err
	}
	if job.asJSON {
		r.search, r.searchErr = m.CriticalPoints()
	}
	return r, nil
}

func crossEach(at func(float64) (*thermo.Crossings, error), values []float64) (all []*thermo.Crossings, err error) {
	all = make([]*thermo.Crossings, len(values))
	for i, value := range values {
		if all[i], err = at(value); err != nil {
			return nil, err
		}
	}
	return all, nil
}

func (r *envelopeResult) String() string {
	tables := []table.Table{r.Table()}
	for _, c := range slices.Concat(r.isotherms, r.isobars) {
		t := c.Table()
		unit, value := r.units.T, c.T
		if c.T == 0 {
			unit, value = r.units.P, c.P
		}
		t.Title = fmt.Sprintf("Saturation points of %s at %.6g %s", r.Mixture.Name(), unit.FromSI(value), unit.Symbol)
		tables = append(tables, t)
	}
	texts := make([]string, len(tables))
	for i, t := range tables {
		if i > 0 {
			t.Notes = slices.DeleteFunc(t.Notes, func(note string) bool { return slices.Contains(tables[0].Notes, note) })
		}
		texts[i] = strings.TrimRight(r.units.Convert(t).String(), "\n") + "\n"
	}
	return strings.Join(texts, "\n")
}

func (job *envelopeJob) save(outcomes []outcome[*envelopeResult]) error {
	var traced []*thermo.Envelope
	for _, o := range outcomes {
		if o.err == nil {
			traced = append(traced, o.result.Envelope)
		}
	}
	switch {
	case job.output == "":
		return nil
	case len(traced) == 0:
		return fmt.Errorf("%s was not saved, as there is no envelope", job.output)
	case isCSV(job.output):
		return job.tableUnits.Convert(envelopeLines(traced)).SaveCSV(job.output)
	}
	return figure.Save(phaseplot.EnvelopeWith(&job.picture, traced...), job.output)
}

// envelopeLines returns every point of the envelopes. Several stand under their
// mixtures' names, with a column for each component that any of them has.
func envelopeLines(envelopes []*thermo.Envelope) table.Table {
	if len(envelopes) == 1 {
		return envelopes[0].FullTable()
	}
	all := table.Table{Columns: []table.Column{{Name: "Mixture"}}}
	for _, e := range envelopes {
		part := e.FullTable()
		places := make([]int, len(part.Columns))
		for i, column := range part.Columns {
			if places[i] = slices.Index(all.Columns, column); places[i] < 0 || slices.Contains(places[:i], places[i]) {
				places[i], all.Columns = len(all.Columns), append(all.Columns, column)
			}
		}
		for _, cells := range part.Rows {
			row := make([]table.Cell, len(all.Columns))
			row[0] = table.Text(e.Mixture.Name())
			for i, cell := range cells {
				row[places[i]] = cell
			}
			all.Rows = append(all.Rows, row)
		}
	}
	return all
}
