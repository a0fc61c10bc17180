// Values are copied, shared and zeroed where Go says so.
package main

import (
	"container/ring"
	"encoding/binary"
	"encoding/gob"
	"encoding/xml"
	"errors"
	"fmt"
	"image"
	"io"
	"log/slog"
	"math/big"
	"math/rand/v2"
	"net/url"
	"os"
	"regexp"
	"slices"
	"strings"
	"sync"
	"text/tabwriter"
	"time"
	"unicode"
)

type Node struct {
	Value      int
	Next, Prev *Node
	Visit      func(*Node) *Node
	Inbox      chan Node
	Any        any
}

type A struct{ b []B }
type B struct {
	a A
	m map[Key]*B
}
type Key struct {
	name string
	x    float64
	i    any
}

type Op func(Op, int) int
type Ptr *Ptr
type Point image.Point
type Blank struct {
	_ int
	X int
	_ string
}
type Record struct {
	XMLName xml.Name `xml:"r"`
	T       float64  `xml:"t,attr"`
	Tags    []string
}
type Header struct {
	Size uint16
	Kind [2]uint8
}
type Secret string

func (Secret) LogValue() slog.Value { return slog.StringValue("hidden") }

type Source struct{ n uint64 }

func (s *Source) Uint64() uint64 { s.n += 0x9e3779b97f4a7c15; return s.n }

type Stamp struct {
	time.Time
	error
}

func pair() (func() int, func()) {
	n := 0
	return func() int { return n }, func() { n++ }
}

func grid() (g [2][2]int) { g[1][0] = 5; return }

func modify(a [2]int, s []int, m map[int]int, n Node) [2]int {
	a[0], s[0], m[0], n.Value = 1, 1, 1, 1
	return a
}

func shadowed(x int) (y int) {
	if y := x * 2; y > 2 {
		return y + 1
	}
	x, y = y, x
	return
}

func early() (p *int, n int) {
	p = &n
	defer func() { *p++ }()
	return p, 41
}

func variadic(xs ...any) string   { return fmt.Sprint(xs == nil, len(xs)) }
func three() (int, string, error) { return 1, "s", nil }

