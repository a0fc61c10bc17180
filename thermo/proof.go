package thermo

import (
	"errors"
	"fmt"
	"math"
	"slices"

	"critlab/internal/task"
	"critlab/thermo/internal/critical"
	"critlab/thermo/internal/interval"
	"critlab/thermo/internal/proof"
	"critlab/thermo/internal/stability"
)

const intervalMethod = "interval"

// Proof is what interval arithmetic has proved of a result, rounding errors included.
type Proof struct {
	// Complete says that the window holds no critical point outside the enclosures.
	Complete bool
	// Enclosures has one entry for each proved point, in the order of the result's Points.
	Enclosures []Enclosure
	// Undecided holds a few regions that cover all that could not be decided. It
	// is empty if the proof is complete.
	Undecided []Undecided
	// Boxes counts the boxes that were examined, and Tiles holds those that were
	// not halved again. Together they cover the window.
	Boxes int
	Tiles []Tile
}

// Enclosure is a range of T and V that holds exactly one critical point. Both
// are narrower than 10⁻⁶ of their value.
type Enclosure struct {
	Point int        // the index in the result's Points
	T     [2]float64 // from and to, K
	V     [2]float64 // m³/mol
	// StabilityProved says that the point's Stable is proved too, as it can be
	// for one or two components. Stable then means that no phase lies more than
	// 10⁻⁹ RT below the tangent plane. PC-SAFT's false phases, which are packed
	// more densely than any fluid, are not counted.
	StabilityProved bool
}

// Tile is a box of a proof.
type Tile struct {
	T, VOverB [2]float64 // from and to
	// Reason is why it holds no critical point: "outside the spinodal", "inside
	// the spinodal" or "cubic form not 0". Otherwise it is "one point at most",
	// which then has an Enclosure, or "undecided".
	Reason string
}

// Undecided is a region that may hold any number of critical points.
type Undecided struct {
	T, VOverB [2]float64 // from and to
	V         [2]float64 // about the same range as VOverB, in m³/mol
	Why       string
}

// Prove searches the result's window again by the method "interval". The result
// that it returns has a Proof, and its table says whether that is complete.
func (r *Result) Prove() (*Result, error) {
	if r == nil {
		return nil, invalidMixture("there is no result to prove; check the error of the call that made it")
	}
	proved, err := r.Mixture.Search(&SearchSettings{Method: intervalMethod, Window: r.Window})
	if err != nil {
		return nil, err
	}
	for _, p := range proved.Points {
		if indexOfPoint(r.Points, p.T, p.V) < 0 {
			proved.Notes = append(proved.Notes, fmt.Sprintf("The method %s had not found the point at %.2f K.", r.Method, p.T))
		}
	}
	return proved, nil
}

// prove is the method "interval".
func (m *Mixture) prove(w critical.Window, maxBoxes int) (*Result, error) {
	const mostBoxes = 20_000_000 // a few gigabytes
	if maxBoxes < 0 || maxBoxes > mostBoxes {
		return nil, invalidState("MaxBoxes is %d; give 1 to %d, or 0 for the default", maxBoxes, mostBoxes)
	}
	problem := &proof.Problem{Model: m.system.Model, Z: m.system.Z, MaxBoxes: maxBoxes, Scope: m.scope}
	proved, err := problem.CriticalPoints(interval.Interval{Lo: w.TMin, Hi: w.TMax}, interval.Interval{Lo: w.VMinOverB, Hi: w.VMaxOverB})
	if err != nil {
		return nil, err
	}
	summary := m.proofOf(&proved, w)
	found := critical.Findings{Iterations: len(proved.Tiles), Evaluations: proved.Examined}
	for _, e := range proved.Enclosures {
		found.Roots = append(found.Roots, critical.Root{T: e.BestT, V: e.BestV})
	}
	if !summary.Complete {
		if err := m.addUnproved(&found, w, summary.Undecided); err != nil {
			return nil, err
		}
	}
	result, err := m.resultOf(intervalMethod, w, found)
	if err != nil {
		return nil, err
	}
	result.Proof = summary
	for i := range result.Points {
		p := &result.Points[i]
		k := slices.IndexFunc(proved.Enclosures, func(e proof.Enclosure) bool { return e.BestT == p.T && e.BestV == p.V })
		if k < 0 {
			continue
		}
		enclosure := Enclosure{Point: i, T: ends(proved.Enclosures[k].T), V: ends(proved.Enclosures[k].V)}
		if enclosure.StabilityProved, err = result.proveStability(problem, p); err != nil {
			return nil, err
		}
		summary.Enclosures = append(summary.Enclosures, enclosure)
	}
	return result, nil
}

func ends(a interval.Interval) [2]float64 { return [2]float64{a.Lo, a.Hi} }

