package main

import (
	"strings"
	"testing"
)

func TestLicencesCoverWhatEachTargetLinks(t *testing.T) {
	const windowsOnly = "==== github.com/inconshreveable/mousetrap "
	for _, goos := range []string{"linux", "windows"} {
		text, err := licences(target{goos, "arm64"}, program)
		if err != nil {
			t.Fatal(err)
		}
		for _, want := range []string{
			"Go and its standard library: LICENSE", "==== github.com/traefik/yaegi ", "Apache License",
			"THIRD_PARTY_LICENSES/", "SIL OPEN FONT LICENSE", "symbols/external/data/LICENSES", "through chemicals",
		} {
			if !strings.Contains(string(text), want) {
				t.Errorf("%s: no %q", goos, want)
			}
		}
		if got := strings.Contains(string(text), windowsOnly); got != (goos == "windows") {
			t.Errorf("%s: has %q: %v", goos, windowsOnly, got)
		}
	}
}
