package proof

import (
	"cmp"
	"errors"

	"critlab/internal/task"
	"critlab/thermo/ad"
	"critlab/thermo/internal/eos"
	"critlab/thermo/internal/tape"
)

// Problem is a model at a composition whose fractions are all positive.
type Problem struct {
	Model *eos.Model
	Z     []float64
	// MaxBoxes is the budget of each search. 0 gives one that suits the cost of a box.
	MaxBoxes int
	Scope    task.Scope

	recorded *tape.Program
}

// mostOperations limits the formulas of a proof, and with that its memory.
const mostOperations = 150_000

var errTooLarge = errors.New("the formula is too large")

// budget returns MaxBoxes, or as many boxes as fit in some tens of megabytes
// and about a minute.
func (p *Problem) budget(operationsInABox int) int {
	const mostBoxes, operationsInAMinute = 200_000, 2e9
	return cmp.Or(p.MaxBoxes, min(mostBoxes, operationsInAMinute/operationsInABox))
}

// record returns the tape from T, V and the mole numbers to Aʳ/RT and the covolume.
func (p *Problem) record() (_ *tape.Program, err error) {
	if p.recorded == nil {
		inputs := tape.Variables(2 + len(p.Z))
		T, V, n := ad.Expr(inputs[0]), ad.Expr(inputs[1]), make([]ad.Expr, len(p.Z))
		for i := range n {
			n[i] = ad.Expr(inputs[2+i])
		}
		p.recorded, err = compile([]ad.Expr{p.Model.Residual.Ar(T, V, n), p.Model.Residual.Covolume(T, n)}, inputs)
	}
	return p.recorded, err
}

func compile(formulas []ad.Expr, inputs []tape.Expr) (*tape.Program, error) {
	outputs := make([]tape.Expr, len(formulas))
	for i, f := range formulas {
		outputs[i] = tape.Expr(f)
	}
	program, err := tape.Compile(outputs, inputs)
	if err != nil {
		return nil, err
	}
	operations := len(program.Nodes)
	for i := range program.Nodes {
		operations += len(program.Nodes[i].Terms) + len(program.Nodes[i].Coefficients)
	}
	if operations > mostOperations/2 {
		return nil, errTooLarge
	}
	return program, nil
}
