package coexist

import (
	"math"
	"slices"

	"critlab/internal/solve"
	"critlab/internal/vec"
	"critlab/thermo/internal/eos"
)

// Slice is a binary's two-phase regions at one T or at one P.
type Slice struct {
	Regions []Line
	// ThreePhase and Azeotropes hold points of three phases and of two.
	ThreePhase, Azeotropes []Point
	// Missed holds the states at which a region is known to begin, but could not be traced.
	Missed []Point
	// MeetsEdge says that the model has no meaning for some of the slice.
	MeetsEdge bool
}

// slicer gathers a Slice.
type slicer struct {
	*tracer
	triples, missed []state
	// branched counts the traces whose ends have been looked at.
	branched  int
	meetsEdge bool
}

// Cut traces the slice at the T of limits whose TMin is their TMax, or else at
// their one P. Every region ends at a pure component, a critical point, a third
// phase or a limit, so it starts from each of those; the critical lines may be
// nil. Its only error is that of stop.
func Cut(model *eos.Model, limits Limits, criticalLines [][]CriticalPoint, stop func() error) (*Slice, error) {
	held := isobaric
	if limits.TMin == limits.TMax {
		held = isothermal
	}
	s := &slicer{tracer: newTracer(model, held, limits, stop)}
	for i := range 2 {
		s.fromPure(i, limits)
	}
	s.branch()
	s.crossings(criticalLines, func(p *CriticalPoint) float64 { return math.Log([...]float64{p.T, p.P}[held]) - s.level }, s.fromCritical)
	s.audit()
	return s.slice(), stop()
}

func (s *slicer) fromCritical(guess state) {
	const roughly = 0.1
	if _, outside := s.limitPassed(guess); outside {
		return
	}
	exact, ok := s.criticalPoint(guess)
	if found := ok && s.split(exact); !found && !s.endsAt(guess, roughly) {
		s.missed = append(s.missed, guess)
	}
	s.branch()
}

// branch starts the other two regions at each new three-phase point.
func (s *slicer) branch() {
	const mostRegions = 60
	for ; s.branched < len(s.traces); s.branched++ {
		for _, end := range s.traces[s.branched].ends {
			if s.meetsEdge = s.meetsEdge || end.End == Edge; end.End != NewPhase {
				continue
			}
			triple := end.at.firstThree()
			if slices.ContainsFunc(s.triples, func(known state) bool { return vec.Distance(known, triple) < 10*sameState }) {
				continue
			}
			s.triples = append(s.triples, triple)
			for k := range 2 {
				if pair := end.at.of(k, 2); len(s.traces) > mostRegions || !s.seed(pair, nil) {
					s.missed = append(s.missed, pair)
				}
			}
		}
	}
}

func (s *slicer) slice() *Slice {
	slice := Slice{MeetsEdge: s.meetsEdge}
	for i := range s.traces {
		slice.Regions = append(slice.Regions, s.line(&s.traces[i], func(a, b solve.Node) state {
			at := s.azeotrope(a, b, 0, 1)
			if at == nil || s.rival(at) != nil {
				return nil
			}
			slice.Azeotropes = append(slice.Azeotropes, s.point(at))
			return at
		}))
	}
	for _, triple := range s.triples {
		slice.ThreePhase = append(slice.ThreePhase, s.point(triple))
	}
	for _, at := range s.missed {
		slice.Missed = append(slice.Missed, s.point(at))
	}
	return &slice
}
