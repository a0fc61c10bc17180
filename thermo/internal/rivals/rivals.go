// Package rivals holds the three methods with which the paper compares its
// own, and homotopy continuation. None of them can show that it has found every critical point.
package rivals

import (
	"errors"
	"math"

	"critlab/internal/solve"
	"critlab/internal/vec"
	"critlab/thermo/internal/critical"
	"critlab/thermo/internal/eos"
)

// Why a method gave up. Each completes a sentence whose subject is the method.
var (
	errWrongMode = errors.New("reached a root inside the spinodal, where the vanishing eigenvalue of Q is not the smallest")
	errOutside   = errors.New("reached a root outside the window")
	errNoRoot    = errors.New("reached no root from any of its random starts")
)

const (
	// lastStep is the relative Newton step after which only rounding is left.
	lastStep = 1e-9
	// differenceStep sets the speed of convergence, not the accuracy of a root.
	differenceStep = 1e-7
	// spinodalTolerance bounds the smallest eigenvalue at a true critical point.
	spinodalTolerance = 1e-6
)

// conditions evaluates the critical conditions of one system and counts the
// work. It uses the matrix √(zi·zj)·qij and the vector ui = Δni/√zi, which keep
// a trace component from swamping the others.
type conditions struct {
	system    critical.System
	window    critical.Window
	fluid     *eos.Fluid
	rootZ, dn []float64
	q         []float64
	found     critical.Findings
}

func newConditions(s critical.System, w critical.Window) *conditions {
	n := len(s.Z)
	c := &conditions{
		system: s, window: w, fluid: s.Model.NewFluid(),
		rootZ: make([]float64, n), dn: make([]float64, n), q: make([]float64, n*n),
	}
	for i, z := range s.Z {
		c.rootZ[i] = math.Sqrt(z)
	}
	return c
}

// covolume returns b at T, and whether the model holds there. Iterates may
// stray beyond the window, but not far.
func (c *conditions) covolume(T float64) (b float64, ok bool) {
	const stray = 10
	if !(T > c.window.TMin/stray && T < c.window.TMax*stray) {
		return 0, false
	}
	c.fluid.Set(T, c.system.Z)
	return c.fluid.B, c.fluid.Holds()
}

// inWindow returns the state at a place in the unit square whose sides are the
// window's ln T and ln(V/b − 1), and whether the model holds there.
func (c *conditions) inWindow(place [2]float64) (critical.Root, bool) {
	w := c.window
	T := w.TMin * math.Pow(w.TMax/w.TMin, place[0])
	vOverB := 1 + (w.VMinOverB-1)*math.Pow((w.VMaxOverB-1)/(w.VMinOverB-1), place[1])
	b, ok := c.covolume(T)
	return critical.Root{T: T, V: vOverB * b}, ok
}

// moveTo sets the state, which counts as one evaluation, and reports whether it has a meaning.
func (c *conditions) moveTo(at critical.Root) bool {
	c.found.Evaluations++
	if b, ok := c.covolume(at.T); !ok || !(at.V > b && at.V < math.MaxFloat64) {
		return false
	}
	c.fluid.SetVolume(at.V)
	return true
}

// matrix returns the scaled Q at the present state, valid until the next call.
func (c *conditions) matrix() []float64 {
	c.fluid.Q(c.q)
	n := len(c.rootZ)
	for i, ri := range c.rootZ {
		for j, rj := range c.rootZ {
			c.q[i*n+j] *= ri * rj
		}
	}
	return c.q
}

// cubic returns the cubic form along u, times Heidemann and Khalil's factor
// ((V − b)/2b)², which tames its growth towards V = b.
func (c *conditions) cubic(u []float64) float64 {
	for i, ui := range u {
		c.dn[i] = c.rootZ[i] * ui
	}
	room := (1/c.fluid.Eta - 1) / 2
	return c.fluid.CubicForm(c.dn) * room * room
}

// softest returns the smallest eigenvalue and the cubic form at the present state.
// The second is odd in the eigenvector u, which is turned the way of near.
func (c *conditions) softest(u, near []float64) [2]float64 {
	eigenvalue := c.fluid.Softest(u)
	if vec.Dot(u, near) < 0 {
		vec.Scale(u, -1)
	}
	return [2]float64{eigenvalue, c.cubic(u)}
}

// accept records a converged root, unless it is no critical point of the window.
func (c *conditions) accept(root critical.Root) error {
	if !c.moveTo(root) {
		return solve.ErrLeftDomain
	}
	if smallest := c.fluid.Softest(c.dn); !(math.Abs(smallest) < spinodalTolerance) {
		return errWrongMode
	}
	if !c.window.Contains(root.T, 1/c.fluid.Eta) {
		return errOutside
	}
	c.found.Add(root)
	return nil
}

func clamp(x, lo, hi float64) float64 { return max(lo, min(hi, x)) }
