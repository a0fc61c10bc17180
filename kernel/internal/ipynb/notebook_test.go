package ipynb

import (
	"os"
	"path/filepath"
	"reflect"
	"strings"
	"testing"

	"critlab/kernel/internal/output"
)

// sample is laid out as Jupyter saves it, and holds what we know nothing of.
const sample = `{
 "cells": [
  {
   "attachments": {
    "a.png": {
     "image/png": "AAAA"
    }
   },
   "cell_type": "markdown",
   "id": "intro",
   "metadata": {
    "big": 12345678901234567890,
    "exact": 1.10
   },
   "source": [
    "<b>H₂S</b> & more\n",
    "![](attachment:a.png)"
   ]
  },
  {
   "cell_type": "code",
   "execution_count": null,
   "id": "cell-3",
   "metadata": {},
   "outputs": [],
   "source": "x := 1"
  }
 ],
 "metadata": {
  "authors": []
 },
 "nbformat": 4,
 "nbformat_minor": 5
}
`

func parse(t *testing.T, text string) *Notebook {
	t.Helper()
	n, err := Parse(text)
	if err != nil {
		t.Fatal(err)
	}
	return n
}

func encode(t *testing.T, n *Notebook) string {
	t.Helper()
	data, err := n.Encode()
	if err != nil {
		t.Fatal(err)
	}
	return string(data)
}

func TestRoundTripChangesNoByte(t *testing.T) {
	if got := encode(t, parse(t, sample)); got != sample {
		t.Errorf("got\n%s\nwant\n%s", got, sample)
	}
}

func TestCellOfAnUnknownTypeNeedsNoSource(t *testing.T) {
	text := strings.Replace(sample, `"cells": [`, `"cells": [{"cell_type": "map", "id": "m", "metadata": {}, "zoom": 3},`, 1)
	if got := encode(t, parse(t, text)); !strings.Contains(got, `"zoom": 3`) || strings.Count(got, `"source"`) != 2 {
		t.Errorf("got\n%s\nwant the cell as it was", got)
	}
}

func TestNewCellsGetIDsOnlyWhereTheFormatHasThem(t *testing.T) {
	for minor, want := range map[string]string{"5": "cell-4", "4": ""} {
		n := parse(t, strings.Replace(sample, `minor": 5`, `minor": `+minor, 1))
		n.Cells = append(n.Cells, NewCodeCell("y := 2", "tag"))
		if got := parse(t, encode(t, n)).Cells[2]; got.ID() != want || !got.HasTag("tag") || got.Source() != "y := 2" {
			t.Errorf("format 4.%s: got id %q and source %q, want id %q", minor, got.ID(), got.Source(), want)
		}
	}
}

func TestWidgetsAreReadBack(t *testing.T) {
	n := parse(t, sample)
	want := output.Bundle{Text: "a\nb", PNG: []byte{1, 2}, Width: 3, Height: 4, WidgetID: "w"}
	n.Cells[1].SetOutputs(1, []Output{StreamOutput("stdout", "x"), DisplayOutput(want)})
	if got := parse(t, encode(t, n)).Cells[1].Widgets(); !reflect.DeepEqual(got, []output.Bundle{want}) {
		t.Errorf("got %v, want %v", got, want)
	}
}

func TestParseNamesTheFault(t *testing.T) {
	for text, want := range map[string]string{
		"":                              "line 1",
		"{\n\n<<<<<<< HEAD":             "line 3",
		"[]":                            "not a notebook",
		`{"nbformat":3}`:                "format 3",
		`{"nbformat":4}`:                `"cells"`,
		`{"nbformat":4,"cells":[null]}`: "cell 1",
		`{"nbformat":4,"cells":[{"cell_type":"code","source":1}]}`: `"source"`,
	} {
		if _, err := Parse(text); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%q: got %v, want an error with %s", text, err, want)
		}
	}
}

func TestReadGuessesNoCodePage(t *testing.T) {
	path := filepath.Join(t.TempDir(), "latin.ipynb")
	if err := os.WriteFile(path, []byte(strings.Replace(sample, "more", "25 \xb0C", 1)), 0o600); err != nil {
		t.Fatal(err)
	}
	if _, err := Read(path); err == nil || !strings.Contains(err.Error(), "line 16 is not UTF-8") {
		t.Errorf("got %v, want an error that names line 16", err)
	}
}

func FuzzParse(f *testing.F) {
	f.Add(sample)
	f.Add(`{"nbformat":4,"nbformat_minor":5,"cells":[{"cell_type":"code","source":[],"id":"a"},{"cell_type":"raw","source":"","id":"a"}]}`)
	f.Fuzz(func(t *testing.T, text string) {
		n, err := Parse(text)
		if err != nil {
			return
		}
		for _, cell := range n.Cells {
			cell.Widgets()
		}
		once := encode(t, n)
		if twice := encode(t, parse(t, once)); twice != once {
			t.Errorf("a second round trip gave\n%s\nwant\n%s", twice, once)
		}
	})
}
