package rivals

import (
	"math"
	"slices"

	"critlab/internal/solve"
	"critlab/internal/task"
	"critlab/internal/vec"
	"critlab/thermo/internal/critical"
)

// The unknowns of a homotopy's path.
const (
	lnT          = iota
	lnFreeVolume // ln(V/b − 1)
	remainder    // asinh(1 − t), which keeps a path short while t runs far off
	unknowns
)

var homotopyStride = solve.Stride{
	Tolerance: 1e-6,
	Shortest:  1e-7,
	UsualMiss: 5e-4, WidestMiss: 1e-2,
	UsualTurn: 0.15, WidestTurn: 0.4,
}

const (
	firstPathStep, longestPathStep = 0.05, 0.25
	// maxPathSteps holds in each direction from the start.
	maxPathSteps = 1000
	// A path may stray from the window by these factors in T and in V/b − 1, and
	// still come back.
	strayT, strayVolume = 1.5, 3
	// A path has closed once it comes within samePlace of its start.
	samePlace = 1e-5
)

// Homotopy follows, from each guess x0, the curve F(x) = (1 − t)·F(x0) of
// Newton's homotopy, where F is the smallest eigenvalue and the cubic form. It
// goes both ways, through turning points in t and on past t = 1, so that one
// path can meet several roots. Iterations counts the steps along all paths.
func Homotopy(s critical.System, w critical.Window, guesses []critical.Root) (critical.Findings, error) {
	h := homotopy{conditions: newConditions(s, w), work: s.Scope.Start("Following homotopy paths", len(guesses))}
	defer h.work.Finish()
	vec.Allocate(len(s.Z), &h.u, &h.near)
	h.follower = solve.NewFollower(unknowns, h.linearise, homotopyStride)
	for _, guess := range guesses {
		if path, ok := h.pathThrough(guess); ok {
			h.found.Paths = append(h.found.Paths, path)
		}
		if err := h.work.Step(); err != nil {
			return h.found, err
		}
	}
	return h.found, nil
}

type homotopy struct {
	*conditions
	work     *task.Task
	follower *solve.Follower
	// atGuess is F(x0).
	atGuess [2]float64
	// u is the latest eigenvector, and near that of the path's last node.
	u, near []float64
}

func (h *homotopy) state(x []float64) critical.Root {
	T := math.Exp(x[lnT])
	b, _ := h.covolume(T)
	return critical.Root{T: T, V: b * (1 + math.Exp(x[lnFreeVolume]))}
}

func (h *homotopy) point(x []float64) critical.PathPoint {
	at := h.state(x)
	return critical.PathPoint{T: at.T, V: at.V, Progress: 1 - math.Sinh(x[remainder])}
}

// linearise takes differences, which limit the corrector's speed but not its accuracy.
func (h *homotopy) linearise(x, f, jacobian []float64) bool {
	var values [remainder + 1][2]float64 // beside x along each axis, and last at x
	for axis := range values {
		beside := [unknowns]float64(x)
		beside[axis] += differenceStep
		if !h.moveTo(h.state(beside[:])) {
			return false
		}
		values[axis] = h.softest(h.u, h.near)
	}
	for i, here := range values[remainder] {
		row := jacobian[i*unknowns:]
		row[lnT], row[lnFreeVolume] = (values[lnT][i]-here)/differenceStep, (values[lnFreeVolume][i]-here)/differenceStep
		f[i], row[remainder] = here-math.Sinh(x[remainder])*h.atGuess[i], -math.Cosh(x[remainder])*h.atGuess[i]
	}
	return true
}

// pathThrough returns the whole path through a guess, in the order in which t rises there.
func (h *homotopy) pathThrough(guess critical.Root) (path critical.Path, ok bool) {
	if !h.moveTo(guess) {
		return path, false
	}
	clear(h.near)
	h.atGuess = h.softest(h.u, h.near)
	startU := slices.Clone(h.u)
	start := []float64{lnT: math.Log(guess.T), lnFreeVolume: math.Log(1/h.fluid.Eta - 1), remainder: math.Asinh(1)}
	path.Start = critical.PathPoint{T: guess.T, V: guess.V}
	path.Points = append(path.Points, path.Start)
	for _, sense := range [2]float64{1, -1} {
		slices.Reverse(path.Points)
		copy(h.near, startU)
		if !h.follower.Start(start, nil, []float64{remainder: sense}, firstPathStep) {
			return path, false
		}
		if closed := h.extend(&path, start); closed {
			slices.Reverse(path.Points)
			break
		}
	}
	return path, true
}

