package critical

import (
	"math"

	"critlab/thermo/internal/eos"
)

// field is a system's softest mode as a function of temperature and packing.
type field interface {
	eigenvalue(T float64, p *eos.Packing) float64
	// crossing describes a zero of an eigenvalue, and reports whether that is
	// the smallest. It appends the eigenvector to vectors.
	crossing(T float64, p *eos.Packing, vectors *[]float64) (c crossing, softest bool)
	// newton polishes a guess whose relative error is about the given one.
	newton(guess Root, relativeError float64) (root Root, steps int, ok bool)
}

type binaryField struct {
	System
	blend eos.Blend
}

func (f *binaryField) softest(T float64, p *eos.Packing) eos.Mode {
	f.blend.Set(f.Model, T, f.Z[0], f.Z[1])
	return f.blend.Softest(p)
}

func (f *binaryField) eigenvalue(T float64, p *eos.Packing) float64 {
	return f.softest(T, p).Eigenvalue
}

func (f *binaryField) crossing(T float64, p *eos.Packing, vectors *[]float64) (c crossing, softest bool) {
	mode, free := f.softest(T, p), 1-p.Eta
	c = crossing{T: T, V: f.blend.B / p.Eta, cubic: mode.Cubic, gap: mode.Other * free * free, u: push(vectors, mode.U[:])}
	return c, mode.Other > -mode.Eigenvalue
}

// push copies v onto the stack, and returns the copy.
func push(stack *[]float64, v []float64) []float64 {
	*stack = append(*stack, v...)
	return (*stack)[len(*stack)-len(v):]
}

func (f *binaryField) newton(guess Root, _ float64) (root Root, steps int, ok bool) {
	return f.Newton(guess)
}

// wongSandlerField remembers blends. They are dear under that rule, and every
// column of a scan samples the same temperatures.
type wongSandlerField struct {
	binaryField
	recent [1 << recentBits]eos.Blend
}

const recentBits = 10

func (f *wongSandlerField) eigenvalue(T float64, p *eos.Packing) float64 {
	const fibonacciHash = 0x9e3779b97f4a7c15
	blend := &f.recent[math.Float64bits(T)*fibonacciHash>>(64-recentBits)]
	if blend.T != T {
		blend.Set(f.Model, T, f.Z[0], f.Z[1])
	}
	return blend.Softest(p).Eigenvalue
}

type fluidField struct {
	fluid           *eos.Fluid
	z, u, previousU []float64
	packing         eos.Packing
}

func newFluidField(s System) *fluidField {
	n := len(s.Z)
	vectors := make([]float64, 2*n)
	return &fluidField{fluid: s.Model.NewFluid(), z: s.Z, u: vectors[:n], previousU: vectors[n:]}
}

func (f *fluidField) eigenvalue(T float64, p *eos.Packing) float64 {
	f.fluid.Set(T, f.z)
	return f.fluid.Softest(p, f.u)
}

func (f *fluidField) crossing(T float64, p *eos.Packing, vectors *[]float64) (c crossing, softest bool) {
	f.eigenvalue(T, p)
	return crossing{T: T, V: f.fluid.B / p.Eta, cubic: f.fluid.CubicFormAlong(p, f.u), u: push(vectors, f.u)}, true
}
