package equilibrium

import (
	"math"

	"critlab/internal/vec"
	"critlab/thermo/internal/eos"
)

// split holds the equations of a feed divided between two phases, of which the
// second has the share beta. With beta = 0 the first is the feed, and the second
// is about to appear.
//
// The unknowns are each ln Ki, the logarithms of the ratio of the densities and
// of the first density, ln T and ln P. Having the densities among them, no
// volume root need be chosen, and an azeotrope or a pure fluid is no special case.
type split struct {
	z    []float64
	beta float64
	// perLnK scales each ln Ki, so that the number of components, and the huge
	// ln Ki of a heavy trace, do not decide the length of a step.
	perLnK float64
	// The indices of the unknowns after the K-values.
	ratio, density, temperature, pressure int

	sides [2]side
	// secondShare holds the share of each component that is in the second phase.
	secondShare, hessian, gradient []float64
	// apart is the separation at which the equations were last evaluated.
	apart float64
	// pinned holds the separation, in place of the equation that rounding spoils most.
	pinned bool
}

// perLnT scales ln T, along which things change far faster than along ln P.
const perLnT = 5

// leastSeparation keeps Newton's method from two equal phases, which solve the
// equations at any T and P.
const leastSeparation, leastPinned = 3e-4, 1e-6

// side is one of a split's phases.
type side struct {
	*part
	// total is the sum of the fractions before they were scaled to 1.
	total float64
	// perDensity and perT hold ∂ln fi/∂ln ρ and ∂ln fi/∂ln T.
	perDensity, perT []float64
}

func newSplit(model *eos.Model, z []float64, beta float64) *split {
	n := len(z)
	s := &split{
		z: z, beta: beta, perLnK: 0.5 / math.Sqrt(float64(n)), ratio: n, density: n + 1, temperature: n + 2, pressure: n + 3,
		secondShare: make([]float64, n), hessian: make([]float64, n*n), gradient: make([]float64, n+4),
	}
	for k := range s.sides {
		s.sides[k].part = newPart(model)
		vec.Allocate(n, &s.sides[k].perDensity, &s.sides[k].perT)
	}
	return s
}

func (s *split) unknowns() int { return s.pressure + 1 }

func (s *split) conditions(u []float64) (T, P float64) {
	return math.Exp(u[s.temperature] / perLnT), math.Exp(u[s.pressure])
}

// unpack sets the sides' compositions and volumes.
func (s *split) unpack(u []float64) {
	first, second := &s.sides[0], &s.sides[1]
	first.total, second.total = 0, 0
	vec.Exp(second.X, 1/s.perLnK, u)
	for i, x := range s.z {
		K := second.X[i]
		if s.beta > 0 {
			share := 1 / (1 - s.beta + s.beta*K)
			x, s.secondShare[i] = x*share, s.beta*K*share
		}
		first.X[i], second.X[i] = x, K*x
		first.total, second.total = first.total+x, second.total+K*x
	}
	vec.Scale(first.X, 1/first.total)
	vec.Scale(second.X, 1/second.total)
	first.V, second.V = math.Exp(-u[s.density]), math.Exp(-u[s.density]-u[s.ratio])
}

// pack returns the unknowns of two phases at T and P.
func (s *split) pack(T, P float64, first, second *Phase) []float64 {
	u := make([]float64, s.unknowns())
	// The K-values follow from the fugacity coefficients, also where a trace has underflowed.
	for k, phase := range [2]*Phase{first, second} {
		side := &s.sides[k]
		copy(side.X, phase.X)
		side.hold(T, P, phase.V)
	}
	vec.AddScaledTo(u[:s.ratio], s.sides[0].lnHenry, -1, s.sides[1].lnHenry)
	vec.Scale(u, s.perLnK)
	u[s.ratio], u[s.density] = math.Log(s.sides[0].V/s.sides[1].V), -math.Log(s.sides[0].V)
	u[s.temperature], u[s.pressure] = perLnT*math.Log(T), math.Log(P)
	return u
}

