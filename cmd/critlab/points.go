package main

import (
	"fmt"
	"slices"
	"strings"

	"github.com/spf13/cobra"

	"critlab/internal/suggest"
	"critlab/thermo"
)

func init() { subcommands = append(subcommands, newPointsCommand) }

var pointsMethods = []string{"auto", "inversion", "interval", "heidemann-khalil", "damped-newton", "stochastic", "homotopy"}

func newPointsCommand() *cobra.Command {
	var settings thermo.SearchSettings
	var asJSON bool
	cmd := &cobra.Command{
		Use:   "points FILE",
		Short: "Find the critical points of the mixtures in a file",
		Long: `Find the critical points of each mixture in a file, and say which are stable.
A JSON file holds one mixture or a list of them:

  {"components": ["methane", "H2S"], "z": [0.51, 0.49], "kij": 0.08}

A gas analysis in CSV or .xlsx works too, with names and mol% or wt%.
A mixture that fails does not stop the others, and makes the exit status 1.`,
		Example: "  critlab points sour-gas.json\n  critlab points mixtures.json --method inversion --json",
		Args: cobra.MatchAll(cobra.ExactArgs(1), func(*cobra.Command, []string) error {
			if !slices.Contains(pointsMethods, strings.ToLower(settings.Method)) {
				return fmt.Errorf("unknown method %.40q: use %s", settings.Method, suggest.Either(pointsMethods))
			}
			return nil
		}),
		RunE: func(cmd *cobra.Command, args []string) error {
			outcomes, err := computeEach(args[0], "critical points", func(m *thermo.Mixture) (pointsResult, error) {
				result, err := m.Search(&settings)
				if result != nil && result.Proof != nil {
					result.Proof.Tiles = nil // are not printed, and would add up over a long file
				}
				return pointsResult{result}, err
			})
			if err != nil {
				return err
			}
			return report(cmd, outcomes, asJSON)
		},
	}
	cmd.Flags().StringVar(&settings.Method, "method", pointsMethods[0], "one of "+strings.Join(pointsMethods, ", "))
	cmd.Flags().IntVar(&settings.MaxBoxes, "max-boxes", 0, "the budget of the method interval (default: 200000, or fewer where a box is dear)")
	cmd.Flags().BoolVar(&asJSON, "json", false, "print a JSON array, in SI units and with every digit")
	return cmd
}

type pointsResult struct{ *thermo.Result }

// resultRecord is a result in JSON. Its keys are promised to users' scripts.
type resultRecord struct {
	Name   string        `json:"name"`
	Points []pointRecord `json:"points"`
	mixtureRecord
	Method      string       `json:"method"`
	Window      windowRecord `json:"window"`
	Iterations  int          `json:"iterations"`
	Evaluations int          `json:"evaluations"`
	Notes       []string     `json:"notes,omitempty"`
	Proof       *proofRecord `json:"proof,omitempty"`
}

type windowRecord struct {
	TMin      float64 `json:"T_min"`
	TMax      float64 `json:"T_max"`
	VMinOverB float64 `json:"V_over_b_min"`
	VMaxOverB float64 `json:"V_over_b_max"`
}

type pointRecord struct {
	T         float64      `json:"T"`
	V         float64      `json:"V"`
	P         float64      `json:"P"`
	Stable    bool         `json:"stable"`
	Artefact  bool         `json:"artefact,omitempty"`
	Residuals [2]float64   `json:"residuals"`
	BeatenBy  *phaseRecord `json:"beaten_by,omitempty"`
	Kij       [][]float64  `json:"kij,omitempty"` // at T, where it depends on T
}

type phaseRecord struct {
	Kind     string    `json:"kind"`
	Z        []float64 `json:"z"`
	V        float64   `json:"V"`
	Distance float64   `json:"distance"`
}

func (r pointsResult) record(name string) any {
	record := resultRecord{
		Name: name, Points: pointRecordsOf(r.Mixture, r.Points), mixtureRecord: mixtureRecordOf(r.Mixture),
		Method: r.Method, Window: windowRecord(r.Window),
		Iterations: r.Iterations, Evaluations: r.Evaluations, Notes: r.Notes, Proof: proofRecordOf(r.Proof),
	}
	if forecast := r.KijForecast(); forecast != "" {
		record.Notes = append(slices.Clip(record.Notes), forecast)
	}
	return record
}

func pointRecordsOf(m *thermo.Mixture, points []thermo.Point) []pointRecord {
	predictsKij := m.Spec().KijModel != ""
	return each(points, func(p thermo.Point) pointRecord {
		record := pointRecord{p.T, p.V, p.P, p.Stable, p.Artefact, p.Residuals, (*phaseRecord)(p.BeatenBy), nil}
		if predictsKij {
			record.Kij, _ = m.KijAt(p.T) // the point was solved with it
		}
		return record
	})
}
