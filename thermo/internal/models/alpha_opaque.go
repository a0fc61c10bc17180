package models

import (
	"critlab/thermo/ad"
	"critlab/thermo/internal/tape"
)

// OpaqueAlpha is a user's α(Tr), of which nothing is known but its values.
type OpaqueAlpha func(reducedT float64) float64

// Root implements Alpha.
func (a OpaqueAlpha) Root(reducedT ad.Expr) ad.Expr {
	return ad.Sqrt(ad.Expr(tape.Apply(tape.Node{Op: tape.Opaque, Func: a}, tape.Expr(reducedT))))
}
