package proof

import (
	"math"

	"critlab/thermo/internal/models"
	"critlab/thermo/internal/proof/formula"
)

// conditions holds the critical conditions as formulas in x = ln T and
// y = ln w, where w = V/b − 1.
//
// The Helmholtz energy is homogeneous, so its Hessian in the mole numbers and V
// always has the null vector (z, V). On any space that leaves this vector out it
// has the signature of Heidemann and Khalil's Q, and the same cubic form along a
// null vector. The basis here is a change of volume, and N − 1 changes of
// composition that keep V and B. The terms in 1/w², which swamp Q in a liquid,
// then stand in one entry alone and are scaled away.
type conditions struct {
	*formula.Graph
	x, y formula.Expr
	// T, w, the covolume and the mole fractions.
	T, w, b formula.Expr
	z       []formula.Expr

	// matrix is the Hessian's lower triangle, the volume's row first.
	matrix [][]formula.Expr
	// cubic is the cubic form along the inputs in direction.
	direction []formula.Expr
	cubic     formula.Expr
	// defined has a bound where the model has a value. Its derivatives may have
	// one elsewhere too, as that of a logarithm does.
	defined formula.Expr

	// Change i of composition is scales[i]·(e[others[i]] − shares[i]·z).
	others         []int
	scales, shares []formula.Expr
	program        *formula.Program
}

// The groups of a program of conditions.
const (
	matrixGroup = iota
	cubicGroup
)

func newConditions(p *Problem) (*conditions, error) {
	g := formula.NewGraph()
	c := &conditions{Graph: g, x: g.Input(formula.Early), y: g.Input(formula.Late)}
	c.T, c.w = g.Exp(c.x), g.Exp(c.y)
	bulkiest := 0
	for i, z := range p.Z {
		c.z, c.direction = append(c.z, g.Const(z)), append(c.direction, g.Input(formula.Late))
		c.matrix = append(c.matrix, make([]formula.Expr, i+1))
		if z*p.Model.Covolume(i) > p.Z[bulkiest]*p.Model.Covolume(bulkiest) {
			bulkiest = i
		}
	}
	for i, z := range p.Z {
		if i != bulkiest {
			c.others, c.scales = append(c.others, i), append(c.scales, g.Const(math.Sqrt(z)))
		}
	}
	var err error
	if rule, ok := p.Model.Residual.(models.VanDerWaals); ok {
		err = c.stateCubic(rule, p.Z)
	} else {
		err = c.stateTape(p)
	}
	if err != nil {
		return nil, err
	}
	c.addIdealMixing()

	first := []formula.Expr{c.b, c.defined}
	for _, row := range c.matrix {
		first = append(first, row...)
	}
	c.program = g.Compile(first, []formula.Expr{c.cubic})
	return c, nil
}

// relativeChanges returns Δni/zi along the direction. Written so, it keeps its
// precision for a trace.
func (c *conditions) relativeChanges() []formula.Expr {
	var common formula.Expr
	for i := range c.others {
		common = c.Sub(common, c.Mul(c.scales[i], c.shares[i], c.direction[i+1]))
	}
	changes := make([]formula.Expr, len(c.z))
	for k := range changes {
		changes[k] = common
	}
	for i, k := range c.others {
		changes[k] = c.Sum(common, c.Mul(c.scales[i], c.Inv(c.z[k]), c.direction[i+1]))
	}
	return changes
}

// addIdealMixing adds the derivatives of Σ ni·ln ni.
func (c *conditions) addIdealMixing() {
	moles := c.Sum(c.z...)
	for i, k := range c.others {
		for j := range i + 1 {
			entry := c.Sub(c.Mul(moles, c.shares[i], c.shares[j]), c.Sum(c.shares[i], c.shares[j]))
			if i == j {
				entry = c.Sum(entry, c.Inv(c.z[k]))
			}
			c.matrix[i+1][j+1] = c.Sum(c.matrix[i+1][j+1], c.Mul(c.scales[i], c.scales[j], entry))
		}
	}
	for k, r := range c.relativeChanges() {
		c.cubic = c.Sub(c.cubic, c.Mul(c.z[k], r, r, r))
	}
}

// stateTape differentiates Aʳ/RT − n·ln V of any model.
func (c *conditions) stateTape(p *Problem) error {
	recorded, err := p.record()
	if err != nil {
		return err
	}
	n := make([]formula.Expr, len(c.z))
	for i, z := range c.z {
		n[i] = c.Variable(z)
	}
	outputs, err := c.Replay(recorded, append([]formula.Expr{c.T, formula.One}, n...)...)
	if err != nil {
		return err
	}
	c.b = outputs[1]
	V := c.Variable(c.Mul(c.b, c.Sum(formula.One, c.w)))
	outputs, _ = c.Replay(recorded, append([]formula.Expr{c.T, V}, n...)...)
	energy := c.Sub(outputs[0], c.Mul(c.Sum(n...), c.Log(V)))
	c.defined = energy

	freeVolume := c.Mul(c.b, c.w)
	basis := []formula.Direction{c.Along([]formula.Expr{V}, []formula.Expr{c.Variable(freeVolume)})}
	for i, k := range c.others {
		share := c.Mul(c.Along(n[k:k+1], []formula.Expr{formula.One}).Of(c.b), c.Inv(c.b))
		c.shares = append(c.shares, share)
		rates := make([]formula.Expr, len(n))
		for j, z := range c.z {
			if rates[j] = c.Mul(c.Scale(-1, z), share); j == k {
				rates[j] = c.Sum(formula.One, rates[j])
			}
			rates[j] = c.Variable(c.Mul(c.scales[i], rates[j]))
		}
		basis = append(basis, c.Along(n, rates))
	}
	for i, row := range c.matrix {
		for j := range row {
			if row[j] = basis[j].Of(basis[i].Of(energy)); c.Len() > mostOperations {
				return errTooLarge
			}
		}
	}

	rates := []formula.Expr{c.Variable(c.Mul(freeVolume, c.direction[0]))}
	for k, r := range c.relativeChanges() {
		rates = append(rates, c.Variable(c.Mul(c.z[k], r)))
	}
	along := c.Along(append([]formula.Expr{V}, n...), rates)
	c.cubic = energy
	for range 3 {
		if c.cubic = along.Of(c.cubic); c.Len() > mostOperations {
			return errTooLarge
		}
	}
	return nil
}
