// Package machine runs the functions of cells and keeps their accidents from
// ending the process.
//
// Every call of a cell's function passes through compiled code here, which
// owns what the interpreter does badly or not at all: closures, defer, recover,
// tracebacks, the depth of recursion, goroutines and interrupts.
package machine
