package main

import (
	"math"
	"runtime"
	"slices"
	"sync"
	"sync/atomic"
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

// gainsFromCores returns each call's gain. It takes turns between the calls, and
// between one thread and all cores, since a shared machine's speed drifts by
// more than the gain is to be known.
func gainsFromCores(calls ...func()) (gains []float64) {
	const turns, callsPerTurn = 41, 10
	turn := func(cores int, call func()) float64 {
		defer runtime.GOMAXPROCS(runtime.GOMAXPROCS(cores))
		samples := make([]float64, callsPerTurn)
		for i := range samples {
			samples[i] = timeBatch(call, 1)
		}
		return median(samples)
	}
	ratios := make([][]float64, len(calls))
	for range turns {
		for i, call := range calls {
			ratios[i] = append(ratios[i], turn(1, call)/turn(runtime.GOMAXPROCS(0), call))
		}
	}
	for _, samples := range ratios {
		gains = append(gains, median(samples))
	}
	return gains
}

// logarithms keeps all cores busy for about as long as the five stages do.
// It avoids task.ForEach, whose cost would otherwise pass for the machine's.
func logarithms() {
	const pieces, pieceSize = 200, 4000
	var next atomic.Int64
	var workers sync.WaitGroup
	for range runtime.GOMAXPROCS(0) {
		workers.Go(func() {
			sum := 0.0
			for next.Add(1) <= pieces {
				for i := range pieceSize {
					sum += math.Log(float64(i + 2))
				}
			}
			runtime.KeepAlive(sum)
		})
	}
	workers.Wait()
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
