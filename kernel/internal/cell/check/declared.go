package check

import (
	"fmt"
	"go/ast"
	"go/token"
	"go/types"
	"strconv"

	"critlab/kernel/internal/symbols"
)

// declaration is a package-level name or a method that the cell declares.
type declaration struct {
	symbol *Symbol
	name   *ast.Ident
	// node is the *ast.FuncDecl, *ast.TypeSpec, or *ast.GenDecl of a constant or variable.
	node ast.Node
	doc  string
	// owner is the type of a method.
	owner *Symbol
}

// collectImports resolves the cell's imports, which go/types never sees.
func (u *Unit) collectImports() error {
	for _, spec := range u.imports {
		path, _ := strconv.Unquote(spec.Path.Value)
		pkg, err := symbols.Importer().Import(path)
		if err != nil {
			return Errors{u.diagnostic(spec.Path.Pos(), fmt.Sprintf("could not import %s (%v)", path, err))}
		}
		name := pkg.Name()
		if spec.Name != nil {
			name = spec.Name.Name
		}
		switch name {
		case "_":
		case ".":
			for _, member := range pkg.Scope().Names() {
				if token.IsExported(member) {
					u.bound[member] = u.scope.foreignOf(pkg.Scope().Lookup(member))
				}
			}
		default:
			u.bound[name] = u.scope.importOf(name, pkg)
		}
	}
	return nil
}

// collectDeclarations gives each declaration a symbol.
func (u *Unit) collectDeclarations() {
	for _, decl := range u.declarations.Decls {
		switch decl := decl.(type) {
		case *ast.FuncDecl:
			if decl.Recv != nil {
				u.declare(Method, decl.Name, decl, decl.Doc)
			} else if decl.Name.Name != "init" {
				u.declare(Func, decl.Name, decl, decl.Doc)
			}
		case *ast.GenDecl:
			u.collectSpecs(decl)
		}
	}
	u.keepUnchanged()
	for _, d := range u.declared {
		if d.symbol.Kind == Method {
			d.owner = u.lookup(receiverName(d.node.(*ast.FuncDecl))).unaliased()
			u.redeclaredMethods[methodKey{d.owner, d.symbol.Name}] = true
		}
	}
}

func (u *Unit) collectSpecs(decl *ast.GenDecl) {
	for _, spec := range decl.Specs {
		switch spec := spec.(type) {
		case *ast.TypeSpec:
			u.declare(Type, spec.Name, spec, spec.Doc, decl.Doc)
		case *ast.ValueSpec:
			kind := Var
			if decl.Tok == token.CONST {
				kind = Const
			}
			for _, name := range spec.Names {
				u.declare(kind, name, decl, spec.Doc, spec.Comment, decl.Doc)
			}
		}
	}
}

func (u *Unit) declare(kind Kind, name *ast.Ident, node ast.Node, comments ...*ast.CommentGroup) {
	if name.Name == "_" {
		return
	}
	d := &declaration{symbol: u.scope.newSymbol(name.Name, kind), name: name, node: node}
	for _, comment := range comments {
		if d.doc == "" {
			d.doc = comment.Text()
		}
	}
	u.declared = append(u.declared, d)
	if kind != Method {
		u.bound[name.Name] = d.symbol
		u.inCell[d.symbol] = true
	}
}

// keepUnchanged lets a type or constant stay the same symbol if its text is
// as before and everything that it refers to is unchanged. So running a cell
// again does not cut its types off from their values and methods.
func (u *Unit) keepUnchanged() {
	fresh := map[*declaration]*Symbol{}
	for _, d := range u.declared {
		kind, earlier := d.symbol.Kind, u.scope.names[d.symbol.Name]
		if (kind == Type || kind == Const) && earlier != nil && earlier.Kind == kind && earlier.tokens == u.tokens(d.node) {
			fresh[d] = d.symbol
			u.replace(d, earlier)
		}
	}
	for changed := true; changed; {
		changed = false
		for d, symbol := range fresh {
			for _, used := range d.symbol.uses {
				if u.lookup(used.Name) != used || used.Kind == Var {
					u.replace(d, symbol)
					delete(fresh, d)
					changed = true
					break
				}
			}
		}
	}
}

func (u *Unit) replace(d *declaration, symbol *Symbol) {
	delete(u.inCell, d.symbol)
	d.symbol, u.bound[symbol.Name], u.inCell[symbol] = symbol, symbol, true
}

// lookup returns what a name means at the package level of this cell.
func (u *Unit) lookup(name string) *Symbol {
	if symbol := u.bound[name]; symbol != nil {
		return symbol
	}
	return u.scope.Lookup(name)
}

// earlierOfSameType returns the symbol that a new variable, function or
// method can take the place of, or nil.
func (u *Unit) earlierOfSameType(earlier *Symbol, kind Kind, object types.Object) *Symbol {
	if earlier == nil || earlier.Kind != kind || earlier.typ != u.typeKey(object.Type()) {
		return nil
	}
	if u.scope.Busy && earlier == u.scope.names[earlier.Name] && HoldsLock(object.Type()) {
		return nil
	}
	return earlier
}

// HoldsLock reports whether a value of type t has a type of package sync in
// it. Such a value must not be overwritten while a goroutine waits on it.
func HoldsLock(t types.Type) bool {
	if named, ok := types.Unalias(t).(*types.Named); ok && named.Obj().Pkg() != nil && named.Obj().Pkg().Path() == "sync" {
		return true
	}
	switch t := t.Underlying().(type) {
	case *types.Array:
		return HoldsLock(t.Elem())
	case *types.Struct:
		for field := range t.Fields() {
			if HoldsLock(field.Type()) {
				return true
			}
		}
	}
	return false
}
