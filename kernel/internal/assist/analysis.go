package assist

import (
	"go/ast"
	"go/parser"
	"go/token"
	"go/types"
	"slices"

	"golang.org/x/tools/go/ast/astutil"

	"critlab/kernel/internal/symbols"
)

// analysis is a type-checked cell with a cursor in it.
type analysis struct {
	env  Env
	fset *token.FileSet
	file *ast.File
	pos  token.Pos
	path []ast.Node // the nodes around pos, from the innermost

	pkg  *types.Package
	info *types.Info
	// originals maps the copies in pkg back to the objects of env.
	originals map[types.Object]types.Object
}

// analyse returns nil if nothing can be made of the code. The arguments are asFile's.
func analyse(env Env, code string, cursor, stop int) *analysis {
	src, at := asFile(code, cursor, stop)
	a := &analysis{env: env, fset: token.NewFileSet()}
	a.file, _ = parser.ParseFile(a.fset, "", src, parser.ParseComments|parser.SkipObjectResolution|parser.AllErrors)
	if len(a.file.Decls) == 0 || at > len(src) {
		return nil
	}
	a.pos = a.file.FileStart + token.Pos(at)
	a.path, _ = astutil.PathEnclosingInterval(a.file, a.pos, a.pos)
	known := env.Objects()
	a.check(known)
	// A function sees the variables that the cell's statements declare.
	if statements, ok := a.file.Decls[len(a.file.Decls)-1].(*ast.FuncDecl); ok && a.pos < statements.Pos() {
		if scope := a.info.Scopes[statements.Type]; scope != nil {
			a.check(append(objectsIn(scope), known...))
		}
	}
	return a
}

func objectsIn(scope *types.Scope) []types.Object {
	var objects []types.Object
	for _, name := range scope.Names() {
		objects = append(objects, scope.Lookup(name))
	}
	return objects
}

// check type-checks the file among known objects. Of two with one name, the first counts.
func (a *analysis) check(known []types.Object) {
	a.pkg = types.NewPackage(cellPath(known), "main")
	a.originals = map[types.Object]types.Object{}
	a.info = &types.Info{
		Types:  map[ast.Expr]types.TypeAndValue{},
		Defs:   map[*ast.Ident]types.Object{},
		Uses:   map[*ast.Ident]types.Object{},
		Scopes: map[ast.Node]*types.Scope{},
	}
	redeclared := declaredNames(a.file)
	for _, obj := range known {
		if twin := copyInto(a.pkg, obj); twin != nil && !redeclared[obj.Name()] {
			a.pkg.Scope().Insert(twin)
			a.originals[twin] = obj
		}
	}
	detachMethods(a.file, redeclared)
	// The checker can panic on broken code. What it has recorded by then still serves.
	defer func() { _ = recover() }()
	config := &types.Config{Importer: symbols.Importer(), Error: func(error) {}}
	_ = types.NewChecker(config, a.fset, a.pkg, a.info).Files([]*ast.File{a.file})
}

// cellPath returns the path of the cells' package. Sharing it makes the
// lower-case fields and methods of their types visible.
func cellPath(known []types.Object) string {
	for _, obj := range known {
		if _, isImport := obj.(*types.PkgName); !isImport && obj.Pkg() != nil {
			return obj.Pkg().Path()
		}
	}
	return "main"
}

// copyInto keeps the checker from changing the session's own objects.
func copyInto(pkg *types.Package, obj types.Object) types.Object {
	switch obj := obj.(type) {
	case *types.PkgName:
		return types.NewPkgName(token.NoPos, pkg, obj.Name(), obj.Imported())
	case *types.Const:
		return types.NewConst(token.NoPos, pkg, obj.Name(), obj.Type(), obj.Val())
	case *types.TypeName:
		return types.NewTypeName(token.NoPos, pkg, obj.Name(), obj.Type())
	case *types.Var:
		return types.NewVar(token.NoPos, pkg, obj.Name(), obj.Type())
	case *types.Func:
		return types.NewFunc(token.NoPos, pkg, obj.Name(), obj.Signature())
	}
	return nil
}

func declaredNames(file *ast.File) map[string]bool {
	names := map[string]bool{}
	for _, decl := range file.Decls {
		switch decl := decl.(type) {
		case *ast.FuncDecl:
			names[decl.Name.Name] = names[decl.Name.Name] || decl.Recv == nil
		case *ast.GenDecl:
			for _, spec := range decl.Specs {
				switch spec := spec.(type) {
				case *ast.TypeSpec:
					names[spec.Name.Name] = true
				case *ast.ValueSpec:
					for _, name := range spec.Names {
						names[name.Name] = true
					}
				}
			}
		}
	}
	return names
}

// detachMethods turns the methods of earlier cells' types into functions,
// because the checker cannot add to a finished type.
func detachMethods(file *ast.File, declared map[string]bool) {
	for _, decl := range file.Decls {
		method, ok := decl.(*ast.FuncDecl)
		if !ok || method.Recv.NumFields() == 0 {
			continue
		}
		onNewType := false
		for node := range ast.Preorder(method.Recv.List[0].Type) {
			name, ok := node.(*ast.Ident)
			onNewType = onNewType || ok && declared[name.Name]
		}
		if !onNewType {
			method.Type.Params.List = slices.Concat(method.Recv.List, method.Type.Params.List)
			method.Recv, method.Name.Name = nil, "_"
		}
	}
}

// qualifier names a package as a cell does.
func (a *analysis) qualifier(pkg *types.Package) string {
	if pkg.Path() == a.pkg.Path() {
		return ""
	}
	return pkg.Name()
}

func (a *analysis) accessible(obj types.Object) bool {
	return obj.Name() != "_" && (obj.Exported() || obj.Pkg() == nil || obj.Pkg().Path() == a.pkg.Path())
}

// structOf returns the struct that t is or points to, or nil.
func structOf(t types.Type) *types.Struct {
	if t == nil {
		return nil
	}
	if pointer, ok := t.Underlying().(*types.Pointer); ok {
		t = pointer.Elem()
	}
	fields, _ := t.Underlying().(*types.Struct)
	return fields
}
