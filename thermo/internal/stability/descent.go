package stability

import (
	"math"
	"slices"

	"critlab/internal/vec"
	"critlab/thermo/internal/eos"
)

// Compositions are compared by the distance between their square roots
// (Hellinger's), in which an ideal solution's wells are round.
const (
	maxDescentSteps = 200
	// A descent that runs into the edge of a model mostEdges times is heading for it.
	mostEdges = 4
	// brisk is the share to which a step of substitution shortens the next, where it does not crawl.
	brisk = 0.35
	// A descent has reached a new well once the square of its step, which bounds
	// the fall that is still to come, is below this share of the distance.
	settled = 1e-7
	// stationary ends a descent to the very bottom, in ln xi.
	stationary = 1e-9
	// longestLeap bounds an accelerated step, lest it pass over a well.
	longestLeap = 0.12
	// rise is the least growth of the distance that is no rounding.
	rise = 1e-12
	// leastLnX keeps a trace from underflowing.
	leastLnX = -600
	// widestSum bounds the sum of a blend's fractions before they are scaled, so that none is lost.
	widestSum = 1e12
)

var leastRoot = math.Exp(leastLnX / 2)

type volumeRoot int

const (
	denseRoot volumeRoot = iota
	lightRoot
)

// blend is a composition, with its logarithms and square roots.
type blend struct{ x, ln, root []float64 }

func newBlend(n int) blend {
	block := make([]float64, 3*n)
	return blend{block[:n:n], block[n : 2*n : 2*n], block[2*n:]}
}

// normalise makes the blend that of ln, which may be off by a constant.
func (b *blend) normalise() {
	lns := b.ln
	roots, xs := b.root[:len(lns)], b.x[:len(lns)]
	vec.Exp(roots, 0.5, lns)
	sum := vec.Dot(roots, roots)
	if !(sum > 1/widestSum && sum < widestSum) {
		highest := slices.Max(lns)
		for i := range lns {
			lns[i] -= highest
		}
		vec.Exp(roots, 0.5, lns)
		sum = vec.Dot(roots, roots)
	}
	lnSum, scale := math.Log(sum), 1/math.Sqrt(sum)
	for i, ln := range lns {
		root := roots[i] * scale
		if ln -= lnSum; ln < leastLnX {
			ln, root = leastLnX, leastRoot
		}
		lns[i], roots[i], xs[i] = ln, root, root*root
	}
}

// descend runs downhill from t.next.ln, on the given volume root where there
// are two, and returns the well that it reaches, or nil where the model ends.
//
// The steps are Michelsen's successive substitution. Where that crawls they are
// extrapolated, and then Newton's, which costs as much as n/4 of them.
func (t *Test) descend(root volumeRoot, exactly bool) (end *well) {
	defer func(first int) { t.closeTrail(first, end) }(len(t.trail))
	t.next.normalise()
	previous, lastPacking, lastMove := math.Inf(1), 0.0, math.Inf(1)
	for count, slow, edges := 0, 0, 0; count < maxDescentSteps; count++ {
		t.here, t.next = t.next, t.here
		distance := t.evaluate(root)
		if count > 0 && !(distance <= previous+rise) && t.otherPacking != t.packing &&
			math.Abs(math.Log(t.otherPacking/lastPacking)) < math.Abs(math.Log(t.packing/lastPacking)) {
			root = 1 - root // the wanted root has only now come into being, above the one followed
			distance = t.evaluate(root)
		}
		if !(distance <= previous+rise) || math.IsInf(distance, 1) {
			if t.atEdge {
				edges++
			}
			if count == 0 || edges == mostEdges {
				return nil
			}
			// A well that is steeper than an ideal solution's was overshot.
			if vec.Scale(t.step, 0.5); vec.Norm(t.step) < stationary {
				break
			}
			vec.AddScaledTo(t.next.ln, t.here.ln, -1, t.step)
			t.next.normalise()
			slow++
			continue
		}
		if previous, lastPacking = distance, t.packing; distance < -Tolerance {
			copy(t.deepest, t.here.ln)
		}
		for i, ln := range t.here.ln {
			t.step[i] = t.lnF[i] - t.lnHenry[i] - ln + distance
		}
		if known := t.mixesInto(distance); known != nil && !exactly {
			return known
		}
		move := t.aim()
		if known := t.reached(distance); known != nil && !exactly {
			return known
		}
		if exactly && t.isStationary() || !exactly && move*move < settled*math.Abs(distance)+rise*rise {
			return t.record(&t.next, distance)
		}
		ratio := move / lastMove
		if lastMove = move; ratio > brisk {
			slow++
			t.leaveMark(distance)
		}
		switch {
		case slow > 1+len(t.step)/4:
			t.newtonStep()
			t.leap(1)
		case ratio > brisk && move < longestLeap && count%2 == 0:
			t.leap(1 / max(1-ratio, move))
			lastMove = math.Inf(1)
		}
	}
	// A descent that ends against the edge of a root, or of the model, counts where it was lowest.
	if !(previous < -Tolerance) {
		return nil
	}
	copy(t.here.ln, t.deepest)
	t.here.normalise()
	if distance := t.evaluate(root); distance < -Tolerance {
		return t.record(&t.here, distance)
	}
	return nil
}

