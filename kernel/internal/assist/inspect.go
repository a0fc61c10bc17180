package assist

import (
	"cmp"
	"fmt"
	"go/ast"
	"go/token"
	"go/types"
	"strings"

	"golang.org/x/tools/go/ast/astutil"
	"golang.org/x/tools/go/types/typeutil"

	"critlab/kernel/internal/cell/check"
	"critlab/kernel/internal/symbols"
)

// Inspect describes the name at the cursor, a byte offset. Where there is
// none, it describes the function or the literal whose brackets hold the cursor.
func Inspect(env Env, code string, cursor int) (Help, bool) {
	if len(code) > maxCellBytes {
		return Help{}, false
	}
	cursor = clamp(code, cursor)
	start, end := wordAt(code, cursor)
	if literal, inside := lexemeAt(code, cursor); inside {
		start, end = literal.start, literal.start
	}
	a := analyse(env, code, start, end)
	if a == nil {
		return Help{}, false
	}
	obj := a.subject(end > start)
	if obj == nil {
		return Help{}, false
	}
	return Help{check.Unmangle(a.signature(obj)), strings.TrimSpace(a.doc(obj))}, true
}

func (a *analysis) subject(onName bool) types.Object {
	if onName {
		path, _ := astutil.PathEnclosingInterval(a.file, a.pos, a.pos+1)
		if obj := a.named(path[0]); obj != nil {
			return obj
		}
	}
	var innermost types.Object
	for node := range ast.Preorder(a.file) {
		var obj types.Object
		switch node := node.(type) {
		case *ast.CallExpr:
			// A cursor just after the call counts as in it.
			if node.Lparen < a.pos && a.pos <= node.Rparen || a.pos == node.End() && innermost == nil {
				obj = a.named(node.Fun)
			}
		case *ast.CompositeLit:
			if node.Lbrace < a.pos && a.pos <= node.Rbrace {
				obj = typeNameOf(a.info.TypeOf(node))
			}
		}
		innermost = cmp.Or(obj, innermost)
	}
	return innermost
}

// named returns the object that an expression names, or nil.
func (a *analysis) named(node ast.Node) types.Object {
	switch node := node.(type) {
	case *ast.Ident:
		return a.info.ObjectOf(node)
	case *ast.SelectorExpr:
		return a.named(node.Sel)
	case *ast.ParenExpr:
		return a.named(node.X)
	case *ast.IndexExpr:
		return a.named(node.X)
	case *ast.IndexListExpr:
		return a.named(node.X)
	}
	return nil
}

// typeNameOf returns the name of the type that t is or points to, or nil.
func typeNameOf(t types.Type) types.Object {
	if pointer, ok := t.(*types.Pointer); ok {
		t = pointer.Elem()
	}
	if named, ok := t.(interface{ Obj() *types.TypeName }); ok {
		return named.Obj()
	}
	return nil
}

func (a *analysis) signature(obj types.Object) string {
	switch obj := obj.(type) {
	case *types.PkgName:
		return fmt.Sprintf("package %s // import %q", obj.Name(), obj.Imported().Path())
	case *types.Builtin:
		return "func " + obj.Name() + "(...) // built in"
	case *types.Const:
		return types.ObjectString(obj, a.qualifier) + " = " + obj.Val().String()
	case *types.TypeName:
		return a.typeSignature(obj)
	}
	return types.ObjectString(obj, a.qualifier)
}

// typeSignature shows a type with the fields and methods that a cell can use.
func (a *analysis) typeSignature(obj *types.TypeName) string {
	t := obj.Type()
	if t == nil || obj.Pkg() == nil {
		return "type " + obj.Name()
	}
	text := "type " + types.TypeString(t, a.qualifier) + " "
	fields, isStruct := t.Underlying().(*types.Struct)
	if !isStruct {
		text += types.TypeString(t.Underlying(), a.qualifier)
	} else {
		text += "struct {\n" + a.fieldLines(fields) + "}"
	}
	for _, selection := range typeutil.IntuitiveMethodSet(t, nil) {
		if method := selection.Obj(); a.accessible(method) && !types.IsInterface(t) {
			text += "\n" + types.ObjectString(method, a.qualifier)
		}
	}
	return text
}

