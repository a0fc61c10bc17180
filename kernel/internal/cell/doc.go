// Package cell evaluates Go one cell at a time. A cell gives the result that
// compiled Go gives, or it is refused with a message.
//
// A cell is split (package split), type-checked among the earlier cells' names
// (check), and lowered to a small subset of Go (lower) that runs on yaegi.
// Compiled code does the rest: run-time types (shape), calls, goroutines and
// interrupts (machine), and maps, channels and interfaces (ops).
package cell
