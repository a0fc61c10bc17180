package eos

import "math"

// Pure is what a cubic equation of state needs to know of a component.
type Pure struct {
	Tc, Pc, Omega, Kappa1 float64
	// Alpha, if set, replaces the equation's own α(T/Tc).
	Alpha func(reducedT float64) float64
}

// pure is a component under one equation of state. Its strength is √(a/RT).
type pure struct {
	Pure
	b     float64
	scale float64 // strength at Tc where α = 1
	kappa float64
	form  alphaForm
	// With Soave's alpha the strength is |slope/√T − offset|.
	slope, offset float64
}

type alphaForm int

const (
	soaveAlpha alphaForm = iota
	stryjekVeraAlpha
	redlichKwongAlpha
	customAlpha
)

func newPure(c *Cubic, given Pure) pure {
	p := pure{Pure: given, b: c.omegaB * R * given.Tc / given.Pc, scale: math.Sqrt(c.omegaA * R * given.Tc / given.Pc)}
	switch {
	case given.Alpha != nil:
		p.form = customAlpha
	case c.kappa == nil:
		p.form = redlichKwongAlpha
	default:
		p.kappa = c.kappa(given.Omega)
		p.slope, p.offset = p.scale*(1+p.kappa)*math.Sqrt(p.Tc), p.scale*p.kappa
		if c.UsesKappa1 && given.Kappa1 != 0 {
			p.form = stryjekVeraAlpha
		}
	}
	return p
}

// strength returns √(a/RT) and its derivative in ln T, given tau = 1/√T.
func (p *pure) strength(T, tau float64) (s, perLnT float64) {
	if p.form != soaveAlpha {
		return p.otherStrength(T / p.Tc)
	}
	s, perLnT = p.slope*tau-p.offset, -p.slope*tau/2
	if s < 0 {
		return -s, -perLnT
	}
	return s, perLnT
}

func (p *pure) otherStrength(reducedT float64) (s, perLnT float64) {
	root := math.Sqrt(reducedT)
	switch p.form {
	case redlichKwongAlpha:
		s = p.scale / (root * math.Sqrt(root))
		return s, -0.75 * s
	case stryjekVeraAlpha:
		rootAlpha := 1 + p.kappa*(1-root) + p.Kappa1*(1-reducedT)*(0.7-reducedT)
		slope := -p.kappa*root/2 + p.Kappa1*reducedT*(2*reducedT-1.7)
		factor := math.Copysign(p.scale/root, rootAlpha)
		return factor * rootAlpha, factor * (slope - rootAlpha/2)
	default:
		// A user's function cannot be differentiated exactly. Its slope
		// enters Jacobians only, never a result.
		const step = 1e-5
		at := func(t float64) float64 { return p.scale * math.Sqrt(p.Alpha(t)/t) }
		return at(reducedT), (at(reducedT*(1+step)) - at(reducedT*(1-step))) / (2 * step)
	}
}
