package numerics

import (
	"errors"
	"math"
	"os"
	"path/filepath"
	"reflect"
	"strings"
	"testing"

	"critlab/internal/textfile"
)

// versionOne is a bank of p³ − 3p around (1, 0). It must load for good.
const versionOne = "testdata/bank-v1.json"

func mustLoad(t *testing.T, path string) *Bank {
	t.Helper()
	bank, err := LoadBank(path)
	if err != nil {
		t.Fatal(err)
	}
	return bank
}

func TestBankRoundTripIsExact(t *testing.T) {
	m := deltoid
	m.Name, m.X.Name, m.X.Unit, m.X.Scale, m.PoleName = `z² + z̄ <"b">`, "Re z", "µm", 1e6, "none"
	for _, target := range []Point{{0.1 / 3, -1e-17}, {100, 0}} {
		inv, err := Solve(m, target, &Settings{Grid: GridSettings{Columns: 40, Rows: 50}, Bank: BankSettings{Rings: 2, Radius: 0.03}})
		if err != nil {
			t.Fatal(err)
		}
		path := filepath.Join(t.TempDir(), "bank.json")
		if err := inv.Bank.Save(path); err != nil {
			t.Fatal(err)
		}
		want := *inv.Bank
		want.Curves, want.survey, want.fingerprint, want.Map.F, want.Map.Jacobian = nil, nil, fingerprint{}, nil, nil
		got := mustLoad(t, path)
		if !reflect.DeepEqual(*got, want) {
			t.Errorf("got %#v\nwant %#v", *got, want)
		}
		if again, err := got.Invert(m, target); err != nil || !reflect.DeepEqual(again.PreImages, inv.PreImages) {
			t.Errorf("got %v, %v\nwant %v", again, err, inv)
		}
	}
}

func TestVersionOneStillLoads(t *testing.T) {
	bank := mustLoad(t, versionOne)
	inv, err := bank.Invert(cubic, Origin)
	if err != nil || len(bank.Points) != 36 || bank.Target != (Point{1, 0}) {
		t.Fatalf("got %v, %v; want 36 points around (1, 0)", bank, err)
	}
	checkPreImages(t, inv, []Point{{-math.Sqrt(3), 0}, {0, 0}, {math.Sqrt(3), 0}}, 1e-12)
	if checkPaths(t, inv); len(inv.Starts) != len(bank.Points) {
		t.Errorf("got %v\nwant every path to start in the loaded bank", inv)
	}
}

func TestBrokenBankFiles(t *testing.T) {
	good, err := textfile.Read(versionOne)
	if err != nil {
		t.Fatal(err)
	}
	edited := func(from, to string) string { return strings.Replace(good, from, to, 1) }
	for _, c := range []struct{ text, words string }{
		{"", "line 1"},
		{good[:len(good)/2], "damaged"},
		{good + "{}", "damaged"},
		{`[1]`, "a bank cannot be a JSON array"},
		{`{"components": ["methane"]}`, `"format"`},
		{edited(`"version": 1`, `"version": 2, "new": 0`), "version 2"},
		{edited(`"rings"`, `"ringz"`), `"ringz"`},
		{edited(`"rows": 200`, `"rows": 1000000`), "2500"},
		{edited(`"rows": 200`, `"rows": "200"`), "rows cannot be a JSON string"},
		{edited(`"max": 3`, `"max": -3`), "axis x"},
		{edited(`"target": [`, `"target": [null, `), `"target"`},
		{edited(`"image": [`, `"image": [0, `), "point 1"},
		{strings.Split(good, `"points"`)[0] + `"notes": []}`, `"points" is missing`},
	} {
		path := filepath.Join(t.TempDir(), "bank.json")
		if err := os.WriteFile(path, []byte(c.text), 0o600); err != nil {
			t.Fatal(err)
		}
		if _, err := LoadBank(path); !errors.Is(err, ErrBankFile) || !strings.Contains(err.Error(), c.words) || !strings.Contains(err.Error(), path) {
			t.Errorf("got %v, want ErrBankFile with the path and %q", err, c.words)
		}
	}
}

func TestLargeBankFileIsRefused(t *testing.T) {
	path := filepath.Join(t.TempDir(), "bank.json")
	if err := errors.Join(os.WriteFile(path, nil, 0o600), os.Truncate(path, textfile.MaxSize+1)); err != nil {
		t.Fatal(err)
	}
	if _, err := LoadBank(path); !errors.Is(err, textfile.ErrTooLarge) {
		t.Errorf("got %v, want ErrTooLarge", err)
	}
}

func TestFailedSaveKeepsTheOldFile(t *testing.T) {
	bank, path := mustLoad(t, versionOne), filepath.Join(t.TempDir(), "bank.json")
	if err := bank.Save(path); err != nil {
		t.Fatal(err)
	}
	bank.Points[0].Point.X = math.NaN()
	if err := bank.Save(path); !errors.Is(err, ErrInput) {
		t.Errorf("got %v, want ErrInput", err)
	}
	if got, want := mustLoad(t, path), mustLoad(t, versionOne); !reflect.DeepEqual(got, want) {
		t.Errorf("got %v\nwant %v", got, want)
	}
}

func FuzzParseBank(f *testing.F) {
	f.Add(`{"format":"critlab-bank","version":1,"x":{"min":-3,"max":3},"y":{"min":-1,"max":1},"target":[1,0],
		"points":[{"point":[2,0.5],"image":[2,0.5],"sheet":1,"group":1}]}`)
	f.Fuzz(func(t *testing.T, text string) {
		bank, err := parseBank(text)
		if err != nil {
			return
		}
		bank.grid = GridSettings{Columns: 12, Rows: 8}
		if inv, err := bank.Invert(cubic, Origin); err != nil || len(inv.PreImages) != 3 {
			t.Errorf("got %v, %v from %v; want 3 pre-images whatever the bank", inv, err, bank)
		}
	})
}

func TestABankSavedAsCSVIsATable(t *testing.T) {
	bank, path := mustLoad(t, versionOne), filepath.Join(t.TempDir(), "bank.CSV")
	if err := bank.Save(path); err != nil {
		t.Fatal(err)
	}
	text, err := textfile.Read(path)
	if lines := strings.Count(text, "\n"); err != nil || lines != 1+len(bank.Points) || strings.Contains(text, "{") {
		t.Errorf("got %d lines (%v), want a heading and %d points", lines, err, len(bank.Points))
	}
}
