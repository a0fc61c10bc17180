package suggest

import (
	"strings"
	"testing"
)

func TestHint(t *testing.T) {
	known := []string{"methane", "ethane", "methanol", "kij", "z", "omega", "components", "Tc", "Pc"}
	for typed, want := range map[string]string{
		"methan":                 `; did you mean "methane"?`,
		"METHNAE":                `; did you mean "methane"?`,
		"kji":                    `; did you mean "kij"?`,
		"comp":                   `; did you mean "components"?`,
		"Vc":                     `; did you mean "Tc" or "Pc"?`,
		"x":                      "",
		"unobtainium":            "",
		"":                       "",
		strings.Repeat("a", 1e6): "",
	} {
		if got := Hint(typed, known); got != want {
			t.Errorf("%.20q: got %q, want %q", typed, got, want)
		}
	}
}
