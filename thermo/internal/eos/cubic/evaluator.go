package cubic

import (
	"math"

	"critlab/thermo/internal/eos"
	"critlab/thermo/internal/tape"
)

// Evaluator is an eos.Evaluator. It is immutable.
//
// It needs each component's strength √(a/RT) and each pair's 1 − kij. They are
// either in Soave and Cross, or, as any functions of T, in Curves.
type Evaluator struct {
	Form
	Covolumes []float64
	Soave     []Soave
	// Cross holds 1 − kij, row by row.
	Cross []float64
	// Curves has the one input T. Its outputs are the strengths, followed by
	// 1 − kij row by row unless Cross is set.
	Curves *tape.Program
	// WongSandler is nil under the van der Waals rule.
	WongSandler *WongSandler
}

// Soave is the strength |Slope/√T − Offset|, which Soave's alpha function gives.
type Soave struct{ Slope, Offset float64 }

// strength returns √(a/RT) and its derivative in ln T, given tau = 1/√T.
func (p Soave) strength(tau float64) (s, perLnT float64) {
	s, perLnT = p.Slope*tau-p.Offset, -p.Slope*tau/2
	if s < 0 {
		return -s, -perLnT
	}
	return s, perLnT
}

// NewBinary implements eos.Evaluator.
func (m *Evaluator) NewBinary() eos.Binary {
	b := &binary{model: m, recent: new([1 << recentBits]packing)}
	if m.Curves != nil {
		b.curves = tape.NewTaylor(m.Curves)
	}
	return b
}

// NewMulti implements eos.Evaluator.
func (m *Evaluator) NewMulti() eos.Multi { return newMulti(m) }

// coefficients are the strengths and 1 − kij at one temperature, and their
// derivatives in ln T. crossRates is nil where kij is constant.
type coefficients struct {
	model                               *Evaluator
	curves                              *tape.Taylor
	strengths, rates, cross, crossRates []float64
}

func (c *coefficients) init(m *Evaluator) {
	n := len(m.Covolumes)
	c.model, c.cross = m, m.Cross
	if m.Curves != nil {
		c.curves = tape.NewTaylor(m.Curves)
	}
	if m.Cross == nil {
		c.cross, c.crossRates = make([]float64, n*n), make([]float64, n*n)
	}
}

func (c *coefficients) set(T float64) {
	if c.curves == nil {
		tau := 1 / math.Sqrt(T)
		for i, soave := range c.model.Soave {
			c.strengths[i], c.rates[i] = soave.strength(tau)
		}
		return
	}
	c.model.runCurves(c.curves, T)
	for i := range c.strengths {
		c.strengths[i], c.rates[i] = curve(c.curves, i)
	}
	for k := range c.crossRates {
		c.cross[k], c.crossRates[k] = curve(c.curves, len(c.strengths)+k)
	}
}

func (m *Evaluator) runCurves(curves *tape.Taylor, T float64) {
	curves.Set(0, tape.Series{T, T})
	curves.Run(0, len(m.Curves.Nodes), 1)
}

func curve(curves *tape.Taylor, i int) (value, perLnT float64) {
	output := curves.Output(i)
	return output[0], output[1]
}
