package thermo

import (
	"flag"
	"fmt"
	"maps"
	"math"
	"math/rand/v2"
	"slices"
	"strings"
	"sync"
	"testing"

	"critlab/internal/task"
	"critlab/thermo/internal/models"
)

var (
	provedBinaries = flag.Int("proof.binaries", 60, "how many random binaries the default search is held to the proof on")
	provedMixtures = flag.Int("proof.mixtures", 10, "the same for 3 to 6 components")
	provedFirst    = flag.Int("proof.first", 0, "the seed of the first of them")
)

// randomSpec draws built-in components, their fractions and kij, and a model.
func randomSpec(random *rand.Rand, count int) (spec Spec, model string) {
	all := Components("")
	energies := make([][]float64, count)
	for i, k := range random.Perm(len(all))[:count] {
		spec.Custom, spec.Z = append(spec.Custom, all[k]), append(spec.Z, math.Exp(-4*random.Float64()))
		spec.KijMatrix, energies[i] = append(spec.KijMatrix, make([]float64, count)), make([]float64, count)
		for j := range i {
			kij, scale := 0.4*random.Float64()-0.1, min(all[k].Tc, spec.Custom[j].Tc)
			spec.KijMatrix[i][j], spec.KijMatrix[j][i] = kij, kij
			energies[i][j], energies[j][i] = scale*(1.7*random.Float64()-0.2), scale*(1.7*random.Float64()-0.2)
		}
	}
	if random.IntN(10) == 0 {
		spec.Z[0] *= math.Pow(10, -12*random.Float64())
	}
	spec.EOS = models.Cubics[random.IntN(len(models.Cubics))].Name
	switch draw := random.IntN(100); {
	case draw < 5 && count <= 3:
		spec.WongSandler = &WongSandler{Cross: []string{orbeySandlerCross, originalCross}[draw%2], Alpha: 0.2 + 0.3*random.Float64(), G: energies}
		return spec, "Wong–Sandler"
	case draw < 10 && count <= 3:
		spec.HuronVidal = &HuronVidal{Alpha: 0.2 + 0.3*random.Float64(), G: energies}
		return spec, "Huron–Vidal"
	case draw < 12 && count == 2:
		spec.EOS = "PC-SAFT"
		spec.KijMatrix[0][1] /= 2
		spec.KijMatrix[1][0] /= 2
		return spec, spec.EOS
	case draw < 44: // most such draws lack a group, and are drawn again
		spec.EOS, spec.KijMatrix = "E-PPR78", nil
		return spec, spec.EOS
	case draw < 51:
		spec.EOS = "PR"
		for i := range spec.Custom {
			if c := &spec.Custom[i]; random.IntN(2) == 0 {
				c.Twu = []float64{0.1 + 0.6*random.Float64(), 0.8 + 0.1*random.Float64(), 1.5 + random.Float64()}
			} else {
				c.MathiasCopeman = []float64{0.4 + 1.4*c.Omega, random.Float64() - 0.7, random.Float64()}
			}
		}
		return spec, "Twu or Mathias–Copeman"
	}
	return spec, "van der Waals mixing"
}

// withFirst returns m with ln(z1/(1 − z1)) = logit, and the others in proportion.
func withFirst(m *Mixture, logit float64) *Mixture {
	z, rest := m.Z(), 0.0
	for _, other := range z[1:] {
		rest += other
	}
	z[0] = rest * math.Exp(logit)
	return m.WithZ(z...)
}

// harden moves the first fraction: next to a value at which two points merge, one
// leaves the window or one turns unstable, or to where there are most points.
func harden(random *rand.Rand, m *Mixture) *Mixture {
	type sample struct {
		logit          float64
		points, stable int
	}
	at := func(logit float64) sample {
		result, err := withFirst(m, logit).CriticalPoints()
		if err != nil {
			return sample{logit: logit}
		}
		return sample{logit, len(result.Points), len(result.StablePoints())}
	}
	samples := []sample{at(-3 - random.Float64())}
	for range 11 {
		samples = append(samples, at(samples[len(samples)-1].logit+0.8))
	}
	differ := func(a, b sample) bool { return max(a.points-b.points, b.points-a.points) >= 2 }
	switch random.IntN(6) {
	case 0:
		return withFirst(m, slices.MaxFunc(samples, func(a, b sample) int { return a.points - b.points }).logit)
	case 1:
		differ = func(a, b sample) bool { return a.points == b.points && a.stable != b.stable }
	case 2, 3:
		differ = func(a, b sample) bool { return a.points != b.points }
	}
	for _, k := range random.Perm(len(samples) - 1) {
		if a, b := samples[k], samples[k+1]; differ(a, b) {
			// Either end may be taken, so a pair that the search loses early shows.
			for range 4 + random.IntN(30) {
				if middle := at((a.logit + b.logit) / 2); differ(a, middle) {
					b = middle
				} else {
					a = middle
				}
			}
			return withFirst(m, []sample{a, b}[random.IntN(2)].logit)
		}
	}
	return m
}

// hardMixture draws until the model has data for the components. It hardens two in three.
func hardMixture(seed, count int) (m *Mixture, model string) {
	random := rand.New(rand.NewPCG(uint64(seed), uint64(count)))
	for {
		spec, model := randomSpec(random, count)
		m, err := NewMixture(spec)
		if err != nil {
			continue
		}
		if seed%3 != 0 {
			m = harden(random, m)
		}
		if _, err := m.window(Window{}); err == nil {
			return m, model
		}
	}
}

