package numerics

import (
	"cmp"
	"fmt"
	"math"
	"slices"

	"critlab/internal/table"
)

// BankSettings tunes NewBank. The zero value is the default.
type BankSettings struct {
	// Rings counts the nested squares of 12 points around the target, from 1
	// to 20. The default is 3.
	Rings int
	// Radius is about the farthest that a bank point lies from its pre-image,
	// as a fraction of the window, up to 0.5. The default is 0.08. A group
	// shrinks by itself until it fits on its sheet.
	Radius float64
}

const (
	defaultRings  = 3
	mostRings     = 20
	defaultRadius = 0.08
	largestRadius = 0.5
)

func (s *BankSettings) filled() (BankSettings, error) {
	var b BankSettings
	if s != nil {
		b = *s
	}
	b.Rings, b.Radius = cmp.Or(b.Rings, defaultRings), cmp.Or(b.Radius, defaultRadius)
	if b.Rings < 1 || b.Rings > mostRings {
		return b, fmt.Errorf("%w: Rings is %d; it must be from 1 to %d, or 0 for %d", ErrInput, b.Rings, mostRings, defaultRings)
	}
	if !(b.Radius > 0 && b.Radius <= largestRadius) {
		return b, fmt.Errorf("%w: Radius is %g; it is a fraction of the window up to %g, or 0 for %g", ErrInput, b.Radius, largestRadius, defaultRadius)
	}
	return b, nil
}

// square holds a ring's points. None is on an axis, so every path is a true L.
var square = [...]vec{
	{1, 1}, {-1, -1}, {-1, 1}, {1, -1},
	{1, 0.5}, {0.5, 1}, {-0.5, 1}, {-1, 0.5}, {-1, -0.5}, {-0.5, -1}, {0.5, -1}, {1, -0.5},
}

// NewBank is the fourth stage. With no guess from the user it finds every part
// of the window that F takes close to target, and there solves F(p) = q by
// Newton's method for points q on small squares around target. A target with
// no pre-image gives an empty bank. Pass nil for the default settings.
func NewBank(curves *Curves, target Point, settings *BankSettings) (*Bank, error) {
	if err := cmp.Or(curves.Err(), checkTarget(target)); err != nil {
		return nil, err
	}
	filled, err := settings.filled()
	if err != nil {
		return nil, err
	}
	g := curves.Signs.grid
	s, err := g.survey(target.vec())
	if err != nil {
		return nil, err
	}
	groups := make([][]BankPoint, len(s.sites))
	if err := g.scope.ForEach("Bank", len(groups), func(k int) { groups[k] = s.surround(&s.sites[k], filled) }); err != nil {
		return nil, err
	}
	groups = slices.DeleteFunc(groups, func(group []BankPoint) bool { return len(group) == 0 })
	for k, group := range groups {
		numberGroup(group, k+1)
	}
	b := &Bank{
		Target: target, Points: slices.Concat(groups...), Curves: curves, Map: g.Map,
		grid: g.size, settings: filled, survey: s, fingerprint: g.fingerprint(),
	}
	if len(s.sites) == 0 {
		b.Notes = append(b.Notes, fmt.Sprintf("The bank is empty: %v has no pre-image for %s.", target, g.window()))
	}
	if bare := len(s.sites) - len(groups); bare > 0 {
		b.Notes = append(b.Notes, fmt.Sprintf("No points fit around %s, on or next to a critical curve or an edge.", counted(bare, "pre-image")))
	}
	return b, nil
}

func checkTarget(target Point) error {
	if !target.vec().finite() {
		return fmt.Errorf("%w: the target is %v; give two finite numbers, or numerics.Origin", ErrInput, target)
	}
	return nil
}

func numberGroup(points []BankPoint, group int) {
	for k := range points {
		points[k].Group = group
	}
}

// surround solves a group of points around a site, on the largest squares that
// fit on its sheet. If none fits, as on the window's edge, part of one will do.
func (s *survey) surround(at *site, settings BankSettings) []BankPoint {
	if at.multiple {
		return nil
	}
	// Sides in the ratio of the gradients make the group as round as it can be.
	sides := vec{at.jacobian[0].length(), at.jacobian[1].length()}
	extent := max(at.jacobian.solve(sides).length(), at.jacobian.solve(vec{sides[0], -sides[1]}).length())
	for _, whole := range [2]bool{true, false} {
		for radius := settings.Radius; radius > max(100*at.blur, 1e-10); radius /= 2 {
			if group := s.rings(at, sides.times(radius/extent), radius, settings.Rings, whole); len(group) > 0 {
				return group
			}
		}
	}
	return nil
}

// rings walks out along each spoke, every solution starting Newton's method
// for the next. With whole set, one failure gives nil.
func (s *survey) rings(at *site, sides vec, radius float64, rings int, whole bool) (group []BankPoint) {
	for _, spoke := range square {
		from := at.sample
		for ring := 1; ring <= rings; ring++ {
			q := s.target.plus(vec{spoke[0] * sides[0], spoke[1] * sides[1]}.times(float64(ring) / float64(rings)))
			next, ok := s.newton(from, q, 2*radius/float64(rings), stepTolerance)
			if !ok && whole {
				return nil
			}
			if !ok {
				break
			}
			group = append(group, BankPoint{Point: s.point(next.u), Image: next.f.point(), Sheet: s.sheetOf(&next)})
			from = next
		}
	}
	return group
}

// Table lists the bank's groups, each with its sheet and its extent.
func (b *Bank) Table() table.Table {
	if b == nil {
		return table.Table{Notes: []string{errNoBank.Error()}}
	}
	m := b.Map.named()
	t := table.Table{Title: fmt.Sprintf("Bank of %s around %v", counted(len(b.Points), "solved point"), b.Target), Notes: b.Notes}
	t.Columns = []table.Column{
		{Name: "Group"}, {Name: "Sheet"}, {Name: "Points"},
		{Name: "Mean " + m.X.Name, Unit: m.X.Unit, Format: "%.4g"}, {Name: "Mean " + m.Y.Name, Unit: m.Y.Unit, Format: "%.4g"},
		{Name: "Radius in " + m.F1Name, Format: "%.3g"}, {Name: "Radius in " + m.F2Name, Format: "%.3g"},
	}
	for _, group := range byGroup(b.Points) {
		var mean, radius vec
		for _, p := range group {
			mean = mean.plus(p.Point.vec().times(1 / float64(len(group))))
			radius = vec{max(radius[0], math.Abs(p.Image.X-b.Target.X)), max(radius[1], math.Abs(p.Image.Y-b.Target.Y))}
		}
		t.Rows = append(t.Rows, []table.Cell{
			table.Int(group[0].Group), table.Int(group[0].Sheet), table.Int(len(group)),
			table.Number(m.X.Shown(mean[0])), table.Number(m.Y.Shown(mean[1])), table.Number(radius[0]), table.Number(radius[1]),
		})
	}
	return t
}

// String returns the bank's table as text.
func (b *Bank) String() string { return b.Table().String() }

// byGroup splits points by their Group, in order of first appearance.
func byGroup(points []BankPoint) (groups [][]BankPoint) {
	index := map[int]int{}
	for _, p := range points {
		if _, seen := index[p.Group]; !seen {
			index[p.Group], groups = len(groups), append(groups, nil)
		}
		groups[index[p.Group]] = append(groups[index[p.Group]], p)
	}
	return groups
}
