package equilibrium

import "critlab/internal/vec"

// deflatedBelow is the separation below which the equations are deflated.
const deflatedBelow = 0.15

// deflate rewrites the linearised equations of two nearly equal phases, so that
// Newton's method converges from afar and is not drawn to two equal ones. The
// solutions and the tangent stay the same.
//
// The differences of the fugacities vanish with the separation ε, and are divided
// by it. That of the pressures, less what Gibbs and Duhem's equation makes of
// them by the trapezoid rule, vanishes with ε³, and is divided by that.
func (s *split) deflate(f, jacobian []float64) {
	n, width := len(s.z), s.unknowns()
	row := func(i int) []float64 { return jacobian[i*width:][:width] }
	first, second := s.sides[0], s.sides[1]
	ratio, excess, sums := first.V/second.V, row(n+1), row(n+2)

	vec.Scale(excess, ratio)
	excess[s.ratio] += ratio * f[n+1]
	vec.AddScaled(excess, -1, row(n))
	f[n+1] = ratio*f[n+1] - f[n]
	var firstMean, secondMean float64
	for i := range n {
		change, mean := f[i]-f[n+2], (first.X[i]+ratio*second.X[i])/2
		f[n+1] -= mean * change
		vec.AddScaled(excess, -mean, row(i))
		firstMean, secondMean = firstMean+first.X[i]*change, secondMean+second.X[i]*change
	}
	vec.AddScaled(excess, (1+ratio)/2, sums)
	excess[s.ratio] -= ratio * secondMean / 2
	for j, share := range s.secondShare {
		change := f[j] - f[n+2]
		excess[j] -= (ratio*second.X[j]*(1-share)*(change-secondMean) - first.X[j]*share*(change-firstMean)) / (2 * s.perLnK)
	}

	for i := range n {
		vec.AddScaled(row(i), -f[i]/s.apart, s.gradient)
	}
	vec.AddScaled(excess, -3*f[n+1]/s.apart, s.gradient)
	vec.AddScaled(sums, -f[n+2]/s.apart, s.gradient)
	if s.pinned {
		copy(excess, s.gradient)
		f[n+1] = 0
	}
}
