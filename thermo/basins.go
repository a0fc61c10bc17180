package thermo

import (
	"cmp"
	"fmt"
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"

	"critlab/internal/table"
	"critlab/thermo/internal/critical"
)

// BasinFailed marks a guess in Basins.Reached that leads to no critical point.
const BasinFailed = -1

const (
	defaultBasinSize, largestBasinSize = 100, 1000
	// samePoint is the relative distance within which two methods found one point.
	samePoint = 1e-5
)

// BasinSettings chooses the guesses of a map of basins. The zero value is the default.
type BasinSettings struct {
	// Window holds the guesses, and the points that count as reached.
	Window Window
	// Size is the number of guesses along each axis, from 2 to 1000. The default is 100.
	Size int
}

// Basins shows where a method ends up from each guess on a grid.
type Basins struct {
	Mixture *Mixture
	Method  string
	// T (K, evenly spaced) and V (m³/mol, in equal ratios) are the guesses.
	T, V []float64
	// Points holds every critical point in the window, reached or not, hottest first.
	Points []Point
	// Reached[i][j] is the index in Points of the point that the guess
	// (T[i], V[j]) leads to, or BasinFailed.
	Reached [][]int
	// Iterations[i][j] counts the steps taken from that guess.
	Iterations [][]int
}

// Basins runs the method "heidemann-khalil" or "damped-newton" from every guess
// on a grid, and maps the basins of attraction of the critical points. Settings may be nil.
func (m *Mixture) Basins(method string, settings *BasinSettings) (*Basins, error) {
	if settings == nil {
		settings = &BasinSettings{}
	}
	index, err := choose("method for basins", method, []string{guessMethods[0].name, guessMethods[1].name})
	if err != nil {
		return nil, fmt.Errorf("thermo: %w", err)
	}
	size := cmp.Or(settings.Size, defaultBasinSize)
	if size < 2 || size > largestBasinSize {
		return nil, fmt.Errorf("thermo: a map of basins has the size %d; give one from 2 to %d", size, largestBasinSize)
	}
	all, err := m.Search(&SearchSettings{Window: settings.Window})
	if err != nil {
		return nil, err
	}
	w := critical.Window(all.Window)
	fluid, err := m.fluidAt(math.Sqrt(w.TMin * w.TMax))
	if err != nil {
		return nil, err
	}
	b := &Basins{
		Mixture: m, Method: guessMethods[index].name, Points: all.Points,
		T:       floats.Span(make([]float64, size), w.TMin, w.TMax),
		V:       floats.LogSpan(make([]float64, size), w.VMinOverB*fluid.B, w.VMaxOverB*fluid.B),
		Reached: make([][]int, size), Iterations: make([][]int, size),
	}
	for i := range size {
		b.Reached[i], b.Iterations[i] = make([]int, size), make([]int, size)
	}
	if err := m.scope.ForEach("basins of attraction", size*size, func(cell int) {
		i, j := cell/size, cell%size
		found, err := guessMethods[index].solve(m.system, w, critical.Root{T: b.T[i], V: b.V[j]})
		if b.Reached[i][j], b.Iterations[i][j] = BasinFailed, found.Iterations; err == nil {
			b.Reached[i][j] = indexOfPoint(b.Points, found.Roots[0].T, found.Roots[0].V)
		}
	}); err != nil {
		return nil, err
	}
	return b, nil
}

// indexOfPoint returns the index of the point at T and V, or −1.
func indexOfPoint(points []Point, T, V float64) int {
	return slices.IndexFunc(points, func(p Point) bool { return math.Hypot(p.T/T-1, p.V/V-1) < samePoint })
}

// Table returns the share of the guesses that reach each point, and of those that fail.
func (b *Basins) Table() table.Table {
	if b == nil || len(b.T) == 0 || len(b.V) == 0 {
		return table.Table{Notes: []string{"No result."}}
	}
	guesses, steps := map[int]int{}, map[int]int{}
	for i, row := range b.Reached {
		for j, reached := range row {
			guesses[reached]++
			steps[reached] += b.Iterations[i][j]
		}
	}
	tally := func(index int) []table.Cell {
		cells := []table.Cell{table.Int(guesses[index]), table.Number(100 * float64(guesses[index]) / float64(len(b.T)*len(b.V)))}
		if guesses[index] > 0 {
			cells = append(cells, table.Number(float64(steps[index])/float64(guesses[index])))
		}
		return cells
	}
	t := table.Table{
		Title: fmt.Sprintf("Basins of attraction of %s for %s", b.Method, b.Mixture.Name()),
		Columns: []table.Column{
			{Name: "Outcome"}, {Name: "T", Unit: "K", Format: "%.2f"}, {Name: "P", Unit: "kPa", Format: "%.1f"},
			{Name: "Guesses"}, {Name: "Share", Unit: "%", Format: "%.1f"}, {Name: "Mean iterations", Format: "%.1f"},
		},
		Notes: []string{fmt.Sprintf("%d × %d guesses with T from %.5g to %.5g K and V from %.4g to %.4g cm³/mol.",
			len(b.T), len(b.V), b.T[0], b.T[len(b.T)-1], b.V[0]*1e6, b.V[len(b.V)-1]*1e6)},
	}
	for i, p := range b.Points {
		outcome := []table.Cell{table.Text(fmt.Sprintf("point %d, %s", i+1, p.verdict())), table.Number(p.T), table.Number(p.P / 1e3)}
		t.Rows = append(t.Rows, append(outcome, tally(i)...))
	}
	t.Rows = append(t.Rows, append([]table.Cell{table.Text("failure"), {}, {}}, tally(BasinFailed)...))
	return t
}

// String returns the basins' table as text.
func (b *Basins) String() string { return b.Table().String() }
