package coexist

import (
	"math"
	"slices"

	"critlab/thermo/internal/equilibrium"
)

// audit looks for splits at both limits, from which a region may start, and at
// levels between them, where it should find none that is new.
func (s *slicer) audit() {
	const levels, inside = 16, 1e-7
	free := 1 - int(s.family)
	lo, hi := s.lo[free]+inside, s.hi[free]-inside
	for k := 0; k <= levels && s.stop() == nil; k++ {
		at := state{s.level, s.level}
		at[free] = lo + (hi-lo)*float64(k)/levels
		T, P := math.Exp(at[lnT]), math.Exp(at[lnP])
		for _, feed := range s.splittingFeeds(T, P) {
			z1, z2 := shares(feed)
			phases, err := equilibrium.Flash(s.model, []float64{z1, z2}, T, P, s.stop)
			guess := slices.Clone(at)
			for _, phase := range phases {
				guess = append(guess, s.coordinates(T, max(phase.X[0], tiniest), max(phase.X[1], tiniest), phase.V)...)
			}
			normal := make([]float64, len(guess))
			if normal[free] = 1; err != nil || len(phases) != 2 || !s.seed(guess, normal) {
				s.missed = append(s.missed, append(slices.Clone(at), feed, 0))
			}
			s.branch()
		}
	}
}

// auditedFeeds are logits: even in the mole fraction, and then far into both dilute ends.
var auditedFeeds = func() []float64 {
	const steps = 48
	feeds := []float64{-18, -12, -9, -7, -5.5, -4.5, 4.5, 5.5, 7, 9, 12, 18}
	for k := 1; k < steps; k++ {
		feeds = append(feeds, logit(float64(k)/steps))
	}
	slices.Sort(feeds)
	return feeds
}()

// splittingFeeds returns a feed from each stretch in which the Gibbs energy lies above its convex hull.
func (s *slicer) splittingFeeds(T, P float64) (feeds []float64) {
	const clearly = 1e-7 // RT
	type sample struct{ feed, z1, gibbs float64 }
	samples := make([]sample, 0, len(auditedFeeds))
	for _, feed := range auditedFeeds {
		if z1, z2 := shares(feed); !s.moveTo(T, []float64{feed, 0}) || s.isAtEdge(T, s.z[:]) {
			s.meetsEdge = true
		} else if gibbs := s.lowestGibbs(P); !math.IsNaN(gibbs) {
			samples = append(samples, sample{feed, z1, gibbs + z1*math.Log(z1) + z2*math.Log(z2)})
		}
	}
	height := func(left, middle, right int) float64 {
		l, m, r := samples[left], samples[middle], samples[right]
		return m.gibbs - l.gibbs - (r.gibbs-l.gibbs)*(m.z1-l.z1)/(r.z1-l.z1)
	}
	var hull []int
	for k := range samples {
		for len(hull) > 1 && height(hull[len(hull)-2], hull[len(hull)-1], k) > 0 {
			hull = hull[:len(hull)-1]
		}
		hull = append(hull, k)
	}
	for i := 1; i < len(hull); i++ {
		highest, most := -1, clearly
		for k := hull[i-1] + 1; k < hull[i]; k++ {
			if above := height(hull[i-1], k, hull[i]); above > most {
				highest, most = k, above
			}
		}
		if highest >= 0 {
			feeds = append(feeds, samples[highest].feed)
		}
	}
	return feeds
}

// lowestGibbs returns Σ zi·ln(fi/zi) of the blend's more stable root, or NaN if it has none.
func (b *binary) lowestGibbs(P float64) float64 {
	dense, light := b.blend.Packings(P)
	if math.IsNaN(dense) {
		return dense
	}
	b.blend.SetPacking(dense)
	gibbs, _ := b.blend.Gibbs(P)
	if light != dense {
		b.blend.SetPacking(light)
		other, _ := b.blend.Gibbs(P)
		gibbs = min(gibbs, other)
	}
	return gibbs
}
