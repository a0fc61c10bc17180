package thermo

import (
	"flag"
	"fmt"
	"math"
	"math/rand/v2"
	"slices"
	"testing"
)

var xyBinaries = flag.Int("xy-binaries", 25, "how many random binaries have their Pxy, Txy and phase lines checked against Flash")

func randomXYBinary(t testing.TB, random *rand.Rand) *Mixture {
	names := []string{
		"methane", "ethane", "propane", "n-butane", "n-hexane", "n-decane", "n-hexadecane", "nitrogen", "CO2", "H2S", "water", "methanol",
		"ethanol", "benzene", "toluene", "acetone", "hydrogen", "ethylene", "cyclohexane", "argon",
	}
	for {
		pair := random.Perm(len(names))
		spec := Spec{
			Components: []string{names[pair[0]], names[pair[1]]}, Z: []float64{0.5, 0.5}, Kij: -0.08 + 0.28*random.Float64(),
			EOS: []string{"PR", "PR", "SRK", "SRK", "PRSV", "vdW", "E-PPR78", "PC-SAFT"}[random.IntN(8)],
		}
		if spec.EOS == "E-PPR78" {
			spec.Kij = 0
		} else if g := [][]float64{{0, 600 * random.Float64()}, {600*random.Float64() - 100, 0}}; spec.EOS == "SRK" && random.IntN(2) == 0 {
			spec.Kij, spec.HuronVidal = 0, &HuronVidal{Alpha: 0.3, G: g}
		} else if spec.EOS == "PRSV" {
			spec.WongSandler = &WongSandler{Alpha: 0.3, G: g}
		}
		if m, err := NewMixture(spec); err != nil {
			continue // not every model knows every substance
		} else if lower, higher := m.pureTcs(); spec.WongSandler == nil || higher < 1.6*lower {
			return m // Wong–Sandler's pole is out of reach
		}
	}
}

func TestRandomXYDiagramsAgreeWithFlash(t *testing.T) {
	for seed := range *xyBinaries {
		t.Run(fmt.Sprint(seed), func(t *testing.T) {
			random := rand.New(rand.NewPCG(uint64(seed), 11))
			m := randomXYBinary(t, random)
			lower, higher := m.pureTcs()
			coldest := max(0.5*lower, 0.3*higher)
			checkXYDiagram(t, m.Pxy(coldest*math.Pow(1.02*higher/coldest, random.Float64())), random)
			checkXYDiagram(t, m.Txy(1e4*math.Pow(5e3, math.Sqrt(random.Float64()))), random)
			checkPhaseLines(t, m.Diagram())
			if t.Failed() {
				t.Logf("%s: %s %v %v", m.pairName(), m.describeModel(), m.huronVidal, m.wongSandler)
			}
		})
	}
}

// splitAt returns the first component's fractions in the phases of a flash, rising.
func splitAt(m *Mixture, z1, T, P float64) (fractions []float64, err error) {
	f, err := m.WithZ(z1, 1-z1).Flash(T, P)
	if err != nil {
		return nil, err
	}
	for _, phase := range f.Phases {
		fractions = append(fractions, phase.X[0])
	}
	slices.Sort(fractions)
	return fractions, nil
}

// checkXYDiagram flashes the middle of tie lines, to see that they are right, and
// feeds all over the diagram, to see that no region is missing or there twice.
func checkXYDiagram(t *testing.T, d *XYDiagram, random *rand.Rand) {
	t.Helper()
	if d.Err() != nil || len(d.Untraced) > 0 {
		t.Errorf("got no whole diagram:\n%v", d)
		return
	}
	const distinct, margin, tolerance, probes = 0.01, 1e-3, 1e-6, 150
	levels := []float64{d.Min, d.Max}
	for _, r := range d.Regions {
		for _, tie := range r.Ties {
			checkFugacities(t, d.Mixture, tie)
		}
		for k := 1; k < len(r.Ties)-1; k += 1 + random.IntN(8) {
			tie := r.Ties[k]
			if levels = append(levels, d.level(tie.T, tie.P)); math.Abs(tie.X-tie.Y) < distinct {
				continue
			}
			got, err := splitAt(d.Mixture, (tie.X+tie.Y)/2, tie.T, tie.P)
			if len(got) != 2 || math.Abs(got[0]-min(tie.X, tie.Y))+math.Abs(got[1]-max(tie.X, tie.Y)) > tolerance {
				t.Errorf("at %v a flash gives %v (%v)\n%v", tie, got, err, d)
				return
			}
		}
	}
	slices.Sort(levels)
	for range probes {
		k := 1 + random.IntN(len(levels)-1)
		level, z1 := levels[k-1]*math.Pow(levels[k]/levels[k-1], random.Float64()), random.Float64()
		T, P := d.T, level
		if d.T == 0 {
			T, P = level, d.P
		}
		got, err := splitAt(d.Mixture, z1, T, P)
		// Strokes stray from the curves by less than these margins.
		fewest, most := math.MaxInt, 0
		for _, scale := range []float64{1, 1 - d.level(3e-4, 4e-3), 1 + d.level(3e-4, 4e-3)} {
			fewest, most = min(fewest, d.regionsAt(z1, level*scale, -margin)), max(most, d.regionsAt(z1, level*scale, margin))
		}
		if err != nil || len(got)-1 < fewest || len(got)-1 > most {
			t.Errorf("at z1 = %g, %g K and %g Pa a flash gives %v (%v), but %d to %d regions lie there\n%v", z1, T, P, got, err, fewest, most, d)
			return
		}
	}
}

