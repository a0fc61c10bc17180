package coexist

import (
	"cmp"
	"math"
	"slices"

	"critlab/thermo/internal/eos"
)

// state holds ln T and ln P, and then for each phase the logits of z1 and of the
// packing fraction. In these no volume root has to be chosen, and a trace keeps its digits.
type state []float64

const (
	lnT = iota
	lnP
	firstPhase
)

// tiniest stands for a mole fraction that has underflowed.
const tiniest = 1e-300

func (s state) count() int { return (len(s) - firstPhase) / 2 }

// phase returns the two coordinates of phase k, as a part of s.
func (s state) phase(k int) []float64 { return s[firstPhase+2*k : firstPhase+2*k+2] }

// of returns a state with the given phases alone.
func (s state) of(phases ...int) state {
	chosen := append(make(state, 0, firstPhase+2*len(phases)), s[:firstPhase]...)
	for _, k := range phases {
		chosen = append(chosen, s.phase(k)...)
	}
	return chosen
}

// firstThree returns a state with the first three phases, by rising z1.
func (s state) firstThree() state {
	order := []int{0, 1, 2}
	slices.SortFunc(order, func(i, j int) int { return cmp.Compare(s.phase(i)[0], s.phase(j)[0]) })
	return s.of(order...)
}

// lead returns by how much the logit of z1 in phase i exceeds that in phase j.
func (s state) lead(i, j int) float64 { return s.phase(i)[0] - s.phase(j)[0] }

// gap returns how phase i differs from phase j.
func (s state) gap(i, j int) [2]float64 { return difference(s.phase(i), s.phase(j)) }

// difference measures composition by arc sines, whose step is the logit's at
// z1 = ½, but in which a trace counts for little however much it changes.
func difference(a, b []float64) [2]float64 {
	return [2]float64{4 * (math.Atan(math.Exp(a[0]/2)) - math.Atan(math.Exp(b[0]/2))), a[1] - b[1]}
}

// arcPerLogit is the slope of that measure.
func arcPerLogit(phase []float64) float64 { return 1 / math.Cosh(phase[0]/2) }

// gapRate returns the derivative of gap along a tangent.
func (s state) gapRate(i, j int, way state) [2]float64 {
	return [2]float64{arcPerLogit(s.phase(i))*way.phase(i)[0] - arcPerLogit(s.phase(j))*way.phase(j)[0], way.phase(i)[1] - way.phase(j)[1]}
}

// distanceTo returns how far phase i is from the first phase of another state.
func (s state) distanceTo(i int, other state) float64 {
	return math.Abs(s[lnT]-other[lnT]) + length(difference(s.phase(i), other.phase(0)))
}

// closest returns the two phases that are most alike, and their distance.
func (s state) closest() (i, j int, distance float64) {
	distance = math.Inf(1)
	for b := range s.count() {
		for a := range b {
			if gap := s.gap(a, b); length(gap) < distance {
				i, j, distance = a, b, length(gap)
			}
		}
	}
	return i, j, distance
}

func dot(a, b [2]float64) float64 { return a[0]*b[0] + a[1]*b[1] }
func length(a [2]float64) float64 { return math.Sqrt(dot(a, a)) }
func logit(share float64) float64 { return math.Log(share / (1 - share)) }

// shares returns the two fractions whose ratio is exp(logit).
func shares(logit float64) (first, second float64) {
	odds := math.Exp(-math.Abs(logit))
	if logit < 0 {
		return odds / (1 + odds), 1 / (1 + odds)
	}
	return 1 / (1 + odds), odds / (1 + odds)
}

// binary evaluates the phases of one model.
type binary struct {
	model   *eos.Model
	blend   *eos.Blend
	fluid   *eos.Fluid
	z, work [2]float64
	hessian [4]float64
}

func newBinary(model *eos.Model) *binary {
	return &binary{model: model, blend: model.NewBlend(), fluid: model.NewFluid()}
}

// moveTo sets the blend to a phase, and reports whether the model holds there.
func (b *binary) moveTo(T float64, phase []float64) bool {
	b.z[0], b.z[1] = shares(phase[0])
	eta, _ := shares(phase[1])
	if b.blend.Set(T, b.z[0], b.z[1]); !b.blend.Holds() || !(eta > 0 && eta < 1) {
		return false
	}
	b.blend.SetPacking(eta)
	return true
}

