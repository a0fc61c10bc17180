// Package tsv reads the generated tables that are built into the program.
package tsv

import (
	"fmt"
	"iter"
	"strconv"
	"strings"
)

// Row holds the fields of one line.
type Row []string

// Rows yields the lines of a table, but for comments.
func Rows(source string) iter.Seq[Row] {
	return func(yield func(Row) bool) {
		for line := range strings.Lines(source) {
			if !strings.HasPrefix(line, "#") && !yield(strings.Split(strings.TrimRight(line, "\r\n"), "\t")) {
				return
			}
		}
	}
}

// Number panics on a broken field, which is a fault of the build that the tests catch.
func (r Row) Number(column int) float64 {
	value, err := strconv.ParseFloat(r[column], 64)
	if err != nil {
		panic(fmt.Sprintf("built-in table: row %q: %v", r, err))
	}
	return value
}
