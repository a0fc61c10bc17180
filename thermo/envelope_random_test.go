package thermo

import (
	"errors"
	"flag"
	"fmt"
	"math"
	"math/rand/v2"
	"slices"
	"testing"
)

var (
	fluids     = flag.Int("fluids", 40, "how many random fluids the envelope and the flash are tried on")
	anyKij     = flag.Bool("any-kij", false, "draw each kij from −0.15 to 0.25, whatever the pair")
	firstFluid = flag.Int("first-fluid", 0, "the seed of the first of them")
)

// fluidFamilies holds the components of random fluids. kijRanges[a][b], b ≤ a,
// bounds the kij of a member of family a with one of family b.
var (
	fluidFamilies = [][]string{
		{"ethane", "propane", "isobutane", "n-butane", "n-pentane", "n-hexane", "n-heptane", "n-octane", "n-decane", "n-dodecane", "n-hexadecane", "n-eicosane", "cyclohexane", "benzene", "toluene", "ethylene"},
		{"methane"},
		{"nitrogen", "hydrogen", "argon", "oxygen", "carbon monoxide"},
		{"carbon dioxide", "hydrogen sulfide"},
		{"methanol", "ethanol", "acetone", "ammonia"},
		{"water"},
	}
	kijRanges = [][][2]float64{
		{{0, 0.02}},
		{{0, 0.06}, {}},
		{{0.02, 0.15}, {0, 0.04}, {-0.02, 0.02}},
		{{0.05, 0.15}, {0.07, 0.12}, {-0.03, 0.15}, {0.08, 0.11}},
		{{0.03, 0.2}, {0, 0.2}, {-0.1, 0.1}, {-0.02, 0.08}, {-0.03, 0.03}},
		{{0.3, 0.55}, {0.3, 0.5}, {0.3, 0.5}, {0, 0.2}, {-0.25, -0.05}, {}},
	}
)

// randomFluid has 2 to 15 components, in amounts over up to five powers of ten.
// Four in ten have water.
func randomFluid(t testing.TB, random *rand.Rand) Spec {
	t.Helper()
	spec, count := Spec{EOS: []string{"PR", "SRK"}[random.IntN(2)]}, 2+random.IntN(14)
	if random.IntN(3) == 0 {
		count = 2 + random.IntN(3)
	}
	wet, span := random.Float64() < 0.4, []float64{2, 5, 11}[random.IntN(3)]
	var families []int
	for len(families) < count {
		family := []int{0, 0, 0, 0, 0, 1, 1, 2, 2, 3, 3, 4}[random.IntN(12)]
		if wet && len(families) == 0 {
			family = 5
		}
		name := fluidFamilies[family][random.IntN(len(fluidFamilies[family]))]
		if slices.Contains(spec.Components, name) {
			continue
		}
		amount := math.Exp(-span * random.Float64())
		if family == 1 && random.IntN(2) == 0 {
			amount = 1 + 10*random.Float64()
		}
		families, spec.Components, spec.Z = append(families, family), append(spec.Components, name), append(spec.Z, amount)
		spec.KijMatrix = append(spec.KijMatrix, make([]float64, count))
	}
	for i, a := range families {
		for j, b := range families[:i] {
			bounds := kijRanges[max(a, b)][min(a, b)]
			if *anyKij {
				bounds = [2]float64{-0.15, 0.25}
			}
			spec.KijMatrix[i][j] = bounds[0] + (bounds[1]-bounds[0])*random.Float64()
			spec.KijMatrix[j][i] = spec.KijMatrix[i][j]
		}
	}
	return spec
}

// crossCheck holds an envelope, flashes and an oracle to each other.
type crossCheck struct {
	*testing.T
	oracle
	m      *Mixture
	e      *Envelope
	counts map[string]int
}

// agreement is how far the oracle may find a distance below 0, or two ln fi apart.
const agreement = 1e-7

func (c *crossCheck) logUniform(lo, hi float64) float64 {
	return lo * math.Pow(hi/lo, c.random.Float64())
}

