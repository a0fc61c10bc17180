package check

import (
	"go/ast"
	"go/token"
	"slices"

	"critlab/kernel/internal/cell/vet"
	"critlab/kernel/internal/cell/watch"
)

// review looks for slips. It lists those that the text shows, and builds
// watches for the others into the code.
func (u *Unit) review() {
	code := vet.Code{
		Package: u.Package, Files: u.Files, Info: u.Info, Text: u.anyText,
		Statements: u.statements.Decls[0].(*ast.FuncDecl), Show: u.shown, Hidden: u.Last.Hidden,
	}
	// The only code in the prelude is that of earlier generic functions.
	if !slices.ContainsFunc(u.written, func(s *Symbol) bool { return isGeneric(s.Object) }) {
		code.Files = code.Files[1:]
	}
	report := vetted(code)
	for _, warning := range report.Warnings {
		if _, inCell := u.offset(warning.Pos); inCell {
			u.Slips = append(u.Slips, u.site(warning.Pos, warning.Message, ""))
		}
	}
	if len(report.Watches) > 0 {
		u.instrument(code.Files, report.Watches)
	}
}

// vetted does without warnings rather than refuse a valid cell for a fault of a rule.
func vetted(code vet.Code) vet.Report {
	defer func() { _ = recover() }()
	return vet.Run(code)
}

// anyText returns text of the cell or of its prelude.
func (u *Unit) anyText(from, to token.Pos) string {
	if _, inCell := u.offset(from); inCell {
		return u.text(from, to)
	}
	file := u.fset.File(from)
	return u.prelude[file.Offset(from):file.Offset(to)]
}

func (u *Unit) site(pos token.Pos, before, after string) *watch.Site {
	source, line := u.Position(pos)
	site := &watch.Site{Cell: source, Line: line, Before: Unmangle(before), After: Unmangle(after)}
	for _, decl := range slices.Concat(u.Files[0].Decls, u.declarations.Decls) {
		if f, ok := decl.(*ast.FuncDecl); ok && f.Pos() <= pos && pos < f.End() {
			site.Function = PlainName(f.Name.Name)
		}
	}
	return site
}
