// Package vet finds the slips that compile and give a wrong number. Each rule
// is a file, and reads a type-checked cell as a go/analysis pass reads a
// package. What the text alone decides is a Warning. What depends on values
// is a Watch, which package check builds into the cell's code.
//
// A false alarm teaches users to ignore warnings, so a rule stays quiet where
// the code shows any sign that its author meant what Go does.
package vet

import (
	"fmt"
	"go/ast"
	"go/token"
	"go/types"

	"golang.org/x/tools/go/ast/inspector"
)

// Code is a type-checked cell, or an ordinary package.
type Code struct {
	Package *types.Package
	Files   []*ast.File
	Info    *types.Info
	// Text returns the source between two positions of one file.
	Text func(from, to token.Pos) string
	// Statements is the function that holds a cell's statements, or nil.
	Statements *ast.FuncDecl
	// Show is the call that takes a cell's last expression, or nil. With Hidden
	// it shows nothing but an error.
	Show   *ast.CallExpr
	Hidden bool
}

// Report is what the rules have found.
type Report struct {
	Warnings []Warning
	Watches  []Watch
}

// Warning says what Go does at a place, and what to write instead.
type Warning struct {
	Pos     token.Pos
	Message string
}

// Kind says what a Watch looks for at its Node.
type Kind int

// The kinds of Watch.
const (
	// Dropped is a call whose error nothing keeps.
	Dropped Kind = iota
	// Kept is an expression whose error goes to the variable Target, and is
	// dropped unless a Read follows.
	Kept
	// Read is a use of such a variable.
	Read
	// Carrier is an expression whose value may carry an error, in its Err method.
	Carrier
	// Quotient is a division of whole numbers that may leave a remainder.
	Quotient
)

// Watch is a place that warns if something happens there.
type Watch struct {
	Kind Kind
	Node ast.Expr
	// Result says which of a call's results is the error.
	Result int
	// Target takes that result in Statement, which is nil unless another
	// statement may be put after it.
	Target    *ast.Ident
	Statement ast.Stmt
	// The warning is Before, then the error's text or the numbers, then After.
	Before, After string
}

var rules = []func(*pass){
	droppedErrors, carriedErrors, xorAsPower, wholeDivision, indexAsValue, changedCopy, hiddenVariable,
	discardedResult, appendAfterZeros, octalLiteral, decimalComma, slashesAsDivision, straySign, numberAsString,
}

// Run applies every rule.
func Run(code Code) Report {
	p := &pass{Code: code, root: inspector.New(code.Files).Root()}
	for _, rule := range rules {
		rule(p)
	}
	return p.report
}

// pass is the state that the rules share.
type pass struct {
	Code
	root   cursor
	report Report
	// mentions are the places that name each variable, in order.
	mentions map[variable][]cursor
	// facts remembers the answers of anywhereNear.
	facts map[fact]bool
}

func (p *pass) warn(pos token.Pos, format string, args ...any) {
	p.report.Warnings = append(p.report.Warnings, Warning{pos, fmt.Sprintf(format, args...)})
}

func (p *pass) watch(w Watch) { p.report.Watches = append(p.report.Watches, w) }