func (c *crossCheck) run() {
	if c.e = c.m.Envelope(); c.e.Err() != nil || len(c.e.Untraced) > 0 {
		c.Errorf("no whole envelope: %v %v", c.e.Err(), c.e.Untraced)
		return
	}
	c.counts["three-phase points"] += len(c.e.ThreePhasePoints)
	hottest := c.e.Limits.TMin * 1.2
	for _, line := range c.e.Lines {
		for range 2 {
			c.checkPoint(line.Points[c.random.IntN(len(line.Points))])
		}
		for _, p := range line.Points {
			hottest = max(hottest, p.T)
		}
	}
	hottest = min(1.05*hottest, c.e.Limits.TMax)
	for range 2 {
		c.checkIsotherm(c.logUniform(c.e.Limits.TMin, hottest))
	}
	for _, p := range c.e.ThreePhasePoints {
		c.checkIsotherm(p.T * (1 + 0.004*(c.random.Float64()-0.5)))
	}
	for range 12 {
		c.checkStrokes(c.logUniform(c.e.Limits.TMin, hottest))
	}
	c.checkCriticalPoints()
}

// checkPoint makes sure that a point is a saturation point, and as stable as it says.
func (c *crossCheck) checkPoint(p SaturationPoint) {
	c.counts["points"]++
	feed, V := c.lnFugacities(c.m.z, p.T, p.P, p.V)
	other, otherV := c.lnFugacities(p.X, p.T, p.P, p.OtherV)
	if !c.balanced(feed, other, p.X) || !agreesTo(V, p.V, 1e-3) || !agreesTo(otherV, p.OtherV, 1e-3) {
		c.Errorf("%v is no saturation point: ln f is %v and %v", p, feed, other)
	}
	lowest, at := c.lowest(feed, p.T, p.P, c.m.z, p.X)
	if p.Stable && lowest < -agreement {
		c.Errorf("%v is beaten by %v, at a distance of %g", p, at, lowest)
	}
	if !p.Stable && lowest > -1e-10 {
		// The oracle may have missed the rival. Then a flash must show it.
		if phases := c.checkFlash(p.T, p.P); phases == 1 {
			c.Errorf("nothing beats %v", p)
		}
	}
}

func (c *crossCheck) balanced(lnF, other, otherX []float64) bool {
	for i := range lnF {
		if !(math.Abs(lnF[i]-other[i]) < agreement) && otherX[i] > 1e-250 {
			return false
		}
	}
	return len(lnF) > 0
}

// checkFlash returns the number of phases, whose balance and stability the oracle has confirmed.
func (c *crossCheck) checkFlash(T, P float64) int {
	f, err := c.m.Flash(T, P)
	if errors.Is(err, ErrTooManyPhases) {
		c.counts["flashes of more than 3 phases"]++
		return mostFlashPhases + 1
	}
	if err != nil {
		c.Error(err)
		return 0
	}
	c.counts[fmt.Sprint("flashes of ", len(f.Phases))]++
	plane, feed, near := make([]float64, len(c.m.z)), make([]float64, len(c.m.z)), [][]float64{}
	var lnFs [][]float64
	for _, phase := range f.Phases {
		lnF, V := c.lnFugacities(phase.X, T, P, phase.V)
		if !agreesTo(V, phase.V, 1e-6) || !(phase.Fraction > 0) {
			c.Errorf("at %v K and %v Pa: the volume of %v should be %g", T, P, phase, V)
			return 0
		}
		for i, x := range phase.X {
			if feed[i] += phase.Fraction * x; x > 1e-250 {
				plane[i] = lnF[i]
			}
		}
		lnFs, near = append(lnFs, lnF), append(near, phase.X)
	}
	for k, lnF := range lnFs {
		if !c.balanced(plane, lnF, near[k]) || !slices.EqualFunc(feed, c.m.z, func(a, b float64) bool { return agreesTo(a, b, 1e-10) }) {
			c.Errorf("at %v K and %v Pa: the phases are not in balance:\n%v", T, P, f)
		}
	}
	if lowest, at := c.lowest(plane, T, P, near...); lowest < -agreement {
		c.Errorf("at %v K and %v Pa: %v lies %g below the plane of %.4g", T, P, at, -lowest, near)
	}
	return len(f.Phases)
}

// checkIsotherm flashes on both sides of each crossing, and once between each two.
func (c *crossCheck) checkIsotherm(T float64) {
	if T < c.e.Limits.TMin || T > c.e.Limits.TMax {
		return
	}
	crossings, err := c.e.AtT(T)
	if err != nil {
		c.Error(err)
		return
	}
	c.counts["crossings"] += len(crossings.Points)
	marks := []float64{c.e.Limits.PMin}
	for _, p := range crossings.Points {
		if marks = append(marks, p.P); !c.nearStroke(T, p.P) {
			c.Errorf("no stroke passes %v", p)
		}
	}
	marks = append(marks, c.e.Limits.PMax)
	var split bool
	for k := 1; k < len(marks); k++ {
		inset := min(1e-3, (marks[k]/marks[k-1]-1)/4)
		for j, P := range []float64{marks[k-1] * (1 + inset), c.logUniform(marks[k-1]*(1+inset), marks[k]*(1-inset)), marks[k] * (1 - inset)} {
			phases := c.checkFlash(T, P)
			if j == 0 {
				split = k == 1 && phases > 1 || k > 1 && !split
			}
			if phases != 0 && split != (phases > 1) {
				c.Errorf("at %v K and %v Pa the flash has %d phases, but the crossings are %v", T, P, phases, marks[1:len(marks)-1])
			}
		}
	}
}

