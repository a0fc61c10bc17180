package heapfloor

import (
	"runtime"
	"testing"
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
