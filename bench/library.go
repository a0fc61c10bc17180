package main

import (
	"fmt"
	"math"
	"testing"

	"critlab/internal/heapfloor"
	"critlab/numerics"
	"critlab/thermo"
)

func (b *bench) fromGuess() error {
	const guessT, guessV = 310, 1.6e-4
	mix, err := thermo.NewMixture(methaneEthane)
	if err != nil {
		return err
	}
	point, err := mix.CriticalPointNear(guessT, guessV)
	if err != nil {
		return err
	}
	call := func() { point, _ = mix.CriticalPointNear(guessT, guessV) }
	r := row{task: "One binary critical point from the same guess", ours: timeOurs(call)}
	r.peers = b.timePeers("point", caseOf(mix, guessT, guessV), isAmong(point))
	allocations := testing.AllocsPerRun(100, call)
	b.library = append(b.library, r.versus(fastest, 10),
		row{task: "— its allocations"}.judged(fmt.Sprint(allocations), "0", allocations == 0))
	return nil
}

func (b *bench) allPoints() error {
	mix, err := thermo.NewMixture(sourGas)
	if err != nil {
		return err
	}
	result, err := mix.CriticalPoints()
	if err != nil {
		return err
	}
	var states []thermo.State
	for _, point := range result.Points {
		states = append(states, thermo.State{T: point.T, V: point.V})
	}
	r := row{
		task:  "All critical points of methane 0.51 + H2S, with stability (peers: one point, unchecked)",
		ours:  timeOurs(func() { _, _ = mix.CriticalPoints() }),
		peers: b.timePeers("point", caseOf(mix), isAmong(states...)),
	}
	b.library = append(b.library, r.versus(fastest, 2))
	return nil
}

func (b *bench) manyComponents() error {
	seconds := map[int]float64{}
	for _, count := range []int{5, 10, 50, 100} {
		mix, err := thermo.NewMixture(richGas(count))
		if err != nil {
			return err
		}
		point, err := mix.VapourLiquidPoint()
		if err != nil {
			return err
		}
		r := row{
			task:  fmt.Sprintf("Vapour–liquid point of %d components", count),
			ours:  timeOurs(func() { _, _ = mix.VapourLiquidPoint() }),
			peers: b.timePeers("point", caseOf(mix), isAmong(point)),
		}
		seconds[count] = r.ours.oneThread
		b.library = append(b.library, r.versus(fastest, map[int]float64{10: 5, 50: 5}[count]))
	}
	exponent := func(from int) float64 { return math.Log(seconds[100]/seconds[from]) / math.Log(100/float64(from)) }
	b.library = append(b.library, row{task: "— exponent of its growth to 100 components, from 5, 10 and 50"}.judged(
		fmt.Sprintf("%.2f, %.2f, %.2f", exponent(5), exponent(10), exponent(50)), "≤ 2",
		max(exponent(5), exponent(10), exponent(50)) <= 2))
	return nil
}

func (b *bench) diagrams() error {
	for _, system := range []struct {
		spec       thermo.Spec
		name, kind string
	}{{methaneEthane, "methane + ethane", "I"}, {sourGas, "methane + H2S", "III"}} {
		mix, err := thermo.NewMixture(system.spec)
		if err != nil {
			return err
		}
		diagram := mix.Diagram()
		if err := diagram.Err(); err != nil {
			return err
		}
		if diagram.Type != system.kind {
			return fmt.Errorf("%s: got type %s, want %s", system.name, diagram.Type, system.kind)
		}
		r := row{
			task:  fmt.Sprintf("Whole diagram of %s, type %s", system.name, system.kind),
			ours:  timeOurs(func() { mix.Diagram() }),
			peers: b.timePeers("diagram", caseOf(mix), isOn(diagram)),
		}
		b.library = append(b.library, r.versus(fastest, 10))
	}
	return nil
}

func fiveStages(mix *thermo.Mixture, side int) (*numerics.Inversion, error) {
	f := mix.PlaneMap()
	curves := numerics.CriticalCurves(numerics.SignMap(f, &numerics.GridSettings{Columns: side, Rows: side}), nil)
	if err := curves.Images().Err(); err != nil {
		return nil, err
	}
	bank, err := numerics.NewBank(curves, numerics.Origin, nil)
	if err != nil {
		return nil, err
	}
	return bank.Invert(f, numerics.Origin)
}

