package models

import "critlab/thermo/ad"

// soave is the κ of √α = 1 + κ·(1 − √Tr) (Soave, Chem. Eng. Sci. 27, 1972).
type soave float64

func (kappa soave) Root(reducedT ad.Expr) ad.Expr {
	return ad.Sqrt(reducedT).Scale(-float64(kappa)).Shift(1 + float64(kappa))
}

func soaveBy(kappa func(omega float64) float64) func(omega, kappa1 float64) Alpha {
	return func(omega, _ float64) Alpha { return soave(kappa(omega)) }
}

func kappaSoave(w float64) float64 { return 0.480 + w*(1.574-0.176*w) }
func kappaPR76(w float64) float64  { return 0.37464 + w*(1.54226-0.26992*w) }

func kappaPR78(w float64) float64 {
	const heaviestWithOldKappa = 0.491
	if w <= heaviestWithOldKappa {
		return kappaPR76(w)
	}
	return 0.379642 + w*(1.48503+w*(-0.164423+0.016666*w))
}
