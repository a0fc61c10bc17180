package workbook

import (
	"archive/zip"
	"bytes"
	"errors"
	"slices"
	"strings"
	"testing"

	"github.com/xuri/excelize/v2"
)

func saved(t testing.TB, fill func(f *excelize.File) error) []byte {
	t.Helper()
	f := excelize.NewFile()
	if err := fill(f); err != nil {
		t.Fatal(err)
	}
	data, err := f.WriteToBuffer()
	if err != nil {
		t.Fatal(err)
	}
	return data.Bytes()
}

func TestCellsKeepTheirMeaning(t *testing.T) {
	const first = "Sheet1"
	data := saved(t, func(f *excelize.File) error {
		format := func(cell, code string) error {
			style, err := f.NewStyle(&excelize.Style{CustomNumFmt: &code})
			return errors.Join(err, f.SetCellStyle(first, cell, cell, style))
		}
		_, errHidden := f.NewSheet("hidden")
		_, errEmpty := f.NewSheet("empty")
		subscript := []excelize.RichTextRun{{Text: "CO"}, {Text: "2", Font: &excelize.Font{VertAlign: "subscript"}}}
		return errors.Join(errHidden, errEmpty, f.SetCellValue("hidden", "A1", 1), f.SetSheetVisible("hidden", false),
			f.SetCellRichText(first, "B2", subscript), f.SetCellValue(first, "C2", "two\nlines"),
			f.SetSheetRow(first, "A4", &[]float64{0.123456789, 0.905, 90.5, 45352}),
			format("A4", "0.0"), format("B4", "0%"), format("C4", `0.0"%"`), format("D4", "yyyy-mm-dd"))
	})
	want := []Sheet{{first, "\n\tCO2\ttwo lines\n\n0.123456789\t90.5%\t90.5%\t2024-03-01\n"}}
	if got, err := Read(data); err != nil || !slices.Equal(got, want) || !Is(data) {
		t.Errorf("got %q, %v, want %q", got, err, want)
	}
}

func archiveOf(t *testing.T, name string, size int) []byte {
	var data bytes.Buffer
	archive := zip.NewWriter(&data)
	part, err := archive.Create(name)
	if err == nil {
		_, err = part.Write(make([]byte, size))
	}
	if err = errors.Join(err, archive.Close()); err != nil {
		t.Fatal(err)
	}
	return data.Bytes()
}

func TestRefusalsNameTheCause(t *testing.T) {
	withCell := func(cell string) []byte {
		return saved(t, func(f *excelize.File) error { return f.SetCellValue("Sheet1", cell, 1) })
	}
	for want, data := range map[string][]byte{
		"larger than the limit of 64 MB": archiveOf(t, "xl/workbook.xml", maxUnzipped+1),
		"no .xlsx workbook":              archiveOf(t, "content.xml", 1),
		"damaged":                        withCell("A1")[:500],
		"limit of 200 columns":           withCell("ZZ1"),
		"limit of 100000 rows":           withCell("A100001"),
		"empty or hidden":                saved(t, func(*excelize.File) error { return nil }),
	} {
		if _, err := Read(data); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("got %v, want %q", err, want)
		}
	}
}
