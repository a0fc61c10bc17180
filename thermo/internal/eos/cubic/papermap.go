package cubic

import "critlab/thermo/internal/eos"

// jet is a value with its derivatives in ln V and in ln T.
type jet struct{ value, perLnV, perLnT float64 }

func (a jet) plus(b jet) jet { return jet{a.value + b.value, a.perLnV + b.perLnV, a.perLnT + b.perLnT} }
func (a jet) minus(b jet) jet {
	return jet{a.value - b.value, a.perLnV - b.perLnV, a.perLnT - b.perLnT}
}

func (a jet) shifted(k float64) jet { return jet{a.value + k, a.perLnV, a.perLnT} }
func (a jet) scaled(k float64) jet  { return jet{k * a.value, k * a.perLnV, k * a.perLnT} }

func (a jet) times(b jet) jet {
	return jet{a.value * b.value, a.perLnV*b.value + a.value*b.perLnV, a.perLnT*b.value + a.value*b.perLnT}
}

func (a jet) over(b jet) jet {
	inverse := 1 / b.value
	q := a.value * inverse
	return jet{q, (a.perLnV - q*b.perLnV) * inverse, (a.perLnT - q*b.perLnT) * inverse}
}

// product returns the jet of a function of T alone times one of V alone.
func product(ofT, perLnT, ofV, perLnV float64) jet { return jet{ofT * ofV, ofT * perLnV, perLnT * ofV} }

// PaperMap implements eos.PaperMapper. Van der Waals mixing has a closed form,
// since its b is linear and does not depend on T.
func (m *Evaluator) PaperMap(z1, z2 float64) func(T, V float64) eos.PaperValue {
	if !m.isPlain() {
		return nil
	}
	return func(T, V float64) eos.PaperValue {
		var pair pair
		var p packing
		b := blend{z1: z1, z2: z2}
		pair.setSoave(m, T)
		b.mixVanDerWaals(m, &pair)
		b.heatVanDerWaals(&pair)
		p.set(m.Form, b.b/V)
		return b.paperMap(&p)
	}
}

// PaperConditions implements eos.PaperMapper.
func (m *Evaluator) PaperConditions(z1, z2 float64) func(T, V float64) (det, cubic float64) {
	return func(T, V float64) (det, cubic float64) {
		var pair pair
		var p packing
		var e eos.Expansion[float64]
		b := blend{z1: z1, z2: z2}
		pair.setSoave(m, T)
		b.mixVanDerWaals(m, &pair)
		p.set(m.Form, b.b/V)
		expand(&e, &p.packingTerms, &b.terms, z1, z2)
		return e.Conditions(eos.Paper)
	}
}

func (b *blend) paperMap(p *packing) eos.PaperValue {
	t, rate := &b.terms, &b.perLnT
	z1, z2, p1 := b.z1, b.z2, t.p1
	g1 := jet{value: p.g1, perLnV: -p.g1 * (1 + p.g1)}
	g2 := jet{value: p.g1 * p.g1, perLnV: 2 * p.g1 * g1.perLnV}
	g3 := jet{value: g2.value * p.g1, perLnV: 3 * g2.value * g1.perLnV}
	dl0, dl1, dl2, dl3 := -p.l1, -(p.l1 + p.l2), -(2*p.l2 + p.l3), -(3*p.l3 + p.l4)
	drift, driftRate := t.d1-t.d0*p1, rate.d1-rate.d0*p1

	// The coefficients of expand, with p2 = p3 = 0.
	ww := g2.plus(g1.scaled(2)).minus(product(t.d0, rate.d0, p.l2+2*p.l1, dl2+2*dl1))
	wx := g1.scaled(-p1).minus(product(drift, driftRate, p.l1, dl1))
	xx := product(-t.d2, -rate.d2, p.l0, dl0)
	www := g3.scaled(2).plus(g2.scaled(3)).minus(product(t.d0, rate.d0, p.l3+3*p.l2, dl3+3*dl2))
	wwx := g2.scaled(p1).plus(product(drift, driftRate, p.l2, dl2)).scaled(-3)
	wxx := product(3*t.d2, 3*rate.d2, p.l0-p.l1, dl0-dl1)
	xxx := product(-t.d3-3*t.d2*p1, -rate.d3-3*rate.d2*p1, p.l0, dl0)

	perY := 1 / (z1 * z2)
	perZ1, perZ2, w1, w2 := z2*perY, z1*perY, 1+p1*z2, 1-p1*z1
	det := ww.scaled(perY + p1*p1).plus(wx.scaled(2 * p1)).plus(xx).plus(ww.times(xx)).minus(wx.times(wx)).shifted(perY)
	diagonal := ww.scaled(w1 * w1).plus(wx.scaled(2 * w1 * z2)).plus(xx.scaled(z2 * z2)).shifted(perZ1)
	cross := ww.scaled(w1 * w2).plus(wx.scaled(w2*z2 - w1*z1)).minus(xx.scaled(z1 * z2))
	ratio := diagonal.over(cross) // −Δn2
	w, xi := ratio.scaled(-w2).shifted(w1), ratio.scaled(z1).shifted(z2)
	cubic := w.times(w).times(www.times(w).plus(wwx.times(xi))).
		plus(xi.times(xi).times(wxx.times(w).plus(xxx.times(xi)))).
		plus(ratio.times(ratio).times(ratio).scaled(perZ2 * perZ2)).shifted(-perZ1 * perZ1)
	return eos.PaperValue{
		F: [2]float64{det.value, cubic.value}, Q12: cross.value,
		Jacobian: [2][2]float64{{det.perLnV, det.perLnT}, {cubic.perLnV, cubic.perLnT}},
	}
}
