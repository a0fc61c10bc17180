package coexist

import (
	"math"
	"slices"

	"critlab/internal/vec"
	"critlab/thermo/internal/eos"
)

// Landmarks is what a binary's critical diagram knows. Every three-phase and
// azeotropic line that is looked for ends on one of them.
type Landmarks struct {
	CriticalLines [][]CriticalPoint
	// EndPoints each hold the critical phase, and then the other one.
	EndPoints []Point
	// VapourPressures rise in T.
	VapourPressures [2][]eos.Saturation
}

// Lines holds a binary's three-phase and azeotropic lines.
type Lines struct {
	ThreePhase, Azeotropic []Line
	// Missed holds the states at which a line is known to begin, but could not be traced.
	Missed []Point
}

// Trace follows the three-phase lines from the critical end points, and the
// azeotropic lines from where they meet a vapour-pressure curve, a critical line
// or a three-phase line. Its only error is that of stop.
func Trace(model *eos.Model, limits Limits, known *Landmarks, stop func() error) (*Lines, error) {
	var lines Lines
	three, two := newTracer(model, threePhase, limits, stop), newTracer(model, azeotropic, limits, stop)
	expect := func(found bool, at state) {
		if !found {
			lines.Missed = append(lines.Missed, two.point(at))
		}
	}
	three.fromEndPoints(known.EndPoints, expect)
	for i, curve := range known.VapourPressures {
		two.fromVapourPressures(i, curve, expect)
	}
	two.fromCriticalLines(known.CriticalLines, expect)
	for k := range three.traces {
		line := &three.traces[k]
		lines.ThreePhase = append(lines.ThreePhase, three.line(line, nil))
		for i := 1; i < len(line.nodes); i++ {
			for _, pair := range [...][2]int{{0, 1}, {0, 2}, {1, 2}} {
				if at := three.azeotrope(line.nodes[i-1], line.nodes[i], pair[0], pair[1]); at != nil {
					expect(two.seed(at.of(pair[:]...), nil), at)
				}
			}
		}
	}
	for k := range two.traces {
		lines.Azeotropic = append(lines.Azeotropic, two.line(&two.traces[k], nil))
	}
	return &lines, stop()
}

func (t *tracer) fromEndPoints(ends []Point, expect func(bool, state)) {
	const faintest = 1e-16 // what 1 − z1 can hide
	for _, end := range ends {
		at := state{math.Log(end.T), math.Log(end.P)}
		for _, phase := range end.Phases {
			at = append(at, t.coordinates(end.T, max(phase.Z1, tiniest), max(phase.Z2, faintest), phase.V)...)
		}
		// The digits of a trace follow from its fugacity in the other phase.
		for k, phase := range end.Phases {
			if phase.Z2 < 1e6*faintest && phase.Z2 <= end.Phases[1-k].Z2 {
				own, _ := t.potentials(end.T, at.phase(k))
				other, _ := t.potentials(end.T, at.phase(1-k))
				at.phase(k)[0] += own.lnF[1].value - other.lnF[1].value
			}
		}
		t.merges = append(t.merges, at)
	}
	for _, at := range t.merges {
		_, outside := t.limitPassed(at)
		expect(t.split(at) || outside, at)
	}
	t.fromFourPhasePoints()
}

// fromFourPhasePoints starts the other three lines that meet wherever a fourth phase appears.
func (t *tracer) fromFourPhasePoints() {
	const mostLines = 20
	for k := 0; k < len(t.traces) && k < mostLines; k++ {
		for _, end := range t.traces[k].ends {
			if end.End != NewPhase {
				continue
			}
			for _, three := range [...][]int{{0, 1, 3}, {0, 2, 3}, {1, 2, 3}} {
				if start := end.at.of(three...); !t.endsWith(start) {
					t.seed(start, nil)
				}
			}
		}
	}
}

// endsWith reports whether a three-phase line ends with these phases, in any order.
func (t *tracer) endsWith(x state) bool {
	return slices.ContainsFunc(t.traces, func(line trace) bool {
		return slices.ContainsFunc(line.ends[:], func(end ending) bool { return vec.Distance(end.at.firstThree(), x.firstThree()) < sameState })
	})
}

// fromVapourPressures starts a line wherever a trace in component i is as volatile as that component.
func (t *tracer) fromVapourPressures(i int, curve []eos.Saturation, expect func(bool, state)) {
	var before state
	for _, saturation := range curve {
		here, ok := t.boiling(i, saturation)
		if !ok {
			continue
		}
		if before != nil && before.phase(1)[0]*here.phase(1)[0] < 0 {
			share, guess := before.phase(1)[0]/(before.phase(1)[0]-here.phase(1)[0]), slices.Clone(before)
			vec.Scale(guess, 1-share)
			vec.AddScaledTo(guess, guess, share, here)
			// A trace that associates has to be fainter to follow Henry's law.
			expect(slices.ContainsFunc([]float64{dilute - 1, purest}, func(depth float64) bool {
				guess.phase(0)[0], guess.phase(1)[0] = float64(1-2*i)*depth, float64(1-2*i)*depth
				return t.seed(guess, alongComposition)
			}), guess)
		}
		before = here
	}
}

// fromCriticalLines starts a line wherever the soft mode changes the density alone.
func (t *tracer) fromCriticalLines(lines [][]CriticalPoint, expect func(bool, state)) {
	lean := func(p *CriticalPoint) float64 {
		t.blend.Set(p.T, p.Z1, 1-p.Z1)
		t.blend.SetVolume(p.V)
		if t.blend.SafeNormalisation() != eos.Volumetric {
			return math.NaN()
		}
		return t.blend.PressureLean()
	}
	t.crossings(lines, lean, func(guess state) {
		exact, ok := t.criticalPoint(guess)
		expect(ok && t.split(exact), guess)
	})
}
