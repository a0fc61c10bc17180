package engine

import (
	"strings"
	"testing"
)

func TestCommonPanicsGetAHint(t *testing.T) {
	e := newEngine(t, sourGas)
	for code, want := range map[string]string{
		"gas.Envelope().Cricondenbar.P":                                      "Cricondenbar is nil",
		"func top() float64 { return gas.Envelope().Cricondenbar.T }\ntop()": "Cricondenbar is nil",
		"r, _ := gas.CriticalPoints()\nr.Proof.Complete":                     "result.Prove()",
		"r, _ := gas.CriticalPoints()\nr.Points[0].BeatenBy.V":               "nil for a stable point",
		"r, _ := gas.WithZ(0.6, 0.4).CriticalPoints()\nr.Points[0]":          "no such point",
		"var p *thermo.Result\np.Method":                                     "check its error",
		"var xs []float64\nxs[0] = 1":                                        "append",
		"xs := []float64{1, 2}\nxs[len(xs)]":                                 "count from 0",
		`panic("index out of range")`:                                        "",
	} {
		got := execute(t, e, code)
		if got.err == nil {
			t.Fatalf("%s does not fail", code)
		}
		_, hint, _ := strings.Cut(strings.Join(AsError(got.err).Traceback, "\n"), "hint: ")
		if !strings.Contains(hint, want) || want == "" && hint != "" {
			t.Errorf("%s: got the hint %q, want %q", code, hint, want)
		}
	}
}
