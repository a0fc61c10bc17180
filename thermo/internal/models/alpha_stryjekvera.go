package models

import "critlab/thermo/ad"

// stryjekVera is Soave's form with κ = κ0 + κ1·(1 + √Tr)·(0.7 − Tr), at every
// temperature (Stryjek and Vera, Can. J. Chem. Eng. 64, 1986).
type stryjekVera struct {
	soave
	kappa1 float64
}

func stryjekVeraOf(w, kappa1 float64) Alpha {
	kappa0 := soave(0.378893 + w*(1.4897153+w*(-0.17131848+0.0196554*w)))
	if kappa1 == 0 {
		return kappa0
	}
	return stryjekVera{kappa0, kappa1}
}

func (a stryjekVera) Root(reducedT ad.Expr) ad.Expr {
	return a.soave.Root(reducedT).Add(reducedT.Shift(-1).Mul(reducedT.Shift(-0.7)).Scale(a.kappa1))
}