// checkStages makes sure that the stages find every point that the search does.
func checkStages(mix *thermo.Mixture, side int) error {
	inversion, err := fiveStages(mix, side)
	if err != nil {
		return err
	}
	got, err := mix.PointsFrom(inversion)
	if err != nil {
		return err
	}
	want, err := mix.CriticalPoints()
	if err != nil {
		return err
	}
	same := len(got.Points) == len(want.Points)
	for i := 0; same && i < len(got.Points); i++ {
		same = near(got.Points[i].T, want.Points[i].T)
	}
	if !same {
		return fmt.Errorf("on a grid of side %d the stages give\n%v\nbut the search gives\n%v", side, got, want)
	}
	return nil
}

func (b *bench) stages() error {
	const usualSide, largeSide = 200, 2000
	mix, err := thermo.NewMixture(sourGas)
	if err != nil {
		return err
	}
	rows, memory := map[int]row{}, map[int]float64{}
	for _, side := range []int{usualSide, 632, largeSide} {
		if err := checkStages(mix, side); err != nil {
			return err
		}
		call := func() { _, _ = fiveStages(mix, side) }
		memory[side] = bytesAllocated(call)
		rows[side] = row{task: fmt.Sprintf("Five stages on %d × %d, allocating %.1f MB", side, side, memory[side]/1e6), ours: timeOurs(call)}
	}

	usual := rows[usualSide]
	usual.task += " (peer: one diagram)"
	peer, err := b.runScript("thermopack", caseOf(mix), oneThreadEnv, "measure.py", "thermopack", "diagram")
	usual.peers = map[string]measurement{"thermopack": b.checked("thermopack", peer, err, isOn(mix.Diagram()))}
	usualCall := func() { _, _ = fiveStages(mix, usualSide) }
	heapfloor.Drop()
	plainSpeedUp := gainsFromCores(usualCall)[0]
	heapfloor.Raise()
	gains := gainsFromCores(usualCall, logarithms)
	speedUp, ceiling := gains[0], gains[1]
	timeGrowth, memoryGrowth := rows[largeSide].ours.oneThread/usual.ours.oneThread, memory[largeSide]/memory[usualSide]
	b.library = append(b.library, usual.versus("thermopack", 1),
		row{task: "— its gain from all cores"}.judged(times(speedUp), "≥ 1.7× on two", speedUp >= 1.7),
		row{task: "— the same in a Go program without critlab's heap floor", result: times(plainSpeedUp)},
		row{task: "— the same for a loop of logarithms: the most that this machine gives", result: times(ceiling)},
		rows[632], rows[largeSide],
		row{task: "— time and memory for 100 times the cells"}.judged(
			times(timeGrowth)+", "+times(memoryGrowth), "≤ 100×", max(timeGrowth, memoryGrowth) <= 100))
	return nil
}

func (b *bench) mapEvaluation() error {
	const side = 32
	mix, err := thermo.NewMixture(sourGas)
	if err != nil {
		return err
	}
	f := mix.PlaneMap()
	// Both coordinates change at each call, so nothing can be remembered.
	var points []numerics.Point
	for i := range side * side {
		across, up := (float64(i%side)+0.5)/side, (float64(i)+0.5)/(side*side)
		points = append(points, numerics.Point{X: f.X.Min + across*(f.X.Max-f.X.Min), Y: f.Y.Min + up*(f.Y.Max-f.Y.Min)})
	}
	sum := 0.0 // keeps the compiler from dropping the calls
	perPoint := func(evaluate func(x, y float64) (float64, float64)) timing {
		return timing{oneThread: onOneThread(func() {
			for _, p := range points {
				f1, _ := evaluate(p.X, p.Y)
				sum += f1
			}
		}) / float64(len(points))}
	}
	logarithm := perPoint(func(x, _ float64) (float64, float64) { return math.Log(x), 0 })
	evaluation := perPoint(f.F)
	b.library = append(b.library, row{task: "One math.Log", ours: logarithm},
		row{task: "One evaluation of F", ours: evaluation, result: times(evaluation.oneThread/logarithm.oneThread) + " a math.Log"})
	return nil
}
