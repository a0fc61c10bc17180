package batch

import (
	"fmt"
	"go/ast"
	"go/format"
	"go/parser"
	"go/token"
	"go/types"
	"regexp"
	"strconv"
	"strings"
)

// paddedNumber matches 010, which a user means as ten and Go reads as eight.
var paddedNumber = regexp.MustCompile(`^([-+]?)0+(\d+)$`)

// expression turns a value, as typed on a command line, into Go that can be
// assigned to a variable of type t.
func expression(text string, t types.Type) (string, error) {
	switch t := t.Underlying().(type) {
	case *types.Basic:
		if t.Info()&types.IsString != 0 {
			if unquoted, err := strconv.Unquote(text); err == nil {
				text = unquoted
			}
			return strconv.Quote(text), nil
		}
	case *types.Slice:
		return list(text, t, t.Elem())
	case *types.Array:
		return list(text, t, t.Elem())
	}
	code, node, err := tidy(paddedNumber.ReplaceAllString(strings.TrimSpace(text), "$1$2"))
	if err != nil {
		return "", fmt.Errorf("%q is no %s: write one value as in Go, with a point for decimals", text, typeName(t))
	}
	if isFloat(t) && dividesIntegers(node) {
		return "", fmt.Errorf("Go rounds %s down to a whole number: write 1.0/3, not 1/3", code) //nolint:staticcheck // Go is a name
	}
	return code, nil
}

// list takes a Go expression, or elements between commas, with or without brackets.
func list(text string, t, element types.Type) (string, error) {
	if code, node, err := tidy(text); err == nil {
		if _, isLiteral := node.(*ast.CompositeLit); isLiteral {
			return code, nil
		}
	}
	inner := strings.TrimSpace(text)
	for _, pair := range []string{"[]", "{}"} {
		if strings.HasPrefix(inner, pair[:1]) && strings.HasSuffix(inner, pair[1:]) {
			inner = inner[1 : len(inner)-1]
			break
		}
	}
	var elements []string
	for _, item := range splitList(inner) {
		code, err := expression(strings.TrimSpace(item), element)
		if err != nil {
			return "", err
		}
		elements = append(elements, code)
	}
	return typeName(t) + "{" + strings.Join(elements, ", ") + "}", nil
}

// splitList splits at the commas outside brackets and quotes.
func splitList(text string) (items []string) {
	start, depth, quoted := 0, 0, false
	for i, c := range text {
		switch {
		case c == '"':
			quoted = !quoted
		case quoted:
		case strings.ContainsRune("([{", c):
			depth++
		case strings.ContainsRune(")]}", c):
			depth--
		case c == ',' && depth == 0:
			items, start = append(items, text[start:i]), i+1
		}
	}
	if strings.TrimSpace(text[start:]) != "" {
		items = append(items, text[start:])
	}
	return items
}

// tidy checks that text is one expression, and prints it without comments.
func tidy(text string) (string, ast.Expr, error) {
	node, err := parser.ParseExpr(text)
	if err != nil {
		return "", nil, err
	}
	var code strings.Builder
	err = format.Node(&code, token.NewFileSet(), node)
	return code.String(), node, err
}

func dividesIntegers(node ast.Expr) bool {
	division, ok := node.(*ast.BinaryExpr)
	return ok && division.Op == token.QUO && types.Identical(constantType(types.ExprString(node)), types.Typ[types.UntypedInt])
}

// constantType returns the type of code that needs no names, or nil.
func constantType(code string) types.Type {
	value, _ := types.Eval(token.NewFileSet(), nil, token.NoPos, code)
	return value.Type
}

func isFloat(t types.Type) bool {
	basic, ok := t.Underlying().(*types.Basic)
	return ok && basic.Info()&types.IsFloat != 0
}

// ofType makes code keep the type t of the value that it replaces, so that
// "T := 300.0" stays a float64 when it is given 310.
func ofType(code string, t types.Type) string {
	if own := constantType(code); own != nil && types.Identical(types.Default(own), types.Default(t)) {
		return code
	}
	if _, err := strconv.Atoi(code); err == nil && types.Identical(types.Default(t), types.Typ[types.Float64]) {
		return code + ".0"
	}
	if strings.HasPrefix(code, typeName(t)+"{") {
		return code
	}
	switch t.(type) {
	case *types.Pointer, *types.Signature, *types.Chan:
		return "(" + typeName(t) + ")(" + code + ")"
	}
	return typeName(t) + "(" + code + ")"
}

// typeName spells t as a cell does. The cells' own package has no import path
// that another cell could use.
func typeName(t types.Type) string {
	return types.TypeString(types.Default(t), func(p *types.Package) string {
		if p.Name() == "main" {
			return ""
		}
		return p.Name()
	})
}
