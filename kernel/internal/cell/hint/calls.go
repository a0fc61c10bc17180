package hint

import (
	"go/ast"
	"go/token"
	"go/types"
	"strings"
)

const returnsError = " returns an error beside its result."

func (f *Fault) returnsValueAndError(call *ast.CallExpr) bool {
	signature, ok := f.Info.TypeOf(call.Fun).(*types.Signature)
	return ok && signature.Results().Len() == 2 && signature.Results().At(1).Type().String() == "error"
}

func (f *Fault) callName(call *ast.CallExpr) string {
	if selector, ok := call.Fun.(*ast.SelectorExpr); ok {
		return selector.Sel.Name
	}
	return f.text(call.Fun)
}

// missingError is for "m := thermo.NewMixture(…)".
func missingError(f *Fault) string {
	statement := nearest[*ast.AssignStmt](f)
	if statement == nil || !f.says("assignment mismatch") || len(statement.Rhs) != 1 {
		return ""
	}
	call, ok := statement.Rhs[0].(*ast.CallExpr)
	switch {
	case ok && len(statement.Lhs) == 1 && f.returnsValueAndError(call):
		if _, isName := statement.Lhs[0].(*ast.Ident); statement.Tok != token.DEFINE && (!isName || f.Lookup("err") == nil) {
			return f.inTwoSteps(call)
		}
		return write(f.callName(call)+returnsError, f.with(statement.Lhs[0], f.text(statement.Lhs[0])+", err"))
	case ok && len(statement.Lhs) == 2 && f.says("returns 1 value"):
		return write(f.callName(call)+" returns one value.", f.between(statement.Lhs[0].End(), statement.Lhs[1].End(), ""))
	}
	return ""
}

// twoValues is for such a call inside an expression or among other arguments.
func twoValues(f *Fault) string {
	if !f.says("multiple-value", "assignment mismatch") {
		return ""
	}
	for _, node := range f.Path {
		if call, ok := node.(*ast.CallExpr); ok && f.returnsValueAndError(call) && strings.Contains(f.Message, types.ExprString(call.Fun)) {
			return f.inTwoSteps(call)
		}
	}
	return ""
}

func (f *Fault) inTwoSteps(call *ast.CallExpr) string {
	name := "result"
	if strings.Contains(f.line(), name) {
		name = "value"
	}
	return write(f.callName(call)+returnsError+" Take both first.", name+", err := "+f.text(call), "if err != nil { panic(err) }", f.with(call, name))
}

// missingCall is for a method without its (), and a field with them.
func missingCall(f *Fault) string {
	if selector := nearest[*ast.SelectorExpr](f); selector != nil && f.says("undefined (type func(") {
		return write("A function is called with ().", f.with(selector.X, f.text(selector.X)+"()"))
	}
	call := nearest[*ast.CallExpr](f)
	switch {
	case call == nil || !f.says("cannot call"):
	case len(call.Args) == 0:
		return write(f.text(call.Fun)+" is a value, and no function.", f.with(call, f.text(call.Fun)))
	case len(call.Args) == 1 && isList(f.Info.TypeOf(call.Fun)):
		index := f.text(call.Args[0]) + "-1"
		if index == "1-1" {
			index = "0"
		}
		return write("An index stands in square brackets, and the first is 0.", f.with(call, f.text(call.Fun)+"["+index+"]"))
	case len(call.Args) == 1 && has(f.Info.TypeOf(call.Fun), types.IsNumeric):
		return write("Every product needs its *.", f.with(call.Fun, f.text(call.Fun)+"*"))
	}
	return ""
}

// unusedValue is for an expression that is not the cell's last.
func unusedValue(f *Fault) string {
	statement := nearest[*ast.ExprStmt](f)
	if statement == nil || !strings.HasSuffix(f.Message, " is not used") && !strings.HasPrefix(f.line(), "* ") {
		return ""
	}
	text := f.text(statement)
	if call, ok := statement.X.(*ast.CallExpr); ok && f.text(call.Fun) == "append" && len(call.Args) > 0 {
		return write("append returns the longer list.", f.with(statement, f.text(call.Args[0])+" = "+text))
	}
	if strings.HasPrefix(text, "+") || strings.HasPrefix(text, "- ") || strings.HasPrefix(text, "* ") {
		return "A statement ends with its line. To continue it, move the " + text[:1] + " to the end of the line above."
	}
	return write("A cell shows only its last line by itself.", f.with(statement, "fmt.Println("+text+")"))
}
