package taped

import (
	"math"

	"critlab/thermo/internal/eos"
	"critlab/thermo/internal/tape"
)

// binary is an eos.Binary. It expands the molar energy in x, the change of z1,
// and y, the relative change of density, and works out no more than is asked for.
type binary struct {
	model *Evaluator
	plane *tape.Bivariate
	*binaryScratch

	T, z1, z2, eta float64
	mixing         eos.Mixing
	// planeT is the temperature of the plane's first stage.
	planeT float64
	// mixedOrder and order are how far its second stage and energy hold; 0 is not at all.
	mixedOrder, order int
	energy            tape.Surface
}

// binaryScratch is shared among forks, and holds nothing between calls.
type binaryScratch struct {
	scales, line *tape.Taylor
	// beside is for the difference in T.
	beside *binary
}

// NewBinary implements eos.Evaluator.
func (m *Evaluator) NewBinary() eos.Binary {
	scratch := &binaryScratch{scales: tape.NewTaylor(m.Scales), line: tape.NewTaylor(m.Energy)}
	b := &binary{model: m, plane: tape.NewBivariate(m.Energy), binaryScratch: scratch}
	b.beside = b.fork()
	return b
}

func (b *binary) fork() *binary {
	return &binary{model: b.model, plane: b.plane.Fork(), binaryScratch: b.binaryScratch}
}

func (b *binary) Fork() eos.Binary { return b.fork() }

func (b *binary) Mix(T, z1, z2 float64) eos.Mixing {
	sameCovolume := z1 == b.z1 && z2 == b.z2 && (T == b.T || len(b.model.Scales.Outputs) == 1 && !b.model.covolumeDependsOnT())
	b.T, b.z1, b.z2, b.mixedOrder, b.order = T, z1, z2, 0, 0
	if sameCovolume {
		return b.mixing
	}
	scalesAlong := func(lnT, x float64) (covolume, lnRate, clearance float64) {
		b.scales.Set(0, tape.Series{T, T * lnT})
		b.scales.Set(1, tape.Series{z1, x})
		b.scales.Set(2, tape.Series{z2, -x})
		series, clearance := b.model.runScales(b.scales, 1)
		return series[0], series[1] / series[0], clearance
	}
	b.mixing.B, b.mixing.LnBPerZ1, b.mixing.Clearance = scalesAlong(0, 1)
	if b.model.covolumeDependsOnT() {
		_, b.mixing.LnBPerLnT, _ = scalesAlong(1, 0)
	}
	return b.mixing
}

func (b *binary) Pack(eta float64) {
	if eta != b.eta {
		b.eta, b.order = eta, 0
	}
}

func (b *binary) mixTo(order int) {
	if b.mixedOrder >= order {
		return
	}
	early, ends := b.plane.Early, b.model.Energy.Ends
	if b.planeT != b.T {
		b.planeT = b.T
		early.Set(0, tape.Series{b.T})
		early.Run(0, ends[ofTemperature], 0)
	}
	early.Set(1, tape.Series{b.z1, 1})
	early.Set(2, tape.Series{b.z2, -1})
	early.Run(ends[ofTemperature], ends[ofComposition], order)
	if b.mixedOrder = order; order > 2 {
		b.mixedOrder = tape.MaxOrder
	}
}

// expandTo returns the molar energy to the given order at least.
func (b *binary) expandTo(order int) *tape.Surface {
	if b.order < order {
		b.mixTo(order)
		V := b.mixing.B / b.eta
		*b.plane.Input(b.model.volumeInput()) = tape.Surface{0: V, 2: -V, 5: V, 9: -V, 14: V}
		b.plane.Run(order)
		b.plane.Output(&b.energy, 0)
		b.order = order
	}
	return &b.energy
}

func (b *binary) Packings(pressure, near float64) (dense, light float64) {
	b.mixTo(2)
	b.line.Freeze(b.plane.Early, b.model.Energy.Ends[ofComposition])
	s := isotherm{b.model, b.line, b.mixing.B}
	return s.packings(pressure, near)
}