// coordinates returns those of a phase.
func (b *binary) coordinates(T, z1, z2, V float64) []float64 {
	b.blend.Set(T, z1, z2)
	return []float64{math.Log(z1) - math.Log(z2), logit(b.blend.B / V)}
}

func (b *binary) point(s state) Point {
	p := Point{T: math.Exp(s[lnT]), P: math.Exp(s[lnP]), Phases: make([]Phase, s.count())}
	for k := range p.Phases {
		b.moveTo(p.T, s.phase(k))
		p.Phases[k] = Phase{Z1: b.z[0], Z2: b.z[1], V: b.blend.Volume(), Packing: b.blend.Eta}
	}
	return p
}

// slopes is a quantity with its derivatives in a phase's two coordinates and in ln T.
type slopes struct {
	value  float64
	perOwn [2]float64
	perLnT float64
}

// potentials holds what coexisting phases share. The pressure is in units of thermal, which is RT/V.
type potentials struct {
	lnF      [2]slopes
	pressure slopes
	thermal  float64
}

func (b *binary) potentials(T float64, phase []float64) (p potentials, ok bool) {
	if !b.moveTo(T, phase) {
		return p, false
	}
	f, z, h := b.fluid, b.z, &b.hessian
	f.Set(T, b.z[:])
	f.SetPacking(b.blend.Eta)
	f.Hessian(h[:])
	r := [2]float64{1 + h[0]*z[0] + h[1]*z[1], 1 + h[2]*z[0] + h[3]*z[1]}
	// A step in composition or in T keeps the packing fraction, and so moves ln V.
	combine := func(value, perLogit, perLnV, perLnT float64) slopes {
		return slopes{value, [2]float64{perLogit + perLnV*b.blend.LnBPerZ1*z[0]*z[1], -perLnV * (1 - f.Eta)}, perLnT + perLnV*b.blend.LnBPerLnT}
	}
	f.LnHenry(b.work[:])
	henry, lnMajor := b.work, -math.Log1p(min(z[0], z[1])/max(z[0], z[1]))
	lnZ, ideal := [2]float64{lnMajor + min(phase[0], 0), lnMajor - max(phase[0], 0)}, [2]float64{z[1], -z[0]}
	p.thermal = eos.R * T / f.Volume()
	perLnT := f.PerLnT(b.work[:])
	for i := range p.lnF {
		p.lnF[i] = combine(henry[i]+lnZ[i], ideal[i]+z[0]*z[1]*(h[2*i]-h[2*i+1]), -r[i], b.work[i])
	}
	p.pressure = combine(f.Pressure()/p.thermal, z[0]*z[1]*(r[0]-r[1]), -z[0]*r[0]-z[1]*r[1], perLnT/p.thermal)
	return p, !math.IsNaN(p.lnF[0].value + p.lnF[1].value)
}

// coexistence sets the 3n − 2 equations of n phases, and returns their number.
func (b *binary) coexistence(s state, f, jacobian []float64) (rows int, ok bool) {
	clear(jacobian)
	T, P := math.Exp(s[lnT]), math.Exp(s[lnP])
	add := func(k int, sign float64, q *slopes) {
		row := state(jacobian[rows*len(s) : (rows+1)*len(s)])
		f[rows] += sign * q.value
		row[lnT] += sign * q.perLnT
		row.phase(k)[0], row.phase(k)[1] = sign*q.perOwn[0], sign*q.perOwn[1]
	}
	var first potentials
	for k := range s.count() {
		own, ok := b.potentials(T, s.phase(k))
		if !ok {
			return 0, false
		}
		f[rows], jacobian[rows*len(s)+lnP] = -P/own.thermal, -P/own.thermal
		add(k, 1, &own.pressure)
		if rows++; k == 0 {
			first = own
			continue
		}
		for i := range own.lnF {
			f[rows] = 0
			add(k, 1, &own.lnF[i])
			add(0, -1, &first.lnF[i])
			rows++
		}
	}
	return rows, true
}
