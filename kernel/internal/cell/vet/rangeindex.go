package vet

import (
	"go/ast"
	"go/token"
	"go/types"
	"regexp"
	"slices"
	"strings"
)

var indexName = regexp.MustCompile(`^(?i:[ijk]+\d?|n|pos|step|iter|.*(?:idx|index))$`)

// indexAsValue warns of "for x := range xs" where x is used as an element.
func indexAsValue(p *pass) {
	for _, loop := range each[*ast.RangeStmt](p.root) {
		key, ok := loop.Key.(*ast.Ident)
		if !ok || loop.Value != nil || loop.Tok != token.DEFINE {
			continue
		}
		if element := elementOf(p.Info.TypeOf(loop.X)); element != nil && p.takenForElement(loop, key, element) {
			p.warn(key.Pos(), "%s is the index 0, 1, 2, … and not an element of %s. For the elements, write for _, %[1]s := range %[2]s.", key.Name, p.text(loop.X))
		}
	}
}

func elementOf(list types.Type) types.Type {
	if list == nil {
		return nil
	}
	switch list := list.Underlying().(type) {
	case *types.Slice:
		return list.Elem()
	case *types.Array:
		return list.Elem()
	}
	return nil
}

func (p *pass) takenForElement(loop *ast.RangeStmt, key *ast.Ident, element types.Type) bool {
	var asFloat, inArithmetic, asQuantity, isUsed bool
	for _, use := range p.mentionsOf(p.variableOf(key)) {
		if isSet(use) {
			continue
		}
		if p.isIndex(use) || p.isWholeArgument(use) && !has(element, types.IsInteger) {
			return false
		}
		isUsed, asFloat = true, asFloat || p.becomesFloat(inSum(use))
		asQuantity = asQuantity || p.isQuantity(use)
		inArithmetic = inArithmetic || !p.isShown(inSum(use))
	}
	list := p.text(loop.X)
	if !isUsed || p.mentionedIn(loop.Body, list) {
		return false
	}
	if asQuantity && isFloat(element) {
		return true
	}
	asNumber := asFloat && has(element, types.IsNumeric) || inArithmetic && has(element, types.IsInteger)
	if _, isLiteral := loop.X.(*ast.CompositeLit); isLiteral {
		// Nothing else can get at the elements.
		return asNumber || !indexName.MatchString(key.Name)
	}
	listName := strings.ToLower(list[strings.LastIndexByte(list, '.')+1:])
	if !slices.Contains([]string{"i", "j"}, key.Name) && strings.HasPrefix(listName, strings.ToLower(key.Name)) {
		return asNumber || !indexName.MatchString(key.Name) || len(listName) == len(key.Name)+1
	}
	return !indexName.MatchString(key.Name) && (asNumber || !inArithmetic)
}

// isQuantity is true of the i in mix.WithZ(float64(i)): no index is a mole fraction.
func (p *pass) isQuantity(use cursor) bool {
	if !p.becomesFloat(use) {
		return false
	}
	call, ok := use.Parent().Parent().Node().(*ast.CallExpr)
	if !ok {
		return false
	}
	path, _ := p.callee(call)
	return path == "critlab/thermo"
}

// mentionedIn reports whether a loop's body gets at a list other than for its length.
func (p *pass) mentionedIn(body ast.Node, text string) (found bool) {
	ast.Inspect(body, func(node ast.Node) bool {
		if _, isExpr := node.(ast.Expr); isExpr && int(node.End()-node.Pos()) == len(text) && p.text(node) == text {
			found = true
		}
		return !found && p.builtinCall(node, "len") == nil
	})
	return found
}
