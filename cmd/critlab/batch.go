package main

import (
	"encoding/json"
	"fmt"
	"strings"

	"github.com/spf13/cobra"

	"critlab/internal/task"
	"critlab/thermo"
)

// outcome is the result for one entry of a mixture file, or its error.
type outcome[R any] struct {
	name   string
	result R
	err    error
}

// computeEach computes a result for each mixture of a file.
func computeEach[R any](path, label string, compute func(*thermo.Mixture) (R, error)) ([]outcome[R], error) {
	entries, err := thermo.LoadMixtures(path)
	if err != nil {
		return nil, err
	}
	outcomes := make([]outcome[R], len(entries))
	return outcomes, task.ForEach(label, len(entries), func(i int) {
		outcomes[i].name = entries[i].Name
		outcomes[i].result, outcomes[i].err = compute(entries[i].Mixture)
	})
}

// printable is a result that has a form in JSON and one in text.
type printable interface {
	fmt.Stringer
	record(name string) any
}

// report prints the outcomes in order, and returns errReported if any failed.
func report[R printable](cmd *cobra.Command, outcomes []outcome[R], asJSON bool) (status error) {
	records, texts := make([]any, len(outcomes)), []string{}
	for i, o := range outcomes {
		switch {
		case o.err != nil:
			status, records[i] = errReported, map[string]string{"name": o.name, "error": o.err.Error()}
			fmt.Fprintf(cmd.ErrOrStderr(), "critlab: %.80q: %v\n", o.name, o.err)
		case asJSON:
			records[i] = o.result.record(o.name)
		default:
			texts = append(texts, strings.TrimRight(o.result.String(), "\n")+"\n")
		}
	}
	text := []byte(strings.Join(texts, "\n"))
	if asJSON {
		var err error
		if text, err = json.MarshalIndent(records, "", "  "); err != nil {
			return err
		}
		text = append(text, '\n')
	}
	if _, err := cmd.OutOrStdout().Write(text); err != nil {
		return err
	}
	return status
}

// mixtureRecord is a mixture as it was used, in JSON. Its keys are promised to users' scripts.
type mixtureRecord struct {
	Components []string    `json:"components"`
	Z          []float64   `json:"z"`
	Basis      string      `json:"basis"` // of z, which is always by mole
	EOS        string      `json:"eos"`
	Mixing     string      `json:"mixing"`
	Kij        [][]float64 `json:"kij"`
	KijSet     [][]bool    `json:"kij_set"`
	KijModel   string      `json:"kij_model,omitempty"` // kij then holds the offsets to its prediction
}

func mixtureRecordOf(m *thermo.Mixture) mixtureRecord {
	spec := m.Spec()
	record := mixtureRecord{
		Components: spec.Components, Z: spec.Z, Basis: "mole", EOS: spec.EOS, Mixing: "van-der-waals",
		Kij: m.Kij(), KijSet: m.KijSet(), KijModel: spec.KijModel,
	}
	if spec.WongSandler != nil {
		record.Mixing = "wong-sandler"
	} else if spec.HuronVidal != nil {
		record.Mixing = "huron-vidal"
	}
	return record
}
