package check

import (
	"go/token"
	"go/types"
	"slices"

	"critlab/kernel/internal/cell/watch"
	"critlab/kernel/internal/symbols"
)

// Scope holds the names that cells have declared so far.
type Scope struct {
	// Busy says that goroutines of earlier cells are alive. They may be waiting
	// on a variable that holds a lock, so defining it again makes a new one.
	Busy bool
	// Log takes what the watches in the cells' code report.
	Log watch.Log

	names   map[string]*Symbol
	foreign map[foreignKey]*Symbol
	lastID  int
	// view is a package that declares every name, until the next Commit.
	view *Unit
}

type foreignKey struct {
	name   string
	pkg    *types.Package
	object types.Object
}

// NewScope returns a scope with only the preloaded packages.
func NewScope() *Scope {
	return &Scope{names: map[string]*Symbol{}, foreign: map[foreignKey]*Symbol{}}
}

// Variables returns the variables that a new cell sees, sorted.
func (s *Scope) Variables() []*Symbol {
	return slices.DeleteFunc(inOrder(s.names), func(symbol *Symbol) bool { return symbol.Kind != Var })
}

// Objects returns all names that a new cell sees, sorted, as the objects of
// one package.
func (s *Scope) Objects() []types.Object {
	for name := range symbols.Preloaded {
		s.Lookup(name)
	}
	if s.view == nil {
		empty, _ := parse("", 0)
		s.view = s.newUnit(empty)
		s.view.wanted = inOrder(s.names)
		_ = s.view.pass() // A name that cannot be declared again is left out.
	}
	var objects []types.Object
	for _, symbol := range inOrder(s.names) {
		if object := s.view.Package.Scope().Lookup(symbol.Name); object != nil {
			objects = append(objects, object)
		}
	}
	return objects
}

// Doc returns the comment on an object from Objects or on one of its methods.
func (s *Scope) Doc(object types.Object) string {
	if method, ok := object.(*types.Func); ok {
		object = method.Origin()
	}
	if s.view == nil || s.view.Symbol(object) == nil {
		return ""
	}
	return s.view.Symbol(object).Doc
}

// Lookup returns what name means in a new cell, or nil. A preloaded package
// is read when it is first named.
func (s *Scope) Lookup(name string) *Symbol {
	if symbol := s.names[name]; symbol != nil {
		return symbol
	}
	if path, ok := symbols.Preloaded[name]; ok {
		if pkg, err := symbols.Importer().Import(path); err == nil {
			s.names[name] = s.importOf(name, pkg)
		}
	}
	return s.names[name]
}

// Methods returns the methods that cells have declared on a type, sorted.
func (s *Symbol) Methods() []*Symbol { return inOrder(s.methods) }

func (s *Scope) newSymbol(name string, kind Kind) *Symbol {
	s.lastID++
	return &Symbol{Name: name, Kind: kind, id: s.lastID}
}

// importOf returns the one symbol that stands for pkg under a name.
func (s *Scope) importOf(name string, pkg *types.Package) *Symbol {
	key := foreignKey{name: name, pkg: pkg}
	if s.foreign[key] == nil {
		s.foreign[key] = s.newSymbol(name, Import)
		s.foreign[key].Object = types.NewPkgName(token.NoPos, nil, name, pkg)
	}
	return s.foreign[key]
}

// foreignOf returns the one symbol that stands for a compiled object.
func (s *Scope) foreignOf(object types.Object) *Symbol {
	key := foreignKey{object: object}
	if s.foreign[key] == nil {
		s.foreign[key] = s.newSymbol(object.Name(), Foreign)
		s.foreign[key].Object = object
	}
	return s.foreign[key]
}
