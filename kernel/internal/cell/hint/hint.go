// Package hint answers a compile error with the line as Go wants it. It knows
// the habits of Python, MATLAB and spreadsheets, which it rewrites as text, and
// the faults of type that newcomers meet first.
package hint

import (
	"go/ast"
	"go/token"
	"go/types"
	"slices"
	"strings"
)

// Fault is a compile error in a cell.
type Fault struct {
	Message string
	// Cell is the cell's text, and Offset the byte at fault.
	Cell   string
	Offset int
	// Lookup returns what a name means there, or nil.
	Lookup func(name string) types.Object

	// The rest is set only for an error of the type checker.

	// Path holds the nodes around the fault, from the innermost.
	Path []ast.Node
	Info *types.Info
	// OffsetOf returns where a position is in Cell.
	OffsetOf func(token.Pos) int
	// Names lists all that Lookup knows.
	Names func() []string
}

// maxLine is the longest line that gets a hint, in bytes.
const maxLine = 500

// For returns the hint for a fault, or "". A corrected line stands on a line of its own.
func For(f Fault) string {
	if start, end := f.lineAround(f.Offset); end-start > maxLine {
		return ""
	}
	hints := []func(*Fault) string{shellCommand, misplacedBreak, habits}
	if len(f.Path) > 0 {
		hints = []func(*Fault) string{
			shellCommand, numberForFormula, typedHabits, undefinedName, unknownMember, missingError, twoValues, declaredAgain, unusedValue,
			wholeForFloat, floatForWhole, listMisused, missingCall, chainedComparison, numberInText,
		}
	}
	for _, hint := range hints {
		if text := hint(&f); text != "" {
			return text
		}
	}
	return ""
}

func (f *Fault) lineAround(offset int) (start, end int) {
	offset = min(offset, len(f.Cell))
	rest, _, _ := strings.Cut(f.Cell[offset:], "\n")
	return strings.LastIndexByte(f.Cell[:offset], '\n') + 1, offset + len(rest)
}

func (f *Fault) line() string {
	start, end := f.lineAround(f.Offset)
	return strings.TrimSpace(f.Cell[start:end])
}

func (f *Fault) says(parts ...string) bool {
	return slices.ContainsFunc(parts, func(part string) bool { return strings.Contains(f.Message, part) })
}

func write(reason string, lines ...string) string {
	return reason + " Write:\n    " + strings.Join(lines, "\n    ")
}

func (f *Fault) text(node ast.Node) string {
	return f.Cell[f.OffsetOf(node.Pos()):f.OffsetOf(node.End())]
}

// with returns the line on which a node starts, with other text in its place.
func (f *Fault) with(node ast.Node, text string) string {
	return f.between(node.Pos(), node.End(), text)
}

func (f *Fault) between(from, to token.Pos, text string) string {
	start, _ := f.lineAround(f.OffsetOf(from))
	_, end := f.lineAround(f.OffsetOf(to))
	return strings.TrimSpace(f.Cell[start:f.OffsetOf(from)] + text + f.Cell[f.OffsetOf(to):end])
}

// nearest returns the innermost node of a type around the fault, or nil.
func nearest[N ast.Node](f *Fault) (node N) {
	for _, around := range f.Path {
		if node, ok := around.(N); ok {
			return node
		}
	}
	return node
}

// subject returns the expression that a message quotes after a prefix, or nil.
func (f *Fault) subject(prefix string) ast.Expr {
	for _, node := range f.Path {
		if e, ok := node.(ast.Expr); ok && strings.Contains(f.Message, prefix+types.ExprString(e)+" (") {
			return e
		}
	}
	return nil
}

func has(t types.Type, info types.BasicInfo) bool {
	if t == nil {
		return false
	}
	basic, ok := t.Underlying().(*types.Basic)
	return ok && basic.Info()&info != 0
}

func isList(t types.Type) bool {
	if t == nil {
		return false
	}
	_, ok := t.Underlying().(*types.Slice)
	return ok
}
