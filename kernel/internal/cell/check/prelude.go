package check

import (
	"go/ast"
	"go/constant"
	"go/token"
	"go/types"
	"strings"
)

type methodKey struct {
	owner *Symbol
	name  string
}

// prelude declares again the earlier symbols that a cell needs.
type prelude struct {
	unit *Unit
	text strings.Builder
	// instances is the body of InstancesFunc.
	instances strings.Builder
	seen      map[*Symbol]bool
	queue     []*Symbol
}

// writePrelude returns the prelude's source. It puts the symbols that source
// cannot declare straight into the package's scope.
func (u *Unit) writePrelude() string {
	p := &prelude{unit: u, seen: map[*Symbol]bool{}}
	p.text.WriteString("package main\n")
	for _, file := range []*ast.File{u.declarations, u.statements} {
		eachName(file, func(id *ast.Ident) {
			if symbol := u.lookup(id.Name); symbol != nil {
				p.name(symbol)
			}
		})
	}
	for _, symbol := range u.wanted {
		p.name(symbol)
	}
	for _, d := range u.declared {
		p.refresh(d.symbol)
		p.refresh(d.owner)
	}
	for len(p.queue) > 0 {
		symbol := p.queue[0]
		p.queue = p.queue[1:]
		p.declare(symbol)
	}
	if p.instances.Len() > 0 {
		p.text.WriteString("func " + InstancesFunc + "() {\n" + p.instances.String() + "}\n")
	}
	return p.text.String()
}

// name returns a symbol's name in this package, and has it declared.
func (p *prelude) name(symbol *Symbol) string {
	name := symbol.Name
	meaning := p.unit.lookup(name)
	if meaning == nil && symbol.Kind == Foreign && symbol.Object.Pkg() == nil {
		return name // A predeclared type that nothing hides.
	}
	if meaning != symbol {
		name = symbol.uniqueName()
	}
	if !p.seen[symbol] {
		p.seen[symbol] = true
		p.queue = append(p.queue, symbol)
		p.unit.byName[name] = symbol
	}
	return name
}

// refresh mentions what must be linked again when a symbol's code changes:
// its instances, and the types that inherit its methods.
func (p *prelude) refresh(symbol *Symbol) {
	if symbol == nil || p.unit.refreshed[symbol] {
		return
	}
	p.unit.refreshed[symbol] = true
	for _, arguments := range inOrder(symbol.instances) {
		instance := p.name(symbol) + arguments.render(p.name)
		if symbol.Kind == Type {
			instance = "new(" + instance + ")"
		}
		p.instances.WriteString(Show + "(" + instance + ")\n")
	}
	for _, embedder := range symbol.embedders {
		p.name(embedder)
		p.refresh(embedder)
	}
}

func (p *prelude) declare(symbol *Symbol) {
	u, name := p.unit, p.name(symbol)
	switch {
	case u.inCell[symbol]:
	case symbol.Kind == Import:
		u.Package.Scope().Insert(types.NewPkgName(token.NoPos, u.Package, name, symbol.Object.(*types.PkgName).Imported()))
	case symbol.Kind == Foreign && name != symbol.Name:
		u.Package.Scope().Insert(types.NewTypeName(token.NoPos, nil, name, symbol.Object.Type()))
	case symbol.Kind == Foreign:
		u.Package.Scope().Insert(symbol.Object)
	default:
		if c, ok := symbol.Object.(*types.Const); ok {
			u.Package.Scope().Insert(types.NewConst(token.NoPos, nil, valueName(symbol), untypedKind(c), c.Val()))
		}
		p.write(symbol)
	}
	for _, method := range symbol.Methods() {
		if u.keepsMethod(symbol, method) {
			p.write(method)
		}
	}
}

func (p *prelude) write(symbol *Symbol) {
	if symbol.Source != nil {
		p.unit.sources[symbol.Source.file] = symbol.Source
	}
	p.unit.written = append(p.unit.written, symbol)
	p.text.WriteString(symbol.text.render(p.name) + "\n")
}

// keepsMethod reports whether an earlier method outlives this cell. One that
// was declared together with its type goes when the type is declared again.
func (u *Unit) keepsMethod(owner, method *Symbol) bool {
	return !u.redeclaredMethods[methodKey{owner, method.Name}] && (!u.inCell[owner] || method.Source != owner.Source)
}

// valueName names the exact value of a constant, which has no literal.
func valueName(symbol *Symbol) string { return symbol.uniqueName() + mark }

func untypedKind(c *types.Const) types.Type {
	if basic, ok := c.Type().(*types.Basic); ok && basic.Info()&types.IsUntyped != 0 {
		return basic
	}
	return types.Typ[map[constant.Kind]types.BasicKind{
		constant.Bool: types.UntypedBool, constant.String: types.UntypedString, constant.Int: types.UntypedInt,
		constant.Float: types.UntypedFloat, constant.Complex: types.UntypedComplex,
	}[c.Val().Kind()]]
}
