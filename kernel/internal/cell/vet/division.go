package vet

import (
	"fmt"
	"go/ast"
	"go/constant"
	"go/token"
	"go/types"
	"slices"
	"strings"

	"golang.org/x/tools/go/ast/edge"
	"golang.org/x/tools/go/types/typeutil"
)

const dropsRemainder = ", because Go drops the remainder when it divides whole numbers. Write "

// wholeDivision warns of a division of whole numbers whose lost remainder is
// missed in a float or in what the user sees.
func wholeDivision(p *pass) {
	for c, division := range each[*ast.BinaryExpr](p.root) {
		if division.Op != token.QUO || !p.dividesWholes(division) || p.isIndex(c) || !p.isMissed(c, division) || p.isMeant(c, division) {
			continue
		}
		before, after := p.text(division)+" is ", dropsRemainder+p.exactDivision(division)+"."
		if p.Info.Types[division].Value == nil {
			if !p.mayChangeLater(c) {
				p.watch(Watch{Kind: Quotient, Node: division, Before: before, After: after})
			}
		} else if exact := p.exactQuotient(division); constant.ToInt(exact).Kind() != constant.Int {
			fraction, _ := constant.Float64Val(exact)
			p.warn(division.OpPos, "%s%s%s", before, Truncated(p.Info.Types[division].Value.String(), fraction), after)
		}
	}
}

// Truncated words a quotient beside its exact value.
func Truncated(whole string, exact float64) string {
	return fmt.Sprintf("%s and not %.*g", whole, len(whole)+3, exact)
}

func (p *pass) exactQuotient(division *ast.BinaryExpr) constant.Value {
	return constant.BinaryOp(p.Info.Types[division.X].Value, token.QUO, p.Info.Types[division.Y].Value)
}

// dividesWholes asks a constant's operands, since its own type is that of its use.
func (p *pass) dividesWholes(division *ast.BinaryExpr) bool {
	t := p.Info.TypeOf(division)
	return (isPlainInt(t) || isFloat(t)) && has(p.Info.TypeOf(division.X), types.IsInteger) && has(p.Info.TypeOf(division.Y), types.IsInteger)
}

func (p *pass) isMissed(c cursor, division *ast.BinaryExpr) bool {
	if isWrittenOut(division) && !p.isWholeArgument(c) || strings.Contains(decimal(division.X)+decimal(division.Y), ".") {
		return true
	}
	sum := inSum(c)
	if p.becomesFloat(sum) || isFloat(p.Info.TypeOf(sum.Node().(ast.Expr))) {
		return true
	}
	// Part of a length is a count, unless it becomes a float.
	isCount := p.builtinCall(ast.Unparen(division.X), "len") != nil && decimal(division.Y) != ""
	if role(sum) == edge.ReturnStmt_Results {
		return !isCount && p.resultBecomesFloat(function(c).Node())
	}
	v := p.variableOf(targetOf(sum))
	if !v.exists() {
		return p.isShown(sum) && !isCount
	}
	if slices.ContainsFunc(p.mentionsOf(v), p.needsWhole) || p.readIn(v, division) {
		return false
	}
	if !slices.ContainsFunc(p.mentionsOf(v), isRead) { // It is for a later cell.
		return v.lasting != "" && p.Statements != nil && !isCount && (decimal(division.Y) == "" || strings.HasSuffix(decimal(division.Y), "00"))
	}
	return slices.ContainsFunc(p.mentionsOf(v), func(use cursor) bool { return p.becomesFloat(inSum(use)) || p.isShown(inSum(use)) && !isCount })
}

func (p *pass) resultBecomesFloat(function ast.Node) bool {
	declared, ok := function.(*ast.FuncDecl)
	if !ok {
		return false
	}
	for c, call := range each[*ast.CallExpr](p.root) {
		if typeutil.Callee(p.Info, call) == p.Info.Defs[declared.Name] && p.becomesFloat(c) {
			return true
		}
	}
	return false
}

// isWrittenOut is true of arithmetic on decimal literals alone.
func isWrittenOut(e ast.Expr) bool {
	if binary, ok := ast.Unparen(e).(*ast.BinaryExpr); ok {
		return binary.Op <= token.QUO && isWrittenOut(binary.X) && isWrittenOut(binary.Y)
	}
	return decimal(e) != ""
}

