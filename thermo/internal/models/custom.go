package models

import (
	"fmt"
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"

	"critlab/internal/vec"
	"critlab/thermo/ad"
	"critlab/thermo/internal/eos"
	"critlab/thermo/internal/tape"
)

// Custom is the Equation of a user's energy. The user's function runs once, and
// every kij and choice of components is then served from its record.
type Custom struct {
	// program's inputs are T, V, each n, and then each kij with i > j.
	program   *tape.Program
	covolumes []float64
}

// NewCustom records and checks the energy Aʳ/RT of components with the given
// positive covolumes. Its errors complete a sentence whose subject is the energy.
func NewCustom(energy func(T, V ad.Expr, n []ad.Expr, kij [][]ad.Expr) ad.Expr, covolumes []float64) (*Custom, error) {
	count := len(covolumes)
	state, pairs := tape.Variables(count+2), tape.Variables(count*(count-1)/2)
	n := vector(count, func(i int) ad.Expr { return ad.Expr(state[i+2]) })
	kij := square(count, func(i, j int) (k ad.Expr) {
		if i != j {
			k = ad.Expr(pairs[pairIndex(i, j)])
		}
		return k
	})
	program, err := tape.Compile([]tape.Expr{tape.Expr(energy(ad.Expr(state[0]), ad.Expr(state[1]), n, kij))}, state, pairs)
	if err != nil {
		return nil, fmt.Errorf("cannot be recorded: %w", err)
	}
	c := &Custom{program, covolumes}
	return c, c.check()
}

func pairIndex(i, j int) int { return max(i, j)*(max(i, j)-1)/2 + min(i, j) }

// UsesKij reports whether the energy depends on any kij.
func (c *Custom) UsesKij() bool { return c.program.Nodes[c.program.Outputs[0]].Stages&2 != 0 }

// check tries an uneven mixture and each pure fluid.
func (c *Custom) check() error {
	count := len(c.covolumes)
	mixed := make([]float64, count)
	for i := range mixed {
		mixed[i] = 1 / float64(i+2)
	}
	floats.Scale(1/floats.Sum(mixed), mixed)
	for pure := -1; pure < count; pure++ {
		z := mixed
		if pure >= 0 {
			z = make([]float64, count)
			z[pure] = 1
		}
		for _, T := range []float64{300, 700} {
			if err := c.checkAt(T, z); err != nil {
				return err
			}
		}
	}
	return nil
}

func (c *Custom) checkAt(T float64, z []float64) error {
	const kij, more, dilution = 0.03, 2.7, 1e12
	b := floats.Dot(z, c.covolumes)
	at := func(moles, vOverB float64) float64 {
		inputs := append([]float64{T, moles * vOverB * b}, floats.ScaleTo(slices.Clone(z), moles, z)...)
		return c.program.Evaluate(append(inputs, slices.Repeat([]float64{kij}, len(z)*(len(z)-1)/2)...)...)[0]
	}
	for _, vOverB := range []float64{4, 1.02} {
		one, several := at(1, vOverB), at(more, vOverB)
		if math.IsNaN(one) || math.IsInf(one, 0) {
			return fmt.Errorf("is %v at T = %g K, V = %g times the covolume and n = %.3g mol; it must be finite for any V above the covolume, also where some n is 0",
				one, T, vOverB, z)
		}
		if !(math.Abs(several-more*one) <= 1e-9*(1+math.Abs(one))) {
			return fmt.Errorf("is not extensive: it is %.6g for one mole, and %.6g, not %.6g, for %g times the moles in %g times the volume. Write it for the whole amount n in the total volume V, not per mole",
				one, several, more*one, more, more)
		}
	}
	if dilute := at(1, dilution); !(math.Abs(dilute) < 1e-5) {
		return fmt.Errorf("is not zero for the ideal gas: it is %.6g at T = %g K and V = %g times the covolume. Give the residual part only, without n·ln(n/V)",
			dilute, T, dilution)
	}
	return nil
}

// Residual implements Equation.
func (c *Custom) Residual(indices []int, kij [][]float64) eos.Residual {
	return custom{c, indices, kij}
}

type custom struct {
	*Custom
	indices []int
	kij     [][]float64
}

func (r custom) Covolume(_ ad.Expr, n []ad.Expr) ad.Expr {
	return ad.Dot(vec.Pick(r.covolumes, r.indices), n)
}

func (r custom) Ar(T, V ad.Expr, n []ad.Expr) ad.Expr {
	inputs := make([]ad.Expr, len(r.program.Inputs))
	inputs[0], inputs[1] = T, V
	moles, pairs := inputs[2:], inputs[2+len(r.covolumes):]
	for k, i := range r.indices {
		moles[i] = moles[i].Add(n[k])
		for l, j := range r.indices[:k] {
			if i != j {
				pairs[pairIndex(i, j)] = ad.Const(r.kij[k][l])
			}
		}
	}
	return ad.Expr(r.program.Replay(recorded(inputs))[0])
}
