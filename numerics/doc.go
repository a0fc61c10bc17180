// Package numerics finds every solution of F(x, y) = q in a window, for any map
// F from the plane to the plane, with no starting guess, and shows why there
// are that many.
//
// Solve does it in one call. The stages can also be run, indexed and drawn one
// by one:
//
//	signs := numerics.SignMap(m, nil)               // the sign of det J on a grid
//	curves := numerics.CriticalCurves(signs, nil)   // where det J = 0
//	images := curves.Images()                       // those curves under F
//	bank, err := numerics.NewBank(curves, q, nil)   // solved points around q
//	result, err := bank.Invert(m, q)                // every pre-image of q
//
// The first three return one value, which carries any error: its Err method
// returns it, and every later stage passes it on.
//
// The method is that of Parajara, Platt, Moura Neto, Escobar and Libotte,
// "Critical Point Calculations by Numerical Inversion of Functions", after
// Malta, Saldanha and Tomei.
package numerics
