package check

import (
	"go/types"
	"maps"
	"slices"
	"strconv"
	"strings"
)

// Kind says what a Symbol names.
type Kind int

// The kinds of symbol. Foreign is a compiled object brought in by a dot
// import, or a compiled type that a cell can hold but not name.
const (
	Var Kind = iota
	Const
	Func
	Method
	Type
	Import
	Foreign
)

// mark is a letter that nobody types. It keeps generated names apart from the
// user's.
const mark = "ˑ"

// Symbol is something that a cell declared. It stays the same Symbol through
// a redefinition that earlier code can follow: a variable or function of the
// same type, or a constant or type with the same text.
type Symbol struct {
	Name string
	Kind Kind
	definition
	id int
	// Linked is the symbol's run-time form, which the linker keeps here.
	Linked any
	// dependents are the functions and closures whose code refers to it.
	dependents map[string]dependent
	// embedders are the types that inherit a type's methods.
	embedders []*Symbol
	// instances are the type arguments that a generic symbol has been given.
	instances map[string]template
}

// definition is the part of a symbol that a later cell may replace.
type definition struct {
	// Object is the symbol as the cell that defined it saw it.
	Object types.Object
	Doc    string
	// Source is the cell that defined it.
	Source *Source
	// text declares it in a prelude, and typ is a variable's or function's type.
	text template
	typ  string
	// builtins are the predeclared functions and values that text uses.
	builtins []string
	// tokens and uses decide whether a constant or type has changed.
	tokens  string
	uses    []*Symbol
	methods map[string]*Symbol
}

// uniqueName is the symbol's name in a prelude once another has taken its own.
func (s *Symbol) uniqueName() string { return s.Name + mark + strconv.Itoa(s.id) }

// unaliased returns the type that an alias like "type A = T" stands for.
func (s *Symbol) unaliased() *Symbol {
	if s == nil {
		return nil
	}
	// The first symbol that a type's declaration uses is its own.
	if name, ok := s.Object.(*types.TypeName); ok && name.IsAlias() && len(s.uses) == 2 {
		return s.uses[1].unaliased()
	}
	return s
}

// ID is a number that no other symbol of its scope has.
func (s *Symbol) ID() int { return s.id }

// template is Go source with holes for the names of symbols.
type template []piece

// piece is text, followed by the name of a symbol if there is one.
type piece struct {
	text   string
	symbol *Symbol
}

func (t *template) write(text ...string) { *t = append(*t, piece{text: strings.Join(text, "")}) }
func (t *template) name(s *Symbol)       { *t = append(*t, piece{symbol: s}) }

func (t template) render(name func(*Symbol) string) string {
	var b strings.Builder
	for _, p := range t {
		b.WriteString(p.text)
		if p.symbol != nil {
			b.WriteString(name(p.symbol))
		}
	}
	return b.String()
}

// key is equal for templates that mean the same.
func (t template) key() string { return t.render((*Symbol).uniqueName) }

func inOrder[V any](m map[string]V) []V {
	values := make([]V, 0, len(m))
	for _, name := range slices.Sorted(maps.Keys(m)) {
		values = append(values, m[name])
	}
	return values
}
