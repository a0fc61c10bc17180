package engine

import (
	"strings"
	"testing"
)

func TestEveryWayToAskShowsTheDoc(t *testing.T) {
	e := newEngine(t, sourGas)
	for code, want := range map[string]string{
		"gas.WithKij?": "WithKij returns a copy", "?gas.WithKij": "WithKij(i", "gas.Diagram()??\n": "Diagram traces",
		"help(math.Pow)": "Pow returns x**y", `help("math.Pow")`: "Pow returns x**y", "help math.Pow": "Pow returns x**y", "doc math.Pow": "Pow returns x**y",
		"%help math.Pow": "Pow returns x**y", "gas?": "*thermo.Mixture", "help": "%warnings", "help()": "%warnings", "?": "%warnings",
	} {
		if got := execute(t, e, code); got.err != nil || !strings.Contains(got.stdout, want) {
			t.Errorf("%s gives %q and %v, want %q", code, got.stdout, got.err, want)
		}
		if status, _ := e.IsComplete(code); status != "complete" {
			t.Errorf("%s is %s", code, status)
		}
	}
	if got := execute(t, e, "nothing?"); got.err == nil || !strings.Contains(got.err.Error(), "knows no name nothing") {
		t.Errorf("an unknown name gives %v", got.err)
	}
	if got := execute(t, e, "% a comment, in MATLAB\n1"); got.err == nil || !strings.Contains(got.err.Error(), "starts with //") {
		t.Errorf("a comment after %% gives %v", got.err)
	}
}
