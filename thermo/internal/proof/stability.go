package proof

import (
	"math"
	"slices"

	"critlab/thermo/internal/interval"
	"critlab/thermo/internal/proof/formula"
)

const (
	// Tolerance is how far below the tangent plane, in RT per mole, a phase may
	// lie and the point yet count as proved stable.
	Tolerance = 1e-9
	// clearlyBelow is how far it must lie for the point to be proved unstable.
	// The two overlap, so that every box can be decided.
	clearlyBelow = 1e-10
	// Trial phases have V/b − 1 from densestTrial, or from the model's densest
	// fluid, to lightestTrial.
	densestTrial, lightestTrial = 1e-6, 1e12

	narrowestFraction = 1e-12
)

// Trial is a phase of a binary: the first mole fraction, the molar volume and,
// from Descend, the distance above the plane in RT.
type Trial struct{ X1, V, Distance float64 }

// Plane is the tangent plane of a binary or a pure fluid at one state. A phase
// lies at the distance (A + PV − Σ xi·μi)/RT above it, whatever its own pressure.
// That is least at the state's pressure, where it is the distance in Gibbs
// energy, so no volume root has to be enclosed.
type Plane struct {
	problem *Problem
	program *formula.Program
	// x is the first fraction, and y is ln(V/b − 1).
	x, y formula.Expr
	// distance leaves out Σ xi·ln xi, which has no Taylor series at the ends.
	b, distance formula.Expr
	// pressure is P/RT at the state.
	pressure formula.Expr
}

// Plane returns the tangent plane at T and V, or nil if the model has more than
// two components or no formula.
func (p *Problem) Plane(T, V float64) *Plane {
	if len(p.Z) > 2 {
		return nil
	}
	recorded, err := p.record()
	if err != nil {
		return nil
	}
	g := formula.NewGraph()
	plane := &Plane{problem: p, x: g.Input(formula.Early), y: g.Input(formula.Late)}
	replay := func(state []formula.Expr) ([]formula.Expr, error) {
		return g.Replay(recorded, append([]formula.Expr{g.Const(T)}, state...)...)
	}
	// The energy over RT, less Σ ni·ln ni; the state is V and the mole numbers.
	energy := func(state []formula.Expr) formula.Expr {
		outputs, _ := replay(state)
		return g.Sub(outputs[0], g.Mul(g.Sum(state[1:]...), g.Log(state[0])))
	}
	trial := []formula.Expr{formula.One, plane.x, g.Sub(formula.One, plane.x)}[:1+len(p.Z)]
	outputs, err := replay(trial)
	if err != nil {
		return nil
	}
	plane.b = outputs[1]
	trial[0] = g.Mul(plane.b, g.Sum(formula.One, g.Exp(plane.y)))

	state := []formula.Expr{g.Variable(g.Const(V))}
	for _, z := range p.Z {
		state = append(state, g.Variable(g.Const(z)))
	}
	touched := energy(state)
	plane.distance = energy(trial)
	for i, variable := range state {
		slope := g.Along(state[i:i+1], []formula.Expr{formula.One}).Of(touched)
		if i == 0 {
			plane.pressure = g.Scale(-1, slope)
		} else {
			slope = g.Sum(slope, g.Log(variable), formula.One)
		}
		plane.distance = g.Sub(plane.distance, g.Mul(slope, trial[i]))
	}
	plane.program = g.Compile([]formula.Expr{plane.b, plane.distance, plane.pressure})
	return plane
}

// trials is a workspace for one goroutine. It keeps what depends on x alone.
type trials struct {
	*formula.Machine
	started     bool
	x, covolume interval.Interval
	mixing      interval.Taylor
	slack       float64
}

func (p *Plane) newTrials() *trials { return &trials{Machine: p.program.NewMachine()} }

// enclose returns the covolume over a box, and a function that is nowhere above
// the distance. On a box of no width it is the distance.
func (p *Plane) enclose(m *trials, b Box) (covolume interval.Interval, distance interval.Taylor, slack float64) {
	x := interval.Variable(b.X, interval.X)
	m.Set(p.x, x)
	m.Set(p.y, interval.Variable(b.Y, interval.Y))
	m.Run(0)
	if !m.started || m.x != b.X {
		m.started, m.x = true, b.X
		m.mixing, m.slack = idealMixing(x, len(p.problem.Z))
		m.covolume = m.Value(p.b).Range()
	}
	return m.covolume, m.Value(p.distance).Add(m.mixing), m.slack
}

// idealMixing returns Σ xi·ln xi, or near the ends a function that lies below
// it by about slack.
func idealMixing(x interval.Taylor, components int) (sum interval.Taylor, slack float64) {
	for _, fraction := range []interval.Taylor{x, x.Scale(-1).Shift(1)}[:components] {
		centre, radius := fraction.C[interval.One], x.C[interval.X]
		if radius < centre/2 || radius == 0 {
			sum = sum.Add(fraction.Mul(fraction.Log()))
			continue
		}
		// x·ln x is convex, so it lies above its tangent.
		sum = sum.Add(fraction.Times(interval.Exact(centre).Log().Add(interval.Exact(1))).Shift(-centre))
		slack += radius
	}
	return sum, slack
}

