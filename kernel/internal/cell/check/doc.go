// Package check parses and type-checks a cell among the names that earlier
// cells left.
//
// Every cell is a package of its own. The earlier names that it mentions are
// declared again in a generated prelude, so go/types never sees a type change,
// a failed cell has nothing to undo, and the cost of a cell does not depend on
// how many came before. A Symbol carries a name's identity from one such
// package to the next.
package check
