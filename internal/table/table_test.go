package table

import (
	"os"
	"path/filepath"
	"strings"
	"testing"
)

func sample() Table {
	return Table{
		Title:   "Points",
		Columns: []Column{{Name: "name"}, {Name: "V", Unit: "cm³", Format: "%.1f"}, {Name: "n"}},
		Rows:    [][]Cell{{Text("甲烷"), Number(1.0 / 3), Int(12345678)}, {Text("=1+1"), Number(-20)}},
		Notes:   []string{"A note."},
	}
}

func TestStringAlignsColumns(t *testing.T) {
	want := "Points\nname  V (cm³)         n\n甲烷      0.3  12345678\n=1+1    -20.0\nA note."
	if got := sample().String(); got != want {
		t.Errorf("got\n%s\nwant\n%s", got, want)
	}
}

func TestUsersTextStaysText(t *testing.T) {
	const text = "<b>$x$</b>\x1b[2J"
	tab := Table{Title: text, Columns: []Column{{Name: text, Unit: text}}, Rows: [][]Cell{{Text(text)}}, Notes: []string{text}}
	if got := tab.HTML(); strings.Contains(got, "<b>") || !strings.Contains(got, "mathjax_ignore") {
		t.Errorf("markup survives in %s", got)
	}
	if got := tab.String(); strings.Contains(got, "\x1b") {
		t.Errorf("a terminal escape survives in %q", got)
	}
}

func TestLongTableIsCutWithNotice(t *testing.T) {
	tab := Table{Columns: []Column{{Name: "i"}}}
	for i := range 1000 {
		tab.Rows = append(tab.Rows, []Cell{Int(i)})
	}
	for _, got := range []string{tab.String(), tab.HTML()} {
		if !strings.Contains(got, "first 200 of 1000 rows") || !strings.Contains(got, "199") || strings.Contains(got, "201") {
			t.Errorf("not cut at 200 rows: …%s", got[len(got)-200:])
		}
	}
}

func TestSaveCSVKeepsDigitsAndDefusesFormulas(t *testing.T) {
	path := filepath.Join(t.TempDir(), "t.csv")
	if err := sample().SaveCSV(path); err != nil {
		t.Fatal(err)
	}
	got, err := os.ReadFile(path)
	want := "\ufeffname,V (cm³),n\n甲烷,0.3333333333333333,12345678\n'=1+1,-20,\n"
	if err != nil || string(got) != want {
		t.Errorf("got %q, %v, want %q", got, err, want)
	}
}
