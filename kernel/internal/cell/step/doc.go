// Package step has yaegi compile lowered text, and runs the result one step at
// a time in frames that can be used again.
//
// Yaegi turns each operation into a closure that does the work and returns the
// next. Left to itself it allocates every variable anew for each call, and
// reaches compiled code through package reflect, which costs as much as twenty
// operations. Here its closures run in a frame that the caller keeps, and an Op
// takes the place of each call.
package step