func (c *crossCheck) strokes(yield func(a, b *SaturationPoint) bool) {
	for _, line := range c.e.Lines {
		for k := 1; line.Stable && k < len(line.Points); k++ {
			if !yield(&line.Points[k-1], &line.Points[k]) {
				return
			}
		}
	}
}

// nearStroke reports whether a stable stroke is within 0.1 % in T or 1 % in P of a state.
func (c *crossCheck) nearStroke(T, P float64) bool {
	for a, b := range c.strokes {
		if share := (T - a.T) / (b.T - a.T); within(share, 0, 1) && agreesTo(a.P+share*(b.P-a.P), P, 0.01) {
			return true
		}
		if share := (P - a.P) / (b.P - a.P); within(share, 0, 1) && agreesTo(a.T+share*(b.T-a.T), T, 0.001) {
			return true
		}
	}
	return false
}

// checkStrokes holds the drawn lines alone to many flashes along an isotherm.
func (c *crossCheck) checkStrokes(T float64) {
	verdicts := map[bool]float64{}
	for range 12 {
		P := c.logUniform(c.e.Limits.PMin, c.e.Limits.PMax)
		f, err := c.m.Flash(T, P)
		if err != nil && !errors.Is(err, ErrTooManyPhases) {
			c.Error(err)
			continue
		}
		c.counts["flashes against the lines"]++
		split := err != nil || len(f.Phases) > 1
		for a, b := range c.strokes {
			if (a.T < T) != (b.T < T) && a.P+(T-a.T)/(b.T-a.T)*(b.P-a.P) < P {
				split = !split
			}
		}
		if !c.nearStroke(T, P) && !c.nearStroke(T, c.e.Limits.PMin) {
			verdicts[split] = P
		}
	}
	if len(verdicts) > 1 {
		c.Errorf("at %v K the flashes at %v and %v Pa contradict the lines between them", T, verdicts[false], verdicts[true])
	}
}

// checkCriticalPoints looks for every stable one on the lines, and flashes beside it.
func (c *crossCheck) checkCriticalPoints() {
	result, err := c.m.CriticalPoints()
	if err != nil {
		c.Error(err)
		return
	}
	limits := c.e.Limits
	for _, p := range result.StablePoints() {
		if !within(p.T, limits.TMin, limits.TMax) || !within(p.P, limits.PMin, limits.PMax) {
			continue
		}
		c.counts["critical points"]++
		if !slices.ContainsFunc(c.e.CriticalPoints, func(o Point) bool { return o.Stable && agreesTo(o.T, p.T, 1e-7) }) {
			c.Errorf("the envelope misses the critical point %v", p)
		}
		c.checkIsotherm(p.T * (1 + 0.004*(c.random.Float64()-0.5)))
	}
}

func TestEnvelopeAndFlashAgreeWithAnOracleOnRandomFluids(t *testing.T) {
	counts := map[string]int{}
	for seed := *firstFluid; seed < *firstFluid+*fluids; seed++ {
		t.Run(fmt.Sprint(seed), func(t *testing.T) {
			counts["fluids"]++
			random := rand.New(rand.NewPCG(11, uint64(seed)))
			m := mustMix(t, randomFluid(t, random))
			c := crossCheck{T: t, oracle: oracle{textbookCubic(m.Spec(), m.Kij()), random}, m: m, counts: counts}
			if c.run(); t.Failed() {
				t.Logf("%s, %s\n%v", m.Spec().EOS, m.describeFractions(m.z, ", "), c.e.Lines)
			}
		})
	}
	t.Log(counts)
	if counts["fluids"] >= 40 && min(counts["flashes of 1"], counts["flashes of 2"], counts["flashes of 3"], counts["three-phase points"], counts["critical points"]) < 5 {
		t.Errorf("too few states of some kind to test anything: %v", counts)
	}
}
