package proof

import (
	"cmp"
	"errors"
	"math"
	"slices"

	"critlab/thermo/internal/interval"
	"critlab/thermo/internal/proof/formula"
)

// narrowestState is the least width of a box in ln T and ln(V/b − 1). Rounding
// blurs a double root over about ten times as much.
const narrowestState = 1e-8

// Enclosure is a rectangle of T (K) and V (m³/mol) that holds exactly one
// critical point.
type Enclosure struct {
	T, V interval.Interval
	// BestT and BestV are the point, as nearly as it can be computed.
	BestT, BestV float64
}

// Findings is all that is proved of a window.
type Findings struct {
	// Enclosures is sorted, hottest first.
	Enclosures []Enclosure
	// Tiles covers the window, in x = ln T and y = ln(V/b − 1). A decided one
	// holds no critical point outside the enclosures.
	Tiles []Tile
	// Examined counts the boxes that were looked at, halved ones included.
	Examined int
}

// States returns the T and V/b that a box of Findings spans.
func (b Box) States() (T, vOverB interval.Interval) {
	return b.X.Exp(), b.Y.Exp().Add(interval.Exact(1))
}

func boxOf(T, vOverB interval.Interval) Box { return Box{T.Log(), vOverB.Sub(interval.Exact(1)).Log()} }

// CriticalPoints encloses every state in the window at which the smallest
// eigenvalue and the cubic form both vanish. Its only error is that of being interrupted.
func (p *Problem) CriticalPoints(T, vOverB interval.Interval) (Findings, error) {
	window := boxOf(T, vOverB)
	c, err := newConditions(p)
	if err != nil {
		return Findings{Tiles: []Tile{{window, reasonOf(err)}}}, nil
	}
	n := len(p.Z)
	covered, err := search{
		scope: p.Scope, label: "proof", window: window, narrowest: narrowestState, budget: p.budget(c.program.Len() + n*n*n/3),
		models: c.program.Len(),
		newJudge: func() func(Box) verdict {
			e := newEliminator(c)
			return func(b Box) verdict { return judge(e, b) }
		},
	}.cover()
	if err != nil {
		return Findings{}, err
	}
	roots, unclear := distinct(covered.roots, window)
	found := Findings{Tiles: append(covered.tiles, unclear...), Examined: covered.examined}
	machine := c.program.NewMachine()
	covolume := func(lnT interval.Interval) interval.Interval {
		machine.Set(c.x, interval.Variable(lnT, interval.X))
		machine.Run(matrixGroup)
		return machine.Value(c.b).Range()
	}
	for _, r := range roots {
		if enclosure, ok := r.enclosure(covolume); ok {
			found.Enclosures = append(found.Enclosures, enclosure)
		} else {
			found.Tiles = append(found.Tiles, Tile{r.tight, Singular})
		}
	}
	slices.SortFunc(found.Enclosures, func(a, b Enclosure) int { return cmp.Compare(b.BestT, a.BestT) })
	return found, nil
}

func reasonOf(err error) Reason {
	if errors.Is(err, formula.ErrOpaque) {
		return Opaque
	}
	return TooLarge
}

// enclosure restates a root in T and V. It is wider than need be where no other
// root is near, so that it also holds a value that was printed to eight digits.
func (r *root) enclosure(covolume func(lnT interval.Interval) interval.Interval) (Enclosure, bool) {
	const widestMargin, widest = 1e-7, 1e-6
	T, vOverB := r.tight.States()
	V := vOverB.Mul(covolume(r.tight.X))
	e := Enclosure{BestT: math.Exp(r.x), BestV: covolume(interval.Exact(r.x)).Mid() * (1 + math.Exp(r.y))}
	for margin := widestMargin; margin > 1e-13; margin /= 4 {
		factor := interval.Around(1, margin)
		e.T, e.V = T.Mul(factor), V.Mul(factor)
		if boxOf(e.T, e.V.Div(covolume(e.T.Log()))).Within(r.alone) && max(e.T.Hi/e.T.Lo, e.V.Hi/e.V.Lo) < 1+widest {
			return e, true
		}
	}
	return Enclosure{}, false
}

// Undecided returns a few boxes that hold all the undecided tiles.
func Undecided(tiles []Tile) (regions []Tile) {
	const mostRegions = 8
	for _, t := range tiles {
		if !t.Reason.Decided() {
			regions = append(regions, t)
		}
	}
	slices.SortFunc(regions, func(a, b Tile) int { return cmp.Or(cmp.Compare(a.Reason, b.Reason), cmp.Compare(b.X.Hi, a.X.Hi)) })
	for gap := 100 * narrowestState; len(regions) > 0; gap *= 4 {
		joined := regions[:1]
		for _, t := range regions[1:] {
			if last := &joined[len(joined)-1]; last.Reason == t.Reason && last.X.Lo-t.X.Hi <= gap {
				last.Box = Box{last.X.Hull(t.X), last.Y.Hull(t.Y)}
			} else {
				joined = append(joined, t)
			}
		}
		if regions = joined; len(regions) <= mostRegions || math.IsInf(gap, 1) {
			break
		}
	}
	return slices.Clone(regions)
}
