package table

import (
	"bytes"
	"encoding/csv"
	"fmt"
	"math"
	"strings"
	"unicode"

	"critlab/internal/textfile"
)

// SaveCSV writes the headings and every row to path, with numbers in full. An
// existing file is replaced only once the new one is complete.
func (t Table) SaveCSV(path string) error {
	records := make([][]string, 1+len(t.Rows))
	for _, column := range t.Columns {
		records[0] = append(records[0], defuse(column.heading()))
	}
	for i, row := range t.Rows {
		for j := range t.Columns {
			records[i+1] = append(records[i+1], cellAt(row, j).field())
		}
	}
	var buf bytes.Buffer
	if err := csv.NewWriter(&buf).WriteAll(records); err != nil {
		return fmt.Errorf("table: writing %s: %w", path, err)
	}
	return textfile.WriteAtomic(path, markUnicode(buf.Bytes()))
}

func (c Cell) field() string {
	if c.isNumber && !math.IsInf(c.number, 0) {
		return c.String()
	}
	return defuse(c.String())
}

// defuse puts an apostrophe before text that a spreadsheet would run as a formula.
func defuse(s string) string {
	trimmed := strings.TrimLeftFunc(s, unicode.IsSpace)
	if trimmed != "" && strings.ContainsRune("=+-@", rune(trimmed[0])) {
		return "'" + s
	}
	return s
}

// markUnicode adds the byte-order mark without which Excel garbles a unit such as cm³.
func markUnicode(data []byte) []byte {
	if !bytes.ContainsFunc(data, func(r rune) bool { return r > unicode.MaxASCII }) {
		return data
	}
	return append([]byte("\ufeff"), data...)
}
