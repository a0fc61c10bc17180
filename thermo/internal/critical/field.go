package critical

import "critlab/thermo/internal/eos"

// field is a system's softest mode as a function of temperature and packing.
type field interface {
	// eigenvalue is told whether its temperature is likely to recur at other packings.
	eigenvalue(T, eta float64, recurs bool) float64
	// crossing describes a zero of an eigenvalue, and reports whether that is
	// the smallest. It appends the eigenvector to vectors.
	crossing(T, eta float64, vectors *[]float64) (c crossing, softest bool)
	// newton polishes a guess whose relative error is about the given one.
	newton(guess Root, relativeError float64) (root Root, steps int, ok bool)
}

type binaryField struct {
	System
	blend *eos.Blend
	// mixed holds a blend for each temperature that recurs, if it is not nil.
	mixed map[float64]*eos.Blend
}

// mostMixed bounds the memory of a binaryField.
const mostMixed = 1024

func (f *binaryField) eigenvalue(T, eta float64, recurs bool) float64 {
	var blend *eos.Blend
	if recurs {
		blend = f.mixed[T]
	}
	if blend == nil {
		if blend = f.blend; recurs && f.mixed != nil && len(f.mixed) < mostMixed {
			blend = blend.Fork()
			f.mixed[T] = blend
		}
		blend.Set(T, f.Z[0], f.Z[1])
	}
	blend.SetPacking(eta)
	value, _ := blend.SmallestEigenvalue()
	return value
}

func (f *binaryField) crossing(T, eta float64, vectors *[]float64) (c crossing, softest bool) {
	f.blend.Set(T, f.Z[0], f.Z[1])
	f.blend.SetPacking(eta)
	mode, free := f.blend.Softest(), 1-eta
	c = crossing{T: T, V: f.blend.Volume(), cubic: mode.Cubic, gap: mode.Other * free * free, u: push(vectors, mode.U[:])}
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

type fluidField struct {
	fluid           *eos.Fluid
	z, u, previousU []float64
}

func newFluidField(s System) *fluidField {
	n := len(s.Z)
	vectors := make([]float64, 2*n)
	return &fluidField{fluid: s.Model.NewFluid(), z: s.Z, u: vectors[:n], previousU: vectors[n:]}
}

func (f *fluidField) eigenvalue(T, eta float64, _ bool) float64 {
	f.fluid.Set(T, f.z)
	f.fluid.SetPacking(eta)
	return f.fluid.Softest(f.u)
}

func (f *fluidField) crossing(T, eta float64, vectors *[]float64) (c crossing, softest bool) {
	f.eigenvalue(T, eta, false)
	return crossing{T: T, V: f.fluid.Volume(), cubic: f.fluid.CubicFormAlong(f.u), u: push(vectors, f.u)}, true
}