func (p *Plane) isBelow(m *trials, x, y, by float64) bool {
	covolume, distance, slack := p.enclose(m, Box{interval.Exact(x), interval.Exact(y)})
	return covolume.Positive() && slack == 0 && distance.Shift(by).Range().Negative()
}

// Refutes reports whether the state is proved unstable: by its negative
// pressure, or by the given phase or one within rounding of it.
func (p *Plane) Refutes(rival Trial) bool {
	if len(p.problem.Z) == 2 {
		rival.X1 = min(max(rival.X1, narrowestFraction), 1-narrowestFraction)
	}
	m := p.newTrials()
	covolume, _, _ := p.enclose(m, Box{X: interval.Exact(rival.X1)})
	return m.Value(p.pressure).Range().Negative() || p.isBelow(m, rival.X1, math.Log(rival.V/covolume.Mid()-1), 0)
}

func (p *Plane) judge(m *trials, b Box) verdict {
	covolume, distance, slack := p.enclose(m, b)
	switch {
	case covolume.Negative(): // the model has no fluid there
		return verdict{reason: Above}
	case !covolume.Positive():
		return verdict{reason: Unbounded, halve: interval.X, only: true}
	case distance.Range().Lo >= -Tolerance || distance.Remainder < distance.C[interval.One]+Tolerance && distance.Floor() >= -Tolerance:
		return verdict{reason: Above}
	case distance.C[interval.One] < -clearlyBelow && p.isBelow(m, b.X.Mid(), b.Y.Mid(), clearlyBelow):
		return verdict{reason: Below}
	}
	reason := Singular
	if !distance.Known() {
		reason = Unbounded
	}
	whole := roughness{x: slack}
	whole.add(&distance)
	return undecided(reason, b, whole, func(part Box) (r roughness) {
		_, distance, _ := p.enclose(m, part)
		r.add(&distance)
		return r
	})
}

// Verdict is what a search of all trial phases proves.
type Verdict struct {
	// Reason is Above if none lies more than Tolerance below the plane, Below if
	// Rival does by more than a tenth of that, or else why neither is known near Rival.
	Reason Reason
	Rival  Trial
}

// Search bounds the distance of every trial phase. Its only error is that of
// being interrupted.
func (p *Plane) Search() (Verdict, error) {
	densest := max(densestTrial, 1/p.problem.Model.Densest-1)
	window := Box{interval.Interval{Lo: 0, Hi: 1}, interval.Interval{Lo: densest, Hi: lightestTrial}.Log()}
	if len(p.problem.Z) == 1 {
		window.X.Lo = 1
	}
	covered, err := search{
		scope: p.problem.Scope, label: "proof of stability", window: window,
		narrowest: narrowestFraction, budget: p.problem.budget(p.program.Len()), models: p.program.Len(),
		newJudge: func() func(Box) verdict {
			m := p.newTrials()
			return func(b Box) verdict { return p.judge(m, b) }
		},
	}.cover()
	if err != nil {
		return Verdict{Reason: OverBudget}, err
	}
	telling := slices.IndexFunc(covered.tiles, func(t Tile) bool { return t.Reason == Below })
	if telling < 0 {
		telling = slices.IndexFunc(covered.tiles, func(t Tile) bool { return !t.Reason.Decided() })
	}
	if telling < 0 {
		return Verdict{Reason: Above}, nil
	}
	t := covered.tiles[telling]
	covolume, _, _ := p.enclose(p.newTrials(), Box{X: interval.Exact(t.X.Mid())})
	return Verdict{t.Reason, Trial{X1: t.X.Mid(), V: covolume.Mid() * (1 + math.Exp(t.Y.Mid()))}}, nil
}

// Descend moves a phase to the bottom of its well, where it has the state's
// pressure, by a pattern search. It only improves what is reported of a rival.
func (p *Plane) Descend(from Trial) Trial {
	const firstStep, lastStep, maxMoves = 0.125, 1e-9, 20_000
	m := p.newTrials()
	at := func(x, y float64) Trial {
		covolume, distance, slack := p.enclose(m, Box{interval.Exact(x), interval.Exact(y)})
		if !covolume.Positive() || !distance.Known() || slack != 0 || y < math.Log(densestTrial) {
			return Trial{Distance: math.Inf(1)}
		}
		return Trial{x, covolume.Mid() * (1 + math.Exp(y)), distance.C[interval.One]}
	}
	covolume, _, _ := p.enclose(m, Box{X: interval.Exact(from.X1)})
	y := math.Log(from.V/covolume.Mid() - 1)
	best := at(from.X1, y)
	for step, moves := firstStep, 0; step > lastStep && moves < maxMoves; moves++ {
		moved := false
		for _, way := range [...][2]float64{{1, 0}, {-1, 0}, {0, 1}, {0, -1}} {
			if next := at(best.X1+way[0]*step*best.X1*(1-best.X1), y+way[1]*step); next.Distance < best.Distance {
				best, y, moved = next, y+way[1]*step, true
			}
		}
		if !moved {
			step /= 2
		}
	}
	return best
}
