package engine

import (
	"os"
	"strings"
	"testing"
)

func TestEachCallbackWarnsOfItsOwnSlips(t *testing.T) {
	e := newEngine(t, sourGas+"\npressure := func(V float64) float64 { P, _ := gas.Pressure(300, V); return P }")
	result, err := e.session.Run(t.Context(), "pressure")
	must(t, err)
	pressure := result.Values[0].(func(float64) float64)
	for _, tc := range []struct {
		V    float64
		want int
	}{{1e-6, 1}, {1e-4, 0}, {1e-6, 1}} {
		stderr := capture(t, &os.Stderr, func() { must(t, e.Call(t.Context(), func() { pressure(tc.V); pressure(tc.V) })) })
		if strings.Count(stderr, "warning: line 2: gas.Pressure failed") != tc.want || strings.Count(stderr, "(2 times)") != tc.want {
			t.Errorf("V = %g warns %q", tc.V, stderr)
		}
	}
}

func TestWarningsAreBounded(t *testing.T) {
	e := newEngine(t, "")
	got := execute(t, e, strings.Repeat("fmt.Println(1/2)\n", 100))
	if lines := strings.Count(got.stderr, "\n"); lines != 21 || !strings.HasSuffix(got.stderr, "80 more lines have warnings.\n") {
		t.Errorf("%d lines: %s", lines, got.stderr)
	}
}
