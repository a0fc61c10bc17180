package numerics

import (
	"math"
	"math/cmplx"
	"testing"
)

func window(f func(x, y float64) (float64, float64), half float64) Map {
	return Map{F: f, X: Axis{Min: -half, Max: half}, Y: Axis{Min: -half, Max: half}}
}

func withJacobian(m Map, j func(x, y float64) (a, b, c, d float64)) Map {
	m.Jacobian = j
	return m
}

var (
	cubic = withJacobian(window(func(x, y float64) (float64, float64) { return x*x*x - 3*x, y }, 3),
		func(x, _ float64) (a, b, c, d float64) { return 3*x*x - 3, 0, 0, 1 })
	fold = withJacobian(window(func(x, y float64) (float64, float64) { return x, y * y }, 2),
		func(_, y float64) (a, b, c, d float64) { return 1, 0, 0, 2 * y })
	whitney = withJacobian(window(func(x, y float64) (float64, float64) { return x, y*y*y - x*y }, 2),
		func(x, y float64) (a, b, c, d float64) { return 1, 0, -y, 3*y*y - x })
	// deltoid is z² + z̄, whose critical curve is the circle |z| = ½.
	deltoid = withJacobian(window(func(x, y float64) (float64, float64) { return x*x - y*y + x, 2*x*y - y }, 2),
		func(x, y float64) (a, b, c, d float64) { return 2*x + 1, -2 * y, 2 * y, 2*x - 1 })
)

func complexMap(f func(complex128) complex128, half float64) Map {
	return window(func(x, y float64) (float64, float64) {
		w := f(complex(x, y))
		return real(w), imag(w)
	}, half)
}

func rootsOfUnity(n int) (roots []Point) {
	for k := range n {
		z := cmplx.Rect(1, 2*math.Pi*float64(k)/float64(n))
		roots = append(roots, Point{real(z), imag(z)})
	}
	return roots
}

// bothWays runs a test on m as it is and with neither Jacobian nor pole declared.
func bothWays(t *testing.T, name string, m Map, test func(*testing.T, Map)) {
	t.Run(name, func(t *testing.T) { test(t, m) })
	if m.Jacobian != nil || m.Pole != nil {
		bare := Map{F: m.F, X: m.X, Y: m.Y}
		t.Run(name+", F alone", func(t *testing.T) { test(t, bare) })
	}
}

func mustSolve(t testing.TB, m Map, target Point) *Inversion {
	t.Helper()
	inv, err := Solve(m, target, nil)
	if err != nil {
		t.Fatal(err)
	}
	return inv
}

func checkPreImages(t *testing.T, inv *Inversion, want []Point, tolerance float64) {
	t.Helper()
	if len(inv.PreImages) != len(want) {
		t.Fatalf("got %v\nwant %v", inv, want)
	}
	for _, p := range want {
		nearest := math.Inf(1)
		for _, got := range inv.PreImages {
			nearest = min(nearest, got.vec().distance(p.vec()))
		}
		if !(nearest <= tolerance) {
			t.Errorf("got %v\nwant %v, missed by %g", inv, p, nearest)
		}
	}
}

// checkPaths checks that each path is an L from a bank point, on one sheet.
func checkPaths(t *testing.T, inv *Inversion) {
	t.Helper()
	p := inv.Curves.Signs.grid.plane
	for _, found := range inv.PreImages {
		path := found.Path
		if found.Multiple {
			continue
		}
		if len(path.Domain) < 2 || path.Domain[len(path.Domain)-1] != found.Point || path.Image[len(path.Image)-1] != inv.Target {
			t.Fatalf("got path %v, want one that ends at %v", path, found.Point)
		}
		isStart := false
		for _, start := range inv.Starts {
			isStart = isStart || start.Point == path.Domain[0]
		}
		if !isStart {
			t.Errorf("got a path from %v, want one from a bank point", path.Domain[0])
		}
		corner, end := path.Image[path.Corner], p.atPoint(found.Point)
		for k, at := range path.Domain {
			s, q := p.atPoint(at), path.Image[k]
			if s.class() != end.class() || q.X != corner.X && q.Y != corner.Y || s.jacobian.solve(s.f.minus(q.vec())).length() > 1e-8 {
				t.Fatalf("step %d to %v: F%v = %v, want %v on the L through %v and on one sheet", k, found.Point, at, s.f, q, corner)
			}
		}
	}
}
