package render

import (
	"bytes"
	"errors"
	"image/png"
	"slices"
	"strings"
	"testing"
	"time"

	"gonum.org/v1/gonum/mat"
	"gonum.org/v1/plot"

	"critlab/internal/table"
	"critlab/kernel/internal/output"
	"critlab/thermo"
)

var errCause = errors.New("cause")

type sticky struct{ err error }

func (s *sticky) Err() error { return s.err }

func kinds(bundles []output.Bundle) []string {
	var all []string
	for _, b := range bundles {
		switch {
		case b.Text == "":
			all = append(all, "no text")
		case b.PNG != nil:
			all = append(all, "picture")
		case b.HTML != "":
			all = append(all, "table")
		default:
			all = append(all, b.Text)
		}
	}
	return all
}

func TestValues(t *testing.T) {
	loop := map[string]any{}
	loop["self"] = loop
	for _, tc := range []struct {
		values []any
		want   []string
	}{
		{nil, nil},
		{[]any{3, nil}, []string{"3"}},
		{[]any{"a", true}, []string{"a true"}},
		{[]any{[]any{1, "b"}}, []string{"[1 b]"}},
		{[]any{(*sticky)(nil), (*table.Table)(nil)}, []string{"<nil> <nil>"}},
		{[]any{strings.ToUpper}, []string{"func(string) string"}},
		{[]any{mat.NewDense(1, 2, []float64{1, 0.5})}, []string{"[1  0.5]"}},
		{[]any{[]any{plot.New(), table.Table{}, 2}}, []string{"picture", "table", "2"}},
		{[]any{make([]thermo.State, 2)}, []string{thermo.State{}.String() + "\n" + thermo.State{}.String()}},
		{[]any{loop}, []string{"(a map[string]interface {} that contains itself or is too large to show; look at a part of it)"}},
	} {
		bundles, err := Values(tc.values)
		if got := kinds(bundles); err != nil || !slices.Equal(got, tc.want) {
			t.Errorf("got %q, %v, want %q", got, err, tc.want)
		}
	}
}

func TestFailuresBecomeTheError(t *testing.T) {
	for _, values := range [][]any{{errCause}, {1, errCause}, {&sticky{errCause}}, {&sticky{errCause}, nil}} {
		if bundles, err := Values(values); !errors.Is(err, errCause) || bundles != nil {
			t.Errorf("%v: got %v, %v, want only the error", values, bundles, err)
		}
	}
}

func TestPictureHasTwoPixelsToEachOnScreen(t *testing.T) {
	var steady Steady
	bundles, err := steady.Values([]any{plot.New()})
	if err != nil {
		t.Fatal(err)
	}
	b := bundles[0]
	if got, err := png.DecodeConfig(bytes.NewReader(b.PNG)); err != nil || got.Width != 2*b.Width || got.Height != 2*b.Height {
		t.Errorf("got %d × %d pixels, %v, shown at %d × %d", got.Width, got.Height, err, b.Width, b.Height)
	}
}

func TestLongValuesAreCut(t *testing.T) {
	for _, v := range []any{make([]float64, 5_000_000), strings.Repeat("é", maxTextBytes)} {
		if got := plainText(v); len(got) > maxTextBytes+100 || !strings.Contains(got, "(the first ") {
			t.Errorf("a long %T gives %d bytes, ending %q", v, len(got), got[len(got)-40:])
		}
	}
}

func TestTableOfASlice(t *testing.T) {
	type Base struct{ X float32 }
	type row struct {
		Base
		Name string
		Took time.Duration
		Next *int
	}
	for _, tc := range []struct {
		rows     any
		headings []string
		want     string
	}{
		{[]*row{{Base{0.1}, "a", time.Second, new(int)}, nil}, nil, "  X  Name  Took  Next\n0.1  a     1s       0\n"},
		{[]struct{ t, p float64 }{{1, 2}}, nil, "t  p\n1  2"},
		{[][]any{{1, "a"}, {2}}, []string{"n", "s"}, "n  s\n1  a\n2"},
		{[]float64{1.5}, nil, "Value\n  1.5"},
		{[]row{}, []string{"x"}, "(no rows)"},
	} {
		if got, err := Table(tc.rows, tc.headings...); err != nil || got.String() != tc.want {
			t.Errorf("%T: got %q, %v, want %q", tc.rows, got, err, tc.want)
		}
	}
	for _, v := range []any{nil, 3, (*table.Table)(nil), []int{1}} {
		if _, err := Table(v, "a", "b"); err == nil {
			t.Errorf("%#v with two headings: no error", v)
		}
	}
}
