package thermo

import (
	"cmp"
	"flag"
	"fmt"
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"critlab/thermo/internal/models"
	"critlab/thermo/internal/stability"
)

var (
	diagramCount = flag.Int("diagrams", 100, "how many random binaries to trace")
	diagramSeed  = flag.Int("diagram-seed", 0, "the seed of the first random binary to trace")
)

// diagramBinary draws two built-in components, a model and a kij. One in six has
// the Wong–Sandler rule.
func diagramBinary(t testing.TB, seed int) (*Mixture, *rand.Rand) {
	random := rand.New(rand.NewPCG(uint64(seed), 5))
	all := Components("")
	order := random.Perm(len(all))
	spec := Spec{
		Custom: []Component{all[order[0]], all[order[1]]}, EOS: models.Cubics[random.IntN(len(models.Cubics))].Name,
		Z: []float64{1, 0}, Kij: -0.1 + 0.4*random.Float64(),
	}
	if random.IntN(6) == 0 {
		g := [][]float64{{0, 1000*random.Float64() - 200}, {1000*random.Float64() - 200, 0}}
		spec.WongSandler = &WongSandler{Cross: []string{orbeySandlerCross, originalCross}[random.IntN(2)], Alpha: 0.1 + 0.4*random.Float64(), G: g}
	}
	return mustMix(t, spec), random
}

// The composition is a pure fluid's, so that no line is found through the
// points that it is then compared with.
func TestRandomDiagramsAgreeWithCriticalPoints(t *testing.T) {
	compareRandomDiagrams(t, *diagramCount, diagramBinary)
}

func compareRandomDiagrams(t *testing.T, count int, draw func(t testing.TB, seed int) (*Mixture, *rand.Rand)) {
	t.Helper()
	types, differing := make(map[string]int), make(map[int]bool)
	for seed := *diagramSeed; seed < *diagramSeed+count; seed++ {
		m, random := draw(t, seed)
		d := m.Diagram()
		report := func(format string, args ...any) {
			differing[seed] = true
			t.Errorf("seed %d (%s; %s): %s", seed, m.pairName(), m.describeModel(), fmt.Sprintf(format, args...))
		}
		if err := d.Err(); err != nil {
			report("%v", err)
			continue
		}
		types[d.Type]++
		for _, line := range d.Lines {
			checkLine(d, line, report)
			i := random.IntN(len(line.Points) - 1)
			checkComposition(d, (line.Points[i].Z1+line.Points[i+1].Z1)/2, report)
		}
		for range 6 {
			checkComposition(d, random.Float64(), report)
		}
		checkComposition(d, 1/(1+math.Exp(20*random.Float64()-10)), report)
		for _, end := range d.EndPoints {
			checkEndPoint(m, end, report)
		}
	}
	t.Logf("%d of %d differ; types: %v", len(differing), count, types)
}

type reporter func(format string, args ...any)

// checkLine tests the stability of every point afresh.
func checkLine(d *Diagram, line CriticalLine, report reporter) {
	m := d.Mixture
	for side, end := range [2]string{line.From, line.To} {
		const thinGas = 100 // in V/b; a kij(T) that grows without bound takes a line there
		p := line.Points[side*(len(line.Points)-1)]
		b, _, _ := m.model.Bulk(p.T, p.V, []float64{p.Z1, 1 - p.Z1})
		if !m.model.HasEdge() && (end == "edge of the model" && p.V < thinGas*b || end == "singular point") {
			report("%v is cut short", line)
		}
	}
	for i, p := range line.Points {
		if !(p.T >= d.Limits.TMin && p.P <= d.Limits.PMax && p.V > 0 && within(p.Z1, 0, 1)) {
			report("%v is outside the limits", p)
		}
		atChange := line.Points[max(i-1, 0)].Stable != p.Stable || line.Points[min(i+1, len(line.Points)-1)].Stable != p.Stable
		if atChange || min(p.Z1, 1-p.Z1) < 1e-9 {
			continue
		}
		isFalse := line.Artefact || m.WithZ(p.Z1, 1-p.Z1).isArtefactAt(p.T, p.V)
		if rival := stability.BinaryRival(m.model, p.Z1, 1-p.Z1, p.T, p.V); p.Stable != (rival == nil && !isFalse) {
			report("got %v, but its rival is %+v", p, rival)
			return
		}
	}
}

