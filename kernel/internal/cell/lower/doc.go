// Package lower turns a checked cell into the small subset of Go that the
// interpreter is trusted with.
//
// Package go/ssa does the first half: it folds constants, makes conversions
// explicit, instantiates generics, and reduces closures, methods and every
// kind of loop, switch and select to functions of basic blocks. This package
// writes each such function as flat Go: variables declared once, one
// assignment a statement, arithmetic on operands of one type, goto, and a
// step.Op for all else. Types, constants and callees are not spelled in the text
// but bound to names like T3, K4 and C5.
package lower
