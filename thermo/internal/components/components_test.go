package components

import (
	"math"
	"regexp"
	"strconv"
	"strings"
	"testing"
)

func TestEveryRecordIsFoundAndComplete(t *testing.T) {
	records := Search("")
	if len(records) < 150 {
		t.Errorf("got %d components, want at least 150", len(records))
	}
	for _, r := range records {
		for _, name := range append(r.names(), r.CAS) {
			if got := Lookup(strings.ToUpper(name)); len(got) != 1 || got[0] != r {
				t.Errorf("%q: got %v, want %s", name, got, r.Name)
			}
		}
		if other, ok := load().byName[Key(r.Formula)]; ok {
			t.Errorf("a name of %s hides the formula %s", other.Name, r.Formula)
		}
		if !(r.Tc > 5 && r.Tc < 900 && r.Pc > 2e5 && r.Pc < 23e6 && r.Omega > -0.4 && r.Omega < 1.1) || r.Source == "" {
			t.Errorf("implausible record %+v", r)
		}
	}
}

func TestCASCheckDigits(t *testing.T) {
	for _, r := range Search("") {
		digits := Key(r.CAS)
		last, sum := len(digits)-1, 0
		for i := range last {
			sum += (last - i) * int(digits[i]-'0')
		}
		if got := int(digits[last] - '0'); got != sum%10 {
			t.Errorf("%s: %s ends in %d, want %d", r.Name, r.CAS, got, sum%10)
		}
	}
}

func TestMolarMassFollowsFromFormula(t *testing.T) {
	atomicMass := map[string]float64{
		"H": 1.008, "D": 2.014, "He": 4.003, "C": 12.011, "N": 14.007, "O": 15.999, "F": 18.998, "Ne": 20.180,
		"S": 32.06, "Cl": 35.45, "Ar": 39.95, "Br": 79.904, "Kr": 83.798, "Xe": 131.29, "I": 126.904,
	}
	atoms := regexp.MustCompile(`([A-Z][a-z]?)(\d*)`)
	for _, r := range Search("") {
		want := 0.0
		for _, atom := range atoms.FindAllStringSubmatch(r.Formula, -1) {
			count, _ := strconv.Atoi(atom[2])
			want += float64(max(count, 1)) * atomicMass[atom[1]] / 1e3
		}
		if math.Abs(r.MolarMass/want-1) > 1e-3 {
			t.Errorf("%s: got %g kg/mol, want %g", r.Name, r.MolarMass, want)
		}
	}
}

func TestNormalAlkanesAreInOrder(t *testing.T) {
	for n := 2; n <= 24; n++ {
		lighter, r := Lookup("C" + strconv.Itoa(n-1))[0], Lookup("C" + strconv.Itoa(n))[0]
		if want := "C" + strconv.Itoa(n) + "H" + strconv.Itoa(2*n+2); r.Formula != want {
			t.Errorf("C%d: got %s, want %s", n, r.Formula, want)
		}
		if r.Tc <= lighter.Tc || r.Omega <= lighter.Omega {
			t.Errorf("%s has no higher Tc and omega than %s", r.Name, lighter.Name)
		}
	}
}
