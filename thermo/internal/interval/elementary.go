package interval

// relative returns t with f = c·(1 + t), where c is f's constant term, and a
// bound on its norm. The series in t converge if that is below 1.
func (f Taylor) relative() (t Taylor, norm float64) {
	c := f.C[One]
	f.C[One] = 0
	t = f.Times(Exact(c).Inv())
	return t, t.Norm()
}

// geometricTail bounds q⁴ + q⁵ + …, or is NaN if that is infinite.
func geometricTail(q float64) float64 {
	if !(q < 1) {
		return unknown().Hi
	}
	return roundUp(q * q * q * q / (1 - q))
}

// series returns k0 + k1·f + k2·f² + k3·f³ plus any function of norm tail.
func (f Taylor) series(k0, k1, k2 float64, k3 Interval, tail float64) Taylor {
	sum := f.Times(k3).Shift(k2).Mul(f).Shift(k1).Mul(f).Shift(k0)
	sum.Remainder = roundUp(sum.Remainder + tail)
	return sum
}

// Inv returns 1/f.
func (f Taylor) Inv() Taylor {
	t, q := f.relative()
	return t.series(1, -1, 1, Exact(-1), geometricTail(q)).Times(Exact(f.C[One]).Inv())
}

// Div returns f/g.
func (f Taylor) Div(g Taylor) Taylor { return f.Mul(g.Inv()) }

// Sqrt returns √f.
func (f Taylor) Sqrt() Taylor {
	const largestLaterTerm = 5.0 / 128
	t, q := f.relative()
	return t.series(1, 0.5, -0.125, Exact(0.0625), largestLaterTerm*geometricTail(q)).Times(Exact(f.C[One]).Sqrt())
}

// Log returns the natural logarithm of f.
func (f Taylor) Log() Taylor {
	t, q := f.relative()
	return t.series(0, 1, -0.5, Exact(3).Inv(), geometricTail(q)/4).Add(Constant(Exact(f.C[One]).Log()))
}

// Exp returns e to the power f.
func (f Taylor) Exp() Taylor {
	c := f.C[One]
	f.C[One] = 0
	q := f.Norm()
	// q⁴/4! + q⁵/5! + … ≤ q⁴/4!·e^q
	tail := roundUp(q * q * q * q / 24 * Exact(q).Exp().Hi)
	return f.series(1, 1, 0.5, Exact(6).Inv(), tail).Times(Exact(c).Exp())
}
