package main

import (
	"cmp"
	"errors"
	"fmt"
	"math"
	"slices"

	"critlab/thermo"
)

// As in peers/envelopes.py.
const flashT, flashP = 250, 4e6

// envelopes times the reference's rich gas under Peng and Robinson's equation,
// which is the one cubic that every peer has.
func (b *bench) envelopes() error {
	fluids, err := loadReferenceFluids()
	if err != nil {
		return err
	}
	gas, err := referenceRichGas()
	if err != nil {
		return err
	}
	envelope, flash, err := envelopeAndFlash(gas)
	if err != nil {
		return err
	}

	points := 0
	for _, line := range envelope.Lines {
		points += len(line.Points)
	}
	traced := row{
		task: fmt.Sprintf("Envelope of a rich gas of 10 components, %d points with stability (peers: without)", points),
		ours: timeOurs(func() { gas.Envelope() }),
		// The peers' extremes are those of their points.
		peers: b.timeEnvelopePeers("envelope", gas, 5e-3, envelope.Cricondentherm.T, envelope.Cricondenbar.P),
	}
	flashed := row{
		task:  "Two-phase flash of it, with the result's stability (peers: without)",
		ours:  timeOurs(func() { _, _ = gas.Flash(flashT, flashP) }),
		peers: b.timeEnvelopePeers("flash", gas, pointTolerance, flash.VapourFraction()),
	}
	b.library = append(b.library, traced.versus(fastest, 5), flashed.versus(fastest, 3))
	return errors.Join(b.envelopeGrowth(), b.countFailures(fluids))
}

func referenceRichGas() (*thermo.Mixture, error) {
	fluids, err := loadReferenceFluids()
	rich := slices.IndexFunc(fluids, func(f referenceFluid) bool { return f.Name == "rich gas" })
	if rich < 0 {
		return nil, cmp.Or(err, errors.New("the reference has no rich gas"))
	}
	spec := fluids[rich].spec()
	spec.EOS = "PR"
	return thermo.NewMixture(spec)
}

func envelopeAndFlash(gas *thermo.Mixture) (*thermo.Envelope, *thermo.Flash, error) {
	envelope := gas.Envelope()
	flash, err := gas.Flash(flashT, flashP)
	if err = cmp.Or(envelope.Err(), err); err != nil {
		return nil, nil, err
	}
	if len(envelope.Untraced) > 0 || envelope.Open || envelope.Cricondentherm == nil || len(flash.Phases) != 2 {
		return nil, nil, fmt.Errorf("want a whole, closed envelope and two phases, got\n%v\n%v", envelope, flash)
	}
	return envelope, flash, nil
}

func (b *bench) timeEnvelopePeers(job string, gas *thermo.Mixture, tolerance float64, want ...float64) map[string]measurement {
	results := map[string]measurement{}
	for _, peer := range libraryPeers {
		result, err := b.runScript(peer, caseOf(gas), oneThreadEnv, "envelopes.py", peer, job)
		results[peer] = b.checked(peer, result, err, func(answer []float64) bool {
			return slices.EqualFunc(answer, want, func(got, want float64) bool { return math.Abs(got/want-1) <= tolerance })
		})
	}
	return results
}

// gasOfCuts is richGas with a tenth of its kij, at which it has one liquid.
func gasOfCuts(n int) thermo.Spec {
	spec := richGas(n)
	for _, row := range spec.KijMatrix {
		for j := range row {
			row[j] /= 10
		}
	}
	return spec
}

func (b *bench) envelopeGrowth() error {
	var seconds, memory [2][2]float64 // by task and by size
	for size, count := range [2]int{10, 100} {
		gas, err := thermo.NewMixture(gasOfCuts(count))
		if err != nil {
			return err
		}
		if _, _, err := envelopeAndFlash(gas); err != nil {
			return err
		}
		calls := [2]func(*thermo.Mixture){
			func(m *thermo.Mixture) { m.Envelope() },
			func(m *thermo.Mixture) { _, _ = m.Flash(flashT, flashP) },
		}
		for k, name := range [2]string{"Envelope", "Flash"} {
			r := row{task: fmt.Sprintf("%s of %d cuts from methane to decane", name, count), ours: timeOurs(func() { calls[k](gas) })}
			// A new mixture has no workspace to reuse.
			fresh, err := thermo.NewMixture(gasOfCuts(count))
			if err != nil {
				return err
			}
			seconds[k][size], memory[k][size] = r.ours.oneThread, bytesAllocated(func() { calls[k](fresh) })
			r.task += fmt.Sprintf(", allocating %.0f kB", memory[k][size]/1e3)
			b.library = append(b.library, r)
		}
	}
	for k, name := range [2]string{"envelope", "flash"} {
		slower, larger := seconds[k][1]/seconds[k][0], memory[k][1]/memory[k][0]
		b.library = append(b.library, row{task: "— the " + name + "'s time and memory from 10 to 100 components"}.judged(
			times(slower)+", "+times(larger), "≤ 100×", max(slower, larger) <= 100))
	}
	return nil
}
