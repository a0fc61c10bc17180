package models

import "critlab/thermo/ad"

// redlichKwongAlpha is α = 1/√Tr (Redlich and Kwong, Chem. Rev. 44, 1949).
type redlichKwongAlpha struct{}

func (redlichKwongAlpha) Root(reducedT ad.Expr) ad.Expr { return ad.Sqrt(reducedT).Pow(-0.5) }
