package cell

import (
	"go/types"
	"strings"

	"critlab/kernel/internal/cell/check"
	"critlab/kernel/internal/cell/lower"
	"critlab/kernel/internal/cell/split"
)

// Objects returns every name that a new cell sees, sorted. An import is a
// *types.PkgName. The objects agree with each other: they come from one check.
func (s *Session) Objects() []types.Object {
	s.names.Lock()
	defer s.names.Unlock()
	return s.scope.Objects()
}

// Doc returns the comment on what a cell declared, for an object from the last
// call of Objects or one of its methods; otherwise "".
func (s *Session) Doc(object types.Object) string {
	s.names.Lock()
	defer s.names.Unlock()
	return s.scope.Doc(object)
}

// Variable is a variable that a cell has defined.
type Variable struct {
	Name, Type string
	// Value may have methods written in a cell: format it inside Call.
	Value any
}

// Variables returns the session's variables, sorted by name.
func (s *Session) Variables() []Variable {
	s.names.Lock()
	defer s.names.Unlock()
	var variables []Variable
	for _, symbol := range s.scope.Variables() {
		name := types.TypeString(symbol.Object.Type(), func(pkg *types.Package) string {
			return strings.TrimPrefix(pkg.Name(), "main")
		})
		variables = append(variables, Variable{symbol.Name, check.Unmangle(name), lower.Value(symbol)})
	}
	return variables
}

// IsComplete says whether code could be run as it is: the status is
// "complete", "invalid", or "incomplete" with the indent for the next line.
func IsComplete(code string) (status, indent string) {
	if unfinished, depth := split.Unfinished(code); unfinished {
		return "incomplete", strings.Repeat("\t", depth)
	}
	if check.Parse(code) != nil {
		return "invalid", ""
	}
	return "complete", ""
}
