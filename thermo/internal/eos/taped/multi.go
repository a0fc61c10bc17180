package taped

import (
	"math"

	"critlab/thermo/internal/eos"
	"critlab/thermo/internal/tape"
)

// multi is an eos.Multi. Gradients and Hessians come from sweeps back along the
// tape, and derivatives along one line from Taylor series.
type multi struct {
	model        *Evaluator
	scales, line *tape.Taylor
	adjoint      *tape.Adjoint

	T, b, eta float64
	z         []float64
	// stale is the first node of adjoint that is out of date.
	stale int
	// lineT is the temperature of line's first stage, and frozen says that its
	// second holds z as constants.
	lineT  float64
	frozen bool
}

// NewMulti implements eos.Evaluator.
func (m *Evaluator) NewMulti() eos.Multi {
	return &multi{model: m, scales: tape.NewTaylor(m.Scales), line: tape.NewTaylor(m.Energy), adjoint: tape.NewAdjoint(m.Energy)}
}

func (f *multi) Mix(T float64, z []float64) (b, clearance float64) {
	if T != f.T {
		f.stale = 0
	}
	f.T, f.z, f.frozen, f.stale = T, z, false, min(f.stale, f.model.Energy.Ends[ofTemperature])
	f.scales.Set(0, tape.Series{T})
	for i, zi := range z {
		f.scales.Set(i+1, tape.Series{zi})
	}
	covolume, clearance := f.model.runScales(f.scales, 0)
	f.b = covolume[0]
	return f.b, clearance
}

func (f *multi) Pack(eta float64) {
	if eta != f.eta {
		f.eta, f.stale = eta, min(f.stale, f.model.Energy.Ends[ofComposition])
	}
}

// setLine starts line at the present T and z, moving along dn unless that is nil.
func (f *multi) setLine(dn []float64) {
	if f.lineT != f.T {
		f.lineT = f.T
		f.line.Set(0, tape.Series{f.T})
		f.line.Run(0, f.model.Energy.Ends[ofTemperature], 0)
	}
	for i, z := range f.z {
		series := tape.Series{z}
		if dn != nil {
			series[1] = dn[i]
		}
		f.line.Set(i+1, series)
	}
}

func (f *multi) isotherm() isotherm {
	if ends := f.model.Energy.Ends; !f.frozen {
		f.setLine(nil)
		f.line.Run(ends[ofTemperature], ends[ofComposition], 0)
		f.frozen = true
	}
	return isotherm{f.model, f.line, f.b}
}

func (f *multi) Packings(pressure, near float64) (dense, light float64) {
	s := f.isotherm()
	return s.packings(pressure, near)
}

func (f *multi) Third(dn []float64) float64 {
	ends := f.model.Energy.Ends
	f.setLine(dn)
	f.line.Set(f.model.volumeInput(), tape.Series{f.b / f.eta})
	f.line.Run(ends[ofTemperature], ends[ofVolume], 3)
	f.frozen = false
	return 6 * f.line.Output(0)[3]
}

// gradient returns the adjoint with its first derivatives up to date.
func (f *multi) gradient() *tape.Adjoint {
	if a, p := f.adjoint, f.model.Energy; f.stale < len(p.Nodes) {
		a.Set(0, f.T)
		for i, z := range f.z {
			a.Set(i+1, z)
		}
		a.Set(f.model.volumeInput(), f.b/f.eta)
		a.Forward(f.stale)
		a.Backward(p.Ends[ofTemperature])
		f.stale = len(p.Nodes)
	}
	return f.adjoint
}

func (f *multi) Excess() float64 {
	return -f.gradient().Derivative(f.model.volumeInput()) * f.b / f.eta
}

func (f *multi) LnHenry(dst []float64) {
	a, ideal := f.gradient(), math.Log(eos.R*f.T*f.eta/f.b)
	for i := range dst {
		dst[i] = ideal + a.Derivative(i+1)
	}
}

// turn sets dst to the gradient's rate, once the inputs from node moved on have theirs.
func (f *multi) turn(dst []float64, moved int) {
	f.gradient().Turn(moved, f.model.Energy.Ends[ofTemperature])
	for i := range dst {
		dst[i] = f.adjoint.DerivativeRate(i + 1)
	}
}

func (f *multi) Apply(dst, v []float64) {
	for i, rate := range v {
		f.adjoint.SetRate(i+1, rate)
	}
	f.turn(dst, f.model.Energy.Ends[ofTemperature])
}

func (f *multi) Hessian(dst []float64) {
	n := len(f.z)
	for i := range n {
		row := dst[i*n:][:n]
		clear(row)
		row[i] = 1
		f.Apply(row, row)
	}
}

func (f *multi) PerLnT(dst []float64) float64 {
	f.adjoint.SetRate(0, f.T)
	for i := range f.z {
		f.adjoint.SetRate(i+1, 0)
	}
	f.turn(dst, 0)
	return -f.adjoint.DerivativeRate(f.model.volumeInput()) * f.b / f.eta
}
