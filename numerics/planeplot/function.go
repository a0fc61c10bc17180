package planeplot

import (
	"cmp"
	"fmt"
	"math"
	"slices"

	"gonum.org/v1/plot"

	"critlab/internal/figure"
)

const (
	graphSamples = 2000
	refinements  = 80
	// touching is how near to q a critical image must be to count as a solution,
	// relative to the function's change over one sample there.
	touching = 1e-6
)

// Function draws the graph of f(p) for p from lo to hi, as the method sees it
// in one dimension: the sign of f′, the critical points where it changes, their
// images, and how many solutions f(p) = q has between them. It marks the
// solutions for the given q. Features narrower than 1/2000 of the range may be missed.
//
//	planeplot.Function(func(p float64) float64 { return p*p*p - 3*p }, -2.3, 2.3, 1)
func Function(f func(p float64) float64, lo, hi, q float64) *plot.Plot {
	g, err := sample(f, lo, hi, q)
	if err != nil {
		return figure.Failed(err)
	}
	solutions := g.solve(q)
	title := fmt.Sprintf("A function of one variable and its critical points\nF(p) = %s has %s for p from %s to %s",
		number(q), counted(len(solutions), "solution"), number(lo), number(hi))
	fig := figure.New(title, figure.Axis{Label: "p"}, figure.Axis{Label: "q = F(p)"})
	fig.HideGrid()
	fig.Focus(append(g.points, figure.XY{X: hi + 0.24*(hi-lo), Y: q})...)
	g.drawBands(fig, hi+0.16*(hi-lo))
	g.drawBranches(fig)
	fig.Line("q = "+number(q), figure.Pen{Color: figure.Vermilion, Width: 1.1}, figure.XY{X: lo, Y: q}, figure.XY{X: hi, Y: q})
	fig.Marks("critical point", figure.Marker{Color: figure.Ink, Shape: figure.Diamond}, g.turns...)
	fig.Marks("solution", preImageMarker, solutions...)
	for _, s := range solutions[:min(len(solutions), maxLabels)] {
		fig.Label(s, g.abscissa(s.X), figure.Vermilion)
	}
	return fig.Plot()
}

// graph is a function cut into branches on which it only rises or only falls.
type graph struct {
	f        func(float64) float64
	points   []figure.XY
	branches [][]figure.XY
	turns    []figure.XY
	step     float64 // between samples
}

func sample(f func(float64) float64, lo, hi, q float64) (*graph, error) {
	if f == nil || lo >= hi || !finite(hi-lo) || !finite(q) {
		return nil, fmt.Errorf("planeplot: cannot draw a function from %g to %g with q = %g; give a func, and finite numbers with the lower end first", lo, hi, q)
	}
	g := &graph{f: f, step: (hi - lo) / graphSamples}
	for i := range graphSamples + 1 {
		p := g.at(lo + (hi-lo)*float64(i)/graphSamples)
		if !finite(p.Y) {
			return nil, fmt.Errorf("planeplot: the function is %g at %g; choose a range on which it is finite", p.Y, p.X)
		}
		if i > 0 && p.Y == q && g.points[i-1].Y == q {
			return nil, fmt.Errorf("planeplot: the function equals %g on a whole stretch near %g; choose another q", q, p.X)
		}
		g.points = append(g.points, p)
	}
	return g, g.split()
}

func finite(v float64) bool { return !math.IsNaN(v) && !math.IsInf(v, 0) }

func byHeight(a, b figure.XY) int { return cmp.Compare(a.Y, b.Y) }

func (g *graph) at(p float64) figure.XY { return figure.XY{X: p, Y: g.f(p)} }

func (g *graph) split() error {
	branch, direction := []figure.XY{g.points[0]}, 0
	for i := 1; i < len(g.points); i++ {
		step := byHeight(g.points[i], g.points[i-1])
		if step*direction < 0 {
			turn, smooth := g.extremum(g.points[i-2].X, g.points[i].X, direction)
			if !smooth {
				return fmt.Errorf("planeplot: the function jumps near %.4g; choose a range on which it is continuous", turn.X)
			}
			g.turns = append(g.turns, turn)
			g.branches = append(g.branches, append(branch[:max(1, len(branch)-1)], turn))
			branch = []figure.XY{turn}
		}
		branch, direction = append(branch, g.points[i]), cmp.Or(step, direction)
	}
	g.branches = append(g.branches, branch)
	return nil
}

