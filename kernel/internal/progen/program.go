// Package progen makes random well-typed Go programs, for comparing the
// evaluator with the compiler.
//
// A program ends, prints what it computes, and depends on nothing that the
// language leaves open. These rules see to that:
//
//   - A function called within an expression may print, but changes no
//     variable that outlives it. Those that do are called by statements alone.
//   - Expressions cannot panic: indexes are reduced, divisors are odd, slices
//     have an element, and no pointer, map, func or interface is nil.
//   - A slice is clipped after an append, and map keys are sorted before use.
//   - Loops are short, and a function that calls another spends fuel.
//
// What the rules exclude, such as nil, panics and goroutines, comes from the
// templates in idioms.txt.
package progen

import (
	"fmt"
	"go/types"
	"math/rand/v2"
	"slices"
	"strings"
)

// Layout is how a program is typed into a notebook.
type Layout int

// The layouts.
const (
	OneCell   Layout = iota // declarations and statements together
	ManyCells               // a cell for each declaration and statement
	Pasted                  // a whole file of package main
	layouts
)

func (l Layout) String() string {
	return [...]string{"in one cell", "in many cells", "pasted as package main"}[l]
}

// Program is a list of declarations, each before its first use, and the
// statements of a main function.
type Program struct {
	Seed   uint64
	Layout Layout
	// Imports is a declaration of those beyond the usual ones, or "".
	Imports string
	Decls   []string
	Stmts   []string
}

// global ends every package-level name. Replacing it with a different suffix
// in each program lets many share one compilation.
const global = "ǂ"

const imports = `import ("cmp"; "errors"; "fmt"; "iter"; "maps"; "math"; "slices"; "sort"; "strconv"; "strings"; "sync")`

// Cells returns the program as a user would enter it.
func (p Program) Cells(suffix string) []string {
	cells := slices.Concat([]string{imports + "\n" + p.Imports}, p.Decls, p.Stmts)
	switch p.Layout {
	case OneCell:
		cells = []string{strings.Join(cells, "\n")}
	case Pasted:
		cells = []string{p.file("main")}
	}
	for i, cell := range cells {
		cells[i] = strings.ReplaceAll(cell, global, suffix)
	}
	return cells
}

const useImports = "var _ = []any{cmp.Less[int], errors.New, fmt.Sprint, iter.Pull[int], maps.Clone[map[int]int], " +
	"math.Abs, slices.Max[[]int], sort.Ints, strconv.Itoa, strings.Cut, sync.OnceFunc}"

// file returns a Go file with the statements in the function named entry.
func (p Program) file(entry string) string {
	main := "func " + entry + "() {\n" + strings.Join(p.Stmts, "\n") + "\n}\n"
	return strings.Join(slices.Concat([]string{"package main", imports, p.Imports, useImports}, p.Decls, []string{main}), "\n")
}

// String shows the program without its imports.
func (p Program) String() string {
	text := strings.Join(slices.Concat(p.Decls, p.Stmts), "\n")
	return fmt.Sprintf("// seed %d, %v\n%s", p.Seed, p.Layout, strings.ReplaceAll(text, global, ""))
}

type generator struct {
	rand      *rand.Rand
	serial    int
	decls     []string
	declared  map[string]bool // the helpers among decls
	types     []*typ
	funcs     []function
	constants *types.Package
	scope     []variable
	in        frame
}

// New returns the program with the given seed.
func New(seed uint64) Program {
	g := &generator{
		rand:      rand.New(rand.NewPCG(seed, 0)),
		declared:  map[string]bool{},
		constants: types.NewPackage("main", "main"),
	}
	g.declareConstants()
	g.declareTypes()
	for range g.between(1, 3) {
		g.declareFunction()
	}
	g.in = frame{block: len(g.scope), detached: true}
	var stmts []string
	for i := range g.between(8, 14) {
		if i < 3 {
			stmts = append(stmts, g.declaration())
			continue
		}
		if i%3 == 0 && g.declared["fuel"] {
			stmts = append(stmts, fmt.Sprintf("fuel%s = %d", global, fullTank))
		}
		stmts = append(stmts, g.statement())
	}
	for _, v := range g.visible() {
		stmts = append(stmts, g.show(v.name, v.typ))
	}
	return Program{Seed: seed, Layout: Layout(seed % uint64(layouts)), Decls: g.decls, Stmts: stmts}
}

func (g *generator) fresh(prefix string) string {
	g.serial++
	return fmt.Sprint(prefix, g.serial)
}

func (g *generator) declare(format string, args ...any) {
	g.decls = append(g.decls, fmt.Sprintf(format, args...))
}

func (g *generator) between(low, high int) int { return low + g.rand.IntN(high-low+1) }

func (g *generator) oneIn(n int) bool { return g.rand.IntN(n) == 0 }

func (g *generator) oneOf(options ...string) string { return pick(g, options) }

func pick[T any](g *generator, options []T) T { return options[g.rand.IntN(len(options))] }

// try calls random options until one applies, which it shows by returning code.
func (g *generator) try(options ...func() string) string {
	for {
		if code := pick(g, options)(); code != "" {
			return code
		}
	}
}

func filter[T any](all []T, keep func(T) bool) []T {
	return slices.DeleteFunc(slices.Clone(all), func(x T) bool { return !keep(x) })
}

func list[T any](items []T, format func(T) string) string {
	parts := make([]string, len(items))
	for i, item := range items {
		parts[i] = format(item)
	}
	return strings.Join(parts, ", ")
}

func indent(lines ...string) string {
	return strings.ReplaceAll("\n"+strings.Join(lines, "\n"), "\n", "\n\t")
}

func braces(lines ...string) string { return "{" + indent(lines...) + "\n}" }

// fullTank bounds the calls, and so the depth of recursion, between refills.
const fullTank = 25

var helpers = map[string]string{
	"fuel":  fmt.Sprintf("var fuelǂ = %d", fullTank),
	"wrap":  "func wrapǂ(i, n int) int { return (i%n + n) % n }",
	"cut":   "func cutǂ(s string) string { return s[:min(len(s), 9)] }",
	"small": "func smallǂ(f float64) float64 { if f > -100 && f < 100 { return f }; return 7.5 }",
	"few":   "func fewǂ[E any](s []E) []E { return s[:min(len(s), 3)] }",
	"trace": "func traceǂ[T any](step int, x T) T { fmt.Println(\"step\", step); return x }",
	"upTo":  "func upToǂ(n int) func(func(int) bool) { return func(yield func(int) bool) { defer fmt.Println(\"done\"); for i := 0; i < n; i++ { if !yield(i) { return } } } }",
}

// helper declares a helper on its first use, and returns its name.
func (g *generator) helper(name string) string {
	if !g.declared[name] {
		g.declared[name] = true
		g.decls = append(g.decls, helpers[name])
	}
	return name + global
}
