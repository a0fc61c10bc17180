package hint

import (
	"cmp"
	"go/ast"
	"go/token"
	"go/types"
	"path"
	"slices"
	"strconv"
	"strings"

	"golang.org/x/tools/go/types/typeutil"

	"critlab/internal/suggest"
	"critlab/kernel/internal/symbols"
)

func undefinedName(f *Fault) string {
	name, ok := strings.CutPrefix(f.Message, "undefined: ")
	if !ok || !token.IsIdentifier(name) || len(f.Path) < 2 {
		return ""
	}
	id := f.Path[0]
	switch parent := f.Path[1].(type) {
	case *ast.AssignStmt:
		if parent.Tok == token.ASSIGN && id.Pos() < parent.TokPos {
			return write("A new variable is made with :=.", f.between(parent.TokPos, parent.TokPos+1, ":="))
		}
	case *ast.RangeStmt:
		if parent.Tok == token.ASSIGN && id.Pos() < parent.TokPos {
			return write("A new variable is made with :=.", f.between(parent.TokPos, parent.TokPos+1, ":="))
		}
	case *ast.Field:
		if len(parent.Names) == 0 && nearest[*ast.FuncType](f) != nil {
			return "A function names the types of its parameters and its result, as in func f(x, y float64) float64."
		}
	}
	if name == "float" || name == "double" {
		return write("The type of decimal numbers is float64.", f.with(id, "float64"))
	}
	if imports := importsOf(name); imports != "" {
		return "If you mean the package, add " + imports + "."
	}
	if owner := packageWith(f, name); owner != "" {
		return write(name+" is in package "+owner+".", f.with(id, owner+"."+name))
	}
	if strings.Contains(f.Cell[:f.Offset], name+" :=") {
		return "A variable ends with the block that makes it. To use " + name + " after that block, declare it before, and set it with =."
	}
	// A short name resembles too many.
	names := slices.DeleteFunc(f.Names(), func(known string) bool { return min(len(name), len(known)) < 5 && !strings.EqualFold(known, name) })
	return cmp.Or(f.nearMiss(id, name, names), "If another cell makes "+name+", run that cell first.")
}

func importsOf(name string) string {
	var imports []string
	for _, p := range symbols.Paths() {
		if path.Base(p) == name {
			imports = append(imports, "import "+strconv.Quote(p))
		}
	}
	return strings.Join(imports, " or ")
}

func packageWith(f *Fault, name string) string {
	for _, owner := range []string{"thermo", "display", "widget", "numerics", "math", "fmt"} {
		if imported, ok := f.Lookup(owner).(*types.PkgName); ok && len(name) > 1 && token.IsExported(name) && imported.Imported().Scope().Lookup(name) != nil {
			return owner
		}
	}
	return ""
}

func (f *Fault) nearMiss(at ast.Node, name string, known []string) string {
	near := suggest.Nearest(strings.ReplaceAll(name, "_", ""), known)
	switch {
	case len(near) == 0 || near[0] == name:
		return ""
	case strings.EqualFold(near[0], name):
		return write("Capitals count in Go.", f.with(at, near[0]))
	case len(near) == 1:
		return "Did you mean this?\n    " + f.with(at, near[0])
	}
	return "Did you mean " + suggest.Either(near) + "?"
}

// unknownMember suggests a field, a method or a name of a package.
func unknownMember(f *Fault) string {
	id, ok := f.Path[0].(*ast.Ident)
	if !ok || !f.says("undefined", "unknown field", "not exported", "unexported") {
		return ""
	}
	if literal := nearest[*ast.CompositeLit](f); literal != nil && f.says("in struct literal") {
		return f.nearMiss(id, id.Name, fieldsOf(f.Info.TypeOf(literal)))
	}
	selector, ok := f.Path[1].(*ast.SelectorExpr)
	if !ok || selector.Sel != id {
		return ""
	}
	if owner, ok := selector.X.(*ast.Ident); ok {
		if imported, ok := f.Info.Uses[owner].(*types.PkgName); ok {
			return f.nearMiss(id, id.Name, slices.DeleteFunc(imported.Imported().Scope().Names(), func(n string) bool { return !token.IsExported(n) }))
		}
	}
	t := f.Info.TypeOf(selector.X)
	if t == nil {
		return ""
	}
	if list, ok := t.Underlying().(*types.Slice); ok && slices.Contains(fieldsOf(list.Elem()), id.Name) {
		return write(f.text(selector.X)+" is a list. Pick an element, or loop over them.", f.with(selector.X, f.text(selector.X)+"[0]"))
	}
	members := fieldsOf(t)
	for _, method := range typeutil.IntuitiveMethodSet(t, nil) {
		if isVisible(method.Obj()) {
			members = append(members, method.Obj().Name())
		}
	}
	return f.nearMiss(id, id.Name, members)
}

func fieldsOf(t types.Type) (names []string) {
	if pointer, ok := t.(*types.Pointer); ok {
		t = pointer.Elem()
	}
	if t == nil {
		return nil
	}
	if fields, ok := t.Underlying().(*types.Struct); ok {
		for field := range fields.Fields() {
			if isVisible(field) {
				names = append(names, field.Name())
			}
		}
	}
	return names
}

func isVisible(member types.Object) bool { return member.Exported() || member.Pkg().Name() == "main" }

func declaredAgain(f *Fault) string {
	if statement := nearest[*ast.AssignStmt](f); statement != nil && f.says("no new variables", "on left side of :=") && !f.says("repeated") {
		return write(":= makes a new variable, and = changes one.", f.between(statement.TokPos, statement.TokPos+2, "="))
	}
	return ""
}
