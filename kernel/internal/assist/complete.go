package assist

import (
	"go/ast"
	"go/token"
	"go/types"
	"slices"
	"strings"

	"golang.org/x/tools/go/types/typeutil"

	"critlab/kernel/internal/cell/check"
)

// placeholder stands for the name being typed, which may be empty or a keyword.
const placeholder = "_cursor_"

// Complete returns the names that could finish the one before the cursor, a
// byte offset. Letter case is ignored if nothing matches otherwise.
func Complete(env Env, code string, cursor int) Completion {
	cursor = clamp(code, cursor)
	if len(code) > maxCellBytes {
		return Completion{Start: cursor, End: cursor}
	}
	if literal, inside := lexemeAt(code, cursor); inside {
		return completeLiteral(code, literal, cursor)
	}
	start, end := wordAt(code, cursor)
	completion := Completion{Start: start, End: cursor}
	if a := analyse(env, code[:start]+placeholder+code[end:], start+1, start+len(placeholder)); a != nil {
		completion.Matches = matching(a.candidates(cursor > start), code[start:cursor])
	}
	return completion
}

func matching(candidates []Match, prefix string) []Match {
	for _, fold := range []func(string) string{strings.Clone, strings.ToLower} {
		var matches []Match
		seen := map[string]bool{placeholder: true}
		for _, m := range candidates {
			if !seen[m.Text] && strings.HasPrefix(fold(m.Text), fold(prefix)) {
				seen[m.Text] = true
				matches = append(matches, m)
			}
		}
		if len(matches) > 0 {
			return matches
		}
	}
	return nil
}

// candidates returns everything that could stand at the cursor, the likeliest first.
func (a *analysis) candidates(withKeywords bool) []Match {
	name, ok := a.path[0].(*ast.Ident)
	if !ok || name.Name != placeholder {
		return nil
	}
	if selector, ok := a.path[1].(*ast.SelectorExpr); ok && selector.Sel == name {
		return a.matches(a.members(selector.X))
	}
	keys, onlyKeys := a.literalKeys(name)
	if onlyKeys {
		return a.matches(keys)
	}
	matches := a.matches(append(keys, a.inScope()...))
	for tok := token.BREAK; withKeywords && tok.IsKeyword(); tok++ {
		matches = append(matches, Match{Text: tok.String(), Kind: "keyword"})
	}
	return matches
}

func (a *analysis) matches(objects []types.Object) []Match {
	var matches []Match
	for _, obj := range objects {
		if a.accessible(obj) {
			matches = append(matches, Match{obj.Name(), kindName(obj), check.Unmangle(a.detail(obj))})
		}
	}
	return matches
}

func (a *analysis) inScope() []types.Object {
	var objects []types.Object
	innermost := a.pkg.Scope().Innermost(a.pos)
	for scope := innermost; scope != nil; scope = scope.Parent() {
		for _, obj := range objectsIn(scope) {
			if _, visible := innermost.LookupParent(obj.Name(), a.pos); visible == obj {
				objects = append(objects, obj)
			}
		}
	}
	return objects
}

// members returns what can follow x and a dot.
func (a *analysis) members(x ast.Expr) []types.Object {
	if name, ok := x.(*ast.Ident); ok {
		if imported, ok := a.info.Uses[name].(*types.PkgName); ok {
			return objectsIn(imported.Imported().Scope())
		}
	}
	t := a.info.TypeOf(x)
	if t == nil {
		return nil
	}
	var members []types.Object
	if !a.info.Types[x].IsType() {
		members = fieldsOf(t)
	}
	for _, method := range typeutil.IntuitiveMethodSet(t, nil) {
		members = append(members, method.Obj())
	}
	// A name that two embedded types share cannot be selected.
	members = slices.DeleteFunc(members, func(member types.Object) bool {
		found, _, _ := types.LookupFieldOrMethod(t, true, a.pkg, member.Name())
		return found == nil
	})
	slices.SortStableFunc(members, func(a, b types.Object) int { return strings.Compare(a.Name(), b.Name()) })
	return members
}

// fieldsOf returns a struct's own fields, then those of the types it embeds.
func fieldsOf(t types.Type) []types.Object {
	var fields []types.Object
	structs := []*types.Struct{structOf(t)}
	for i := 0; i < len(structs) && structs[i] != nil; i++ {
		for field := range structs[i].Fields() {
			fields = append(fields, field)
			if inner := structOf(field.Type()); field.Embedded() && inner != nil && !slices.Contains(structs, inner) {
				structs = append(structs, inner)
			}
		}
	}
	return fields
}

// literalKeys returns the fields not yet given, if name stands where a struct
// literal takes a key, and whether nothing else can stand there.
func (a *analysis) literalKeys(name *ast.Ident) (keys []types.Object, onlyKeys bool) {
	parent := a.path[1]
	if pair, ok := parent.(*ast.KeyValueExpr); ok && pair.Key == name {
		parent = a.path[2]
	}
	literal, ok := parent.(*ast.CompositeLit)
	if !ok || literal.Type == name || structOf(a.info.TypeOf(literal)) == nil {
		return nil, false
	}
	given := map[string]bool{}
	for _, element := range literal.Elts {
		if pair, ok := element.(*ast.KeyValueExpr); ok {
			given[types.ExprString(pair.Key)] = true
		} else if element != name {
			return nil, false
		}
	}
	for field := range structOf(a.info.TypeOf(literal)).Fields() {
		if !given[field.Name()] {
			keys = append(keys, field)
		}
	}
	return keys, len(given) > 0
}

func kindName(obj types.Object) string {
	switch obj := obj.(type) {
	case *types.PkgName:
		return "package"
	case *types.TypeName:
		return "type"
	case *types.Builtin:
		return "function"
	case *types.Func:
		if obj.Signature().Recv() != nil {
			return "method"
		}
		return "function"
	case *types.Var:
		if obj.IsField() {
			return "field"
		}
		return "variable"
	}
	return "constant"
}

func (a *analysis) detail(obj types.Object) string {
	switch obj := obj.(type) {
	case *types.PkgName:
		return obj.Imported().Path()
	case *types.Var, *types.Func, *types.Const:
		if obj.Type() != nil && obj.Type() != types.Typ[types.Invalid] {
			return types.TypeString(obj.Type(), a.qualifier)
		}
	}
	return ""
}
