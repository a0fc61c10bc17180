package main

import (
	"encoding/json"
	"strings"
	"testing"
)

func TestPointsPrintsItsProof(t *testing.T) {
	const sourGas = `{"components": ["methane", "H2S"], "z": [0.51, 0.49], "kij": 0.08}`
	type region struct {
		T, V [2]float64
		Why  string
	}
	var got []struct {
		Points []struct{ T, V float64 }
		Proof  struct {
			Complete              bool
			Boxes                 int
			Undecided, Enclosures []region
		}
	}
	run := func(flags ...string) {
		t.Helper()
		status, stdout, stderr := runPoints(t, sourGas, append([]string{"--json", "--method", "interval"}, flags...)...)
		if err := json.Unmarshal([]byte(stdout), &got); err != nil || status != exitOK || strings.Contains(stdout, "null") {
			t.Fatalf("got status %d, %v, %s%s", status, err, stdout, stderr)
		}
	}
	run()
	proof := got[0].Proof
	if !proof.Complete || proof.Boxes == 0 || len(proof.Undecided) != 0 || len(proof.Enclosures) != 2 {
		t.Fatalf("got %+v", proof)
	}
	for i, e := range proof.Enclosures {
		if p := got[0].Points[i]; !(e.T[0] < p.T && p.T < e.T[1] && e.V[0] < p.V && p.V < e.V[1]) {
			t.Errorf("%+v does not hold %+v", e, p)
		}
	}
	run("--max-boxes", "10")
	if proof := got[0].Proof; proof.Complete || len(proof.Undecided) == 0 || !strings.Contains(proof.Undecided[0].Why, "--max-boxes") || len(got[0].Points) != 2 {
		t.Errorf("with ten boxes, got %+v", got[0])
	}
	if _, stdout, _ := runPoints(t, sourGas, "--json"); strings.Contains(stdout, "proof") {
		t.Errorf("auto prints a proof: %s", stdout)
	}
}
