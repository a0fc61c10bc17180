// Package loops holds the kinds of loop that users write. The benchmark runs
// each compiled, and as a cell: the body of an exported function is typed at
// the top level, after a cell with the other declarations. peers/loops.py has
// the same loops in Python.
package loops

import "math"

// Logarithms is a sum of logarithms.
func Logarithms() float64 {
	sum := 0.0
	for i := 1; i <= 1_000_000; i++ {
		sum += math.Log(float64(i))
	}
	return sum
}

// Stencil is heat conduction along a rod.
func Stencil() float64 {
	n := 1000
	u, next := make([]float64, n), make([]float64, n)
	u[n/2] = 1
	for range 500 {
		for i := 1; i < n-1; i++ {
			next[i] = u[i] + 0.25*(u[i-1]-2*u[i]+u[i+1])
		}
		u, next = next, u
	}
	return u[n/2]
}

func bisect(f func(float64) float64, low, high float64) float64 {
	for range 50 {
		middle := (low + high) / 2
		if f(low)*f(middle) <= 0 {
			high = middle
		} else {
			low = middle
		}
	}
	return (low + high) / 2
}

// Bisection finds square roots through a small closure.
func Bisection() float64 {
	sum := 0.0
	for i := 1; i <= 5000; i++ {
		a := float64(i)
		sum += bisect(func(x float64) float64 { return x*x - a }, 0, 100)
	}
	return sum
}

func mix(x []float64, a [][]float64) float64 {
	sum := 0.0
	for i, xi := range x {
		for j, xj := range x {
			sum += xi * xj * a[i][j]
		}
	}
	return sum
}

// MixingRule is a double sum over a matrix.
func MixingRule() float64 {
	const n = 50
	x, a := make([]float64, n), make([][]float64, n)
	for i := range n {
		x[i], a[i] = 1.0/n, make([]float64, n)
		for j := range n {
			a[i][j] = math.Sqrt(float64((i + 1) * (j + 1)))
		}
	}
	sum := 0.0
	for range 400 {
		sum += mix(x, a)
	}
	return sum
}

func fibonacci(n int) int {
	if n < 2 {
		return n
	}
	return fibonacci(n-1) + fibonacci(n-2)
}

// Recursion does little but call.
func Recursion() float64 {
	return float64(fibonacci(28))
}

type gas struct{ a, b, T float64 }

func (g *gas) pressure(v float64) float64 { return 8.314*g.T/(v-g.b) - g.a/(v*v) }

func (g *gas) slope(v float64) float64 { return -8.314*g.T/((v-g.b)*(v-g.b)) + 2*g.a/(v*v*v) }

// Methods finds molar volumes by Newton's method.
func Methods() float64 {
	volumes := []float64{}
	for i := range 30_000 {
		g := &gas{a: 0.364, b: 4.27e-5, T: 320 + 0.01*float64(i)}
		v := 8.314 * g.T / 5e6
		for range 6 {
			v -= (g.pressure(v) - 5e6) / g.slope(v)
		}
		volumes = append(volumes, v)
	}
	return volumes[len(volumes)-1]
}

// Histogram counts in a map.
func Histogram() float64 {
	counts, x := map[int]int{}, 0.3
	for range 500_000 {
		x = float64(3.9 * x * (1 - x)) // rounded here, so that no processor fuses it with what follows
		counts[int(100*x)]++
	}
	return float64(counts[50])
}
