package main

import (
	"runtime"
	"slices"
	"time"
)

// As in peers/measure.py: short batches, so that the median ignores other programs.
const (
	batchSeconds  = 0.001
	budgetSeconds = 0.5
	slowSeconds   = 2.0
	minBatches    = 5
)

// timing is critlab's time for one task in seconds, or 0 where it is not measured.
type timing struct{ oneThread, allCores float64 }

func timeOurs(call func()) timing {
	return timing{oneThread: onOneThread(call), allCores: medianSeconds(call)}
}

// gainFromCores takes turns between one thread and all cores, since a shared
// machine's speed drifts by more than the gain is to be known.
func gainFromCores(call func()) float64 {
	const turns, callsPerTurn = 41, 10
	turn := func(cores int) float64 {
		defer runtime.GOMAXPROCS(runtime.GOMAXPROCS(cores))
		samples := make([]float64, callsPerTurn)
		for i := range samples {
			samples[i] = timeBatch(call, 1)
		}
		return median(samples)
	}
	gains := make([]float64, turns)
	for i := range gains {
		gains[i] = turn(1) / turn(runtime.GOMAXPROCS(0))
	}
	return median(gains)
}

func median(samples []float64) float64 {
	slices.Sort(samples)
	return samples[len(samples)/2]
}

// onOneThread makes the garbage collector share that thread too.
func onOneThread(call func()) float64 {
	defer runtime.GOMAXPROCS(runtime.GOMAXPROCS(1))
	return medianSeconds(call)
}

func medianSeconds(call func()) float64 {
	runtime.GC()
	count := 1
	spent := timeBatch(call, count)
	for ; spent < batchSeconds; spent = timeBatch(call, count) {
		count *= 2
	}
	samples := []float64{spent}
	for spent < budgetSeconds || len(samples) < minBatches && spent < slowSeconds {
		sample := timeBatch(call, count)
		samples = append(samples, sample)
		spent += sample
	}
	return median(samples) / float64(count)
}

func timeBatch(call func(), count int) float64 {
	start := time.Now()
	for range count {
		call()
	}
	return time.Since(start).Seconds()
}

func bytesAllocated(call func()) float64 {
	var before, after runtime.MemStats
	runtime.ReadMemStats(&before)
	call()
	runtime.ReadMemStats(&after)
	return float64(after.TotalAlloc - before.TotalAlloc)
}
