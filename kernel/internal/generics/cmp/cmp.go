// Package cmp stands in for the standard package's generic functions.
package cmp

import "cmp"

// Less orders NaN before every number.
func Less[T cmp.Ordered](x, y T) bool {
	return Compare(x, y) < 0
}

// Compare orders NaN before every number, and takes NaNs as equal.
func Compare[T cmp.Ordered](x, y T) int {
	switch {
	case x < y:
		return -1
	case x > y:
		return 1
	case x == y:
		return 0
	}
	order := 0
	if isNumber(x) {
		order++
	}
	if isNumber(y) {
		order--
	}
	return order
}

func isNumber[T cmp.Ordered](x T) bool {
	same := x
	return x == same
}

// Or returns its first argument that is not zero.
func Or[T comparable](vals ...T) T {
	var none T
	for i := range vals {
		if vals[i] != none {
			return vals[i]
		}
	}
	return none
}
