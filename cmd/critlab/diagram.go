package main

import (
	"errors"
	"path/filepath"
	"slices"
	"strings"

	"github.com/spf13/cobra"

	"critlab/internal/figure"
	"critlab/internal/table"
	"critlab/thermo"
	"critlab/thermo/phaseplot"
)

func init() { subcommands = append(subcommands, newDiagramCommand) }

func newDiagramCommand() *cobra.Command {
	var settings thermo.DiagramSettings
	var asJSON bool
	var picture string
	cmd := &cobra.Command{
		Use:   "diagram FILE",
		Short: "Trace a binary's critical lines, and find its end points and type",
		Long: `Trace every critical line of each binary in a file, find the critical end
points, and name the van Konynenburg–Scott type. The file holds one mixture or a
list of them:

  {"components": ["methane", "H2S"], "z": [0.51, 0.49], "kij": 0.08}

A mixture that fails does not stop the others, and makes the exit status 1.
The picture of several mixtures draws their lines over one another.`,
		Example: "  critlab diagram sour-gas.json -o sour-gas.png\n  critlab diagram binaries.json --json",
		Args: cobra.MatchAll(cobra.ExactArgs(1), func(cmd *cobra.Command, _ []string) error {
			if cmd.Flags().Changed("output") && !isCSV(picture) {
				return figure.CheckFormat(picture)
			}
			return nil
		}),
		RunE: func(cmd *cobra.Command, args []string) error {
			outcomes, err := computeEach(args[0], "diagrams", func(m *thermo.Mixture) (r diagramResult, err error) {
				if r.Diagram = m.DiagramWithin(&settings); asJSON {
					r.phaseLines, err = r.PhaseLines()
					return r, err
				}
				return r, r.Err()
			})
			if err != nil {
				return err
			}
			status := report(cmd, outcomes, asJSON)
			diagrams := each(outcomes, func(o outcome[diagramResult]) *thermo.Diagram { return o.result.Diagram })
			if err := saveDiagrams(diagrams, picture); err != nil {
				return err
			}
			return status
		},
	}
	cmd.Flags().BoolVar(&asJSON, "json", false, "print a JSON array with the lines, in SI units and with every digit")
	cmd.Flags().StringVarP(&picture, "output", "o", "", "save a picture to this .png, .svg or .pdf `file`, or the lines to a .csv")
	cmd.Flags().Float64Var(&settings.PMax, "p-max", 0, "highest pressure in `Pa` (default 200e6)")
	cmd.Flags().Float64Var(&settings.TMin, "t-min", 0, "lowest temperature in `K` (default a quarter of the lower Tc)")
	return cmd
}

type diagramResult struct {
	*thermo.Diagram
	phaseLines *thermo.PhaseLines
}

func saveDiagrams(diagrams []*thermo.Diagram, path string) error {
	traced := slices.DeleteFunc(slices.Clone(diagrams), func(d *thermo.Diagram) bool { return d.Err() != nil })
	switch {
	case path == "":
		return nil
	case len(traced) == 0:
		return errors.New("no picture was saved, as there is no diagram to draw")
	case isCSV(path):
		return linesOf(traced).SaveCSV(path)
	case len(traced) == 1:
		return figure.Save(phaseplot.Diagram(traced[0]), path)
	}
	return figure.Save(phaseplot.Overlay(traced...), path)
}

func isCSV(path string) bool { return strings.EqualFold(filepath.Ext(path), ".csv") }

// linesOf returns every point of the diagrams, under its mixture's name if there are several.
func linesOf(diagrams []*thermo.Diagram) table.Table {
	if len(diagrams) == 1 {
		return diagrams[0].FullTable()
	}
	var all table.Table
	for _, d := range diagrams {
		part := d.FullTable()
		all.Columns = append([]table.Column{{Name: "Mixture"}}, part.Columns...)
		for i := range all.Columns {
			if strings.HasPrefix(all.Columns[i].Name, "z of ") {
				all.Columns[i].Name = "z1" // each mixture has its own first component
			}
		}
		for _, row := range part.Rows {
			all.Rows = append(all.Rows, append([]table.Cell{table.Text(d.Mixture.Name())}, row...))
		}
	}
	return all
}
