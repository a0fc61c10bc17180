package generics

import (
	"cmp"
	"errors"
	"fmt"
	"io/fs"
	"iter"
	"maps"
	"math"
	"math/rand/v2"
	"reflect"
	"slices"
	"sync"
	"testing"

	ourcmp "critlab/kernel/internal/generics/cmp"
	ourerrors "critlab/kernel/internal/generics/errors"
	ouriter "critlab/kernel/internal/generics/iter"
	ourmaps "critlab/kernel/internal/generics/maps"
	ourrand "critlab/kernel/internal/generics/rand"
	ourreflect "critlab/kernel/internal/generics/reflect"
	ourslices "critlab/kernel/internal/generics/slices"
	oursync "critlab/kernel/internal/generics/sync"
)

type (
	e       = float64
	s       = []float64
	m       = map[int]float64
	kelvins float64
)

// twins pairs our functions with the standard ones.
var twins = map[string][2]any{
	"cmp.Compare":      {ourcmp.Compare[e], cmp.Compare[e]},
	"cmp.Less":         {ourcmp.Less[e], cmp.Less[e]},
	"cmp.Or":           {ourcmp.Or[e], cmp.Or[e]},
	"maps.Clone":       {ourmaps.Clone[m], maps.Clone[m]},
	"maps.Collect":     {ourmaps.Collect[int, e], maps.Collect[int, e]},
	"maps.Copy":        {ourmaps.Copy[m, m], maps.Copy[m, m]},
	"maps.DeleteFunc":  {ourmaps.DeleteFunc[m], maps.DeleteFunc[m]},
	"maps.Equal":       {ourmaps.Equal[m, m], maps.Equal[m, m]},
	"maps.EqualFunc":   {ourmaps.EqualFunc[m, m], maps.EqualFunc[m, m]},
	"maps.Insert":      {ourmaps.Insert[m], maps.Insert[m]},
	"All":              {ourslices.All[s], slices.All[s]},
	"AppendSeq":        {ourslices.AppendSeq[s], slices.AppendSeq[s]},
	"Backward":         {ourslices.Backward[s], slices.Backward[s]},
	"BinarySearch":     {ourslices.BinarySearch[s], slices.BinarySearch[s]},
	"BinarySearchFunc": {ourslices.BinarySearchFunc[s, e, e], slices.BinarySearchFunc[s, e, e]},
	"Chunk":            {ourslices.Chunk[s], slices.Chunk[s]},
	"Clip":             {ourslices.Clip[s], slices.Clip[s]},
	"Clone":            {ourslices.Clone[s], slices.Clone[s]},
	"Collect":          {ourslices.Collect[e], slices.Collect[e]},
	"Compact":          {ourslices.Compact[s], slices.Compact[s]},
	"CompactFunc":      {ourslices.CompactFunc[s], slices.CompactFunc[s]},
	"Compare":          {ourslices.Compare[s], slices.Compare[s]},
	"CompareFunc":      {ourslices.CompareFunc[s, s], slices.CompareFunc[s, s]},
	"Concat":           {ourslices.Concat[s], slices.Concat[s]},
	"Contains":         {ourslices.Contains[s], slices.Contains[s]},
	"ContainsFunc":     {ourslices.ContainsFunc[s], slices.ContainsFunc[s]},
	"Delete":           {ourslices.Delete[s], slices.Delete[s]},
	"DeleteFunc":       {ourslices.DeleteFunc[s], slices.DeleteFunc[s]},
	"Equal":            {ourslices.Equal[s], slices.Equal[s]},
	"EqualFunc":        {ourslices.EqualFunc[s, s], slices.EqualFunc[s, s]},
	"Grow":             {ourslices.Grow[s], slices.Grow[s]},
	"Index":            {ourslices.Index[s], slices.Index[s]},
	"IndexFunc":        {ourslices.IndexFunc[s], slices.IndexFunc[s]},
	"Insert":           {ourslices.Insert[s], slices.Insert[s]},
	"IsSorted":         {ourslices.IsSorted[s], slices.IsSorted[s]},
	"IsSortedFunc":     {ourslices.IsSortedFunc[s], slices.IsSortedFunc[s]},
	"Max":              {ourslices.Max[s], slices.Max[s]},
	"MaxFunc":          {ourslices.MaxFunc[s], slices.MaxFunc[s]},
	"Min":              {ourslices.Min[s], slices.Min[s]},
	"MinFunc":          {ourslices.MinFunc[s], slices.MinFunc[s]},
	"Repeat":           {ourslices.Repeat[s], slices.Repeat[s]},
	"Replace":          {ourslices.Replace[s], slices.Replace[s]},
	"Reverse":          {ourslices.Reverse[s], slices.Reverse[s]},
	"Sort":             {ourslices.Sort[s], slices.Sort[s]},
	"Sort named":       {ourslices.Sort[[]kelvins], slices.Sort[[]kelvins]},
	"SortFunc":         {ourslices.SortFunc[s], slices.SortFunc[s]},
	"SortStableFunc":   {ourslices.SortStableFunc[s], slices.SortStableFunc[s]},
	"Sorted":           {ourslices.Sorted[e], slices.Sorted[e]},
	"SortedFunc":       {ourslices.SortedFunc[e], slices.SortedFunc[e]},
	"SortedStableFunc": {ourslices.SortedStableFunc[e], slices.SortedStableFunc[e]},
	"Values":           {ourslices.Values[s], slices.Values[s]},
}