// linearise is the split's solve.Equations: equal fugacities, each phase's
// pressure, and Rachford and Rice's sum.
func (s *split) linearise(u, f, jacobian []float64) bool {
	n, width := len(s.z), s.unknowns()
	T, P := s.conditions(u)
	if s.apart = s.separation(u, s.gradient); !(s.apart > leastSeparation || s.pinned && s.apart > leastPinned) {
		return false
	}
	clear(jacobian)
	sums := jacobian[(n+2)*width:]
	first, second := &s.sides[0], &s.sides[1]
	for i, share := range s.secondShare {
		f[i], jacobian[i*width+i] = u[i]/s.perLnK, 1/s.perLnK
		sums[i] = (second.X[i]*(1-share) + first.X[i]*share) / s.perLnK
	}
	f[n+2] = math.Log(second.total / first.total)
	if !s.addSide(0, T, P, f, jacobian) || !s.addSide(1, T, P, f, jacobian) {
		return false
	}
	if s.apart < deflatedBelow {
		s.deflate(f, jacobian)
	}
	return true
}

// addSide adds one phase's terms to the fugacities' equations, and sets that of its pressure.
func (s *split) addSide(k int, T, P float64, f, jacobian []float64) bool {
	n, width, side := len(s.z), s.unknowns(), &s.sides[k]
	fluid := side.fluid
	if fluid.Set(T, side.X); !(fluid.B > 0 && fluid.B < side.V) {
		return false
	}
	side.Packing = fluid.B / side.V
	fluid.SetPacking(side.Packing)
	fluid.LnHenry(side.lnHenry)
	// The feed's composition is fixed.
	varies := k == 1 || s.beta > 0
	if varies {
		fluid.Hessian(s.hessian)
		vec.Multiply(side.perDensity, s.hessian, side.X)
	} else {
		fluid.ApplyHessian(side.perDensity, side.X)
	}
	pressurePerT := fluid.PerLnT(side.perT)

	// changes holds how the phase's moles move with their own unknown.
	sign, ofRatio, changes, perUnknown := float64(2*k-1), float64(k), side.spare[:n], 1/s.perLnK
	for i, x := range side.X {
		side.perDensity[i]++
		changes[i] = x * (ofRatio - s.secondShare[i]) * perUnknown
	}
	for i, perDensity := range side.perDensity {
		row := jacobian[i*width:][:width]
		f[i] += sign * side.lnHenry[i]
		row[s.ratio] += ofRatio * perDensity
		row[s.density] += sign * perDensity
		row[s.temperature] += sign * side.perT[i] / perLnT
		if !varies {
			continue
		}
		for j, second := range s.hessian[i*n:][:n] {
			row[j] += sign * (second + 1 - perDensity) * changes[j]
		}
	}

	// The pressure's equation is in compressibility factors.
	row, perPressure := jacobian[(n+k)*width:][:width], side.V/(eos.R*T)
	stiffness, excess := vec.Dot(side.X, side.perDensity), (fluid.Pressure()-P)*perPressure
	f[n+k] = excess
	for j, change := range changes {
		row[j] = (side.perDensity[j] - stiffness) * change
	}
	row[s.density] = stiffness - excess
	row[s.ratio] = ofRatio * row[s.density]
	row[s.temperature] = (pressurePerT*perPressure - excess) / perLnT
	row[s.pressure] = -P * perPressure
	return isFinite(excess)
}

// separation returns how unlike the phases are at u, which is 0 at a critical
// point, and sets gradient to its derivatives at fixed weights. It unpacks u.
func (s *split) separation(u, gradient []float64) float64 {
	s.unpack(u)
	clear(gradient)
	gradient[s.ratio] = u[s.ratio]
	for i := range s.z {
		gradient[i] = max(s.sides[0].X[i], s.sides[1].X[i]) * u[i] / (s.perLnK * s.perLnK)
	}
	length := math.Sqrt(vec.Dot(gradient, u))
	if length > 0 {
		vec.Scale(gradient, 1/length)
	}
	return length
}
