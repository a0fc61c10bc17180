package main

import (
	_ "embed"
	"fmt"
	"os"
	"os/exec"
	"strings"

	"critlab/thermo"
)

// ownModelCell prints the seconds and the temperature of a built-in model, then of its own.
//
//go:embed ownmodel.cell
var ownModelCell string

func (b *bench) pcsaft() error {
	const guessT, guessV = 360, 1.4e-4
	mix, err := thermo.NewMixture(thermo.Spec{EOS: "PC-SAFT", Components: []string{"methane", "n-butane"}, Z: []float64{0.6, 0.4}, Kij: 0.022})
	if err != nil {
		return err
	}
	point, err := mix.CriticalPointNear(guessT, guessV)
	if err != nil {
		return err
	}
	result, err := mix.CriticalPoints()
	if err != nil {
		return err
	}
	if stable := result.StablePoints(); len(stable) == 0 || !near(stable[0].T, point.T) {
		return fmt.Errorf("the search misses the point %v:\n%v", point, result)
	}
	input := caseOf(mix, guessT, guessV)
	for _, c := range mix.Components() {
		input.Segments = append(input.Segments, []float64{c.PCSAFT.M, c.PCSAFT.Sigma, c.PCSAFT.EpsilonK})
	}
	peers := b.timePeers("point", input, isAmong(point))
	one := row{
		task: "One PC-SAFT point of methane + n-butane from the same guess",
		ours: timeOurs(func() { _, _ = mix.CriticalPointNear(guessT, guessV) }), peers: peers,
	}
	all := row{
		task: "All its points, with stability (peers: that one point, unchecked)",
		ours: timeOurs(func() { _, _ = mix.CriticalPoints() }), peers: peers,
	}
	b.library = append(b.library, one.versus(fastest, 2), all.versus(fastest, 0.1))
	return nil
}

// ownModel times both models in one cell, by turns. The built-in one has no closed forms.
func (b *bench) ownModel() error {
	program, err := b.program()
	if err != nil {
		return err
	}
	cmd := exec.CommandContext(b.ctx, program, "repl")
	cmd.Env, cmd.Stdin = append(os.Environ(), oneThreadEnv...), strings.NewReader(ownModelCell)
	out, err := cmd.CombinedOutput()
	if err != nil {
		return fmt.Errorf("%w\n%s", err, out)
	}
	var builtIn, own, builtInT, ownT float64
	if _, err := fmt.Sscan(string(out), &builtIn, &builtInT, &own, &ownT); err != nil || !near(ownT, builtInT) {
		return fmt.Errorf("the cell's model does not give the built-in one's point:\n%s", out)
	}
	b.library = append(b.library,
		row{task: "All points of propane + ammonia under Huron–Vidal, built in", ours: timing{oneThread: builtIn}},
		row{task: "— the same model written in a cell", ours: timing{oneThread: own}}.judged(times(own/builtIn)+" the time", "≤ 1.1×", own <= 1.1*builtIn))
	return nil
}