var (
	elements = s{0, math.Copysign(0, -1), 1, 1.25, 1.5, 2, 2.5, -3, math.NaN()}
	// The callbacks tie distinct elements, and one is not transitive.
	callbacks = []any{
		func(a, b e) int { return cmp.Compare(math.Floor(a), math.Floor(b)) },
		func(a, b e) bool { return a-b < 0.6 && b-a < 0.3 },
		func(a e) bool { return a > 1 },
		func(k int, v e) bool { return e(k) > v },
		slices.Values(elements),
		slices.All(elements),
	}
)

func randomValue(r *rand.Rand, t reflect.Type) reflect.Value {
	v := reflect.New(t).Elem()
	size := r.IntN([]int{3, 8, 80}[r.IntN(3)])
	switch t.Kind() {
	case reflect.Int:
		v.SetInt(int64(r.IntN(8) - 1))
	case reflect.Float64:
		v.SetFloat(elements[r.IntN(len(elements))])
	case reflect.Func:
		at := slices.IndexFunc(callbacks, func(f any) bool { return reflect.TypeOf(f).AssignableTo(t) })
		v.Set(reflect.ValueOf(callbacks[at]))
	case reflect.Slice:
		if size > 0 {
			v = reflect.MakeSlice(t, size, size)
			for i := range size {
				v.Index(i).Set(randomValue(r, t.Elem()))
			}
			v = v.Slice(0, size-r.IntN(min(size+1, 4)))
		}
	case reflect.Map:
		if size > 0 {
			v = reflect.MakeMap(t)
			for range size - 1 {
				v.SetMapIndex(randomValue(r, t.Key()), randomValue(r, t.Elem()))
			}
		}
	}
	return v
}

// observe calls f, and reports its results and what it did to its arguments.
func observe(f reflect.Value, seed uint64) (seen string) {
	defer func() {
		if p := recover(); p != nil {
			seen = fmt.Sprint("panic: ", p)
		}
	}()
	r := rand.New(rand.NewPCG(seed, 0))
	var args []reflect.Value
	for t := range f.Type().Ins() {
		args = append(args, randomValue(r, t))
	}
	call := f.Call
	if f.Type().IsVariadic() {
		call = f.CallSlice
	}
	for _, result := range call(args) {
		seen += showResult(result) + "\n"
	}
	for _, arg := range args {
		if arg.Kind() == reflect.Slice {
			arg = arg.Slice(0, arg.Cap())
		}
		if arg.Kind() != reflect.Func {
			seen += fmt.Sprintln(arg)
		}
	}
	return seen
}

func showResult(v reflect.Value) string {
	switch v.Kind() {
	case reflect.Slice:
		return fmt.Sprintf("%#v cap %d", v, v.Cap())
	case reflect.Func:
		var steps []string
		v.Call([]reflect.Value{reflect.MakeFunc(v.Type().In(0), func(values []reflect.Value) []reflect.Value {
			for _, value := range values {
				steps = append(steps, showResult(value))
			}
			return []reflect.Value{reflect.ValueOf(len(steps) < 10)}
		})})
		return fmt.Sprint(steps)
	}
	return fmt.Sprintf("%#v", v)
}

