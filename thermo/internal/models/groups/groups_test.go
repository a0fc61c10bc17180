package groups

import (
	"math"
	"strings"
	"testing"

	"critlab/thermo/internal/components"
)

func named(name string) Molecule { return Of(components.Lookup(name)[0].CAS) }

func TestEveryMoleculeIsBuiltInAndMadeOfKnownGroups(t *testing.T) {
	known := map[string]bool{}
	for pair := range pairs() {
		known[pair[0]] = true
	}
	for cas, molecule := range molecules() {
		if len(components.Lookup(cas)) != 1 {
			t.Errorf("%s is not built in", cas)
		}
		for _, share := range molecule {
			if !known[share.Group] {
				t.Errorf("%s has the unknown group %q", cas, share.Group)
			}
		}
	}
}

func TestEveryHydrocarbonHasGroups(t *testing.T) {
	for _, r := range components.Search("") {
		if strings.Trim(r.Formula, "CH0123456789") == "" && Of(r.CAS) == nil {
			t.Errorf("%s has no groups", r.Name)
		}
	}
}

func TestEnergyOfPropaneAndButane(t *testing.T) {
	terms, err := Terms(named("propane"), named("n-butane"))
	if err != nil || len(terms) != 1 {
		t.Fatalf("got %v, %v", terms, err)
	}
	// Their shares of CH3 and of CH2 differ by 1/6; A is 65.5 MPa and B 105.7 MPa.
	if math.Abs(terms[0].Energy/(65.5e6/36)-1) > 1e-12 || math.Abs(terms[0].Exponent-(105.7/65.5-1)) > 1e-12 {
		t.Errorf("got %+v", terms[0])
	}
}

func TestWhatIsMissingIsNeverZero(t *testing.T) {
	for _, name := range []string{"ethanol", "deuterium", "heavy water", "nitromethane"} {
		if molecule := named(name); molecule != nil {
			t.Errorf("%s has the groups %v", name, molecule)
		}
	}
	_, err := Terms(named("methane"), named("oxygen"))
	if err == nil || !strings.Contains(err.Error(), `"CH4" and "O2"`) {
		t.Errorf("methane + oxygen: %v", err)
	}
}