func (a *analysis) fieldLines(fields *types.Struct) string {
	var lines strings.Builder
	for field := range fields.Fields() {
		if !a.accessible(field) {
			continue
		}
		for line := range strings.Lines(a.ownDoc(field)) {
			fmt.Fprintf(&lines, "    // %s\n", strings.TrimRight(line, "\n"))
		}
		fmt.Fprintf(&lines, "    %s %s\n", field.Name(), types.TypeString(field.Type(), a.qualifier))
	}
	return lines.String()
}

// doc falls back, for a variable without a comment, on its type's.
func (a *analysis) doc(obj types.Object) string {
	text := a.ownDoc(obj)
	if _, isVar := obj.(*types.Var); isVar && text == "" {
		if name := typeNameOf(obj.Type()); name != nil {
			return a.ownDoc(name)
		}
	}
	return text
}

func (a *analysis) ownDoc(obj types.Object) string {
	if imported, ok := obj.(*types.PkgName); ok {
		return symbols.Doc(imported.Imported().Path(), "")
	}
	switch original, known := a.originals[obj]; {
	case known && original.Pkg() != nil && original.Pkg().Path() != a.pkg.Path():
		return a.ownDoc(original)
	case known:
		return a.env.Doc(original)
	case obj.Pkg() == nil:
		return symbols.Doc("builtin", obj.Name())
	case obj.Pkg() == a.pkg:
		return a.commentAt(obj.Pos())
	case obj.Pkg().Path() == a.pkg.Path():
		return a.env.Doc(obj)
	}
	return symbols.Doc(obj.Pkg().Path(), ownerPrefix(obj)+obj.Name())
}

// commentAt returns the comment of the name that this cell declares at pos.
func (a *analysis) commentAt(pos token.Pos) string {
	path, _ := astutil.PathEnclosingInterval(a.file, pos, pos+1)
	for _, node := range path[1:] {
		var comment *ast.CommentGroup
		switch node := node.(type) {
		case *ast.FuncDecl:
			return node.Doc.Text()
		case *ast.GenDecl:
			return node.Doc.Text()
		case *ast.Field:
			return cmp.Or(node.Doc, node.Comment).Text()
		case *ast.TypeSpec:
			comment = cmp.Or(node.Doc, node.Comment)
		case *ast.ValueSpec:
			comment = cmp.Or(node.Doc, node.Comment)
		default:
			return ""
		}
		if comment != nil {
			return comment.Text()
		}
	}
	return ""
}

// ownerPrefix returns "Type." for a compiled type's field or method.
func ownerPrefix(obj types.Object) string {
	switch obj := obj.(type) {
	case *types.Func:
		if receiver := obj.Signature().Recv(); receiver != nil && typeNameOf(receiver.Type()) != nil {
			return typeNameOf(receiver.Type()).Name() + "."
		}
	case *types.Var:
		// A field does not know its struct. Several types may share it, and
		// the comment is under the one that declares it.
		for _, owner := range objectsIn(obj.Pkg().Scope()) {
			prefix := owner.Name() + "."
			if obj.IsField() && hasField(owner.Type(), obj.Origin()) && symbols.Doc(obj.Pkg().Path(), prefix+obj.Name()) != "" {
				return prefix
			}
		}
		if obj.IsField() {
			return "."
		}
	}
	return ""
}

func hasField(t types.Type, field *types.Var) bool {
	if fields := structOf(t); fields != nil {
		for candidate := range fields.Fields() {
			if candidate == field {
				return true
			}
		}
	}
	return false
}