// checkFugacities covers the tie lines that are too short for a flash to tell from one phase.
func checkFugacities(t *testing.T, m *Mixture, tie TieLine) {
	t.Helper()
	blend := m.model.NewBlend()
	potentials := func(z1, V float64) (P, lnF1, lnF2 float64) {
		blend.Set(tie.T, z1, 1-z1)
		blend.SetVolume(V)
		first, second := blend.LnHenry()
		return (blend.Pressure() - tie.P) * V / (R * tie.T), first + math.Log(z1), second + math.Log(1-z1)
	}
	Px, x1, x2 := potentials(tie.X, tie.VX)
	Py, y1, y2 := potentials(tie.Y, tie.VY)
	if max(tie.X, tie.Y) > 1-1e-6 {
		x2, y2 = 0, 0 // z1 hides the digits of the trace
	}
	if off := math.Abs(Px) + math.Abs(Py) + math.Abs(x1-y1) + math.Abs(x2-y2); min(tie.X, tie.Y) > 1e-300 && !(off < 1e-8) {
		t.Errorf("%v is off equilibrium by %g", tie, off)
	}
}

// regionsAt counts the regions that hold a feed, when each is widened by margin.
func (d *XYDiagram) regionsAt(z1, level, margin float64) (count int) {
	for _, r := range d.Regions {
		for k := 1; k < len(r.Ties); k++ {
			a, b := r.Ties[k-1], r.Ties[k]
			from, to := d.level(a.T, a.P), d.level(b.T, b.P)
			if (from < level) != (to < level) {
				share := (level - from) / (to - from)
				if x, y := a.X+share*(b.X-a.X), a.Y+share*(b.Y-a.Y); min(x, y)-margin < z1 && z1 < max(x, y)+margin {
					count++
				}
			}
		}
	}
	return count
}

// checkPhaseLines compares the lines with the Pxy diagrams, which find the same points another way.
func checkPhaseLines(t *testing.T, d *Diagram) {
	t.Helper()
	lines, err := d.PhaseLines()
	if err != nil || len(lines.Notes) > 0 {
		t.Errorf("got %v and %v", lines.Notes, err)
		return
	}
	lower, higher := d.Mixture.pureTcs()
	temperatures := []float64{0.7 * lower, 0.7 * higher, 0.97 * lower}
	for _, line := range lines.ThreePhase {
		temperatures = append(temperatures, line.Points[len(line.Points)*2/3].T)
	}
	for _, line := range lines.Azeotropic {
		temperatures = append(temperatures, line.Points[len(line.Points)/2].T)
	}
	for _, T := range temperatures {
		if T < 0.25*higher {
			continue // the heavier component's vapour pressure is below any limit
		}
		var three, two []TieLine
		for _, line := range lines.ThreePhase {
			three = append(three, crossingsAt(T, alongEach(line.Points))...)
		}
		for _, line := range lines.Azeotropic {
			two = append(two, crossingsAt(T, line.Points)...)
		}
		pxy := d.Mixture.PxyWithin(T, 0, d.Limits.PMax)
		if len(pxy.Untraced) > 0 || !haveSamePressures(three, alongEach(pxy.ThreePhasePoints)) || !haveSamePressures(two, pxy.Azeotropes) {
			t.Errorf("at %g K the lines %v and %v give %v and %v, but\n%v", T, lines.ThreePhase, lines.Azeotropic, three, two, pxy)
		}
	}
}

func alongEach(points []ThreePhasePoint) (ties []TieLine) {
	for _, p := range points {
		ties = append(ties, TieLine{T: p.T, P: p.P})
	}
	return ties
}

func crossingsAt(T float64, line []TieLine) (found []TieLine) {
	for k := 1; k < len(line); k++ {
		if a, b := line[k-1], line[k]; (a.T < T) != (b.T < T) {
			found = append(found, TieLine{T: T, P: a.P * math.Pow(b.P/a.P, (1/T-1/a.T)/(1/b.T-1/a.T))})
		}
	}
	return found
}

func haveSamePressures(a, b []TieLine) bool {
	return len(a) == len(b) && !slices.ContainsFunc(a, func(p TieLine) bool {
		return !slices.ContainsFunc(b, func(q TieLine) bool { return agreesTo(p.P, q.P, 5e-3) })
	})
}