func separation(a, b Point) float64 { return max(math.Abs(a.T/b.T-1), math.Abs(a.V/b.V-1)) }

func nearest(p Point, others []Point) (distance float64) {
	distance = math.Inf(1)
	for _, other := range others {
		if other.T != p.T || other.V != p.V {
			distance = min(distance, separation(p, other))
		}
	}
	return distance
}

// turnsFalseBeside reports whether p is on the very threshold of the rule that
// marks artefacts, where harden can put it and rounding decides.
func turnsFalseBeside(m *Mixture, p Point) bool {
	const step = 1e-6
	isFalse := func(T float64) bool { return m.isArtefactAt(T, p.V) }
	return isFalse(p.T*(1-step)) != isFalse(p.T*(1+step))
}

// faultOfAuto returns how the default search departs from what is proved.
func faultOfAuto(m *Mixture, proved *Result) error {
	const agreement = 1e-6
	found, err := m.CriticalPoints()
	if err != nil {
		return err
	}
	matches := func(p Point) func(Point) bool { return func(q Point) bool { return separation(p, q) < agreement } }
	// Rounding decides on which side of the window's edge such a point falls.
	isOnEdge := func(p Point) bool {
		b, _ := m.Covolume(p.T)
		w := proved.Window
		return near(p.T, w.TMin, 1e-8) || near(p.T, w.TMax, 1e-8) || near(p.V/b, w.VMinOverB, 1e-8) || near(p.V/b, w.VMaxOverB, 1e-8)
	}
	for _, e := range proved.Proof.Enclosures {
		p := proved.Points[e.Point]
		switch k := slices.IndexFunc(found.Points, matches(p)); {
		case isOnEdge(p):
		case k < 0:
			return fmt.Errorf("it misses %v, which is %.2g from the next point", p, nearest(p, proved.Points))
		case found.Points[k].Artefact != p.Artefact && turnsFalseBeside(m, p):
		case e.StabilityProved && found.Points[k].Stable != p.Stable && (p.Stable || p.BeatenBy.Distance < -1e-9):
			return fmt.Errorf("it has %v, but %v is proved, with %+v", found.Points[k], p, p.BeatenBy)
		}
	}
	for _, p := range found.Points {
		if !slices.ContainsFunc(proved.Points, matches(p)) && !isOnEdge(p) {
			return fmt.Errorf("it has %v, which is proved not to exist", p)
		}
	}
	return nil
}

func describeExactly(m *Mixture) string {
	spec := m.Spec()
	text := fmt.Sprintf("%q, %s, z = %v, kij = %v", spec.Components, spec.EOS, spec.Z, m.Kij())
	if spec.WongSandler != nil || spec.HuronVidal != nil {
		text += fmt.Sprintf(", Wong–Sandler %v, Huron–Vidal %v", spec.WongSandler, spec.HuronVidal)
	}
	return text
}

func TestAutoFindsWhatIsProved(t *testing.T) {
	var mutex sync.Mutex
	tally := map[string]int{}
	count := func(what string, happened bool) {
		mutex.Lock()
		defer mutex.Unlock()
		if happened {
			tally[what]++
		}
	}
	err := task.ForEach("", *provedBinaries+*provedMixtures, func(i int) {
		seed, components, kind := *provedFirst+i, 2, "binaries"
		if i >= *provedBinaries {
			seed -= *provedBinaries
			components, kind = 3+seed%4, "mixtures"
		}
		m, model := hardMixture(seed, components)
		proved, err := m.Search(&SearchSettings{Method: intervalMethod})
		if err != nil {
			t.Errorf("%s, seed %d: the proof fails: %v\n%s", kind, seed, err, describeExactly(m))
			return
		}
		if err := faultOfAuto(m, proved); err != nil {
			t.Errorf("%s, seed %d: auto: %v\n%s", kind, seed, err, describeExactly(m))
		}
		for _, u := range proved.Proof.Undecided {
			t.Logf("%s, seed %d, %s: undecided after %d boxes: %+v", kind, seed, model, proved.Proof.Boxes, u)
		}
		count(kind+", "+model, true)
		count(kind+" proved complete", proved.Proof.Complete)
		count(kind+" with three or more points", len(proved.Points) >= 3)
		for _, within := range []float64{1e-2, 1e-4} {
			count(fmt.Sprintf("%s with two points within %g", kind, within),
				slices.ContainsFunc(proved.Points, func(p Point) bool { return nearest(p, proved.Points) < within }))
		}
		for _, e := range proved.Proof.Enclosures {
			count(kind+": points", true)
			count(kind+": points whose stability is proved", e.StabilityProved)
			count(kind+": artefacts", proved.Points[e.Point].Artefact)
			if p := proved.Points[e.Point]; components == 2 && !e.StabilityProved && !p.Artefact {
				t.Logf("%s, seed %d, %s: stability is open for %v; %s", kind, seed, model, p, proved.Notes[max(len(proved.Notes)-1, 0):])
			}
		}
	})
	if err != nil {
		t.Fatal(err)
	}
	var report strings.Builder
	for _, what := range slices.Sorted(maps.Keys(tally)) {
		fmt.Fprintf(&report, "\n%6d %s", tally[what], what)
	}
	t.Log(report.String())
}
