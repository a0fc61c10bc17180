package check

import (
	"cmp"
	"fmt"
	"go/ast"
	"go/types"
	"path"
	"regexp"
	"slices"
	"strings"

	"critlab/kernel/internal/symbols"
)

// maxErrors is how many errors one cell reports, as the compiler does.
const maxErrors = 10

// report returns the faults of the last pass that a cell is not allowed, with
// or without those inside the bodies of its functions.
func (u *Unit) report(inFunctions bool) error {
	var errs Errors
	skipped := false
	for _, fault := range u.faults {
		if note, isNote := strings.CutPrefix(fault.Msg, "\t"); isNote {
			if _, inCell := u.offset(fault.Pos); inCell && !skipped {
				errs[len(errs)-1].Hint = fmt.Sprintf("%s at line %d", note, u.diagnostic(fault.Pos, "").Line)
			}
			continue
		}
		if skipped = u.allows(fault) || !inFunctions && u.inFunctionBody(fault); !skipped {
			d := u.diagnostic(fault.Pos, Unmangle(fault.Msg))
			d.Hint = hint(fault.Msg)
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

func (u *Unit) inFunctionBody(fault types.Error) bool {
	return slices.ContainsFunc(u.functionBodies(), func(body *ast.BlockStmt) bool {
		return body.Pos() <= fault.Pos && fault.Pos < body.End()
	})
}

func (u *Unit) functionBodies() []*ast.BlockStmt {
	var bodies []*ast.BlockStmt
	for _, decl := range u.declarations.Decls {
		if f, ok := decl.(*ast.FuncDecl); ok && f.Body != nil {
			bodies = append(bodies, f.Body)
		}
	}
	return bodies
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
	message = generatedPackage.ReplaceAllString(message, "$1")
	message = cellFile.ReplaceAllString(message, "cell:")
	return supersededName.ReplaceAllString(message, " (earlier definition)")
}

// PlainName returns the name that the user gave to an object.
func PlainName(name string) string { return supersededName.ReplaceAllString(name, "") }

// hint returns the mend for faults that only cells have.
func hint(message string) string {
	if name, ok := strings.CutPrefix(message, "undefined: "); ok {
		var paths []string
		for _, p := range symbols.Paths() {
			if path.Base(p) == name {
				paths = append(paths, fmt.Sprintf("import %q", p))
			}
		}
		if len(paths) > 0 {
			return "if you mean the package, add " + strings.Join(paths, " or ")
		}
	}
	if strings.Contains(Unmangle(message), "(earlier definition)") {
		return "a type has been redefined: run again the cells that use it"
	}
	return ""
}
