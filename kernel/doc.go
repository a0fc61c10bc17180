// Package kernel runs cells of Go in which thermo and numerics are already
// loaded: as a Jupyter kernel ([Serve]), in a terminal ([REPL]) or from a
// notebook file ([RunNotebook]).
//
// Cells use the process's standard streams and interrupt signal, so a process
// can run only one of the three at a time.
package kernel
