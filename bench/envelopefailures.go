package main

import (
	"encoding/json"
	"errors"
	"fmt"
	"math"
	"os"
	"slices"
	"strings"

	"critlab/thermo"
)

// referenceFluid is an entry of testdata/envelopes.json.
type referenceFluid struct {
	Name, EOS  string
	Components []thermo.Component
	Z          []float64
	Kij        [][]float64
	Expect     struct {
		Crossings []struct {
			T float64
			P []float64
		}
		Flashes []thermo.Flash
	}
}

func loadReferenceFluids() (fluids []referenceFluid, err error) {
	data, err := os.ReadFile("testdata/envelopes.json")
	if err != nil {
		return nil, fmt.Errorf("%w; run this in the repository's top folder", err)
	}
	err = json.Unmarshal(data, &fluids)
	return fluids, err
}

func (f *referenceFluid) spec() thermo.Spec {
	return thermo.Spec{EOS: f.EOS, Custom: f.Components, Z: f.Z, KijMatrix: f.Kij}
}

// wrongIsotherms counts those on which lines of alternating T and P do not have
// the reference's crossings, from 0.01 to 100 MPa, to within 5 %.
func (f *referenceFluid) wrongIsotherms(lines ...[]float64) (wrong int) {
	const lowest, highest, tolerance = 1e4, 100e6, 0.05
	for _, want := range f.Expect.Crossings {
		var got []float64
		for _, line := range lines {
			for k := 2; k+1 < len(line); k += 2 {
				T0, P0, T1, P1 := line[k-2], line[k-1], line[k], line[k+1]
				if P := P0 * math.Pow(P1/P0, (want.T-T0)/(T1-T0)); (T0 < want.T) != (T1 < want.T) && P >= lowest && P <= highest {
					got = append(got, P)
				}
			}
		}
		slices.Sort(got)
		if !slices.EqualFunc(got, want.P, func(a, b float64) bool { return math.Abs(a/b-1) <= tolerance }) {
			wrong++
		}
	}
	return wrong
}

// smallestShare returns that of the least abundant phase, or 0 if there is only one.
func smallestShare(phases []thermo.FlashPhase) float64 {
	share := 1.0
	for _, phase := range phases {
		share = min(share, phase.Fraction)
	}
	return math.Mod(share, 1)
}

// wrongFlashes counts those whose smallest share is off by more than 1 %.
func (f *referenceFluid) wrongFlashes(shares []float64) (wrong int) {
	for k, flash := range f.Expect.Flashes {
		if want := smallestShare(flash.Phases); k >= len(shares) || math.Abs(shares[k]-want) > 0.01*want {
			wrong++
		}
	}
	return wrong
}

// tally holds one solver's failures on the reference fluids.
type tally struct {
	isotherms, flashes int
	fluids             []string
}

func (t *tally) add(f *referenceFluid, lines [][]float64, shares []float64) {
	isotherms, flashes := f.wrongIsotherms(lines...), f.wrongFlashes(shares)
	if t.isotherms, t.flashes = t.isotherms+isotherms, t.flashes+flashes; isotherms+flashes > 0 {
		t.fluids = append(t.fluids, fmt.Sprintf("%s %d and %d", f.Name, isotherms, flashes))
	}
}

func (t *tally) String() string {
	if len(t.fluids) == 0 {
		return "none"
	}
	return fmt.Sprintf("%d and %d (%s)", t.isotherms, t.flashes, strings.Join(t.fluids, "; "))
}

func ourLinesAndShares(mix *thermo.Mixture, states [][]float64) (lines [][]float64, shares []float64) {
	for _, line := range mix.Envelope().Lines {
		var values []float64
		for _, p := range line.Points {
			values = append(values, p.T, p.P)
		}
		if line.Stable {
			lines = append(lines, values)
		}
	}
	for _, state := range states {
		share := -1.0
		if flash, err := mix.Flash(state[0], state[1]); err == nil {
			share = smallestShare(flash.Phases)
		}
		shares = append(shares, share)
	}
	return lines, shares
}

// countFailures holds critlab's and thermopack's envelopes and flashes to the
// reference by one rule. A call that ends thermopack's process has no answer.
func (b *bench) countFailures(fluids []referenceFluid) error {
	var ours, theirs, finer tally
	var isotherms, flashes int
	for _, f := range fluids {
		mix, err := thermo.NewMixture(f.spec())
		if err != nil {
			return err
		}
		input := struct {
			EOS    string      `json:"eos"`
			Case   mixtureCase `json:"case"`
			States [][]float64 `json:"states"`
		}{EOS: f.EOS, Case: caseOf(mix)}
		for _, flash := range f.Expect.Flashes {
			input.States = append(input.States, []float64{flash.T, flash.P})
		}
		isotherms, flashes = isotherms+len(f.Expect.Crossings), flashes+len(input.States)
		lines, shares := ourLinesAndShares(mix, input.States)
		ours.add(&f, lines, shares)

		var answers [3][]float64
		for k, job := range [3]string{"reference-envelope", "reference-fine-envelope", "reference-flashes"} {
			result, err := b.runScript("thermopack", input, oneThreadEnv, "envelopes.py", "thermopack", job)
			if errors.Is(err, errNotInstalled) {
				return nil
			}
			if answers[k] = result.Answer; err != nil {
				fmt.Fprintf(os.Stderr, "thermopack fails on %s: %v\n", f.Name, err)
			}
		}
		theirs.add(&f, answers[:1], answers[2])
		finer.add(&f, answers[1:2], answers[2])
	}
	if len(ours.fluids) > 0 {
		b.fail(fmt.Errorf("wrong isotherms and flashes of the reference fluids: %v", &ours))
	}
	task := fmt.Sprintf("Wrong answers among %d isotherms and %d flashes of %d reference fluids: ", isotherms, flashes, len(fluids))
	b.library = append(b.library, row{task: task + "critlab", result: ours.String()},
		row{task: "— thermopack, by one call of its two-phase envelope from the dew point at 0.01 MPa, and its two-phase flash", result: theirs.String()},
		row{task: "— the same at a quarter of its default step", result: finer.String()})
	return nil
}
