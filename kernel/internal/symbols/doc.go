// Package symbols holds what a cell knows of compiled packages: their types
// for the checker, their values for the interpreter, and their doc comments.
// All three are embedded, so no Go toolchain is needed at run time, and a
// package is decoded only when it is first asked for.
//
// The generated files are in two sets. Directory own covers this module, and
// is rewritten whenever its API or doc comments change. Directory external
// covers the standard library and gonum, and is rewritten only when go.mod
// names other versions or the list in gen/packages.go changes.
package symbols

//go:generate go run ./gen
