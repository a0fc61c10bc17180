// Package stability applies the tangent-plane criterion (Baker, Pierce and
// Luks 1982; Michelsen 1982): a phase is stable if no trial phase at the same
// T and P lies below the plane that touches its Gibbs energy.
package stability

import (
	"math"

	"gonum.org/v1/gonum/floats"

	"critlab/internal/task"
	"critlab/thermo/internal/eos"
)

// Tolerance is how far below the plane, in units of RT per mole, a trial phase
// must lie to count. Rounding moves the distance by about 1e-13.
const Tolerance = 1e-10

// Phase is a trial phase at a minimum of its distance from the tangent plane.
type Phase struct {
	Z []float64
	// V is the molar volume in m³/mol, and Packing is b/V.
	V, Packing float64
	// Distance is the tangent-plane distance over RT, which is negative for a rival.
	Distance float64
}

// Rival returns the phase that lies farthest below the tangent plane of the
// mixture z at T and V, or nil if the mixture is stable. Its only error is
// that of being interrupted.
func Rival(scope task.Scope, model *eos.Model, z []float64, T, V float64) (*Phase, error) {
	if len(z) == 2 {
		return BinaryRival(model, z[0], z[1], T, V), nil
	}
	return generalRival(scope, model, z, T, V)
}

// generalRival descends from every start, and then to the very bottom of the lowest well.
func generalRival(scope task.Scope, model *eos.Model, z []float64, T, V float64) (*Phase, error) {
	t, lnF, softest := NewTest(model), make([]float64, len(z)), make([]float64, len(z))
	t.fluid.Set(T, z)
	t.fluid.SetVolume(V)
	t.fluid.LnHenry(lnF)
	P := t.fluid.Pressure()
	if P <= 0 {
		return cavity(model, z, lnF, T, P), nil
	}
	lnZ := make([]float64, len(z))
	for i := range z {
		lnZ[i] = math.Log(z[i])
		lnF[i] += lnZ[i]
	}
	t.fluid.Softest(softest)
	t.Reset(T, P, lnF)
	t.Touches(z, lnZ, V, t.fluid.Eta)

	work := scope.Start("Testing stability", 0)
	defer work.Finish()
	descend := func(root volumeRoot) bool {
		t.descend(root, false)
		return work.Step() == nil
	}
	// A critical point's verdict is that of the model as it stands.
	if t.shunsEdge = false; t.criticalStarts(softest, descend) {
		t.starts(descend)
	}
	if model.HasEdge() {
		t.scatteredStarts(descend)
	}
	if err := work.Err(); err != nil || t.lowest == nil || t.lowest.Distance > -Tolerance {
		return nil, err
	}
	if bottom := t.follow(&t.lowest.Phase, true); bottom != nil && bottom.Distance < t.lowest.Distance+Tolerance {
		return &bottom.Phase, nil
	}
	return &t.lowest.Phase, nil
}

// cavity returns the rival of a fluid under tension: the dilute vapour with
// the same fugacities, whose pressure is positive and so higher.
func cavity(model *eos.Model, z, lnHenry []float64, T, P float64) *Phase {
	vapour := &Phase{Z: make([]float64, len(z))}
	for i := range z {
		vapour.Z[i] = math.Log(z[i]) + lnHenry[i]
	}
	lnPressure := floats.LogSumExp(vapour.Z)
	for i, lnFugacity := range vapour.Z {
		vapour.Z[i] = math.Exp(lnFugacity - lnPressure)
	}
	pressure := max(math.Exp(lnPressure), 1e-200)
	vapour.V, vapour.Distance = eos.R*T/pressure, P/pressure-1
	for i, y := range vapour.Z {
		vapour.Packing += y * model.Covolume(i) / vapour.V
	}
	return vapour
}
