package main

import (
	"encoding/json"
	"fmt"
	"io"
	"slices"
	"strings"

	"github.com/spf13/cobra"

	"critlab/internal/suggest"
	"critlab/internal/task"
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
			entries, err := thermo.LoadMixtures(args[0])
			if err != nil {
				return err
			}
			outcomes := make([]pointsOutcome, len(entries))
			if err := task.ForEach("critical points", len(entries), func(i int) {
				outcomes[i].name = entries[i].Name
				outcomes[i].result, outcomes[i].err = entries[i].Mixture.Search(&settings)
				if result := outcomes[i].result; result != nil && result.Proof != nil {
					result.Proof.Tiles = nil // are not printed, and would add up over a long file
				}
			}); err != nil {
				return err
			}
			return reportPoints(cmd.OutOrStdout(), cmd.ErrOrStderr(), outcomes, asJSON)
		},
	}
	cmd.Flags().StringVar(&settings.Method, "method", pointsMethods[0], "one of "+strings.Join(pointsMethods, ", "))
	cmd.Flags().IntVar(&settings.MaxBoxes, "max-boxes", 0, "the budget of the method interval (default: 200000, or fewer where a box is dear)")
	cmd.Flags().BoolVar(&asJSON, "json", false, "print a JSON array, in SI units and with every digit")
	return cmd
}

// pointsOutcome is one entry's result or its error.
type pointsOutcome struct {
	name   string
	result *thermo.Result
	err    error
}

func reportPoints(stdout, stderr io.Writer, outcomes []pointsOutcome, asJSON bool) error {
	var status error
	records := make([]any, len(outcomes))
	separator := ""
	for i, outcome := range outcomes {
		switch {
		case outcome.err != nil:
			status = errReported
			records[i] = map[string]string{"name": outcome.name, "error": outcome.err.Error()}
			fmt.Fprintf(stderr, "critlab: %.80q: %v\n", outcome.name, outcome.err)
		case asJSON:
			records[i] = resultRecordOf(outcome.name, outcome.result)
		default:
			if _, err := fmt.Fprintln(stdout, separator+strings.TrimRight(outcome.result.String(), "\n")); err != nil {
				return err
			}
			separator = "\n"
		}
	}
	if asJSON {
		encoder := json.NewEncoder(stdout)
		encoder.SetIndent("", "  ")
		if err := encoder.Encode(records); err != nil {
			return err
		}
	}
	return status
}

// resultRecord is a result in JSON. Its keys are promised to users' scripts.
type resultRecord struct {
	Name        string        `json:"name"`
	Points      []pointRecord `json:"points"`
	Components  []string      `json:"components"`
	Z           []float64     `json:"z"`
	Basis       string        `json:"basis"` // of z, which is always by mole
	EOS         string        `json:"eos"`
	Mixing      string        `json:"mixing"`
	Kij         [][]float64   `json:"kij"`
	KijSet      [][]bool      `json:"kij_set"`
	KijModel    string        `json:"kij_model,omitempty"` // kij then holds the offsets to its prediction
	Method      string        `json:"method"`
	Window      windowRecord  `json:"window"`
	Iterations  int           `json:"iterations"`
	Evaluations int           `json:"evaluations"`
	Notes       []string      `json:"notes,omitempty"`
	Proof       *proofRecord  `json:"proof,omitempty"`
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

func resultRecordOf(name string, result *thermo.Result) resultRecord {
	spec := result.Mixture.Spec()
	record := resultRecord{
		Name: name, Points: make([]pointRecord, len(result.Points)),
		Components: spec.Components, Z: spec.Z, Basis: "mole", EOS: spec.EOS, Mixing: "van-der-waals", Kij: result.Mixture.Kij(),
		KijSet: result.Mixture.KijSet(), Method: result.Method, Window: windowRecord(result.Window),
		Iterations: result.Iterations, Evaluations: result.Evaluations, Notes: result.Notes, Proof: proofRecordOf(result.Proof),
	}
	if spec.WongSandler != nil {
		record.Mixing = "wong-sandler"
	} else if spec.HuronVidal != nil {
		record.Mixing = "huron-vidal"
	}
	record.KijModel = spec.KijModel
	if forecast := result.KijForecast(); forecast != "" {
		record.Notes = append(slices.Clip(record.Notes), forecast)
	}
	for i, p := range result.Points {
		record.Points[i] = pointRecord{p.T, p.V, p.P, p.Stable, p.Artefact, p.Residuals, (*phaseRecord)(p.BeatenBy), nil}
		if spec.KijModel != "" {
			record.Points[i].Kij, _ = result.Mixture.KijAt(p.T) // the point was solved with it
		}
	}
	return record
}
