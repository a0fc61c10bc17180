package main

import (
	"bytes"
	"cmp"
	"encoding/json"
	"fmt"
	"math"
	"os"
	"slices"
	"strings"
	"testing"
)

const (
	gasAnalysis = "Component,mol%\nMethane,88\nEthane,7\nPropane,4\nn-Butane,1\nTotal,100\n"
	leanGas     = `{"name": "lean", "components": ["C1", "C2", "C3"], "z": [0.9, 0.07, 0.03]}`
	hydrogenGas = `{"name": "blend", "components": ["H2", "C1", "C3"], "z": [0.3, 0.65, 0.05]}`
)

// runOn runs a command on a new file, in a folder of its own.
func runOn(t *testing.T, command, file, text string, flags ...string) (status int, stdout, stderr string) {
	t.Chdir(t.TempDir())
	if err := os.WriteFile(file, []byte(text), 0o600); err != nil {
		t.Fatal(err)
	}
	var out, errOut strings.Builder
	return execute(t.Context(), append([]string{command, file}, flags...), &out, &errOut), out.String(), errOut.String()
}

func decode[T any](t *testing.T, text string) (value T) {
	t.Helper()
	if err := json.Unmarshal([]byte(text), &value); err != nil {
		t.Fatalf("got %v in %.200q", err, text)
	}
	return value
}

// contract holds the keys that an envelope's and a flash's JSON share with the reference.
type contract struct {
	Name, Error    string
	CriticalPoints []struct {
		T, P, V float64
		Stable  *bool
	} `json:"critical_points"`
	Cricondenbar, Cricondentherm *conditions
	Crossings                    []isothermRecord
	Lines                        []envelopeLineRecord
	States, Flashes              []stateRecord
	Expect                       *contract
}

func within(tolerance float64) func(got, want float64) bool {
	return func(got, want float64) bool { return math.Abs(got-want) <= tolerance*math.Abs(want) }
}

func TestEnvelopeAndFlashMatchTheReference(t *testing.T) {
	data, err := os.ReadFile("../../testdata/envelopes.json")
	if err != nil {
		t.Fatal(err)
	}
	for _, entry := range decode[[]json.RawMessage](t, string(data)) {
		reference := decode[contract](t, string(entry))
		t.Run(reference.Name, func(t *testing.T) {
			checkEnvelope(t, string(entry), reference.Expect)
			checkFlashes(t, string(entry), reference.Expect.Flashes)
		})
	}
}

func checkEnvelope(t *testing.T, entry string, want *contract) {
	flags, same := []string{"--json"}, within(1e-6)
	for _, c := range want.Crossings {
		flags = append(flags, fmt.Sprint("--at=", c.T))
	}
	_, stdout, stderr := runOn(t, "envelope", "in.json", entry, flags...)
	got := decode[[]contract](t, stdout)[0]
	if !slices.EqualFunc(got.Crossings, want.Crossings, func(a, b isothermRecord) bool { return a.T == b.T && a.P != nil && slices.EqualFunc(a.P, b.P, same) }) {
		t.Errorf("got the crossings %v (%s), want %v", got.Crossings, stderr, want.Crossings)
	}
	var stable, wanted []float64
	for _, p := range got.CriticalPoints {
		if *p.Stable {
			stable = append(stable, p.T, p.P)
		}
	}
	for _, p := range want.CriticalPoints {
		wanted = append(wanted, p.T, p.P)
	}
	if !slices.EqualFunc(stable, wanted, same) {
		t.Errorf("got the stable critical points %v, want %v", stable, wanted)
	}
	if want.Cricondenbar != nil && (got.Cricondenbar == nil || !same(got.Cricondenbar.P, want.Cricondenbar.P) || !same(got.Cricondentherm.T, want.Cricondentherm.T)) {
		t.Errorf("got %v and %v, want %v and %v", got.Cricondenbar, got.Cricondentherm, want.Cricondenbar, want.Cricondentherm)
	}
	if len(got.Lines) == 0 || got.Lines[0].Kind == "" || len(got.Lines[0].Points[0].X) == 0 {
		t.Errorf("got no lines in %.300s", stdout)
	}
}

func checkFlashes(t *testing.T, entry string, want []stateRecord) {
	flags, same := []string{"--json"}, within(1e-6)
	for _, state := range want {
		flags = append(flags, fmt.Sprintf("--at=%v,%v", state.T, state.P))
	}
	_, stdout, stderr := runOn(t, "flash", "in.json", entry, flags...)
	got := decode[[]contract](t, stdout)[0].States
	if !slices.EqualFunc(got, want, func(a, b stateRecord) bool {
		slices.SortFunc(a.Phases, func(a, b flashPhaseRecord) int { return cmp.Compare(b.V, a.V) })
		return a.conditions == b.conditions && slices.EqualFunc(a.Phases, b.Phases, func(a, b flashPhaseRecord) bool {
			return same(a.Fraction, b.Fraction) && same(a.V, b.V) && slices.EqualFunc(a.X, b.X, same)
		})
	}) {
		t.Errorf("got %v (%s), want %v", got, stderr, want)
	}
}

