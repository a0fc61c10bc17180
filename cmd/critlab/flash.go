package main

import (
	"fmt"
	"strings"

	"github.com/spf13/cobra"

	"critlab/internal/units"
	"critlab/thermo"
)

func init() { subcommands = append(subcommands, newFlashCommand) }

func newFlashCommand() *cobra.Command {
	var states []conditions
	var asJSON bool
	var unitNames string
	var shown units.System
	cmd := &cobra.Command{
		Use:   "flash FILE --at=T,P...",
		Short: "Find the phases of the mixtures in a file at a given T and P",
		Long: `Find the one to three phases that each mixture in a file forms at each given
temperature and pressure. Every result has passed the stability test.

The file is a mixture file in JSON, or a gas analysis in CSV or .xlsx.
Bare numbers are in K and Pa. A mixture that fails does not stop the others,
and makes the exit status 1.`,
		Example: "  critlab flash gas.csv --at=280,5e6\n  critlab flash gas.json --at=-10C,50bar --at=40F,900psia --json",
		Args: cobra.MatchAll(cobra.ExactArgs(1), func(*cobra.Command, []string) (err error) {
			shown, err = units.ForTables.With(unitNames)
			return err
		}),
		RunE: func(cmd *cobra.Command, args []string) error {
			outcomes, err := computeEach(args[0], "flashes", func(m *thermo.Mixture) (all flashes, err error) {
				all = flashes{make([]*thermo.Flash, len(states)), shown}
				for i, at := range states {
					if all.list[i], err = m.Flash(at.T, at.P); err != nil {
						return all, err
					}
				}
				return all, nil
			})
			if err != nil {
				return err
			}
			return report(cmd, outcomes, asJSON)
		},
	}
	cmd.Flags().Var(listFlag[conditions]{&states, readConditions}, "at", "flash at this `T,P`, in K and Pa unless units follow the numbers; may be repeated")
	cmd.Flags().BoolVar(&asJSON, "json", false, "print a JSON array, in SI units and with every digit")
	cmd.Flags().StringVar(&unitNames, "units", "", unitsUsage)
	cobra.CheckErr(cmd.MarkFlagRequired("at"))
	return cmd
}

// flashes are those of one mixture.
type flashes struct {
	list  []*thermo.Flash
	units units.System
}

func (all flashes) String() string {
	texts, said := make([]string, len(all.list)), map[string]bool{}
	for i, f := range all.list {
		t := f.Table()
		T, P, phases := all.units.T, all.units.P, t.Title[strings.LastIndex(t.Title, ":"):]
		t.Title = fmt.Sprintf("%s at %.6g %s and %.6g %s%s", f.Mixture.Name(), T.FromSI(f.T), T.Symbol, P.FromSI(f.P), P.Symbol, phases)
		t.Notes = unsaid(t.Notes, said)
		texts[i] = strings.TrimRight(t.String(), "\n") + "\n"
	}
	return strings.Join(texts, "\n")
}

// unsaid returns the notes that are not yet in said, and adds them to it.
func unsaid(notes []string, said map[string]bool) (fresh []string) {
	for _, note := range notes {
		if !said[note] {
			fresh, said[note] = append(fresh, note), true
		}
	}
	return fresh
}

// flashRecord is a mixture's flashes in JSON. Its keys are promised to users' scripts.
type flashRecord struct {
	Name   string        `json:"name"`
	States []stateRecord `json:"states"`
	mixtureRecord
	Notes []string `json:"notes,omitempty"`
}

type stateRecord struct {
	conditions
	Phases []flashPhaseRecord `json:"phases"`
}

type flashPhaseRecord struct {
	Kind            string    `json:"kind"`
	Fraction        float64   `json:"fraction"`
	X               []float64 `json:"x"`
	V               float64   `json:"V"`
	Density         float64   `json:"density,omitempty"`
	Compressibility float64   `json:"compressibility"`
}

func (all flashes) record(name string) any {
	record, said := flashRecord{Name: name, mixtureRecord: mixtureRecordOf(all.list[0].Mixture)}, map[string]bool{}
	for _, f := range all.list {
		state := stateRecord{conditions: conditions{f.T, f.P}}
		for _, phase := range f.Phases {
			state.Phases = append(state.Phases, flashPhaseRecord(phase))
		}
		record.States, record.Notes = append(record.States, state), append(record.Notes, unsaid(f.Notes, said)...)
	}
	return record
}
