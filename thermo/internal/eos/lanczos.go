package eos

import (
	"math"

	"critlab/internal/vec"
)

// Softest returns the smallest eigenvalue of √(zi·zj)·qij, which is 1 in an
// ideal gas and 0 on the spinodal, and sets u to its unit eigenvector, of
// either sign. The mole numbers change along Δni = √zi·ui.
//
// The matrix is the identity plus a part of nearly low rank, so Lanczos' method
// needs about ten products with it whatever its size.
func (f *Fluid) Softest(u []float64) float64 {
	clear(u)
	return f.SoftestNear(u, eigenResidual)
}

// SoftestNear is Softest to within the given residual, starting from the
// estimate in u. An estimate saves steps, but can hide a softer mode that is at
// right angles to it; with u all zeros nothing is hidden.
func (f *Fluid) SoftestNear(u []float64, residual float64) float64 { return f.softest(u, residual, 0) }

// RoughlySoftest is Softest for a caller that needs the eigenvalue's digits only
// near 0, where its error is about the square of the residual.
func (f *Fluid) RoughlySoftest(u []float64, residual float64) float64 {
	const share = 0.05
	clear(u)
	return f.softest(u, residual, share)
}

// softest allows a further residual of a share of the eigenvalue.
func (f *Fluid) softest(u []float64, residual, share float64) float64 {
	if f.lanczos == nil {
		f.lanczos = newLanczos(len(f.z))
	}
	if len(f.z) == 2 {
		return f.softestOfTwo(u)
	}
	l, residual := f.lanczos, max(residual, eigenResidual)
	estimated := l.start(f.z, u)
	// While the first vector is close to the answer, the residual follows from
	// the pivots of the rest of the matrix, and saves solving at every step.
	forecast, pivot := 1.0, 1.0
	for size := 1; ; size++ {
		remainder := l.extend(f, size)
		if size > 1 {
			last := l.diagonal[size-1] - l.diagonal[0]
			if size > 2 {
				last -= l.offDiagonal[size-2] * l.offDiagonal[size-2] / pivot
			}
			pivot = last
		}
		forecast *= remainder / pivot
		estimated = estimated && pivot > 0
		complete := size == len(f.z) || remainder < eigenResidual
		due := estimated && forecast < residual || !estimated && size%2 == 0 && size >= firstCheck(residual, share)
		if !complete && !due {
			continue
		}
		value := l.smallestRitzPair(size)
		if complete || !(remainder*math.Abs(l.ritz[size-1]) > residual+share*math.Abs(1+value)) {
			l.size = size
			l.combine(u, size)
			return 1 + value
		}
	}
}

// softestOfTwo solves a binary's matrix directly.
func (f *Fluid) softestOfTwo(u []float64) float64 {
	l, h := f.lanczos, f.lanczos.ofTwo[:]
	f.multi.Hessian(h)
	l.rootZ[0], l.rootZ[1] = math.Sqrt(f.z[0]), math.Sqrt(f.z[1])
	first, second, cross := f.z[0]*h[0], f.z[1]*h[3], l.rootZ[0]*l.rootZ[1]*h[1]
	half := (first - second) / 2
	radius := math.Sqrt(half*half + cross*cross)
	switch {
	case radius == 0:
		u[0], u[1] = 1, 0
	case half > 0:
		u[0], u[1] = -cross, radius+half
	default:
		u[0], u[1] = radius-half, -cross
	}
	vec.Scale(u, 1/vec.Norm(u))
	return 1 + (first+second)/2 - radius
}

// firstCheck returns the size at which a basis from an arbitrary start has had
// room for the few large terms of Q, and for the digits that are asked for.
func firstCheck(residual, share float64) int {
	switch {
	case share > 0:
		return 6
	case residual > 1e-6:
		return 4
	}
	return usualBasis
}

// NextAfterSoftest estimates the second eigenvalue of three or more components,
// at a point of the spinodal for which Softest has just been called. It is good
// to a few per cent if the basis was whole, and errs on the high side if not.
func (f *Fluid) NextAfterSoftest() float64 {
	const halvings = 10
	low, high := 1e-9, 1e5
	for range halvings {
		if middle := math.Sqrt(low * high); f.lanczos.countBelow(middle-1) < 2 {
			low = middle
		} else {
			high = middle
		}
	}
	return high
}

// CubicFormAlong returns the cubic form along the eigenvector u that Softest has just given.
func (f *Fluid) CubicFormAlong(u []float64) float64 {
	l := f.lanczos
	for i := range u {
		l.scaled[i] = l.rootZ[i] * u[i]
	}
	return f.CubicForm(l.scaled)
}

const (
	eigenResidual = 1e-12
	usualBasis    = 10
)

// lanczos holds an orthonormal basis, and the tridiagonal matrix that
// √(zi·zj)·qij − δij becomes in it.
type lanczos struct {
	basis                               [][]float64
	diagonal, offDiagonal, pivots, ritz []float64
	rootZ, scaled, next                 []float64
	ofTwo                               [4]float64
	// size is that of the last search's basis.
	size int
}

func newLanczos(n int) *lanczos {
	l := &lanczos{basis: make([][]float64, 0, min(n, 2*usualBasis))}
	vec.Allocate(n, &l.diagonal, &l.offDiagonal, &l.pivots, &l.ritz, &l.rootZ, &l.scaled, &l.next)
	return l
}

// start takes the estimate as the first vector. Without one it picks an
// irregular vector, from which no symmetry between components can hide an eigenvector.
func (l *lanczos) start(z, estimate []float64) (estimated bool) {
	estimated = vec.Dot(estimate, estimate) > 0
	copy(l.next, estimate)
	for i, zi := range z {
		l.rootZ[i] = math.Sqrt(zi)
		if !estimated {
			spread := float64(i+1) * math.Phi
			l.next[i] = l.rootZ[i] * (0.25 + spread - math.Floor(spread))
		}
	}
	return estimated
}

// extend makes next the size-th basis vector, and returns the length of the
// part of its image that lies outside the basis.
func (l *lanczos) extend(f *Fluid, size int) float64 {
	next, n := l.next, len(l.next)
	if len(l.basis) < size {
		block := make([]float64, n*min(usualBasis, n-len(l.basis)))
		for ; len(block) > 0; block = block[n:] {
			l.basis = append(l.basis, block[:n])
		}
	}
	newest, perLength := l.basis[size-1], 1/math.Sqrt(vec.Dot(next, next))
	for i, v := range next {
		newest[i] = v * perLength
		l.scaled[i] = newest[i] * l.rootZ[i]
	}
	f.multi.Apply(next, l.scaled)
	for i, r := range l.rootZ {
		next[i] *= r
	}
	l.diagonal[size-1] = vec.Dot(next, newest)
	if size == n {
		return 0
	}
	vec.AddScaled(next, -l.diagonal[size-1], newest)
	if size > 1 {
		vec.AddScaled(next, -l.offDiagonal[size-2], l.basis[size-2])
	}
	for _, earlier := range l.basis[:size] {
		vec.AddScaled(next, -vec.Dot(next, earlier), earlier)
	}
	l.offDiagonal[size-1] = math.Sqrt(vec.Dot(next, next))
	return l.offDiagonal[size-1]
}

func (l *lanczos) combine(u []float64, size int) {
	clear(u)
	for k, v := range l.basis[:size] {
		vec.AddScaled(u, l.ritz[k], v)
	}
}
