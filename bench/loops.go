package main

import (
	_ "embed"
	"fmt"
	"go/ast"
	"go/parser"
	"go/token"
	"math"
	"strings"

	"critlab/bench/loops"
)

const compiledGo = "compiled Go"

//go:embed loops/loops.go
var loopsSource string

var cellLoops = []struct {
	task, goName, pythonName string
	compiled                 func() float64
}{
	{"A sum of 1,000,000 logarithms", "Logarithms", "logarithms", loops.Logarithms},
	{"500 passes of a stencil over 1,000 numbers", "Stencil", "stencil", loops.Stencil},
	{"5,000 bisections through a closure", "Bisection", "bisection", loops.Bisection},
	{"400 double sums over a 50 × 50 matrix", "MixingRule", "mixing_rule", loops.MixingRule},
	{"Newton's method on 30,000 structs with methods", "Methods", "methods", loops.Methods},
	{"500,000 counts in a map", "Histogram", "histogram", loops.Histogram},
	{"Fibonacci's 28th number by recursion", "Recursion", "recursion", loops.Recursion},
}

// loops times a user's own loops from the client's side of each kernel.
func (b *bench) loops() error {
	const (
		// The libraries' logarithms may differ in the last digit.
		answerTolerance = 1e-9
		halfOfCPython   = 0.5
	)
	declarations, bodies, err := asCells(loopsSource)
	if err != nil {
		return err
	}
	for _, loop := range cellLoops {
		want := loop.compiled()
		agrees := func(answer []float64) bool {
			return len(answer) == 1 && math.Abs(answer[0]-want) <= answerTolerance*math.Abs(want)
		}
		ours, err := b.runOurKernel("loop", oneThreadEnv, declarations, bodies[loop.goName])
		if err != nil {
			return err
		}
		if !agrees(ours.Answer) {
			return fmt.Errorf("%s gives %v in a cell and %v compiled", loop.goName, ours.Answer, want)
		}
		python, err := b.runPythonKernel("loop", "import loops", "loops."+loop.pythonName+"()")
		r := row{task: loop.task, ours: timing{oneThread: ours.Seconds}, peers: map[string]measurement{
			ipykernel:  b.checked(ipykernel, python, err, agrees),
			compiledGo: {Seconds: onOneThread(func() { loop.compiled() })},
		}}
		b.cells = append(b.cells, r.versus(ipykernel, halfOfCPython))
	}
	return nil
}

// asCells returns each exported function's statements as a cell that ends in
// its result, and the other declarations as one cell.
func asCells(source string) (declarations string, bodies map[string]string, err error) {
	file, err := parser.ParseFile(token.NewFileSet(), "", source, parser.SkipObjectResolution)
	if err != nil {
		return "", nil, err
	}
	text := func(from, to token.Pos) string { return source[from-file.FileStart : to-file.FileStart] }
	bodies = map[string]string{}
	for _, decl := range file.Decls {
		if function, ok := decl.(*ast.FuncDecl); ok && function.Name.IsExported() {
			last := function.Body.List[len(function.Body.List)-1]
			bodies[function.Name.Name] = text(function.Body.Lbrace+1, last.Pos()) + strings.TrimPrefix(text(last.Pos(), last.End()), "return ")
		} else {
			declarations += text(decl.Pos(), decl.End()) + "\n"
		}
	}
	return declarations, bodies, nil
}