func TestAFailingMixtureSparesTheOthers(t *testing.T) {
	file := `[{"name": "wrong", "components": ["unobtainium"], "z": [1]},` + hydrogenGas + "]"
	for command, at := range map[string]string{"envelope": "--at=-73.15C", "flash": "--at=-73.15 °C, 50 bar"} {
		status, stdout, stderr := runOn(t, command, "in.json", file, "--json", at)
		got := decode[[]contract](t, stdout)
		if status != exitFailure || !strings.Contains(got[0].Error, "unobtainium") || !strings.Contains(stderr, "wrong") || len(got[1].Crossings)+len(got[1].States) != 1 {
			t.Errorf("%s: got status %d and %+v", command, status, got)
		}
		if !strings.Contains(stdout, `"T": 200`) && !strings.Contains(stdout, `"T": 199.9999999`) {
			t.Errorf("%s: got no state at 200 K", command)
		}
	}
}

func TestAnOpenEnvelopeHasNullExtremes(t *testing.T) {
	_, stdout, _ := runOn(t, "envelope", "in.json", hydrogenGas, "--json")
	for _, want := range []string{`"open": true`, `"cricondenbar": null`, `"cricondentherm": null`, `"hottest": {`, `"crossings": []`, `"untraced": []`} {
		if !strings.Contains(stdout, want) {
			t.Errorf("want %s in %.900s", want, stdout)
		}
	}
}

func TestAnAnalysisIsPrintedInTheChosenUnits(t *testing.T) {
	for command, test := range map[string]struct{ flags, wants []string }{
		"envelope": {[]string{"--at=-50C", "--at-p=40bar"}, []string{"T (°C)", "P (bar)", "cricondentherm", "at -50 °C", "at 40 bar", "dew", "not set"}},
		"flash":    {[]string{"--at=223.15,4e6"}, []string{"at -50 °C and 40 bar: vapour + liquid", "x of methane", "not set"}},
	} {
		_, stdout, stderr := runOn(t, command, "gas.csv", gasAnalysis, append(test.flags, "--units=C,bar")...)
		for _, want := range test.wants {
			if !strings.Contains(stdout, want) {
				t.Errorf("%s: want %q in\n%s%s", command, want, stdout, stderr)
			}
		}
	}
}

func TestEnvelopeSavesAPictureOrItsLines(t *testing.T) {
	both := "[" + leanGas + "," + hydrogenGas + "]"
	for _, test := range []struct{ text, output, want string }{
		{leanGas, "out.png", "\x89PNG"}, {both, "out.svg", "<svg"},
		{leanGas, "out.csv", "Line,Kind,T (°F),P (psia)"}, {both, "out.csv", "x of propane,x of hydrogen"},
	} {
		status, _, stderr := runOn(t, "envelope", "in.json", test.text, "-o", test.output, "--units", "F psia")
		if saved, err := os.ReadFile(test.output); status != exitOK || !bytes.Contains(saved, []byte(test.want)) {
			t.Errorf("got status %d, %q, %v and %.200q, want %q", status, stderr, err, saved, test.want)
		}
	}
}

func TestEnvelopeAndFlashNameWhatIsWrong(t *testing.T) {
	for _, test := range []struct {
		line   string
		status int
		want   string
	}{
		{"flash", exitUsage, `"at"`},
		{"flash --at=280", exitUsage, "one comma"},
		{"flash --at=7,5C,50bar", exitUsage, "one comma"},
		{"flash --at=50bar,280K", exitUsage, "no unit of temperature"},
		{"flash --at=-10,5e6", exitUsage, "-10C"},
		{"flash --at=280,5e6 --units=torr", exitUsage, "torr"},
		{"flash --at=280,50", exitOK, "50 bar is"},
		{"envelope --at=250,260", exitUsage, "one number"},
		{"envelope --at=nan", exitUsage, "no temperature"},
		{"envelope -o out.gif", exitUsage, "png"},
		{"envelope --point=280,5e6", exitUsage, "add one"},
		{"envelope --point=inlet=20,70 -o out.png", exitFailure, "other units"},
		{"envelope --p-max=50", exitFailure, "in Pa"},
		{"envelope --p-max=50 -o out.png", exitFailure, "no envelope"},
	} {
		words := strings.Fields(test.line)
		if status, stdout, stderr := runOn(t, words[0], "in.json", leanGas, words[1:]...); status != test.status || !strings.Contains(stdout+stderr, test.want) {
			t.Errorf("%s: got status %d and %q, want %d and %q", test.line, status, stdout+stderr, test.status, test.want)
		}
	}
}