func main() {
	n := &Node{Value: 1, Visit: func(n *Node) *Node { return n.Next }, Inbox: make(chan Node, 1)}
	n.Next = &Node{Value: 2, Prev: n}
	n.Inbox <- *n.Next
	n, n.Next, n.Any = n.Next, nil, n
	fmt.Println(n.Value, n.Prev.Next, (<-n.Prev.Inbox).Prev == n.Prev, n.Prev.Visit(n), n.Prev.Any.(*Node).Value)
	b := B{A{[]B{{}}}, map[Key]*B{{"k", 1, Point{}}: nil}}
	_, found := b.m[Key{"k", 1, Point{}}]
	fmt.Printf("%+v %v\n", b, found)
	var countdown Op = func(self Op, n int) int {
		if n == 0 {
			return 0
		}
		return self(self, n-1) + 2
	}
	var p Ptr
	p = &p
	fmt.Println(countdown(countdown, 3), **p == p, image.Point(Point{1, 2}).Add(image.Pt(1, 1)), Point(image.Pt(3, 4)), Blank{X: 1} == Blank{}, Blank{})

	var getters []func() int
	for range 2 {
		get, bump := pair()
		bump()
		getters = append(getters, get)
		var fresh [2]Node
		var pointer *int
		fresh[1].Value++
		fmt.Println(fresh[1].Value, pointer)
		pointer = new(int)
	}
	array, slice, table, node := [2]int{}, []int{0}, map[int]int{}, Node{}
	fmt.Println(modify(array, slice, table, node), array, slice, table, node.Value, getters[0](), grid()[1][0], len(grid()), shadowed(1), shadowed(2))
	pointer, value := early()
	fmt.Println(*pointer, value, variadic(), variadic(nil), variadic(nil...), variadic(three()), variadic([]any{}...))
	s := []int{0, 1, 2, 3}
	t := append(s[:1], s[2:]...)
	for i, v := range s {
		s = append(s, v)
		s[(i+1)%4] += 10
	}
	first := &t[0]
	t = nil
	fmt.Println(s, *first, t == nil, t[:0] == nil, s[:0] == nil, []int{5: 1, 2, 1: 3}, [...]string{2: "c"})
	nested := map[string]map[Point][]Key{"a": {{1, 2}: {{name: "n"}}}}
	nested["a"][Point{1, 2}][0].x++
	for k := range nested["none"] {
		fmt.Println(k)
	}
	var boxed any = array
	array[0] = 7
	pointerToBox := &boxed
	fmt.Println(nested, boxed, *pointerToBox == any([2]int{}), boxed == [2]int{}, [1]any{1} == [1]any{1.0})
	switch f := 1.5; {
	case f > 1:
		if f < 2 {
			break
		}
		fallthrough
	default:
		fmt.Println("unreached")
	}
	switch boxed {
	case 1, [2]int{}:
		fmt.Println("array")
	}

	text, _ := xml.Marshal(Record{T: 1.5, Tags: []string{"x"}})
	var record, copied Record
	var buffer strings.Builder
	fmt.Println(string(text), xml.Unmarshal(text, &record), gob.NewEncoder(&buffer).Encode(record))
	fmt.Println(gob.NewDecoder(strings.NewReader(buffer.String())).Decode(&copied), copied)
	fmt.Println(binary.Append(nil, binary.BigEndian, Header{258, [2]uint8{3, 4}}))
	slog.New(slog.NewTextHandler(os.Stdout, &slog.HandlerOptions{ReplaceAttr: func(_ []string, a slog.Attr) slog.Attr {
		if a.Key == slog.TimeKey {
			return slog.Attr{}
		}
		return a
	}})).Info("hello", "secret", Secret("x"), "header", Header{})
	fmt.Println(rand.New(&Source{}).IntN(1000), rand.New(rand.NewPCG(1, 2)).Perm(4), rand.N(time.Duration(1)))
	stamp := Stamp{time.Date(2020, time.March, 1, 0, 0, 0, 0, time.UTC), io.EOF}
	fmt.Println(stamp, stamp.AddDate(0, 0, -1).Day(), errors.Is(stamp.error, io.EOF), stamp.Month())
	fmt.Println(new(big.Int).Exp(big.NewInt(2), big.NewInt(100), nil), big.NewRat(1, 3), ring.New(2).Len())
	query := url.Values{"a": {"1"}}
	query["b"] = append(query["b"], "2")
	fmt.Println(query.Encode(), map[string][]string(query), regexp.MustCompile(`\d`).ReplaceAllStringFunc("a1", strings.NewReplacer("1", "one").Replace))
	fmt.Println(strings.FieldsFunc("a b", unicode.IsSpace), unicode.Is(unicode.Greek, 'ω'), slices.IndexFunc([]rune("aB"), unicode.IsUpper))
	var shared sync.Map
	shared.Store(Key{name: "k"}, Point{1, 1})
	fmt.Println(shared.Load(Key{name: "k"}))
	pool := sync.Pool{New: func() any { return new(Header) }}
	fmt.Println(pool.Get().(*Header))
	original := io.ErrShortWrite
	io.ErrShortWrite = nil
	fmt.Println(io.ErrShortWrite)
	io.ErrShortWrite = original
	w := tabwriter.NewWriter(os.Stdout, 0, 0, 1, '.', tabwriter.AlignRight|tabwriter.Debug)
	defer w.Flush()
	defer fmt.Fprintln(w, "a\tbbb\t")
	defer copy(s, []int{9})
	defer delete(table, 0)
	defer fmt.Fprintln(w, nil == t, "\t")
}
