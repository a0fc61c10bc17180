package main

import (
	"strings"
	"testing"

	"critlab/thermo"
)

func TestRatioIsAgainstTheFastestPeerThatDoesTheWholeTask(t *testing.T) {
	r := row{task: "Task", ours: timing{oneThread: 2e-6, allCores: 1e-6}, peers: map[string]measurement{
		"thermopack": {Seconds: 25e-6, Empty: 7e-6},
		"teqp":       {Seconds: 3e-6, Partial: true, Note: "one line"},
		"feos":       {Cannot: "no solver"},
		"yaeos":      {Seconds: 20e-6},
	}}
	var got strings.Builder
	(&report{library: []row{r.versus(fastest, 10), r.versus("yaeos", 5), r.versus("feos", 1)}}).write(&got)
	for _, want := range []string{
		"| Task | 2 µs | 1 µs | 18 µs (7 µs) | 3 µs<sup>1</sup> | –<sup>2</sup> | 20 µs | 9× as fast as thermopack | ≥ 10× | **missed** |",
		"| 10× as fast as yaeos | ≥ 5× | met |",
		"| no peer to compare |",
		"1. teqp: one line; left out of the ratio.\n2. feos: no solver.\n",
	} {
		if !strings.Contains(got.String(), want) {
			t.Errorf("got\n%s\nwant it to hold\n%s", got.String(), want)
		}
	}
}

func TestAWrongAnswerLosesItsTimeAndFailsTheRun(t *testing.T) {
	point := isAmong(thermo.State{T: 300, V: 1e-4})
	diagram := isOn(&thermo.Diagram{
		Lines:     []thermo.CriticalLine{{Points: []thermo.LinePoint{{Z1: 0, T: 300}, {Z1: 1, T: 200}}}},
		EndPoints: []thermo.EndPoint{{T: 210}},
	})
	tests := []struct {
		agrees func([]float64) bool
		answer []float64
		want   bool
	}{
		{point, []float64{300.01, 1e-4}, true},
		{point, []float64{300, 1.01e-4}, false},
		{point, nil, false},
		{diagram, []float64{0.3, 270, 210.01}, true},
		{diagram, []float64{0.3, 271, 210}, false},
		{diagram, []float64{0.3, 270, 210.2}, false},
	}
	for _, test := range tests {
		var b bench
		got := b.checked("peer", measurement{Seconds: 1, Answer: test.answer}, nil, test.agrees)
		if (got.Seconds > 0) != test.want || (b.failure == nil) != test.want {
			t.Errorf("answer %v: got %+v and failure %v, want agreement %v", test.answer, got, b.failure, test.want)
		}
	}
}
