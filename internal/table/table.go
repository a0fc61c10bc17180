// Package table holds a result's rows and columns, and writes them as plain
// text, HTML or CSV.
package table

import (
	"fmt"
	"strconv"
)

// Table is a titled grid of numbers and text. A row shorter than Columns ends
// in empty cells, and cells beyond the last column are ignored.
type Table struct {
	Title   string
	Columns []Column
	Rows    [][]Cell
	Notes   []string // sentences shown under the rows
}

// Column names one column of a Table.
type Column struct {
	Name string
	Unit string
	// Format is the fmt verb for the column's numbers on screen, such as
	// "%.2f". The default is six significant digits. CSV keeps every digit.
	Format string
}

// Cell is a number or a piece of text. The zero Cell is empty.
type Cell struct {
	text     string
	number   float64
	isNumber bool
	isExact  bool // text holds every digit of an integer
}

// Number returns a cell that holds v.
func Number(v float64) Cell { return Cell{number: v, isNumber: true} }

// Int returns a cell that holds a count, shown whole under any Format.
func Int(n int) Cell {
	return Cell{text: strconv.Itoa(n), number: float64(n), isNumber: true, isExact: true}
}

// Text returns a cell that holds s, which is never read as markup or a formula.
func Text(s string) Cell { return Cell{text: s} }

// Float returns the cell's number, and whether it holds one.
func (c Cell) Float() (float64, bool) { return c.number, c.isNumber }

// String returns the cell's text, or its number with every digit.
func (c Cell) String() string {
	if c.isNumber && !c.isExact {
		return strconv.FormatFloat(c.number, 'g', -1, 64)
	}
	return c.text
}

// Table returns t, so that a Table goes wherever a result with a table does.
func (t Table) Table() Table { return t }

func (c Column) heading() string {
	if c.Unit == "" {
		return c.Name
	}
	return c.Name + " (" + c.Unit + ")"
}

func (c Column) format(cell Cell) string {
	switch {
	case !cell.isNumber || cell.isExact:
		return cell.text
	case c.Format != "":
		return fmt.Sprintf(c.Format, cell.number)
	}
	return strconv.FormatFloat(cell.number, 'g', 6, 64)
}

func cellAt(row []Cell, column int) Cell {
	if column < len(row) {
		return row[column]
	}
	return Cell{}
}
