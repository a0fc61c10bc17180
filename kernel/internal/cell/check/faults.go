package check

import (
	"cmp"
	"fmt"
	"go/ast"
	"go/types"
	"regexp"
	"slices"
	"strings"
)

// maxErrors is how many errors one cell reports, as the compiler does.
const maxErrors = 10

// report returns the faults of the last pass that a cell is not allowed.
func (u *Unit) report() error {
	var errs Errors
	skipped := false
	for _, fault := range u.faults {
		if note, isNote := strings.CutPrefix(fault.Msg, "\t"); isNote {
			if _, inCell := u.offset(fault.Pos); inCell && !skipped {
				errs[len(errs)-1].Hint = fmt.Sprintf("%s at line %d", note, u.diagnostic(fault.Pos, "").Line)
			}
			continue
		}
		if skipped = u.allows(fault) || u.followsFromAnother(fault); !skipped {
			d := u.diagnostic(fault.Pos, Unmangle(fault.Msg))
			if len(errs) < maxErrors {
				d.Hint = u.typeHint(fault)
			}
			errs = append(errs, d)
		}
	}
	if len(errs) == 0 {
		return nil
	}
	slices.SortStableFunc(errs, func(a, b Diagnostic) int { return cmp.Or(a.Line-b.Line, a.Column-b.Column) })
	return errs[:min(len(errs), maxErrors)]
}

// allows reports whether a fault is one that a cell may have.
func (u *Unit) allows(fault types.Error) bool {
	if _, inCell := u.offset(fault.Pos); !inCell && fault.Soft {
		return true // The prelude's functions have no bodies.
	}
	if fault.Soft && strings.Contains(fault.Msg, "declared and not used") {
		return true
	}
	last := u.lastExpression()
	return last != nil && fault.Pos == last.Pos() && strings.HasSuffix(fault.Msg, " is not used")
}

// followsFromAnother is true if a declaration cannot see a variable only
// because the statement that defines it has a fault of its own.
func (u *Unit) followsFromAnother(fault types.Error) bool {
	name, undefined := strings.CutPrefix(fault.Msg, "undefined: ")
	if !undefined || fault.Pos >= u.statements.Pos() {
		return false
	}
	return slices.ContainsFunc(u.body.List, func(statement ast.Stmt) bool {
		return slices.ContainsFunc(definedNames(statement), func(id *ast.Ident) bool { return id.Name == name }) &&
			slices.ContainsFunc(u.faults, func(other types.Error) bool { return other.Pos >= u.statements.Pos() && !u.allows(other) })
	})
}

// checkBodies makes a check that go/types leaves to the compiler.
func (u *Unit) checkBodies() error {
	for _, decl := range u.declarations.Decls {
		if f, ok := decl.(*ast.FuncDecl); ok && f.Body == nil {
			return u.Refuse(f.Name.Pos(), "missing function body")
		}
	}
	return nil
}

// checkPredeclared refuses a cell in whose prelude a name like min would have
// to mean two things.
func (u *Unit) checkPredeclared() error {
	for _, symbol := range u.written {
		for _, name := range symbol.builtins {
			if u.Package.Scope().Lookup(name) != nil {
				return Errors{{Message: fmt.Sprintf("%s uses Go's own %s, so it cannot be used in one cell with the %[2]s that you have defined: rename yours", symbol.Name, name)}}
			}
		}
	}
	return nil
}

var (
	generatedPackage = regexp.MustCompile(mark + `(\pL[\pL\d_]*?)` + mark + `\d+`)
	cellFile         = regexp.MustCompile(`cell` + mark + `\d+:`)
	supersededName   = regexp.MustCompile(mark + `\d+`)
)

// Unmangle rewrites the generated names in a message for the user.
func Unmangle(message string) string {
	if !strings.Contains(message, mark) {
		return message
	}
	message = strings.ReplaceAll(message, " in argument to "+Show, "")
	message = strings.ReplaceAll(message, "in call to "+Show+", ", "")
	message = generatedPackage.ReplaceAllString(message, "$1")
	message = cellFile.ReplaceAllString(message, "cell:")
	return supersededName.ReplaceAllString(message, " (earlier definition)")
}

// PlainName returns the name that the user gave to an object.
func PlainName(name string) string { return supersededName.ReplaceAllString(name, "") }
