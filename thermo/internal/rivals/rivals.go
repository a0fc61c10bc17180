// Package rivals holds the three methods with which the paper compares its
// own. None of them can show that it has found every critical point.
package rivals

import (
	"errors"
	"math"

	"gonum.org/v1/gonum/blas"
	"gonum.org/v1/gonum/lapack/gonum"

	"critlab/thermo/internal/critical"
	"critlab/thermo/internal/eos"
)

// Why a method gave up. Each completes a sentence whose subject is the method.
var (
	errLeftDomain   = errors.New("stepped to a state where the model has no meaning")
	errTooManySteps = errors.New("did not settle within its limit of iterations")
	errStalled      = errors.New("stalled where no step lowers its residuals")
	errWrongMode    = errors.New("reached a root inside the spinodal, where the vanishing eigenvalue of Q is not the smallest")
	errOutside      = errors.New("reached a root outside the window")
	errNoRoot       = errors.New("reached no root from any of its random starts")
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

// accept records a converged root, unless it is no critical point of the window.
func (c *conditions) accept(root critical.Root) error {
	if !c.moveTo(root) {
		return errLeftDomain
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

// factors is the LU decomposition of a square matrix, made in place.
type factors struct {
	lu     []float64
	pivots []int
}

// factorise decomposes a, and returns its determinant.
func (f *factors) factorise(a []float64, n int) float64 {
	if f.lu = a; f.pivots == nil {
		f.pivots = make([]int, n)
	}
	gonum.Implementation{}.Dgetf2(n, n, a, n, f.pivots)
	det := 1.0
	for i, row := range f.pivots {
		if det *= a[i*n+i]; row != i {
			det = -det
		}
		// Inverse iteration solves with a matrix that is singular on purpose.
		if a[i*n+i] == 0 {
			a[i*n+i] = 1e-18
		}
	}
	return det
}

// solve replaces b by the solution of a·x = b.
func (f *factors) solve(b []float64) {
	gonum.Implementation{}.Dgetrs(blas.NoTrans, len(b), 1, f.lu, len(b), f.pivots, b, 1)
}

func clamp(x, lo, hi float64) float64 { return max(lo, min(hi, x)) }
