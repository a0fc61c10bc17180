package check

import (
	"go/ast"
	"go/parser"
	"go/token"
	"go/types"
	"slices"

	"critlab/kernel/internal/cell/watch"
)

// Unit is a cell that has passed the type checker, in the form of a package
// that go/ssa can build.
type Unit struct {
	*syntax
	Package *types.Package
	Files   []*ast.File
	Info    *types.Info
	// Outside holds what the statements store into and call once they have
	// been rewritten: the variables that outlive the cell, Show and Defined.
	Outside *types.Package
	// Variables are those that the cell defines at its top level, in order.
	Variables []*Variable
	// Last says how the cell's last expression is shown.
	Last Last
	// Slips are the warnings that the cell's text alone gives.
	Slips []*watch.Site
	// Program is true if the cell's func main is to be run.
	Program bool

	scope *Scope
	// bound are the names that the cell declares or imports, and inCell the
	// symbols among them whose declarations are in its text.
	bound             map[string]*Symbol
	inCell            map[*Symbol]bool
	declared          []*declaration
	redeclaredMethods map[methodKey]bool
	// wanted are earlier symbols that the prelude must declare although the
	// cell's text does not lead to them.
	wanted []*Symbol
	// replacedMethods are the earlier methods that the cell gives new signatures.
	replacedMethods []*Symbol
	// provided are the compiled forms of functions of Outside.
	provided map[types.Object]any
	// shown is the call of Show, if there is one.
	shown *ast.CallExpr
	inits []*ast.FuncDecl

	// The rest belongs to one pass of the type checker.
	prelude     string
	byName      map[string]*Symbol
	byObject    map[types.Object]*Symbol
	refreshed   map[*Symbol]bool
	sources     map[string]*Source
	written     []*Symbol
	faults      []types.Error
	definitions map[token.Pos]bool
}

// Check parses and type-checks a cell. It changes no name in the scope: Commit
// does. The error is Errors.
func (s *Scope) Check(code string) (*Unit, error) {
	s.lastID++
	parsed, err := parse(code, s.lastID)
	if err != nil {
		return nil, s.withSyntaxHint(err, code)
	}
	u := s.newUnit(parsed)
	u.recognizeProgram()
	if err := u.collectImports(); err != nil {
		return nil, err
	}
	u.collectDeclarations()
	u.detachInits()
	u.wrapLast()
	if err := u.typeCheck(); err != nil {
		return nil, err
	}
	u.keepSameTypes()
	u.showLast()
	u.review()
	u.replacePrints()
	u.callInits()
	u.hoistVariables()
	return u, nil
}

func (s *Scope) newUnit(parsed *syntax) *Unit {
	return &Unit{
		syntax: parsed, scope: s, Outside: types.NewPackage("outside", "main"),
		bound: map[string]*Symbol{}, inCell: map[*Symbol]bool{}, redeclaredMethods: map[methodKey]bool{},
	}
}

// maxPasses bounds a chain of variables, and of constants and types made from
// their lengths.
const maxPasses = 8

// typeCheck goes on while a pass finds out something that the prelude must say:
// the type of a new variable that a declaration uses, or that a generic function
// with instances has a new body. Most cells take one pass.
func (u *Unit) typeCheck() error {
	for passes, again := 0, true; again; passes++ {
		if passes == maxPasses {
			return u.Refuse(u.body.Pos(), "the types of this cell's variables depend on each other too deeply: split the cell")
		}
		if err := u.pass(); err != nil {
			return err
		}
		u.collectVariables()
		again = u.declareVariables()
		again = u.keepGenerics() || again
	}
	for _, check := range []func() error{u.checkPredeclared, u.report, u.checkBodies, u.checkOrder, u.checkJumps, u.checkInstantiation} {
		if err := check(); err != nil {
			return err
		}
	}
	return nil
}

func (u *Unit) pass() error {
	u.Package = types.NewPackage("main", "main")
	u.Info = newInfo()
	u.byName, u.byObject = map[string]*Symbol{}, map[types.Object]*Symbol{}
	u.refreshed, u.written, u.faults = map[*Symbol]bool{}, nil, nil
	u.sources = map[string]*Source{u.source.file: u.source}
	u.Package.Scope().Insert(u.showFunc())

	u.prelude = u.writePrelude()
	prelude, err := parser.ParseFile(u.fset, "", u.prelude, parser.SkipObjectResolution)
	if err != nil {
		return Errors{{Message: "the declarations of earlier cells cannot be read again: " + err.Error()}}
	}
	u.Files = []*ast.File{prelude, u.declarations, u.statements}
	config := types.Config{GoVersion: goVersion, Error: func(err error) {
		if fault, ok := err.(types.Error); ok { //nolint:errorlint // go/types passes the bare value
			u.faults = append(u.faults, fault)
		}
	}}
	_ = types.NewChecker(&config, u.fset, u.Package, u.Info).Files(u.Files) // The faults are collected above.
	return nil
}

