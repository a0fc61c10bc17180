package equilibrium

import (
	"cmp"
	"math"
	"slices"

	"critlab/thermo/internal/stability"
)

// transect is an isotherm or an isobar across the limits. Along it the feed's
// stability must change exactly where the stable pieces cross it.
type transect struct {
	// held is 0 for an isotherm and 1 for an isobar, as in a tracer's lo and hi.
	held  int
	value float64
}

// sample is the verdict on the undivided feed at a place along a transect.
type sample struct {
	verdict
	at, V, packing float64
}

// doubt is a stretch of a transect on which no line was found to explain the samples.
type doubt struct {
	transect
	from, to sample
}

// longestAuditStep is in the scaled ln T, and in ln P.
var longestAuditStep = [2]float64{0.12 * perLnT, 1}

// place returns T and P at a place along a transect.
func (tr transect) place(at float64) (T, P float64) {
	var u [2]float64
	u[tr.held], u[1-tr.held] = tr.value, at
	return math.Exp(u[0] / perLnT), math.Exp(u[1])
}

func (t *tracer) sample(tr transect, at float64) sample {
	T, P := tr.place(at)
	feed := t.sides[0]
	if copy(feed.moles, t.z); !feed.settle(T, P) {
		return sample{verdict: verdict{height: math.NaN()}, at: at}
	}
	return sample{t.examine(T, P, 1, (*stability.Test).Search), at, feed.V, feed.Packing}
}

// isClear is false on a line, to within rounding, and outside the model.
func (s *sample) isClear() bool { return math.Abs(s.height) > onPlane }

// audit samples a transect, and traces whatever lines are missing there.
func (t *tracer) audit(tr transect) {
	const shortestShare = 1.0 / 16
	along := 1 - tr.held
	longest := longestAuditStep[along]
	if tr.held == 0 && tr.value == t.hi[0] {
		longest *= 2 // above the lines, as a rule
	}
	var before sample
	for at := t.lo[along]; !t.stopped(); {
		s := t.sample(tr, at)
		step := longest * shortestShare
		if s.isClear() {
			step = min(longest, max(step, t.foresight(func() (T, P float64, ok bool) {
				T, P = tr.place(at + nudge)
				return T, P, t.sides[0].hold(T, P, s.V)
			})))
			if !before.isClear() || t.settles(tr, before, s) {
				before = s
			}
		}
		if at == t.hi[along] {
			return
		}
		at = min(at+step, t.hi[along])
	}
}

// settles reconciles two samples, unless the second contradicts the lines where
// the feed is so nearly critical that its wells are lost in rounding.
func (t *tracer) settles(tr transect, a, b sample) bool {
	const nearlyCritical = 2e-3
	if known, _ := t.crossings(tr, a.at, b.at); t.explains(len(known), &a, &b) {
		return true
	}
	T, _ := tr.place(b.at)
	fluid := t.trial.fluid
	fluid.Set(T, t.z)
	if fluid.SetPacking(b.packing); b.stable() && fluid.Softest(t.trial.spare) < nearlyCritical {
		return false
	}
	t.reconcile(tr, a, b, 0)
	return true
}

// crossings returns the nodes at which the stable pieces cross a transect between
// two places, in order. It fails if one of them could not be solved for.
func (t *tracer) crossings(tr transect, from, to float64) (nodes []node, ok bool) {
	const bow = 1e-9
	held, along := t.temperature+tr.held, t.pressure-tr.held
	// A piece that ends on an edge of the limits crosses it.
	below := func(n node) bool {
		return n.X[held] < tr.value || n.X[held] == t.lo[tr.held] && tr.value == t.lo[tr.held]
	}
	ok = true
	for _, p := range t.pieces {
		for k := 1; p.stable && k < len(p.nodes); k++ {
			a, b := p.nodes[k-1], p.nodes[k]
			if below(a) == below(b) || max(a.X[along], b.X[along]) < from-bow || min(a.X[along], b.X[along]) > to+bow {
				continue
			}
			n, found := t.reaching(a, b, held, tr.value)
			if ok = ok && found; found && n.X[along] >= from && n.X[along] <= to {
				nodes = append(nodes, n)
			}
		}
	}
	slices.SortFunc(nodes, func(a, b node) int { return cmp.Compare(a.X[along], b.X[along]) })
	return nodes, ok
}

