// Loops, iterators, goroutines, generics, and the order of evaluation.
package main

import (
	"cmp"
	"context"
	"fmt"
	"iter"
	"maps"
	"math"
	"slices"
	"sort"
	"strings"
	"sync"
	"sync/atomic"
	"time"
)

var (
	total = first + 1
	first = start()
	log   []string
)

func start() int { return 41 }
func init()      { log = append(log, "init") }

type Number interface{ ~int | ~float32 | ~float64 }
type Kelvin float64

func Sum[T Number](xs ...T) (s T) {
	for _, x := range xs {
		s += x / 2
	}
	return
}

func Map[A, B any](xs []A, f func(A) B) []B {
	type box struct{ b B }
	var out []B
	for _, x := range xs {
		out = append(out, box{f(x)}.b)
	}
	return out
}

func Kind[T any](x T) string {
	switch any(x).(type) {
	case int:
		return "int"
	case Kelvin:
		return "kelvin"
	}
	var zero T
	return fmt.Sprintf("%T", zero)
}

type Stack[T any] struct{ items []T }

func (s *Stack[T]) Push(x T) { s.items = append(s.items, x) }
func (s *Stack[T]) Pop() (x T) {
	x, s.items = s.items[len(s.items)-1], s.items[:len(s.items)-1]
	return
}
func (s *Stack[T]) All() iter.Seq2[int, T] { return slices.All(s.items) }

func count(n int) iter.Seq[int] {
	return func(yield func(int) bool) {
		defer fmt.Println("counted")
		for i := range n {
			if !yield(i) {
				return
			}
		}
	}
}

func find() (r int) {
outer:
	for i := range count(5) {
		defer func() { r += 100 }()
		for j := range count(3) {
			if j == 1 {
				continue outer
			}
			if i == 2 {
				return i
			}
		}
	}
	return -1
}

type V struct{ X, Y int }

func add(xs ...int) int { return len(xs) }

func order() {
	x := 1
	inc := func() int { x++; return x }
	fmt.Println(x, inc(), x)
	fmt.Println(x+inc(), []int{x, inc()}, V{x, inc()})
	x += inc()
	a, b := x, inc()
	fmt.Println(x, a, b, add(x, x), inc())
	s := &Stack[int]{[]int{1, 2, 3}}
	fmt.Println(s.items, len(s.items), s.Pop(), len(s.items))
	v, ok := V{}, false
	bump := func() int { v.X++; ok = !ok; return 0 }
	fmt.Println(v, v.X, ok, bump())
	m := map[int]int{}
	m[x] = inc()
	fmt.Println(m, m[x], func() int { m[x] = -1; return 0 }())
	t := []int{0, 0, 0}
	i := 0
	t[i] = func() int { i++; return 5 }()
	t[i] += func() int { i++; return 5 }()
	fmt.Println(t)
	complit, varargs := V{1, 2}, [1]int{3}
	for range 2 {
		complit.X, varargs[0] = varargs[0], complit.X
		fmt.Println(complit, varargs)
	}
}

func numbers() {
	var i8 int8 = -128
	var u8 uint8 = 200
	var u64 uint64 = math.MaxUint64
	var f32 float32 = 16777216
	big, n := int64(1<<53+1<<29+1), 70
	fmt.Println(-i8, i8/-1, i8-1, (u8+100)/2, u8<<1>>1, ^u8, -u8, u64+1, u64>>n, i8>>n, 1<<u8, float64(u64), float32(big))
	fmt.Println(f32+1+1, f32/3*3, float64(f32/3), int8(u8), uint16(i8), int(-f32/1e7), uint8(f32/1e5))
	nan, zero := math.NaN(), 0.0
	fmt.Println(min(nan, 1), max(zero, -zero), min(zero, -zero, 1), max("a", "b", log[0]), max(u8, 3), min(f32, 2), 1/zero, f32/float32(zero), nan >= nan)
	c := complex(f32, 1)
	fmt.Println(c*c, c/2i, imag(c), c == c, -c, complex128(c))
	d := 1500 * time.Millisecond
	fmt.Println(d*2/3, d.Seconds(), d > time.Second, -d, time.Duration(n)<<2, min(d, time.Second), d%time.Second)
	text := "héllo\xff"
	fmt.Println([]byte(text), []rune(text), string(rune(n)), string([]rune{104, 233}), text[1], text[1:3], text < "z", append([]byte("a"), text...))
	buffer := make([]byte, 3)
	fmt.Println(copy(buffer, text), buffer, *(*[2]byte)(buffer), cap(buffer[1:2:2]), *new(n + 1))
	var grown []V
	for i := range 40 {
		grown = append(grown, V{i, i})
	}
	fmt.Println(len(grown), cap(grown), append([]any{}, []any{1}), append([]any(nil), []any{1}...), append([]int(nil)) == nil)
	grid := [2][2]V{1: {{Y: 2}}}
	copied := grid
	copied[1][0].Y++
	for i, row := range &grid {
		grid[1][1].X = 9
		fmt.Println(i, row, copied == grid)
	}
}

