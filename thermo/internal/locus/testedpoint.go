package locus

import (
	"math"
	"slices"

	"critlab/internal/vec"
	"critlab/thermo/internal/eos"
	"critlab/thermo/internal/stability"
)

// leastFraction is the dilution beyond which a neighbour's trial phase is the
// only rival in question, and the global test would underflow.
const leastFraction = 1e-250

// testedPoint is a point of a line that has had the global stability test.
// Between such points, their trial phases are watched.
type testedPoint struct {
	node
	s      float64 // length along the line
	trials []trialPhase
}

// thermal returns RT/V in Pa, which is the scale of a tpd.
func (n *node) thermal() float64 { return eos.R * n.T / n.V }

// examine tests a point, and lists its trial phases: those that follow on from a
// neighbour's, a vapour, two nearly pure liquids, and any that would form.
func (s *stabilityScan) examine(n node, length float64, neighbours []trialPhase) testedPoint {
	s.tests++
	p := testedPoint{node: n, s: length}
	if p.Stable = n.mayBeStable(); math.Abs(n.x[param]) == pureLogit {
		return p
	}
	target := s.potentialsAt(n.x)
	for i := range neighbours {
		s.addTrialPhase(&p, target, neighbours[i].x, closestApart)
	}
	if !p.splits() {
		s.addTrialPhase(&p, target, s.idealGas(target), farApart)
	}
	if p.splits() || n.P <= 0 || min(n.Value, n.Rest) < leastFraction {
		p.Stable = p.Stable && !p.splits()
		return p
	}
	switch rival := stability.BinaryRival(s.model, n.Value, n.Rest, n.T, n.V); {
	case rival != nil:
		p.Stable = false
		ratio := max(rival.Z[0], leastFraction) / max(rival.Z[1], leastFraction)
		s.addTrialPhase(&p, target, coordinates{param: math.Log(ratio), packing: logit(rival.Packing)}, closestApart)
	case p.Stable:
		const nearlyPure, dense, liquidApart = 5, 2, 4 * farApart
		s.addTrialPhase(&p, target, coordinates{param: nearlyPure, packing: dense}, liquidApart)
		s.addTrialPhase(&p, target, coordinates{param: -nearlyPure, packing: dense}, liquidApart)
	default:
		// The minima next to a tricritical point are too shallow for that test.
		s.linearise(n.x, n.mode)
		soft := coordinates(s.conditions.Soft)
		length := vec.Norm(soft[:])
		s.addTrialPhase(&p, target, n.x.plus(farApart/length, soft), closestApart)
		s.addTrialPhase(&p, target, n.x.plus(-farApart/length, soft), closestApart)
	}
	return p
}

func (s *stabilityScan) addTrialPhase(p *testedPoint, target potentials, start coordinates, apart float64) {
	trial, ok := s.findTrialPhase(p.x, target, start, apart)
	if ok && !slices.ContainsFunc(p.trials, func(known trialPhase) bool { return known.x.distance(trial.x) < closestApart }) {
		trial.slope = s.tpdRate(&trial, p.x, p.tangent)
		p.trials = append(p.trials, trial)
	}
}

func (p *testedPoint) splits() bool { return p.lowest().tpd < -stability.Tolerance*p.thermal() }

// isDelicate reports whether the verdict hangs on little, so that trial phases
// may come and go within a few nodes.
func (p *testedPoint) isDelicate() bool {
	const shallow, flat = 0.005, 0.5
	return p.mayBeStable() && (math.Abs(p.lowest().tpd) < shallow*p.thermal() || p.quartic < flat)
}

// mayChangeWithin reports whether the trial phases' slopes give the other verdict
// at that distance along the line, by more than rounding could.
func (p *testedPoint) mayChangeWithin(distance float64) bool {
	tolerance := 2 * stability.Tolerance * p.thermal()
	if p.Stable {
		return slices.ContainsFunc(p.trials, func(trial trialPhase) bool { return trial.tpd+distance*trial.slope < -tolerance })
	}
	staysSplit := slices.ContainsFunc(p.trials, func(trial trialPhase) bool { return trial.tpd < 0 && !(trial.tpd+distance*trial.slope > tolerance) })
	// No tpd climbs by a whole RT and falls again between two tests.
	depth := -p.lowest().tpd / p.thermal()
	return p.mayBeStable() && depth > 0 && depth < 1 && !staysSplit
}

// changesRival reports whether two points are narrowly unstable for different
// reasons, so that between them neither phase may form.
func (p *testedPoint) changesRival(next *testedPoint) bool {
	const narrow, samePhase, shortest = 0.05, 1, 1e-3 // of RT, between two phases, and along the line
	for _, end := range [2]*testedPoint{p, next} {
		if !end.mayBeStable() || !end.splits() || end.lowest().tpd < -narrow*end.thermal() {
			return false
		}
	}
	return next.s-p.s > shortest && !slices.ContainsFunc(p.trials, func(own trialPhase) bool {
		return own.tpd < 0 && slices.ContainsFunc(next.trials, func(other trialPhase) bool {
			return other.tpd < 0 && own.x.distance(other.x) < samePhase
		})
	})
}

func (p *testedPoint) lowest() (lowest trialPhase) {
	lowest.tpd = math.Inf(1)
	for _, trial := range p.trials {
		if trial.tpd < lowest.tpd {
			lowest = trial
		}
	}
	return lowest
}
