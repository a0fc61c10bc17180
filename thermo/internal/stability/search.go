package stability

import (
	"cmp"
	"iter"
	"math"
	"slices"

	"critlab/internal/solve"
	"critlab/internal/vec"
	"critlab/thermo/internal/eos"
)

// Test looks for the wells of the tangent-plane distance: its local minima over
// the compositions of a trial phase. It is a workspace for one goroutine, and
// the phases that it returns are valid until the next Reset.
type Test struct {
	fluid *eos.Fluid
	T, P  float64
	lnF   []float64
	// wells holds the phases that touch the plane, and then those found.
	wells    []*well
	touching int
	lowest   *well
	// shunsEdge leaves out the false phases at the edge of a model; see IsAtEdge.
	shunsEdge, atEdge bool
	inWell            float64
	// trail holds where descents have crawled, and marks their square roots, one after another.
	trail []mark
	marks []float64
	// purePackings holds those of the last test, as guesses.
	purePackings     []float64
	wilsonA, wilsonB []float64

	here, next blend
	// deepest holds ln x where the descent was last below the plane.
	deepest               []float64
	lnHenry, step, lnK    []float64
	packing, otherPacking float64
	hessian               []float64
	downhill              solve.Downhill
}

type well struct {
	Phase
	ln, root []float64
}

// NewTest returns a workspace. Call Reset and Touches before anything else.
// It takes no phase for real that is at the edge of the model.
func NewTest(model *eos.Model) *Test {
	n := model.Len()
	t := &Test{fluid: model.NewFluid(), here: newBlend(n), next: newBlend(n), wells: make([]*well, 0, 4), shunsEdge: model.HasEdge()}
	vec.Allocate(n, &t.lnF, &t.deepest, &t.lnHenry, &t.step, &t.lnK, &t.purePackings, &t.wilsonA, &t.wilsonB)
	for i := range n {
		t.wilsonA[i], t.wilsonB[i] = wilson(model.Pure(i))
	}
	return t
}

// Reset takes the plane of the fugacities exp(lnF), in Pa, at T and the positive pressure P.
func (t *Test) Reset(T, P float64, lnF []float64) {
	t.T, t.P, t.wells, t.touching, t.lowest = T, P, t.wells[:0], 0, nil
	t.inWell, t.trail, t.marks = usualInWell, t.trail[:0], t.marks[:0]
	copy(t.lnF, lnF)
}

// Forget drops the guesses that earlier tests have left, which could change the last digit.
func (t *Test) Forget() { clear(t.purePackings) }

// Touches names a phase that lies on the plane, and so is no rival. lnX holds the logarithms of x.
func (t *Test) Touches(x, lnX []float64, V, packing float64) {
	w := t.newWell()
	for i, fraction := range x {
		w.Z[i], w.ln[i], w.root[i] = fraction, max(lnX[i], leastLnX), math.Sqrt(fraction)
	}
	w.V, w.Packing, w.Distance = V, packing, 0
	t.touching++
}

func (t *Test) newWell() *well {
	last := len(t.wells)
	if last < cap(t.wells) && t.wells[:last+1][last] != nil {
		t.wells = t.wells[:last+1]
	} else {
		b := newBlend(len(t.lnF))
		t.wells = append(t.wells, &well{Phase{Z: b.x}, b.ln, b.root})
	}
	return t.wells[last]
}

// record keeps the bottom of a well that the descent has just reached.
func (t *Test) record(at *blend, distance float64) *well {
	w := t.newWell()
	copy(w.Z, at.x)
	copy(w.ln, at.ln)
	copy(w.root, at.root)
	w.V, w.Packing, w.Distance = t.fluid.B/t.packing, t.packing, distance
	if t.lowest == nil || distance < t.lowest.Distance {
		t.lowest = w
	}
	return w
}

// Wells yields the wells found since Reset, but not those that touch the plane.
func (t *Test) Wells() iter.Seq[*Phase] {
	return func(yield func(*Phase) bool) {
		for _, w := range t.wells[t.touching:] {
			if !yield(&w.Phase) {
				return
			}
		}
	}
}

// Follow descends from a phase that was a well under a plane nearby.
func (t *Test) Follow(p *Phase) { t.follow(p, false) }

func (t *Test) follow(p *Phase, exactly bool) *well {
	if t.fluid.Set(t.T, p.Z); !(t.fluid.B > 0) {
		return nil
	}
	root := denseRoot
	if dense, light := t.fluid.PackingsNear(t.P, p.Packing); p.Packing*p.Packing < dense*light {
		root = lightRoot
	}
	for i, x := range p.Z {
		t.next.ln[i] = math.Log(x)
	}
	t.packing = p.Packing
	return t.descend(root, exactly)
}

// clearlyBelow is a distance at which no further well can change a verdict.
const clearlyBelow = -1e-7

func (t *Test) decided() bool { return t.lowest != nil && t.lowest.Distance < clearlyBelow }

// Search returns the lowest well that it finds, which may lie above the plane,
// or nil if there is none. It stops at the first that lies clearly below.
func (t *Test) Search() *Phase {
	t.starts(t.descendUntilDecided)
	if len(t.lnF) == 2 && !t.decided() {
		t.coverBinary()
	}
	return t.lowestPhase()
}

// SearchNear is Search among the wells that come and go quickly as the plane
// moves: those beside and between the known ones.
func (t *Test) SearchNear() *Phase {
	_ = t.otherRoots(t.descendUntilDecided) && t.middleStarts(t.descendUntilDecided)
	return t.lowestPhase()
}

// SearchClosely is Search, and where the first touching phase is nearly critical
// also looks right beside it.
func (t *Test) SearchClosely() *Phase {
	const nearlyCritical = 0.01
	if t.Search(); !t.decided() {
		t.fluid.Set(t.T, t.wells[0].Z)
		t.fluid.SetPacking(t.wells[0].Packing)
		if t.fluid.Softest(t.lnK) < nearlyCritical {
			t.inWell, t.trail, t.marks = closeInWell, t.trail[:0], t.marks[:0]
			t.criticalStarts(t.lnK, t.descendUntilDecided)
		}
	}
	return t.lowestPhase()
}

func (t *Test) descendUntilDecided(root volumeRoot) bool {
	if !t.decided() {
		t.descend(root, false)
	}
	return !t.decided()
}

func (t *Test) lowestPhase() *Phase {
	if t.lowest == nil {
		return nil
	}
	return &t.lowest.Phase
}

// coverBinary adds the search that covers all of a binary's compositions. The
// lightest phase gives the plane, since its volume fixes the pressure best.
func (t *Test) coverBinary() {
	lightest := t.lightest()
	if slices.Min(lightest.ln) <= leastLnX {
		return // a fraction that has underflowed gives no plane
	}
	if rival := BinaryRival(t.fluid.Model, lightest.Z[0], lightest.Z[1], t.T, lightest.V); rival != nil {
		t.Follow(rival)
	}
}

func byPacking(a, b *well) int { return cmp.Compare(a.Packing, b.Packing) }

func (t *Test) lightest() *well { return slices.MinFunc(t.wells[:t.touching], byPacking) }
