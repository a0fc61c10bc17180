package check

import (
	"go/ast"
	"go/types"
)

// define returns what later cells need to know of a declaration.
func (u *Unit) define(d *declaration) definition {
	object := u.Info.Defs[d.name]
	var def definition
	switch d.symbol.Kind {
	case Var:
		def = u.variableDefinition(d.symbol, object)
	case Const:
		def = definition{text: u.constantText(d.symbol, object), tokens: u.tokens(d.node), uses: u.symbolsUsedBy(d.node)}
	case Type:
		def = definition{tokens: u.tokens(d.node), uses: u.symbolsUsedBy(d.node), methods: map[string]*Symbol{}}
		def.text.write("type")
		def.text = append(def.text, u.sourceText(d.node)...)
		for name, method := range d.symbol.methods {
			if u.keepsMethod(d.symbol, method) {
				def.methods[name] = method
			}
		}
	default:
		def = definition{text: u.functionText(d, object.(*types.Func).Signature()), typ: u.typeKey(object.Type())}
	}
	if d.symbol.Kind == Type || isGeneric(object) {
		def.builtins = u.builtinsUsedBy(d.node)
	}
	def.Object, def.Doc, def.Source = object, d.doc, u.source
	return def
}

func (u *Unit) variableDefinition(symbol *Symbol, object types.Object) definition {
	def := definition{Object: types.NewVar(0, u.Outside, symbol.Name, object.Type()), typ: u.typeKey(object.Type())}
	def.text.write("var ")
	def.text.name(symbol)
	def.text.write(" ")
	def.text = append(def.text, u.typeText(object.Type())...)
	return def
}

func (u *Unit) constantText(symbol *Symbol, object types.Object) template {
	var text template
	text.write("const ")
	text.name(symbol)
	if basic, ok := object.Type().(*types.Basic); !ok || basic.Info()&types.IsUntyped == 0 {
		text.write(" ")
		text = append(text, u.typeText(object.Type())...)
	}
	text.write(" = ", valueName(symbol))
	return text
}

// functionText is the header of a function. A generic one keeps its body, from
// which later cells make their instances.
func (u *Unit) functionText(d *declaration, signature *types.Signature) template {
	if isGeneric(u.Info.Defs[d.name]) {
		return u.sourceText(d.node)
	}
	w := typeWriter{unit: u}
	w.write("func ")
	if receiver := signature.Recv(); receiver != nil {
		w.tuple(types.NewTuple(receiver), false)
		w.write(d.symbol.Name)
	} else {
		w.name(d.symbol)
	}
	w.signature(signature)
	return w.template
}

func isGeneric(object types.Object) bool {
	f, ok := object.(*types.Func)
	return ok && f.Signature().TypeParams().Len()+f.Signature().RecvTypeParams().Len() > 0
}

func (u *Unit) builtinsUsedBy(node ast.Node) []string {
	var names []string
	eachName(node, func(id *ast.Ident) {
		object := u.Info.Uses[id]
		if _, isType := object.(*types.TypeName); !isType && object != nil && object.Parent() == types.Universe {
			names = append(names, id.Name)
		}
	})
	return names
}

// sourceText is the user's text of a node, with holes for its symbols.
func (u *Unit) sourceText(node ast.Node) template {
	var text template
	start := u.diagnostic(node.Pos(), "")
	text.write(u.source.directive(start.Line, start.Column))
	from := node.Pos()
	eachName(node, func(id *ast.Ident) {
		symbol := u.symbolAt(id)
		if predeclared, ok := u.Info.Uses[id].(*types.TypeName); ok && predeclared.Parent() == types.Universe {
			symbol = u.scope.foreignOf(predeclared)
		}
		if symbol != nil && id.Name != mark {
			text = append(text, piece{u.text(from, id.Pos()), symbol})
			from = id.End()
		}
	})
	text.write(u.text(from, node.End()))
	return text
}

// symbolAt returns the package-level symbol that an identifier uses or declares.
func (u *Unit) symbolAt(id *ast.Ident) *Symbol {
	object := u.Info.Uses[id]
	if object == nil {
		object = u.Info.Defs[id]
	}
	if symbol := u.Symbol(object); symbol != nil && symbol.Kind != Method {
		return symbol
	}
	return nil
}

func (u *Unit) symbolsUsedBy(node ast.Node) []*Symbol {
	var used []*Symbol
	seen := map[*Symbol]bool{nil: true}
	eachName(node, func(id *ast.Ident) {
		if symbol := u.symbolAt(id); !seen[symbol] {
			seen[symbol] = true
			used = append(used, symbol)
		}
	})
	return used
}

// NoteInstance records that code has been compiled for a generic function or
// type with these arguments, so that a redefinition can reach it.
func (u *Unit) NoteInstance(symbol *Symbol, arguments []types.Type) {
	w := typeWriter{unit: u}
	w.write("[")
	for _, argument := range arguments {
		w.typ(argument)
		w.write(",")
	}
	w.write("]")
	if w.local {
		return
	}
	if symbol.instances == nil {
		symbol.instances = map[string]template{}
	}
	symbol.instances[w.key()] = w.template
}

// Declares reports whether a package-level object is declared in the cell's text.
func (u *Unit) Declares(object types.Object) bool { return u.inCell[u.Symbol(object)] }

// Redefines reports whether the cell may give a function or method new code,
// or a type new methods.
func (u *Unit) Redefines(object types.Object) bool {
	return u.Declares(object) || u.refreshed[u.Symbol(object)] || u.refreshed[u.ownerOf(object)]
}