// aim puts next one step from here, and returns how far that is.
func (t *Test) aim() float64 {
	vec.AddScaledTo(t.next.ln, t.here.ln, 1, t.step)
	t.next.normalise()
	return vec.Distance(t.next.root, t.here.root)
}

// leap multiplies the step by up to factor, and aims along it.
func (t *Test) leap(factor float64) {
	const widestChange = 4 // in ln xi
	var square, widest float64
	for i, step := range t.step {
		square += t.here.x[i] * step * step / 4
		widest = max(widest, step)
	}
	vec.Scale(t.step, min(factor, longestLeap/math.Sqrt(square), widestChange/widest))
	t.aim()
}

func (t *Test) isStationary() bool {
	for i, step := range t.step {
		if math.Abs(step) > stationary && t.here.ln[i] > leastLnX {
			return false
		}
	}
	return true
}

// evaluate returns the distance of t.here, which is +Inf outside the model.
func (t *Test) evaluate(root volumeRoot) (distance float64) {
	if !t.solveVolume(t.here.x, root, t.packing) {
		return math.Inf(1)
	}
	for i, x := range t.here.x {
		distance += x * (t.here.ln[i] + t.lnHenry[i] - t.lnF[i])
	}
	return distance
}

// solveVolume brings the fluid, the packings and lnHenry to the composition x.
// near is a guess of the packing.
func (t *Test) solveVolume(x []float64, root volumeRoot, near float64) bool {
	t.packing, t.otherPacking = 0, 0
	t.fluid.Set(t.T, x)
	if t.atEdge = t.shunsEdge && IsAtEdge(t.fluid, x); t.atEdge || !(t.fluid.B > 0) {
		return false
	}
	if t.packing, t.otherPacking = t.fluid.PackingsNear(t.P, near); root == lightRoot {
		t.packing, t.otherPacking = t.otherPacking, t.packing
	}
	if math.IsNaN(t.packing) {
		return false
	}
	t.fluid.SetPacking(t.packing)
	t.fluid.LnHenry(t.lnHenry)
	return true
}

// IsAtEdge reports whether a mixing rule has left the fluid, whose composition is
// x, less than a quarter of its components' covolume. On the way to none at all
// it turns into an ideal gas at any density, which beats every real phase at a
// high enough pressure.
func IsAtEdge(fluid *eos.Fluid, x []float64) bool {
	const leastShare = 0.25
	var linear float64
	for i, fraction := range x {
		linear += fraction * fluid.Model.Covolume(i)
	}
	return !(fluid.B > leastShare*linear)
}

// newtonStep turns the step of substitution into that of Newton's method.
func (t *Test) newtonStep() {
	n, root := len(t.step), t.here.root
	if t.hessian == nil {
		t.hessian = make([]float64, n*n)
	}
	Curvature(t.hessian, t.lnHenry, t.fluid, t.here.x)
	for i := range n {
		row := t.hessian[i*n:][:i+1]
		for j := range row {
			row[j] *= root[i] * root[j]
		}
		row[i]++
		t.step[i] *= root[i]
	}
	t.downhill.Solve(t.hessian, t.step)
	for i := range n {
		t.step[i] /= root[i]
	}
}

// Curvature fills dst, row by row, with ∂ln φi/∂nj at constant T and P of one
// mole of the fluid, whose composition is x. It overwrites scratch.
func Curvature(dst, scratch []float64, fluid *eos.Fluid, x []float64) {
	n := len(x)
	fluid.Hessian(dst)
	for i := range n {
		scratch[i] = 1 + vec.Dot(x, dst[i*n:]) // ∂P/∂ni·V/RT
	}
	compliance := 1 / vec.Dot(x, scratch)
	for i := range n {
		row, share := dst[i*n:][:n], scratch[i]*compliance
		for j := range row {
			row[j] += 1 - share*scratch[j]
		}
	}
}
