// Bench times critlab beside its peers, on the same inputs in the same run,
// and prints the comparison as Markdown.
//
//	go run ./bench [TASK]...
//
// It installs the peers into a private Python environment. It exits with
// status 1 if an answer disagrees, but not for a missed target.
package main

import (
	"context"
	"flag"
	"fmt"
	"os"
	"os/signal"
	"slices"
	"time"

	"critlab/internal/heapfloor"
)

type task struct {
	name, about string
	run         func(*bench) error
}

var tasks = []task{
	{"guess", "one binary critical point from a guess", (*bench).fromGuess},
	{"all", "all critical points of methane + H2S", (*bench).allPoints},
	{"components", "the vapour-liquid point of 5 to 100 components", (*bench).manyComponents},
	{"pcsaft", "one point and all points of a PC-SAFT binary", (*bench).pcsaft},
	{"model", "a model written in a cell beside the same one built in", (*bench).ownModel},
	{"proof", "the proof of all points beside the default search", (*bench).proofs},
	{"diagram", "a binary's whole diagram", (*bench).diagrams},
	{"envelope", "the envelope and the flash of a gas", (*bench).envelopes},
	{"stages", "the five stages of the inversion", (*bench).stages},
	{"map", "one evaluation of F beside one math.Log", (*bench).mapEvaluation},
	{"slider", "slider message in, picture out", (*bench).slider},
	{"envelope-slider", "slider message in, phase envelope out", (*bench).envelopeSlider},
	{"kernel", "kernel start, and a trivial cell", (*bench).kernelLatency},
	{"loops", "a cell's own loops beside CPython and compiled Go", (*bench).loops},
	{"tutorials", "each tutorial's run time and peak memory", (*bench).tutorials},
}

func main() {
	flag.Usage = func() {
		fmt.Fprintln(os.Stderr, "Usage: go run ./bench [TASK]...\nWith no task, all are run:")
		for _, task := range tasks {
			fmt.Fprintf(os.Stderr, "  %-16s %s\n", task.name, task.about)
		}
	}
	flag.Parse()
	for _, name := range flag.Args() {
		if !slices.ContainsFunc(tasks, func(t task) bool { return t.name == name }) {
			fmt.Fprintf(os.Stderr, "bench: there is no task %q\n", name)
			flag.Usage()
			os.Exit(2)
		}
	}
	if err := run(flag.Args()); err != nil {
		fmt.Fprintln(os.Stderr, "bench:", err)
		os.Exit(1)
	}
}

func run(chosen []string) error {
	heapfloor.Raise() // as the critlab program does
	ctx, stop := signal.NotifyContext(context.Background(), os.Interrupt)
	defer stop()
	b, err := newBench(ctx)
	if err != nil {
		return err
	}
	defer os.RemoveAll(b.scratch)

	for _, task := range tasks {
		if len(chosen) > 0 && !slices.Contains(chosen, task.name) {
			continue
		}
		fmt.Fprintf(os.Stderr, "%s  %s\n", time.Now().Format(time.TimeOnly), task.about)
		err := task.run(b)
		if ctx.Err() != nil {
			return ctx.Err()
		}
		if err != nil {
			b.fail(fmt.Errorf("%s: %w", task.name, err))
		}
	}
	b.write(os.Stdout)
	return b.failure
}
