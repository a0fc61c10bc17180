// Package workbook turns the sheets of an .xlsx file into text, so that they
// take the same way as a CSV file.
package workbook

import (
	"archive/zip"
	"bytes"
	"cmp"
	"encoding/csv"
	"errors"
	"fmt"
	"math"
	"slices"
	"strconv"
	"strings"

	"github.com/xuri/excelize/v2"
)

// Limits on a workbook. Those on rows, columns and cells count only what is filled in.
const (
	maxUnzipped = 64 << 20
	maxParts    = 10_000
	maxSheets   = 100
	maxRows     = 100_000
	maxColumns  = 200
	maxCells    = 500_000 // in all sheets together
)

var errTooLarge = errors.New("unzipped, the workbook is larger than the limit of 64 MB; copy the table to a new one")

// Sheet is one sheet as text with tabs between the cells. Line n is row n.
type Sheet struct{ Name, Text string }

// Is reports whether data begins as an .xlsx file does.
func Is(data []byte) bool { return bytes.HasPrefix(data, []byte("PK\x03\x04")) }

// Read returns the sheets that are neither hidden nor empty. A formula gives the
// value that was saved with it.
func Read(data []byte) (sheets []Sheet, err error) {
	if err := checkArchive(data); err != nil {
		return nil, err
	}
	// The library trusts some of a file's indices.
	defer func() {
		if cause := recover(); cause != nil {
			sheets, err = nil, damaged(fmt.Errorf("%v", cause))
		}
	}()
	// With both limits equal, nothing is unzipped to the disk.
	file, err := excelize.OpenReader(bytes.NewReader(data), excelize.Options{UnzipSizeLimit: maxUnzipped, UnzipXMLSizeLimit: maxUnzipped})
	if err != nil {
		return nil, damaged(err)
	}
	defer func() { _ = file.Close() }()

	names := file.GetSheetList()
	if len(names) > maxSheets {
		return nil, fmt.Errorf("the workbook has more sheets than the limit of %d", maxSheets)
	}
	r := reader{file: file}
	for _, name := range names {
		if visible, err := file.GetSheetVisible(name); err == nil && !visible {
			continue
		}
		text, err := r.text(name)
		if err != nil {
			return nil, fmt.Errorf("sheet %.40q: %w", name, err)
		}
		if text != "" {
			sheets = append(sheets, Sheet{name, text})
		}
	}
	if len(sheets) == 0 {
		return nil, errors.New("every sheet of the workbook is empty or hidden")
	}
	return sheets, nil
}

func damaged(cause error) error {
	return fmt.Errorf("the workbook is damaged (%w); save it again, or save the sheet as CSV", cause)
}

// checkArchive goes by the sizes that the archive states, beyond which package zip does not read.
func checkArchive(data []byte) error {
	archive, err := zip.NewReader(bytes.NewReader(data), int64(len(data)))
	switch {
	case err != nil:
		return damaged(err)
	case len(archive.File) > maxParts:
		return fmt.Errorf("the workbook has more parts than the limit of %d", maxParts)
	case !slices.ContainsFunc(archive.File, func(f *zip.File) bool { return strings.HasSuffix(strings.ToLower(f.Name), "workbook.xml") }):
		return errors.New("this archive is no .xlsx workbook; save the sheet as .xlsx or CSV")
	}
	var total uint64
	for _, part := range archive.File {
		if total += min(part.UncompressedSize64, maxUnzipped+1); total > maxUnzipped {
			return errTooLarge
		}
	}
	return nil
}

type reader struct {
	file        *excelize.File
	cells, size int // so far
}

func (r *reader) text(sheet string) (string, error) {
	// One pass gives every digit, the other what the format makes of it.
	stored, errStored := r.file.Rows(sheet)
	shown, errShown := r.file.Rows(sheet)
	if err := cmp.Or(errStored, errShown); err != nil {
		return "", damaged(err)
	}
	defer func() { _, _ = stored.Close(), shown.Close() }()

	var text strings.Builder
	out := csv.NewWriter(&text)
	out.Comma = '\t'
	written := 0
	for row := 1; stored.Next() && shown.Next() && row <= excelize.TotalRows; row++ {
		cells, err := stored.Columns(excelize.Options{RawCellValue: true})
		if err != nil {
			return "", damaged(err)
		}
		if err := r.count(row, cells); err != nil {
			return "", err
		}
		formatted, err := shown.Columns()
		if err != nil {
			return "", damaged(err)
		}
		if len(cells) == 0 {
			continue
		}
		for i := range min(len(cells), len(formatted)) {
			cells[i] = meaning(cells[i], formatted[i])
		}
		text.WriteString(strings.Repeat("\n", row-1-written))
		if err := out.WriteAll([][]string{cells}); err != nil {
			return "", err
		}
		written = row
	}
	if err := stored.Error(); err != nil {
		return "", damaged(err)
	}
	return text.String(), nil
}

func (r *reader) count(row int, cells []string) error {
	r.cells += len(cells)
	// A shared string is stored once, however many cells show it.
	for _, cell := range cells {
		r.size += len(cell)
	}
	switch {
	case len(cells) > 0 && row > maxRows:
		return fmt.Errorf("row %d is beyond the limit of %d rows", row, maxRows)
	case len(cells) > maxColumns:
		return fmt.Errorf("row %d is wider than the limit of %d columns", row, maxColumns)
	case r.cells > maxCells:
		return fmt.Errorf("the workbook has more cells than the limit of %d", maxCells)
	case r.size > maxUnzipped:
		return errTooLarge
	}
	return nil
}

// meaning returns a cell on one line. A number keeps every digit, but a format
// that makes it a percentage or a date counts.
func meaning(stored, shown string) string {
	value, err := strconv.ParseFloat(stored, 64)
	if err != nil {
		return strings.Join(strings.Fields(stored), " ")
	}
	if number, isPercent := strings.CutSuffix(shown, "%"); isPercent {
		// A format may also just append the sign.
		seen, err := strconv.ParseFloat(strings.TrimSpace(strings.ReplaceAll(number, ",", "")), 64)
		if err != nil || seen == 0 || math.Abs(seen-100*value) <= math.Abs(seen-value) {
			value *= 100
		}
		return strconv.FormatFloat(value, 'g', 15, 64) + "%"
	}
	if isDate := strings.Count(shown, "-") >= 2 || strings.ContainsAny(shown, ":") || strings.Count(shown, "/") >= 2; isDate || strings.HasPrefix(shown, "<") {
		return shown
	}
	return stored
}