func TestSameAsStandardOnRandomInput(t *testing.T) {
	for name, pair := range twins {
		for seed := range uint64(300) {
			if got, want := observe(reflect.ValueOf(pair[0]), seed), observe(reflect.ValueOf(pair[1]), seed); got != want {
				t.Errorf("%s, seed %d:\ngot  %s\nwant %s", name, seed, got, want)
				break
			}
		}
	}
}

func TestInsertFromTheSameArray(t *testing.T) {
	ours, standard := s{1, 2, 3, 4, 0, 0}[:4], s{1, 2, 3, 4, 0, 0}[:4]
	if got, want := ourslices.Insert(ours, 1, ours[2:]...), slices.Insert(standard, 1, standard[2:]...); !slices.Equal(got, want) {
		t.Errorf("got %v, want %v", got, want)
	}
}

func TestKeysAndValues(t *testing.T) {
	pairs := m{1: 5, 2: 4}
	if got := fmt.Sprint(slices.Sorted(ourmaps.Keys(pairs)), slices.Sorted(ourmaps.Values(pairs))); got != "[1 2] [4 5]" {
		t.Errorf("got %s", got)
	}
}

func pullTrace(pull func(iter.Seq[int]) (func() (int, bool), func()), calls, panicAt int) (trace []any) {
	defer func() { trace = append(trace, recover()) }()
	next, stop := pull(func(yield func(int) bool) {
		defer func() { trace = append(trace, "ended") }()
		for i := 1; i <= 3 && yield(i); i++ {
			if i == panicAt {
				panic("broken")
			}
		}
	})
	for call := range calls + 1 {
		if call == calls {
			stop()
			stop()
		}
		v, ok := next()
		trace = append(trace, v, ok)
	}
	return trace
}

func TestPull(t *testing.T) {
	for calls := range 6 {
		for panicAt := range 3 {
			if got, want := pullTrace(ouriter.Pull[int], calls, panicAt), pullTrace(iter.Pull[int], calls, panicAt); !slices.Equal(got, want) {
				t.Errorf("%d calls, panic at %d: got %v, want %v", calls, panicAt, got, want)
			}
		}
	}
	next, stop := ouriter.Pull2(slices.All(s{7}))
	defer stop()
	if got := fmt.Sprint(next()) + "; " + fmt.Sprint(next()); got != "0 7 true; 0 0 false" {
		t.Errorf("Pull2 gave %s", got)
	}
}

func TestSmallPackages(t *testing.T) {
	wrapped := fmt.Errorf("outer: %w", &fs.PathError{Op: "open", Err: fs.ErrNotExist})
	calls := 0
	count := func() int { calls++; return calls }
	once := oursync.OnceValue(count)
	pair := func() (int, string) { return 1, "a" }
	number := reflect.ValueOf(2.5)
	for name, results := range map[string][2]string{
		"AsType":      {fmt.Sprint(ourerrors.AsType[*fs.PathError](wrapped)), fmt.Sprint(errors.AsType[*fs.PathError](wrapped))},
		"AsType none": {fmt.Sprint(ourerrors.AsType[*fs.PathError](nil)), fmt.Sprint(errors.AsType[*fs.PathError](nil))},
		"OnceValue":   {fmt.Sprint(once(), once()), "1 1"},
		"OnceValues":  {fmt.Sprint(oursync.OnceValues(pair)()), fmt.Sprint(sync.OnceValues(pair)())},
		"TypeFor":     {ourreflect.TypeFor[error]().String(), reflect.TypeFor[error]().String()},
		"TypeAssert":  {fmt.Sprint(ourreflect.TypeAssert[e](number)), fmt.Sprint(reflect.TypeAssert[e](number))},
		"N":           {fmt.Sprint(ourrand.N(int8(1))), "0"},
	} {
		if results[0] != results[1] {
			t.Errorf("%s: got %s, want %s", name, results[0], results[1])
		}
	}
}
