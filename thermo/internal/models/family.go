// Package models holds the equations of state, a file for each alpha function,
// mixing rule and equation. Each states its energy once, in package ad; the
// derivatives follow from that.
//
// Inputs are taken as valid: package thermo checks them.
package models

import (
	"fmt"

	"critlab/internal/vec"
	"critlab/thermo/internal/eos"
	"critlab/thermo/internal/eos/taped"
)

// Equation is a model's energy for any choice among a list of components.
type Equation interface {
	// Residual returns the energy of the components at the indices, where kij
	// has a row and a column for each index. It may keep both.
	Residual(indices []int, kij [][]float64) eos.Residual
}

// An Equation may also have any of these methods.
type (
	// knownPures saves solving for each component's critical point.
	knownPures interface{ pure(i int) eos.Pure }
	// limited gives eos.Model's Densest, which is otherwise 1.
	limited interface{ densest() float64 }
)

// closedForm is a Residual that offers a fast path. Without one it is slower, and never wrong.
type closedForm interface {
	// evaluator returns nil where the fast path does not hold.
	evaluator() eos.Evaluator
}

// Family is an Equation with the scales of its components. It is immutable.
type Family struct {
	equation Equation
	pures    []eos.Pure
	densest  float64
}

// ComponentError is the error of a component that the equation cannot serve.
type ComponentError struct {
	Index int
	Err   error
}

func (e *ComponentError) Error() string { return fmt.Sprintf("component %d: %v", e.Index+1, e.Err) }
func (e *ComponentError) Unwrap() error { return e.Err }

// NewFamily prepares an equation of count components. Its error is a *ComponentError.
func NewFamily(equation Equation, count int) (*Family, error) {
	f := &Family{equation: equation, pures: make([]eos.Pure, count), densest: 1}
	if limit, ok := equation.(limited); ok {
		f.densest = limit.densest()
	}
	known, isKnown := equation.(knownPures)
	for i := range f.pures {
		var err error
		if isKnown {
			f.pures[i] = known.pure(i)
		} else if f.pures[i], err = taped.Pure(equation.Residual([]int{i}, [][]float64{{0}})); err != nil {
			return nil, &ComponentError{i, err}
		}
	}
	return f, nil
}

// Pure returns the scales of component i, with the model's own critical point.
func (f *Family) Pure(i int) eos.Pure { return f.pures[i] }

// Model returns the model of the components at the indices, by its fast path if
// it has one. kij has a row and a column for each index. It may keep both.
func (f *Family) Model(indices []int, kij [][]float64) *eos.Model {
	residual := f.equation.Residual(indices, kij)
	if fast, ok := residual.(closedForm); ok {
		if evaluator := fast.evaluator(); evaluator != nil {
			return eos.New(residual, evaluator, vec.Pick(f.pures, indices), f.densest)
		}
	}
	return f.general(residual, indices)
}

// General is Model without any fast path.
func (f *Family) General(indices []int, kij [][]float64) *eos.Model {
	return f.general(f.equation.Residual(indices, kij), indices)
}

func (f *Family) general(residual eos.Residual, indices []int) *eos.Model {
	m := eos.New(residual, nil, vec.Pick(f.pures, indices), f.densest)
	m.Evaluator = must(taped.Compile(residual, len(indices), m.CriticalPacking()))
	return m
}

// must serves formulas that are known to compile: those of this package, and a
// user's once it has been recorded.
func must[T any](compiled T, err error) T {
	if err != nil {
		panic(err)
	}
	return compiled
}
