package hint

import (
	"go/ast"
	"go/token"
	"go/types"
	"strings"
)

const noMixing = "Go does not mix whole numbers and decimals."

// wholeForFloat is for an int where a float64 is needed, or beside one.
func wholeForFloat(f *Fault) string {
	var whole ast.Expr
	binary := nearest[*ast.BinaryExpr](f)
	switch {
	case f.says("mismatched types int and float64", "mismatched types float64 and int", "truncated to int"):
		whole = f.wholeOperand()
	case f.says("as float64 value"):
		whole = f.subject("cannot use ")
	}
	statement := nearest[*ast.AssignStmt](f)
	if statement != nil && len(statement.Lhs) == 1 && statement.Tok != token.DEFINE && has(f.Info.TypeOf(statement.Lhs[0]), types.IsInteger) &&
		f.says("as int value in assignment", "truncated", "mismatched types int and float64") && (whole == nil || binary == nil) {
		return f.madeWhole(statement.Lhs[0], "")
	}
	if whole == nil || !has(f.Info.TypeOf(whole), types.IsInteger) {
		return ""
	}
	return f.madeWhole(whole, f.with(whole, f.converted(whole)))
}

// wholeOperand returns the int of the innermost operation that mixes one with a decimal.
func (f *Fault) wholeOperand() ast.Expr {
	for _, node := range f.Path {
		var x, y ast.Expr
		switch node := node.(type) {
		case *ast.BinaryExpr:
			x, y = node.X, node.Y
		case *ast.AssignStmt:
			x, y = node.Rhs[0], node.Lhs[0]
		default:
			continue
		}
		for range 2 {
			if f.Info.TypeOf(x) == types.Typ[types.Int] && f.Info.TypeOf(y) != types.Typ[types.Int] {
				return x
			}
			x, y = y, x
		}
	}
	return nil
}

// madeWhole mends a variable where it is made, if it can see that, and
// otherwise offers the line with a conversion.
func (f *Fault) madeWhole(whole ast.Expr, converted string) string {
	if id, ok := whole.(*ast.Ident); ok && f.Info.Uses[id] != nil {
		for _, node := range f.Path {
			if loop, ok := node.(*ast.RangeStmt); ok && loop.Value == nil && loop.Key != nil && loop.Key.Pos() == f.Info.Uses[id].Pos() && isList(f.Info.TypeOf(loop.X)) {
				return write(id.Name+" is the index 0, 1, 2, …. For the elements, range takes a second variable.", f.with(loop.Key, "_, "+id.Name))
			}
		}
		made := f.Cell[f.OffsetOf(f.Info.Uses[id].Pos()):]
		if m := pattern(`^(` + name + `)\s*:?=\s*(-?\d+)[ \t]*(?:$|[;\r\n]|//)`).FindStringSubmatch(made); m != nil && m[1] == id.Name {
			mend := write(id.Name+" is a whole number, because "+m[2]+" has no decimal point.", id.Name+" := "+m[2]+".0")
			if converted != "" {
				mend += "\nor convert it here:\n    " + converted
			}
			return mend
		}
	}
	if converted == "" {
		return f.text(whole) + " holds only whole numbers. Give its first value a decimal point, as in " + f.text(whole) + " := 0.0."
	}
	if _, isName := whole.(*ast.Ident); isName {
		return write(f.text(whole)+" is a whole number, as 25 is and 25.0 is not. "+noMixing, converted)
	}
	return write(noMixing, converted)
}

// converted converts before it divides: float64(a/b) would drop the remainder.
func (f *Fault) converted(e ast.Expr) string {
	switch e := e.(type) {
	case *ast.ParenExpr:
		return "(" + f.converted(e.X) + ")"
	case *ast.BinaryExpr:
		if e.Op <= token.QUO && strings.Contains(f.text(e), "/") {
			return f.converted(e.X) + f.Cell[f.OffsetOf(e.X.End()):f.OffsetOf(e.Y.Pos())] + f.converted(e.Y)
		}
	case *ast.BasicLit:
		if strings.Trim(e.Value, "0123456789") == "" {
			return e.Value + ".0"
		}
		return e.Value
	}
	return "float64(" + f.text(e) + ")"
}

func floatForWhole(f *Fault) string {
	if e := f.subject("index "); e != nil && has(f.Info.TypeOf(e), types.IsFloat) {
		return write("An index is a whole number.", f.with(e, "int("+f.text(e)+")"))
	}
	if binary := nearest[*ast.BinaryExpr](f); binary != nil && binary.Op == token.REM && f.says("operator % not defined") && has(f.Info.TypeOf(binary.X), types.IsFloat) {
		return write("% is for whole numbers.", f.with(binary, "math.Mod("+f.text(binary.X)+", "+f.text(binary.Y)+")"))
	}
	return ""
}

func listMisused(f *Fault) string {
	if index := nearest[*ast.IndexExpr](f); index != nil && f.says("must not be negative") {
		return write("Go has no negative index.", f.with(index.Index, "len("+f.text(index.X)+")"+f.text(index.Index)))
	}
	if binary := nearest[*ast.BinaryExpr](f); binary != nil && binary.Op <= token.QUO && (isList(f.Info.TypeOf(binary.X)) || isList(f.Info.TypeOf(binary.Y))) {
		return eachElement
	}
	call := nearest[*ast.CallExpr](f)
	if call == nil || len(call.Args) == 0 || !isList(f.Info.TypeOf(call.Args[len(call.Args)-1])) {
		return ""
	}
	last := call.Args[len(call.Args)-1]
	signature, _ := f.Info.TypeOf(call.Fun).(*types.Signature)
	switch function := f.text(call.Fun); {
	case (function == "max" || function == "min") && f.says("cannot be ordered"):
		return write(function+" takes numbers, and no list.", `import "slices"`, f.with(call.Fun, "slices.M"+function[1:]))
	case f.subject("cannot use ") != last:
	case signature != nil && signature.Variadic() && types.Identical(signature.Params().At(signature.Params().Len()-1).Type(), f.Info.TypeOf(last)):
		return write("To pass a list as single values, put ... after it.", f.with(last, f.text(last)+"..."))
	case strings.HasPrefix(function, "math."):
		return eachElement
	}
	return ""
}

func chainedComparison(f *Fault) string {
	for _, node := range f.Path {
		if outer, ok := node.(*ast.BinaryExpr); ok && isOrdering(outer.Op) {
			if inner, ok := outer.X.(*ast.BinaryExpr); ok && isOrdering(inner.Op) {
				return write("Go compares two values at a time.", f.with(inner, f.text(inner)+" && "+f.text(inner.Y)))
			}
		}
	}
	return ""
}

func isOrdering(op token.Token) bool {
	return op == token.LSS || op == token.LEQ || op == token.GTR || op == token.GEQ
}

func numberInText(f *Fault) string {
	binary := nearest[*ast.BinaryExpr](f)
	switch {
	case binary == nil || !has(f.Info.TypeOf(binary.X), types.IsString):
	case binary.Op == token.REM:
		return write("Go formats text with fmt.Sprintf.", f.with(binary, "fmt.Sprintf("+f.text(binary.X)+", "+f.text(ast.Unparen(binary.Y))+")"))
	case binary.Op == token.ADD && has(f.Info.TypeOf(binary.Y), types.IsNumeric):
		return write("+ joins text only with text.", f.with(binary.Y, "fmt.Sprint("+f.text(binary.Y)+")"))
	}
	return ""
}
