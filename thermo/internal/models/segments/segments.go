// Package segments holds the published PC-SAFT parameters of the built-in
// components. generate_segments.py writes its table.
package segments

import (
	_ "embed"
	"sync"

	"critlab/thermo/internal/tsv"
)

//go:embed segments.tsv
var source string

// Record is one substance's parameters for plain PC-SAFT with scheme 2B.
type Record struct {
	M          float64 // segments in a chain
	Sigma      float64 // Å
	EpsilonK   float64 // K
	KappaAB    float64 // 0 if it does not associate
	EpsilonKAB float64 // K
	Source     string
}

var records = sync.OnceValue(func() map[string]Record {
	table := map[string]Record{}
	for row := range tsv.Rows(source) {
		table[row[0]] = Record{row.Number(2), row.Number(3), row.Number(4), row.Number(5), row.Number(6), row[7]}
	}
	return table
})

// Of returns the parameters of the built-in component with a CAS number.
func Of(cas string) (Record, bool) {
	record, found := records()[cas]
	return record, found
}
