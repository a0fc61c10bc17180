// Package iter stands in for the standard package's generic functions.
package iter

import "iter"

// Pull turns a sequence into a function that returns its next value.
func Pull[V any](seq iter.Seq[V]) (next func() (V, bool), stop func()) {
	var current V
	advance, stop := pullSteps(func(pause func() bool) {
		seq(func(v V) bool {
			current = v
			return pause()
		})
	})
	return func() (V, bool) {
		var none V
		if advance() {
			return current, true
		}
		return none, false
	}, stop
}

// Pull2 turns a sequence into a function that returns its next pair.
func Pull2[K, V any](seq iter.Seq2[K, V]) (next func() (K, V, bool), stop func()) {
	var key K
	var value V
	advance, stop := pullSteps(func(pause func() bool) {
		seq(func(k K, v V) bool {
			key, value = k, v
			return pause()
		})
	})
	return func() (K, V, bool) {
		var noKey K
		var noValue V
		if advance() {
			return key, value, true
		}
		return noKey, noValue, false
	}, stop
}

// pullSteps runs body from one pause to the next at each call of advance.
func pullSteps(body func(pause func() bool)) (advance func() bool, stop func()) {
	resume, paused := make(chan bool), make(chan bool)
	started, finished, stopped := false, false, false
	var failure any
	run := func() {
		defer func() {
			failure = recover()
			paused <- false
		}()
		body(func() bool {
			if stopped {
				return false
			}
			paused <- true
			return <-resume
		})
	}
	advance = func() bool {
		switch {
		case finished:
			return false
		case started:
			resume <- !stopped
		default:
			started = true
			go run()
		}
		finished = !<-paused
		if failure != nil {
			panic(failure)
		}
		return !finished
	}
	stop = func() {
		stopped = true
		finished = finished || !started
		advance()
	}
	return advance, stop
}