// checkComposition pairs the chords that cross z1 with the roots there.
func checkComposition(d *Diagram, z1 float64, report reporter) {
	if min(z1, 1-z1) < 1e-9 {
		return
	}
	m := d.Mixture.WithZ(z1, 1-z1)
	result, err := m.CriticalPoints()
	if err != nil {
		report("z1 = %v: %v", z1, err)
		return
	}
	roots := slices.DeleteFunc(result.Points, func(p Point) bool { return p.P > d.Limits.PMax })
	for _, line := range d.Lines {
		for i, b := range line.Points[1:] {
			a := line.Points[i]
			if (a.Z1 < z1) == (b.Z1 < z1) {
				continue
			}
			slices.SortFunc(roots, func(p, q Point) int { return cmp.Compare(offChord(a, b, z1, p), offChord(a, b, z1, q)) })
			if len(roots) > 0 && offChord(a, b, z1, roots[0]) < 1 {
				roots = roots[1:]
			} else if isInWindow(m, result.Window, a) && isInWindow(m, result.Window, b) {
				report("z1 = %v: CriticalPoints has no root between %v and %v", z1, a, b)
			}
		}
	}
	for _, p := range roots {
		report("z1 = %v: no line passes through %v", z1, p)
	}
}

// offChord returns a point's distance from a chord in z1, ln T and ln V, as a
// multiple of what is allowed, which is more at negative pressure.
func offChord(a, b LinePoint, z1 float64, p Point) float64 {
	chord := [3]float64{b.Z1 - a.Z1, math.Log(b.T / a.T), math.Log(b.V / a.V)}
	offset := [3]float64{z1 - a.Z1, math.Log(p.T / a.T), math.Log(p.V / a.V)}
	var along, length, distance float64
	for i := range chord {
		along, length = along+chord[i]*offset[i], length+chord[i]*chord[i]
	}
	share := min(max(along/length, 0), 1)
	for i := range chord {
		distance = math.Hypot(distance, offset[i]-share*chord[i])
	}
	if p.P < 0 {
		return distance / 1e-2
	}
	return distance / 2e-3
}

func isInWindow(m *Mixture, w Window, p LinePoint) bool {
	b, _, _ := m.model.Bulk(p.T, p.V, []float64{p.Z1, 1 - p.Z1})
	return within(p.T, w.TMin, w.TMax) && within(p.V/b, w.VMinOverB, w.VMaxOverB)
}

// checkEndPoint holds the two phases to equal fugacities by the general equations.
func checkEndPoint(m *Mixture, end EndPoint, report reporter) {
	if min(end.Z1, 1-end.Z1, end.OtherZ1, 1-end.OtherZ1) < 1e-8 {
		return // 1 − z1 has lost its digits
	}
	own, err := m.WithZ(end.Z1, 1-end.Z1).Fugacities(end.T, end.V)
	other, otherErr := m.WithZ(end.OtherZ1, 1-end.OtherZ1).Fugacities(end.T, end.OtherV)
	if err != nil || otherErr != nil || !near(own[0], other[0], 1e-6) || !near(own[1], other[1], 1e-6) || end.Z1 == end.OtherZ1 && near(end.V, end.OtherV, 1e-3) {
		report("%v: got fugacities %v and %v (%v, %v) of z1 = %v", end, own, other, err, otherErr, end.OtherZ1)
	}
	pressure, _ := m.WithZ(end.Z1, 1-end.Z1).Pressure(end.T, end.V)
	otherPressure, _ := m.WithZ(end.OtherZ1, 1-end.OtherZ1).Pressure(end.T, end.OtherV)
	if max(math.Abs(pressure-end.P), math.Abs(otherPressure-end.P)) > 0.1+1e-7*end.P || end.P <= 0 {
		report("%v: got pressures %v and %v", end, pressure, otherPressure)
	}
}