// extremum finds the maximum (direction 1) or minimum (−1) between a and b by
// ternary search, and reports whether the function is continuous there.
func (g *graph) extremum(a, b float64, direction int) (turn figure.XY, smooth bool) {
	for range refinements {
		if left, right := g.at(a+(b-a)/3), g.at(b-(b-a)/3); byHeight(left, right) == direction {
			b = right.X
		} else {
			a = left.X
		}
	}
	turn = g.at(a)
	return turn, g.continuous(turn.X)
}

// change returns how far the function moves from its value at p within reach of p.
func (g *graph) change(p, reach float64) float64 {
	lo, hi := max(p-reach, g.points[0].X), min(p+reach, g.points[graphSamples].X)
	return max(math.Abs(g.f(lo)-g.f(p)), math.Abs(g.f(hi)-g.f(p)))
}

// continuous reports whether the change near p shrinks with the distance, as it
// does not at a jump or a pole.
func (g *graph) continuous(p float64) bool {
	return g.change(p, 1e-6*g.step) <= 0.1*g.change(p, 10*g.step)
}

func (g *graph) touches(p figure.XY, q float64) bool {
	return math.Abs(p.Y-q) <= touching*g.change(p.X, g.step)
}

// solve bisects each branch that reaches q.
func (g *graph) solve(q float64) []figure.XY {
	var solutions []figure.XY
	for i, branch := range g.branches {
		a, b := branch[0], branch[len(branch)-1]
		switch {
		case g.touches(a, q):
			if i == 0 { // otherwise the branch before ended here
				solutions = append(solutions, a)
			}
		case g.touches(b, q):
			solutions = append(solutions, b)
		case (a.Y < q) != (b.Y < q):
			for range refinements {
				if middle := g.at((a.X + b.X) / 2); (middle.Y < q) == (a.Y < q) {
					a = middle
				} else {
					b = middle
				}
			}
			if g.continuous(a.X) {
				solutions = append(solutions, a)
			}
		}
	}
	return solutions
}

func (g *graph) abscissa(p float64) string {
	if math.Abs(p) < 1e-7*(g.points[graphSamples].X-g.points[0].X) {
		p = 0
	}
	return "p = " + figure.Number(p, 3)
}

func (g *graph) drawBranches(fig *figure.Figure) {
	for _, branch := range g.branches {
		name, hue := "F′ = 0", figure.Grey
		switch byHeight(branch[len(branch)-1], branch[0]) {
		case 1:
			name, hue = "F′ > 0", figure.Orange
		case -1:
			name, hue = "F′ < 0", figure.Blue
		}
		fig.Line(name, figure.Pen{Color: hue, Width: 2.4}, branch...)
	}
}

// drawBands writes, at x, the number of solutions between each two levels at which it can change.
func (g *graph) drawBands(fig *figure.Figure, x float64) {
	levels := append([]figure.XY{g.points[0], g.points[graphSamples]}, g.turns...)
	slices.SortFunc(levels, byHeight)
	height := levels[len(levels)-1].Y - levels[0].Y
	for i := 1; i < len(levels); i++ {
		if low, high := levels[i-1].Y, levels[i].Y; high-low > 0.05*height {
			n := len(g.solve((low + high) / 2))
			fig.Box("", figure.Tint(figure.Sky, min(0.4, 0.07*float64(n))), figure.XY{X: math.Inf(-1), Y: low}, figure.XY{X: math.Inf(1), Y: high})
			fig.Caption(figure.XY{X: x, Y: (low + high) / 2}, counted(n, "solution"), figure.Ink)
		}
	}
	for _, turn := range g.turns {
		fig.Horizontal("critical image", guidePen, turn.Y)
	}
}
