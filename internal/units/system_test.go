package units

import (
	"math"
	"strings"
	"testing"

	"critlab/internal/table"
)

func TestSystemTakesUnitsInAnyOrderAndSpelling(t *testing.T) {
	for text, want := range map[string]string{
		"": "K MPa", "C,bar": "°C bar", "psi degF": "°F psia", "deg C; bar (g)": "°C barg", "° F": "°F MPa", "kpa": "K kPa", "bar a, celsius": "°C bar",
	} {
		if s, err := ForPictures.With(text); err != nil || s.T.Symbol+" "+s.P.Symbol != want {
			t.Errorf("%q: got %v and %v, want %s", text, s, err, want)
		}
	}
	for text, want := range map[string]string{"C,torr": `"torr"`, "C F": "two for one"} {
		if _, err := SI.With(text); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%q: got %v, want an error with %s", text, err, want)
		}
	}
}

func TestReadConvertsOrRefuses(t *testing.T) {
	for text, want := range map[string]float64{"280": 280, "-40F": 233.15, "−10 °C": 263.15, "2.8e2K": 280} {
		if got, err := Temperature.Read(text); err != nil || math.Abs(got-want) > 1e-10 {
			t.Errorf("%q: got %g and %v, want %g", text, got, err, want)
		}
	}
	for _, text := range []string{"", "NaN", "Inf", "5,5 bar", "5 K", "1e999", "1e308 bar", "1 2"} {
		if got, err := Pressure.Read(text); err == nil {
			t.Errorf("%q: got %g, want an error", text, got)
		}
	}
}

func TestConvertLeavesTheOriginal(t *testing.T) {
	original := table.Table{
		Columns: []table.Column{{Name: "T", Unit: "K"}, {Name: "P", Unit: "kPa"}},
		Rows:    [][]table.Cell{{table.Number(373.15), table.Number(201.325)}, {table.Text("none")}},
	}
	s, _ := ForTables.With("F barg")
	if got := strings.Join(strings.Fields(s.Convert(original).String()), " "); !strings.Contains(got, "T (°F) P (barg)") || !strings.Contains(got, "212 1 none") {
		t.Errorf("got %q", got)
	}
	if got := original.String(); !strings.Contains(got, "373.15") || !strings.Contains(got, "kPa") {
		t.Errorf("the original became %q", got)
	}
}

func FuzzRead(f *testing.F) {
	f.Add("50 bar (g)")
	f.Add("deg C, psia")
	f.Fuzz(func(t *testing.T, text string) {
		if value, err := Pressure.Read(text); err == nil && (math.IsNaN(value) || math.IsInf(value, 0)) {
			t.Errorf("%q gives %g", text, value)
		}
		if s, err := SI.With(text); err == nil && (s.T.Symbol == "" || s.P.Symbol == "") {
			t.Errorf("%q gives %v", text, s)
		}
	})
}