// extend follows the path until it ends, and reports whether that is at its start.
func (h *homotopy) extend(path *critical.Path, start []float64) (closed bool) {
	f, turn := h.follower, solve.NewNode(unknowns)
	for steps := 0; steps < maxPathSteps && h.isNearWindow(f.Here.X) && h.work.Err() == nil; steps++ {
		h.found.Iterations++
		if f.Step = min(f.Step, longestFrom(f.Here)); !f.Advance() {
			// An alpha function can have a corner, which lies at one temperature.
			if !f.Leap([]float64{lnT: math.Copysign(1, f.Here.Tangent[lnT]), remainder: 0}) {
				return false
			}
			continue
		}
		copy(h.near, h.u)
		from := f.Before
		// Two roots that are about to merge lie on either side of a turning point.
		if from.Tangent[remainder]*f.Here.Tangent[remainder] < 0 && f.Locate(turn, from, f.Here, slopeOfRemainder) {
			h.addStep(path, from, turn)
			path.Turns, from = append(path.Turns, h.point(turn.X)), turn
		}
		h.addStep(path, from, f.Here)
		if steps > 2 && f.Passes(f.Before, f.Here, start, samePlace) {
			path.Points[len(path.Points)-1] = path.Start
			return true
		}
	}
	return false
}

// longestFrom shortens the steps towards t = 1, where a picture magnifies the path.
func longestFrom(n solve.Node) float64 {
	const share, finest = 0.6, 1e-3 // of the way to t = 1, and in t
	return min(longestPathStep, (share*math.Abs(n.X[remainder])+finest)/math.Abs(n.Tangent[remainder]))
}

func remainderOf(n solve.Node) float64      { return n.X[remainder] }
func slopeOfRemainder(n solve.Node) float64 { return n.Tangent[remainder] }

// addStep adds b to the path, and before it any root between a and b.
func (h *homotopy) addStep(path *critical.Path, a, b solve.Node) {
	if (a.X[remainder] < 0) != (b.X[remainder] < 0) {
		if root := solve.NewNode(unknowns); h.follower.Locate(root, a, b, remainderOf) {
			root.X[remainder] = 0
			path.Points = append(path.Points, h.point(root.X))
			_ = h.accept(h.state(root.X)) // a root outside the window is passed by
		}
	}
	path.Points = append(path.Points, h.point(b.X))
}

func (h *homotopy) isNearWindow(x []float64) bool {
	w, T, freeVolume := h.window, math.Exp(x[lnT]), math.Exp(x[lnFreeVolume])
	const farthestRemainder = 8
	return T > w.TMin/strayT && T < w.TMax*strayT && math.Abs(x[remainder]) < farthestRemainder &&
		freeVolume > (w.VMinOverB-1)/strayVolume && freeVolume < (w.VMaxOverB-1)*strayVolume
}

// denseGuesses are places in the window's unit square, at which paths to points
// between two liquids start. They gained most on random binaries.
var denseGuesses = [...][2]float64{{0.6, 0.6}, {0.85, 0.3}, {0.4, 0.1}}

// HomotopyGuesses returns the customary guess, or the nearest place in the
// window, and three denser ones.
func HomotopyGuesses(s critical.System, w critical.Window) (guesses []critical.Root) {
	c, usual := newConditions(s, w), s.UsualGuess()
	usual.T = clamp(usual.T, w.TMin, w.TMax)
	if b, ok := c.covolume(usual.T); ok {
		guesses = append(guesses, critical.Root{T: usual.T, V: clamp(usual.V, w.VMinOverB*b, w.VMaxOverB*b)})
	}
	for _, place := range denseGuesses {
		if guess, ok := c.inWindow(place); ok {
			guesses = append(guesses, guess)
		}
	}
	return guesses
}
