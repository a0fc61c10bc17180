package main

import (
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"path/filepath"
	"slices"
	"strings"

	"github.com/spf13/cobra"

	"critlab/internal/figure"
	"critlab/internal/table"
	"critlab/internal/task"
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
			entries, err := thermo.LoadMixtures(args[0])
			if err != nil {
				return err
			}
			diagrams := make([]*thermo.Diagram, len(entries))
			if err := task.ForEach("diagrams", len(entries), func(i int) { diagrams[i] = entries[i].Mixture.DiagramWithin(&settings) }); err != nil {
				return err
			}
			status := reportDiagrams(cmd.OutOrStdout(), cmd.ErrOrStderr(), entries, diagrams, asJSON)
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

func reportDiagrams(stdout, stderr io.Writer, entries []thermo.MixtureEntry, diagrams []*thermo.Diagram, asJSON bool) (status error) {
	records, tables := make([]any, len(diagrams)), []string{}
	for i, d := range diagrams {
		if name, err := entries[i].Name, d.Err(); err != nil {
			status, records[i] = errReported, map[string]string{"name": name, "error": err.Error()}
			fmt.Fprintf(stderr, "critlab: %.80q: %v\n", name, err)
		} else if asJSON {
			records[i] = diagramRecordOf(name, d)
		} else {
			tables = append(tables, strings.TrimRight(d.String(), "\n")+"\n")
		}
	}
	text := []byte(strings.Join(tables, "\n"))
	if asJSON {
		var err error
		if text, err = json.MarshalIndent(records, "", "  "); err != nil {
			return err
		}
		text = append(text, '\n')
	}
	if _, err := stdout.Write(text); err != nil {
		return err
	}
	return status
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

// diagramRecord is a diagram in JSON. Its keys are promised to users' scripts.
type diagramRecord struct {
	Name       string            `json:"name"`
	Type       string            `json:"type"`
	Reason     string            `json:"reason"`
	Components []string          `json:"components"`
	EOS        string            `json:"eos"`
	Kij        float64           `json:"kij"`
	KijSet     bool              `json:"kij_set"`
	KijModel   string            `json:"kij_model,omitempty"` // kij is then the offset to its prediction
	PMax       float64           `json:"P_max"`
	TMin       float64           `json:"T_min"`
	EndPoints  []endPointRecord  `json:"end_points"`
	Points     []linePointRecord `json:"points"`
	Lines      []lineRecord      `json:"lines"`
	Notes      []string          `json:"notes,omitempty"`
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

func diagramRecordOf(name string, d *thermo.Diagram) diagramRecord {
	spec := d.Mixture.Spec()
	record := diagramRecord{
		Name: name, Type: d.Type, Reason: d.Reason, Components: spec.Components, EOS: spec.EOS, Kij: spec.Kij,
		KijModel: spec.KijModel, KijSet: d.Mixture.KijSet()[0][1], PMax: d.Limits.PMax, TMin: d.Limits.TMin, Notes: d.Notes,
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
