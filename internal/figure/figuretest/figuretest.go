// Package figuretest checks in tests what a picture shows.
package figuretest

import (
	"strings"
	"testing"

	"gonum.org/v1/plot"

	"critlab/internal/figure"
)

// Shows draws p and checks that each of wants is in its title, its axes, or the
// part of its key and labels that is in view. A want that starts with "!" must not be.
func Shows(t *testing.T, p *plot.Plot, wants ...string) {
	t.Helper()
	if _, err := figure.PNG(p); err != nil {
		t.Errorf("want a picture with %q, got %v", wants, err)
		return
	}
	got := figure.Describe(p)
	for _, want := range wants {
		if text, absent := strings.CutPrefix(want, "!"); strings.Contains(got, text) == absent {
			t.Errorf("want %q, got\n%s", want, got)
		}
	}
}

// Fails checks that p carries an error whose message contains want.
func Fails(t *testing.T, p *plot.Plot, want string) {
	t.Helper()
	if err := figure.Err(p); err == nil || !strings.Contains(err.Error(), want) {
		t.Errorf("got error %v, want one with %q", err, want)
	}
}