// Where a Surface has the coefficients of 1, x, y, x², x·y, and so on.
const (
	at1 = iota
	atX
	atY
	atXX
	atXY
	atYY
	atXXX
	atXXY
	atXYY
	atYYY
)

func (b *binary) Excess() float64 { return b.expandTo(2)[atY] }

func (b *binary) Potentials() (helmholtz, excess, perXi float64) {
	a := b.expandTo(2)
	return a[at1] + math.Log(eos.R*b.T*b.eta/b.mixing.B), a[atY], a[atX]
}

func (b *binary) Quadratic() (sigmaSigma, sigmaXi, xiXi float64) { return quadraticOf(b.expandTo(2)) }

// Since the energy is extensive, it is (1 + σ) times the molar one at y = σ and x = ξ/(1 + σ).
func quadraticOf(a *tape.Surface) (sigmaSigma, sigmaXi, xiXi float64) {
	return 2 * (a[atYY] + a[atY]), a[atXY], 2 * a[atXX]
}

func cubicOf(a *tape.Surface) (www, wwx, wxx, xxx float64) {
	return 6 * (a[atYYY] + a[atYY]), 6 * a[atXYY], 6 * (a[atXXY] - a[atXX]), 6 * a[atXXX]
}

func setDet[N eos.Number](e *eos.Expansion[N]) {
	y := e.Z1 * e.Z2
	e.Det = (1+e.SigmaSigma)*(1+y*e.XiXi) - y*e.SigmaXi*e.SigmaXi
}

func (b *binary) Expand(e *eos.Expansion[float64]) {
	a := b.expandTo(3)
	e.Z1, e.Z2 = b.z1, b.z2
	e.SigmaSigma, e.SigmaXi, e.XiXi = quadraticOf(a)
	e.WWW, e.WWX, e.WXX, e.XXX = cubicOf(a)
	setDet(e)
}

func (b *binary) ExpandStepped(e *eos.Expansion[complex128], move eos.Move) {
	a := b.expandTo(tape.MaxOrder)
	lnDensity := move.LnEta - move.Z1*b.mixing.LnBPerZ1 - move.LnT*b.mixing.LnBPerLnT
	var rate tape.Surface
	for i := range tape.MaxOrder {
		for j := range tape.MaxOrder - i {
			k := tape.Coefficient(i, j)
			rate[k] = move.Z1*float64(i+1)*a[tape.Coefficient(i+1, j)] + lnDensity*(float64(j+1)*a[tape.Coefficient(i, j+1)]+float64(j)*a[k])
		}
	}
	if move.LnT != 0 {
		b.addPerLnT(&rate, move.LnT)
	}
	ss, sx, xx := quadraticOf(a)
	ssRate, sxRate, xxRate := quadraticOf(&rate)
	www, wwx, wxx, xxx := cubicOf(a)
	wwwRate, wwxRate, wxxRate, xxxRate := cubicOf(&rate)
	*e = eos.Expansion[complex128]{
		Z1: eos.Stepped(b.z1, move.Z1), Z2: eos.Stepped(b.z2, -move.Z1),
		SigmaSigma: eos.Stepped(ss, ssRate), SigmaXi: eos.Stepped(sx, sxRate), XiXi: eos.Stepped(xx, xxRate),
		WWW: eos.Stepped(www, wwwRate), WWX: eos.Stepped(wwx, wwxRate), WXX: eos.Stepped(wxx, wxxRate), XXX: eos.Stepped(xxx, xxxRate),
	}
	setDet(e)
}

// addPerLnT adds scale times the energy's derivative in ln T at constant volume.
// It is a central difference, good to about 1e-10, and enters Jacobians only.
func (b *binary) addPerLnT(rate *tape.Surface, scale float64) {
	const step = 4e-6
	other := b.beside
	other.z1, other.z2, other.eta, other.mixing = b.z1, b.z2, b.eta, b.mixing
	for _, side := range [2]float64{1, -1} {
		other.T, other.mixedOrder, other.order = b.T*(1+side*step), 0, 0
		weight := scale * side / (2 * step)
		for k, value := range other.expandTo(3)[:atYYY+1] {
			rate[k] += weight * value
		}
	}
}