// needsWhole is true where a variable serves as an index, a count or a bound.
func (p *pass) needsWhole(c cursor) bool {
	sum := inSum(c)
	_, isOperand := sum.Parent().Node().(*ast.BinaryExpr)
	return p.isIndex(c) || p.isWholeArgument(c) || isOperand && role(sum.Parent()) != edge.IfStmt_Cond ||
		role(sum) == edge.AssignStmt_Rhs && sum.Parent().Node().(*ast.AssignStmt).Tok == token.ASSIGN
}

// isMeant knows the idioms that count on the remainder being dropped: taking it
// with %, n/k*k, (n+k-1)/k and int(a/b). It adds n*(n+1)/2, which leaves none.
func (p *pass) isMeant(c cursor, division *ast.BinaryExpr) bool {
	dividend, divisor := p.text(division.X), p.text(division.Y)
	switch parent := outside(c).Parent().Node().(type) {
	case *ast.BinaryExpr:
		if parent.Op == token.REM || parent.Op == token.MUL && (p.text(parent.X) == divisor || p.text(parent.Y) == divisor) && p.Info.Types[division].Value == nil {
			return true
		}
	case *ast.CallExpr:
		if p.isConversion(parent) && has(p.Info.TypeOf(parent), types.IsInteger) {
			return true
		}
	}
	if inner, ok := ast.Unparen(division.X).(*ast.BinaryExpr); ok {
		tight := strings.ReplaceAll(p.text(inner), " ", "")
		roundsUp := strings.HasSuffix(tight, "+"+divisor+"-1")
		if roundsUp || divisor == "2" && inner.Op == token.MUL && (strings.HasSuffix(tight, "+1)") || strings.HasSuffix(tight, "-1)")) {
			return true
		}
	}
	return p.anywhereNear(c, dividend+"%"+divisor, func(node ast.Node) bool {
		rest, ok := node.(*ast.BinaryExpr)
		return ok && rest.Op == token.REM && p.text(rest.Y) == divisor && (p.text(rest.X) == dividend || decimal(rest.Y) == "")
	}) || strings.Contains(dividend, "%")
}

// mayChangeLater reports whether a call further on in the statement might change
// the operands. Go reads them after that call, and a watch would read them before.
func (p *pass) mayChangeLater(c cursor) bool {
	if p.isOutOfReach(c) {
		return false
	}
	statement := c
	for _, isExpr := statement.Node().(ast.Expr); isExpr; _, isExpr = statement.Node().(ast.Expr) {
		statement = statement.Parent()
	}
	for _, call := range each[*ast.CallExpr](statement) {
		path, name := p.callee(call)
		isKnown := p.isConversion(call) || path == "math" || path == "" && name != "" && name != "copy"
		if call.Pos() > c.Node().End() && !isKnown && !isOurs(path) {
			return true
		}
	}
	return false
}

// isOutOfReach is true of arithmetic on variables that are made here and that
// only the function around it sets.
func (p *pass) isOutOfReach(c cursor) bool {
	for part := range c.Preorder() {
		switch node := part.Node().(type) {
		case *ast.BinaryExpr, *ast.ParenExpr, *ast.BasicLit:
		case *ast.Ident:
			mentions := p.mentionsOf(p.variableOf(node))
			if p.Info.Types[node].Value == nil && (!slices.ContainsFunc(mentions, isSet) || slices.ContainsFunc(mentions, func(use cursor) bool {
				return isAddressed(use) || isSet(use) && function(use) != function(c)
			})) {
				return false
			}
		default:
			return false
		}
	}
	return true
}

// exactDivision writes a division so that it keeps the remainder.
func (p *pass) exactDivision(division *ast.BinaryExpr) string {
	divisor := p.asFloat(division.Y)
	if digits := decimal(division.X); digits != "" && !strings.ContainsAny(digits, ".eE") {
		return digits + ".0/" + divisor
	}
	if digits := decimal(division.Y); isWrittenOut(division) && digits != "" {
		return p.text(division) + ".0"
	}
	dividend := p.asFloat(division.X)
	if !strings.Contains(dividend+divisor, ".") && !strings.Contains(dividend+divisor, "float64(") {
		dividend = "float64(" + dividend + ")"
	}
	return dividend + "/" + divisor
}
