package numerics

import "critlab/internal/table"

// Table is what a result's Table and FullTable methods return: a title, columns,
// rows and notes. Its methods String, HTML and SaveCSV write it out.
type Table = table.Table

// TableColumn is the name and the unit of one column of a Table.
type TableColumn = table.Column

// TableCell is a number or a piece of text in a Table. Its methods Float and
// String read it.
type TableCell = table.Cell
