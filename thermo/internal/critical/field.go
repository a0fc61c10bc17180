package critical

import "critlab/thermo/internal/eos"

// field is a system's softest mode as a function of temperature and packing.
type field interface {
	eigenvalue(T float64, p *eos.Packing) float64
	// mode appends the unit eigenvector to u, and also returns the cubic form
	// along it, the covolume, and whether the softest eigenvalue is the one
	// nearest to zero.
	mode(T float64, p *eos.Packing, u []float64) (extended []float64, cubic, b float64, softest bool)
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

func (f *binaryField) mode(T float64, p *eos.Packing, u []float64) (extended []float64, cubic, b float64, softest bool) {
	mode := f.softest(T, p)
	return append(u, mode.U[0], mode.U[1]), mode.Cubic, f.blend.B, mode.Other > -mode.Eigenvalue
}

func (f *binaryField) newton(guess Root, _ float64) (root Root, steps int, ok bool) {
	return f.Newton(guess)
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

func (f *fluidField) mode(T float64, p *eos.Packing, u []float64) (extended []float64, cubic, b float64, softest bool) {
	f.eigenvalue(T, p)
	return append(u, f.u...), f.fluid.CubicFormAlong(p, f.u), f.fluid.B, true
}
