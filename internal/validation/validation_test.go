package main

import (
	"os"
	"path/filepath"
	"strings"
	"testing"
)

// The set's constants put pure methane 1 % above the "measured" Tc, and 2 % below its Pc.
func TestDeviationsOfASetInThePublishedForm(t *testing.T) {
	folder := t.TempDir()
	for name, text := range map[string]string{
		"components":   "Component,Pc (MPa),Tc (K),Vc (l/mol),w\nMethane,4.9,202,0.1,0.01\nEthane,4.9,305,0.15,0.1\n",
		"kij":          "\ufeffComponent,Methane,Ethane\nMethane,0,0\nEthane,0,0\n",
		"compositions": "Mixture No.,Methane,Ethane\n1,1,\n",
		"measured":     "Mixture No.,Tc (K),Pc (kPa)\n1,200,5000\n",
	} {
		if err := os.WriteFile(filepath.Join(folder, name+".csv"), []byte(text), 0o600); err != nil {
			t.Fatal(err)
		}
	}
	var out strings.Builder
	if err := reportMixtures(&out, folder); err != nil {
		t.Fatal(err)
	}
	const want = "| PR, the set's kij and constants | 1 of 1 | 0 | 1.00 % (2.0 K) | 1.0 % | 2.00 % | 2.0 % |"
	if !strings.Contains(out.String(), want) || !strings.Contains(out.String(), "| PC-SAFT | 1 of 1 |") {
		t.Errorf("got\n%s\nwant a row %s", &out, want)
	}
}

func TestAMissingFileIsNamed(t *testing.T) {
	err := run(&strings.Builder{}, t.TempDir())
	if err == nil || !strings.Contains(err.Error(), "components.csv") || !strings.Contains(err.Error(), "critical_loci.csv") {
		t.Errorf("got %v", err)
	}
}