// goVersion is the language that cells are written in.
const goVersion = "go1.26"

func newInfo() *types.Info {
	return &types.Info{
		Types:        map[ast.Expr]types.TypeAndValue{},
		Instances:    map[*ast.Ident]types.Instance{},
		Defs:         map[*ast.Ident]types.Object{},
		Uses:         map[*ast.Ident]types.Object{},
		Implicits:    map[ast.Node]types.Object{},
		Selections:   map[*ast.SelectorExpr]*types.Selection{},
		Scopes:       map[ast.Node]*types.Scope{},
		FileVersions: map[*ast.File]string{},
	}
}

// recognizeProgram finds a func main that nothing in the cell could call. The
// variables of such a cell are a program's: they are set in the order they need.
func (u *Unit) recognizeProgram() {
	for _, decl := range u.declarations.Decls {
		if f, ok := decl.(*ast.FuncDecl); ok && f.Recv == nil && f.Name.Name == "main" {
			u.Program = true
		}
	}
	for _, statement := range u.body.List {
		if _, ok := statement.(*ast.DeclStmt); !ok {
			u.Program = false
		}
	}
	if u.Program {
		for _, statement := range u.body.List {
			u.declarations.Decls = append(u.declarations.Decls, statement.(*ast.DeclStmt).Decl)
		}
		u.body.List = nil
	}
}

// Symbol returns the symbol of a package-level object or a method of this
// package, or nil for any other object.
func (u *Unit) Symbol(object types.Object) *Symbol {
	if symbol := u.byObject[object]; symbol != nil {
		return symbol
	}
	if object == nil {
		return nil
	}
	if u.Package.Scope().Lookup(object.Name()) == object {
		return u.byName[object.Name()]
	}
	if owner := u.ownerOf(object); owner != nil {
		return owner.methods[object.Name()]
	}
	return nil
}

// ownerOf returns the type of a method, or nil.
func (u *Unit) ownerOf(object types.Object) *Symbol {
	method, ok := object.(*types.Func)
	if !ok || method.Signature().Recv() == nil {
		return nil
	}
	receiver := types.Unalias(method.Signature().Recv().Type())
	if pointer, ok := receiver.(*types.Pointer); ok {
		receiver = types.Unalias(pointer.Elem())
	}
	if named, ok := receiver.(*types.Named); ok {
		return u.Symbol(named.Obj())
	}
	return nil
}

// Source returns the cell's text.
func (u *Unit) Source() *Source { return u.source }

// FileSet returns the positions of the package.
func (u *Unit) FileSet() *token.FileSet { return u.fset }

// Position returns the cell and line of pos. The source is nil for code that
// the user did not write.
func (u *Unit) Position(pos token.Pos) (*Source, int) {
	at := u.fset.Position(pos)
	return u.sources[at.Filename], at.Line
}

// Defines reports whether pos is that of an identifier that declares something.
func (u *Unit) Defines(pos token.Pos) bool {
	if u.definitions == nil {
		u.definitions = map[token.Pos]bool{}
		for id := range u.Info.Defs {
			u.definitions[id.Pos()] = true
		}
	}
	return u.definitions[pos]
}

// Refuse returns a compile error at pos.
func (u *Unit) Refuse(pos token.Pos, message string) error {
	return Errors{u.diagnostic(pos, message)}
}

// keepGenerics keeps the symbols of generic functions whose signatures are
// unchanged, and reports whether the prelude must change for any of them.
func (u *Unit) keepGenerics() (again bool) {
	for _, d := range u.declared {
		earlier := u.scope.names[d.symbol.Name]
		if d.symbol.Kind == Func && earlier != nil && earlier != d.symbol && (len(earlier.instances) > 0 || isGeneric(earlier.Object) && slices.Contains(u.written, earlier)) &&
			u.earlierOfSameType(earlier, Func, u.Info.Defs[d.name]) != nil {
			u.replace(d, earlier)
			again = true
		}
	}
	return again
}

// keepSameTypes lets a function, method or variable of an unchanged type stay
// the same symbol, so that earlier code follows it.
func (u *Unit) keepSameTypes() {
	for _, d := range u.declared {
		object, earlier := u.Info.Defs[d.name], u.scope.names[d.symbol.Name]
		switch d.symbol.Kind {
		case Method:
			d.owner = u.ownerOf(object)
			if same := u.earlierOfSameType(d.owner.methods[d.symbol.Name], Method, object); same != nil {
				d.symbol = same
			}
		case Func, Var:
			if same := u.earlierOfSameType(earlier, d.symbol.Kind, object); same != nil {
				u.replace(d, same)
			}
		}
		u.byObject[object] = d.symbol
	}
}
