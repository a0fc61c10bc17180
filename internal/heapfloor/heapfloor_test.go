package heapfloor

import (
	"runtime"
	"runtime/metrics"
	"testing"
	"time"
)

func TestTheFloorPutsOffTheNextCollection(t *testing.T) {
	goal := func() uint64 {
		var stats runtime.MemStats
		runtime.GC()
		runtime.ReadMemStats(&stats)
		return stats.NextGC
	}
	Raise()
	raised := goal()
	Drop()
	if dropped := goal(); raised < dropped+size {
		t.Errorf("the heap's goal is %d bytes with the floor and %d without, want %d between them", raised, dropped, size)
	}
}

func TestRaiseAtStartLeavesGOGCAsItWas(t *testing.T) {
	defer Drop()
	percent := func() uint64 {
		sample := []metrics.Sample{{Name: "/gc/gogc:percent"}}
		metrics.Read(sample)
		return sample[0].Value.Uint64()
	}
	usual := percent()
	RaiseAtStart()
	for deadline := time.Now().Add(time.Minute); percent() != usual; runtime.GC() {
		if time.Now().After(deadline) {
			t.Fatalf("GOGC is still %d, want %d", percent(), usual)
		}
	}
	if len(ballast) != size {
		t.Error("there is no ballast after the first collection")
	}
}
