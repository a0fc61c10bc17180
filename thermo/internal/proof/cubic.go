package proof

import (
	"critlab/thermo/ad"
	"critlab/thermo/internal/models"
	"critlab/thermo/internal/proof/formula"
	"critlab/thermo/internal/tape"
)

// stateCubic states a cubic with van der Waals mixing in closed form. While B
// stays at b, its energy apart from ideal mixing is
//
//	−n·ln w − E·L(w),   E = ΣΣ ni·nj·aij/(bRT),   L = ln[(w + 1 + δ₁)/(w + 1 + δ₂)]/(δ₁ − δ₂).
//
// E is quadratic in the mole numbers, so each entry of the matrix costs one
// product of a function of T and a function of w.
func (c *conditions) stateCubic(rule models.VanDerWaals, fractions []float64) error {
	factors, err := c.temperatureFactors(rule)
	if err != nil {
		return err
	}
	strengths, cross := factors[:len(c.z)], factors[len(c.z):]
	a := func(i, j int) formula.Expr {
		return c.Mul(strengths[i], strengths[j], cross[max(i, j)*(max(i, j)+1)/2+min(i, j)])
	}
	rows := make([]formula.Expr, len(c.z)) // Σj zj·aij/RT
	for i, z := range c.z {
		c.b = c.Combine(1, c.b, rule.Covolumes[i], z)
		for j, fraction := range fractions {
			rows[i] = c.Combine(1, rows[i], fraction, a(i, j))
		}
	}
	perB, moles, total := c.Inv(c.b), c.Sum(c.z...), c.Dot(c.z, rows)
	E, l := c.Mul(total, perB), c.attractionTerms(rule.Delta1, rule.Delta2)
	c.defined, c.matrix[0][0] = l[0], c.Sub(moles, c.Mul(E, l[2]))

	// Along the direction: the change of n, and the first two derivatives of E.
	var dn, dE, ddE formula.Expr
	u := c.direction[1:]
	halves := make([]formula.Expr, len(c.others))
	for i, k := range c.others {
		share, scale := c.Scale(rule.Covolumes[k], perB), c.Mul(c.scales[i], c.Scale(2, perB))
		c.shares = append(c.shares, share)
		halves[i] = c.Combine(1, rows[k], -0.5, c.Mul(share, total))
		ofN := c.Mul(c.scales[i], c.Sub(formula.One, c.Mul(share, moles)))
		ofE := c.Mul(scale, c.Sub(rows[k], c.Mul(share, total)))
		c.matrix[i+1][0] = c.Combine(-1, ofN, -1, c.Mul(ofE, l[1]))
		var row formula.Expr
		for j, other := range c.others[:i+1] {
			second := c.Mul(scale, c.scales[j], c.Sub(a(k, other), c.Sum(c.Mul(share, halves[j]), c.Mul(c.shares[j], halves[i]))))
			c.matrix[i+1][j+1] = c.Mul(second, c.Scale(-1, l[0]))
			if i == j {
				row = c.Scale(2, row)
			}
			row = c.Sum(row, c.Mul(second, u[j]))
		}
		dn, dE, ddE = c.Sum(dn, c.Mul(ofN, u[i])), c.Sum(dE, c.Mul(ofE, u[i])), c.Sum(ddE, c.Mul(row, u[i]))
	}
	v := c.direction[0]
	cubic := c.Mul(v, c.Combine(-2, moles, -1, c.Mul(E, l[3])))
	cubic = c.Mul(v, c.Combine(1, cubic, 3, c.Sub(dn, c.Mul(dE, l[2]))))
	c.cubic = c.Mul(v, c.Combine(1, cubic, -3, c.Mul(ddE, l[1])))
	return nil
}

// temperatureFactors returns each √(a/RT), and then 1 − kij for j ≤ i, row by row.
func (c *conditions) temperatureFactors(rule models.VanDerWaals) ([]formula.Expr, error) {
	T := tape.Variables(1)
	factors := rule.Strengths(ad.Expr(T[0]))
	for i, row := range rule.Cross(ad.Expr(T[0]), factors) {
		factors = append(factors, row[:i+1]...)
	}
	recorded, err := compile(factors, T)
	if err != nil {
		return nil, err
	}
	return c.Replay(recorded, c.T)
}

// attractionTerms returns wᵏ·dᵏL/dwᵏ for k from 0 to 3.
func (c *conditions) attractionTerms(first, second float64) (l [4]formula.Expr) {
	delta1, delta2 := c.Const(first), c.Const(second)
	per1, per2 := c.Inv(c.Sum(formula.One, delta1, c.w)), c.Inv(c.Sum(formula.One, delta2, c.w))
	if l[0] = per1; first != second {
		gap := c.Sub(delta1, delta2)
		l[0] = c.Mul(c.Log(c.Sum(formula.One, c.Mul(gap, per2))), c.Inv(gap))
	}
	p1, p2 := c.Mul(c.w, per1), c.Mul(c.w, per2)
	l[1] = c.Scale(-1, c.Mul(p1, per2))
	l[2] = c.Scale(-1, c.Mul(l[1], c.Sum(p1, p2)))
	l[3] = c.Scale(2, c.Mul(l[1], c.Sum(c.Mul(p1, c.Sum(p1, p2)), c.Mul(p2, p2))))
	return l
}
