// Where the language leaves the order open, a cell follows the compiler.
package main

import "fmt"

type V struct{ X, Y int }

func (v V) With(n int) int   { return v.X + n }
func (v *V) Next() int       { v.X++; return v.X }
func both(a, b int) [2]int   { return [2]int{a, b} }
func flag(a int, b bool) int { return a }

var global int

func bumpGlobal() int { global++; return global }

func pair() (int, int) {
	n := 0
	return n, func() int { n++; return n }()
}

func main() {
	x := 0
	inc := func() int { x++; return x }
	yes := func() bool { x++; return true }
	fmt.Println(global, bumpGlobal(), global*2+bumpGlobal())
	fmt.Println(pair())
	fmt.Println(both(x, inc()), both(x*2, inc()), both(-x, inc()))
	fmt.Println(float64(x), inc())
	fmt.Println(x > 3, inc())
	fmt.Println(flag(x, x > 0 && yes()))
	fmt.Println(x, x < 0 || yes(), x)
	fmt.Println(x+1, x > 0 && (yes() || yes()) && flag(x, !yes() || yes()) > 0, x, x < 0 || yes(), V{x, flag(1, yes() && yes())}.Y)
	fmt.Println([]V{{x, inc()}, {x, 0}}, &V{x, inc()})
	fmt.Println(map[int]int{x: inc()}, map[string]int{"a": x, "b": inc()})
	v := V{}
	fmt.Println(v.With(v.Next()), v.X+v.Next())
	s := []int{1, 2, 3}
	cut := func() int { s = s[1:]; return 0 }
	fmt.Println(s[0], s[:1], len(s), cut(), s[0])
	s = append(s, x, inc())
	s = append(s, cut())
	fmt.Println(s)
	text := "a"
	grow := func() string { text += "b"; return "c" }
	fmt.Println(text+grow()+text, []byte(text), grow())
	text += grow()
	fmt.Println(text, min(x, 100), inc())
	switch x {
	case inc():
		fmt.Println("after")
	default:
		fmt.Println("before")
	}
	if x == inc() {
		fmt.Println("equal")
	}
	c := make(chan int, 2)
	c <- x + inc()
	defer fmt.Println(x, inc(), <-c)
	var a any = 1
	swap := func() int { a = 2; return 0 }
	fmt.Println(a, a.(int), swap())
	p := &v
	other := func() int { p = &V{}; return 7 }
	p.Y = other()
	fmt.Println(v.Y, p.Y)
}