func concurrent() {
	jobs, results := make(chan int), make(chan V, 10)
	var wg sync.WaitGroup
	var calls atomic.Int64
	worker := func(in <-chan int, out chan<- V) {
		for j := range in {
			calls.Add(1)
			out <- V{j, j * j}
		}
	}
	for range 3 {
		wg.Go(func() { worker(jobs, results) })
	}
	for i := range 5 {
		jobs <- i
	}
	close(jobs)
	wg.Wait()
	close(results)
	var all []V
	for v := range results {
		all = append(all, v)
	}
	slices.SortFunc(all, func(a, b V) int { return cmp.Or(cmp.Compare(b.Y, a.Y), a.X-b.X) })
	var in <-chan int = jobs
	fmt.Println(all, calls.Load(), in == jobs, len(results), cap(results))
	ctx, cancel := context.WithTimeout(context.Background(), time.Millisecond)
	defer cancel()
	var never chan int
	one := make(chan any, 1)
	for done := false; !done; {
		select {
		case <-never:
		case one <- V{1, 2}:
			fmt.Println("sent")
		case _, ok := <-ctx.Done():
			if done = len(one) > 0; done {
				fmt.Println(ok, ctx.Err())
			}
		}
	}
	select {
	case never <- 1:
	default:
		fmt.Println("default", <-one)
	}
	fired := make(chan string)
	time.AfterFunc(time.Millisecond, func() { fired <- "timer" })
	once := sync.OnceValue(func() string { return <-fired })
	fmt.Println(once(), once())
}

func main() {
	fmt.Println(total, log, Sum(1, 3), Sum[Kelvin](1, 3), Sum[float32](0.1), Kind(1), Kind(Kelvin(1)), Kind(&Stack[V]{}), Kind[error](nil))
	fmt.Println(Map(Map([]int{1, 2}, func(i int) V { return V{i, i} }), func(v V) any { return v }), Map([]string{"a"}, strings.ToUpper))
	var s Stack[string]
	push := s.Push
	push("a")
	(*Stack[string]).Push(&s, "b")
	for i, x := range s.All() {
		fmt.Println(i, x)
	}
	fmt.Println(find())
	next, stop := iter.Pull(count(2))
	fmt.Println(next())
	stop()
	ages := map[string]Kelvin{"b": 1, "a": 2}
	keys := slices.Collect(maps.Keys(ages))
	sort.Strings(keys)
	fmt.Println(keys, slices.Max(slices.Sorted(maps.Values(ages))), slices.Collect(strings.SplitSeq("a,b", ",")), maps.Clone(ages))
	for line := range strings.Lines("x\ny") {
		fmt.Printf("%q\n", line)
	}
	var key, value any
	for key, value = range map[int]V{1: {}} {
	}
	for _, value = range "é" {
	}
	fmt.Println(key, value)
	var fs []func() int
	for i, j := 0, 10; i < 3; i, j = i+1, j-1 {
		fs = append(fs, func() int { i += 10; return i + j })
	}
	fmt.Println(fs[0](), fs[0](), fs[2]())
	i := 0
again:
	if i++; i < 3 {
		goto again
	}
	fmt.Println(i)
	order()
	numbers()
	concurrent()
}
