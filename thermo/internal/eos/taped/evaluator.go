// Package taped is the general path: it records any model's energy on a tape,
// and takes every derivative from that.
package taped

import (
	"math"

	"critlab/thermo/ad"
	"critlab/thermo/internal/eos"
	"critlab/thermo/internal/tape"
)

// The stages of the programs, whose inputs are T, each n, and V, in that order.
const (
	ofTemperature = iota
	ofComposition
	ofVolume
)

// Evaluator is an eos.Evaluator. It is immutable.
type Evaluator struct {
	// Energy's output is Aʳ/RT. Scales has no input V; its outputs are the
	// covolume and, for an eos.Edged model, the clearance.
	Energy, Scales *tape.Program
	count          int
	// critical is a typical packing fraction of a critical point.
	critical float64
}

// Compile records a model of count components, whose critical points have about
// the given packing fraction.
func Compile(residual eos.Residual, count int, criticalPacking float64) (*Evaluator, error) {
	variables := tape.Variables(count + 2)
	T, V, n := ad.Expr(variables[0]), ad.Expr(variables[count+1]), make([]ad.Expr, count)
	for i := range n {
		n[i] = ad.Expr(variables[i+1])
	}
	stages := [][]tape.Expr{ofTemperature: variables[:1], ofComposition: variables[1 : count+1], ofVolume: variables[count+1:]}
	scales := []tape.Expr{tape.Expr(residual.Covolume(T, n))}
	if edged, ok := residual.(eos.Edged); ok {
		scales = append(scales, tape.Expr(edged.Clearance(T, n)))
	}
	m := &Evaluator{count: count, critical: criticalPacking}
	var err error
	if m.Scales, err = tape.Compile(scales, stages[:ofVolume]...); err != nil {
		return nil, err
	}
	if m.Energy, err = tape.Compile([]tape.Expr{tape.Expr(residual.Ar(T, V, n))}, stages...); err != nil {
		return nil, err
	}
	return m, nil
}

// volumeInput returns the number of the input V.
func (m *Evaluator) volumeInput() int { return m.count + 1 }

// runScales returns the covolume, with its derivative if the order is 1, and the clearance.
func (m *Evaluator) runScales(scales *tape.Taylor, order int) (b *tape.Series, clearance float64) {
	scales.Run(0, len(m.Scales.Nodes), order)
	if len(m.Scales.Outputs) == 1 {
		return scales.Output(0), math.Inf(1)
	}
	return scales.Output(0), scales.Output(1)[0]
}

func (m *Evaluator) covolumeDependsOnT() bool {
	return m.Scales.Nodes[m.Scales.Outputs[0]].Stages&(1<<ofTemperature) != 0
}
