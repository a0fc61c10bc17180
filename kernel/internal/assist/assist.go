// Package assist answers Tab and Shift-Tab: it completes the name at the
// cursor, and describes it. The cell may be unfinished or wrong. It is mended
// until it parses and is then type-checked, but never run.
package assist

import "go/types"

// Env is what earlier cells have declared.
type Env interface {
	// Objects returns the names that a new cell sees.
	Objects() []types.Object
	// Doc returns the comment that a cell gave an object.
	Doc(types.Object) string
}

// Limits beyond which a cell gets no assistance.
const (
	maxCellBytes = 1 << 20
	maxNesting   = 40 // of brackets around the cursor
)

// Completion lists what could replace the bytes from Start to End.
type Completion struct {
	Start, End int
	Matches    []Match
}

// Match is one way to complete a name.
type Match struct {
	Text string
	// Kind is "package", "type", "function", "method", "field", "variable",
	// "constant", "keyword", "path", "component" or "blend".
	Kind string
	// Detail is the type or signature.
	Detail string
}

// Help describes a name.
type Help struct {
	Signature string // Go source
	Doc       string // plain text
}