// explains reports whether so many crossings account for two samples.
func (t *tracer) explains(crossings int, a, b *sample) bool {
	// A liquid cannot turn into a vapour unseen, though both lines of a nearly
	// pure fluid may lie between any two samples.
	const widestJump = 0.15 // in b/V
	if a.stable() && b.stable() && crossings == 0 {
		return math.Abs(a.packing-b.packing) < widestJump
	}
	return len(t.z) == 1 || crossings%2 == 1 == (a.stable() != b.stable())
}

// reconcile narrows down any contradiction between two samples, and sows a line there.
func (t *tracer) reconcile(tr transect, a, b sample, depth int) {
	const deepest = 45
	known, _ := t.crossings(tr, a.at, b.at)
	switch {
	case t.stopped() || t.explains(len(known), &a, &b):
		return
	case depth == deepest:
	case len(known) == 0 && a.stable() != b.stable():
		good, bad := a, b
		if b.stable() {
			good, bad = b, a
		}
		var s sample
		if _, ok := onset(func(share float64) verdict {
			s = t.sample(tr, good.at+share*(bad.at-good.at))
			return s.verdict
		}, good.verdict, bad.verdict); ok && t.sowOn(tr, s) {
			t.reconcile(tr, a, b, depth+1)
			return
		}
	default:
		middle := t.sample(tr, (a.at+b.at)/2)
		if middle.isClear() {
			t.reconcile(tr, a, middle, depth+1)
			t.reconcile(tr, middle, b, depth+1)
			return
		}
		if isFinite(middle.height) && t.sowOn(tr, middle) {
			t.reconcile(tr, a, b, depth+1)
			return
		}
	}
	t.doubts = append(t.doubts, doubt{tr, a, b})
}

// sowOn traces the line on which a sample lies, and reports whether it was new.
func (t *tracer) sowOn(tr transect, s sample) bool {
	T, P := tr.place(s.at)
	guess, held := t.pack(T, P, &Phase{X: t.z, V: s.V}, &s.well), t.temperature+tr.held
	guess[held] = tr.value
	start, ok := t.correct(guess, held)
	if !ok {
		return false
	}
	before := len(t.pieces)
	t.seeds = append(t.seeds, t.seedOn(tr, start))
	t.grow()
	return len(t.pieces) > before
}

// seedOn leads inwards from an edge of the limits, and both ways from elsewhere.
func (t *tracer) seedOn(tr transect, start node) seed {
	rises := start.Tangent[t.temperature+tr.held] > 0
	switch tr.value {
	case t.lo[tr.held]:
	case t.hi[tr.held]:
		rises = !rises
	default:
		return seed{node: start, stable: true, bothWays: true}
	}
	if !rises {
		start = start.reversed()
	}
	return seed{node: start, stable: true}
}

func (t *tracer) edges() [4]transect {
	return [4]transect{{1, t.lo[1]}, {0, t.lo[0]}, {1, t.hi[1]}, {0, t.hi[0]}}
}

// gaps returns where the pieces are still known to be incomplete.
func (t *tracer) gaps() (gaps []Gap) {
	for _, n := range t.lost {
		T, P := t.conditions(n.X)
		gaps = append(gaps, Gap{TMin: T, TMax: T, PMin: P, PMax: P})
	}
	for _, d := range t.doubts {
		if known, _ := t.crossings(d.transect, d.from.at, d.to.at); !t.explains(len(known), &d.from, &d.to) {
			var gap Gap
			gap.TMin, gap.PMin = d.place(d.from.at)
			gap.TMax, gap.PMax = d.place(d.to.at)
			gaps = append(gaps, gap)
		}
	}
	return gaps
}