// proofOf restates the tiles in T and V/b, cut to the window that rounding made them overlap.
func (m *Mixture) proofOf(proved *proof.Findings, w critical.Window) *Proof {
	sides := func(t proof.Tile) (T, vOverB [2]float64) {
		x, y := t.States()
		return [2]float64{max(x.Lo, w.TMin), min(x.Hi, w.TMax)}, [2]float64{max(y.Lo, w.VMinOverB), min(y.Hi, w.VMaxOverB)}
	}
	p := &Proof{Boxes: proved.Examined, Tiles: make([]Tile, len(proved.Tiles))}
	for i, t := range proved.Tiles {
		p.Tiles[i].T, p.Tiles[i].VOverB = sides(t)
		p.Tiles[i].Reason = tileReason(t.Reason)
	}
	for _, t := range proof.Undecided(proved.Tiles) {
		region := Undecided{Why: whyUndecided[t.Reason]}
		region.T, region.VOverB = sides(t)
		least, most := m.covolumeRange(region.T[0], region.T[1])
		region.V = [2]float64{least * region.VOverB[0], most * region.VOverB[1]}
		p.Undecided = append(p.Undecided, region)
	}
	p.Complete = len(p.Undecided) == 0
	return p
}

// covolumeRange samples b, which some mixing rules make depend on T.
func (m *Mixture) covolumeRange(fromT, toT float64) (least, most float64) {
	const steps = 32
	fluid := m.system.Model.NewFluid()
	for k := range steps + 1 {
		if fluid.Set(fromT+(toT-fromT)*float64(k)/steps, m.system.Z); fluid.B > 0 && !math.IsInf(fluid.B, 1) {
			if most = max(most, fluid.B); least == 0 || fluid.B < least {
				least = fluid.B
			}
		}
	}
	return least, most
}

// addUnproved adds the points that the usual search finds in undecided regions,
// so that a proof that fails loses none.
func (m *Mixture) addUnproved(found *critical.Findings, w critical.Window, regions []Undecided) error {
	const samePoint = 1e-7
	scanned, err := m.system.FindAll(w)
	if errors.Is(err, task.ErrInterrupted) {
		return err
	} else if err != nil {
		found.Notes = append(found.Notes, fmt.Sprintf("The method auto cannot fill the gaps: %v.", err))
		return nil
	}
	proved := found.Roots
	for _, root := range scanned.Roots {
		b, _, _ := m.system.Model.Bulk(root.T, root.V, m.system.Z)
		within := func(x float64, side [2]float64) bool { return side[0]*(1-samePoint) <= x && x <= side[1]*(1+samePoint) }
		isOpen := slices.ContainsFunc(regions, func(u Undecided) bool { return within(root.T, u.T) && within(root.V/b, u.VOverB) })
		isKnown := slices.ContainsFunc(proved, func(p critical.Root) bool {
			return within(root.T, [2]float64{p.T, p.T}) && within(root.V, [2]float64{p.V, p.V})
		})
		if isOpen && !isKnown {
			found.Roots = append(found.Roots, root)
		}
	}
	return nil
}

// proveStability reports whether p's verdict is proved. It overturns "stable"
// if it finds a phase that the usual test has missed.
func (r *Result) proveStability(problem *proof.Problem, p *Point) (proved bool, err error) {
	m := r.Mixture
	plane := problem.Plane(p.T, p.V)
	switch {
	case plane == nil || p.Artefact:
		return false, nil
	case !p.Stable:
		return plane.Refutes(proof.Trial{X1: p.BeatenBy.Z[m.present[0]], V: p.BeatenBy.V}), nil
	}
	verdict, err := plane.Search()
	switch {
	case err != nil:
		return false, err
	case verdict.Reason == proof.Below:
		lowest := plane.Descend(verdict.Rival)
		z := []float64{lowest.X1, 1 - lowest.X1}[:len(m.present)]
		b, _, _ := m.system.Model.Bulk(p.T, lowest.V, z)
		p.Stable, p.BeatenBy = false, m.phaseOf(&stability.Phase{Z: z, V: lowest.V, Packing: b / lowest.V, Distance: lowest.Distance})
		r.Notes = append(r.Notes, fmt.Sprintf("The usual stability test takes the point at %.2f K for stable. The proof shows that it is not.", p.T))
	case !verdict.Reason.Decided():
		r.Notes = append(r.Notes, fmt.Sprintf("The stability of the point at %.2f K is tested, but not proved: for a trial phase with %.6g of %s, %s.",
			p.T, verdict.Rival.X1, m.components[m.present[0]].Name, whyStabilityIsOpen(verdict.Reason)))
	}
	return verdict.Reason.Decided(), nil
}
