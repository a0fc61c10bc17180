// Package proof covers a window of temperature and volume with boxes, and shows
// of each that it holds no critical point, or at most one that is enclosed. In
// the same way it bounds a binary's tangent-plane distance from below.
//
// Every claim follows from the bounds of package interval. Plain floating-point
// numbers only ever choose what to try: a pivot, a side to halve, a first guess.
package proof
