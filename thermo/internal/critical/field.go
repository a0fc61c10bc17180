package critical

import (
	"math"

	"critlab/thermo/internal/eos"
)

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
	// If it remembers, mixed holds a blend for each temperature that recurs.
	remembers bool
	mixed     map[float64]*eos.Blend
}

// mostMixed bounds the memory of a binaryField.
const mostMixed = 1024

func (f *binaryField) eigenvalue(T, eta float64, recurs bool) float64 {
	var blend *eos.Blend
	if recurs {
		blend = f.mixed[T]
	}
	if blend == nil {
		if blend = f.blend; recurs && f.remembers && len(f.mixed) < mostMixed {
			if f.mixed == nil {
				f.mixed = make(map[float64]*eos.Blend, 2*firstStrips)
			}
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
	point := eos.SpinodalPoint{T: T, V: f.blend.Volume(), Mode: f.blend.Softest()}
	c.setBinary(&point, eta, vectors)
	return c, !(point.Mode.Other <= -point.Mode.Eigenvalue)
}

func (c *crossing) setBinary(p *eos.SpinodalPoint, eta float64, vectors *[]float64) {
	*vectors = append(*vectors, p.Mode.U[0], p.Mode.U[1])
	c.T, c.V, c.cubic, c.gap, c.u = p.T, p.V, p.Mode.Cubic, p.Mode.Other*(1-eta)*(1-eta), (*vectors)[len(*vectors)-2:]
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
	// lastT and lastEta are where eigenvalue left u.
	lastT, lastEta float64
	// mixed holds a fluid for each temperature that recurs, if it is not nil.
	mixed map[float64]*eos.Fluid
}

// manyComponents is the count above which an eigenvalue is dear, and is computed
// no more often and no more exactly than it must be.
const manyComponents = 12

func newFluidField(s System) *fluidField {
	n := len(s.Z)
	vectors := make([]float64, 2*n)
	return &fluidField{fluid: s.Model.NewFluid(), z: s.Z, u: vectors[:n], previousU: vectors[n:]}
}

func (f *fluidField) eigenvalue(T, eta float64, recurs bool) float64 {
	const mostFluids, closeBy, residual = 128, 2e-3, 1e-6
	fluid := f.mixed[T]
	if fluid == nil {
		if fluid = f.fluid; recurs && f.mixed != nil && len(f.mixed) < mostFluids {
			fluid = fluid.Model.NewFluid()
			f.mixed[T] = fluid
		}
		fluid.Set(T, f.z)
	}
	fluid.SetPacking(eta)
	nearLast := eta == f.lastEta && math.Abs(T-f.lastT) < closeBy*T
	switch f.lastT, f.lastEta = T, eta; {
	case len(f.z) <= manyComponents:
		return fluid.Softest(f.u)
	case nearLast:
		return fluid.SoftestNear(f.u, residual)
	}
	return fluid.RoughlySoftest(f.u, residual)
}

func (f *fluidField) crossing(T, eta float64, vectors *[]float64) (c crossing, softest bool) {
	f.fluid.Set(T, f.z)
	f.fluid.SetPacking(eta)
	if len(f.z) > manyComponents && T == f.lastT && eta == f.lastEta {
		f.fluid.SoftestNear(f.u, 0)
	} else {
		f.fluid.Softest(f.u)
	}
	f.lastEta = 0
	c = crossing{T: T, V: f.fluid.Volume(), cubic: f.fluid.CubicFormAlong(f.u), u: push(vectors, f.u)}
	if len(f.z) > 2 && len(f.z) <= manyComponents {
		c.gap = f.fluid.NextAfterSoftest() * (1 - eta) * (1 - eta)
	}
	return c, true
}
