// Package notebooks holds the tutorials, saved with their outputs.
package notebooks

import "embed"

// Files holds the tutorials and the data files that they read.
//
//go:embed *.ipynb *.csv
var Files embed.FS
