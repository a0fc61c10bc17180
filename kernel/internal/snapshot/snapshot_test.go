package snapshot

import (
	"errors"
	"fmt"
	"math"
	"reflect"
	"slices"
	"testing"
	"time"
)

var roomy = Printing{Depth: 100, Parts: 10_000}

type named []any

func (named) String() string { return "named" }

type record struct {
	Open   any
	hidden any
	counts map[string][]int
}

func TestCopyPrintsAsTheOriginal(t *testing.T) {
	shared := []any{1}
	for _, v := range []any{
		nil, 1.5, []byte("a"), []any(nil), []any{}, map[int]int(nil), (*record)(nil), time.Second, errors.New("e"),
		map[float64]any{math.NaN(): 1, 2: map[int]int{3: 4}}, [2]any{shared, shared}, &[]any{named{1}}, &map[int]int{1: 2},
		&record{Open: time.Second, hidden: time.Second, counts: map[string][]int{"a": {1}}}, []*record{{}},
	} {
		for _, format := range []string{"%v", "%+v", "%#v", "%d", "%s"} {
			printing := roomy
			printing.Raw = usesOf(format, 1)[0] == raw
			got, err := printing.Of(v)
			if a, b := fmt.Sprintf(format, got), fmt.Sprintf(format, v); err != nil || a != b {
				t.Errorf("%s: got %s and %v, want %s", format, a, err, b)
			}
		}
	}
}

func TestCopySharesNoMap(t *testing.T) {
	inner := map[int]int{1: 2}
	original := &record{hidden: []any{map[string]any{"a": inner}}}
	copied, _ := roomy.Of(original)
	inner[1] = 3
	if got := fmt.Sprint(copied, original); got != "&{<nil> [map[a:map[1:2]]] map[]} &{<nil> [map[a:map[1:3]]] map[]}" {
		t.Errorf("got %s", got)
	}
}

func TestRefusals(t *testing.T) {
	list, table, stringer := []any{0, 0}, map[int]any{}, named{0}
	list[1], table[0], stringer[0] = list, &table, stringer
	loop := map[int]any{}
	loop[0] = []any{loop}
	var deep any
	for range roomy.Depth {
		deep = []any{deep}
	}
	for i, test := range []struct {
		value any
		raw   bool
		want  error
	}{
		{list, false, ErrCyclic}, {&list, false, ErrCyclic}, {loop, false, ErrCyclic},
		{table, false, nil}, // fmt prints the pointer's address
		{stringer, false, nil}, {stringer, true, ErrCyclic},
		{record{Open: stringer}, false, nil}, {record{hidden: stringer}, false, ErrCyclic},
		{deep, false, ErrTooLarge}, {make([]int, roomy.Parts), false, ErrTooLarge},
	} {
		printing := roomy
		printing.Raw = test.raw
		if _, err := printing.Of(test.value); !errors.Is(err, test.want) {
			t.Errorf("case %d, a %v: got %v, want %v", i, reflect.TypeOf(test.value), err, test.want)
		}
	}
}

func TestUses(t *testing.T) {
	for format, want := range map[string][]use{
		"%T %% %v %#v":    {unopened, withMethods, raw},
		"%*.*f":           {unopened, unopened, raw},
		"%[2]p %[1]T %d":  {unopened, raw, withMethods},
		"%[0]d %[9]d é %": {withMethods, withMethods, withMethods},
	} {
		if got := usesOf(format, 3); !slices.Equal(got, want) {
			t.Errorf("%q: got %v, want %v", format, got, want)
		}
	}
}

func FuzzUses(f *testing.F) {
	f.Add("%[2]*.[1]*[3]f %% %")
	f.Fuzz(func(t *testing.T, format string) {
		if got := len(usesOf(format, 3)); got != 3 {
			t.Errorf("got %d uses of 3 operands", got)
		}
	})
}
